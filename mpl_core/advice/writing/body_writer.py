"""Writes the commands that take a set of channels to their ends.

Where the types leave a choice of handle, it writes one round of work and then ends the channel.
"""

from collections.abc import Sequence
from typing import NamedTuple

from mpl_core.advice.writing.code import (
    HOLE,
    Fragment,
    branch,
    call_text,
    command_text,
)
from mpl_core.advice.writing.stepping import ChannelEnd, Move, Stepper
from mpl_core.inference.types.model import TOP_BOT, Type, head_of, parts_of
from mpl_core.inference.types.steps import Command, Side

MOST_COMMANDS = 200
_DEEPEST = 12
_ORDER = (
    *(Command.CLOSE, Command.HCASE, Command.HPUT, Command.GET),
    *(Command.SPLIT, Command.PUT, Command.FORK),
)
"""If several channels can take a step, the one whose command comes first here takes it."""


class Recursion(NamedTuple):
    """The process being written, which can be called once its channels are as they began."""

    name: str
    values: int
    channels: Sequence[tuple[Side, Type]]


class BodyWriter:
    def __init__(self, stepper: Stepper, recursion: Recursion | None) -> None:
        self._stepper = stepper
        self._recursion = recursion
        self._recurring = recursion.channels if recursion else ()
        self._slots = [(side, stepper.numbers.of(type_)) for side, type_ in self._recurring]
        self._room = MOST_COMMANDS

    def write(
        self, ends: Sequence[ChannelEnd], taken: set[str], has_moved: bool, depth: int = 0
    ) -> list[Fragment]:
        """`has_moved` tells that a step has been taken, so that a call would not just spin."""
        ends, taken = list(ends), set(taken)
        commands: list[Fragment] = []
        while True:
            self._room -= 1 + len(ends) // 8  # each step looks at every channel
            slots = self._fill_slots(ends)
            if has_moved and (call := self._call(ends, slots)):
                return [*commands, call]
            end = self._choose(ends, slots) if self._room > 0 and depth < _DEEPEST else None
            if end is None:
                return [*commands, self._stepper.link(ends) or HOLE]
            index, has_moved = ends.index(end), True
            if end.command is Command.HCASE:
                return [*commands, self._hcase(ends, index, taken, depth + 1)]
            if end.command is Command.FORK:
                return [*commands, self._fork(ends, index, taken, depth + 1)]
            move = self._choice(end) or next(self._stepper.moves(end, ends, taken))
            ends[index : index + 1] = move.leaves
            taken.update(move.code.binds)
            commands.append(move.code)
            if move.is_final:
                return commands

    def _fill_slots(self, ends: list[ChannelEnd]) -> list[ChannelEnd | None]:
        """For each channel of the signature, an open one that could be passed for it."""
        free: dict[tuple[Side, int], list[ChannelEnd]] = {}
        for end in reversed(ends):
            free.setdefault(self._stepper.key(end), []).append(end)
        return [free[slot].pop() if free.get(slot) else None for slot in self._slots]

    def _call(self, ends: list[ChannelEnd], slots: list[ChannelEnd | None]) -> Fragment | None:
        if self._recursion is None or not slots or None in slots or len(slots) < len(ends):
            return None
        if any(end.entered and self._choice(end) for end in ends):
            return None  # a process that chooses to go round for ever is seldom wanted
        inputs = [end.name for end in slots if end and end.side is Side.INPUT]
        outputs = [end.name for end in slots if end and end.side is Side.OUTPUT]
        holes = [HOLE.head] * self._recursion.values
        return Fragment(call_text(self._recursion.name, holes, inputs, outputs))

    def _can_move(self, end: ChannelEnd) -> bool:
        if end.command not in (Command.HCASE, Command.HPUT):
            return end.command in _ORDER
        handles = self._stepper.handles(end)
        is_decided = len(handles) == 1 or (end.command is Command.HCASE and bool(handles))
        return is_decided and not self._stepper.repeats(end)

    def _choice(self, end: ChannelEnd) -> Move | None:
        """The handle to send: the first that does work or, after a round, one that leads out."""
        if end.command is not Command.HPUT or len(self._stepper.handles(end)) < 2:
            return None
        moves = list(self._stepper.moves(end, [end], ()))
        closing = [move for move in moves if head_of(move.leaves[0].type) is TOP_BOT]
        if not self._stepper.repeats(end):
            return next((move for move in moves if move not in closing), moves[0])
        passed = {head_of(type_) for type_ in end.entered}
        leaving = (m for m in moves if passed.isdisjoint(map(head_of, parts_of(m.leaves[0].type))))
        return closing[0] if closing else next(leaving, None)

    def _choose(self, ends: list[ChannelEnd], slots: list[ChannelEnd | None]) -> ChannelEnd | None:
        """The channel to move next. One that is amid a round of its protocol finishes it first."""
        partners = {self._stepper.partner(end) for end in ends}
        free = [
            end for end in ends if self._stepper.key(end) not in partners and self._can_move(end)
        ]
        begun = [end for end in free if end not in slots]
        if steps := [end for end in begun if end.command is not Command.FORK]:
            return min(steps, key=lambda end: _ORDER.index(end.command))
        missing = {slot for slot, end in zip(self._slots, slots, strict=True) if end is None}
        for end in begun:
            insides = (self._stepper.inside(end, half) for half in end.parts)
            if end.entered and any(missing.intersection(inside) for inside in insides):
                return end
        for end in ends:
            is_at_handle = end.command in (Command.HCASE, Command.HPUT)
            is_waiting = end.entered and is_at_handle and end not in free
            if is_waiting and (end not in slots or missing):
                # How it goes on decides what the others should do.
                return end if self._choice(end) else None
        # A finished channel that the signature lists is kept for as long as a call may need it.
        choosing = (e for e in ends if self._stepper.key(e) not in partners and self._choice(e))
        return min(free, key=self._patience, default=None) or next(choosing, None)

    @staticmethod
    def _patience(end: ChannelEnd) -> float:
        is_finished = end.command is Command.CLOSE
        return _ORDER.index(Command.PUT) + 0.5 if is_finished else _ORDER.index(end.command)

    def _hcase(self, ends: list[ChannelEnd], index: int, taken: set[str], depth: int) -> Fragment:
        branches = [
            branch(
                handle, self.write([*ends[:index], after, *ends[index + 1 :]], taken, True, depth)
            )
            for handle, after in self._stepper.handles(ends[index])
        ]
        return Fragment(command_text(Command.HCASE, ends[index].name), branches)

    def _fork(self, ends: list[ChannelEnd], index: int, taken: set[str], depth: int) -> Fragment:
        end, branches = ends[index], []
        for heading, channels in self._stepper.deal(end, ends, taken, self._recurring):
            branches.append(branch(heading, self.write(channels, taken, True, depth)))
        return Fragment(command_text(Command.FORK, end.name), branches)
