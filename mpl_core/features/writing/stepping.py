"""The command that a channel's type asks for, and the channels that it leaves."""

from collections.abc import Collection, Iterable, Sequence
from itertools import count
from typing import NamedTuple

from mpl_core.analysis.statement import Statement
from mpl_core.features.writing.code import Code
from mpl_core.grammar import tree
from mpl_core.grammar.namespaces import HANDLE, VALUE
from mpl_core.grammar.walking import walk
from mpl_core.lexer.tokens import RESERVED_WORDS
from mpl_core.snapshot.in_scope import InScope
from mpl_core.snapshot.snapshot import Snapshot
from mpl_core.types import model
from mpl_core.types.model import Applied, Head, Type, resolved
from mpl_core.types.numbering import TypeNumbers
from mpl_core.types.schemes import instantiate
from mpl_core.types.steps import Side, next_command

_NOUNS = {model.INT: "n", model.CHAR: "char", model.BOOL: "flag", model.STORE: "job"}


class End(NamedTuple):
    """An open channel."""

    name: str
    side: Side
    type: Type
    entered: tuple[Type, ...] = ()
    """The protocols whose handles it has passed in the code being written."""

    @property
    def command(self) -> str:
        return next_command(self.type, self.side)

    @property
    def parts(self) -> Sequence[Type]:
        type_ = resolved(self.type)
        return type_.arguments if isinstance(type_, Applied) else ()


def head_of(type_: Type) -> Head | None:
    type_ = resolved(type_)
    return type_.head if isinstance(type_, Applied) else None


def noun_for(type_: Type, otherwise: str) -> str:
    """A name for a variable or channel of this type."""
    type_ = resolved(type_)
    if not isinstance(type_, Applied):
        return otherwise
    if type_.head is model.LIST:
        return "text" if head_of(type_.arguments[0]) is model.CHAR else "items"
    if type_.head.identity is not None:
        return type_.head.name[0].lower() + type_.head.name[1:]
    return _NOUNS.get(type_.head, otherwise)


class Stepper:
    """Writes single commands at one point of a statement. It links no variable of any type."""

    def __init__(self, snapshot: Snapshot, statement: Statement, offset: int) -> None:
        self._snapshot = snapshot
        self._statement = statement
        self._scope = InScope(snapshot, statement, offset)
        self._schemes: dict[Head, list[tuple[str, Applied]] | None] = {}
        self.numbers = TypeNumbers()

    def fresh(self, noun: str, taken: Collection[str]) -> str:
        """A name that hides nothing."""
        names = (f"{noun}{number if number > 1 else ''}" for number in count(1))
        return next(
            name
            for name in names
            if name not in taken
            and name not in RESERVED_WORDS
            and not self._scope.find(VALUE, name)
        )

    def handles(self, end: End) -> list[tuple[str, End]]:
        """Each with the channel after it. None at all if any of them cannot be named here."""
        head = head_of(end.type)
        if head is None:
            return []
        if head not in self._schemes:
            self._schemes[head] = self._declared(head)
        found = []
        for name, scheme in self._schemes[head] or ():
            protocol, following = scheme.arguments
            assert isinstance(protocol, Applied)
            given = dict(zip(protocol.arguments, end.parts, strict=True))
            after = instantiate(following, given, lambda variable: variable)
            found.append((name, end._replace(type=after, entered=(*end.entered, end.type))))
        return found

    def _declared(self, head: Head) -> list[tuple[str, Applied]] | None:
        place = self._snapshot.declaration_of(self._statement, head)
        if place is None or not isinstance(place.at, tree.Clause):
            return None
        schemes = {}
        for name in [name.text for member in place.at.members for name in member.names]:
            symbol = self._scope.find(HANDLE, name)
            if symbol is None or not isinstance(symbol.scheme, Applied):
                return None
            if head_of(symbol.scheme.arguments[0]) != head:
                return None
            schemes[name] = symbol.scheme
        return list(schemes.items())

    def repeats(self, end: End) -> bool:
        """Whether it is back at a protocol, or in one whose parameters grow with each round."""
        number, head = self.numbers.of(end.type), head_of(end.type)
        earlier = [self.numbers.of(type_) for type_ in end.entered if head_of(type_) == head]
        return number in earlier or len(earlier) > 2

    def plain_step(
        self, end: End, taken: set[str], in_on_block: bool = False
    ) -> tuple[Code, list[End]]:
        """A `get`, `put`, `split` or `close`. The names that it binds are added to `taken`."""
        command, channel = end.command, "" if in_on_block else f" {end.name}"
        if command == "split":
            left, right = self.halves(end, taken)
            return Code(f"split{channel} into {left.name}, {right.name}"), [left, right]
        if command not in ("get", "put"):
            return Code(f"close{channel}"), []
        value = "_"
        if command == "get":
            taken.add(value := self.fresh(noun_for(end.parts[0], "value"), taken))
        return Code(f"{command} {value}{channel and ' on'}{channel}"), [
            end._replace(type=end.parts[1])
        ]

    def halves(self, end: End, taken: set[str]) -> list[End]:
        found = []
        for type_, noun in zip(end.parts, ("left", "right"), strict=True):
            taken.add(name := self.fresh(noun_for(type_, noun), taken))
            found.append(end._replace(name=name, type=type_))
        return found

    def link(self, ends: Sequence[End]) -> Code | None:
        """The `|=|` that would use up just these channels, if their types allow one."""
        if len(ends) != 2:
            return None
        first, second = ends
        if first.side != second.side:
            is_same = self.numbers.of(first.type) == self.numbers.of(second.type)
            return Code(f"{first.name} |=| {second.name}") if is_same else None
        for left, right in ((first, second), (second, first)):
            if self.partner(left) == (right.side, self.numbers.of(right.type)):
                return Code(f"{left.name} |=| neg {right.name}")
        return None

    def partner(self, end: End) -> tuple[Side, int] | None:
        """For a `Neg`: the side and type of the channel that it can be joined to."""
        return (end.side, self.numbers.of(end.parts[0])) if end.command == "|=|" else None


def names_in(nodes: Iterable[tree.Node]) -> set[str]:
    return {node.text for root in nodes for node in walk(root) if isinstance(node, tree.Name)}
