"""A line stands at the wrong column.

`moves` gives the columns that a line may belong at. A message tries the first few for the error's
own line, and the search goes on with the rest, on each line that it suspects.
"""

from collections.abc import Iterator
from itertools import islice

from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Fix, Lesson
from mpl_core.advice.habits.scene import INDENT, Scene
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.passage import Passage, Word
from mpl_core.syntax.grammar.problems import Misaligned, Misalignment
from mpl_core.syntax.layout.blocks import OPENERS
from mpl_core.syntax.layout.columns import width
from mpl_core.syntax.lexer.tokens import STATEMENT_WORDS
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement, Span

_MOST_FOR_A_MESSAGE = 6
_LINES_COMPARED = 12
_SMALL_STEP = 2

# The odds against a column.
_OF_THE_BLOCK = 0.0
_OF_A_LINE_NEARBY = 1.0
_PER_LINE_BETWEEN = 0.25
_FAR_SIDEWAYS = 1.0
"""A slip of the fingers moves a line by one or two columns."""
_UNDER_A_BLOCK_OPENER = 1.5
_UNDER_ANOTHER_LINE = 3.0
_OFF_THE_STEPS = 2.0
"""Column 6, where all the other lines stand at 1, 5 and 9."""
_FIRST_LINE_IS_WRONG = 0.5
"""The block's first line moves to the error's column, and not the other way round."""

# The odds against other lines moving with it.
_WITH_THE_LINES_UNDER_IT = 0.7
_WITH_THE_REST_OF_ITS_BLOCK = 1.5

Line = list[Word]


def misaligned(case: ProblemCase, problem: Misaligned) -> Iterator[Fix]:
    stop = case.statement.stop_of(problem)
    if problem.how is Misalignment.STILL_OPEN:
        return
    base = case.snapshot.start_of(case.statement)
    passage = Passage(case.snapshot.source, {case.statement: base})
    line = passage.lines.get(passage[passage.index_at(base + problem.start)].line)
    if not line:
        return
    found = [*moves(case, passage, line), *_first_lines(case, passage, line)]
    distinct = {tuple(fix.edits): fix for fix in sorted(found, key=lambda fix: -fix.odds)}
    yield from sorted(distinct.values(), key=lambda fix: fix.odds)[:_MOST_FOR_A_MESSAGE]
    if stop and problem.how is Misalignment.CUT_OFF:
        yield from _on_a_new_line(case, problem, Scene(case.snapshot, case.statement, stop))


def moves(case: ProblemCase, passage: Passage, line: Line) -> Iterator[Fix]:
    """Of the line alone, with the lines under it, or with the rest of its block."""
    own = margin_of(passage, line)
    if own.strip():  # a comment or a string comes first
        return
    under, rest = _followers(passage, line)
    step = _step_of(passage, line[0].statement)
    for margin, odds in _margins(case, passage, line):
        if width(margin) == width(own):
            continue
        if width(margin) % step:
            odds += _OFF_THE_STEPS
        yield _moved(passage, [line], margin, odds)
        if under:
            yield _moved(passage, [line, *under], margin, odds + _WITH_THE_LINES_UNDER_IT)
        if rest:
            yield _moved(passage, [line, *under, *rest], margin, odds + _WITH_THE_REST_OF_ITS_BLOCK)


def margin_of(passage: Passage, line: Line) -> str:
    return passage.line_before(line[0].start)


def lines_from(passage: Passage, line: Line, direction: int) -> Iterator[Line]:
    """The lines of code above it (-1) or below it (1), nearest first."""
    while True:
        edge = line[0] if direction < 0 else line[-1]
        line = passage.lines.get(passage.beside(edge, direction).line, [])
        if not line:
            return
        yield line


def _followers(passage: Passage, line: Line) -> tuple[list[Line], list[Line]]:
    """The lines that hang under it, and then the rest of its block."""
    own, under, rest = margin_of(passage, line), list[Line](), list[Line]()
    for other in lines_from(passage, line, 1):
        margin = margin_of(passage, other)
        if not margin.startswith(own) or other[0].statement is not line[0].statement:
            break
        (rest if rest or margin == own else under).append(other)
    return under, rest


def _step_of(passage: Passage, statement: Statement) -> int:
    """Four, if at most one of the statement's lines is off that step."""
    lines = [line for line in passage.lines.values() if line[0].statement is statement]
    off = sum(width(margin_of(passage, line)) % INDENT > 0 for line in lines)
    return INDENT if off <= 1 else _SMALL_STEP


