"""The tokens around a syntax error, for recognisers to read, and the fix that one gives."""

from collections.abc import Collection, Sequence
from functools import cached_property

from mpl_core.advice.engine.fix import Certainty, Fix, Lesson
from mpl_core.codes import Code
from mpl_core.problem import Problem
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.passage import WordRange
from mpl_core.program.snapshot.sheet import Sheet
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar.namespaces import Namespace
from mpl_core.syntax.grammar.problems import Stop
from mpl_core.syntax.grammar.vocabulary import Part
from mpl_core.syntax.layout.columns import indentation_of, width
from mpl_core.syntax.lexer.tokens import (
    LITERALS,
    LOWER,
    STRING,
    UPPER,
)
from mpl_core.text.source import LINE_END
from mpl_core.text.spans import Located, Replacement

INDENT = 4
_HAVE_TYPES = (Part.STATEMENT, Part.DEFINITION, Part.CONSTRUCTOR, Part.DESTRUCTOR, Part.HANDLE)
_SIMPLE_ATOMS = (LOWER, UPPER, "_", *LITERALS)


_MISLEADING = (Code.SYNTAX_LAYOUT, Code.SYNTAX_TABS, Code.SYNTAX_BRACKET, Code.SYNTAX_MINUS)


def plain_code(problem: Problem) -> Code:
    """The code for a syntax error whose cause is another than the parser took it for."""
    return Code.SYNTAX if problem.code in _MISLEADING else problem.code


class Scene(Sheet):
    def __init__(self, snapshot: Snapshot, statement: Statement, stop: Stop) -> None:
        super().__init__(statement, snapshot.source, snapshot.start_of(statement))
        self.snapshot, self.words = snapshot, snapshot.sheet(statement).words
        self.expected, self.item, self.is_at_break = stop.expected, stop.item, stop.is_at_break
        self.at = self.index_at(stop.offset)
        """The first word that the parser did not take."""
        self.item_start = self.index_at(stop.item_start)
        self.found, self.previous = self[self.at], self[self.at - 1]
        self.line = self.line_of(self.at - 1 if stop.is_at_break else self.at)
        """The words of the line where the parser stopped."""

    def habit(
        self,
        at: Located,
        headline: str,
        edits: Sequence[Replacement] = (),
        rule: str = "",
        detail: str = "",
        certainty: Certainty | None = None,
    ) -> Fix:
        """A habit that comes with its `rule` is beyond doubt, and so is its edit unless stated."""
        if certainty is None:
            certainty = Certainty.CERTAIN if rule else Certainty.LIKELY
        has_long_string = any(w.kind == STRING and LINE_END.search(w.text) for w in self.words)
        if has_long_string and any("\n" in edit.text for edit in edits):
            edits = ()  # indenting the string's lines would change it
        return Fix("", self.placed(edits), certainty, lesson=Lesson(at, headline, rule, detail))

    def replace(self, start: int, end: int, text: str) -> list[Replacement]:
        return [Replacement(*self.span(start, end), text)]

    # Lines

    def line_under(self, index: int) -> str:
        """A line end, and the indentation that reaches the word's column."""
        return "\n" + " " * (self.column(index) - 1)

    def shifted(self, start: int, end: int, by: int) -> str:
        """The text, with each line after its first indented by so much more."""
        first, *rest = LINE_END.split(self.text(start, end))
        for line in rest:
            code = line.lstrip(" \t")
            margin = " " * (width(indentation_of(line)) + by) if code else ""
            first += f"\n{margin}{code}"
        return first

    def moved(self, start: int, end: int, margin: int) -> str:
        """The text on lines of its own, the first of them at that margin."""
        return "\n" + " " * margin + self.shifted(start, end, margin + 1 - self.column(start))

    # Brackets

    def latest(self, wanted: Collection[str], start: int = 0) -> int | None:
        """The last such word before the parser stopped."""
        return next((i for i in range(self.at - 1, start - 1, -1) if self[i].text in wanted), None)

    def atoms(self, start: int, end: int) -> list[WordRange]:
        """The names, literals and brackets in a row from `start`. `f(x)` is one, `f (x)` two."""
        found: list[WordRange] = []
        while start < end and self[start].kind in (*_SIMPLE_ATOMS, "(", "["):
            last: int | None = start
            if self[start].kind in ("(", "["):
                last = self.closer(start)
            elif self[start + 1].kind == "(" and self.is_glued(start + 1):
                last = self.closer(start + 1)
            if last is None:
                break
            found.append(WordRange(start, last + 1))
            start = last + 1
        return found

    def bare(self, start: int, end: int) -> str:
        """The text without the brackets around it, unless they make a tuple or a record."""
        is_bracketed = self[start].kind == "(" and self.closer(start) == end - 1 > start + 1
        if is_bracketed and self.find((",", ":="), start + 1, end - 1) is None:
            return self.text(start + 1, end - 1)
        return self.text(start, end)

    def listed(self, atoms: Sequence[WordRange]) -> str:
        return ", ".join(self.bare(*atom) for atom in atoms)

    # Places

    @cached_property
    def is_in_type(self) -> bool:
        latest = self.latest(("::", "="), self.item_start)
        return self.item in _HAVE_TYPES and latest is not None and self[latest].kind == "::"

    @cached_property
    def is_before_arrow(self) -> bool:
        """Whether the parser stopped among the patterns of a phrase or a branch."""
        has_arrow = self.latest(("->",), self.item_start) is not None
        return self.item in (Part.PHRASE, Part.BRANCH) and not has_arrow

    def is_defined(self, namespace: Namespace, name: str) -> bool:
        """Before this statement, or by it."""
        is_own = (namespace, name) in self.statement.defines
        return is_own or self.snapshot.environment(self.statement).find(namespace, name) is not None

    @cached_property
    def is_in_process(self) -> bool:
        keyword = self.latest(("fun", "proc"))
        return keyword is not None and self[keyword].kind == "proc"


def unfinished(habit: Fix) -> Fix:
    """The same, for code that may only be waiting for its rest."""
    return habit._replace(lesson=habit.lesson and habit.lesson._replace(is_unfinished=True))
