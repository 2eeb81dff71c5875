"""Lays an explanation out as plain text."""

from collections.abc import Iterator, Mapping, Sequence
from textwrap import wrap

from mpl_core.features.explain.derivation import Derivation, NormalForm, Row
from mpl_core.text.source import Source

WIDTH = 100
IN_ASCII = {"∃": "exists", "∀": "forall", "│": "|", "└": "`", "…": "..."}
_REASON_COLUMN = 46
_LEGEND = "Below, each piece of code has its equations, then its parts, and after └ its package."
_KEY = {
    "t1, t2, …": "types that are still to be found",
    "a = b": "an equation: what the surroundings expect = what the code gives",
    "∃": "the types that this piece of code brings in, and must find by itself",
    "∀": "the variables of a signature, which must stay arbitrary",
    "free": "the types that it shares with the code around it",
    "package": "all that it has found out about those",
}


class Page:
    def __init__(self, source: Source, signs: Mapping[str, str]) -> None:
        """`signs` replaces the characters that a terminal cannot show."""
        self._source = source
        self._signs = str.maketrans(dict(signs))

    def text(
        self, title: str, summary: Sequence[str], tree: Derivation, result: Sequence[str]
    ) -> str:
        margin = len(str(self._source.line_of(tree.span.end) + 1))
        lines = self._wrapped("", title)
        for sentence in summary:
            lines += self._wrapped("- ", sentence, "  ")
        lines += ["", *self._wrapped("", _LEGEND, "")]
        for sign, meaning in _KEY.items():
            lines += self._wrapped("", f"  {sign.translate(self._signs):13}{meaning}")
        lines += ["", *self._node(tree, margin, ""), ""]
        for line in result:
            lines += self._wrapped("", line)
        return "\n".join(lines) + "\n"

    def _node(self, node: Derivation, margin: int, guides: str) -> Iterator[str]:
        number = self._source.line_of(node.span.start) + 1
        outer = " " * (margin + 2) + guides
        inner = f"{outer}│ "
        heading = f"{node.rule}: {node.source}   {node.quantifiers}"
        yield from self._wrapped(f"{number:>{margin}}  {guides}", heading, inner + "    ")
        for item in node.items:
            if isinstance(item, Row):
                yield from self._row(inner, item)
            else:
                yield from self._node(item, margin, f"{guides}│ ")
        for number, failure in enumerate(node.failures):
            lead = inner + ("       " if number else "FAILS: ")
            yield from self._wrapped(lead, failure, inner + " " * 11)
        last = node.items[-1] if node.items else None
        is_repeated = isinstance(last, Derivation) and last.package == node.package
        package = "the same package" if is_repeated else _four_parts(node.package)
        yield from self._wrapped(f"{outer}└ ", package, outer + "    ")

    def _row(self, prefix: str, row: Row) -> list[str]:
        text, reason = row.text.translate(self._signs), f"-- {row.reason}".translate(self._signs)
        for width in (_REASON_COLUMN - len(prefix), 0):
            if len(line := f"{prefix}{text:{max(width, 0)}}  {reason}") <= WIDTH:
                return [line.translate(self._signs)]
        return self._wrapped(prefix, text) + self._wrapped(prefix + "    ", reason)

    def _wrapped(self, prefix: str, text: str, following: str | None = None) -> list[str]:
        following = prefix + "    " if following is None else following
        return wrap(
            text.translate(self._signs),
            WIDTH,
            initial_indent=prefix.translate(self._signs),
            subsequent_indent=following.translate(self._signs),
            break_on_hyphens=False,
        )


def _four_parts(package: NormalForm) -> str:
    free = ", ".join(package.free)
    universals = ", ".join(package.universals)
    existentials = ", ".join(package.existentials)
    substitutions = "; ".join(package.substitutions)
    return f"free {{{free}}}  ∀ {{{universals}}}  ∃ {{{existentials}}}  {{{substitutions}}}"
