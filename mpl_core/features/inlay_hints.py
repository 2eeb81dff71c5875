"""Inlay hints: inferred signatures, received variables, and what channels have become."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from mpl_core.features.shared.annotation import Insertion, annotation, name_end
from mpl_core.grammar import tree
from mpl_core.grammar.tree import Channel, Name, Node
from mpl_core.grammar.walking import children, definitions_of, walk
from mpl_core.snapshot.snapshot import Snapshot
from mpl_core.snapshot.statement import Statement
from mpl_core.types.model import Type
from mpl_core.types.printing import ELLIPSIS, Printer


class HintOptions(NamedTuple):
    signatures: bool = True
    received: bool = True
    channels: bool = True
    max_length: int = 40
    """Of a label, or of each channel's part of one. 0 means no limit."""


class Hint(NamedTuple):
    offset: int
    kind: Literal["signature", "received", "channel"]
    label: str
    whole: str = ""
    """A longer form, if the label was shortened."""
    edit: Insertion | None = None
    """What accepting it does."""


def inlay_hints(snapshot: Snapshot, start: int, end: int, options: HintOptions) -> list[Hint]:
    """In order, for every line that the range touches."""
    source = snapshot.source
    start = source.line_starts[source.line_of(start)]
    end = _line_end(snapshot, end)
    collector = _Collector(snapshot, options)
    for statement in snapshot.statements(start, end):
        base = snapshot.start_of(statement)
        for definition in definitions_of(statement.tree):
            nodes = list(_overlapping(definition, start - base, end - base))
            if nodes and isinstance(definition, tree.Function | tree.Process):
                printer = snapshot.printer(statement, definition.start)
                for node in nodes:
                    collector.visit(statement, node, printer)
    return sorted(
        [hint for hint in collector.hints() if start <= hint.offset <= end],
        key=lambda hint: hint.offset,
    )


def _line_end(snapshot: Snapshot, offset: int) -> int:
    line = snapshot.source.line_of(offset)
    return snapshot.source.line_starts[line] + len(snapshot.source.line_text(line))


def _overlapping(root: Node, start: int, end: int) -> Iterator[Node]:
    pending = [root]
    while pending:
        node = pending.pop()
        if node.start <= end and start <= node.end:
            yield node
            pending += reversed(children(node))


class _Collector:
    def __init__(self, snapshot: Snapshot, options: HintOptions) -> None:
        self._snapshot = snapshot
        self._options = options
        self._hints: list[Hint] = []
        self._states: dict[int, dict[str, tuple[str, str]]] = {}
        """By line, the label and the whole text of each channel's last state there."""

    def hints(self) -> list[Hint]:
        found = list(self._hints)
        for line, states in self._states.items():
            label, whole = (", ".join(texts) for texts in zip(*states.values(), strict=True))
            offset = _line_end(self._snapshot, self._snapshot.source.line_starts[line])
            found.append(Hint(offset, "channel", label, whole if whole != label else ""))
        return found

    def visit(self, statement: Statement, node: Node, printer: Printer) -> None:
        options, base = self._options, self._snapshot.start_of(statement)
        if options.signatures and isinstance(node, tree.Function | tree.Process):
            self._signature(statement, node, printer)
        if options.received and isinstance(node, tree.Get) and node.channel.side:
            for name in walk(node.pattern):
                is_variable = isinstance(name, Name) and name.symbol and name.symbol.type
                if is_variable and name.type is not None and name.start < name.end:
                    label, whole = self._typed("", name.type, printer)
                    hint = Hint(base + name.end, "received", label, whole * (whole != label))
                    self._hints.append(hint)
        for at, channel, type_ in _outcomes(node) if options.channels else ():
            if channel.side is not None:
                text = channel.text
                closed = (f"{text} closed",) * 2
                states = self._states.setdefault(self._snapshot.source.line_of(base + at), {})
                states[text] = self._typed(f"{text} ", type_, printer) if type_ else closed

    def _signature(
        self, statement: Statement, definition: tree.Function | tree.Process, printer: Printer
    ) -> None:
        symbol, at = definition.name.symbol, name_end(statement, definition)
        if symbol is None or at is None:
            return
        type_ = self._snapshot.general_type(statement, symbol)
        if type_ is None:
            return
        if symbol.path is not None:
            printer = self._snapshot.printer(statement, None).introduce(type_)
        label, whole = self._typed("", type_, printer)
        edit = annotation(self._snapshot, statement, definition, type_, printer)
        offset = self._snapshot.start_of(statement) + at
        self._hints.append(Hint(offset, "signature", label, whole * (whole != label), edit))

    def _typed(self, subject: str, type_: Type, printer: Printer) -> tuple[str, str]:
        """A label, and its longer form. The front is kept, as it holds a channel's next step."""
        limit = self._options.max_length
        if limit <= 0:
            return (f"{subject}:: {printer.show_whole(type_)}",) * 2
        whole = f"{subject}:: {printer.show(type_, limit + 60)}"
        return whole if len(whole) <= limit else whole[: limit - 1].rstrip() + ELLIPSIS, whole


def _outcomes(node: Node) -> list[tuple[int, Channel, Type | None]]:
    """Where the node changes which channel, and to what type. None stands for closed."""
    if isinstance(node, tree.Close | tree.Halt):
        return [(node.end, node.channel, None)]
    found: list[tuple[int, Channel, Type | None]] = []
    if isinstance(node, tree.Get | tree.Put | tree.HPut):
        found = [(node.end, node.channel, node.channel.after)]
    elif isinstance(node, tree.Split):
        found = [(node.end, half, half.type) for half in (node.left, node.right) if half.text]
    elif isinstance(node, tree.HCase):
        found = [(b.start, node.channel, b.type) for b in node.branches if b.handle.symbol]
    elif isinstance(node, tree.ForkBranch) and node.channel.text:
        found = [(node.start, node.channel, node.channel.type)]
    elif isinstance(node, tree.Plug):
        outputs = [channel for phrase in node.phrases for channel in phrase.outputs]
        found = [(c.end, c, c.type) for c in outputs if c.symbol and node.start <= c.symbol.start]
    return [outcome for outcome in found if outcome[2] is not None]
