"""The file as it would be with a placeholder for the word at the cursor.

The real parser then tells what may stand there, and the solver what type it must have.
"""

from enum import Enum
from functools import cached_property

from mpl_core.program.analysis.statement import Statement
from mpl_core.program.incremental.module import Effort
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.program.snapshot.surroundings import nodes_around
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.lexer.tokens import OPERATOR_CHARACTERS, Token
from mpl_core.text.spans import Replacement, Span

_GLUES_TO_A_HOLE = frozenset(OPERATOR_CHARACTERS)


class Placeholder(Enum):
    """The letters that each may be spelled with. They are rare, so that it names nothing."""

    LOWER = "þðÿ"
    HOLE = "_"
    UPPER = "ÞÐÝ"


def word_around(text: str, offset: int) -> Span:
    start = end = offset
    while start and (text[start - 1].isalnum() or text[start - 1] in "_'"):
        start -= 1
    while end < len(text) and (text[end].isalnum() or text[end] in "_'"):
        end += 1
    # A word that starts with a quote is a character, in which a placeholder is no token.
    return Span(offset, offset) if text[start : start + 1] == "'" else Span(start, end)


class Probe:
    """An edited snapshot, and the statement of it that holds the placeholder."""

    def __init__(self, snapshot: Snapshot, statement: Statement, offset: int) -> None:
        self.snapshot = snapshot
        self.statement = statement
        self.offset = offset
        """Where the placeholder starts in the statement."""
        self.nodes = nodes_around(statement, self.offset)

    @staticmethod
    def at(snapshot: Snapshot, word: Span, placeholder: Placeholder) -> "Probe | None":
        """None in a comment before the first statement. The word's width is kept, for layout."""
        text, width = snapshot.source.text, max(word.end - word.start, 1)
        gap = ""
        if placeholder is Placeholder.HOLE:
            if text[word.start - 1 : word.start] in _GLUES_TO_A_HOLE:
                gap = " "
            spelling = "_".ljust(width)
        else:
            spellings = [letter * width for letter in placeholder.value]
            spelling = next((s for s in spellings if s not in text), spellings[0])
        edited = snapshot.edited([Replacement(*word, gap + spelling)], Effort(0))
        start = word.start + len(gap)
        statement = edited.statement_before(start)
        return Probe(edited, statement, start - edited.start_of(statement)) if statement else None

    @property
    def has_landed(self) -> bool:
        """Whether the parser took the placeholder, and did not skip it."""
        last = self.nodes[-1]
        return isinstance(last, tree.Name | tree.Wildcard) and last.start == self.offset < last.end

    @property
    def expected(self) -> str:
        """What the parser wanted in its place. Empty if it never got that far."""
        return (self.statement.unit.parsed.expected or {}).get(self.offset, "")

    @property
    def tokens(self) -> list[Token]:
        return self.snapshot.sheet(self.statement).tokens

    @cached_property
    def index(self) -> int | None:
        """The placeholder's among those. None inside a comment or a literal."""
        for index, token in enumerate(self.tokens):
            if token.start == self.offset and token.text[:1].isalpha():
                return index
        return None

    def without_later_commands(self) -> "Probe":
        """The probe without later commands, which would decide an unannotated process's types."""
        statement, here = self.statement, self.nodes[-1]
        cuts = sorted(cut for node in self.nodes if (cut := self._after(node, here)))
        if not cuts:
            return self
        edits = [Replacement(*self.snapshot.span(statement, cut), "") for cut in cuts]
        edited = self.snapshot.edited(edits, Effort(0))
        shorter = edited.statement_before(self.snapshot.start_of(statement))
        probe = Probe(edited, shorter, self.offset) if shorter else self
        is_alike = [type(node) for node in probe.nodes] == [type(node) for node in self.nodes]
        return probe if is_alike else self  # recovery may read a damaged statement otherwise

    def _after(self, node: Node, placeholder: Node) -> Span | None:
        if isinstance(node, tree.HCase) and node.channel is placeholder and node.branches:
            return Span(placeholder.end, node.end)
        if not isinstance(node, tree.Block | tree.On):
            return None
        commands = node.commands if isinstance(node, tree.Block) else node.steps
        started = [command for command in commands if command.start <= self.offset]
        if len(started) == len(commands):
            return None
        if not started:  # all of the block goes, its braces too
            return Span(placeholder.end, node.end)
        return Span(started[-1].end, commands[-1].end)
