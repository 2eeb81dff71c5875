"""`fold` and `unfold` become one recursive routine for each clause of their type.

A state variable may stand deep in a member's type, as in `Rose :: Int, [S] -> S`. A `Route` says
where, and each type on the way gets a routine that converts the states inside it.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from mpl_core.inference.names.symbols import Family
from mpl_core.inference.types.model import Applied, Form, Head, Type, Variable
from mpl_core.running.lowering.context import LoweringContext
from mpl_core.running.lowering.lowered import (
    Assignment,
    Choice,
    Constant,
    Expression,
    Instruction,
    Invocation,
    Packed,
    Projection,
    Routine,
    RoutineKind,
    Serial,
    Slot,
)
from mpl_core.running.lowering.patterns import Lower, arm, has_tag, is_empty, observation
from mpl_core.running.lowering.records import record_of
from mpl_core.running.stopping import StopReason
from mpl_core.running.values import DATA, TUPLE
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import keyword_of
from mpl_core.text.spans import Located

_MOST_NESTED = 8
"""Routes through one type within each other. A type such as `Nest((A, A))` would have no end."""


class Through(NamedTuple):
    head: Head
    arguments: "tuple[Route, ...]"


Route: TypeAlias = int | Through | None
"""A state, by its clause's index; a type with states inside; or None for a type without."""


def _route(type_: Type, parameters: Mapping[str, Route] | None = None) -> Route:
    """With `parameters`, the type is from another declaration, whose own states do not count."""
    if parameters is None and type_.origin is not None and type_.origin.state >= 0:
        return type_.origin.state
    if isinstance(type_, Variable):
        return parameters.get(type_.name) if parameters else None
    arguments = tuple([_route(argument, parameters) for argument in type_.arguments])
    return Through(type_.head, arguments) if arguments.count(None) < len(arguments) else None


