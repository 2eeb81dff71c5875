"""A `race` on a protocol, or on a step that sends."""

from collections.abc import Iterator
from itertools import product

from mpl_core.advice.engine.case import ProblemCase, Proposers, told
from mpl_core.advice.engine.fix import Fix, Lesson
from mpl_core.advice.idioms.shared import step_before, stepped_channel
from mpl_core.advice.wording.races import race_words
from mpl_core.advice.writing.plug_ends import commands_naming
from mpl_core.checks.problems import WrongStep
from mpl_core.inference.equations.model import Rule
from mpl_core.inference.types.model import Applied
from mpl_core.inference.types.steps import Command, next_command, shape_needed
from mpl_core.program.snapshot.sheet import Sheet
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Channel
from mpl_core.syntax.grammar.walking import branches_of, flat_commands, innermost, nodes_of
from mpl_core.text.phrasing import listed, quoted
from mpl_core.text.source import smallest_edit
from mpl_core.text.spans import Located, Replacement, moved_by

_MOST_REWRITTEN = 3
"""Branches. Each costs a check of the statement for each channel."""


def not_receiving(case: ProblemCase, fault: WrongStep) -> Iterator[Fix]:
    channel, race = stepped_channel(fault), innermost(case.nodes, tree.Race)
    if fault.equation.rule is not Rule.RACE or channel is None or race is None:
        return
    side, type_ = case.statement.side_of(channel), fault.expected
    command = next_command(type_, side)
    if meant := _meant_for(race, channel):
        headline = f"this branch receives on {quoted(meant)}, but it races {case.quote(channel)}"
        yield from case.respellings([channel], [meant], lesson=Lesson(channel, headline))
    if meant or command not in (Command.HCASE, Command.PUT):
        return
    assert isinstance(type_, Applied)
    if command is Command.PUT and next_command(type_.arguments[1], side) is Command.GET:
        return  # only the question was left out
    headline, detail, advice = race_words(case, channel.text, type_, side)
    alike = [b.channel for b in race.branches if _due(case, b.channel) is command]
    written = {each: at for each in alike if (at := _written_type(case, each))}
    notes = [(written.get(channel), "its type is written here")]
    lesson = Lesson(channel, headline, advice, detail, notes)
    yield told(lesson)
    process = innermost(case.nodes, tree.Process)
    if len(written) < len(alike) and (command is Command.PUT or not process or process.signature):
        return
    names = listed([each.text for each in alike])
    if command is Command.PUT:
        yield case.fix(f"Make {names} receive here", _turned(case, written))._replace(lesson=lesson)
    elif len(race.branches) <= _MOST_REWRITTEN and not _has_other_end(case):
        if any(_would_wait_for_a_loser(branch, alike) for branch in race.branches):
            return
        title = f"Race on a signal before the handles of {names}"
        yield Fix(title, _signalled(case, race, alike, written), lesson=lesson)


def _would_wait_for_a_loser(branch: tree.RaceBranch, signalled: list[Channel]) -> bool:
    """Taking a loser's signal before the winner is served would undo the race."""
    own = commands_naming(branch.body, branch.channel.text)[:1]
    losers = [channel.text for channel in signalled if channel.text != branch.channel.text]
    return any(
        isinstance(use, tree.Run) and use in commands_naming(branch.body, loser)
        for use in own
        for loser in losers
    )


def _has_other_end(case: ProblemCase) -> bool:
    """Then that code needs its `put ()` too, and an edit of this end alone would not check."""
    return any(case.snapshot.is_named(case.statement, key) for key in case.statement.defines)


def _due(case: ProblemCase, channel: Channel) -> Command | None:
    return next_command(case.statement.type_of(channel), case.statement.side_of(channel))


def _meant_for(race: tree.Race, channel: Channel) -> str:
    """The channel on which its branch first receives, if that one is not in the race."""
    raced = {branch.channel.text for branch in race.branches}
    body = next(branch.body for branch in race.branches if branch.channel is channel)
    gets = [command for command in flat_commands(body)[:1] if isinstance(command, tree.Get)]
    return next((get.channel.text for get in gets if get.channel.text not in raced), "")


def _written_type(case: ProblemCase, channel: Channel) -> Located | None:
    """Where this statement writes the type that the channel has at the race."""
    type_ = case.statement.type_of(channel)
    origin = type_.origin if type_ else None
    place = case.snapshot.source_of(case.statement, origin) if origin and origin.declared else None
    return place.at if place and place.statement is case.statement else None


def _receiving(case: ProblemCase, channel: Channel) -> str:
    return shape_needed(Command.GET, case.statement.side_of(channel)).name


def _turned(case: ProblemCase, written: dict[Channel, Located]) -> list[Replacement]:
    heads = {(at.start, _receiving(case, channel)) for channel, at in written.items()}
    return [Replacement(start, start + len(head), head) for start, head in sorted(heads)]


def _signalled(
    case: ProblemCase, race: tree.Race, channels: list[Channel], written: dict[Channel, Located]
) -> list[Replacement]:
    """The signal in each type, and a `get` for it before each branch's first use of the channel.

    Each `get` may need a `do` that moves lines, so they are written one after the other.
    """
    number = nodes_of(case.statement.tree, tree.Race).index(race)
    snapshot, start = case.snapshot, case.snapshot.start_of(case.statement)
    for index, channel in product(range(len(race.branches)), channels):
        statement = snapshot.statement_before(start)
        if statement is None or statement.is_broken:
            return []
        sheet, body = (
            snapshot.sheet(statement),
            nodes_of(statement.tree, tree.Race)[number].branches[index].body,
        )
        after = case.preview(
            snapshot, sheet.placed(sorted(_get_before_use(sheet, body, channel.text)))
        )
        if after is None:
            return []
        snapshot = after
    types = {
        Replacement(at.start, at.end, f"{_receiving(case, channel)}(() | {case.text(at)})")
        for channel, at in written.items()
    }
    gets = smallest_edit(case.snapshot.source.text, snapshot.source.text)
    return sorted([*moved_by(start, types), gets])


def _get_before_use(sheet: Sheet, block: tree.Block, name: str) -> list[Replacement]:
    uses = commands_naming(block, name)
    if not uses:
        return []
    is_own_step = isinstance(uses[0], tree.Step) and uses[0].channel.text == name
    if is_own_step or not (branches := branches_of(uses[0])):
        return step_before(sheet, uses[0], Command.GET, name, "_")
    return [edit for inner in branches for edit in _get_before_use(sheet, inner, name)]


PROPOSERS: Proposers = ((WrongStep, not_receiving),)
