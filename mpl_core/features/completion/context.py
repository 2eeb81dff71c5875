"""What every provider needs to know of the cursor: its scope, its channels and its types."""

import re
from collections.abc import Callable, Iterator
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

from mpl_core.advice.writing.stepping import ChannelEnd, Move, ends_of
from mpl_core.features.completion.items import FITS, Item, Rank, Template
from mpl_core.features.completion.probe import Probe
from mpl_core.features.completion.steps import GapStepper
from mpl_core.features.describing.descriptions import documentation
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.types.printing import Printer
from mpl_core.program.snapshot.in_scope import Spelled
from mpl_core.program.snapshot.snapshot import Place, Snapshot
from mpl_core.program.snapshot.surroundings import OpenChannel, channels_at
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import flat_commands, innermost
from mpl_core.syntax.layout.columns import starts_line
from mpl_core.syntax.lexer.scanner import Scanner
from mpl_core.syntax.lexer.tokens import BRACKET_DEPTHS
from mpl_core.text.spans import Span

MOST_NAMES = 50
"""The most names offered from a long list."""
_SHORT_LIST = 100
_LONGEST_PREFIX = 40
_LONGEST_ARGUMENTS = 400
_NOTHING_MORE = re.compile(r"[ \t]*(?:[\r\n;}]|--|\Z)")
_BRACKET = re.compile(r"[ \t]*\(")


class Ranked(NamedTuple):
    rank: Rank
    name: str
    symbol: Symbol


_BY_RANK = attrgetter("rank")


class CompletionContext:
    def __init__(self, probe: Probe, original: Snapshot, word: Span, cursor: int) -> None:
        """`word` and `cursor` are in the `original`, which is the file as the user has it."""
        text = original.source.text
        self._original, self._word = original, word
        self.nodes = probe.nodes
        self.snapshot, self.statement, self.offset = probe.snapshot, probe.statement, probe.offset
        self.stepper = GapStepper(self.snapshot, self.statement, self.offset)
        self.scope = self.stepper.scope
        self.ends_item = cursor == word.end and bool(_NOTHING_MORE.match(text, word.end))
        """Whether a whole command may be inserted, as nothing of one follows."""
        self.starts_line = starts_line(text, word.start)
        self.has_brackets = bool(_BRACKET.match(text, word.end))
        self.is_incomplete = False
        """Set by `best` when it leaves names out."""
        self._prefix = text[word.start : cursor]

    @cached_property
    def channels(self) -> list[OpenChannel]:
        return channels_at(self.statement, self.offset)

    @cached_property
    def printer(self) -> Printer:
        """Names variables as the definition around the cursor does."""
        return self.snapshot.printer(self.statement, self.offset)

    @cached_property
    def definition(self) -> tree.Definition | None:
        """The innermost function or process around the cursor."""
        return innermost(self.nodes, tree.Definition)

    def is_own(self, symbol: Symbol) -> bool:
        """Whether it is that definition."""
        name = self.definition.name if self.definition else None
        own = name and self.statement.symbol_of(name)
        return bool(own and (own.key, own.path) == (symbol.key, symbol.path))

    @cached_property
    def steps_so_far(self) -> list[tree.Step | tree.RaceBranch]:
        """The commands between the start of the process and the cursor."""
        found: list[tree.Node] = []
        for node in self.nodes:
            if isinstance(node, tree.Block):
                found += [command for command in flat_commands(node) if command.end <= self.offset]
            elif isinstance(node, tree.HCase | tree.Fork | tree.RaceBranch):
                found.append(node)
        return [step for step in found if isinstance(step, tree.Step | tree.RaceBranch)]

    @cached_property
    def moved(self) -> set[str]:
        """The channels that those steps name."""
        return {step.channel.text for step in self.steps_so_far}

    @cached_property
    def arguments_written(self) -> int | None:
        """How many stand in the brackets after the word. None without both brackets."""
        if not self.has_brackets:
            return None
        text, end = self._original.source.text, self._word.end
        depth, count, is_in_argument = 0, 0, False
        for kind, *_ in Scanner(text[end : end + _LONGEST_ARGUMENTS]):
            if depth == 1:
                if kind in (")", "]"):
                    return count
                if kind in (",", "|"):
                    is_in_argument = False
                elif not is_in_argument:
                    is_in_argument = True
                    count += 1
            depth += BRACKET_DEPTHS.get(kind, 0)
        return None

    def moves(self, end: ChannelEnd, in_on_block: bool = False) -> Iterator[Move]:
        taken = {channel.name for channel in self.channels}
        return self.stepper.moves(end, ends_of(self.channels), taken, in_on_block)

    def place_of(self, symbol: Symbol) -> Place | None:
        return self.snapshot.definition_of(self.statement, symbol)

    def comment_on(self, symbol: Symbol) -> str:
        # The original's lines are indexed already. Indexing the edited file's would be slow.
        statement = self._original.statement_before(self._word.start) if symbol.path else None
        if statement is not None:
            return documentation(self._original, statement, symbol)
        return documentation(self.snapshot, self.statement, symbol)

    def best(
        self, named: list[Spelled], rank: Callable[[Symbol], Rank], top: Rank = FITS
    ) -> list[Ranked]:
        """All of a short list, for the client to filter. Of a long one, the best matches.

        `top` is the best that `rank` can give, and the search ends once enough have that.
        """
        if len(named) <= _SHORT_LIST:
            return sorted([Ranked(rank(s), name, s) for name, s in named], key=_BY_RANK)
        self.is_incomplete = True
        found: list[Ranked] = []
        for group in self._matching(named):
            ranked, room = [], MOST_NAMES - len(found)
            for name, symbol in group:
                if room <= 0:
                    break
                its_rank = rank(symbol)
                ranked.append(Ranked(its_rank, name, symbol))
                if its_rank <= top:
                    room -= 1
            found += sorted(ranked, key=_BY_RANK)[: MOST_NAMES - len(found)]
        return found

    def _matching(self, named: list[Spelled]) -> list[list[Spelled]]:
        """The names that equal the prefix, that start with it, and that have its letters."""
        prefix = self._prefix.lower()
        if not prefix:
            return [named]
        letters = map(re.escape, prefix[:_LONGEST_PREFIX])
        in_order = re.compile("".join(f"[^{letter}]*{letter}" for letter in letters))
        equal, starting, scattered = [], [], []
        for spelled in named:
            name, symbol = spelled
            bare = symbol.name.lower()
            if bare == prefix:
                equal.append(spelled)
            elif bare.startswith(prefix):
                starting.append(spelled)
            elif in_order.match(name.lower()):
                scattered.append(spelled)
        return [equal, starting, scattered]

    def item(self, ranked: Ranked, template: Template = ()) -> Item:
        rank, label, symbol = ranked
        snapshot, statement = self.snapshot, self.statement
        type_ = self.scope.type_of(symbol)
        printer = self.printer if symbol.path is None else snapshot.printer(statement, None)
        detail = printer.introduce(type_).show(type_) if type_ else symbol.kind
        return Item(label, symbol.kind, rank, detail, "", self.comment_on(symbol), template)
