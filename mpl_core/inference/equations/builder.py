"""What the typing rules share while they build one statement's tree of equations."""

from collections.abc import Callable, Container, Mapping

from mpl_core import limits
from mpl_core.inference.equations.model import Equation, Quantified, Rule
from mpl_core.inference.equations.reasons import Reason
from mpl_core.inference.names.results import Names
from mpl_core.inference.names.symbols import Environment, Symbol
from mpl_core.inference.types.model import UNKNOWN, Applied, Head, Type, Variable
from mpl_core.inference.types.schemes import instantiate
from mpl_core.problem import Problem
from mpl_core.syntax.grammar.namespaces import Key
from mpl_core.syntax.grammar.tree import Node
from mpl_core.text.spans import Regions

TermRule = Callable[..., None]
"""Takes a builder, a node, the type that is expected of the node, and the reason for that."""


_ROOT_DEPTH = 1
_COPIES_FOR_AN_EQUATION = 10
"""Added to the limit on copied parts, so that a long statement of small types never meets it."""


class Builder:
    def __init__(
        self,
        statement: Node,
        names: Names,
        environment: Environment,
        broken: Regions,
        rules: Mapping[type, TermRule],
    ) -> None:
        self.statement = statement
        self.names = names
        self.environment = environment
        self.root = self.current = Quantified(Rule.DEFINITION, statement, _ROOT_DEPTH, [], [])
        """The variables of depth 0 are free in it: they belong to the whole `defn`."""
        self.size = 0
        self.types: dict[object, Type] = {}
        self.siblings: dict[Key, Applied] = {}
        self.muted: list[Equation] = []
        self.problems: list[Problem] = []
        self.groups: dict[Symbol, Quantified] = {}
        """The node of each definition's group."""
        self.open_groups: list[Quantified] = []
        self.signed_group: Quantified | None = None
        """The innermost open local group that has universals."""
        self.unsigned: Container[Node] = ()
        self._broken = broken
        self._rules = rules
        self._open: list[Quantified] = []
        self._copied = 0

    def term(self, node: Node, expected: Type, reason: Reason) -> None:
        self._rules[type(node)](self, node, expected, reason)

    def open(self, rule: Rule, node: Node) -> None:
        """Start an ∃ node. Until `close`, new variables and equations are its own."""
        parent = self.current
        self.current = Quantified(rule, node, parent.depth + 1, [], [])
        parent.parts.append(self.current)
        self._open.append(parent)

    def close(self) -> None:
        self.current = self._open.pop()

    def parent_of(self, node: Quantified) -> Quantified:
        """The node around one that is still being built."""
        parent_depth = node.depth - 1
        return self._open[parent_depth - _ROOT_DEPTH]

    def fresh(self, like: Variable | None = None) -> Variable:
        name = UNKNOWN if like is not None and like.name == UNKNOWN else ""
        variable = Variable(name, self.current.depth)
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
        rule: Rule,
        reason: Reason,
        muted: bool = False,
    ) -> Equation:
        equation = Equation(expected, found, node, rule, reason, self.statement)
        if muted or (self._broken and self._broken.touch(node)):
            self.muted.append(equation)
        else:
            self.current.parts.append(equation)
        self.size += 1
        return equation

    def instance(self, scheme: Type, copies: dict[Type, Type]) -> Type:
        """A copy of the scheme with fresh variables."""
        if self.signed_group is not None:
            return self._unshared(scheme, copies)
        if scheme.closed:
            return scheme
        copy = instantiate(scheme, copies, self.fresh)
        self._spend(len(copies))
        return copy

    def _unshared(self, type_: Type, copies: dict[Type, Type]) -> Type:
        """Closed parts are copied too, as `check_universals` must tell one `Int` from another."""
        if type_ not in copies:
            self._spend(1)
            if isinstance(type_, Applied):
                arguments = [self._unshared(argument, copies) for argument in type_.arguments]
                copies[type_] = Applied(type_.head, arguments, type_.origin)
            else:
                copies[type_] = self.fresh(type_)
        return copies[type_]

    def _spend(self, parts: int) -> None:
        self._copied += parts
        if self._copied > limits.COPIED_TYPE_PARTS + _COPIES_FOR_AN_EQUATION * self.size:
            raise limits.LimitExceeded(limits.Limit.TYPE)
