"""A symbol, a keyword or a name was left out."""

from collections.abc import Iterator
from typing import NamedTuple

from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.search import candidates, odds
from mpl_core.advice.search.candidates import Candidate, in_scope
from mpl_core.advice.search.clues import Clues
from mpl_core.advice.search.neighbours import (
    BEFORE_A_CHANNEL,
    BEFORE_AN_ITEM,
    LINE,
    NAME,
    NEEDS,
    NEIGHBOURS,
    STARTS,
)
from mpl_core.advice.writing.code import HOLE
from mpl_core.codes import Code
from mpl_core.inference.types.model import is_long_for_a_variable
from mpl_core.program.snapshot.passage import Word
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import CHANNEL, CONSTRUCTOR, HANDLE, PROCESS, TYPE, VALUE
from mpl_core.syntax.grammar.problems import UnclosedBracket, Unexpected, WrongCloser
from mpl_core.syntax.lexer.tokens import LOWER, UPPER
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement

_DEFINERS = {"fun": VALUE, "proc": PROCESS, "data": TYPE, "protocol": TYPE}
_PAIRS = {"(": ")", ")": "(", "[": "]", "]": "["}
_REPEATED = (",", ":", "|", "++")
"""The symbols that one line may well have twice."""
_NOT_CALLED_FOR = 3.0
"""Against a symbol that nothing on its line asks for, as `on` does for `put`."""
_COUNTS = (
    *(Code.ARGUMENT_COUNT, Code.TYPE_ARGUMENTS, Code.UNKNOWN_CHANNEL, Code.UNKNOWN_NAME),
    *(Code.PLUG_ENDS, Code.CHANNEL_LEFT_OPEN, Code.CHANNEL_UNAVAILABLE, Code.FORK_CHANNELS),
)
"""The errors that may come from a list with an item too few."""


class _Spot(NamedTuple):
    """A place between two words of a line, or at one of its ends."""

    left: Word | None
    right: Word | None
    word: Word
    """Either of the two words."""

    @property
    def kinds(self) -> tuple[str, str]:
        return self.left.kind if self.left else LINE, self.right.kind if self.right else LINE


def slips(clues: Clues, word: Word) -> Iterator[Fix]:
    if not clues.is_syntax and clues.problem.code not in _COUNTS:
        return
    before, after = (clues.passage.beside(word, distance) for distance in (-1, 1))
    for gap in (
        _Spot(before if before.line == word.line else None, word, word),
        _Spot(word, after if after.line == word.line else None, word),
    ):
        if clues.is_syntax or clues.problem.code is Code.TYPE_ARGUMENTS:
            yield from (_insertion(clues, gap, *symbol) for symbol in _symbols(clues, gap))
        yield from _names(clues, gap)


def _symbols(clues: Clues, gap: _Spot) -> Iterator[Candidate]:
    problem, (left, right) = clues.problem, gap.kinds
    expected = problem.expected if isinstance(problem, Unexpected) else ""
    if isinstance(problem, UnclosedBracket | WrongCloser):
        expected = problem.closer
    line = [word.kind for word in clues.passage.lines[gap.word.line]]
    for text, (before, after) in NEIGHBOURS.items():
        if left in before and right in after:
            against = _against_symbol(text, line)
            yield text, against if text == expected else against + odds.SOME


def _against_symbol(text: str, line: list[str]) -> float:
    """The odds against a line with those kinds of word having lost that one."""
    if text in _PAIRS:
        is_unmatched = line.count(_PAIRS[text]) > line.count(text)
        return odds.EVIDENT if is_unmatched else odds.FAR_FETCHED
    if text not in line and NEEDS.get(text, set()).intersection(line):
        return odds.USUAL
    if text in line and text not in _REPEATED:
        return odds.FAR_FETCHED
    return _NOT_CALLED_FOR


def _names(clues: Clues, gap: _Spot) -> Iterator[Fix]:
    """In a list, the name may have lost its comma too."""
    left, right = gap.kinds
    if left in BEFORE_AN_ITEM | BEFORE_A_CHANNEL | {"hput", *_DEFINERS}:
        if right in NAME and not clues.is_syntax and left in ("(", "|", "=>", ",", LINE):
            form, extra = "{},", odds.UNUSUAL
        elif right not in STARTS or right == "(":
            would_parse = right == "(" or (left in ("(", "|", "=>", "::", LINE) and right != ",")
            form, extra = "{}", odds.RARE if would_parse and clues.is_syntax else odds.USUAL
        else:
            return
    elif left in NAME and right in (")", "|", "=>", "->") and not clues.is_syntax:
        form, extra = ", {}", odds.UNUSUAL
    else:
        return
    missing = {name for _, name in clues.undefined}
    is_a_value = _is_in_a_term(clues, gap)
    if is_a_value:  # only the user knows which
        yield _insertion(clues, gap, form.format(HOLE.head), extra)
    for name, against in _fitting(clues, gap):
        if not name:  # the parser's stand-in for one that is missing
            continue
        fix = _insertion(clues, gap, form.format(name), against + extra)
        is_any_variable = is_a_value and name not in missing
        yield fix._replace(certainty=Certainty.GUESS) if is_any_variable else fix


