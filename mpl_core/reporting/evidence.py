"""The related places of a failed equation."""

from mpl_core.equations.model import Equation
from mpl_core.grammar.tree import Channel
from mpl_core.names.symbols import HANDLE
from mpl_core.packages.blame import Fault
from mpl_core.reporting.draft import Draft, quoted


def note_sources(draft: Draft, fault: Fault) -> None:
    """Where the two clashing parts came from, then the other equations that the clash rests on."""
    clash = fault.clash
    for part in (clash.expected, clash.found):
        origin = part.origin
        place = origin and draft.snapshot.source_of(draft.statement, origin)
        if origin and place:
            shown, name = draft.type(part, 4), quoted(origin.name)
            if not origin.declared:
                draft.note(place, f"{shown} is inferred for {name} from this")
            elif origin.namespace == HANDLE:
                draft.note(place, f"after {name}, the protocol says {shown} here")
            else:
                draft.note(place, f"the type of {name} says {shown} here")
    source, base = draft.snapshot.source, draft.snapshot.start_of(draft.statement)
    seen = {source.line_of(base + draft.problem.start)}
    later = []
    for witness in fault.witnesses:
        line = source.line_of(base + witness.node.start)
        if line in seen:
            later.append(witness)
        else:
            seen.add(line)
            draft.note(witness.node, _testimony(draft, witness))
    for witness in later[:2]:
        if not witness.node.start <= draft.problem.start < witness.node.end:
            draft.note(witness.node, _testimony(draft, witness))


def _testimony(draft: Draft, witness: Equation) -> str:
    subject = witness.reason.subject
    if isinstance(subject, Channel) and witness.reason.kind in ("step", "handle"):
        if witness.rule == "handle":
            return f"after this, {quoted(subject.text)} is {draft.type(witness.found, 6)}"
        return f"here {quoted(subject.text)} is {draft.type(witness.found, 6)}"
    if witness.rule in ("variable", "channel"):
        return f"here {draft.quote(witness.node)} is used as {draft.type(witness.expected, 6)}"
    return f"this is {draft.type(witness.found, 6)}"
