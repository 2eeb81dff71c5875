"""Finds the words for each problem."""

from collections.abc import Callable
from string import Formatter
from typing import Any

from mpl_core.names.symbols import Symbol
from mpl_core.reporting import arities, channel_faults, declared, holes, mismatches, naming, syntax
from mpl_core.reporting.draft import Draft, listed, quoted
from mpl_core.reporting.templates import TEMPLATES
from mpl_core.snapshot.snapshot import Place, Snapshot
from mpl_core.types.model import Type


class _Filler(Formatter):
    """Fills a template: names are quoted, types printed and lists joined. `!s` keeps one bare."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft

    def get_value(self, key: int | str, args: Any, kwargs: Any) -> Any:
        return self._draft.text(self._draft.problem) if key == "here" else kwargs[key]

    def convert_field(self, value: Any, conversion: str | None) -> str:
        if conversion or isinstance(value, int):
            return str(value)
        if isinstance(value, Type):
            return self._draft.type(value)
        if isinstance(value, list):
            return listed(
                [v.name if isinstance(v, Symbol) else str(getattr(v, "text", v)) for v in value]
            )
        return quoted(value)


def _from_template(draft: Draft) -> None:
    variants = TEMPLATES[draft.problem.code]
    template = variants.get(draft.variant) or variants[""]
    draft.say(*[_Filler(draft).vformat(text, (), draft.facts) for text in template[:3]])
    for fact, label in template.notes.items():
        places = draft.facts[fact]
        for place in places if isinstance(places, list) else [places]:
            if isinstance(place, Symbol):
                place = draft.snapshot.definition_of(draft.statement, place)
            draft.note(place, label)


def _missing_case(draft: Draft) -> None:
    if draft.variant == "switch":
        draft.say(
            "this `switch` has no `True` guard",
            "no branch may apply",
            "End it with a branch `True -> …`.",
        )
    elif draft.variant == "fold":
        draft.say(
            f"this has no phrase for {listed(draft.facts['missing'])}", "", "Add a phrase for each."
        )
    else:
        missing = ", ".join(draft.facts["missing"])
        missed = "the compiler misses this gap, and the program can crash on it"
        draft.say(
            f"nothing matches {quoted(missing)}",
            missed if draft.problem.code == "non-exhaustive" else "every value needs a phrase",
            "Add a phrase for it, or use a variable or `_`.",
        )


def _missing_field(draft: Draft) -> None:
    names = listed([name for name, _ in draft.facts["missing"]])
    draft.say(
        f"this record has no field {names}",
        "the program dies if one is asked for",
        "Add a field for each destructor.",
    )


def _include_error(draft: Draft) -> None:
    """Nothing of the included text is shown, as it may be any file at all."""
    target = draft.facts["target"]
    draft.say(f"{quoted(draft.facts['file'])} has errors", "", "Open it and fix them first.")
    places = [(s, p) for s in target.erroneous for p in s.problems if p.is_error]
    places += [pair for pair in target.include_problems if pair[1].is_error]
    if places:
        first = min(places, key=lambda pair: (pair[0].top, pair[0].offset + pair[1].start))
        draft.note(Place(Snapshot(target), *first), "the first one is here")


_WRITERS: dict[str, Callable[[Draft], None]] = {
    "syntax": syntax.syntax,
    "syntax-character": syntax.character,
    "syntax-layout": syntax.layout,
    "syntax-name": syntax.name,
    "syntax-tabs": syntax.layout,
    "argument-count": arities.argument_count,
    "type-arguments": arities.type_arguments,
    "unknown-channel": naming.unknown_channel,
    "unknown-name": naming.unknown_name,
    "channel-direction": channel_faults.channel_step,
    "channel-step": channel_faults.channel_step,
    "closed-too-early": channel_faults.channel_step,
    "declaration-mismatch": declared.declaration_mismatch,
    "infinite-type": mismatches.infinite_type,
    "needs-protocol": mismatches.infinite_type,
    "plug-mismatch": channel_faults.plug_mismatch,
    "signature-too-general": declared.signature_too_general,
    "split-or-fork": channel_faults.channel_step,
    "type-mismatch": mismatches.type_mismatch,
    "wrong-handle": channel_faults.wrong_handle,
    "handle-direction": channel_faults.handle_direction,
    "hole": holes.hole,
    "include-error": _include_error,
    "missing-case": _missing_case,
    "missing-field": _missing_field,
    "non-exhaustive": _missing_case,
}

CODES = sorted({*_WRITERS, *TEMPLATES})


def write(draft: Draft) -> None:
    _WRITERS.get(draft.problem.code, _from_template)(draft)
