"""A `plug` that is still empty, is a ring, or gives open channels names of its own."""

from collections.abc import Iterator

from mpl_core.advice.engine.case import ProblemCase, Proposers, told
from mpl_core.advice.engine.fix import Fix, Lesson
from mpl_core.advice.wording.plugs import cycle_lesson
from mpl_core.advice.writing.nesting import mentions_of
from mpl_core.advice.writing.plug_ends import unplugged
from mpl_core.checks.problems import Cycle
from mpl_core.codes import Code
from mpl_core.inference.names.channel_problems import LooseEnd
from mpl_core.inference.types.steps import Side
from mpl_core.program.snapshot.surroundings import OpenChannel, channels_at
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.problems import Misaligned, Unexpected
from mpl_core.syntax.grammar.walking import innermost
from mpl_core.text.phrasing import listed
from mpl_core.text.spans import respelled


def empty_plug(case: ProblemCase, problem: Unexpected | Misaligned) -> Iterator[Fix]:
    stop = case.statement.stop_of(problem)
    if stop is None or not stop.is_at_break or case.text(stop.previous) != "plug":
        return
    sheet = case.sheet
    following = [sheet[index].text for index in sheet.line_of(sheet.index_at(stop.offset))]
    is_heading = "|" in following and "(" not in following[:2] and "." not in following[:2]
    if sheet[sheet.index_at(stop.offset)].text and "=>" in following and not is_heading:
        return  # its phrases are there, at the wrong column
    rule = (
        "List them below it, indented: calls such as `p( | => c)` and `q( | c => )`, "
        "or phrases such as `c => -> do`."
    )
    if channels := channels_at(case.statement, stop.previous.start):
        rule += f" Give each open channel to one of them: {listed([c.name for c in channels])}."
    headline = "this `plug` is empty: it needs two or more processes to connect"
    yield told(Lesson(stop.previous, headline, rule, code=Code.SYNTAX, is_unfinished=True))


def own_names(case: ProblemCase, _problem: LooseEnd) -> Iterator[Fix]:
    """Several ends are loose, and just as many open channels on their sides go to no phrase."""
    plug = innermost(case.nodes, tree.Plug)
    missing, spare = unplugged(case.statement, plug) if plug else ([], [])
    if plug is None or len(missing) < 2:
        return
    pairs: list[tuple[OpenChannel, OpenChannel]] = []
    for side in Side:
        loose = [channel for channel in missing if channel.side is side.opposite]
        open_ = [channel for channel in spare if channel.side is side]
        if len(loose) != len(open_):
            return
        pairs += zip(loose, open_, strict=True)
    edits = [
        e
        for old, new in pairs
        for e in respelled(mentions_of(case.sheet, plug, old.symbol), new.name)
    ]
    olds, news = (listed([channel.name for channel in each]) for each in zip(*pairs, strict=True))
    yield case.fix(f"Change {olds} to {news}", sorted(edits))


def ring(_case: ProblemCase, problem: Cycle) -> Iterator[Fix]:
    """It has a channel too many, so no change of a name can mend it."""
    if problem.is_error:
        yield told(cycle_lesson(problem))


PROPOSERS: Proposers = ((Unexpected | Misaligned, empty_plug), (LooseEnd, own_names), (Cycle, ring))
