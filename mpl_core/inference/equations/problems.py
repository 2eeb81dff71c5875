"""What the typing rules find wrong without solving anything."""

from mpl_core.codes import Code
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.types.model import Applied, Head
from mpl_core.problem import Problem
from mpl_core.syntax.grammar.tree import Name


class WrongArgumentCount(Problem, code=Code.ARGUMENT_COUNT):
    callee: Symbol
    type: Applied
    given: Head


class WrongPatternCount(Problem, code=Code.ARGUMENT_COUNT):
    """A phrase of a record, `fold` or `unfold` has too many or too few patterns."""

    member: Symbol
    takes: int
    given: int


class NotAFunction(Problem, code=Code.NOT_A_FUNCTION):
    symbol: Symbol


class ForeignMember(Problem, code=Code.FOREIGN_MEMBER):
    name: str
    first: Name
