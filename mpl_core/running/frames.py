"""Where a process is, and what its variables hold, read from Python's frames."""

import sys
from collections.abc import Generator, Mapping
from types import FrameType, GeneratorType
from typing import NamedTuple

from mpl_core.running import stopping
from mpl_core.running.lowering.lowered import RoutineKind, Site
from mpl_core.running.showing import show_value
from mpl_core.running.translation.loading import Executable
from mpl_core.running.values import Value
from mpl_core.syntax.grammar.namespaces import is_operator

_ROOM_FOR_AN_ARGUMENT = 24
MOST_CALLS = 5

Steps = Generator[Value, None, tuple[Value, ...] | None]
"""A process's generator: see `translation/routines.py`."""


class Activation(NamedTuple):
    site: Site
    slots: Mapping[str, Value]

    def variables(self) -> dict[str, Value]:
        """Those in scope, outermost first."""
        found: dict[str, Value] = {}
        visible = self.site.visible
        while visible is not None:
            name, slot, visible = visible
            if slot.identifier in self.slots:
                found.setdefault(name, self.slots[slot.identifier])
        return dict(reversed(found.items()))

    def call(self, room: int = _ROOM_FOR_AN_ARGUMENT) -> str:
        """As in `client(1)`."""
        routine = self.site.routine
        values = [self.slots.get(slot.identifier, ...) for slot in routine.parameters]
        arguments = ", ".join([show_value(value, room) for value in values])
        name = f"({routine.name})" if is_operator(routine.name) else routine.name
        return f"{name}({arguments})" if values else name


class CallStack(NamedTuple):
    process: Activation | None
    latest: list[Activation]
    """The last few calls of functions, the innermost first."""
    depth: int
    """How many calls of functions there are."""

    @property
    def innermost(self) -> Activation | None:
        return self.latest[0] if self.latest else self.process


def activation_of(executable: Executable, frame: FrameType) -> Activation | None:
    site = executable.site_of(frame, frame.f_lineno)
    return Activation(site, dict(frame.f_locals)) if site else None


def suspended(executable: Executable, steps: Steps) -> Activation | None:
    """None once the generator has finished."""
    assert isinstance(steps, GeneratorType)
    return activation_of(executable, steps.gi_frame) if steps.gi_frame else None


def unwound(executable: Executable, error: Exception) -> CallStack:
    """A recursion is cut at the stated limit, as the spare frames past it differ between hosts."""
    traceback, frames = error.__traceback__, 0
    most_frames = stopping.CALL_DEPTH if isinstance(error, RecursionError) else sys.maxsize

    process, depth = None, 0
    calls: list[tuple[Site, FrameType]] = []
    while traceback is not None and frames < most_frames:
        frame = traceback.tb_frame
        site = executable.site_of(frame, traceback.tb_lineno)
        if frame.f_code.co_name == "interlude":  # what lies under it is another process's
            process, calls, depth, frames = None, [], 0, 0
        elif site and site.routine.kind is RoutineKind.PROCESS:
            process = Activation(site, dict(frame.f_locals))
        elif site and site.routine.kind is RoutineKind.FUNCTION:
            calls = [(site, frame), *calls[: MOST_CALLS - 1]]
            depth += 1
        if depth:
            frames += 1
        traceback = traceback.tb_next
    return CallStack(process, [Activation(site, dict(f.f_locals)) for site, f in calls], depth)
