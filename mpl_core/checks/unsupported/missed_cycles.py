"""The compiler's test for a cycle among the phrases of a `plug`, which misses some."""

from heapq import heappop, heappush

from mpl_core.checks.problems import Cycle
from mpl_core.checks.unsupported.problems import Message, Unnoticed
from mpl_core.codes import Code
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


def _sees_cycle(plug: tree.Plug) -> bool:
    """The compiler grows a set from the first phrase, and refuses a channel open on both sides.

    Side 0 is that of inputs, and side 1 that of outputs.
    """
    ranks: dict[str, int] = {}
    phrases = [
        [{ranks.setdefault(c.text, len(ranks)) for c in side} for side in (p.inputs, p.outputs)]
        for p in plug.phrases
    ]
    other_end = {
        (1 - side, channel): index
        for index, phrase in enumerate(phrases)
        for side in (0, 1)
        for channel in phrase[side]
    }
    open_: list[set[int]] = [set(), set()]
    waiting, taken = [(0, -1, 0)], set()
    while waiting:
        by, _, index = heappop(waiting)
        if index in taken:
            continue
        taken.add(index)
        closed = open_[by] & phrases[index][1 - by]
        open_[by] -= closed
        for side in (0, 1):
            for channel in phrases[index][side] - closed:
                if channel in open_[1 - side]:
                    return True
                open_[side].add(channel)
                if (side, channel) in other_end:
                    heappush(waiting, (side, channel, other_end[side, channel]))
    return False
