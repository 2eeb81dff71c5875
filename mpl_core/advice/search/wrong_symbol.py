"""A syntax error comes from a mistyped symbol or keyword, or from one too many."""

import re
from collections.abc import Iterator
from difflib import get_close_matches

from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.search import odds
from mpl_core.advice.search.clues import Clues
from mpl_core.program.snapshot.passage import Word
from mpl_core.syntax.grammar.problems import Unexpected
from mpl_core.syntax.lexer.tokens import BAD, LOWER, OPERATOR, RESERVED_WORDS, UPPER
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement

_SYMBOLS = ("::", ":=", "->", "=>", "=", "|", ":", "==", "++", "|=|", ",")
_SIGNS = re.compile(r"[-|&<>!+*/%^@#$?:~=,;.]+")
_BRACKETS = {")": "]", "]": ")", "(": "[", "[": "(", "}": ")"}
_KEYWORDS = sorted(RESERVED_WORDS - {"potato"})
_LONGEST_RUN = 3
_LEAST_LIKENESS = 0.7
"""Of a word to the keyword that it may be a typo for, as `hcsae` is to `hcase`."""
_STRAY = 3.0
"""Against punctuation that was not meant at all."""


def slips(clues: Clues, word: Word) -> Iterator[Fix]:
    """A mistyped symbol may also parse, as an operator that nothing defines."""
    if _SIGNS.fullmatch(word.text) and (clues.is_syntax or word.start == clues.at.start):
        yield from _symbols(clues, word)
    if not clues.is_syntax:
        if word.kind == "==" and _SIGNS.fullmatch(clues.passage.beside(word, 1).text):
            yield from _symbols(clues, word)
        return
    if word.kind in _BRACKETS:
        yield clues.change(word, _BRACKETS[word.kind], odds.UNUSUAL)
    elif word.kind in (LOWER, UPPER) and len(word.text) > 1:
        for keyword in get_close_matches(word.text.lower(), _KEYWORDS, n=2, cutoff=_LEAST_LIKENESS):
            is_a_name = len(clues.passage.uses(word.text)) > 1
            yield clues.change(word, keyword, odds.USUAL + (odds.VERY_MUCH if is_a_name else 0))
        yield from _run_together(clues, word)
    elif word.kind in RESERVED_WORDS and _expected(clues) in RESERVED_WORDS - {word.kind}:
        yield clues.change(word, _expected(clues), odds.PLAUSIBLE)
    yield from _removal(clues, word)


def _expected(clues: Clues) -> str:
    return clues.problem.expected if isinstance(clues.problem, Unexpected) else ""


def _run_together(clues: Clues, word: Word) -> Iterator[Fix]:
    """Two known words that have lost the space or the bracket between them."""
    for cut in range(1, len(word.text)) if len(clues.passage.uses(word.text)) == 1 else ():
        left, right = word.text[:cut], word.text[cut:]
        if all(part in RESERVED_WORDS or clues.passage.uses(part) for part in (left, right)):
            between = " " if RESERVED_WORDS.intersection((left, right)) else "("
            yield clues.change(word, left + between + right, odds.USUAL)


def _symbols(clues: Clues, word: Word) -> Iterator[Fix]:
    """Other symbols for the word, and for the whole run of signs that it is part of."""
    run = [word]
    while len(run) < _LONGEST_RUN and _touch(before := clues.passage.beside(run[0], -1), run[0]):
        run.insert(0, before)
    while len(run) < _LONGEST_RUN and _touch(run[-1], after := clues.passage.beside(run[-1], 1)):
        run.append(after)
    if len(run) > 1:
        yield from _other_symbols(clues, run)
    yield from _other_symbols(clues, [word])


def _other_symbols(clues: Clues, words: list[Word]) -> Iterator[Fix]:
    old, first, last = "".join(word.text for word in words), words[0], words[-1]
    is_single = len(words) == 1
    is_a_real_symbol = is_single and (first.kind != OPERATOR or len(clues.passage.uses(old)) > 1)
    called = clues.called(first) if is_single else quoted(old)
    for new in _SYMBOLS:
        if new == old:
            continue
        against = odds.UNUSUAL
        if is_a_real_symbol:
            against += odds.MUCH
        if set(old) & set(new):  # as `=>` for `->`
            against -= odds.SOME
        if new == _expected(clues):
            against -= odds.SOME
        against -= odds.A_LITTLE * clues.familiarity.of(new, first.number - 1, last.number + 1)
        # A whole operator that parses was written on purpose, even if nothing defines it.
        certainty = Certainty.LIKELY if clues.is_syntax else Certainty.GUESS
        title = f"Change {called} to {quoted(new)}{clues.where(first.line)}"
        yield Fix(title, [Replacement(first.start, last.end, new)], certainty, against)


def _touch(left: Word, right: Word) -> bool:
    return left.end == right.start and all(_SIGNS.fullmatch(w.text) for w in (left, right))


def _removal(clues: Clues, word: Word) -> Iterator[Fix]:
    """Removing the word, if it is punctuation, a stray `do`, or typed twice."""
    before = clues.passage.beside(word, -1)
    is_doubled = before.text == word.text and before.line == word.line
    is_punctuation = word.kind in (*"()[]{},;.|=:", "::", "->", "=>", "do", "of")
    if is_doubled or is_punctuation or (word.kind == BAD and len(word.text) == 1):
        after = clues.passage.beside(word, 1)
        start, end = word.start, word.end
        if before.line == word.line and (after.line != word.line or after.start > end):
            start = before.end
        elif after.line == word.line:
            end = after.start
        what = f"the second {quoted(word.text)}" if is_doubled else quoted(word.text)
        if not is_doubled and before.line == word.line:
            what = f"the {what} after {quoted(before.text)}"
        against = odds.PLAUSIBLE if is_doubled else _STRAY
        title = f"Remove {what}{clues.where(word.line)}"
        yield Fix(title, [Replacement(start, end, "")], odds=against)
