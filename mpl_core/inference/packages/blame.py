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
from mpl_core.inference.packages.proofs import ProofReader, ProofStep, StepKey
from mpl_core.inference.packages.unifier import Clash, Meeting
from mpl_core.inference.types.model import Type, Variable
from mpl_core.record import record

# These bound the time that blame takes in a statement with very many mistakes.
_WORK = 200_000
_CLASHES_COMPARED = 50
_PATHS_OF_A_CLASH = 40

_LEAVES = (
    (Rule.CONSTANT,),
    (Rule.CONSTANT_PATTERN,),
    (Rule.VARIABLE, Rule.CALL, Rule.CONSTRUCTOR),
    (Rule.GET, Rule.PUT, Rule.CLOSE, Rule.HALT, Rule.SPLIT, Rule.FORK),
)
"""The rules that speak of little code, narrowest first."""
_OTHER_BREADTH = len(_LEAVES)
_BREADTH_OF_A_LEVEL = len(_LEAVES)
"""Added for each level inside its types at which an equation is used: more than any leaf has."""
_BREADTHS = {rule: breadth for breadth, rules in enumerate(_LEAVES) for rule in rules}
_BREADTHS[Rule.HANDLE] = _OTHER_BREADTH + _BREADTH_OF_A_LEVEL

_Steps = dict[StepKey, ProofStep]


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


class _Suspicion(NamedTuple):
    """The step with the greatest is blamed. Earlier fields count first."""

    paths_through_it: int
    narrowness: int
    lateness: int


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
            unsettled = [path for path in paths if path.isdisjoint(settled)]
            votes = Counter([equation for path in unsettled for equation in path])
            verdicts.append(_verdict(reader, conflict, votes))
            settled.add(verdicts[-1].step.equation)
    return verdicts


def breadth_of(equation: Equation) -> int:
    """Lower for the rules that speak of less code, and so are likelier to be the slip itself."""
    return _BREADTHS.get(equation.rule, _OTHER_BREADTH)


def _verdict(reader: ProofReader, conflict: _Conflict, votes: Counter[Equation]) -> Verdict:
    clash, steps = conflict.clash, list(conflict.steps.values())

    def suspicion(step: ProofStep) -> _Suspicion:
        equation = step.equation
        breadth = breadth_of(equation) + _BREADTH_OF_A_LEVEL * step.depth
        if clash.loop is not None and equation.rule is Rule.CHANNEL:
            breadth = 0  # for an infinite channel type, blame the call that passes the channel on
        return _Suspicion(votes[equation], narrowness=-breadth, lateness=equation.node.start)

    culprit = max(steps, key=suspicion)
    index = steps.index(culprit)
    corrections = _corrections(reader, clash, culprit.equation)
    return Verdict(clash, culprit, steps[:index], steps[index + 1 :], corrections)


def _corrections(reader: ProofReader, clash: Clash, culprit: Equation) -> dict[Variable, Type]:
    """A side that is a variable, and has its value from the culprit, gets the other side's."""
    if clash.loop is not None or not isinstance(clash.proof, tuple) or len(clash.proof) != 3:
        return {}
    way_to_left, _, way_to_right = clash.proof
    written_left, written_right = clash.written
    corrections = {}
    for written, way_to_value, other_side in (
        (written_left, way_to_left, clash.right),
        (written_right, way_to_right, clash.left),
    ):
        # A universal never gets a value: the message must still show it as written.
        if not isinstance(written, Variable) or written.rigid:
            continue
        if culprit in _suspects(reader.steps_of(way_to_value)):
            corrections[written] = other_side
    return corrections


def _by_end(agreements: Sequence[Meeting]) -> dict[Hashable, list[Meeting]]:
    found: dict[Hashable, list[Meeting]] = {}
    for meeting in agreements:
        left, right, _ = meeting
        for end in {part_key(left), part_key(right)}:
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


def _suspects(path: Collection[StepKey]) -> set[Equation]:
    equations = {equation for equation, _ in path}
    return equations | {equation.premise for equation in equations if equation.premise}
