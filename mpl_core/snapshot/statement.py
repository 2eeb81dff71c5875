"""The unit of caching: a top-level statement, or one statement of its `where`."""

from __future__ import annotations

from collections.abc import Hashable

from mpl_core.grammar.parsing import Parsed, parse
from mpl_core.grammar.tree import Broken, Name, Node
from mpl_core.layout.statements import Piece
from mpl_core.names.declarations import defined_names
from mpl_core.names.symbols import Family, Symbol
from mpl_core.problem import Problem, Span
from mpl_core.snapshot.analysis import Analysis, internal_problem
from mpl_core.types.model import Type

Key = tuple[str, str]
"""A namespace and a name."""
Question = tuple[str, str, str]
"""What was asked of the rest of the program, of which namespace, and of which name."""
Answer = Symbol | Family | int | None

ANYWHERE = "operator at any depth"
MAYBE = "name in skipped text"


class Statement:
    def __init__(self, piece: Piece, text: str, identity: Hashable) -> None:
        self.text = text
        self.column = piece.column
        self.identity = identity
        """Equal for pieces that parse alike."""
        try:
            self.parsed = parse(piece, text)
        except Exception as error:
            problem = internal_problem(error, Span(0, piece.tokens[0].end))
            self.parsed = Parsed(
                Broken(0, len(text)), [problem], [], frozenset(), frozenset(), True
            )
        self.defines: dict[Key, Name] = {
            (namespace, name.text): name
            for namespace, name in defined_names(self.tree)
            if name.text
        }
        self.keys: list[Key] = [
            *self.defines,
            *[(ANYWHERE, name) for name in sorted(self.parsed.operators)],
            *[(MAYBE, name) for name in sorted(self.parsed.maybe_defined)],
        ]
        """What the module's index files it under."""

        # Its place, which the document keeps up to date
        self.top = 0
        """The index of its top-level statement."""
        self.offset = 0
        """From the start of that statement."""
        self.rank = 0
        """Its turn within that statement: a `where` is solved before its `defn`."""
        self.owner: Statement | None = None
        """The `defn` whose `where` holds it."""
        self.misplaced: list[Problem] = []
        """What is wrong with it only because it stands in that `where`."""

        # Its results, which the module keeps up to date
        self.analysis: Analysis | None = None
        self.questions: dict[Question, Answer] = {}
        """All that the analysis depends on besides the text."""
        self.published: dict[Key, Symbol | None] = {}
        """The symbols that later statements were last checked against."""
        self.last_good: dict[Key, Type] = {}
        """While it has a syntax error: its definitions' types from before."""

    @property
    def tree(self) -> Node:
        return self.parsed.tree

    @property
    def order(self) -> tuple[int, int]:
        return self.top, self.rank

    @property
    def problems(self) -> list[Problem]:
        return (
            self.parsed.problems
            + self.misplaced
            + (self.analysis.problems if self.analysis else [])
        )

    def is_visible_to(self, later: Statement) -> bool:
        return self.owner is None or later.order <= self.owner.order
