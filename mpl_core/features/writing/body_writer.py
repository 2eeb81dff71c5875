"""Writes the commands that take a set of channels to their ends, as far as the types decide."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from mpl_core.features.writing.code import HOLE, Code, branch, process_heading
from mpl_core.features.writing.stepping import End, Stepper, head_of
from mpl_core.types.model import Type, is_channel_head
from mpl_core.types.steps import Side

MOST_COMMANDS = 200
_DEEPEST = 12
_ORDER = ("close", "hcase", "hput", "get", "split", "put", "fork")
"""Of two channels that are both free to move, the one whose command comes first does."""


class Recursion(NamedTuple):
    """The process being written, which can be called once its channels are as they began."""

    name: str
    values: int
    channels: Sequence[tuple[Side, Type]]


class BodyWriter:
    def __init__(self, stepper: Stepper, recursion: Recursion | None) -> None:
        self._stepper = stepper
        self._number = stepper.numbers.of
        self._recursion = recursion
        self._slots = (
            [(side, self._number(t)) for side, t in recursion.channels] if recursion else []
        )
        self._room = MOST_COMMANDS

    def write(
        self, ends: Sequence[End], taken: set[str], has_moved: bool, depth: int = 0
    ) -> list[Code]:
        """`has_moved` tells that a step has been taken, so that a call would not just spin."""
        ends, taken = list(ends), set(taken)
        commands: list[Code] = []
        while True:
            self._room -= 1 + len(ends) // 8  # each step looks at every channel
            slots = self._fill_slots(ends)
            if has_moved and (call := self._call(ends, slots)):
                return [*commands, call]
            end = self._choose(ends, slots) if self._room > 0 and depth < _DEEPEST else None
            if end is None:
                return [*commands, self._stepper.link(ends) or HOLE]
            index, has_moved = ends.index(end), True
            if end.command == "close" and len(ends) == 1:
                return [*commands, Code(f"halt {end.name}")]
            if end.command == "hcase":
                return [*commands, self._hcase(ends, index, taken, depth + 1)]
            if end.command == "fork":
                return [*commands, self._fork(ends, index, taken, depth + 1)]
            if end.command == "hput":
                ((handle, ends[index]),) = self._stepper.handles(end)
                commands.append(Code(f"hput {handle} on {end.name}"))
            else:
                command, ends[index : index + 1] = self._stepper.plain_step(end, taken)
                commands.append(command)

    def _key(self, end: End) -> tuple[Side, int]:
        return end.side, self._number(end.type)

    def _fill_slots(self, ends: list[End]) -> list[End | None]:
        """For each channel of the signature, an open one that could be passed for it."""
        free: dict[tuple[Side, int], list[End]] = {}
        for end in reversed(ends):
            free.setdefault(self._key(end), []).append(end)
        return [free[slot].pop() if free.get(slot) else None for slot in self._slots]

    def _call(self, ends: list[End], slots: list[End | None]) -> Code | None:
        if self._recursion is None or not slots or None in slots or len(slots) < len(ends):
            return None
        inputs = [end.name for end in slots if end and end.side == "input"]
        outputs = [end.name for end in slots if end and end.side == "output"]
        heading = process_heading("_" * self._recursion.values, inputs, outputs)
        before, after = " " * (not self._recursion.values), " " * (not outputs)
        return Code(f"{self._recursion.name}({before}{heading}{after})")

    def _can_move(self, end: End) -> bool:
        if end.command not in ("hcase", "hput"):
            return end.command in _ORDER
        handles = self._stepper.handles(end)
        is_decided = len(handles) == 1 or (end.command == "hcase" and bool(handles))
        return is_decided and not self._stepper.repeats(end)

    def _choose(self, ends: list[End], slots: list[End | None]) -> End | None:
        """A round that has begun is finished first, with the other channels left as they are."""
        partners = {self._stepper.partner(end) for end in ends}
        free = [end for end in ends if self._key(end) not in partners and self._can_move(end)]
        begun = [end for end in free if end not in slots]
        if steps := [end for end in begun if end.command != "fork"]:
            return min(steps, key=lambda end: _ORDER.index(end.command))
        missing = {slot for slot, end in zip(self._slots, slots, strict=True) if end is None}
        for end in begun:
            if end.entered and any(missing & set(self._leaves(end, half)) for half in end.parts):
                return end
        for end in ends:
            is_waiting = end.entered and end.command in ("hcase", "hput") and end not in free
            if is_waiting and (end not in slots or missing):
                return None  # how it goes on decides what the others should do
        # A finished channel that the signature lists is kept for as long as a call may need it.
        return min(free, key=self._patience, default=None)

    @staticmethod
    def _patience(end: End) -> float:
        return _ORDER.index("put") + 0.5 if end.command == "close" else _ORDER.index(end.command)

    def _hcase(self, ends: list[End], index: int, taken: set[str], depth: int) -> Code:
        branches = [
            branch(
                handle, self.write([*ends[:index], after, *ends[index + 1 :]], taken, True, depth)
            )
            for handle, after in self._stepper.handles(ends[index])
        ]
        return Code(f"hcase {ends[index].name} of", branches)

    def _fork(self, ends: list[End], index: int, taken: set[str], depth: int) -> Code:
        end, branches = ends[index], []
        for heading, channels in self.deal(end, ends[:index] + ends[index + 1 :], taken):
            branches.append(branch(heading, self.write(channels, taken, True, depth)))
        return Code(f"fork {end.name} as", branches)

    def deal(self, end: End, others: list[End], taken: set[str]) -> list[tuple[str, list[End]]]:
        """The headings and channels of a fork's branches.

        A channel goes to a half that it could be joined to, else to the one that can recur.
        """
        halves = self._stepper.halves(end, taken)
        leaves = [self._leaves(end, half.type) for half in halves]
        recurs = 0 if set(leaves[0]) & set(self._slots) - set(leaves[1]) else 1
        dealt: list[list[End]] = [[], []]
        for other in others:
            wanted = self._stepper.partner(other) or (
                _opposite(other.side),
                self._number(other.type),
            )
            is_stuck = other.command in ("", "|=|")
            taker = next((n for n in (0, 1) if is_stuck and leaves[n][wanted] > 0), recurs)
            leaves[taker][wanted] -= 1
            dealt[taker].append(other)
        return [
            (
                f"{half.name} with {', '.join(e.name for e in given)}" if given else half.name,
                [half, *given],
            )
            for half, given in zip(halves, dealt, strict=True)
        ]

    def _leaves(self, end: End, type_: Type) -> Counter[tuple[Side, int]]:
        """The channel types inside a half, up to a bound."""
        found: Counter[tuple[Side, int]] = Counter()
        pending = [end._replace(type=type_)]
        for _ in range(MOST_COMMANDS):
            if not pending:
                break
            part = pending.pop()
            found[self._key(part)] += 1
            head = head_of(part.type)
            if head is not None and head.identity is None and is_channel_head(head):
                pending += [part._replace(type=inner) for inner in part.parts[head.values :]]
        return found


def _opposite(side: Side) -> Side:
    return "input" if side == "output" else "output"
