"""Hover: the type of whatever is under the cursor, and what its author wrote about it."""

from typing import NamedTuple

from mpl_core.advice.wording.too_general import NOT_TYPES
from mpl_core.features.definition import symbol_at
from mpl_core.features.describing.channel_states import describe
from mpl_core.features.describing.descriptions import documentation, heading
from mpl_core.inference.names.symbols import Kind, Symbol
from mpl_core.inference.types.model import variables_of
from mpl_core.inference.types.printing import Printer
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.includes.imports import included_file
from mpl_core.program.services.table import working_service
from mpl_core.program.snapshot.positions import Cursor
from mpl_core.program.snapshot.snapshot import Place, Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import TYPE
from mpl_core.syntax.grammar.tree import Channel, Name, Node
from mpl_core.syntax.grammar.walking import children, innermost, nodes_of, path_to
from mpl_core.syntax.lexer.scanner import tokens_in
from mpl_core.text.phrasing import ELLIPSIS
from mpl_core.text.spans import Span

_LONGEST_LABEL = 40
_DECLARATION_LINES = 16
_MOST_READ = 2000
"""How many characters of a piece of code are put on one line."""
_SIGNATURES = (tree.FunctionType, tree.ProcessType)
_BUILT_IN_TYPES = {
    "Int": "Whole numbers of 64 bits.",
    "Char": "One character. A string is [Char].",
    "Bool": "True or False.",
    "Double": "Floating-point numbers.",
    "TopBot": "A channel that is finished: end it with close or halt.",
    "Put": "Put(A | X): the output side sends an A to the input side, then the channel is X.",
    "Get": "Get(A | X): the input side sends an A to the output side, then the channel is X.",
    "Neg": "Neg(X): an X seen from the other side. Join it to an X with |=| neg.",
    "(*)": "Two channels in one: the input side splits it, and the output side forks.",
    "(+)": "Two channels in one: the input side forks it, and the output side splits.",
}


class Hover(NamedTuple):
    span: Span
    code: list[str]
    """Lines of MPL."""
    notes: list[str]
    """Our own sentences, in which backticks enclose names and types."""
    comment: str = ""
    """The user's own text."""


def hover(snapshot: Snapshot, offset: int) -> Hover | None:
    cursor = snapshot.cursor(offset)
    if cursor is None or _in_trivia(cursor):
        return None
    statement, node = cursor.statement, cursor.node
    printer = snapshot.printer(statement, cursor.offset)
    found = Hover(snapshot.span(statement, node), [], [])
    symbol = symbol_at(snapshot, cursor)
    code, notes = describe(cursor, printer)
    if code or isinstance(node, Channel):
        found = found._replace(code=code, notes=notes)
    elif isinstance(statement.tree, tree.Include) and (not symbol or symbol.kind is Kind.MODULE):
        include = statement.tree
        path = include.path.text if include.path else f'"{included_file(include)}"'
        is_listed = isinstance(node, Name) and node is not include.module
        if include.module.text and not is_listed:
            found.code.append(f"include {path} : {include.module.text}")
    elif symbol is not None:
        return _symbol(snapshot, cursor, symbol, found, printer)
    elif isinstance(node, Name) and node.text in _BUILT_IN_TYPES:
        found.code.append(f"A {node.text} B")
        found.notes.append(_BUILT_IN_TYPES[node.text])
    elif isinstance(node, tree.Definition) and (defined := statement.symbol_of(node.name)):
        if cursor.offset < node.name.start:
            found = found._replace(span=snapshot.span(statement, Span(node.start, node.name.end)))
            return _symbol(snapshot, cursor, defined, found, printer)
    elif (type_ := statement.type_of(node)) and not isinstance(node, _SIGNATURES):
        found.code.append(f"{_label(cursor, node)} :: {printer.show(type_)}")
    if not isinstance(node, Name | tree.Literal):
        found = found._replace(span=_on_line(snapshot, found.span, offset))
    return found if found.code else None


def _in_trivia(cursor: Cursor) -> bool:
    """Whether the cursor is in white space, a comment, or text that the parser left over."""
    node, text, offset = cursor.node, cursor.statement.text, cursor.offset
    if offset > node.end:
        return True
    if isinstance(node, Name | tree.Literal | tree.Wildcard):
        return False
    start = max([node.start] + [child.end for child in children(node) if child.end <= offset])
    for token in tokens_in(text, start):
        if offset <= token.end:
            return offset < token.start
    return True


