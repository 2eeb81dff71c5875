"""What the commands say that each written `Put`, `Get`, `(*)` and `(+)` should be.

Each process is walked beside the types that are written for its channels. Written types that meet
in a call or a `plug` must be the same, so they share their votes.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from mpl_core.advice.decisions.whole import process_called
from mpl_core.inference.names.mentions import listed_channels
from mpl_core.inference.names.symbols import Kind
from mpl_core.inference.types.model import DUALS, Form, Head
from mpl_core.inference.types.steps import COMMAND_OF, Side, shape_needed
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.services.table import working_service
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.grammar.walking import (
    branches_of,
    enclosing,
    flat_commands,
    nodes_of,
    without_brackets,
)


class Written(NamedTuple):
    statement: Statement
    node: Node

    @property
    def name(self) -> tree.Name | None:
        """The word or operator of a type with two parts, as `Put` and `(*)` have."""
        node = self.node
        if isinstance(node, tree.NamedType):
            has_two = len(node.values or ()) == len(node.channels or ()) == 1
            symbol = self.statement.symbol_of(node.name)
            return node.name if has_two and (symbol is None or symbol.head in DUALS) else None
        return node.operator if isinstance(node, tree.Binary) else None

    @property
    def is_variable(self) -> bool:
        node = self.node
        symbol = self.statement.symbol_of(node.name) if isinstance(node, tree.NamedType) else None
        return symbol is not None and symbol.kind is Kind.TYPE_VARIABLE

    @property
    def sequels(self) -> list["Written"]:
        """The channel types that its step leaves."""
        node = self.node
        parts = node.arguments if isinstance(node, tree.Binary) else []
        if isinstance(node, tree.NamedType) and self.name:
            parts = node.channels or []
        return [_written(self.statement, part) for part in parts]


def _written(statement: Statement, node: Node) -> Written:
    return Written(statement, without_brackets(node))


class Vote(NamedTuple):
    head: Head
    statement: Statement
    step: tree.Step
    side: Side


class _End(NamedTuple):
    type: Written | None
    side: Side


class Poll:
    def __init__(self, snapshot: Snapshot, statements: Iterable[Statement]) -> None:
        self._snapshot = snapshot
        self._votes: dict[Written, list[Vote]] = {}
        self._same: dict[Written, list[Written]] = {}
        self._neighbours: dict[Written, list[Written]] = {}
        self.misfits: set[Written] = set()
        """Those that a command of quite another sort meets, so that some step is lost or extra."""
        for statement in statements:
            for process in nodes_of(statement.tree, tree.Process):
                for phrase in process.phrases:
                    ends = self._ends(phrase, statement, process.signature)
                    self._block(statement, phrase.body, ends)

    def votes_on(self, written: Written) -> list[Vote]:
        same = _closure(written, self._same)
        return [vote for each in same for vote in self._votes.get(each, ())]

    def conversation_of(self, written: Written) -> list[Written]:
        """All the types before and after it, and those that must be the same as one of them."""
        return _closure(written, self._same, self._neighbours)

    def _ends(
        self,
        listing: tree.Run | tree.ProcessPhrase,
        home: Statement,
        signature: tree.ProcessType | None,
    ) -> dict[str, _End]:
        ends = {channel.text: _End(None, side) for channel, side in listed_channels(listing)}
        if signature and len(signature.inputs) == len(listing.inputs):
            types = signature.inputs + signature.outputs
            for (channel, side), node in zip(listed_channels(listing), types, strict=False):
                ends[channel.text] = _End(_written(home, node), side)
        return ends

    def _passed(self, statement: Statement, call: tree.Run) -> dict[str, _End]:
        callee = process_called(self._snapshot, statement, call)
        return self._ends(call, callee[0], callee[1].signature) if callee else {}

    def _join(self, one: Written | None, other: Written | None) -> None:
        if one and other and one.name and other.name and one != other:
            _connect(self._same, one, other)
            for left, right in zip(one.sequels, other.sequels, strict=False):
                _connect(self._neighbours, one, left)
                self._join(left, right)

    def _block(self, statement: Statement, block: tree.Block, outer: dict[str, _End]) -> None:
        ends = dict(outer)
        for command in flat_commands(block):
            if isinstance(command, tree.Step):
                self._step(statement, command, ends)
            elif isinstance(command, tree.Run):
                self._plug(statement, [command], ends)
            elif isinstance(command, tree.Plug):
                self._plug(statement, command.phrases, ends)
            elif isinstance(command, tree.Link):
                left, right = ends.get(command.left.text), ends.get(command.right.text)
                self._join(left and left.type, right and right.type)
            else:
                for branch in branches_of(command):
                    self._block(statement, branch, ends)

    def _plug(
        self,
        statement: Statement,
        phrases: list[tree.Run | tree.ProcessPhrase],
        ends: dict[str, _End],
    ) -> None:
        types = {name: end.type for name, end in ends.items()}
        for call in phrases:
            passed = self._passed(statement, call) if isinstance(call, tree.Run) else {}
            for name, end in passed.items():
                self._join(types.get(name), end.type)
                types[name] = types.get(name) or end.type
        for phrase in phrases:
            if isinstance(phrase, tree.ProcessPhrase):
                own = {c.text: _End(types.get(c.text), side) for c, side in listed_channels(phrase)}
                self._block(statement, phrase.body, own)

    def _step(self, statement: Statement, step: tree.Step, ends: dict[str, _End]) -> None:
        name = step.channel.text
        type_, side = ends.get(name, (None, statement.side_of(step.channel) or Side.INPUT))
        if type_ and type_.name and isinstance(step, tree.HPut | tree.HCase):
            self.misfits.add(type_)
        if isinstance(step, tree.HPut):
            ends[name] = _End(self._after(statement, step.handle), side)
        elif isinstance(step, tree.HCase):
            for branch in step.branches:
                end = _End(self._after(statement, branch.handle), side)
                self._block(statement, branch.body, ends | {name: end})
        else:
            sequels = self._vote(
                type_, Vote(shape_needed(COMMAND_OF[type(step)], side), statement, step, side)
            )
            if isinstance(step, tree.Fork):
                for fork in step.branches:
                    half = {fork.channel.text: _End(next(sequels, None), side)}
                    self._block(statement, fork.body, ends | half)
            else:
                left = [step.left, step.right] if isinstance(step, tree.Split) else [step.channel]
                ends.update({channel.text: _End(next(sequels, None), side) for channel in left})

    def _vote(self, type_: Written | None, vote: Vote) -> Iterator[Written]:
        """Gives what the step leaves."""
        if type_ is None or type_.is_variable or (type_.name is None and vote.head not in DUALS):
            return iter(())
        if vote.head.channels != len(type_.sequels):
            self.misfits.add(type_)
            return iter(())
        self._votes.setdefault(type_, []).append(vote)
        for sequel in type_.sequels:
            _connect(self._neighbours, type_, sequel)
        return iter(type_.sequels)

    def _after(self, statement: Statement, handle: tree.Name) -> Written | None:
        symbol = statement.symbol_of(handle)
        place = self._snapshot.definition_of(statement, symbol) if symbol else None
        if not (symbol and symbol.head and place) or place.snapshot is not self._snapshot:
            return None
        home = place.statement
        member = enclosing(home.tree, place.at.start, tree.Member)
        if member is None or member.signature is None or working_service(symbol):
            return None
        is_protocol = symbol.head.form is Form.PROTOCOL
        signature = member.signature
        type_ = _written(home, signature.parameters[0] if is_protocol else signature.result)
        _connect(self._neighbours, type_, Written(home, home.tree))  # one view made all handles
        return type_


_Graph = dict[Written, list[Written]]


def _connect(graph: _Graph, one: Written, other: Written) -> None:
    graph.setdefault(one, []).append(other)
    graph.setdefault(other, []).append(one)


def _closure(start: Written, *graphs: _Graph) -> list[Written]:
    reached, seen = [start], {start}
    for each in reached:  # the list grows meanwhile
        for graph in graphs:
            new = [other for other in dict.fromkeys(graph.get(each, ())) if other not in seen]
            reached += new
            seen.update(new)
    return reached
