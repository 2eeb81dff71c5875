"""Names the kind of mistake that a failed equation shows."""

from mpl_core.grammar import tree
from mpl_core.grammar.walking import heading_of
from mpl_core.packages.blame import Fault
from mpl_core.problem import Problem
from mpl_core.types.model import DUALS, Applied, Type, Variable, is_channel_head


def problem_of(fault: Fault) -> Problem:
    return Problem(_code(fault), heading_of(fault.clash.equation.node), fault=fault)


def _is_rigid(type_: Type) -> bool:
    return isinstance(type_, Variable) and type_.rigid


def _code(fault: Fault) -> str:
    clash = fault.clash
    equation, sides = clash.equation, (clash.expected, clash.found)
    heads = [side.head for side in sides if isinstance(side, Applied)]
    if clash.kind == "infinite":
        return "needs-protocol" if is_channel_head(heads[0]) else "infinite-type"
    if clash.kind == "escape" or any(map(_is_rigid, sides)):
        return "signature-too-general"
    if equation.reason.kind == "step" and clash.depth == 0:
        if equation.rule in ("close", "halt"):
            return "closed-too-early"
        if DUALS.get(heads[0]) is heads[1]:
            return "split-or-fork" if equation.rule in ("split", "fork") else "channel-direction"
        return "channel-step"
    if equation.rule == "handle":
        return "wrong-handle"
    node = equation.node
    if isinstance(node, tree.Channel) and node.symbol and node.symbol.kind == "plug channel":
        return "plug-mismatch"
    return "type-mismatch"
