"""A `plug` that is still empty, is a ring, or gives open channels names of its own."""

from collections.abc import Iterator

from mpl_core.advice.engine.case import ProblemCase, Proposers, told
from mpl_core.advice.engine.fix import Fix
from mpl_core.advice.wording.plugs import cycle_lesson, empty_plug_lesson
from mpl_core.advice.writing.nesting import mentions_of
from mpl_core.advice.writing.plug_ends import unplugged
from mpl_core.checks.problems import Cycle
from mpl_core.inference.names.channel_problems import LooseEnd
from mpl_core.inference.types.steps import Side
from mpl_core.program.snapshot.surroundings import OpenChannel
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.problems import Misaligned
from mpl_core.syntax.grammar.walking import innermost
from mpl_core.text.phrasing import listed
from mpl_core.text.spans import respelled


def empty_plug(case: ProblemCase, problem: Misaligned) -> Iterator[Fix]:
    """What follows an empty `plug` seems to be at the wrong column for its first phrase."""
    stop = case.statement.stop_of(problem)
    if stop is None or not stop.is_at_break or case.text(stop.previous) != "plug":
        return
    sheet = case.sheet
    following = sheet.index_at(stop.offset)
    if sheet.margin(following) >= sheet.margin(sheet.index_at(stop.previous.start)):
        words = [sheet[index].text for index in range(following, sheet.extent(following))]
        if "=>" in words:
            return  # it has phrases, but they are out of place
    yield told(empty_plug_lesson(case, stop.previous))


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


PROPOSERS: Proposers = ((Misaligned, empty_plug), (LooseEnd, own_names), (Cycle, ring))
