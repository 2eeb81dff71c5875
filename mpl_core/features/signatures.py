"""The types of a file's own functions and processes."""

from typing import NamedTuple

from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import definitions_of


class Signature(NamedTuple):
    kind: str
    """fun or proc."""
    name: str
    type: str
    """Spelled so that it can be pasted after `::`, unless a mistake has left it unknown."""


def signature_of(
    snapshot: Snapshot, statement: Statement, definition: tree.Definition
) -> Signature:
    type_ = statement.general_type(definition.name)
    text = snapshot.printer(statement, None).introduce(type_).show_whole(type_) if type_ else "_"
    keyword = "fun" if isinstance(definition, tree.Function) else "proc"
    return Signature(keyword, definition.name.text, text)


def signatures(snapshot: Snapshot) -> list[Signature]:
    """In source order, with the members of each `defn` but not what its `where` hides."""
    return [
        signature_of(snapshot, statement, definition)
        for statement in snapshot.statements()
        if not statement.unit.level
        for definition in definitions_of(statement.tree)
        if isinstance(definition, tree.Definition) and definition.name.text
    ]
