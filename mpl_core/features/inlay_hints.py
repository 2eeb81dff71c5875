"""Inlay hints: inferred signatures, received variables, and what channels have become."""

from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from mpl_core.advice.writing.annotation import annotation, name_end
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.types.model import Applied, Type, is_undecided
from mpl_core.inference.types.printing import Printer
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Channel, Name, Node
from mpl_core.syntax.grammar.walking import definitions_of, walk
from mpl_core.text.phrasing import ELLIPSIS
from mpl_core.text.source import Source
from mpl_core.text.spans import Replacement, Span

_HAS_TYPE = "::"
_BECOMES = "▸"
"""Not an MPL symbol, so the hint cannot be taken for code even where it is not shaded."""


class HintOptions(NamedTuple):
    signatures: bool = True
    received: bool = True
    channels: bool = True
    max_length: int = 40
    """The most characters in a label. 0 means no limit."""


class HintKind(StrEnum):
    SIGNATURE = "signature"
    RECEIVED = "received"
    CHANNEL = "channel"


class Hint(NamedTuple):
    offset: int
    kind: HintKind
    label: str
    whole: str = ""
    """A longer form, if the label was shortened."""
    edit: Replacement | None = None
    """What accepting it does."""


class _Outcome(NamedTuple):
    """What a command makes of a channel."""

    at: int
    channel: Channel
    type: Type | None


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
        self._channel_hints: dict[tuple[int, Symbol | None], list[Hint]] = {}
        """By line and channel."""
        self._next_steps: dict[tuple[int, Symbol | None], int] = {}
        """By line and channel, where the last command that carries on with it starts."""

    def hints(self) -> list[Hint]:
        """A channel's hint is left out if a later command on the same line uses the channel."""
        return self._hints + [
            hint
            for key, hints in self._channel_hints.items()
            for hint in hints
            if hint.offset > self._next_steps.get(key, -1)
        ]

    def visit(self, statement: Statement, node: Node, printer: Printer) -> None:
        options, base = self._options, self._snapshot.start_of(statement)
        line_of = self._snapshot.source.line_of
        if options.signatures and isinstance(node, tree.Definition):
            self._signature(statement, node, printer)
        if options.received and isinstance(node, tree.Get) and statement.side_of(node.channel):
            for name in walk(node.pattern):
                symbol = statement.symbol_of(name) if isinstance(name, Name) else None
                type_ = statement.type_of(name) if statement.type_of(symbol) else None
                if type_ is not None and name.start < name.end:
                    labels = self._labels(_HAS_TYPE, type_, printer)
                    self._hints.append(Hint(base + name.end, HintKind.RECEIVED, *labels))
        if isinstance(node, tree.Step):
            key = line_of(base + node.start), statement.symbol_of(node.channel)
            self._next_steps[key] = base + node.start
        for at, channel, type_ in _outcomes(statement, node) if options.channels else ():
            if type_ is None or is_undecided(type_) or _is_named_after(channel, type_):
                continue
            if channel.text and statement.side_of(channel):
                hint = Hint(base + at, HintKind.CHANNEL, *self._labels(_BECOMES, type_, printer))
                key = line_of(hint.offset), statement.symbol_of(channel)
                self._channel_hints.setdefault(key, []).append(hint)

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
        """A label, and any longer form. The front is kept, as it holds a channel's next step."""
        limit = self._options.max_length
        if limit <= 0:
            return f"{mark} {printer.show_whole(type_)}", ""
        whole = f"{mark} {printer.show(type_, limit + 60)}"
        if len(whole) <= limit:
            return whole, ""
        return whole[: limit - 1].rstrip() + ELLIPSIS, whole


def _outcomes(statement: Statement, node: Node) -> list[_Outcome]:
    """Each is shown straight after its channel, or after what stands for it on its line."""
    if isinstance(node, tree.Get | tree.Put | tree.HPut):
        return [_Outcome(node.end, node.channel, statement.type_after(node))]
    if isinstance(node, tree.Split):
        return [
            _Outcome(half.end, half, statement.type_of(half)) for half in (node.left, node.right)
        ]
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
        return [_Outcome(channel.end, channel, statement.type_of(channel)) for channel in new]
    return []


def _is_named_after(channel: Channel, type_: Type) -> bool:
    """Whether the name says the type, as `console` and `console2` say `Console`."""
    if not isinstance(type_, Applied) or type_.arguments:
        return False
    return channel.text.lower().replace("_", "").rstrip("0123456789'") == type_.head.name.lower()
