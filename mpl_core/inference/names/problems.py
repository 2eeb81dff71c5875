"""Problems with names and declarations."""

from mpl_core.codes import Code
from mpl_core.inference.names.symbols import Kind, Symbol
from mpl_core.inference.types.model import Form, Head
from mpl_core.problem import Problem
from mpl_core.syntax.grammar.namespaces import Key, Namespace
from mpl_core.syntax.grammar.tree import Name, Node
from mpl_core.text.spans import Located, Span


class UnknownName(Problem, code=Code.UNKNOWN_NAME):
    namespace: Namespace
    name: str
    nearby: list[str]
    """The local names of that namespace, nearest first."""
    others: list[Name]
    """Its later uses in the statement."""
    member: str = ""
    """For an unknown module, the name after the dot."""

    @property
    def places(self) -> list[Located]:
        return [self, *self.others]


class Duplicate(Problem, code=Code.DUPLICATE):
    name: str
    kind: Kind
    first: Located
    among_members: bool = False
    """Two members of one `defn` have it. Its members see the last, and later code the first."""


class Redefined(Problem, code=Code.DUPLICATE):
    """An earlier statement of the same top-level `defn` or `where` has the name."""

    key: Key
    among_members: bool
    """As in `Duplicate`."""


class DuplicateField(Problem, code=Code.DUPLICATE):
    name: str
    other: Located
    is_overridden: bool
    """In a term the last field counts, and the others are marked. In a pattern all are matched."""


class NeighbouringParameters(Problem, code=Code.NAME_CLASH):
    name: str
    kind: Kind
    first: Located


class NeighbouringDefinitions(Problem, code=Code.NAME_CLASH):
    name: str


class BuiltInName(Problem, code=Code.BUILT_IN_NAME):
    name: str


class WrongMember(Problem, code=Code.WRONG_MEMBER):
    """A destructor for a constructor, or the reverse."""

    symbol: Symbol
    holder: Node
    """The pattern, record, `fold` or `unfold` that needs the other sort."""


class NestedInclude(Problem, code=Code.INCLUDE_NESTED):
    pass


class TermHole(Problem, code=Code.HOLE):
    node: Node


class CommandHole(Problem, code=Code.HOLE):
    pass


class WrongKind(Problem, code=Code.KIND_MISMATCH):
    needs_channel: bool


class VariableOfWrongKind(Problem, code=Code.KIND_MISMATCH):
    needs_channel: bool
    symbol: Symbol


class WrongTypeArguments(Problem, code=Code.TYPE_ARGUMENTS):
    head: Head
    symbol: Symbol


class AppliedVariable(Problem, code=Code.TYPE_ARGUMENTS):
    name: str


class MisplacedState(Problem, code=Code.STATE_VARIABLE):
    form: Form
    member: str
    state: Name


class MisnamedState(Problem, code=Code.STATE_VARIABLE):
    """The members agree on another name than the heading's."""

    state: str
    other: str


class UnequalParameters(Problem, code=Code.CLAUSE_PARAMETERS):
    name: str
    first: Name


class OutvotedSignature(Problem, code=Code.ARGUMENT_COUNT):
    name: str
    declared: Head
    given: Head
    phrases: list[Span]


class OddPhrase(Problem, code=Code.ARGUMENT_COUNT):
    name: str
    takes: Head
    given: Head
    other: Located | None
    """The signature if `is_declared`, and else a phrase like the majority."""
    is_declared: bool


class FieldNeedsName(Problem, code=Code.ARGUMENT_COUNT):
    destructor: str


NameProblem = (
    UnknownName
    | Duplicate
    | Redefined
    | DuplicateField
    | NeighbouringParameters
    | NeighbouringDefinitions
    | BuiltInName
    | WrongMember
    | NestedInclude
    | TermHole
    | CommandHole
)
DeclarationProblem = (
    WrongKind
    | VariableOfWrongKind
    | WrongTypeArguments
    | AppliedVariable
    | MisplacedState
    | MisnamedState
    | UnequalParameters
)
