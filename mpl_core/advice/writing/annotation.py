"""The edit that writes an inferred signature, where that cannot change what the program means."""

from mpl_core.codes import Code
from mpl_core.inference.names.symbols import Kind
from mpl_core.inference.types.model import UNKNOWN, Type, Variable, parts_of, variables_of
from mpl_core.inference.types.printing import WHOLE, Printer, size_of
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.in_scope import InScope
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.program.snapshot.surroundings import nodes_around
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import TYPE
from mpl_core.syntax.grammar.tree import Definition
from mpl_core.syntax.grammar.walking import definitions_of
from mpl_core.syntax.layout.columns import column_after
from mpl_core.syntax.layout.statements import pieces_of
from mpl_core.syntax.lexer.scanner import next_token
from mpl_core.text.source import line_end_near
from mpl_core.text.spans import Replacement, replaced


def name_end(statement: Statement, definition: Definition) -> int | None:
    """Where its signature would go. None if it has one, even a half-typed one."""
    if definition.signature or not definition.name.text:
        return None
    end = definition.name.end
    while (token := next_token(statement.text, end)).kind == ")":
        end = token.end
    return end if token.kind == "=" else None


def annotation(
    snapshot: Snapshot, statement: Statement, definition: Definition, type_: Type, printer: Printer
) -> Replacement | None:
    """The edit that adds the signature, in offsets from the file's start."""
    at = name_end(statement, definition)
    if at is None or statement.is_broken or not definition.phrases:
        return None
    if _is_in_doubt(statement, definition) or _is_tied(snapshot, statement, definition):
        return None
    if not _can_be_written(snapshot, statement, definition, type_):
        return None
    edit: Replacement | None = Replacement(at, at, f" :: {printer.show_whole(type_)}")
    base, first = snapshot.start_of(statement), definition.phrases[0].start
    line_of = snapshot.source.line_of
    if edit and line_of(base + at) == line_of(base + first) != line_of(base + definition.end):
        edit = _keeping_layout(statement, edit, first)
    return edit and Replacement(base + edit.start, base + edit.end, edit.text)


def _is_in_doubt(statement: Statement, definition: Definition) -> bool:
    """Whether its type may rest on a mistake."""
    return any(
        problem.is_error and problem.code not in (Code.HOLE, Code.MISSING_CASE)
        for problem in statement.problems
        if definition.start <= problem.start <= definition.end
    )


def _members_beside(
    snapshot: Snapshot, statement: Statement, definition: Definition
) -> list[tuple[Statement, Definition]]:
    """The functions and processes of the `defn` that it is a member of, itself included."""
    if definition in definitions_of(statement.tree):
        members = [(s, d) for s in snapshot.group_of(statement) for d in definitions_of(s.tree)]
    else:
        around = [n for n in nodes_around(statement, definition.start) if isinstance(n, tree.Defn)]
        members = [
            (statement, d) for n in around if definition in n.definitions for d in n.definitions
        ]
    return [(home, member) for home, member in members if isinstance(member, Definition)]


def _is_tied(snapshot: Snapshot, statement: Statement, definition: Definition) -> bool:
    """Whether it shares one signature's variable with a third, unannotated, member of a `defn`.

    That member has a single type, which cannot hold the variables of two signatures.
    """
    own = statement.type_of(definition)
    rigid = {variable for variable in variables_of(own) if variable.rigid} if own else set()
    return bool(rigid) and any(
        not rigid.isdisjoint(variables_of(type_))
        for home, other in _members_beside(snapshot, statement, definition)
        if other is not definition and other.signature is None and (type_ := home.type_of(other))
    )


def _can_be_written(
    snapshot: Snapshot, statement: Statement, definition: Definition, type_: Type
) -> bool:
    """Whether the type, spelled out at that place, would be read back as itself."""
    if size_of(type_) > WHOLE:
        return False
    scope = InScope(snapshot, statement, definition.start)
    for part in parts_of(type_):
        if isinstance(part, Variable):
            if part.name == UNKNOWN:
                return False
        elif part.head.identity is not None:
            symbol = scope.find(TYPE, part.head.name)
            if symbol is None or symbol.head != part.head:
                return False
    # A variable that the surroundings have yet to decide would become the signature's own.
    around = [statement.type_of(s) for s in scope.locals.values() if s.kind is Kind.VARIABLE]
    path = nodes_around(statement, definition.start)
    around += [
        statement.type_of(n) for n in path if isinstance(n, Definition) and n is not definition
    ]
    own = {variable for variable in variables_of(type_) if not variable.rigid}
    return all(own.isdisjoint(variables_of(outer)) for outer in around if outer is not None)


def _keeping_layout(statement: Statement, edit: Replacement, first: int) -> Replacement | None:
    """Later lines may line up with the first phrase, which must then stay in its column."""
    text = statement.text
    indentation = " " * (column_after(statement.column, text[:first]) - 1)
    moved = edit.text + text[edit.start : first].rstrip() + line_end_near(text, first) + indentation
    before = _layout(statement, text)
    for option in (edit, Replacement(edit.start, first, moved)):
        if _layout(statement, replaced(text, [option])) == before:
            return option
    return None


def _layout(statement: Statement, text: str) -> list[str]:
    """The braces and semicolons, each with the kind of the token before it."""
    pieces = pieces_of(text, statement.column)
    kinds = [token.kind for piece in pieces for token in piece.tokens]
    return [kinds[n - 1] + kind for n, kind in enumerate(kinds) if kind in ("{", ";", "}")]
