"""Names the kind of mistake that a blamed equation shows, and gathers its types."""

from collections.abc import Callable

from mpl_core.checks import problems
from mpl_core.checks.problems import Fault, Witness
from mpl_core.inference.equations.model import Rule
from mpl_core.inference.equations.reasons import Aspect, OfChannel, PassedChannel
from mpl_core.inference.names.results import Names
from mpl_core.inference.names.symbols import Kind
from mpl_core.inference.packages.blame import Verdict, breadth_of
from mpl_core.inference.packages.proofs import Position, ProofStep
from mpl_core.inference.types.model import DUALS, Applied, Type, Variable, is_channel_head
from mpl_core.syntax.grammar.tree import Channel
from mpl_core.syntax.grammar.walking import heading_of

_MOST_WITNESSES = 12


def fault_of(verdict: Verdict, names: Names, solved: Callable[[Type], Type]) -> Fault:
    """The problem for a blamed equation, with the two clashing types put back into its sides."""
    clash, step = verdict.clash, verdict.step
    equation, left, right = step.equation, solved(clash.left), solved(clash.right)
    if clash.loop is not None:  # later equations may have solved the variable, which would hide it
        left = clash.left if isinstance(clash.left, Variable) else left
        right = clash.right if isinstance(clash.right, Variable) else right
    expected, found = (left, right) if step.is_forward else (right, left)
    others = [(other, left) for other in verdict.before]
    others += [(other, right) for other in verdict.after]
    others.sort(key=_narrowest_then_latest)
    witnesses = []
    for other, part in others[:_MOST_WITNESSES]:
        # A passed channel's own type may have been solved by the opposite end.
        is_passed = isinstance(other.equation.reason, PassedChannel)
        found_there = solved(other.equation.expected if is_passed else other.equation.found)
        if clash.loop is None:
            found_there = _with_part(found_there, other.position, part)
        witnesses.append(Witness(other.equation, found_there))
    return _kind_of(verdict, names)(
        heading_of(equation.node),
        equation,
        _with_part(solved(equation.expected), step.position, expected),
        _with_part(solved(equation.found), step.position, found),
        expected,
        found,
        step.depth,
        witnesses,
    )


def _narrowest_then_latest(witness: tuple[ProofStep, Type]) -> tuple[int, int]:
    step, _ = witness
    return breadth_of(step.equation), -step.equation.node.start


def _with_part(whole: Type, position: Position, part: Type) -> Type:
    if position is None:
        return part
    index, rest = position
    if not isinstance(whole, Applied) or index >= len(whole.arguments):
        return whole
    arguments = list(whole.arguments)
    arguments[index] = _with_part(arguments[index], rest, part)
    return Applied(whole.head, arguments, whole.origin)


def _kind_of(verdict: Verdict, names: Names) -> type[Fault]:
    clash, equation = verdict.clash, verdict.step.equation
    heads = [side.head for side in (clash.left, clash.right) if isinstance(side, Applied)]
    if clash.loop is not None:
        return problems.NeedsProtocol if is_channel_head(heads[0]) else problems.InfiniteType
    if len(heads) < 2:
        return problems.SignatureTooGeneral
    reason, rule = equation.reason, equation.rule
    if isinstance(reason, OfChannel) and reason.aspect is Aspect.STEP and verdict.step.depth == 0:
        if rule in (Rule.CLOSE, Rule.HALT):
            return problems.ClosedTooEarly
        if DUALS.get(heads[0]) is not heads[1]:
            return problems.WrongStep
        return problems.SplitOrFork if rule in (Rule.SPLIT, Rule.FORK) else problems.WrongDirection
    if rule is Rule.HANDLE:
        return problems.WrongHandle
    symbol = names.symbols.get(equation.node) if isinstance(equation.node, Channel) else None
    is_new_channel = symbol is not None and symbol.kind is Kind.PLUG_CHANNEL
    return problems.PlugMismatch if is_new_channel else problems.TypeMismatch
