"""The compiler reorders a `plug`'s phrases, and takes a channel's first end for its output."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from mpl_core.checks.plugs import Wire, wires_of
from mpl_core.checks.unsupported.problems import CANNOT, Message, Unsupported
from mpl_core.checks.unsupported.survey import Survey
from mpl_core.problem import Problem
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import heading_of


class SwappedSides(Unsupported):
    step: tree.HPut | tree.HCase

    def describe(self, draft: Message) -> None:
        command = "`hput`" if isinstance(self.step, tree.HPut) else "`hcase`"
        draft.say(
            f"{CANNOT} {command} on {draft.quote(self.step.channel)} in this phrase",
            "as it orders the phrases of this `plug`, it swaps the channel's two sides",
            "Make this phrase a `proc` of its own, and call that in the `plug`.",
        )


def problems(survey: Survey) -> Iterator[Problem]:
    symbols = survey.names.symbols
    swapped = set()
    for plug in survey.each(tree.Plug):
        if len(plug.phrases) > 2 and not all(isinstance(p, tree.Run) for p in plug.phrases):
            swapped |= {symbols[wire.input] for wire in _taken_input_first(plug, survey)}
    if not swapped:
        return
    steps = [*survey.names.after, *survey.names.notable]
    handled = [step for step in steps if isinstance(step, tree.HPut | tree.HCase)]
    ends = set()
    for step in sorted(handled, key=lambda step: step.start):
        state = survey.names.before.get(step.channel)
        if state and state.symbol in swapped and (state.symbol, state.side) not in ends:
            ends.add((state.symbol, state.side))
            yield SwappedSides(heading_of(step), step)


def _taken_input_first(plug: tree.Plug, survey: Survey) -> list[Wire]:
    wires = wires_of(plug, survey.names)
    order = _order(len(plug.phrases), wires)
    if not order:
        return []
    turn_of = {phrase: turn for turn, phrase in enumerate(order)}
    return [wire for wire in wires if turn_of[wire.target] < turn_of[wire.source]]


def _order(count: int, wires: list[Wire]) -> list[int]:
    """The phrases as the compiler takes them, or none if it has nowhere to start."""
    feeders: list[set[int]] = [set() for _ in range(count)]
    readers: list[set[int]] = [set() for _ in range(count)]
    for wire in wires:
        feeders[wire.target].add(wire.source)
        readers[wire.source].add(wire.target)
    wanted = {phrase for phrase in range(count) if readers[phrase] and not feeders[phrase]}
    if not wanted:
        return []
    taken: list[int] = []
    left_in_order = list(range(count))
    left = set(left_in_order)
    last = -1
    while left:
        # Rotating keeps the phrases in a ring, so the search goes on from the last one taken.
        candidates = sorted(wanted & left) or left_in_order
        following = bisect_right(candidates, last)
        last = candidates[following] if following < len(candidates) else candidates[0]
        taken.append(last)
        left.remove(last)
        del left_in_order[bisect_left(left_in_order, last)]
        wanted = readers[last] if len(taken) == 1 else feeders[last]
    return taken
