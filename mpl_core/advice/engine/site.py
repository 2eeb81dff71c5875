"""What proposers and wording both need of a statement: its text, its types, and new fixes."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.inference.types.model import Type
from mpl_core.inference.types.printing import Printer
from mpl_core.problem import Problem
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.positions import Location
from mpl_core.program.snapshot.sheet import Sheet
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.program.snapshot.surroundings import nodes_around
from mpl_core.syntax.grammar.tree import Node
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Located, Replacement


class CodeSite:
    """A point in a statement. Offsets count from the statement's start."""

    def __init__(self, snapshot: Snapshot, statement: Statement, offset: int) -> None:
        self.snapshot, self.statement, self.offset = snapshot, statement, offset

    @property
    def sheet(self) -> Sheet:
        return self.snapshot.sheet(self.statement)

    @cached_property
    def printer(self) -> Printer:
        return self.snapshot.printer(self.statement, self.offset)

    @cached_property
    def nodes(self) -> list[Node]:
        """Around the point, outermost first."""
        return nodes_around(self.statement, self.offset)

    def type(self, type_: Type, parts: int = 16) -> str:
        return f"`{self.printer.show(type_, parts)}`"

    def text(self, at: Located) -> str:
        return self.statement.text[at.start : at.end]

    def quote(self, at: Located) -> str:
        return quoted(self.text(at))

    def fix(
        self,
        title: str,
        edits: Sequence[Replacement],
        certainty: Certainty = Certainty.LIKELY,
        cured: Iterable[Problem] = (),
    ) -> Fix:
        """A fix that edits this statement. Blocks that the edits move keep their shape.

        Only a fix that is proposed at the cursor, and not for one problem, says which are `cured`.
        """
        cures = [Finding(self.statement, problem) for problem in cured]
        return Fix(title, self.sheet.placed(edits), certainty, cures=cures)


def narrowed(location: Location) -> Location:
    """A range over a whole block is cut to its first line, and an empty one gets a character."""
    _, source, start, end = location
    line, column = source.position(start)
    rest_of_line = source.line_text(line)[column:]
    if source.line_of(end) - line > 1:
        code, _, _comment = rest_of_line.partition(" --")
        end = start + len(code.rstrip())
    if end == start and rest_of_line:
        end += 1
    return location._replace(end=end)
