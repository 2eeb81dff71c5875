"""Runs the solver on one statement once more, and keeps what there is to explain."""

from mpl_core.features.explain.notation import TypeNotation
from mpl_core.features.explain.recording import Recording
from mpl_core.inference.equations.model import Equation
from mpl_core.inference.packages.groups import combine_members
from mpl_core.inference.packages.unifier import Journal, Unifier
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar.walking import heading_of
from mpl_core.text.spans import Span


class Solving:
    def __init__(self, snapshot: Snapshot, statement: Statement) -> None:
        self.snapshot = snapshot
        self.statement = statement
        self.notation = TypeNotation()
        self.recording = Recording(self.notation)
        self.solved = snapshot.watch_solving(statement, self.recording)
        self.members = snapshot.kept_packages(statement)
        """Those of its `defn`, itself included. Empty outside one."""
        self.combination = None
        self.verdicts = list(self.solved.member.verdicts)
        if self.members:
            self.members[statement] = self.solved
            self.combination = combine_members([each.member for each in self.members.values()])
            self.verdicts += self.combination.verdicts

    def unifier(self) -> Unifier:
        """One that knows each variable's value, and the proof of it."""
        journal = Journal()
        for solved in (self.solved, *self.members.values()):
            journal.links.update(solved.member.journal.links)
        package = (self.combination or self.solved.member).package
        return Unifier(journal, dict(package.substitutions), [])

    def span_of(self, equation: Equation) -> Span:
        """The heading of its code, which may be in another member of the `defn`."""
        at = heading_of(equation.node)
        place = self.snapshot.place_in_group(self.statement, equation.statement, at)
        return self.snapshot.span(place.statement if place else self.statement, at)