def _symbol(
    snapshot: Snapshot, cursor: Cursor, symbol: Symbol, found: Hover, printer: Printer
) -> Hover | None:
    statement, node = cursor.statement, cursor.node
    place = snapshot.definition_of(statement, symbol)
    if symbol.kind is Kind.MODULE:
        found.code.append(_plain(place.statement.text) if place else symbol.name)
        return found
    if symbol.namespace is TYPE:
        _type_name(found, symbol, place, printer)
    else:
        general = snapshot.general_type(statement, symbol)
        if general is None:
            return None
        # A type that is this statement's own shares its variables' names with the code around it.
        inside, at_use = statement.type_of(symbol), statement.type_of(node)
        own = printer if general is inside else snapshot.printer(statement, None).introduce(general)
        shown = own.show(general)
        found.code.append(heading(symbol) + shown)
        is_instance = at_use not in (inside, general) and bool(variables_of(general))
        if at_use and is_instance and (here := printer.show(at_use)) != shown:
            found.notes.append(f"At this use: `{here}`")
        if service := working_service(symbol):
            found.notes.append(f"{service.purpose} It works on an {service.side} of `run`.")
    return found._replace(comment=documentation(snapshot, statement, symbol))


def _type_name(found: Hover, symbol: Symbol, place: Place | None, printer: Printer) -> None:
    if place is None:
        found.code.append(symbol.name)
        found.notes.append(_BUILT_IN_TYPES.get(symbol.name, ""))
        return
    nodes = path_to(place.statement.tree, place.at.start)
    clause = innermost(nodes, tree.Clause)
    if symbol.kind is Kind.TYPE_VARIABLE or clause is None:
        found.code.append(symbol.name)
        found.notes.append("A type variable: it stands for any type.")
        if clause is None and symbol.name in NOT_TYPES:
            found.notes.append(f"MPL has no type of this name. Write `{NOT_TYPES[symbol.name]}`.")
    elif symbol.kind is Kind.STATE_VARIABLE:
        declared = place.statement.type_of(clause.name)
        found.code.append(f"{symbol.name} = {printer.show(declared) if declared else '_'}")
        found.notes.append("The state variable: it stands for the type being declared.")
    else:
        found.code.extend(_declaration(place, symbol.kind, clause))
        declaration = innermost(nodes, tree.Declaration)
        assert declaration is not None
        found.notes.extend(_other_states(place.statement, declaration, clause, printer))


def _other_states(
    statement: Statement, declaration: tree.Declaration, clause: tree.Clause, printer: Printer
) -> list[str]:
    """What the state variables of the clauses joined by `and` mean, as those are not shown."""
    shown = clause.members[:_DECLARATION_LINES]
    named = {n.name.text for member in shown for n in nodes_of(member, tree.NamedType)}
    return [
        f"`{other.state.text}` stands for `{printer.show(type_)}`."
        for other in declaration.clauses
        if other is not clause
        and other.state.text in named
        and (type_ := statement.type_of(other.name))
    ]


def _declaration(place: Place, keyword: Kind, clause: tree.Clause) -> list[str]:
    """The clause as written, without comments, one member a line."""
    text, members = place.statement.text, clause.members
    heading_end = members[0].start if members else clause.end
    heading = _plain(text[clause.start : heading_end])
    lines = [f"    {_plain(text[m.start : m.end])}" for m in members[:_DECLARATION_LINES]]
    more = [f"    {ELLIPSIS}"] if len(members) > _DECLARATION_LINES else []
    return [f"{keyword} {heading.removesuffix(' {')}", *lines, *more]


def _plain(code: str) -> str:
    """Code on one line, without its comments."""
    parts, end = [], 0
    for token in tokens_in(code[:_MOST_READ]):
        parts.append(f" {token.text}" if token.start > end else token.text)
        end = token.end
    return "".join(parts).strip()


def _label(cursor: Cursor, node: Node) -> str:
    text = _plain(cursor.statement.text[node.start : node.end])
    return text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + ELLIPSIS


def _on_line(snapshot: Snapshot, span: Span, offset: int) -> Span:
    """The part of a span on the cursor's line, so that a whole block does not light up."""
    source = snapshot.source
    line = source.line_of(offset)
    start = source.line_starts[line]
    return Span(max(span.start, start), min(span.end, start + len(source.line_text(line))))
