"""Inlay hints: inferred signatures, received variables, and each channel's next step."""

from collections.abc import Iterator
from enum import StrEnum
from typing import Literal, NamedTuple

from mpl_core.advice.wording.steps import next_step
from mpl_core.advice.writing.annotation import annotation, name_end
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.types.model import Applied, Type, is_undecided
from mpl_core.inference.types.printing import Printer
from mpl_core.inference.types.steps import Command, Side, next_command
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Channel, Name, Node
from mpl_core.syntax.grammar.walking import definitions_of, nodes_of, walk
from mpl_core.text.phrasing import ELLIPSIS
from mpl_core.text.source import Source
from mpl_core.text.spans import Replacement, Span

_HAS_TYPE = "::"
_BECOMES = "▸"
"""Not an MPL symbol, so the hint cannot be taken for code even where it is not shaded."""
_MOST_PARTS = 100


class HintOptions(NamedTuple):
    signatures: bool = True
    received: bool = True
    channels: bool = True
    max_length: int = 40
    """The most characters in a label. 0 means no limit."""
    channel_style: Literal["step", "type"] = "step"


class HintKind(StrEnum):
    SIGNATURE = "signature"
    RECEIVED = "received"
    CHANNEL = "channel"


class Hint(NamedTuple):
    offset: int
    kind: HintKind
    label: str
    tooltip: str = ""
    """A channel's type, or the longer form of a label that was shortened."""
    edit: Replacement | None = None
    """What accepting it does."""


class _Outcome(NamedTuple):
    """What a command makes of a channel."""

    at: int
    channel: Channel
    type: Type | None
    is_one_of_many: bool = False
    """Whether its command makes several channels, so that a hint must say which."""


class _Placed(NamedTuple):
    at: int
    """Where in the file the channel comes to that state."""
    alone: Hint
    named: Hint
    """With the channel's name, for a line that has several hints."""


def inlay_hints(snapshot: Snapshot, start: int, end: int, options: HintOptions) -> list[Hint]:
    """In order, for every line that the range touches."""
    start, end = whole_lines(snapshot.source, start, end)
    collector = _Collector(snapshot, options)
    for statement in snapshot.statements(start, end):
        base = snapshot.start_of(statement)
        for definition in definitions_of(statement.tree):
            nodes = list(_overlapping(definition, start - base, end - base))
            if nodes and isinstance(definition, tree.Definition):
                printer = snapshot.printer(statement, definition.start)
                for node in nodes:
                    collector.visit(statement, node, printer)
    hints = [hint for hint in collector.hints() if start <= hint.offset <= end]
    return sorted(hints, key=lambda hint: hint.offset)


def whole_lines(source: Source, start: int, end: int) -> Span:
    first, last = source.line_of(start), source.line_of(end)
    return Span(source.line_starts[first], source.line_starts[last] + len(source.line_text(last)))


def _overlapping(root: Node, start: int, end: int) -> Iterator[Node]:
    return walk(root, lambda node: node.start <= end and start <= node.end)


