"""The way in: compiles a lowered program, and finds the way back from its frames.

Every name in the Python code is generated, and all of the user's text is in constants.
"""

import ast
from collections.abc import Callable, Mapping
from types import FrameType

from mpl_core.running.lowering.lowered import LoweredProgram, Site
from mpl_core.running.translation.routines import RoutineTranslation
from mpl_core.running.values import Value

_FILE = "<mpl>"


class Executable:
    def __init__(self, program: LoweredProgram) -> None:
        self.program = program
        self._constants: dict[str, Value] = {}
        self._routines = {routine.identifier: routine for routine in program.routines}
        members = {r.member for r in program.routines if r.member is not None and r.bounces}
        definitions = [
            RoutineTranslation(routine, self._constants, members).definition()
            for routine in program.routines
        ]
        module = ast.fix_missing_locations(ast.Module(definitions, []))
        self._code = compile(module, _FILE, "exec")

    def entry(self, primitives: Mapping[str, Value]) -> Callable[..., Value]:
        """The code can name nothing but the primitives."""
        names: dict[str, Value] = {"__builtins__": {}, **primitives, **self._constants}
        exec(self._code, names)
        function: Callable[..., Value] = names[self.program.entry.identifier]
        return function

    def site_of(self, frame: FrameType, line: int | None) -> Site | None:
        """None for a frame of the machine's own."""
        if frame.f_code.co_filename != _FILE:
            return None
        site = self.program.sites[line or frame.f_code.co_firstlineno]
        # What a record's pattern delays is evaluated where it is used, maybe in another routine.
        routine = self._routines[frame.f_code.co_name]
        return site if site.routine is routine else site._replace(routine=routine)
