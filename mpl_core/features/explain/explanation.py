"""Finds a definition, and explains how it gets its type."""

from collections.abc import Mapping
from typing import NamedTuple

from mpl_core.advice.causes.problems import effects_of
from mpl_core.advice.report import diagnostics
from mpl_core.codes import Severity
from mpl_core.features.explain.derivation import Derivation
from mpl_core.features.explain.narrator import derivation_of
from mpl_core.features.explain.page import Page
from mpl_core.features.explain.recording import MOST_LISTED
from mpl_core.features.explain.solving import Solving
from mpl_core.features.explain.summary import disagreement, origins
from mpl_core.features.signatures import signature_of
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.syntax.grammar.namespaces import spelled
from mpl_core.syntax.grammar.tree import Definition
from mpl_core.syntax.grammar.walking import definitions_of
from mpl_core.text.source import Source

_LONGEST_TYPE = 2_000


class Explanation(NamedTuple):
    name: str
    title: str
    summary: list[str]
    """Plain sentences, in which backticks enclose code."""
    tree: Derivation
    result: list[str]
    source: Source

    def as_text(self, signs: Mapping[str, str] | None = None) -> str:
        """For a monospace font. `signs` replaces the characters that cannot be shown."""
        page = Page(self.source, signs or {})
        return page.text(self.title, self.summary, self.tree, self.result)


def explain_at(snapshot: Snapshot, offset: int) -> Explanation | None:
    """Explains the function or process around the offset, with the definitions of its `let`s."""
    cursor = snapshot.cursor(offset)
    for node in definitions_of(cursor.statement.tree) if cursor else ():
        if cursor and node in cursor.nodes and isinstance(node, Definition) and node.name.text:
            return _explanation(snapshot, cursor.statement, node)
    return None


def explain_named(snapshot: Snapshot, name: str) -> list[Explanation]:
    """Explains each function and process of that name, in a `defn` or a `where` too."""
    return [
        _explanation(snapshot, statement, definition)
        for statement in snapshot.statements()
        for definition in definitions_of(statement.tree)
        if isinstance(definition, Definition)
        and definition.name.text
        and name in (definition.name.text, spelled(definition.name.text))
    ]


def _explanation(snapshot: Snapshot, statement: Statement, definition: Definition) -> Explanation:
    solving = Solving(snapshot, statement)
    name, tree = spelled(definition.name.text), derivation_of(solving)
    summary = []
    errors = _errors(snapshot, statement, definition)
    if tree is None:
        tree = Derivation("definition", name, snapshot.span(statement, definition))
        tree.failures.append("The solver has no package for it.")
        result = [f"{name} has no type: too little of it can be read, or it is past a limit."]
    elif failed := next(tree.failed(), None):
        line = snapshot.source.line_of(failed.span.start) + 1
        result = [f"The first package to fail is that of the {failed.rule} on line {line}."]
        if failed.blame:
            summary = disagreement(solving, failed.blame.verdict)
    else:
        type_ = signature_of(snapshot, statement, definition).type
        shown = type_ if len(type_) <= _LONGEST_TYPE else f"{type_[:_LONGEST_TYPE]}… (cut short)"
        result = [f"{name} :: {shown}"]
        if errors:
            result.append("No equation fails, but there are other errors, so this is provisional.")
        else:
            summary = origins(solving, definition)
    title = f"How the type of {name} is {'checked' if definition.signature else 'inferred'}"
    return Explanation(definition.name.text, title, summary, tree, result + errors, snapshot.source)


def _errors(snapshot: Snapshot, statement: Statement, definition: Definition) -> list[str]:
    """The definition's errors, even if no equation shows one or it is marked on a declaration."""

    def is_inside(finding: Finding) -> bool:
        """Text that a syntax error cut off belongs to the definition before it."""
        before = [d for d in definitions_of(statement.tree) if d.start <= finding.problem.start]
        return finding.statement is statement and (not before or before[-1] is definition)

    lines = []
    for found in diagnostics(snapshot):
        places = [found.finding, *effects_of(found.finding)]
        if found.severity is Severity.ERROR and any(map(is_inside, places)):
            line = snapshot.source.line_of(found.start) + 1
            lines.append(f"line {line}: error[{found.code}]: {found.headline}")
    if len(lines) > MOST_LISTED:
        return [*lines[:MOST_LISTED], f"and {len(lines) - MOST_LISTED} more errors"]
    return lines
