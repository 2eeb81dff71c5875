"""A line is indented wrongly, or stands on the wrong side of its neighbour."""

from collections.abc import Iterator
from itertools import islice

from mpl_core.advice.slips.clues import Clues
from mpl_core.advice.slips.guess import Guess, Word
from mpl_core.inference.names.channel_problems import CommandAfterEnd, CommandAfterHalt
from mpl_core.syntax.grammar.problems import Misaligned, Misalignment
from mpl_core.syntax.layout.blocks import OPENERS
from mpl_core.syntax.layout.columns import line_before, width
from mpl_core.text.phrasing import quoted
from mpl_core.text.source import line_end_near
from mpl_core.text.spans import Replacement

_LINES_COMPARED = 12


def guesses(clues: Clues, line: list[Word]) -> Iterator[Guess]:
    if _indentation(clues, line).strip():  # a comment or a string comes first
        return
    if clues.is_syntax or clues.statement is line[0].statement:
        yield from _indented(clues, line)
    for other in (_neighbour(clues, line, -1), _neighbour(clues, line, 1)):
        if other and not _indentation(clues, other).strip():
            yield from _exchanged(clues, line, other)


def _neighbour(clues: Clues, line: list[Word], direction: int) -> list[Word]:
    """The nearest line of code that way, if any."""
    word = clues.words.beside(line[0 if direction < 0 else -1], direction)
    return clues.words.lines.get(word.line, [])


def _lines_from(clues: Clues, line: list[Word], direction: int) -> Iterator[list[Word]]:
    while line := _neighbour(clues, line, direction):
        yield line


def _indentation(clues: Clues, line: list[Word]) -> str:
    return line_before(clues.snapshot.source.text, line[0].start)


def _with_indentation(clues: Clues, line: list[Word], new: str) -> Replacement:
    return Replacement(line[0].start - len(_indentation(clues, line)), line[0].start, new)


def _margins(clues: Clues, line: list[Word]) -> Iterator[tuple[str, float]]:
    """The indentations that it might be meant to have: most often that of a line close by."""
    sheet, problem = clues.sheet(line[0].statement), clues.problem
    own = width(_indentation(clues, line))
    for direction in (-1, 1):
        for rank, other in enumerate(islice(_lines_from(clues, line, direction), _LINES_COMPARED)):
            margin = _indentation(clues, other)
            if not margin.strip():
                yield margin, 1.5 + rank / 4 + (abs(width(margin) - own) > 2)
            if (direction, rank) == (-1, 0):
                yield margin + sheet.unit, 2 if other[-1].kind in OPENERS else 3.5
    if isinstance(problem, Misaligned) and line[0].start == clues.at.start and problem.first:
        margin = clues.sheet(clues.statement).alignment(problem.first.start)
        lines_up = problem.how in (Misalignment.TOO_DEEP, Misalignment.TOO_SHALLOW)
        yield margin if lines_up else margin + sheet.unit, 0.5


def _indented(clues: Clues, line: list[Word]) -> Iterator[Guess]:
    own, number = _indentation(clues, line), line[0].line + 1
    penalty = 0 if isinstance(clues.problem, Misaligned) else 1.5 if clues.is_syntax else 4
    inner: list[list[Word]] = []  # the lines that hang under it
    peers: list[list[Word]] = []  # and the rest of its block
    for other in _lines_from(clues, line, 1):
        margin = _indentation(clues, other)
        if not margin.startswith(own) or other[0].statement is not line[0].statement:
            break
        if margin != own and len(inner) == len(peers):
            inner.append(other)
        peers.append(other)
    for margin, odds in _margins(clues, line):
        if width(margin) == width(own):
            continue
        verb = "Indent" if width(margin) > width(own) else "Outdent"
        for extra, group in ((0, []), (0.7, inner), (1.5, peers)):
            edits = [
                _with_indentation(clues, each, margin + _indentation(clues, each)[len(own) :])
                for each in (line, *group)
            ]
            lines = f"lines {number} to {group[-1][0].line + 1}" if group else f"line {number}"
            title = f"{verb} {lines} to column {width(margin) + 1}"
            yield Guess(odds + penalty + extra, title, edits)


def _exchanged(clues: Clues, line: list[Word], other: list[Word]) -> Iterator[Guess]:
    source, (upper, lower) = clues.snapshot.source, sorted((line, other), key=lambda w: w[0].line)
    texts = [source.line_text(each[0].line) for each in (upper, lower)]
    starts = [source.line_starts[each[0].line] for each in (upper, lower)]
    if texts[0] == texts[1] or any(
        each[-1].end > start + len(text) or text.count("{-") != text.count("-}")
        for each, start, text in zip((upper, lower), starts, texts, strict=True)
    ):
        return
    edits = [
        Replacement(start, start + len(old), new)
        for start, old, new in zip(starts, texts, texts[::-1], strict=True)
    ]
    is_level = _indentation(clues, upper) == _indentation(clues, lower)
    odds = 2.0 if is_level != clues.is_syntax else 3.5
    odds -= isinstance(clues.problem, CommandAfterEnd | CommandAfterHalt)
    first, second = (quoted(source.text[w[0].start : w[-1].end]) for w in (upper, lower))
    where = clues.where(upper[0].line) and clues.where(lower[0].line)
    yield Guess(odds, f"Move {second} above {first}{where}", edits)


def closed_block(clues: Clues) -> Iterator[Guess]:
    """Only a new line closes a block, so a `)` or an `else` that should close one gets its own."""
    problem = clues.problem
    if not isinstance(problem, Misaligned) or problem.how is not Misalignment.STILL_OPEN:
        return
    word, sheet = clues.words.within(clues.at.start, clues.at.end)[0], clues.sheet(clues.statement)
    if clues.words.beside(word, -1).line != word.line:
        return
    # It goes just inside the construct that it continues.
    earlier = clues.words.within(clues.snapshot.start_of(clues.statement), word.start)
    starts = [w for w in earlier[::-1] if w.kind in ("(", "[", "if", "let", "put")]
    line_end = line_end_near(clues.snapshot.source.text, word.start)
    blank = len(clues.snapshot.source.text[: word.start].rstrip(" \t"))
    for rank, start in enumerate(starts[:4]):
        offset = clues.offset(start)
        for margin in (sheet.indentation(offset) + sheet.unit, sheet.alignment(offset) + " "):
            edit = Replacement(blank, word.start, line_end + margin)
            yield Guess(rank / 4, f"Move {quoted(word.text)} to a new line", [edit])