class _Collector:
    def __init__(self, snapshot: Snapshot, options: HintOptions) -> None:
        self._snapshot = snapshot
        self._options = options
        self._hints: list[Hint] = []
        self._channel_hints: dict[tuple[int, Symbol | None], list[_Placed]] = {}
        """By line and channel."""
        self._next_steps: dict[tuple[int, Symbol | None], int] = {}
        """By line and channel, where the last command that carries on with it starts."""

    def hints(self) -> list[Hint]:
        """A channel's hint is left out if a later command on the same line uses the channel."""
        on_lines: dict[int, list[_Placed]] = {}
        for key, found in self._channel_hints.items():
            line, _ = key
            current = [placed for placed in found if placed.at > self._next_steps.get(key, -1)]
            on_lines.setdefault(line, []).extend(current)
        hints = list(self._hints)
        for found in on_lines.values():
            for placed in sorted(found, key=lambda placed: placed.at):
                hints.append(placed.named if len(found) > 1 else placed.alone)
        return hints

    def visit(self, statement: Statement, node: Node, printer: Printer) -> None:
        if self._options.signatures and isinstance(node, tree.Definition):
            self._signature(statement, node, printer)
        if self._options.received and isinstance(node, tree.Get):
            self._received(statement, node, printer)
        if self._options.channels:
            start = self._snapshot.start_of(statement) + node.start
            for channel in _channels_used(node):
                key = self._snapshot.source.line_of(start), statement.symbol_of(channel)
                self._next_steps[key] = start
            for outcome in _outcomes(statement, node):
                self._channel(statement, outcome, printer)

    def _received(self, statement: Statement, get: tree.Get, printer: Printer) -> None:
        if statement.side_of(get.channel) is None:
            return
        for name in nodes_of(get.pattern, Name):
            is_variable = statement.type_of(statement.symbol_of(name)) is not None
            type_ = statement.type_of(name)
            if is_variable and type_ is not None and name.start < name.end:
                offset = self._snapshot.start_of(statement) + name.end
                label, whole = self._labels(_HAS_TYPE, type_, printer)
                self._hints.append(Hint(offset, HintKind.RECEIVED, label, whole))

    def _channel(self, statement: Statement, outcome: _Outcome, printer: Printer) -> None:
        """It goes at the end of the line, where it pushes no code aside."""
        channel, type_, side = outcome.channel, outcome.type, statement.side_of(outcome.channel)
        if type_ is None or side is None or not channel.text:
            return
        if is_undecided(type_) or _is_named_after(channel, type_):
            return
        source, at = self._snapshot.source, self._snapshot.start_of(statement) + outcome.at
        tooltip = (
            f"{channel.text} :: {printer.show(type_, _MOST_PARTS)}, an {side}. "
            f"Next: {next_step(type_, side, printer).words.replace('`', '')}."
        )

        def hint(mark: str) -> Hint:
            if self._options.channel_style == "type":
                label, _ = self._labels(mark, type_, printer)
            else:
                step = _step(type_, side, printer)
                label = _shortened(f"{mark} {step}", self._options.max_length)
            return Hint(whole_lines(source, at, at).end, HintKind.CHANNEL, label, tooltip)

        named = hint(f"{_BECOMES} {channel.text}:")
        placed = _Placed(at, named if outcome.is_one_of_many else hint(_BECOMES), named)
        key = source.line_of(at), statement.symbol_of(channel)
        self._channel_hints.setdefault(key, []).append(placed)

    def _signature(
        self, statement: Statement, definition: tree.Definition, printer: Printer
    ) -> None:
        symbol, at = statement.symbol_of(definition.name), name_end(statement, definition)
        if symbol is None or at is None:
            return
        type_ = self._snapshot.general_type(statement, symbol)
        if type_ is None:
            return
        if symbol.path is not None:
            printer = self._snapshot.printer(statement, None).introduce(type_)
        label, whole = self._labels(_HAS_TYPE, type_, printer)
        edit = annotation(self._snapshot, statement, definition, type_, printer)
        offset = self._snapshot.start_of(statement) + at
        self._hints.append(Hint(offset, HintKind.SIGNATURE, label, whole, edit))

    def _labels(self, mark: str, type_: Type, printer: Printer) -> tuple[str, str]:
        """A label, and any longer form."""
        limit = self._options.max_length
        if limit <= 0:
            return f"{mark} {printer.show_whole(type_)}", ""
        whole = f"{mark} {printer.show(type_, limit + 60)}"
        if len(whole) <= limit:
            return whole, ""
        return _shortened(whole, limit), whole


def _shortened(label: str, limit: int) -> str:
    """The front is kept, as it holds a channel's next step."""
    return label[: limit - 1].rstrip() + ELLIPSIS if 0 < limit < len(label) else label


def _step(type_: Type, side: Side, printer: Printer) -> str:
    """The next command, as the process that holds this side writes it."""
    command = next_command(type_, side)
    if isinstance(type_, Applied) and command in (Command.GET, Command.PUT):
        return f"{command} {printer.show(type_.arguments[0], _MOST_PARTS)}"
    if command is Command.LINK:
        return "|=| neg"
    return command or "pass it on"


def _channels_used(node: Node) -> list[Channel]:
    if isinstance(node, tree.Step):
        return [node.channel]
    if isinstance(node, tree.Link):
        return [node.left, node.right]
    return node.inputs + node.outputs if isinstance(node, tree.Run) else []


def _outcomes(statement: Statement, node: Node) -> list[_Outcome]:
    if isinstance(node, tree.Get | tree.Put | tree.HPut):
        return [_Outcome(node.end, node.channel, statement.type_after(node))]
    if isinstance(node, tree.Split):
        halves = node.left, node.right
        return [_Outcome(h.end, h, statement.type_of(h), is_one_of_many=True) for h in halves]
    if isinstance(node, tree.HCase):
        branches = [branch for branch in node.branches if statement.symbol_of(branch.handle)]
        return [
            _Outcome(branch.handle.end, node.channel, statement.type_after(branch))
            for branch in branches
        ]
    if isinstance(node, tree.ForkBranch):
        return [_Outcome(node.channel.end, node.channel, statement.type_of(node.channel))]
    if isinstance(node, tree.Plug):
        outputs = [channel for phrase in node.phrases for channel in phrase.outputs]
        new = [c for c in outputs if statement.names.is_new_in(node, c)]
        return [_Outcome(c.end, c, statement.type_of(c), is_one_of_many=True) for c in new]
    return []


def _is_named_after(channel: Channel, type_: Type) -> bool:
    """Whether the name says the type, as `console` and `console2` say `Console`."""
    if not isinstance(type_, Applied) or type_.arguments:
        return False
    return channel.text.lower().replace("_", "").rstrip("0123456789'") == type_.head.name.lower()
