"""Why two types are equal: the path of equations that leads from one to the other."""

from typing import NamedTuple, TypeAlias

from mpl_core.inference.equations.model import Equation

Proof: TypeAlias = "Equation | tuple[Proof, Proof, Proof] | tuple[Proof, int] | None"
"""One of:

- an equation, from its `expected` to its `found`;
- `(back, middle, on)`: the first proof walked backwards, then the other two;
- `(proof, index)`: the same path, between that argument of each of its ends;
- None, the empty path.

They are plain tuples since every substitution makes one, and only a failure reads them.
"""

Position: TypeAlias = "tuple[int, Position] | None"
"""A part of a type: which argument to take, then which of that one's, and so on."""


StepKey = tuple[Equation, int]
"""An equation, and the `id` of the position at which it is used. A reader shares equal ones."""


class ProofStep(NamedTuple):
    """One equation of a path, used between the same part of its two sides."""

    equation: Equation
    position: Position
    depth: int
    is_forward: bool


class ProofReader:
    """Spells proofs out, within one bound for all of them."""

    def __init__(self, work: int) -> None:
        self.work_left = work
        self._positions: dict[tuple[int, int], Position] = {}

    def steps_of(self, proof: Proof) -> dict[StepKey, ProofStep]:
        """The steps in order, without detours. Equal keys mean the same step, in any proof."""
        steps: dict[StepKey, ProofStep] = {}
        pending: list[tuple[Proof, Position, int, bool]] = [(proof, None, 0, True)]
        while pending and (self.work_left > 0 or not steps):
            self.work_left -= 1
            proof, position, depth, is_forward = pending.pop()
            if isinstance(proof, Equation):
                key = proof, id(position)
                if key in steps:
                    del steps[key]  # there and back again is a detour
                else:
                    steps[key] = ProofStep(proof, position, depth, is_forward)
            elif proof is not None and len(proof) == 2:
                of_whole, index = proof
                inner = self._positions.setdefault((index, id(position)), (index, position))
                pending.append((of_whole, inner, depth + 1, is_forward))
            elif proof is not None:
                for part, direction in reversed(_as_walked(proof, is_forward)):
                    if part is not None:
                        pending.append((part, position, depth, direction))
        return steps


def _as_walked(proof: tuple[Proof, Proof, Proof], is_forward: bool) -> list[tuple[Proof, bool]]:
    """The three parts in the order in which they are met, each with whether it is read forwards."""
    back, middle, on = proof
    if is_forward:
        return [(back, False), (middle, True), (on, True)]
    return [(on, False), (middle, False), (back, True)]


def last_equation(proof: Proof) -> Equation | None:
    """The one at the end of the path: it brought in the type that the path leads to."""
    pending = [(proof, True)]
    while pending:
        proof, is_forward = pending.pop()
        if isinstance(proof, Equation):
            return proof
        if proof is not None and len(proof) == 2:
            of_whole, _ = proof
            pending.append((of_whole, is_forward))
        elif proof is not None:
            pending += _as_walked(proof, is_forward)
    return None
