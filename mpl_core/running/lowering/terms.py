"""Terms, and the definitions of functions."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from mpl_core.inference.names.symbols import BUILT_IN, Kind
from mpl_core.inference.types import model
from mpl_core.running.lowering.context import LoweringContext
from mpl_core.running.lowering.folds import FoldLowering
from mpl_core.running.lowering.lowered import (
    Assignment,
    Calculation,
    Choice,
    Comparison,
    Constant,
    Expression,
    Instruction,
    Invocation,
    Observation,
    Packed,
    Primitive,
    Requirement,
    Routine,
    Serial,
    Slot,
)
from mpl_core.running.lowering.patterns import TRUTHS, Lower, arm, literal_value, observation
from mpl_core.running.lowering.records import record_of
from mpl_core.running.stopping import StopReason
from mpl_core.running.values import DATA, TUPLE, list_of
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import keyword_of, without_brackets
from mpl_core.text.spans import Located

_SCALARS = (model.INT, model.CHAR, model.BOOL, model.DOUBLE)
_EQUALITIES = {"==": "==", "/=": "!="}


class TermLowering(ABC):
    def __init__(self, context: LoweringContext) -> None:
        self.context = context

    @abstractmethod
    def store(self, store: tree.Store) -> Expression: ...

    @abstractmethod
    def process(self, routine: Routine, phrases: Sequence[tree.ProcessPhrase], at: Located) -> None:
        """Gives the routine its parameters and its body."""

    def define(self, definition: tree.Definition, routine: Routine) -> None:
        if isinstance(definition, tree.Process):
            self.process(routine, definition.phrases, definition.name)
        elif isinstance(definition, tree.Function):
            with self.context.inside(routine, definition.name):
                routine.parameters = self.context.slots(len(definition.phrases[0].patterns))
                routine.body = self._phrases(
                    definition.phrases, routine.parameters, definition.name, self.term
                )

    def define_locally(self, statements: Sequence[tree.Node]) -> None:
        definitions = _local_definitions(statements)
        routines = [self.context.routine_for(definition) for definition in definitions]
        for definition, routine in zip(definitions, routines, strict=True):
            self.context.local_routines[self.context.symbol(definition.name)] = routine
        for definition, routine in zip(definitions, routines, strict=True):
            self.define(definition, routine)

    def _phrases(
        self, phrases: Sequence[tree.Phrase], subjects: list[Slot], at: Located, lower: Lower
    ) -> Choice:
        arms = [arm(self.context, p.patterns, subjects, p.body, lower) for p in phrases]
        return Choice([*arms, self.no_phrase(at, subjects)])

    def no_phrase(self, at: Located, subjects: Sequence[Expression]) -> Serial:
        return Serial([], self.context.failure(at, StopReason.NO_PHRASE, *subjects))

    def terms(self, nodes: Sequence[tree.Node] | None) -> list[Expression]:
        return [self.term(node) for node in nodes or ()]

    def term(self, node: tree.Node) -> Expression:
        node = without_brackets(node)
        if isinstance(node, tree.Call | tree.Binary):
            return self._call(node)
        if isinstance(node, tree.Literal):
            return Constant(literal_value(node))
        if isinstance(node, tree.Construct):
            return self._construct(node)
        if isinstance(node, tree.Tuple):
            return Packed([Constant(TUPLE), *self.terms(node.items)])
        if isinstance(node, tree.List):
            return self._list(node)
        if isinstance(node, tree.If | tree.Case | tree.Switch):
            return self.branching(node, self.term)
        if isinstance(node, tree.Let | tree.ClassicLet):
            return self._let(node)
        if isinstance(node, tree.Record):
            return self._record(node)
        if isinstance(node, tree.Store):
            return self.store(node)
        if isinstance(node, tree.Fold):
            return FoldLowering(self.context, self.term, node).fold(node)
        if isinstance(node, tree.Unfold):
            return FoldLowering(self.context, self.term, node).unfold(node)
        return self.context.failure(node, StopReason.HOLE)

    def _call(self, node: tree.Call | tree.Binary) -> Expression:
        context, symbol = self.context, self.context.symbol(node.name)
        if symbol.kind is Kind.VARIABLE:
            return context.meanings[symbol]
        if symbol.kind is Kind.CONSTRUCTOR:  # the classic `default`
            return Constant(True)
        if symbol.path == BUILT_IN:
            left, right = node.arguments or []
            return self._built_in(node, left, right)
        site, arguments = context.site(node), self.terms(node.arguments)
        if symbol.kind is Kind.FIELD_FUNCTION:
            field = context.meanings[symbol]
            assert isinstance(field, Observation)
            return Observation(site, field.member, field.index, field.closure, arguments)
        return Invocation(site, context.routine_named(node.name), arguments)

    def _built_in(self, node: tree.Application, left: tree.Node, right: tree.Node) -> Expression:
        operator, operands = node.name.text, self.terms([left, right])
        if operator == ":":
            return Packed(operands)
        if operator == "&&":
            return _conditional(operands[0], operands[1], Constant(False))
        if operator == "||":
            return _conditional(operands[0], Constant(True), operands[1])
        if operator == "++":
            return Primitive(self.context.site(node), "append", operands)
        if operator in ("+", "-", "*", "/"):
            return Calculation(self.context.site(node), operator, operands)
        if operator not in _EQUALITIES:
            return Comparison(operator, operands)
        if model.head_of(self.context.statement.type_of(left)) in _SCALARS:
            return Comparison(_EQUALITIES[operator], operands)
        equal = Primitive(self.context.site(node), "equal", operands)
        return equal if operator == "==" else Comparison("is", [equal, Constant(False)])

    def _construct(self, node: tree.Construct) -> Expression:
        context, name = self.context, node.name.text
        if name in TRUTHS:
            return Constant(TRUTHS[name])
        arguments = self.terms(node.arguments)
        if context.symbol(node.name).kind is Kind.CONSTRUCTOR:
            return Packed([Constant(DATA + name), *arguments])
        record = arguments.pop()
        return observation(context.site(node), context.family(node.name), name, record, arguments)

    def _list(self, node: tree.List) -> Expression:
        items = self.terms(node.items)
        constants = [item.value for item in items if isinstance(item, Constant)]
        if len(constants) == len(items):
            return Constant(list_of(constants))
        if len(items) == 1:
            return Packed([items[0], Constant(None)])
        return Primitive(self.context.site(node), "list_of", [Packed(items)])

    def branching(self, node: tree.If | tree.Case | tree.Switch, lower: Lower) -> Expression:
        """As a term or as a command: `lower` is for the branches."""
        if isinstance(node, tree.If):
            return _conditional(self.term(node.condition), lower(node.then), lower(node.otherwise))
        if isinstance(node, tree.Switch):
            arms = [Serial(_requiring(self.term(g.condition)), lower(g.body)) for g in node.guards]
            failure = self.context.failure(keyword_of(node, "switch"), StopReason.NO_GUARD)
            return Choice([*arms, Serial([], failure)])
        subject, value = self.context.slot(), self.term(node.subject)
        choice = self._phrases(node.phrases, [subject], keyword_of(node, "case"), lower)
        return Serial([Assignment([subject], value)], choice)

    def _let(self, let: tree.Let | tree.ClassicLet) -> Expression:
        steps: list[Instruction] = []
        with self.context.scope():
            for item in let.items:
                if isinstance(item, tree.Binding):
                    slot = self.context.slot()
                    steps.append(Assignment([slot], self.term(item.value)))
                    self.context.bind(item.name, slot)
            self.define_locally(let.items)
            return Serial(steps, self.term(let.body))

    def _record(self, node: tree.Record) -> Expression:
        written = {field.name.text: field for field in node.fields}  # of two, the last runs

        def body(name: str, parameters: list[Slot]) -> Expression:
            field = written[name]
            assert isinstance(field.value, tree.Phrase)
            return self._phrases([field.value], parameters, field.name, self.term)

        return record_of(
            self.context, self.context.family(node.fields[0].name), node, written, body
        )


def _local_definitions(statements: Sequence[tree.Node]) -> list[tree.Definition]:
    found = []
    for statement in statements:
        if isinstance(statement, tree.Defn):
            found += _local_definitions([*statement.where, *statement.definitions])
        elif isinstance(statement, tree.Definition):
            found.append(statement)
    return found


def _requiring(condition: Expression) -> list[Instruction]:
    is_certain = isinstance(condition, Constant) and condition.value is True
    return [] if is_certain else [Requirement(condition)]


def _conditional(condition: Expression, then: Expression, otherwise: Expression) -> Choice:
    return Choice([Serial(_requiring(condition), then), Serial([], otherwise)])
