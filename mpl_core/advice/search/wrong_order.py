"""Two neighbours in a list are the wrong way round, or a channel is on the wrong side of `=>`."""

from collections.abc import Iterator
from itertools import pairwise

from mpl_core.advice.engine.fix import Fix
from mpl_core.advice.search import odds
from mpl_core.advice.search.clues import Clues
from mpl_core.advice.writing.code import process_heading
from mpl_core.inference.names.channel_problems import CrowdedChannel, WrongSide
from mpl_core.program.snapshot.passage import Word
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.grammar.walking import children
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement


def slips(clues: Clues, word: Word) -> Iterator[Fix]:
    if word.kind in (",", "|=|"):
        yield from _exchanged(clues, word)
    elif isinstance(clues.problem, CrowdedChannel | WrongSide):
        yield from _across_the_arrow(clues, word)


def _exchanged(clues: Clues, separator: Word) -> Iterator[Fix]:
    offset, statement = clues.offset(separator), separator.statement
    parent = next((n for n in clues.path(separator)[::-1] if offset < n.end), statement.tree)
    for left, right in pairwise(children(parent)):
        first, second = (statement.text[node.start : node.end] for node in (left, right))
        if left.end <= offset < right.start and first != second and "\n" not in first + second:
            title = f"Exchange {quoted(first)} and {quoted(second)}{clues.where(separator.line)}"
            spans = [clues.snapshot.span(statement, node) for node in (left, right)]
            edits = [Replacement(*spans[0], second), Replacement(*spans[1], first)]
            yield Fix(title, edits, odds=odds.UNUSUAL)


def _across_the_arrow(clues: Clues, word: Word) -> Iterator[Fix]:
    *_, phrase, channel = [word.statement.tree, *clues.path(word)]
    if not isinstance(phrase, tree.Run | tree.ProcessPhrase) or not _is_listed(channel, phrase):
        return
    inputs, outputs = (
        [c.text for c in side if c is not channel] for side in (phrase.inputs, phrase.outputs)
    )
    is_input = channel in phrase.inputs
    (outputs if is_input else inputs).append(word.text)
    listed = [*phrase.inputs, *phrase.outputs]
    words = clues.passage.within(*clues.snapshot.span(word.statement, phrase))
    base = clues.snapshot.start_of(word.statement)
    arrow = min((w for w in words if w.kind == "=>"), key=lambda w: abs(w.start - word.start))
    start, end = min(base + listed[0].start, arrow.start), max(base + listed[-1].end, arrow.end)
    new = process_heading([], inputs, outputs).removeprefix("| ")
    side = "an output" if is_input else "an input"
    title = f"Make {quoted(word.text)} {side}{clues.where(word.line)}"
    yield Fix(title, [Replacement(start, end, new)], odds=odds.POSSIBLE)


def _is_listed(channel: Node, phrase: tree.Run | tree.ProcessPhrase) -> bool:
    return channel in phrase.inputs or channel in phrase.outputs
