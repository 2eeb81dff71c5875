"""The place being completed: its scope, its channels and its types."""

import re
from collections.abc import Callable
from functools import cached_property
from operator import itemgetter

from mpl_core.analysis.statement import Statement
from mpl_core.features.completion.items import FITS, Item, Template
from mpl_core.features.completion.probe import Copy
from mpl_core.features.describing.channel_states import process_used
from mpl_core.features.describing.descriptions import documentation
from mpl_core.grammar import tree
from mpl_core.grammar.tree import Channel, Name, Node
from mpl_core.grammar.walking import definitions_of
from mpl_core.names.symbols import Symbol
from mpl_core.snapshot.analysis import analyse
from mpl_core.snapshot.in_scope import InScope, Spelled
from mpl_core.snapshot.snapshot import Snapshot
from mpl_core.snapshot.surroundings import OpenChannel, channels_at
from mpl_core.text.spans import Span
from mpl_core.types.model import Applied, Head, Type, resolved
from mpl_core.types.printing import Printer

MOST_NAMES = 50
"""From a list that is not short."""
_SHORT_LIST = 100
_LONGEST_PREFIX = 40
_NOTHING_MORE = re.compile(r"[ \t]*(?:[\r\n;}]|--|\Z)")
_BRACKET = re.compile(r"[ \t]*\(")

Ranked = tuple[int, str, Symbol]


class Site:
    def __init__(
        self, snapshot: Snapshot, statement: Statement, word: Span, cursor: int, copy: Copy, at: int
    ) -> None:
        """`word` and `cursor` are in the file, and `at` is the word's start in the copy."""
        text = snapshot.source.text
        self.snapshot = snapshot
        self.statement = statement
        self.copy = copy
        self.offset = at
        self.ends_item = cursor == word.end and bool(_NOTHING_MORE.match(text, word.end))
        """Whether a whole command may be inserted, as nothing of one follows."""
        self.has_brackets = bool(_BRACKET.match(text, word.end))
        self.is_incomplete = False
        self.is_variable = text[word.start : word.end] != "" and not text[word.start].isupper()
        """Whether the word so far would bind a name, if it stood in a pattern."""
        self._prefix = text[word.start : cursor]

    def analyse(self, nodes: list[Node], *, ahead: bool = True) -> None:
        """Type the copy, in which `nodes` lead to the word.

        Without `ahead`, later commands are dropped: in a process with no signature they would
        pass for what the channels demand here.
        """
        if isinstance(nodes[-1], Name) and nodes[-1].start == self.offset:
            nodes[-1].text = ""  # the mark of a missing name, which matches anything
        for node in () if ahead else nodes:
            if isinstance(node, tree.Block | tree.On):
                commands = node.commands if isinstance(node, tree.Block) else node.steps
                commands[:] = [command for command in commands if command.start <= self.offset]
            elif isinstance(node, tree.HCase) and node.channel is nodes[-1]:
                for branch in node.branches:
                    branch.body.commands.clear()
        environment = self.snapshot.environment(self.statement)
        analyse(self.copy.parsed, environment)
        if sum(map(_pad, nodes, nodes[1:])):
            analyse(self.copy.parsed, environment)

    @cached_property
    def scope(self) -> InScope:
        return InScope(self.snapshot, self.statement, self.offset, self.copy)

    @cached_property
    def channels(self) -> list[OpenChannel]:
        return channels_at(self.copy, self.offset)

    @cached_property
    def printer(self) -> Printer:
        """Names variables as the definition around the cursor does."""
        definitions = definitions_of(self.copy.tree)
        around = [d.type for d in definitions if d.start <= self.offset <= d.end and d.type]
        return self.snapshot.printer(self.statement, None).introduce(*around)

    def type_of(self, symbol: Symbol) -> Type | None:
        if symbol.path is None:
            return symbol.shown or symbol.type
        return symbol.shown or self.snapshot.general_type(self.statement, symbol)

    def best(
        self, named: list[Spelled], rank: Callable[[Symbol], int], top: int = FITS
    ) -> list[Ranked]:
        """All of a short list, for the client to filter. Of a long one, the best matches.

        `top` is the best that `rank` can give, and the search ends once enough have that.
        """
        if len(named) <= _SHORT_LIST:
            return sorted([(rank(s), name, s) for name, s in named], key=itemgetter(0))
        self.is_incomplete = True
        found: list[Ranked] = []
        for group in self._matching(named):
            ranked, room = [], MOST_NAMES - len(found)
            for name, symbol in group:
                if room <= 0:
                    break
                ranked.append((rank(symbol), name, symbol))
                room -= ranked[-1][0] <= top
            found += sorted(ranked, key=itemgetter(0))[: MOST_NAMES - len(found)]
        return found

    def _matching(self, named: list[Spelled]) -> list[list[Spelled]]:
        """Those that are the prefix, that start with it, and that have its letters in order."""
        prefix = self._prefix.lower()
        if not prefix:
            return [named]
        in_order = re.compile(
            "".join(f"[^{c}]*{c}" for c in map(re.escape, prefix[:_LONGEST_PREFIX]))
        )
        groups: list[list[Spelled]] = [[], [], []]
        for spelled in named:
            bare = spelled[1].name.lower()
            if bare.startswith(prefix):
                groups[bare != prefix].append(spelled)
            elif in_order.match(spelled[0].lower()):
                groups[2].append(spelled)
        return groups

    def item(self, ranked: Ranked, template: Template = ()) -> Item:
        rank, label, symbol = ranked
        snapshot, statement = self.snapshot, self.statement
        if symbol.path is None:
            type_, printer = self.type_of(symbol), self.printer
        else:
            type_ = snapshot.general_type(statement, symbol)
            printer = snapshot.printer(statement, None)
        detail = printer.introduce(type_).show(type_) if type_ else symbol.kind
        comment = documentation(snapshot, statement, symbol)
        return Item(label, symbol.kind, rank, detail, "", comment, template)


def head_of(type_: Type | None) -> Head | None:
    type_ = type_ and resolved(type_)
    return type_.head if isinstance(type_, Applied) else None


def _pad(node: Node, child: Node) -> bool:
    """Fill up a half-typed call or phrase, as one of the wrong length is given no types."""
    if isinstance(node, tree.Call | tree.Construct) and node.arguments:
        head = head_of(node.name.type)
        is_function = head is not None and head.form == "function"
        return bool(head and is_function and _fill(node.arguments, head.values - 1, node))
    if isinstance(node, tree.Function) and isinstance(child, tree.Phrase):
        head = head_of(node.type)
        return head is not None and _fill(child.patterns, head.values - 1, child)
    if isinstance(node, tree.Process) and isinstance(child, tree.ProcessPhrase):
        return _pad_process(head_of(node.type), child.patterns, child)
    if isinstance(node, tree.Run):
        callee = node.process
        type_ = process_used(callee) if isinstance(callee, tree.Use) else callee.type
        return _pad_process(head_of(type_), node.values, node)
    return False


def _pad_process(
    head: Head | None, values: list[Node], node: tree.Run | tree.ProcessPhrase
) -> bool:
    if head is None or head.form != "process":
        return False
    is_padded = _fill(values, head.values, node)
    for channels, size in ((node.inputs, head.inputs), (node.outputs, head.channels - head.inputs)):
        is_padded |= len(channels) < size
        channels += [Channel(node.end, node.end, "") for _ in range(size - len(channels))]
    return is_padded


def _fill(items: list[Node], size: int, owner: Node) -> bool:
    missing = size - len(items)
    items += [tree.Broken(owner.end, owner.end) for _ in range(missing)]
    return missing > 0
