"""The compiler's test for a cycle among the phrases of a `plug`, which misses some."""

from heapq import heappop, heappush
from typing import NamedTuple

from mpl_core.checks.problems import Cycle
from mpl_core.checks.unsupported.problems import Message, Unnoticed
from mpl_core.codes import Code
from mpl_core.inference.types.steps import Side
from mpl_core.problem import Problem
from mpl_core.syntax.grammar import tree


class UnnoticedCycle(Cycle, Unnoticed, code=Code.PLUG_CYCLE):
    def amend(self, draft: Message) -> None:
        draft.headline += ", which can deadlock"
        draft.detail = "the compiler misses this one"


def applied_to(problems: list[Problem]) -> list[Problem]:
    return [
        UnnoticedCycle(**vars(p)) if isinstance(p, Cycle) and not _sees_cycle(p.plug) else p
        for p in problems
    ]


class _Candidate(NamedTuple):
    """A phrase at the far end of an open channel. They sort as the compiler takes them."""

    side: Side
    """The side on which the channel is open. Inputs come first."""
    channel: int
    phrase: int


def _numbered_channels(plug: tree.Plug) -> list[dict[Side, set[int]]]:
    """Each phrase's channels, numbered by their first mention in the plug."""
    numbers: dict[str, int] = {}

    def numbered(channels: list[tree.Channel]) -> set[int]:
        return {numbers.setdefault(channel.text, len(numbers)) for channel in channels}

    return [
        {Side.INPUT: numbered(phrase.inputs), Side.OUTPUT: numbered(phrase.outputs)}
        for phrase in plug.phrases
    ]


def _sees_cycle(plug: tree.Plug) -> bool:
    """The compiler grows a set from the first phrase, and refuses a channel open on both sides.

    It takes next the phrase that feeds the set's earliest open input, or else the one that reads
    its earliest open output. The channels by which it was taken close, and its others open.
    """
    phrases = _numbered_channels(plug)
    far_end = {
        (side.opposite, channel): index
        for index, phrase in enumerate(phrases)
        for side, channels in phrase.items()
        for channel in channels
    }
    open_: dict[Side, set[int]] = {Side.INPUT: set(), Side.OUTPUT: set()}
    waiting = [_Candidate(Side.INPUT, channel=-1, phrase=0)]  # no channel leads to the first
    taken: set[int] = set()
    while waiting:
        candidate = heappop(waiting)
        if candidate.phrase in taken:
            continue
        taken.add(candidate.phrase)
        phrase = phrases[candidate.phrase]
        closed = open_[candidate.side] & phrase[candidate.side.opposite]
        open_[candidate.side] -= closed
        for side, channels in phrase.items():
            for channel in channels - closed:
                if channel in open_[side.opposite]:
                    return True
                open_[side].add(channel)
                if (side, channel) in far_end:
                    heappush(waiting, _Candidate(side, channel, far_end[side, channel]))
    return False
