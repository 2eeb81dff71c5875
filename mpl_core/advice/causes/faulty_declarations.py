"""A type's declaration that has an error is reported once, and not again wherever it is used."""

from mpl_core.checks.problems import Fault
from mpl_core.inference.names import problems
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.syntax.grammar import tree

_IN_A_HEADING = (problems.BuiltInName, problems.MisnamedState, problems.UnequalParameters)


def follows_from_faulty_declaration(snapshot: Snapshot, finding: Finding) -> bool:
    statement, problem = finding
    if isinstance(statement.tree, tree.Declaration):
        # The members are read against the heading, so a wrong heading makes them look wrong too.
        first = next((p for p in statement.problems if isinstance(p, _IN_A_HEADING)), problem)
        if first is not problem and problem.is_error and not problem.code.is_syntax:
            return True
    if isinstance(problem, problems.WrongTypeArguments):
        definer = snapshot.definer_of(statement, problem.symbol)
        # Two declarations of a `defn` may each get the other's arguments wrong. Then both show.
        others = definer.problems if definer and definer is not statement else []
        return any(p.is_error and not isinstance(p, problems.WrongTypeArguments) for p in others)
    parts = problem.parts if isinstance(problem, Fault) else ()
    origins = [part.origin for part in parts if part.origin and part.origin.declared]
    homes = [place.statement for o in origins if (place := snapshot.source_of(statement, o))]
    return any(home.is_broken and isinstance(home.tree, tree.Declaration) for home in homes)
