"""Blames a declaration's heading when its members call one of its variables by another name."""

from collections.abc import Iterator

from mpl_core.advice.causes.problems import MisnamedVariable
from mpl_core.inference.names import builtins
from mpl_core.inference.names.problems import MisnamedState
from mpl_core.inference.types.model import is_long_for_a_variable
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import TYPE
from mpl_core.syntax.grammar.tree import Name
from mpl_core.syntax.grammar.walking import nodes_of


def causes(snapshot: Snapshot, errors: list[Finding]) -> Iterator[Finding]:
    by_statement: dict[Statement, list[Finding]] = {}
    for error in errors:
        by_statement.setdefault(error.statement, []).append(error)
    for statement, effects in by_statement.items():
        declaration = statement.tree
        has_cause = any(isinstance(problem, MisnamedState) for _, problem in effects)
        if not isinstance(declaration, tree.Declaration) or statement.is_broken or has_cause:
            continue
        used = [written.name.text for written in nodes_of(declaration, tree.NamedType)]
        variables = [(*c.values, *c.channels, c.state) for c in declaration.clauses]
        unused = [name for names in variables for name in names if name.text not in used]
        unbound = _unbound(snapshot, statement, declaration)
        if len(unused) == len(unbound) == 1 and _is_odd_one_out(declaration, unused[0], *unbound):
            yield Finding(statement, MisnamedVariable(unused[0], effects, unused[0].text, *unbound))


def _unbound(snapshot: Snapshot, statement: Statement, declaration: tree.Declaration) -> set[str]:
    """The names in the members' types that are neither types nor variables of their clause."""
    environment, states = snapshot.environment(statement), [c.state for c in declaration.clauses]
    found = set()
    for clause in declaration.clauses:
        bound = {name.text for name in (*clause.values, *clause.channels, *states)}
        found |= {written.name.text for written in nodes_of(clause, tree.NamedType)} - bound
    return {name for name in found - builtins.TYPES.keys() if not environment.find(TYPE, name)}


def _is_odd_one_out(declaration: tree.Declaration, variable: Name, unbound: str) -> bool:
    """Whether the other name is written more often, or is the only one spelled like a variable."""
    count = [name.text for name in nodes_of(declaration, Name)].count(unbound)
    return count > 1 or is_long_for_a_variable(variable.text) > is_long_for_a_variable(unbound)
