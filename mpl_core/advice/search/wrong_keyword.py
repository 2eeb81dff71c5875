"""The dual of a keyword was meant, or another operator, or a literal of another type."""

import re
from collections.abc import Iterator

from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.search import odds
from mpl_core.advice.search.clues import Clues
from mpl_core.checks.problems import WrongDirection
from mpl_core.program.snapshot.passage import Word
from mpl_core.syntax.lexer.tokens import CHAR, INTEGER, OPERATOR, STRING
from mpl_core.text.spans import Replacement

_DUALS = {"get": "put", "put": "get", "close": "halt", "halt": "close"}
_OPERATORS = {
    ":": ["++"],
    "++": [":", "+"],
    "+": ["++", ":"],
    "==": ["+", "-"],
    "&": ["&&"],
    "&&": ["&"],
    "!=": ["/="],
}
_INTEGER = re.compile(r"-?[0-9]{1,18}")


def slips(clues: Clues, word: Word) -> Iterator[Fix]:
    if word.kind in _DUALS:
        against = odds.EVIDENT if isinstance(clues.problem, WrongDirection) else odds.USUAL
        yield clues.change(word, _DUALS[word.kind], against)
    if word.kind in (OPERATOR, ":", "=="):
        for rank, new in enumerate(_OPERATORS.get(word.text, ())):
            yield clues.change(word, new, odds.PLAUSIBLE + rank * odds.SOME, Certainty.GUESS)
    if clues.is_syntax:
        return
    if word.kind == "|=|":
        yield _negation(clues, word)
    yield from (clues.change(word, new, odds.PLAUSIBLE) for new in _requoted(word))


def _negation(clues: Clues, link: Word) -> Fix:
    following, where = clues.passage.beside(link, 1), clues.where(link.line)
    if following.kind == "neg":
        edit = Replacement(link.end, following.end, "")
        return Fix(f"Change `|=| neg` to `|=|`{where}", [edit], odds=odds.PLAUSIBLE)
    edit = Replacement(link.end, link.end, " neg")
    return Fix(f"Change `|=|` to `|=| neg`{where}", [edit], odds=odds.PLAUSIBLE)


def _requoted(word: Word) -> list[str]:
    """The same characters, as a literal of another type."""
    if word.kind not in (INTEGER, CHAR, STRING):
        return []
    inner = word.text if word.kind == INTEGER else word.text[1:-1]
    forms = {
        STRING: f'"{inner}"',
        CHAR: f"'{inner}'" if len(inner.removeprefix("\\")) == 1 else "",
        INTEGER: inner if _INTEGER.fullmatch(inner) else "",
    }
    return [text for kind, text in forms.items() if text and kind != word.kind]
