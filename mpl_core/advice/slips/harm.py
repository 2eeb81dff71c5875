"""Edits of a written type that would make a program check by giving up what its author said."""

from collections import Counter

from mpl_core.inference.names.symbols import Kind
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Name
from mpl_core.syntax.grammar.walking import enclosing, nodes_of, path_to
from mpl_core.syntax.lexer.scanner import tokens_in
from mpl_core.text.spans import Located


def does_harm(snapshot: Snapshot, statement: Statement, at: Located, new: str) -> bool:
    """Whether writing `new` there cuts a recursion, merges variables, or is against other code."""
    written = [name for name in nodes_of(statement.tree, Name) if at.start <= name.start < at.end]
    new_words = {token.text for token in tokens_in(new)}
    lost = [name for name in written if name.text not in new_words]
    return (
        _cuts_recursion(statement, lost)
        or _merges_variables(statement, lost, new)
        or _is_agreed(snapshot, statement, at)
    )


def _cuts_recursion(statement: Statement, lost: list[Name]) -> bool:
    """`TopBot` for the `S` of `Item :: Put(Int | S) => S` ends the protocol after one round."""
    symbols = filter(None, map(statement.symbol_of, lost))
    return any(symbol.kind is Kind.STATE_VARIABLE for symbol in symbols)


def _merges_variables(statement: Statement, lost: list[Name], new: str) -> bool:
    """`A` for the `B` of `Fun(A, B), [A] -> [B]`. A variable that stands once relates nothing."""
    definition = enclosing(statement.tree, lost[0].start, tree.Definition) if lost else None
    variables = Counter(
        name.text
        for name in nodes_of(definition.signature if definition else None, Name)
        if (symbol := statement.symbol_of(name)) and symbol.kind is Kind.TYPE_VARIABLE
    )
    return new in variables and any(variables[name.text] > 1 for name in lost)


def _is_agreed(snapshot: Snapshot, statement: Statement, at: Located) -> bool:
    """Whether another definition needs that part of the type to be just as it is written."""
    nodes = [node for node in path_to(statement.tree, at.start) if node.start == at.start]
    written = statement.names.written_types
    type_ = next((written[node] for node in reversed(nodes) if node in written), None)
    if type_ is None or type_.origin is None:
        return False
    origin = type_.origin
    users = snapshot.users_of(statement, (origin.namespace, origin.name))
    return any(origin in user.agreed for user in users if user is not statement)
