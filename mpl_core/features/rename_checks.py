"""The reasons to refuse a rename that can be seen before it is tried."""

from mpl_core.features.occurrences import Entity, Occurrence
from mpl_core.inference.names import builtins
from mpl_core.inference.names.symbols import Kind, Symbol
from mpl_core.inference.types.steps import Side
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.services.table import working_service
from mpl_core.program.snapshot.positions import Location
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import (
    CHANNEL,
    CONSTRUCTOR,
    ENTRY_POINT,
    MODULE,
    PROCESS,
    TYPE,
    VALUE,
    is_operator,
)
from mpl_core.syntax.grammar.walking import walk
from mpl_core.syntax.lexer.scanner import is_one_token, tokens_in
from mpl_core.syntax.lexer.tokens import LOWER, OPERATOR, RESERVED_WORDS, UPPER
from mpl_core.text.files import file_name

_BUILT_IN = {TYPE: builtins.TYPES, CONSTRUCTOR: builtins.BOOLEANS, VALUE: builtins.FIXED_OPERATORS}
_SPELLINGS = {
    LOWER: "starts with a lower-case letter or `_`, and goes on with letters, digits, `_` or `'`",
    UPPER: "starts with an upper-case letter, and goes on with letters, digits or `_`",
    OPERATOR: "starts with one of `| & < > ! + - * / % ^`, and goes on with symbols",
}


class Refusal(Exception):
    """The message tells the user why."""


def check_spelling(symbol: Symbol, name: str) -> str:
    """The name without the blanks around it, or the brackets around an operator."""
    name, kind = name.strip(), symbol.kind
    if is_operator(symbol.name):
        wanted = OPERATOR
        if name.startswith("(") and name.endswith(")"):
            name = name[1:-1]
    else:
        wanted = LOWER if symbol.namespace in (VALUE, PROCESS, CHANNEL) else UPPER
    if name in RESERVED_WORDS:
        raise Refusal(f"`{name}` is a reserved word.")
    if name in _BUILT_IN.get(symbol.namespace, ()):
        raise Refusal(f"`{name}` is built in, and cannot be defined again.")
    if not is_one_token(name, wanted):
        what = f"{kind} type" if kind in (Kind.DATA, Kind.CODATA) else kind
        raise Refusal(f"`{name}` cannot name this {what}: such a name {_SPELLINGS[wanted]}.")
    return name


def check_not_served(found: Occurrence) -> None:
    """Refuse to rename `run` or a service's handle: the program would build, but stop working."""
    name = found.symbol.name
    if found.symbol.key == (PROCESS, ENTRY_POINT) and found.entity.is_shared:
        raise Refusal("A program starts at the process named `run`, so it must keep that name.")
    if service := working_service(found.symbol):
        server = "console" if service.side is Side.INPUT else "terminal"
        raise Refusal(f"The {server} knows `{name}` by its name, and would answer no other.")


def check_not_taken(snapshot: Snapshot, entity: Entity, new: str) -> None:
    """Refuse a name that a top-level definition has already, as one would hide the other."""
    is_prefixed = entity.namespace in (VALUE, PROCESS) and not is_operator(new)
    if not entity.is_shared or (is_prefixed and snapshot.path != entity.path):
        return
    key = entity.namespace, new
    # Another file's function or process goes by its module's name, so the two cannot clash.
    files = [snapshot] if is_prefixed else [snapshot, *snapshot.reachable]
    for file in files:
        if other := file.exporter_of(key):
            where = whereabouts(file.location(other, other.defines[key]))
            raise Refusal(f"`{new}` is already defined {where}.")


def check_all_read(snapshot: Snapshot, entity: Entity) -> None:
    """Refuse if an error hides code that may name the entity, as the rename would miss it."""
    home = snapshot.statement_before(entity.start) if snapshot.path == entity.path else None
    for statement in snapshot.erroneous():
        if entity.name not in statement.text or not _may_see(snapshot, statement, home, entity):
            continue
        understood = _starts_of_names(statement, entity)
        for word in tokens_in(statement.text):
            if word.text == entity.name and word.start not in understood:
                where = whereabouts(snapshot.location(statement, word))
                raise Refusal(f"An error hides what `{word.text}` means {where}. Mend that first.")


def _starts_of_names(statement: Statement, entity: Entity) -> set[int]:
    """Those of the names that the checker has understood, despite the statement's error."""
    nodes = list(walk(statement.tree))
    starts = {node.start for node in nodes if isinstance(node, tree.Name) and node.text}
    if entity.namespace is TYPE:
        types = [node for node in nodes if isinstance(node, tree.NamedType)]
        starts -= {node.start for node in types if not statement.type_of(node)}
    return starts


def _may_see(
    snapshot: Snapshot, statement: Statement, home: Statement | None, entity: Entity
) -> bool:
    """Whether the statement could name the entity. `home` defines it, or is None in other files."""
    if home is None or statement is home or entity.namespace is MODULE:
        return True
    is_top_level = (entity.namespace, entity.name) in home.defines
    return is_top_level and snapshot.can_see(statement, home)


def whereabouts(location: Location) -> str:
    return f"on line {location.source.line_of(location.start) + 1} of {file_name(location.path)}"
