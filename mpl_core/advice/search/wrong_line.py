"""A line is indented wrongly, or stands on the wrong side of its neighbour."""

from collections.abc import Iterator

from mpl_core.advice.engine.fix import Fix
from mpl_core.advice.search import odds
from mpl_core.advice.search.clues import Clues
from mpl_core.advice.slips.indentation import Line, lines_from, margin_of, moves
from mpl_core.inference.names.channel_problems import CommandAfterEnd, CommandAfterHalt
from mpl_core.syntax.grammar.problems import Misaligned
from mpl_core.text.phrasing import quoted
from mpl_core.text.source import Source
from mpl_core.text.spans import Replacement

_WHEN_IT_PARSES = 4.0
"""Against the indentation being the slip, if the error is none of syntax."""


def slips(clues: Clues, line: Line) -> Iterator[Fix]:
    if margin_of(clues.passage, line).strip():  # a comment or a string comes first
        return
    if clues.is_syntax or clues.statement is line[0].statement:
        against = _against_indentation(clues)
        for move in moves(clues.case, clues.passage, line):
            yield move._replace(odds=move.odds + against)
    for direction in (-1, 1):
        other = next(lines_from(clues.passage, line, direction), None)
        if other and not margin_of(clues.passage, other).strip():
            upper, lower = (other, line) if direction < 0 else (line, other)
            yield from _exchanged(clues, upper, lower)


def _against_indentation(clues: Clues) -> float:
    if isinstance(clues.problem, Misaligned):
        return odds.A_LITTLE
    return odds.POSSIBLE if clues.is_syntax else _WHEN_IT_PARSES


def _exchanged(clues: Clues, upper: Line, lower: Line) -> Iterator[Fix]:
    source = clues.snapshot.source
    above, below = _whole(source, upper), _whole(source, lower)
    if above is None or below is None or above.text == below.text:
        return
    edits = [above._replace(text=below.text), below._replace(text=above.text)]
    # Exchanging two lines of one block leaves it parsing, and lines of two blocks seldom do.
    is_level = margin_of(clues.passage, upper) == margin_of(clues.passage, lower)
    explains_the_error = not is_level if clues.is_syntax else is_level
    against = odds.POSSIBLE if explains_the_error else odds.RARE
    if isinstance(clues.problem, CommandAfterEnd | CommandAfterHalt):
        against -= odds.SOME
    first, second = (quoted(source.text[w[0].start : w[-1].end]) for w in (upper, lower))
    is_elsewhere = clues.where(upper[0].line) and clues.where(lower[0].line)
    where = clues.where(lower[0].line) if is_elsewhere else ""
    yield Fix(f"Move {second} above {first}{where}", edits, odds=against)


def _whole(source: Source, line: Line) -> Replacement | None:
    """The line's place and text. None if a string or a comment runs on past it."""
    start, text = source.line_starts[line[0].line], source.line_text(line[0].line)
    end = start + len(text)
    runs_on = line[-1].end > end or text.count("{-") != text.count("-}")
    return None if runs_on else Replacement(start, end, text)
