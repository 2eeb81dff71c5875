"""The ways to build a value of a type, as patterns whose variables have new names."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from mpl_core.advice.writing.stepping import Stepper, noun_for
from mpl_core.checks.matching import Notation, Shape
from mpl_core.checks.shapes import LIST_ALTERNATIVES
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.packages.groups import solution_of
from mpl_core.inference.packages.unifier import Substitutions
from mpl_core.inference.types.model import BOOL, LIST, Applied, Form, Type, result_of
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar.namespaces import CONSTRUCTOR

MOST_CASES = 100


class ValueCase(NamedTuple):
    text: str
    """As a pattern, and as the term that builds the same value again."""
    shape: Shape

    @property
    def is_infix(self) -> bool:
        return self.shape.notation is Notation.CONS


class CaseWriter:
    """Lists the cases of a type, with the names that are in scope at one point."""

    def __init__(self, snapshot: Snapshot, statement: Statement, offset: int) -> None:
        self._snapshot = snapshot
        self._statement = statement
        self._stepper = Stepper(snapshot, statement, offset)

    def names_for(self, types: Sequence[Type], taken: Collection[str]) -> list[str]:
        return self._stepper.fresh([noun_for(type_, "value") for type_ in types], taken)

    def cases(self, type_: Type | None, taken: Collection[str]) -> list[ValueCase]:
        """Empty if they cannot be listed, or if one cannot be named here."""
        if not isinstance(type_, Applied):
            return []
        if type_.head is LIST:
            names = self._stepper.fresh([noun_for(type_.arguments[0], "first"), "rest"], taken)
            return [
                ValueCase("[]", Shape("[]", (), LIST_ALTERNATIVES, Notation.BRACKETS)),
                ValueCase(
                    " : ".join(names), Shape(":", [None] * 2, LIST_ALTERNATIVES, Notation.CONS)
                ),
            ]
        if type_.head.form is Form.TUPLE and type_.arguments:
            names = self.names_for(type_.arguments, taken)
            shape = Shape("()", [None] * len(names), [("()", len(names))], Notation.TUPLE)
            return [ValueCase(f"({', '.join(names)})", shape)]
        constructors = self._constructors(type_)
        family = [(symbol.name, len(fields)) for symbol, fields in constructors]
        found = []
        for symbol, fields in constructors:
            names = self.names_for(fields, taken)
            text = f"{symbol.name}({', '.join(names)})" if names else symbol.name
            shape = Shape(symbol.name, [None] * len(names), family, Notation.CONSTRUCTOR)
            found.append(ValueCase(text, shape))
        return found

    def _constructors(self, type_: Applied) -> list[tuple[Symbol, list[Type]]]:
        """The type's constructors, each with the types of its fields in this instance."""
        names = ["True", "False"] if type_.head is BOOL else []
        if type_.head.form is Form.DATA:
            names = self._snapshot.member_names(self._statement, type_.head)
        found = []
        for name in names if len(names) <= MOST_CASES else ():
            symbol = self._stepper.scope.find(CONSTRUCTOR, name)
            parameters: Substitutions = {}
            if symbol is None or not isinstance(symbol.scheme, Applied):
                return []
            if not fits(result_of(symbol.scheme), type_, parameters):
                return []
            solved = solution_of(parameters).of
            found.append((symbol, [solved(field) for field in symbol.scheme.arguments[:-1]]))
        return found
