"""Finds the odd one out among the equations behind a clash, without solving again.

A clash is a path of equations between two types that differ, and any step of it could be the
slip. The types that agreed with either end give more such paths. The equation that lies on most of
them is the odd one out; among equals, the narrowest and likeliest is blamed.
"""

from collections import Counter
from collections.abc import Collection, Hashable, Sequence
from typing import NamedTuple

from mpl_core.inference.equations.model import Equation, Rule
from mpl_core.inference.packages.generalisation import part_key
from mpl_core.inference.packages.proofs import ProofReader, ProofStep
from mpl_core.inference.packages.unifier import Clash, Meeting
from mpl_core.inference.types.model import Type, Variable
from mpl_core.record import record

_WORK = 200_000
_CLASHES_COMPARED = 50
_PATHS_OF_A_CLASH = 40

_LEAVES = (
    (Rule.CONSTANT,),
    (Rule.CONSTANT_PATTERN,),
    (Rule.VARIABLE, Rule.CALL, Rule.CONSTRUCTOR),
    (Rule.GET, Rule.PUT, Rule.CLOSE, Rule.HALT, Rule.SPLIT, Rule.FORK),
)
_BREADTHS = {rule: breadth for breadth, rules in enumerate(_LEAVES) for rule in rules}
_BREADTHS[Rule.HANDLE] = 2 * len(_LEAVES)

_Steps = dict[tuple[Equation, int], ProofStep]


@record
class Verdict:
    """A clash, and the step of its path that is to blame."""

    clash: Clash
    step: ProofStep
    before: list[ProofStep]
    """The other steps, on the side of `clash.left`."""
    after: list[ProofStep]
    corrections: dict[Variable, Type]
    """A variable that got its value from the blamed equation, with the value that the rest give."""


class _Conflict(NamedTuple):
    clash: Clash
    steps: _Steps
    paths: list[set[Equation]]
    """The clash's own path first. Blaming any one equation of a path settles that path."""


def verdicts_on(
    clashes: Sequence[Clash], agreements: Sequence[Meeting], blamed: Collection[Equation] = ()
) -> list[Verdict]:
    """One for each slip. A clash that rests on an equation already `blamed` gets none."""
    if not clashes:
        return []
    reader, supporters = ProofReader(_WORK), _by_end(agreements)
    conflicts = [_conflict(reader, clash, supporters) for clash in clashes]
    settled, verdicts = set(blamed), []
    for index, conflict in enumerate(conflicts):
        if conflict.steps and conflict.paths[0].isdisjoint(settled):
            compared = conflicts[index : index + _CLASHES_COMPARED]
            paths = [path for other in compared for path in other.paths]
            votes = Counter([e for path in paths if path.isdisjoint(settled) for e in path])
            verdicts.append(_verdict(reader, conflict, votes))
            settled.add(verdicts[-1].step.equation)
    return verdicts


def breadth_of(equation: Equation) -> int:
    """Lower for the rules that speak of less code, and so are likelier to be the slip itself."""
    return _BREADTHS.get(equation.rule, len(_LEAVES))


def _verdict(reader: ProofReader, conflict: _Conflict, votes: Counter[Equation]) -> Verdict:
    clash, steps = conflict.clash, list(conflict.steps.values())

    def cost(step: ProofStep) -> tuple[int, int, int]:
        equation = step.equation
        breadth = breadth_of(equation) + len(_LEAVES) * step.depth
        if clash.loop is not None and equation.rule is Rule.CHANNEL:
            breadth = 0  # for an infinite channel type, blame the call that passes the channel on
        return -votes[equation], breadth, -equation.node.start

    index = steps.index(min(steps, key=cost))
    corrections = {}
    if clash.loop is None and isinstance(clash.proof, tuple) and len(clash.proof) == 3:
        sides = zip(clash.written, clash.proof[::2], (clash.right, clash.left), strict=True)
        for variable, path, other in sides:
            # A universal never gets a value: the message must still show it as written.
            if not isinstance(variable, Variable) or variable.rigid:
                continue
            if steps[index].equation in _suspects(reader.steps_of(path)):
                corrections[variable] = other
    return Verdict(clash, steps[index], steps[:index], steps[index + 1 :], corrections)


def _by_end(agreements: Sequence[Meeting]) -> dict[Hashable, list[Meeting]]:
    found: dict[Hashable, list[Meeting]] = {}
    for meeting in agreements:
        for end in {part_key(meeting[0]), part_key(meeting[1])}:
            found.setdefault(end, []).append(meeting)
    return found


def _conflict(
    reader: ProofReader, clash: Clash, supporters: dict[Hashable, list[Meeting]]
) -> _Conflict:
    steps = reader.steps_of(clash.proof)
    for proof in clash.loop or ():
        steps |= reader.steps_of(proof)
    paths = [(clash.left, clash.right, set(steps))]
    seen = {frozenset(steps)}
    for left, right, path in paths:
        for end, far_end in ((left, right), (right, left)):
            for one, other, proof in supporters.get(part_key(end), ()):
                if reader.work_left <= 0 or len(paths) >= _PATHS_OF_A_CLASH:
                    break
                agreeing = reader.steps_of(proof).keys()
                # From the supporter to the far end, the stretch that both paths share drops out.
                joined = path ^ agreeing
                if not path.isdisjoint(agreeing) and frozenset(joined) not in seen:
                    seen.add(frozenset(joined))
                    supporter = other if part_key(one) == part_key(end) else one
                    paths.append((supporter, far_end, joined))
    return _Conflict(clash, steps, [_suspects(path) for _, _, path in paths])


def _suspects(path: Collection[tuple[Equation, int]]) -> set[Equation]:
    equations = {equation for equation, _ in path}
    return equations | {equation.premise for equation in equations if equation.premise}
