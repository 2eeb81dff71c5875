"""The solver: reduces a tree of equations to packages, from the leaves up.

A package is its free variables, its ∀ and ∃ variables, and its substitutions. The notes keep these
as lists and substitute eagerly. Here a substitution is a link from a variable to its value, in one
union-find graph that all packages share. So combining packages copies nothing, eliminating an
existential is just leaving its node, and its value stays behind for hover.
"""

from collections.abc import Container
from typing import Any

from mpl_core import limits
from mpl_core.equations.model import Equation, Instance, Quantified
from mpl_core.record import record
from mpl_core.types.model import DUALS, Applied, Origin, Type, Variable
from mpl_core.types.schemes import instantiate

Why = Any
"""An equation, or a pair of `Why`s: the substitutions that a conclusion rests on."""


@record
class Clash:
    """Two parts of an equation that cannot be made equal. The rest of the equation is kept."""

    kind: str
    """mismatch, infinite (a type inside itself) or escape (of a universal)."""
    equation: Equation
    expected: Type
    found: Type
    depth: int
    """How far inside the equation's two sides the parts are."""
    why: Why


class Solver:
    """One attempt at one tree. Solving a tree again wipes the earlier attempt's substitutions."""

    def __init__(self, postponed: Container[Equation | None] = ()) -> None:
        """A `postponed` equation waits for the end of its group, so a clash shows in it."""
        self.clashes: list[Clash] = []
        self.agreed: set[Origin | None] = set()
        """The parts of definitions' types that met their equal."""
        self.postponed = postponed
        self._waiting: list[Equation] = []
        self._muted: list[Equation] = []
        self._bound: list[Variable] = []
        self._equal: set[tuple[Type, Type]] = set()
        self._captured: set[Variable] = set()
        self._depth = self._copied = 0
        self._mark = object()

    def solve(self, root: Quantified) -> None:
        """Reduce the root's package, but for the muted equations."""
        while True:
            captured = len(self._captured)
            self.package(root)
            if len(self._captured) == captured:
                return
            # A local signature's variable was copied before it was known to be an outer one.
            self.forget_reasons()
            self.clashes, self._muted, self._equal, self._mark = [], [], set(), object()

    def solve_muted(self) -> None:
        """Add what can be had from broken code, without a word about what cannot."""
        clashes, agreed = self.clashes, self.agreed
        self.clashes, self.agreed = [], set()
        for equation in self._muted:
            self.combine(equation)
        self.clashes, self.agreed = clashes, agreed

    @property
    def has_muted(self) -> bool:
        return bool(self._muted)

    def forget_reasons(self) -> None:
        """Reasons refer back to their variables; dropping them leaves the collector no cycles."""
        for variable in self._bound:
            variable.why = None
        self._bound = []

    def package(self, node: Quantified) -> None:
        """Reduce the packages of the node's parts, and combine them into its normal form."""
        if node.universals is not None:
            self._depth += 1
            waiting, self._waiting = self._waiting, []
            for universal in node.universals:
                universal.link = universal.outer if universal in self._captured else None
                universal.level = self._depth
        depth = self._depth
        for variable in node.existentials:
            variable.link = None
            variable.level, variable.rank = depth, 0
        for part in node.parts:
            if isinstance(part, Equation):
                if part.muted or part.premise in self.postponed:
                    self._muted.append(part)
                elif part in self.postponed:
                    self._waiting.append(part)
                else:
                    self.combine(part)
            elif isinstance(part, Quantified):
                self.package(part)
            else:
                self.copy_instance(part)
        if node.universals is not None:
            for equation in self._waiting:
                self.combine(equation)
            self._waiting = waiting
            self._depth -= 1

    def combine(self, equation: Equation) -> None:
        """Add a lone equation's package to those made so far."""
        self._equation = equation
        self.unify(equation.expected, equation.found, equation, 0)

    def copy_instance(self, instance: Instance) -> None:
        def renamed(variable: Variable) -> Type:
            if variable.level < instance.depth:
                return variable
            copy = Variable()
            copy.level = self._depth
            return copy

        copies: dict[Type, Type] = {}
        copy = instantiate(instance.general, copies, renamed)
        self._copied += len(copies)
        if self._copied > limits.COPIED_TYPE_PARTS:
            raise limits.LimitExceeded("type")
        self.unify(instance.use, copy, None, 0)

    def unify(self, expected: Type, found: Type, why: Why, depth: int) -> None:
        left: Any = expected
        right: Any = found
        while left.link is not None:
            why, left = (why, left.why), left.link
        while right.link is not None:
            why, right = (why, right.why), right.link
        if left is right:
            return
        if isinstance(left, Variable):
            self._unify_variable(left, right, why, depth)
        elif isinstance(right, Variable):
            if right.rigid:
                self.clash("mismatch", left, right, why, depth)
            else:
                self._bind_checked(right, left, why, depth, False)
        else:
            if left.head is right.head or left.head == right.head:
                if left.origin is not right.origin:
                    self.agreed.add(left.origin)
                    self.agreed.add(right.origin)
            else:
                self.clash("mismatch", left, right, why, depth)
                if DUALS.get(left.head) is not right.head:
                    return  # but after `Put` for `Get`, what follows should still line up
            if left.arguments and (left, right) not in self._equal:
                self._equal.add((left, right))
                clashes = len(self.clashes)
                for inner_left, inner_right in zip(left.arguments, right.arguments, strict=True):
                    self.unify(inner_left, inner_right, why, depth + 1)
                if len(self.clashes) > clashes and len(self.clashes) < _CLASHES_TO_REPEAT:
                    self._equal.discard((left, right))

    def _unify_variable(self, left: Variable, right: Type, why: Why, depth: int) -> None:
        if isinstance(right, Variable) and not right.rigid:
            if left.rigid or left.rank > right.rank:
                self._bind_checked(right, left, why, depth, False)
                return
            right.rank += left.rank == right.rank
        if not left.rigid:
            self._bind_checked(left, right, why, depth, True)
        elif not (isinstance(right, Variable) and self._capture(left, right)):
            self.clash("mismatch", left, right, why, depth)

    def _capture(self, one: Variable, other: Variable) -> bool:
        """Let a local signature's variable stand for the outer one that is spelled the same."""
        inner, outer = (one, other) if one.level > other.level else (other, one)
        between: list[Variable] = []
        while inner is not outer and inner.outer is not None:
            between.append(inner)
            inner = inner.outer
        if inner is outer:
            for variable in between:
                variable.link = variable.outer
            self._captured.update(between)
        return inner is outer

    def _bind_checked(
        self, variable: Variable, value: Type, why: Why, depth: int, is_expected: bool
    ) -> None:
        if not value.closed:
            kind = ""
            if variable.exposed is self._mark or isinstance(value, Applied):
                self._expose(value)
                if variable.exposed is self._mark and _occurs(variable, value, set()):
                    kind = "infinite"
            is_outer = variable.level < self._depth and not kind
            if is_outer and (escaping := self._lower(value, variable.level, set())):
                kind, value = "escape", escaping
            if kind:
                expected, found = (variable, value) if is_expected else (value, variable)
                self.clash(kind, expected, found, why, depth)
                return
        self.substitute(variable, value, why)

    def substitute(self, variable: Variable, value: Type, why: Why) -> None:
        variable.link, variable.why = value, why
        self._bound.append(variable)

    def clash(self, kind: str, expected: Type, found: Type, why: Why, depth: int) -> None:
        self.clashes.append(Clash(kind, self._equation, expected, found, depth, why))

    def _expose(self, type_: Type) -> None:
        """Mark all that a substitution mentions. An unmarked variable needs no occurs check."""
        if type_.exposed is not self._mark and not type_.closed:
            type_.exposed = self._mark
            if type_.link is not None:
                self._expose(type_.link)
            elif isinstance(type_, Applied):
                for argument in type_.arguments:
                    self._expose(argument)

    def _lower(self, type_: Type, level: int, seen: set[Type]) -> Variable | None:
        """What an outer variable mentions cannot be generalised. Gives a universal that escapes."""
        while type_.link is not None:
            type_ = type_.link
        if isinstance(type_, Variable) and type_.level > level:
            if not type_.rigid:
                type_.level = level
            elif type_.outer is not None and self._capture(type_, type_.outer):
                return self._lower(type_, level, seen)
            else:
                return type_
        elif isinstance(type_, Applied) and not type_.closed and type_ not in seen:
            seen.add(type_)
            for argument in type_.arguments:
                if escaping := self._lower(argument, level, seen):
                    return escaping
        return None


_CLASHES_TO_REPEAT = 500
"""Up to this many, types that clashed are compared again at their next meeting, and clash again."""


def _occurs(variable: Variable, type_: Type, seen: set[Type]) -> bool:
    while type_.link is not None:
        type_ = type_.link
    if not isinstance(type_, Applied) or type_.closed or type_ in seen:
        return type_ is variable
    seen.add(type_)
    for argument in type_.arguments:  # noqa: SIM110 - `any` would take C stack at each level
        if _occurs(variable, argument, seen):
            return True
    return False


def equations_behind(why: Why) -> list[Equation]:
    """The equations that a conclusion rests on, the nearest first."""
    found: list[Equation] = []
    seen: set[int] = set()
    pending = [why]
    while pending:
        item = pending.pop()
        if item is not None and id(item) not in seen:
            seen.add(id(item))
            if isinstance(item, Equation):
                found.append(item)
            else:
                pending += reversed(item)
    return found


def last_equation(why: Why) -> Equation | None:
    """The equation that was being solved when a substitution was made."""
    while isinstance(why, tuple):
        why = why[0]
    return why if isinstance(why, Equation) else None
