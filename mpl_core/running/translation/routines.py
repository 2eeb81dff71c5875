"""A routine becomes one Python function, and a process's a generator.

A generator yields what it waits for. It returns None at the process's end, or else the generator
that goes on, followed by the channels that it was passed.
"""

import ast
from collections.abc import Hashable, Sequence

from mpl_core.running.lowering.lowered import (
    Assignment,
    Choice,
    Continuation,
    Expression,
    Instruction,
    Invocation,
    Observation,
    Receiving,
    Requirement,
    Routine,
    RoutineKind,
    Sending,
    Serial,
    Slot,
    Waiting,
)
from mpl_core.running.translation import nodes
from mpl_core.running.translation.arithmetic import Translated, narrowed
from mpl_core.running.translation.expressions import ExpressionTranslation, nodes_of
from mpl_core.running.values import Value

_MOST_NESTED_TESTS = 20


class RoutineTranslation(ExpressionTranslation):
    def __init__(
        self,
        routine: Routine,
        constants: dict[str, Value],
        bouncing_members: set[Hashable],
    ) -> None:
        super().__init__(constants, bouncing_members)
        self._routine = routine
        self._own = [slot.identifier for slot in (*routine.parameters, *routine.channels)]

    def definition(self) -> ast.stmt:
        routine, body = self._routine, self.block
        is_process = routine.kind is RoutineKind.PROCESS
        self.has_pulsed = routine.loops or is_process
        self._deliver(routine.body, None)
        if routine.loops:
            body = [nodes.for_each("turn" if is_process else "pulse", body)]

        captured = [slot.identifier for slot in routine.captured]
        parameters = [*self._own, *captured]
        if is_process:
            # For when its turn is over. The `yield` makes it a generator even if it never waits.
            again = nodes.call(routine.identifier, *map(nodes.name, parameters))
            body += [_going_on(again, routine.channels), ast.Expr(ast.Yield())]
        if routine.closure:
            parameters, first = ["closure", *self._own], len(routine.closure.routines) + 1
            places = {slot: index for index, slot in enumerate(routine.closure.captured, first)}
            body[:0] = [
                nodes.assign(slot.identifier, nodes.item(nodes.name("closure"), places[slot]))
                for slot in routine.captured
            ]
        if routine.bounces:
            body.insert(0, nodes.unpack(["_", *parameters], nodes.name("call")))
            parameters = ["call"]
        return nodes.at(routine.site, nodes.function(routine.identifier, parameters, body))

    def compound(self, term: Serial | Choice) -> Translated:
        if isinstance(term, Serial):
            self._steps(term.steps)
            return self.value(term.last)
        result = self.temporary()
        self._deliver(term, result)
        return Translated(nodes.name(result))

    def _deliver(self, term: Expression, result: str | None) -> None:
        """Assigns the value to `result` or, with None, leaves the routine with it."""
        if isinstance(term, Serial):
            self._steps(term.steps)
            self._deliver(term.last, result)
        elif isinstance(term, Choice):
            self._choice(term, result)
        elif result is None:
            self._leave(term)
        else:
            value = self.value(term)
            self.block.append(nodes.assign(result, value.node))

    def _choice(self, choice: Choice, result: str | None) -> None:
        """The arms follow each other, so that thousands of them nest no deeper than two."""
        outer, had_pulsed, bounds = self.block, self.has_pulsed, self.bounds
        if result:
            outer.append(nodes.assign(result, ast.Constant(...)))
        for arm in choice.arms:
            if result and arm is not choice.arms[0]:
                self._only_if(nodes.compare(nodes.name(result), "is", ast.Constant(...)))
            before = self.bounds
            self._deliver(arm, result)
            self.block, self.has_pulsed = outer, had_pulsed
            tests = [step.test for step in arm.steps if isinstance(step, Requirement)]
            if not tests:
                break
            self.bounds = narrowed(before, tests[0], False) if len(tests) == 1 else before
        self.bounds = bounds

    def _only_if(self, test: ast.expr) -> None:
        inner: list[ast.stmt] = []
        self.block.append(ast.If(test, inner, []))
        self.block = inner

    def _leave(self, term: Expression) -> None:
        routine = self._routine
        call = term.call if isinstance(term, Continuation) else term
        if isinstance(call, Invocation) and call.routine is routine:
            changes = [
                (identifier, value.node)
                for identifier, value in zip(self._own, self.values(call.arguments), strict=True)
                if not (isinstance(value.node, ast.Name) and value.node.id == identifier)
            ]
            if len(changes) == 1:
                self.block.append(nodes.assign(*changes[0]))
            elif changes:
                identifiers, values = zip(*changes, strict=True)
                self.block.append(nodes.unpack(identifiers, nodes.tuple_(values)))
            self.block.append(nodes.at(call.site, ast.Continue()))
        elif isinstance(term, Continuation):
            going_on = _going_on(self.value(call).node, term.channels)
            self.block.append(going_on)
        elif routine.bounces and isinstance(call, Invocation | Observation) and self.bounces(call):
            parts = self.callee_and_arguments(call)
            self.block.append(nodes.at(call.site, ast.Return(nodes.list_(nodes_of(parts)))))
        else:
            value = self.value(term)
            self.block.append(ast.Return(value.node))

    def _steps(self, steps: Sequence[Instruction]) -> None:
        """Leaves `block` as the place for what comes if the requirements hold."""
        base, nested = self.block, 0
        for step in steps:
            if isinstance(step, Requirement):
                if nested == _MOST_NESTED_TESTS:
                    self._return_to(base)
                    nested = 0
                self._only_if(self.value(step.test).node)
                self.bounds = narrowed(self.bounds, step.test, True)
                nested += 1
            elif isinstance(step, Assignment):
                self._assignment(step)
            elif isinstance(step, Sending):
                self._send(step)
            elif isinstance(step, Waiting):
                self._wait(step)
            else:
                self._receive(step)

    def _return_to(self, base: list[ast.stmt]) -> None:
        """Goes on at the outer level, under a flag that stands for all the tests so far."""
        passed = self.temporary()
        base.insert(len(base) - 1, nodes.assign(passed, ast.Constant(False)))
        self.block.append(nodes.assign(passed, ast.Constant(True)))
        self.block = base
        self._only_if(nodes.name(passed))

    def _assignment(self, step: Assignment) -> None:
        value, identifiers = self.value(step.value).node, [slot.identifier for slot in step.slots]
        if len(identifiers) > 1:
            self.block.append(nodes.unpack(identifiers, value))
        else:
            self.block.append(
                nodes.assign(identifiers[0], value) if identifiers else ast.Expr(value)
            )

    def _send(self, step: Sending) -> None:
        """What `channels.send` does, written out, since the call would cost as much again."""
        message = self.atom(self.value(step.message)).node  # first: the peer may change meanwhile
        end = nodes.name(step.channel.identifier)
        peer = nodes.name("peer")
        waiter = nodes.attribute(peer, "waiter")
        wake = ast.Expr(nodes.call(nodes.attribute(waiter, "wake"), peer))
        statements = [
            nodes.assign("peer", nodes.attribute(end, "peer")),
            ast.Expr(nodes.call(nodes.attribute(peer, "inbox", "append"), message)),
            ast.If(nodes.compare(waiter, "is not", ast.Constant(None)), [wake], []),
        ]
        self.block += [nodes.at(step.site, statement) for statement in statements]

    def _wait(self, step: Waiting) -> None:
        subject = self.value(step.subject).node
        wait: ast.stmt = ast.Expr(ast.Yield(subject))
        if isinstance(step.subject, Slot):
            wait = ast.If(ast.UnaryOp(ast.Not(), nodes.attribute(subject, "inbox")), [wait], [])
        self.block.append(nodes.at(step.site, wait))

    def _receive(self, step: Receiving) -> None:
        end = nodes.name(step.channel.identifier)
        taken = nodes.call(nodes.attribute(end, "inbox", "popleft"))
        self.block.append(nodes.at(step.site, nodes.assign(step.message.identifier, taken)))


def _going_on(generator: ast.expr, channels: Sequence[Slot]) -> ast.stmt:
    return ast.Return(nodes.tuple_([generator, *[nodes.name(end.identifier) for end in channels]]))
