"""What the typing rules share while they build one statement's tree of equations."""

from collections.abc import Callable
from typing import Any

from mpl_core import limits
from mpl_core.equations.model import Equation, Quantified, Reason
from mpl_core.grammar.tree import Node
from mpl_core.names.scope import Scope
from mpl_core.names.symbols import Symbol
from mpl_core.problem import Regions
from mpl_core.types.model import UNKNOWN, Applied, Head, Type, Variable
from mpl_core.types.schemes import instantiate

Rule = Callable[["Builder", Any, Type, Reason], None]
"""Adds the equations that make a node have the expected type, which is expected for a reason."""

UNCONSTRAINED = Reason("nothing")


class Builder:
    def __init__(
        self, statement: Node, scope: Scope, muted: Regions, rules: dict[type, Rule]
    ) -> None:
        self.root = self.current = Quantified("statement", statement, [], [])
        self.scope = scope
        self.muted = muted
        self.size = 0
        """How many equations there are."""
        self.depth = 0
        """How many groups of definitions are open."""
        self.monomorphic: set[Symbol] = set()
        """The unannotated definitions of the open groups."""
        self.depths: dict[Symbol, int] = {}
        """The depth of each local definition's group."""
        self.rigid: dict[str, Variable] = {}
        """The variables of the enclosing signatures."""
        self.wrong_sided: set[Symbol] = set()
        """The channels already reported for using a handle from the wrong side."""
        self._rules = rules
        self._open: list[Quantified] = []
        self._copied = 0

    def term(self, node: Node, expected: Type, reason: Reason) -> None:
        cls: type = type(node)
        self._rules[cls](self, node, expected, reason)

    def open(self, rule: str, node: Node) -> None:
        """Start an ∃ node. Until `close`, new variables and equations are its own."""
        child = Quantified(rule, node, [], [])
        self.current.parts.append(child)
        self._open.append(self.current)
        self.current = child

    def close(self) -> None:
        self.current = self._open.pop()

    def close_binder(self) -> None:
        """Close a pattern's node. What it binds is used after it, so its ∃ moves outward."""
        bound, self.current.existentials = self.current.existentials, []
        self.close()
        self.current.existentials += bound

    def fresh(self, like: Variable | None = None) -> Variable:
        variable = Variable(UNKNOWN) if like is not None and like.name == UNKNOWN else Variable()
        self.current.existentials.append(variable)
        return variable

    def shape(self, head: Head) -> Applied:
        """`head` applied to fresh variables."""
        return Applied(head, [self.fresh() for _ in range(head.values + head.channels)])

    def equate(
        self,
        expected: Type,
        found: Type,
        node: Node,
        rule: str,
        reason: Reason,
        muted: bool = False,
    ) -> Equation:
        muted = muted or (bool(self.muted) and self.muted.touch(node))
        equation = Equation(expected, found, node, rule, reason, muted)
        self.current.parts.append(equation)
        self.size += 1
        return equation

    def instance(self, scheme: Type) -> Type:
        """A copy of the scheme with fresh variables."""
        if scheme.closed:
            return scheme
        copies: dict[Type, Type] = {}
        copy = instantiate(scheme, copies, self.fresh)
        self._copied += len(copies)
        if self._copied > limits.COPIED_TYPE_PARTS + 10 * self.size:
            raise limits.LimitExceeded("type")
        return copy
