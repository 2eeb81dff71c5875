"""End the channels that a process leaves open, each by the fewest steps that its type allows."""

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count

from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.engine.ranking import RIVALRY
from mpl_core.advice.idioms.helpers import waiting_calls
from mpl_core.advice.templates.sites import CommandSite, OpenEnd, command_site, open_end
from mpl_core.advice.writing import placing
from mpl_core.advice.writing.body_writer import BodyWriter
from mpl_core.advice.writing.code import HOLE, Fragment, command_text, halting
from mpl_core.advice.writing.stepping import ChannelEnd, Move, Stepper
from mpl_core.inference.names.channel_problems import (
    ChannelDropped,
    ChannelLeftOpen,
    ForkDrops,
    UnfinishedBlock,
)
from mpl_core.inference.types.model import is_undecided
from mpl_core.inference.types.steps import Command
from mpl_core.problem import Problem
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import keyword_of
from mpl_core.text.phrasing import listed
from mpl_core.text.spans import Replacement

_STATES_SEARCHED = 1_000


def at_an_open_end(case: ProblemCase, problem: Problem) -> Iterator[Fix]:
    site = open_end(case)
    needs_halt = isinstance(problem, UnfinishedBlock) and problem.needs_halt
    if site is None or not site.is_last or needs_halt or waiting_calls(case):
        return
    ends = site.ends_after or []
    if commands := _ending(site.stepper, ends, site.taken()):
        is_all_that_is_left = all(end.command is Command.CLOSE for end in ends)
        if is_all_that_is_left and len(ends) == 1 and site.stays_in_on_block:
            edits = site.next_in_its_block([Fragment("halt")])
        else:
            edits = site.continued(_halting(commands))
        fix = case.fix(_title(ends), edits)
        yield (
            fix
            if is_all_that_is_left and not site.is_hole
            else fix._replace(certainty=Certainty.GUESS)
        )


def left_open(
    case: ProblemCase, problem: ChannelLeftOpen | ChannelDropped | ForkDrops
) -> Iterator[Fix]:
    site = command_site(case)
    if site is None:
        return
    symbols = [problem.symbol] if isinstance(problem, ChannelDropped) else problem.open
    names = [symbol.name for symbol in symbols]
    left = [end for end in site.ends(site.command.start) or () if end.name in names]
    if left and (edits := _before_the_end(site, left)):
        is_all_that_is_left = all(end.command is Command.CLOSE for end in left)
        certainty = Certainty.LIKELY if is_all_that_is_left else Certainty.GUESS
        yield case.fix(_title(left), edits, certainty)._replace(odds=RIVALRY)


def _title(ends: list[ChannelEnd]) -> str:
    return f"End {listed([end.name for end in ends])}"


def _halting(commands: list[Fragment]) -> list[Fragment]:
    return [*commands[:-1], halting(commands[-1])]


def _before_the_end(site: CommandSite, left: list[ChannelEnd]) -> list[Replacement]:
    commands = _ending(site.stepper, left, site.taken())
    if commands and site.on is None:
        return placing.surround(site.sheet, site.command, site.parent, commands)
    if not isinstance(site.command, tree.Halt):
        on = site.on if commands else None
        return placing.surround(site.sheet, on, site.block, commands) if on else []
    # What is left needs branches, or cannot stand in an `on` block: so it comes after.
    writer = BodyWriter(site.stepper, None)
    rest = _halting(commands) if commands else writer.write(left, site.taken(), True)
    close = Replacement(*keyword_of(site.command, "halt"), "close")
    return [] if rest == [HOLE] else [close, *site.continued(rest)]


def _ending(stepper: Stepper, ends: list[ChannelEnd], taken: set[str]) -> list[Fragment]:
    """Commands in a row that close them all. Empty if one of them has to branch."""
    commands: list[Fragment] = []
    for end in ends:
        steps = _shortest(stepper, end, taken)
        if not steps:
            return []
        commands += steps
    return commands


def _shortest(stepper: Stepper, first: ChannelEnd, taken: set[str]) -> list[Fragment]:
    """A search through the handles that this side may choose. A value to make up counts double."""
    turn = count()
    pending: list[tuple[int, int, list[ChannelEnd], list[Fragment], set[str]]] = [
        (0, 0, [first], [], set())
    ]
    seen: set[tuple[int, ...]] = set()
    while pending and len(seen) < _STATES_SEARCHED:
        cost, _, ends, commands, bound = heappop(pending)
        if not ends:
            taken |= bound
            return commands
        state = tuple([stepper.numbers.of(end.type) for end in ends])
        if state in seen:
            continue
        seen.add(state)
        end, names = ends[0], taken | bound
        moves = list(stepper.moves(end, [], names))
        if is_undecided(end.type):
            moves = [Move(Fragment(command_text(Command.CLOSE, end.name)))]
        for move in moves:
            if not move.is_final:
                price = cost + (2 if end.command is Command.PUT else 1)
                rest, written = [*move.leaves, *ends[1:]], [*commands, move.code]
                heappush(pending, (price, next(turn), rest, written, names.union(move.code.binds)))
    return []


PROPOSERS: Proposers = (
    (OpenEnd, at_an_open_end),
    (ChannelLeftOpen | ChannelDropped | ForkDrops, left_open),
)