class FoldLowering:
    def __init__(self, context: LoweringContext, term: Lower, node: tree.Node) -> None:
        self._context, self._term = context, term
        self._word = "fold" if isinstance(node, tree.Fold) else "unfold"
        self._at = keyword_of(node, self._word)
        self._routines: dict[Route, Routine] = {}
        self._entered: list[Head] = []

    def fold(self, node: tree.Fold) -> Expression:
        return self._clauses(node.subject, node.phrases, self._folded)

    def unfold(self, node: tree.Unfold) -> Expression:
        states = {phrase: block.state for block in node.blocks for phrase in block.phrases}
        return self._clauses(
            node.seed, list(states), lambda phrases, seed: self._unfolded(phrases, states, seed)
        )

    def _clauses(
        self,
        subject: tree.Node,
        phrases: Sequence[tree.FoldPhrase],
        body: Callable[[list[tree.FoldPhrase], Slot], Expression],
    ) -> Expression:
        context = self._context
        clauses: dict[int, list[tree.FoldPhrase]] = {}
        for phrase in phrases:
            clauses.setdefault(context.family(phrase.name).clause, []).append(phrase)
        for clause in clauses:
            self._routines[clause] = context.new_routine(self._word, RoutineKind.FUNCTION)
        for clause, own in clauses.items():
            routine = self._routines[clause]
            routine.parameters = context.slots(1)
            with context.inside(routine, self._at):
                routine.body = body(own, routine.parameters[0])
        return self._converted(next(iter(clauses)), self._term(subject))

    def _routes_of(self, member: tree.Name) -> list[Route]:
        """For its arguments, and then its result."""
        scheme = self._context.symbol(member).scheme
        assert isinstance(scheme, Applied)
        return [_route(part) for part in scheme.arguments]

    def _folded(self, phrases: list[tree.FoldPhrase], subject: Slot) -> Expression:
        context, arms = self._context, []
        for name, own in _by_member(phrases).items():
            routes = self._routes_of(own[0].name)[:-1]
            fields = context.slots(len(routes))
            steps: list[Instruction] = [has_tag(subject, name)]
            for field, value in zip(fields, self._fields(routes, subject), strict=True):
                steps.append(Assignment([field], value))
            inner = [arm(context, p.patterns, fields, p.body, self._term) for p in own]
            arms.append(Serial(steps, self._first_of(inner, own[0].name, fields)))
        return self._first_of(arms, self._at, [subject])

    def _unfolded(
        self,
        phrases: list[tree.FoldPhrase],
        states: Mapping[tree.FoldPhrase, tree.Node],
        seed: Slot,
    ) -> Expression:
        context, written = self._context, _by_member(phrases)

        def body(name: str, parameters: list[Slot]) -> Expression:
            *taken, _, result = self._routes_of(written[name][0].name)
            if taken.count(None) < len(taken):
                return self._out_of_reach()
            subjects = [seed, *parameters]
            arms = [
                arm(context, [states[phrase], *phrase.patterns], subjects, phrase.body, self._term)
                for phrase in written[name]
            ]
            return self._converted(result, self._first_of(arms, written[name][0].name, subjects))

        return record_of(context, context.family(phrases[0].name), self._at, written, body)

    def _first_of(self, arms: list[Serial], at: Located, subjects: list[Slot]) -> Choice:
        failure = self._context.failure(at, StopReason.NO_PHRASE, *subjects)
        return Choice([*arms, Serial([], failure)])

    def _out_of_reach(self) -> Expression:
        return self._context.failure(self._at, StopReason.STATE_OUT_OF_REACH, Constant(self._word))

    def _fields(self, routes: Sequence[Route], whole: Slot) -> list[Expression]:
        return [self._converted(r, Projection(whole, index)) for index, r in enumerate(routes, 1)]

    def _converted(self, route: Route, value: Expression) -> Expression:
        context = self._context
        if route is None:
            return value
        if route not in self._routines:
            if isinstance(route, int):  # no phrase is for that clause
                return context.failure(self._at, StopReason.NO_PHRASE, value)
            if self._entered.count(route.head) > _MOST_NESTED:
                return self._out_of_reach()
            routine = self._routines[route] = context.new_routine(self._word, RoutineKind.HELPER)
            routine.parameters = context.slots(1)
            self._entered.append(route.head)
            with context.inside(routine, self._at):
                routine.body = self._through(route, routine.parameters[0])
            self._entered.pop()
        return Invocation(context.site(self._at), self._routines[route], [value])

    def _through(self, route: Through, whole: Slot) -> Expression:
        form = route.head.form
        if form is Form.TUPLE:
            return Packed([Constant(TUPLE), *self._fields(route.arguments, whole)])
        if form is Form.LIST:
            first = self._converted(route.arguments[0], Projection(whole, 0))
            cell = Packed([first, self._converted(route, Projection(whole, 1))])
            return Choice([Serial([is_empty(whole)], whole), Serial([], cell)])
        if form not in (Form.DATA, Form.CODATA):
            return self._out_of_reach()
        family, members = self._members(route)
        if form is Form.DATA:
            arms = [
                Serial(
                    [has_tag(whole, name)],
                    Packed([Constant(DATA + name), *self._fields(routes[:-1], whole)]),
                )
                for name, routes in members.items()
            ]
            return self._first_of(arms, self._at, [whole])

        def body(name: str, parameters: list[Slot]) -> Expression:
            *taken, _, result = members[name]
            if taken.count(None) < len(taken):
                return self._out_of_reach()
            site = self._context.site(self._at)
            return self._converted(result, observation(site, family, name, whole, [*parameters]))

        return record_of(self._context, family, self._at, members, body)

    def _members(self, route: Through) -> tuple[Family, dict[str, list[Route]]]:
        """A declared type's members, each with the routes of its arguments and its result."""
        place = self._context.snapshot.declaration_of(self._context.statement, route.head)
        assert place is not None and isinstance(place.at, tree.Clause)
        symbols, clause = place.statement.names.symbols, place.at
        parameters = dict(zip([name.text for name in clause.values], route.arguments, strict=False))
        members: dict[str, list[Route]] = {}
        for name in [name for member in clause.members for name in member.names]:
            scheme = symbols[name].scheme
            assert isinstance(scheme, Applied)
            members.setdefault(name.text, [_route(part, parameters) for part in scheme.arguments])
        family = symbols[clause.name].family
        assert family is not None
        return family, members


def _by_member(phrases: Sequence[tree.FoldPhrase]) -> dict[str, list[tree.FoldPhrase]]:
    members: dict[str, list[tree.FoldPhrase]] = {}
    for phrase in phrases:
        members.setdefault(phrase.name.text, []).append(phrase)
    return members
