"""The real solver, with a note taken at each of its steps. The checker never runs this class."""

from collections.abc import Callable, Container

from mpl_core.equations.model import Equation, Instance, Quantified
from mpl_core.features.explain.outline import MOST_LISTED, Outline, Part, listed
from mpl_core.grammar.tree import Definition
from mpl_core.grammar.walking import definitions_of
from mpl_core.packages.solver import Solver, Why
from mpl_core.types.model import Applied, Type, Variable, resolved, variables_of

MOST_STEPS = 24
"""For one equation."""


class Tracer(Solver):
    def __init__(
        self,
        replayed: Solver,
        outline: Outline,
        failing: Container[Part],
        where: Callable[[Part], str],
    ) -> None:
        """Notes are taken on the outline's rows, and on the `failing` equations and packages."""
        super().__init__(replayed.postponed)
        self._outline = outline
        self._failing = failing
        self._where = where
        self._start_again()

    def _start_again(self) -> None:
        self.lines: list[str] = []
        self.steps: dict[Part, list[str]] = {}
        self.normal_forms: dict[Quantified, str] = {}
        self._open: list[Quantified] = []
        self._substituted: list[Variable] = []
        self._eliminated: set[Variable] = set()
        self._notes: list[str] | None = None
        self._nesting = 0

    def package(self, node: Quantified) -> None:
        if node not in self._outline.numbers:  # the root, which the solver may reduce twice
            self._start_again()
            super().package(node)
            return
        first = len(self._substituted)
        self._open.append(node)
        super().package(node)
        self._open.pop()
        if node in self._outline.rows or node in self._failing:
            self.normal_forms[node] = self._normal_form(node, self._substituted[first:])
        if node in self._outline.rows:
            self._report(node, self._substituted[first:])

    def combine(self, equation: Equation) -> None:
        self._begin(equation)
        super().combine(equation)
        self._end(equation)

    def copy_instance(self, instance: Instance) -> None:
        self._begin(instance)
        super().copy_instance(instance)
        self._end(instance)

    def unify(self, expected: Type, found: Type, why: Why, depth: int) -> None:
        if why is None and depth == 0:  # an instance, whose copy has variables that are new
            for variable in variables_of(found):
                if variable not in self._outline.owners:
                    self._outline.adopt(variable, self._open[-1])
        self._nesting = depth
        if self._has_room():
            left, right = resolved(expected), resolved(found)
            both = self._outline.equality(left, right)
            if left is right:
                self._note(f"drop        {both}")
            elif isinstance(left, Applied) and left.head == getattr(right, "head", None):
                self._note(f"{'match' if left.arguments else 'drop':11} {both}")
        super().unify(expected, found, why, depth)

    def substitute(self, variable: Variable, value: Type, why: Why) -> None:
        if self._has_room():
            self._note(f"substitute  {variable.name} := {self._outline.show(value)}")
        self._substituted.append(variable)
        super().substitute(variable, value, why)

    def clash(self, kind: str, expected: Type, found: Type, why: Why, depth: int) -> None:
        # The first clash is the point of the trace, so it is noted even when there is no room.
        is_first = not self.clashes or self.clashes[-1].equation is not self._equation
        if self._has_room() or (self._notes is not None and is_first):
            self._note(f"FAIL        {self._why_not(kind, expected, found)}")
        super().clash(kind, expected, found, why, depth)

    def _why_not(self, kind: str, expected: Type, found: Type) -> str:
        both = self._outline.equality(expected, found)
        if kind == "infinite":
            return f"{both} fails the occurs check: the type would contain itself"
        if kind == "escape":
            return f"{both} would let a ∀ variable escape from its package"
        if isinstance(expected, Variable) or isinstance(found, Variable):
            return f"{both} would substitute for a ∀ variable"
        return f"{both} equates two different type constructors"

    def _begin(self, part: Part) -> None:
        self._notes = [] if part in self._outline.rows or part in self._failing else None

    def _has_room(self) -> bool:
        if self._notes is not None and len(self._notes) == MOST_STEPS:
            self._notes.append("(further steps are left out)")
        return self._notes is not None and len(self._notes) < MOST_STEPS

    def _note(self, step: str) -> None:
        assert self._notes is not None
        self._notes.append("  " * min(self._nesting, 8) + step)

    def _end(self, part: Equation | Instance) -> None:
        if self._notes is not None:
            self.steps[part] = self._notes
        if row := self._outline.rows.get(part):
            late = "    (set aside until now)" * (part in self.postponed)
            self.lines.append(f"{self._outline.label(part):5} {row.text}{late}")
            self.lines += [f"        {step}" for step in self.steps[part]]

    def _normal_form(self, node: Quantified, substituted: list[Variable]) -> str:
        """What it says about the variables around it and, for a group, about its definitions."""
        outline, number = self._outline, self._outline.numbers[node]
        kept: list[tuple[str, Type]] = [
            (variable.name, variable)
            for variable in substituted
            if outline.owners[variable] < number
        ]
        if node.universals is not None:
            members = [d for d in definitions_of(node.node) if isinstance(d, Definition)]
            kept = [(d.name.text, d.type) for d in members if d.type is not None] + kept
        mentioned = {v: None for _, value in kept[:MOST_LISTED] for v in variables_of(value)}
        outer = [variable.name for variable in mentioned if outline.owners[variable] < number]
        own = [variable for variable in mentioned if outline.owners[variable] >= number]
        free = [name for name, _ in kept] + outer
        return (
            f"(free [{listed(free)}], ∀ [{listed([v.name for v in own if v.rigid])}], "
            f"∃ [{listed([v.name for v in own if not v.rigid])}], [{self._equalities(kept)}])"
        )

    def _equalities(self, values: list[tuple[str, Type]]) -> str:
        shown = [f"{name} = {self._outline.show(value)}" for name, value in values[:MOST_LISTED]]
        return listed(shown, len(values), "; ")

    def _report(self, node: Quantified, substituted: list[Variable]) -> None:
        outline, lines = self._outline, []
        solved = [
            variable
            for variable in substituted
            if outline.owners[variable] >= outline.numbers[node]
            and variable not in self._eliminated
        ]
        self._eliminated.update(solved)
        if solved:
            lines.append(f"eliminate   {self._equalities([(v.name, v) for v in solved])}")
        if node.universals:
            lines += self._universal_step(node.universals)
        aside = [
            part
            for part in node.parts
            if isinstance(part, Equation) and part in outline.rows and part not in self.steps
        ]
        for part in aside:
            why = "which comes from broken code" if part.muted else "a suspect, to be tried last"
            lines.append(f"set aside   {outline.label(part)}, {why}")
        lines.append(f"{'so far' if aside else 'normal form':11} {self.normal_forms[node]}")
        self.lines.append(f"{outline.label(node):5} {node.rule}, {self._where(node)}")
        self.lines += [*[f"        {line}" for line in lines], ""]

    def _universal_step(self, universals: list[Variable]) -> list[str]:
        broken = {side for clash in self.clashes for side in (clash.expected, clash.found)}
        verdicts: dict[str, list[str]] = {}
        for variable in universals:
            verdict = "no substitution, as a ∀ requires"
            if variable in broken:
                verdict = "FAIL, the body needs more of it than the signature promises"
            elif variable.link is not None:
                verdict = "stands for the enclosing signature's variable"
            verdicts.setdefault(verdict, []).append(variable.name)
        return [f"check ∀     {listed(names)}: {verdict}" for verdict, names in verdicts.items()]
