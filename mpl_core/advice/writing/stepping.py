"""The commands that a channel's type asks for, and the channels that they leave.

Completion and code actions both take their commands from `Stepper.moves`.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import count, permutations
from typing import NamedTuple

from mpl_core.advice.writing.code import HOLE, Fragment, branch, command_text, halting
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.types import model
from mpl_core.inference.types.model import Applied, Head, Type, head_of, is_channel_head
from mpl_core.inference.types.numbering import TypeNumbers
from mpl_core.inference.types.schemes import instantiate
from mpl_core.inference.types.steps import Command, Side, next_command
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.in_scope import InScope
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.program.snapshot.surroundings import OpenChannel
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import HANDLE, VALUE
from mpl_core.syntax.grammar.walking import nodes_of
from mpl_core.syntax.lexer.tokens import RESERVED_WORDS

_NOUNS = {model.INT: "n", model.CHAR: "char", model.BOOL: "flag", model.STORE: "job"}
_PARTS_SEARCHED = 200

EndKey = tuple[Side, int]
"""Equal for two channels if one could be passed in place of the other."""


class ChannelEnd(NamedTuple):
    """An open channel whose side and type are known, in the code being written."""

    name: str
    side: Side
    type: Type
    entered: tuple[Type, ...] = ()
    """The protocols whose handles it has passed in that code."""

    @property
    def command(self) -> Command | None:
        return next_command(self.type, self.side)

    @property
    def parts(self) -> Sequence[Type]:
        return self.type.arguments if isinstance(self.type, Applied) else ()


class Move(NamedTuple):
    """A command that a channel allows next. Its values and branches are holes."""

    code: Fragment
    leaves: Sequence[ChannelEnd] = ()
    """What becomes of the channel, for the commands that follow."""
    is_final: bool = False
    """Whether it ends its block."""
    handle: Symbol | None = None
    """The one that an `hput` sends."""


def ends_of(channels: Iterable[OpenChannel]) -> list[ChannelEnd]:
    """The channels, without those that an error has left with no side or no type."""
    return [ChannelEnd(c.name, c.side, c.type) for c in channels if c.side and c.type]


def noun_for(type_: Type, otherwise: str) -> str:
    """A name for a variable or channel of this type."""
    if not isinstance(type_, Applied):
        return otherwise
    if type_.head is model.LIST:
        return "text" if head_of(type_.arguments[0]) is model.CHAR else "items"
    if type_.head.identity is not None:
        return type_.head.name[0].lower() + type_.head.name[1:]
    return _NOUNS.get(type_.head, otherwise)


class Stepper:
    """Writes single commands at one point of a statement."""

    def __init__(self, snapshot: Snapshot, statement: Statement, offset: int) -> None:
        self._snapshot = snapshot
        self._statement = statement
        self.scope = InScope(snapshot, statement, offset)
        self._handles: dict[Head, list[Symbol | None]] = {}
        self.numbers = TypeNumbers()

    def moves(
        self,
        end: ChannelEnd,
        ends: Sequence[ChannelEnd],
        taken: Collection[str],
        in_on_block: bool = False,
        recurring: Sequence[tuple[Side, Type]] = (),
    ) -> Iterator[Move]:
        """Every command that `end` allows, where `ends` are all the open channels.

        New names avoid those `taken`. For `recurring`, see `deal`.
        """
        command, channel = end.command, None if in_on_block else end.name

        def head(operand: str = "") -> str:
            assert command is not None
            return command_text(command, channel, operand)

        match command:
            case Command.GET:
                name = self.new_name(end, 0, taken)
                yield Move(Fragment(head(name), binds=[name]), [end._replace(type=end.parts[1])])
            case Command.PUT:
                yield Move(Fragment(head(HOLE.head)), [end._replace(type=end.parts[1])])
            case Command.HPUT:
                for handle in filter(None, self.declared_handles(end.type)):
                    after = _after_handle(end, handle)
                    yield Move(Fragment(head(handle.name)), [after], handle=handle)
            case Command.HCASE:
                if branches := [branch(name) for name, _ in self.handles(end)]:
                    yield Move(Fragment(head(), branches), is_final=True)
            case Command.SPLIT:
                halves = self._halves(end, set(taken))
                names = [half.name for half in halves]
                yield Move(Fragment(head(", ".join(names)), binds=names), halves)
            case Command.FORK:
                dealt = self.deal(end, ends, set(taken), recurring)
                branches = [branch(heading, binds=[given[0].name]) for heading, given in dealt]
                yield Move(Fragment(head(), branches), is_final=True)
            case Command.CLOSE:
                close, is_last = Fragment(head()), len(ends) == 1
                yield Move(halting(close) if is_last else close, is_final=is_last)
            case Command.LINK | None:
                pass  # `link` takes two channels

    def link(self, ends: Sequence[ChannelEnd], may_guess: bool = False) -> Fragment | None:
        """The `|=|` that would use up just these channels, if their types allow one.

        With `may_guess`, it is enough that their undecided parts could turn out to allow it.
        """
        for left, right in permutations(ends) if len(ends) == 2 else ():
            is_negated = left.side is right.side
            needed = Applied(model.NEG, [right.type]) if is_negated else right.type
            is_same = self.numbers.of(left.type) == self.numbers.of(needed)
            if is_same or (may_guess and fits(left.type, needed)):
                sign = "|=| neg" if is_negated else "|=|"
                return Fragment(f"{left.name} {sign} {right.name}")
        return None

    # Names

    def fresh(self, nouns: Iterable[str], taken: Collection[str]) -> list[str]:
        """A name for each noun, which hides nothing."""
        used, names = {*taken, *RESERVED_WORDS}, []
        for noun in nouns:
            options = (f"{noun}{number if number > 1 else ''}" for number in count(1))
            names.append(
                next(n for n in options if n not in used and not self.scope.find(VALUE, n))
            )
            used.add(names[-1])
        return names

    def new_name(self, end: ChannelEnd, part: int, taken: Collection[str]) -> str:
        """A name for the value that the channel brings, or for one of its halves."""
        half = "left" if part == 0 else "right"
        otherwise = "value" if end.command is Command.GET else half
        return self.fresh([noun_for(end.parts[part], otherwise)], taken)[0]

    # Handles

    def declared_handles(self, type_: Type | None) -> list[Symbol | None]:
        """The protocol's handles in order, with None for each that cannot be named here."""
        head = head_of(type_)
        if head is None:
            return []
        if head not in self._handles:
            names = self._snapshot.member_names(self._statement, head)
            found = [self.scope.find(HANDLE, name) for name in names]
            self._handles[head] = [s if s and s.head == head else None for s in found]
        return self._handles[head]

    def handles(self, end: ChannelEnd) -> list[tuple[str, ChannelEnd]]:
        """Each handle with the channel after it. Empty if any of them cannot be named here."""
        declared = self.declared_handles(end.type)
        found = [(s.name, _after_handle(end, s)) for s in declared if s and s.scheme]
        return found if len(found) == len(declared) else []

    def repeats(self, end: ChannelEnd) -> bool:
        """Whether it is back at a protocol, or in one whose parameters grow with each round."""
        number, head = self.numbers.of(end.type), head_of(end.type)
        earlier = [self.numbers.of(type_) for type_ in end.entered if head_of(type_) == head]
        return number in earlier or len(earlier) > 2

    # Halves

    def deal(
        self,
        end: ChannelEnd,
        ends: Sequence[ChannelEnd],
        taken: set[str],
        recurring: Sequence[tuple[Side, Type]] = (),
    ) -> list[tuple[str, list[ChannelEnd]]]:
        """The headings and channels of the branches of a fork of `end`. Adds to `taken`.

        Each other channel goes to a half that it could be joined to, else to the half that holds
        one of the `recurring` channels, which a call of the process itself would need.
        """
        halves = self._halves(end, taken)
        inside = [self.inside(end, half.type) for half in halves]
        slots = {(side, self.numbers.of(type_)) for side, type_ in recurring}
        recurs = 0 if set(inside[0]) & slots - set(inside[1]) else 1
        dealt: list[list[ChannelEnd]] = [[], []]
        for other in ends:
            if other.name == end.name:
                continue
            wanted = self.partner(other) or (other.side.opposite, self.numbers.of(other.type))
            is_stuck = other.command in (None, Command.LINK)
            taker = next((n for n in (0, 1) if is_stuck and inside[n][wanted] > 0), recurs)
            inside[taker][wanted] -= 1
            dealt[taker].append(other)
        return [
            (
                f"{half.name} with {', '.join(e.name for e in given)}" if given else half.name,
                [half, *given],
            )
            for half, given in zip(halves, dealt, strict=True)
        ]

    def _halves(self, end: ChannelEnd, taken: set[str]) -> list[ChannelEnd]:
        found = []
        for part, type_ in enumerate(end.parts):
            taken.add(name := self.new_name(end, part, taken))
            found.append(end._replace(name=name, type=type_))
        return found

    def inside(self, end: ChannelEnd, half: Type) -> Counter[EndKey]:
        """The channel types inside a half, up to a bound."""
        found: Counter[EndKey] = Counter()
        pending = [end._replace(type=half)]
        for _ in range(_PARTS_SEARCHED):
            if not pending:
                break
            part = pending.pop()
            found[self.key(part)] += 1
            head = head_of(part.type)
            if head is not None and head.identity is None and is_channel_head(head):
                pending += [part._replace(type=inner) for inner in part.parts[head.values :]]
        return found

    def key(self, end: ChannelEnd) -> EndKey:
        return end.side, self.numbers.of(end.type)

    def partner(self, end: ChannelEnd) -> EndKey | None:
        """For a `Neg`: the channel that it can be joined to."""
        return (end.side, self.numbers.of(end.parts[0])) if end.command is Command.LINK else None


def _after_handle(end: ChannelEnd, handle: Symbol) -> ChannelEnd:
    after: Type = model.Variable()  # if the handle's declaration is broken
    if isinstance(handle.scheme, Applied):
        protocol, following = handle.scheme.arguments
        assert isinstance(protocol, Applied)
        given = dict(zip(protocol.arguments, end.parts, strict=True))
        after = instantiate(following, given, lambda variable: variable)
    return end._replace(type=after, entered=(*end.entered, end.type))


def names_in(nodes: Iterable[tree.Node]) -> set[str]:
    return {node.text for root in nodes for node in nodes_of(root, tree.Name)}
