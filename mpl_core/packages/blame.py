"""Chooses which equation of a failing package is the slip.

A clash shows up in whichever equation is solved last, and that says little. So each equation
that the clash rests on is tried as the last one. The best is the one that leaves the fewest
clashes, which makes the odd one out lose, and among those the narrowest and likeliest.
"""

from mpl_core.equations.model import Equation, Quantified
from mpl_core.packages.solver import Clash, Solver, equations_behind
from mpl_core.record import record

_WORK = 3_000
"""How many equations the trials of one statement may solve, beyond `_TRIALS` trials."""
_TRIALS = 4
_SUSPECTS = 12

_UNLIKELINESS = {
    "constant": 0,
    "constant pattern": 1,
    "variable": 2,
    "call": 2,
    "constructor": 2,
    "destructor": 2,
    "get": 3,
    "put": 3,
    "close": 3,
    "halt": 3,
    "split": 3,
    "fork": 3,
    "handle": 8,
}
_USUAL = 4


@record
class Fault:
    """One error: the clashes of one equation, and the other equations that they rest on."""

    clash: Clash
    witnesses: list[Equation]


def solve_with_blame(root: Quantified, size: int) -> tuple[Solver, list[Fault]]:
    """Solve a tree of `size` equations. Each clash is moved to the equation that is to blame."""
    search = _Search(root, size)
    solver = search.attempt(set())
    if not solver.clashes:
        return solver, []
    blamed: set[Equation] = set()
    while unsettled := [clash for clash in solver.clashes if clash.equation not in blamed]:
        if search.has_time:
            blamed.add(search.best_suspect(unsettled[0], blamed))
            solver = search.attempt(blamed)
        else:
            break
    faults: dict[Equation, Fault] = {}
    for clash in solver.clashes:
        if clash.equation not in faults:
            few = len(faults) < _FAULTS_WITH_WITNESSES
            faults[clash.equation] = Fault(
                clash, _suspects(clash, set())[:_SUSPECTS] if few else []
            )
    return solver, list(faults.values())


_FAULTS_WITH_WITNESSES = 50


def _suspects(clash: Clash, blamed: set[Equation]) -> list[Equation]:
    """The equations that the clash rests on, the likeliest slip first."""
    suspects = [equation for equation in equations_behind(clash.why) if equation not in blamed]
    return sorted(suspects, key=lambda e: (_UNLIKELINESS.get(e.rule, _USUAL), -e.node.start))


class _Search:
    def __init__(self, root: Quantified, size: int) -> None:
        self._root = root
        self._trials_left = _TRIALS + _WORK // max(size, 1)
        self._solver: Solver | None = None

    @property
    def has_time(self) -> bool:
        return self._trials_left > 0

    def attempt(self, postponed: set[Equation]) -> Solver:
        if self._solver is not None:
            self._solver.forget_reasons()
        self._trials_left -= 1
        self._solver = Solver(postponed)
        self._solver.solve(self._root)
        return self._solver

    def best_suspect(self, clash: Clash, blamed: set[Equation]) -> Equation:
        suspects = _suspects(clash, blamed)[: min(_SUSPECTS, max(self._trials_left, 1))]
        if clash.equation not in suspects:
            suspects.append(clash.equation)
        return min(suspects, key=lambda suspect: self._cost(suspect, blamed))

    def _cost(self, suspect: Equation, blamed: set[Equation]) -> tuple[int, ...]:
        clashes = self.attempt(blamed | {suspect}).clashes
        own = [clash for clash in clashes if clash.equation is suspect]
        depth = min((clash.depth for clash in own), default=0)
        unlikeliness = _UNLIKELINESS.get(suspect.rule, _USUAL) + _USUAL * min(depth, 2)
        if suspect.rule == "channel" and any(clash.kind == "infinite" for clash in own):
            unlikeliness = 0  # every step of a loop is innocent but the call that closes it
        return not own, len(clashes), unlikeliness
