"""Replace the smart quotes, odd spaces, dashes and arrows that come with text from a paper."""

import re
from collections.abc import Iterator

from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.problem import Problem
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar.problems import BadCharacter, BadCharLiteral, BadEscape, UnclosedString
from mpl_core.syntax.layout.realignment import keeping_layout
from mpl_core.syntax.lexer.look_alikes import LOOK_ALIKES
from mpl_core.syntax.lexer.scanner import tokens_in
from mpl_core.syntax.lexer.tokens import BAD, OPERATOR_CHARACTERS
from mpl_core.text.source import smallest_edit
from mpl_core.text.spans import Replacement, replaced

_DOUBLE, _SINGLE = (
    quote + "".join(odd for odd, plain in LOOK_ALIKES.items() if plain == quote) for quote in "\"'"
)
_QUOTED = re.compile(
    rf"[{_DOUBLE}](?:\\[^\r\n]|[^{_DOUBLE}\\\r\n])*[{_DOUBLE}]"
    rf"|[{_SINGLE}](?:\\[^\r\n]|[^\\\r\n])[{_SINGLE}]"
)
_ANY = re.compile(f"[{''.join(LOOK_ALIKES)}]")
_WOULD_JOIN = re.compile(f"[{re.escape(OPERATOR_CHARACTERS)}]")
_LINES = re.compile(r"[^\r\n]*(?:\r\n|\r|\n|\Z)")


def plain_character(case: ProblemCase, problem: Problem) -> Iterator[Fix]:
    if edit := _plain(case.statement.text, problem.start):
        yield case.fix(_title(case.statement, problem, edit), [edit], Certainty.CERTAIN)
        yield from in_the_whole_file(case.snapshot)


def in_the_whole_file(snapshot: Snapshot) -> Iterator[Fix]:
    """Each such character is a syntax error, so only the broken statements are read."""
    edits: list[Replacement] = []
    for statement in snapshot.erroneous():
        if statement.is_broken and _ANY.search(statement.text):
            base = snapshot.start_of(statement)
            edits += _changed_lines(statement.text, _cleaned(statement), base)
    if edits:
        title = "Replace every look-alike character in this file"
        yield Fix(title, sorted(edits), Certainty.CERTAIN)


def _title(statement: Statement, problem: Problem, edit: Replacement) -> str:
    old = statement.text[problem.start]
    if old in _DOUBLE + _SINGLE:
        return f"Write plain quotes, `{edit.text[0]}`"
    if edit.text.strip():
        return f"Replace `{old}` with `{edit.text.strip()}`"
    code = f"U+{ord(old):04X}"
    return f"Replace {code} with an ordinary space" if edit.text else f"Remove the invisible {code}"


def _plain(text: str, start: int) -> Replacement | None:
    """The ASCII for the bad token at `start`. Quotes change in pairs, around the same text."""
    if literal := _QUOTED.match(text, start):
        quote = LOOK_ALIKES.get(text[start], text[start])
        plain = quote + literal[0][1:-1] + quote
        return Replacement(*literal.span(), plain) if plain != literal[0] else None
    odd, end = text[start : start + 1], start + 1
    if odd not in LOOK_ALIKES or odd == "`":
        return None
    plain = LOOK_ALIKES[odd]
    if plain == " ":
        while LOOK_ALIKES.get(text[end : end + 1]) == " ":
            end += 1
        return Replacement(start, end, " " * (end - start))
    would_join = plain in ("->", "=>", "<=", ">=", "/=", "|", "*") and _WOULD_JOIN.match(text, end)
    if would_join and plain + text[end] != "|=":
        plain += " "
    return Replacement(start, end, plain)


def _look_alikes(text: str) -> list[Replacement]:
    edits: list[Replacement] = []
    tokens = tokens_in(text)
    while token := next(tokens, None):
        if token.kind == BAD and (edit := _plain(text, token.start)):
            edits.append(edit)
            tokens = tokens_in(text, edit.end)  # what was between two quotes is now a string
    return edits


def _cleaned(statement: Statement) -> str:
    """Spaces and quotes come first, as the layout cannot be read without them."""
    text = statement.text
    narrow = [edit for edit in _look_alikes(text) if len(edit.text) <= edit.end - edit.start]
    text = replaced(text, narrow)
    return replaced(text, keeping_layout(text, statement.column, _look_alikes(text)))


def _changed_lines(old: str, new: str, base: int) -> Iterator[Replacement]:
    for line, changed in zip(_LINES.finditer(old), _LINES.findall(new), strict=False):
        if line[0] != changed:
            yield smallest_edit(line[0], changed, base + line.start())


PROPOSERS: Proposers = (
    (BadCharacter | UnclosedString | BadEscape | BadCharLiteral, plain_character),
)
