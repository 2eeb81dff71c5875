"""Terms become Python expressions, after whatever statements they need."""

import ast
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Sequence
from itertools import count

from mpl_core.running.lowering.lowered import (
    Calculation,
    Choice,
    Closure,
    Comparison,
    Constant,
    Expression,
    Invocation,
    Observation,
    Packed,
    Primitive,
    Projection,
    Serial,
    Slot,
)
from mpl_core.running.translation import arithmetic, nodes
from mpl_core.running.translation.arithmetic import Translated
from mpl_core.running.values import Value

_DEEPEST = 40
"""Python compiles on the C stack, so a deeper expression is cut into statements."""


class ExpressionTranslation(ABC):
    def __init__(self, constants: dict[str, Value], bouncing_members: set[Hashable]) -> None:
        self._constants, self._bouncing_members = constants, bouncing_members
        self._temporaries = count()
        self.block: list[ast.stmt] = []
        self.bounds: arithmetic.Bounds = {}
        self.has_pulsed = False
        """Whether the code so far has surely drawn on `pulse`: see `pulse.py`."""

    @abstractmethod
    def compound(self, term: Serial | Choice) -> Translated: ...

    def temporary(self) -> str:
        return f"t{next(self._temporaries)}"

    def atom(self, value: Translated, block: list[ast.stmt] | None = None) -> Translated:
        if not value.depth:
            return value
        identifier = self.temporary()
        (self.block if block is None else block).append(nodes.assign(identifier, value.node))
        return value._replace(node=nodes.name(identifier), depth=0)

    def value(self, term: Expression) -> Translated:
        return arithmetic.wrapped(self._unwrapped(term))

    def values(
        self,
        terms: Sequence[Expression],
        translate: Callable[[Expression], Translated] | None = None,
    ) -> list[Translated]:
        """From left to right: if one needs statements, those before it are evaluated first."""
        results: list[Translated] = []
        settled = 0
        for term in terms:
            mark = len(self.block)
            result = (translate or self.value)(term)
            if len(self.block) > mark:
                first: list[ast.stmt] = []
                results[settled:] = [self.atom(earlier, first) for earlier in results[settled:]]
                self.block[mark:mark], settled = first, len(results)
            results.append(result)
        return results

    def _unwrapped(self, term: Expression) -> Translated:
        result = self._translated(term)
        return self.atom(result) if result.depth > _DEEPEST else result

    def _translated(self, term: Expression) -> Translated:
        if isinstance(term, Slot):
            return Translated(nodes.name(term.identifier), 0, *self.bounds.get(term, ()))
        if isinstance(term, Constant):
            return self._constant(term.value)
        if isinstance(term, Calculation):
            return self._calculation(term)
        if isinstance(term, Invocation | Observation):
            return self._call(term)
        if isinstance(term, Serial | Choice):
            return self.compound(term)
        if isinstance(term, Projection):
            whole, part = self.value(term.whole), term.part
            if isinstance(part, str):
                return _around(nodes.attribute(whole.node, part), [whole])
            return _around(nodes.item(whole.node, part), [whole])
        if isinstance(term, Packed):
            items = self.values(term.items)
            return _around(nodes.tuple_(nodes_of(items)), items)
        if isinstance(term, Comparison):
            left, right = operands = self.values(term.operands)
            return _around(nodes.compare(left.node, term.operator, right.node), operands)
        if isinstance(term, Primitive):
            arguments = self.values(term.arguments)
            return _around(
                nodes.at(term.site, nodes.call(term.name, *nodes_of(arguments))), arguments
            )
        assert isinstance(term, Closure)
        names = [nodes.name(routine.identifier) for routine in term.routines]
        names += [nodes.name(slot.identifier) for slot in term.captured]
        return Translated(nodes.tuple_([ast.Constant(term.tag), *names]), 1)

    def _constant(self, value: Value) -> Translated:
        if type(value) is int:
            return Translated(ast.Constant(value), 0, value, value)
        if value is None or isinstance(value, bool | float | str):
            return Translated(ast.Constant(value))
        identifier = f"k{len(self._constants)}"
        self._constants[identifier] = value
        return Translated(nodes.name(identifier))

    def _calculation(self, term: Calculation) -> Translated:
        if term.operator != "/":
            left, right = self.values(term.operands, self._unwrapped)
            return arithmetic.combined(term.operator, left, right)
        left, right = self.values(term.operands)
        if right.low <= 0:
            left, right = self.atom(left), self.atom(right)
        result = arithmetic.quotient(left, right)
        nodes.at(term.site, result.node)
        return result

    def bounces(self, call: Invocation | Observation) -> bool:
        if isinstance(call, Invocation):
            return call.routine.bounces
        return call.member in self._bouncing_members

    def callee_and_arguments(self, call: Invocation | Observation) -> list[Translated]:
        if not self.has_pulsed:
            self.block.append(
                nodes.at(call.site, ast.Expr(nodes.call("next", nodes.name("pulse"))))
            )
            self.has_pulsed = True
        if isinstance(call, Invocation):
            arguments = self.values([*call.arguments, *call.routine.captured])
            return [Translated(nodes.name(call.routine.identifier)), *arguments]
        *arguments, closure = self.values([*call.arguments, call.closure])
        if closure.depth:
            *arguments, closure = [self.atom(each) for each in (*arguments, closure)]
        return [Translated(nodes.item(closure.node, call.index), 1), closure, *arguments]

    def _call(self, call: Invocation | Observation) -> Translated:
        parts = self.callee_and_arguments(call)
        if self.bounces(call):
            node = nodes.call("settle", nodes.list_(nodes_of(parts)))
        else:
            node = nodes.call(*nodes_of(parts))
        return _around(nodes.at(call.site, node), parts)


def nodes_of(values: Sequence[Translated]) -> list[ast.expr]:
    return [value.node for value in values]


def _around(node: ast.expr, parts: Sequence[Translated]) -> Translated:
    return Translated(node, 1 + max([part.depth for part in parts], default=0))