def _is_in_a_term(clues: Clues, gap: _Spot) -> bool:
    """Whether a `_` there would be a hole: after `put` or an arrow, or among a call's values."""
    left, right = gap.kinds
    earlier = _kinds_before(clues, gap)
    if _is_in_a_pattern(clues, gap):
        return False
    if "->" in earlier:
        earlier = earlier[earlier.index("->") :]
    is_elsewhere = "::" in earlier or "|" in earlier or left in BEFORE_A_CHANNEL
    is_called = right == "("
    return bool(earlier) and not is_elsewhere and not is_called and left not in ("hput", *_DEFINERS)


def _fitting(clues: Clues, gap: _Spot) -> Iterator[Candidate]:
    """The line tells what sort of name is due, as the tree may be broken there."""
    word, (left, right) = gap.word, gap.kinds
    earlier = _kinds_before(clues, gap)
    is_after_the_bar = "|" in earlier and earlier[-1] != "->"
    if left in _DEFINERS or (left, right) == (LINE, "::"):
        spaces = [_DEFINERS[left]] if left in _DEFINERS else [HANDLE, CONSTRUCTOR]
        yield from ((name, odds.EVIDENT) for space, name in clues.undefined if space in spaces)
    elif "::" in earlier or isinstance(word.statement.tree, tree.Declaration):
        yield from _types(clues, word, has_arguments=right == "(")
    elif left == "hput":
        yield from ((name, odds.POSSIBLE) for name, _ in in_scope(clues, word, HANDLE))
    elif left in BEFORE_A_CHANNEL or right == "|=|" or is_after_the_bar:
        yield from _channels(clues, word)
    elif right == "(":
        for namespace in (PROCESS, VALUE, CONSTRUCTOR):
            yield from ((name, odds.UNUSUAL) for name, _ in in_scope(clues, word, namespace))
    else:
        if _is_in_a_pattern(clues, gap):
            yield from candidates.undefined(clues, word, VALUE)
            yield from candidates.undefined(clues, word, CHANNEL)
            yield from _lonely(clues, word)
        yield from ((symbol.name, against) for symbol, against in candidates.variables(clues, word))


def _kinds_before(clues: Clues, gap: _Spot) -> list[str]:
    """Those of the words before the gap on its line."""
    line = clues.passage.lines[gap.word.line]
    return [word.kind for word in line if gap.left and word.start <= gap.left.start]


def _is_in_a_pattern(clues: Clues, gap: _Spot) -> bool:
    earlier = _kinds_before(clues, gap)
    has_arrow = any(word.kind == "->" for word in clues.passage.lines[gap.word.line])
    return "get" in earlier or (has_arrow and "->" not in earlier)


def _types(clues: Clues, word: Word, has_arguments: bool) -> Iterator[Candidate]:
    for other in clues.passage.within(*clues.snapshot.span(word.statement)):
        if other.kind == UPPER and not is_long_for_a_variable(other.text):
            yield other.text, odds.PLAUSIBLE
    for name, symbol in in_scope(clues, word, TYPE):
        if symbol.head and has_arguments == (symbol.head.values + symbol.head.channels > 0):
            yield name, odds.POSSIBLE + (0 if clues.passage.uses(name) else odds.SOME)


def _channels(clues: Clues, word: Word) -> Iterator[Candidate]:
    """Those that are open, and any that a command of the statement names."""
    yield from candidates.channels(clues, word)
    for other in clues.passage.within(*clues.snapshot.span(word.statement)):
        if other.kind == LOWER and clues.passage.beside(other, -1).kind in BEFORE_A_CHANNEL:
            yield other.text, odds.UNUSUAL


def _lonely(clues: Clues, word: Word) -> Iterator[Candidate]:
    """The names that only this line and the next have, which a broken pattern may have bound."""
    for line in (word.line, word.line + 1):
        for other in clues.passage.lines.get(line, ()):
            if other.kind == LOWER and clues.passage.beside(other, 1).kind != "(":
                here = [w for w in clues.passage.lines[line] if w.text == other.text]
                yield other.text, odds.PLAUSIBLE if len(here) == 1 else _NOT_CALLED_FOR


def _insertion(clues: Clues, gap: _Spot, text: str, against: float) -> Fix:
    left, right, word = gap
    before = left.number if left else word.number - 1
    against -= odds.A_LITTLE * clues.familiarity.of(text.strip(", "), before, before + 1)
    if left and right:
        place = f"between {quoted(left.text)} and {quoted(right.text)}"
    else:
        place = f"{'after' if left else 'before'} {quoted(word.text)}"
    title = f"Insert {quoted(text.strip(', ') or text)} {place}{clues.where(word.line)}"
    return Fix(title, [_spaced(gap, text)], odds=against)


def _spaced(gap: _Spot, text: str) -> Replacement:
    left, right, word = gap
    clings_left = text[0] in ")]," or (text == "(" and gap.kinds[0] in NAME)
    space_before = bool(left) and not clings_left and gap.kinds[0] not in ("(", "[")
    clings_right = text in ("(", "[") or (
        gap.kinds[1] == "(" and text[-1].isalnum() and text not in NEIGHBOURS
    )
    space_after = bool(right) and not clings_right and gap.kinds[1] not in (")", "]", ",")
    start, end = left.end if left else word.start, right.start if right else word.end
    before, after = " " if space_before else "", " " if space_after else ""
    return Replacement(start, end, before + text + after)
