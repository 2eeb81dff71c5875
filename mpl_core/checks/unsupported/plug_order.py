"""The compiler reorders a `plug`'s phrases, and takes a channel's first end for its output."""

from bisect import bisect_right
from collections.abc import Iterator

from mpl_core.checks.plugs import Wire, wires_of
from mpl_core.checks.unsupported.problems import CANNOT, Message, Unsupported
from mpl_core.checks.unsupported.survey import Survey
from mpl_core.problem import Problem
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import heading_of


class SwappedSides(Unsupported):
    step: tree.HPut | tree.HCase

    def word(self, draft: Message) -> None:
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
            wires = wires_of(plug, survey.names)
            turn = {phrase: n for n, phrase in enumerate(_order(len(plug.phrases), wires))}
            swapped |= {symbols[w.input] for w in wires if turn and turn[w.target] < turn[w.source]}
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
    taken, rest, last = list[int](), list(range(count)), -1
    left = set(rest)
    while rest:
        # Rotating keeps the phrases in a ring, so the search goes on from the last one taken.
        candidates = sorted(wanted & left) or rest
        last = candidates[bisect_right(candidates, last) % len(candidates)]
        taken.append(last)
        left.remove(last)
        del rest[bisect_right(rest, last) - 1]
        wanted = (readers if len(taken) == 1 else feeders)[last]
    return taken
