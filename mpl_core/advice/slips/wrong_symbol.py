"""A syntax error comes from a mistyped symbol or keyword, or from one too many."""

import re
from collections.abc import Iterator
from difflib import get_close_matches

from mpl_core.advice.slips.clues import Clues
from mpl_core.advice.slips.guess import Guess, Word
from mpl_core.syntax.grammar.problems import Unexpected
from mpl_core.syntax.lexer.tokens import BAD, LOWER, OPERATOR, RESERVED_WORDS, UPPER
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement

_SYMBOLS = ("::", ":=", "->", "=>", "=", "|", ":", "==", "++", "|=|", ",")
_SIGNS = re.compile(r"[-|&<>!+*/%^@#$?:~=,;.]+")
_BRACKETS = {")": "]", "]": ")", "(": "[", "[": "(", "}": ")"}
_KEYWORDS = sorted(RESERVED_WORDS - {"potato"})
_LONGEST_RUN = 3


def guesses(clues: Clues, word: Word) -> Iterator[Guess]:
    """A mistyped symbol may also parse, as an operator that nothing defines."""
    if _SIGNS.fullmatch(word.text) and (clues.is_syntax or word.start == clues.at.start):
        yield from _symbols(clues, word)
    if not clues.is_syntax:
        if word.kind == "==" and _SIGNS.fullmatch(clues.words.beside(word, 1).text):
            yield from _symbols(clues, word)
        return
    if word.kind in _BRACKETS:
        yield clues.change(word, _BRACKETS[word.kind], 2.5)
    elif word.kind in (LOWER, UPPER) and len(word.text) > 1:
        for keyword in get_close_matches(word.text.lower(), _KEYWORDS, 2, 0.7):
            yield clues.change(word, keyword, 1 + 2 * (len(clues.words.uses(word.text)) > 1))
        yield from _run_together(clues, word)
    elif word.kind in RESERVED_WORDS and _expected(clues) in RESERVED_WORDS - {word.kind}:
        yield clues.change(word, _expected(clues), 1.5)
    yield from _removal(clues, word)


def _expected(clues: Clues) -> str:
    return clues.problem.expected if isinstance(clues.problem, Unexpected) else ""


def _run_together(clues: Clues, word: Word) -> Iterator[Guess]:
    """Two known words that have lost the space or the bracket between them."""
    for cut in range(1, len(word.text)) if len(clues.words.uses(word.text)) == 1 else ():
        left, right = word.text[:cut], word.text[cut:]
        if all(part in RESERVED_WORDS or clues.words.uses(part) for part in (left, right)):
            between = " " if RESERVED_WORDS.intersection((left, right)) else "("
            yield clues.change(word, left + between + right, 1)


def _symbols(clues: Clues, word: Word) -> Iterator[Guess]:
    """Other symbols for the word, and for the whole run of signs that it is part of."""
    run = [word]
    while len(run) < _LONGEST_RUN and _touch(before := clues.words.beside(run[0], -1), run[0]):
        run.insert(0, before)
    while len(run) < _LONGEST_RUN and _touch(run[-1], after := clues.words.beside(run[-1], 1)):
        run.append(after)
    for words in [run, [word]][: 1 + (len(run) > 1)]:
        old, first, last = "".join(w.text for w in words), words[0], words[-1]
        is_sound = len(words) == 1 and (word.kind != OPERATOR or len(clues.words.uses(old)) > 1)
        called = clues.called(word) if len(words) == 1 else quoted(old)
        for new in _SYMBOLS:
            shared = len(set(old) & set(new))
            fit = clues.words.familiarity(new, first.number - 1, last.number + 1)
            odds = 2.5 + 1.5 * is_sound - min(shared, 1) - (new == _expected(clues)) - 0.5 * fit
            title = f"Change {called} to {quoted(new)}{clues.where(word.line)}"
            if new != old:
                yield Guess(odds, title, [Replacement(first.start, last.end, new)])


def _touch(left: Word, right: Word) -> bool:
    return left.end == right.start and all(_SIGNS.fullmatch(w.text) for w in (left, right))


def _removal(clues: Clues, word: Word) -> Iterator[Guess]:
    """Removing the word, if it is punctuation, a stray `do`, or typed twice."""
    before = clues.words.beside(word, -1)
    is_doubled = before.text == word.text and before.line == word.line
    is_punctuation = word.kind in (*"()[]{},;.|=:", "::", "->", "=>", "do", "of")
    if is_doubled or is_punctuation or (word.kind == BAD and len(word.text) == 1):
        after = clues.words.beside(word, 1)
        start, end = word.start, word.end
        if before.line == word.line and (after.line != word.line or after.start > end):
            start = before.end
        elif after.line == word.line:
            end = after.start
        what = f"the second {quoted(word.text)}" if is_doubled else quoted(word.text)
        if not is_doubled and before.line == word.line:
            what = f"the {what} after {quoted(before.text)}"
        odds = 1.5 if is_doubled else 3
        yield Guess(odds, f"Remove {what}{clues.where(word.line)}", [Replacement(start, end, "")])