def _margins(case: ProblemCase, passage: Passage, line: Line) -> Iterator[tuple[str, float]]:
    """The indentations that it may be meant to have: most often that of a line close by."""
    statement, problem = line[0].statement, case.problem
    sheet, own = case.snapshot.sheet(statement), width(margin_of(passage, line))
    is_the_errors = line[0].start == case.snapshot.span(*case.finding).start
    if isinstance(problem, Misaligned) and is_the_errors and problem.first:
        block = case.sheet.alignment(problem.first.start)
        if problem.how in (Misalignment.TOO_DEEP, Misalignment.TOO_SHALLOW):
            yield block, _OF_THE_BLOCK
        elif problem.how is Misalignment.CUT_OFF:
            yield block + sheet.unit, _OF_THE_BLOCK
    for direction in (-1, 1):
        nearby = islice(lines_from(passage, line, direction), _LINES_COMPARED)
        for between, other in enumerate(nearby):
            margin = margin_of(passage, other)
            if margin.strip():
                continue
            odds = _OF_A_LINE_NEARBY + _PER_LINE_BETWEEN * between
            if abs(width(margin) - own) > _SMALL_STEP:
                odds += _FAR_SIDEWAYS
            yield margin, odds
            if direction < 0 and between == 0:
                opens_block = other[-1].kind in OPENERS or other[-1].kind == "->"
                odds = _UNDER_A_BLOCK_OPENER if opens_block else _UNDER_ANOTHER_LINE
                yield margin + sheet.unit, odds
    if line[0].kind in STATEMENT_WORDS or line[0].kind == "where":
        outermost = case.snapshot.group_of(statement)[0]
        yield " " * (outermost.column - 1), _OF_THE_BLOCK


def _moved(passage: Passage, lines: list[Line], margin: str, odds: float) -> Fix:
    """The first line gets the margin, and the others keep their distance from it."""
    old, edits = margin_of(passage, lines[0]), []
    for line in lines:
        own = margin_of(passage, line)
        edits.append(Replacement(line[0].start - len(own), line[0].start, margin + own[len(old) :]))
    first, last, column = lines[0][0].line + 1, lines[-1][0].line + 1, width(margin) + 1
    verb = "Indent" if width(margin) > width(old) else "Outdent"
    if first == last:
        which, advice = f"line {first}", f"Move this line to column {column}."
    else:
        which = f"lines {first} to {last}"
        advice = f"Move this line to column {column}, and the ones below with it."
    return Fix(f"{verb} {which} to column {column}", edits, odds=odds, advice=advice)


def _first_lines(case: ProblemCase, passage: Passage, line: Line) -> Iterator[Fix]:
    """A block's first line sets its column. So if that one is wrong, the error is on the second."""
    margin, base = margin_of(passage, line), case.snapshot.start_of(case.statement)
    step, nearest = _step_of(passage, case.statement), None
    for above in lines_from(passage, line, -1) if margin and not margin.strip() else ():
        first, own = above[0], width(margin_of(passage, above))
        is_still_open = nearest is None or own < nearest
        nearest = own if nearest is None else min(own, nearest)
        if (
            not is_still_open
            or own == width(margin)
            or passage.beside(first, -1).kind not in OPENERS
        ):
            continue
        more = "more" if own > width(margin) else "less"
        lesson = Lesson(
            Span(first.start - base, first.end - base),
            f"{quoted(first.text)} is indented {more} than the rest of its block",
            detail=f"a block's first line sets its column, and this one is at column {own + 1}",
            notes=[(case.problem, f"this is at column {width(margin) + 1}")],
        )
        odds = _FIRST_LINE_IS_WRONG + (_OFF_THE_STEPS if width(margin) % step else 0)
        yield _moved(passage, [above], margin, odds)._replace(lesson=lesson)


def _on_a_new_line(case: ProblemCase, problem: Misaligned, scene: Scene) -> Iterator[Fix]:
    """A block that starts late in a line may lie right of several later lines. It can move left."""
    first = scene.index_at(problem.first.start) if problem.first else scene.at
    below = scene.line_of(first).stop
    end = max(scene.extent(first), scene.extent(scene.at))
    if scene.starts_line(first) or below >= end:
        return
    margin = scene.margin(first) + INDENT
    least = min(map(scene.margin, range(below, end)))
    shift = max(margin + INDENT - least, 0)
    edits = [Replacement(scene[first - 1].end, scene[first].start, "\n" + " " * margin)]
    for index, _ in scene.lines_in(below, end):
        start = scene[index].start
        new = " " * (scene.margin(index) + shift)
        edits.append(Replacement(start - len(scene.line_before(start)), start, new))
    advice = f"Start a new line after {quoted(problem.opener)}, and indent the rest under it."
    yield case.advise(advice, edits)


def closed_block(case: ProblemCase, problem: Misaligned) -> Iterator[Fix]:
    """Only a new line closes a block, so a `)` or an `else` that should close one gets its own."""
    sheet = case.sheet
    index = sheet.index_at(problem.start)
    if problem.how is not Misalignment.STILL_OPEN or sheet.starts_line(index):
        return
    gap = Span(sheet[index - 1].end, problem.start)
    if sheet.between(*gap).strip():  # a comment stays where it is
        gap = Span(problem.start, problem.start)
    # It goes just inside the construct that it continues.
    starts = [w for w in sheet.words[:index] if w.kind in ("(", "[", "if", "let", "put")]
    for start in starts[::-1][: _MOST_FOR_A_MESSAGE // 2]:
        for margin in (
            sheet.indentation(start.start) + sheet.unit,
            sheet.alignment(start.start) + " ",
        ):
            title = f"Move {quoted(problem.word)} to a new line"
            yield case.fix(title, [Replacement(*gap, "\n" + margin)])


PROPOSERS: Proposers = ((Misaligned, misaligned), (Misaligned, closed_block))
