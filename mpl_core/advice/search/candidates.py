"""The names that could stand at a place, each with the odds against it."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import islice

from mpl_core.advice.search import odds
from mpl_core.advice.search.clues import Clues
from mpl_core.inference.names.symbols import Kind, Symbol
from mpl_core.program.snapshot.in_scope import InScope
from mpl_core.program.snapshot.passage import Word
from mpl_core.program.snapshot.surroundings import channels_at
from mpl_core.syntax.grammar.namespaces import CHANNEL, VALUE, Namespace

Candidate = tuple[str, float]

_MOST_NAMES = 60
_IDLE = 0.5
"""A name that is bound and never used, or used and never bound."""
_PER_RIVAL = 0.2
_LEAST_LIKENESS = 0.6
_FOR_FULL_LIKENESS = 1.6


def in_scope(clues: Clues, word: Word, namespace: Namespace) -> list[tuple[str, Symbol]]:
    scope = InScope(clues.snapshot, word.statement, clues.offset(word))
    return [
        *islice(scope.local(namespace), _MOST_NAMES),
        *islice(scope.in_file(namespace), _MOST_NAMES),
        *islice(scope.outside(namespace), _MOST_NAMES),
    ]


def variables(clues: Clues, word: Word) -> Iterator[tuple[Symbol, float]]:
    """The variables in scope. One that nothing uses is the likeliest to have been meant."""
    scope = InScope(clues.snapshot, word.statement, clues.offset(word))
    for rank, (_, symbol) in enumerate(islice(scope.local(VALUE), _MOST_NAMES)):
        if symbol.kind is Kind.VARIABLE:
            is_idle = symbol in word.statement.names.unused
            yield symbol, _IDLE if is_idle else odds.POSSIBLE + rank * _PER_RIVAL


def channels(clues: Clues, word: Word) -> Iterator[Candidate]:
    open_ = channels_at(word.statement, clues.offset(word))
    yield from ((channel.name, odds.USUAL + len(open_) * _PER_RIVAL) for channel in open_)
    yield from undefined(clues, word, CHANNEL)


def undefined(clues: Clues, word: Word, namespace: Namespace) -> Iterator[Candidate]:
    """The names that the word's statement uses, but that nothing binds."""
    for (space, name), user in clues.undefined.items():
        if space is namespace and user is word.statement:
            yield name, _IDLE


def likeness(old: str, new: str) -> float:
    """How much the odds against `new` fall because `old` could be a misspelling of it."""
    if abs(len(old) - len(new)) > 2 or len(old) < 3:
        return 0
    ratio = SequenceMatcher(None, old.lower(), new.lower()).ratio()
    return max(ratio - _LEAST_LIKENESS, 0) / (1 - _LEAST_LIKENESS) * _FOR_FULL_LIKENESS
