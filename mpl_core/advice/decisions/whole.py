"""What the proposers of this folder share: one change that is made in several statements."""

from collections.abc import Iterable

from mpl_core.advice.causes.problems import effects_of
from mpl_core.advice.engine.case import ProblemCase
from mpl_core.advice.engine.fix import Fix, Lesson
from mpl_core.checks.problems import Fault
from mpl_core.inference.types.model import DUALS
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import enclosing, nodes_of
from mpl_core.text.spans import Replacement, moved_by, replaced

Edit = tuple[Statement, Replacement]
"""Its offsets count from the statement's start."""

MOST_STATEMENTS = 40
"""A change that reaches more could not be tried within a message's budget."""


def whole_change(
    snapshot: Snapshot, title: str, edits: Iterable[Edit], lesson: Lesson | None, reason: str = ""
) -> Fix:
    """A message recommends it by its title, and then gives the reason."""
    by_statement: dict[Statement, list[Replacement]] = {}
    for statement, edit in edits:
        by_statement.setdefault(statement, []).append(edit)
    placed = [
        edit
        for statement, own in by_statement.items()
        for edit in snapshot.sheet(statement).placed(sorted(own))
    ]
    return Fix(title, sorted(placed), advice=f"{title}. {reason}".rstrip(), lesson=lesson)


def faults_of(case: ProblemCase) -> list[Fault]:
    """The failed equations of its own statement that the problem is, or stands for."""
    own = [problem for home, problem in effects_of(case.finding) if home is case.statement]
    return [problem for problem in own if isinstance(problem, Fault)]


def in_places(count: int) -> str:
    return f" in {count} places" if count > 1 else ""


def process_called(
    snapshot: Snapshot, statement: Statement, call: tree.Run
) -> tuple[Statement, tree.Process] | None:
    """None unless this file defines it."""
    symbol = statement.symbol_of(call.process) if isinstance(call.process, tree.Name) else None
    place = snapshot.definition_of(statement, symbol) if symbol else None
    if place is None or place.snapshot is not snapshot:
        return None
    process = enclosing(place.statement.tree, place.at.start, tree.Process)
    return (place.statement, process) if process else None


def dual_text(statement: Statement, type_: tree.Node) -> str:
    """A written type, with `Put` and `Get` exchanged, and `(*)` and `(+)`."""
    duals = {head.name: dual.name for head, dual in DUALS.items()}
    names = [name for name in nodes_of(type_, tree.Name) if name.text in duals]
    edits = [Replacement(name.start, name.end, duals[name.text]) for name in names]
    return replaced(statement.text[type_.start : type_.end], moved_by(-type_.start, edits))
