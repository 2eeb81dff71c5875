"""The syntax tree of one statement. Offsets count from the statement's start.

A piece that a syntax error left out is a `Broken` node, or a name with no text. Nothing writes on
a finished tree: later stages hand back tables whose keys are its nodes.
"""

from collections.abc import Sequence

from mpl_core.record import record


@record
class Node:
    start: int
    end: int


@record
class Name(Node):
    text: str


@record
class Channel(Name):
    implicit: bool = False
    """Stands for the channel of an `on` block in one of its steps, and has that name's span."""


# Forms that types, patterns and terms share


@record
class Broken(Node):
    pass


@record
class Tuple(Node):
    """A tuple, or with one item just a pair of brackets."""

    items: list[Node]


@record
class List(Node):
    items: list[Node]


@record
class Literal(Node):
    kind: str
    text: str


@record
class Wildcard(Node):
    """`_`: a wildcard in a pattern, a hole as a term or a command."""


@record
class Construct(Node):
    """A constructor or destructor. `arguments` is None without brackets."""

    name: Name
    arguments: list[Node] | None


@record
class Binary(Node):
    """An operator between terms, `:` between patterns, or `(*)` or `(+)` between types."""

    left: Node
    operator: Name
    right: Node

    @property
    def name(self) -> Name:
        return self.operator

    @property
    def arguments(self) -> list[Node]:
        return [self.left, self.right]


@record
class Field(Node):
    """`value` is a `Phrase` in a term, and a pattern in a pattern."""

    name: Name
    value: Node


@record
class Record(Node):
    fields: list[Field]


# Types


@record
class NamedType(Node):
    """`values` is None without brackets, and `channels` without a bar."""

    name: Name
    values: list[Node] | None
    channels: list[Node] | None


@record
class FunctionType(Node):
    parameters: list[Node]
    result: Node


@record
class ProcessType(Node):
    values: list[Node]
    inputs: list[Node]
    outputs: list[Node]


@record
class StoreType(Node):
    process: ProcessType


# Terms. In a pattern, a variable is a bare `Name`.


@record
class Call(Node):
    """A variable, a function or an operator section. `arguments` is None without brackets."""

    module: Name | None
    name: Name
    arguments: list[Node] | None


Application = Call | Construct | Binary
"""Each applies its `name` to its `arguments`."""


@record
class Phrase(Node):
    """`body` is a term, or a `Block` in a `case` command."""

    patterns: list[Node]
    body: Node


@record
class If(Node):
    """Like `Case` and `Switch`, a term or, with `Block`s for branches, a command."""

    condition: Node
    then: Node
    otherwise: Node


@record
class Case(Node):
    subject: Node
    phrases: list[Phrase]


@record
class Guard(Node):
    condition: Node
    body: Node


@record
class Switch(Node):
    guards: list[Guard]


@record
class FoldPhrase(Node):
    name: Name
    patterns: list[Node]
    body: Node


@record
class Fold(Node):
    subject: Node
    phrases: list[FoldPhrase]


@record
class UnfoldBlock(Node):
    state: Node
    phrases: list[FoldPhrase]


@record
class Unfold(Node):
    seed: Node
    blocks: list[UnfoldBlock]


@record
class Let(Node):
    items: list[Node]
    body: Node


@record
class Binding(Node):
    name: Name
    value: Node


@record
class ClassicLet(Node):
    """`let body where items`; an item is a `Binding` or a statement."""

    body: Node
    items: list[Node]


@record
class Store(Node):
    """`process` is a `Name` or a `ProcessPhrase`."""

    process: Node


# Commands


@record
class Block(Node):
    commands: list[Node]


@record
class ProcessPhrase(Node):
    """A phrase of a process, or an inline phrase of a `plug`, which has no patterns."""

    patterns: list[Node]
    inputs: list[Channel]
    outputs: list[Channel]
    body: Block


@record
class Step(Node):
    """A command that an `on` block may hold."""

    channel: Channel


@record
class Get(Step):
    pattern: Node


@record
class Put(Step):
    value: Node


@record
class HPut(Step):
    handle: Name


@record
class Close(Step):
    pass


@record
class Halt(Step):
    pass


@record
class HandleBranch(Node):
    handle: Name
    body: Block


@record
class HCase(Step):
    branches: list[HandleBranch]


@record
class Split(Step):
    left: Channel
    right: Channel


@record
class ForkBranch(Node):
    """`listed` follows `with`."""

    channel: Channel
    listed: list[Channel] | None
    body: Block


@record
class Fork(Step):
    branches: list[ForkBranch]


@record
class On(Node):
    channel: Channel
    steps: list[Node]


@record
class Link(Node):
    left: Channel
    negated: bool
    right: Channel


@record
class RaceBranch(Node):
    channel: Channel
    body: Block


@record
class Race(Node):
    branches: list[RaceBranch]


@record
class Use(Node):
    stored: Node


@record
class Run(Node):
    """A process call. `process` is a `Name` or a `Use`."""

    module: Name | None
    process: Node
    values: list[Node]
    inputs: list[Channel]
    outputs: list[Channel]


@record
class Plug(Node):
    phrases: list[Run | ProcessPhrase]


# Statements


@record
class Definition(Node):
    """A function or a process. A signature with a syntax error is left out."""

    name: Name
    signature: FunctionType | ProcessType | None
    phrases: Sequence[Phrase | ProcessPhrase]


@record
class Function(Definition):
    signature: FunctionType | None
    phrases: list[Phrase]


@record
class Process(Definition):
    signature: ProcessType | None
    phrases: list[ProcessPhrase]


@record
class Member(Node):
    """Constructors, destructors or handles. A handle's `X => Y` has `X` as its one parameter."""

    names: list[Name]
    signature: FunctionType | None


@record
class Clause(Node):
    name: Name
    values: list[Name]
    channels: list[Name]
    state: Name
    members: list[Member]


@record
class Declaration(Node):
    """`keyword` is data, codata, protocol or coprotocol."""

    keyword: str
    clauses: list[Clause]


@record
class Include(Node):
    path: Literal | None
    module: Name
    functions: list[Name]
    processes: list[Name]


@record
class Defn(Node):
    """At the top level, layout takes a well-formed one apart, and leaves both lists empty."""

    definitions: list[Node]
    where: list[Node]
