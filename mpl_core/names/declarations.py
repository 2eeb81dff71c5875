"""Declarations of data, codata, protocols and coprotocols."""

from collections.abc import Hashable

from mpl_core.grammar import tree
from mpl_core.grammar.tree import Clause, Declaration, Name, Node
from mpl_core.grammar.walking import without_brackets
from mpl_core.names import builtins
from mpl_core.names.kinds import CHANNEL_KIND, VALUE_KIND, TypeReader, TypeVariable
from mpl_core.names.scope import Scope
from mpl_core.names.symbols import CONSTRUCTOR, HANDLE, PROCESS, TYPE, VALUE, Family
from mpl_core.types import model
from mpl_core.types.model import Applied, Head, Type, Variable

MEMBER_KINDS = {
    "data": (CONSTRUCTOR, "constructor"),
    "codata": (CONSTRUCTOR, "destructor"),
    "protocol": (HANDLE, "handle"),
    "coprotocol": (HANDLE, "handle"),
}


def declare_types(scope: Scope, declaration: Declaration, is_top: bool) -> None:
    for clause in declaration.clauses:
        name = clause.name
        symbol = scope.declare(name, TYPE, declaration.keyword, is_top)
        identity = _identity(scope, name.text, is_top)
        values, channels = len(clause.values), len(clause.channels)
        symbol.head = Head(declaration.keyword, name.text, values, channels, 0, identity)
        for defined in (name, *clause.values, *clause.channels, clause.state):
            if defined.text in builtins.RESERVED_TYPES:
                scope.report("built-in-name", defined, "type", name=defined.text)
        scope.bind(symbol)


def _identity(scope: Scope, name: str, is_top: bool) -> Hashable:
    """Made of names and counts alone, so that it survives edits."""
    environment, owner = scope.environment, scope.owner
    serial = scope.types_declared[name] = scope.types_declared.get(name, -1) + 1
    if is_top or owner is None:
        return environment.path, environment.earlier_definitions(TYPE, name), serial
    count = environment.earlier_definitions(owner.namespace, owner.name)
    return environment.path, owner.namespace, owner.name, count, serial


def declare_members(scope: Scope, declaration: Declaration, is_top: bool) -> None:
    clauses = declaration.clauses
    namespace, kind = MEMBER_KINDS[declaration.keyword]
    first = clauses[0]
    states = [clause.state for clause in clauses]
    scope.reject_repeats([*first.values, *first.channels, *states], "type variable", strict=True)
    scope.reject_repeats([n for c in clauses for m in c.members for n in m.names], kind)
    group = tuple([tuple([n.text for m in c.members for n in m.names]) for c in clauses])
    for state in states:
        scope.declare(state, TYPE, "state variable")
    for index, clause in enumerate(clauses):
        assert clause.name.symbol is not None and clause.name.symbol.head is not None
        head = clause.name.symbol.head
        if _parameters(clause) != _parameters(first):
            scope.report("clause-parameters", clause.name, name=clause.name.text, first=first.name)
        variables = _variables(scope, declaration, clause)
        sound = _check_states(scope, declaration.keyword, clause, variables)
        arities = {
            name.text: len(member.signature.parameters) if member.signature else 0
            for member in clause.members
            for name in member.names
        }
        is_complete = all(member.signature for member in clause.members)
        family = Family(head, tuple(arities.items()), index, group, is_complete)
        clause.name.symbol.family = family
        for member in clause.members:
            for name in member.names:
                symbol = scope.declare(name, namespace, kind, is_top)
                symbol.head, symbol.family = head, family
                if member.signature is not None and member in sound:
                    reader = TypeReader(scope, symbol, variables)
                    symbol.scheme = _member_type(reader, declaration.keyword, member.signature)
                    symbol.shown = name.type = symbol.scheme
                scope.bind(symbol)


def _parameters(clause: Clause) -> tuple[list[str], list[str]]:
    return [name.text for name in clause.values], [name.text for name in clause.channels]


def _variables(scope: Scope, declaration: Declaration, clause: Clause) -> dict[str, TypeVariable]:
    """The clause's own parameters, and every clause's state variable."""
    variables: dict[str, TypeVariable] = {}
    parameters: list[Type] = []
    for names, kind in ((clause.values, VALUE_KIND), (clause.channels, CHANNEL_KIND)):
        for name in names:
            name.type = Variable(name.text)
            parameters.append(name.type)
            symbol = scope.declare(name, TYPE, "type variable")
            if name.text not in builtins.RESERVED_TYPES:
                variables[name.text] = TypeVariable(symbol, kind, name.type)
    own_kind = VALUE_KIND if declaration.keyword in ("data", "codata") else CHANNEL_KIND
    for index, other in enumerate(declaration.clauses):
        declared, state = other.name.symbol, other.state.symbol
        assert declared is not None and declared.head is not None and state is not None
        fits = (len(other.values), len(other.channels)) == (
            len(clause.values),
            len(clause.channels),
        )
        type_ = Applied(declared.head, parameters) if fits else Variable(model.UNKNOWN)
        variables[state.name] = TypeVariable(state, own_kind, type_, index)
        if other is clause:
            clause.name.type = clause.state.type = declared.shown = type_
    return variables


def _state_place(keyword: str, signature: tree.FunctionType) -> Node | None:
    if keyword in ("data", "protocol"):
        return signature.result
    return signature.parameters[-1] if signature.parameters else None


def _plain_name(node: Node | None) -> Name | None:
    node = node and without_brackets(node)
    return node.name if isinstance(node, tree.NamedType) and node.values is None else None


def _check_states(
    scope: Scope, keyword: str, clause: Clause, variables: dict[str, TypeVariable]
) -> set[tree.Member]:
    """The members that have the state variable in its place. The others are reported."""
    places = {m: _state_place(keyword, m.signature) for m in clause.members if m.signature}
    written = {
        member: name.text if (name := _plain_name(at)) else "" for member, at in places.items()
    }
    state, spellings = clause.state.text, set(written.values())
    if scope.broken.touch(clause) or state in builtins.RESERVED_TYPES:
        return set()
    if len(written) > 1 and len(spellings) == 1 and spellings.isdisjoint(("", state)):
        # The members agree with each other, so the heading is the odd one out.
        (other,) = spellings
        scope.report("state-variable", clause.state, "heading", state=state, other=other)
        variables[other] = variables[state]
        return set(written)
    for member, place in places.items():
        if written[member] != state:
            facts = {"state": state, "name": member.names[0].text, "declared": clause.state}
            scope.report("state-variable", place or member, keyword, **facts)
    return {member for member in places if written[member] == state}


def _member_type(reader: TypeReader, keyword: str, signature: tree.FunctionType) -> Type:
    if keyword in ("data", "codata"):
        return reader.function(signature)
    sides = [reader.read(side, CHANNEL_KIND) for side in (*signature.parameters, signature.result)]
    return reader.apply(signature, model.HANDLE, sides[::-1] if keyword == "protocol" else sides)


def defined_names(definition: Node) -> list[tuple[str, Name]]:
    """What a statement brings into scope, each with its namespace."""
    if isinstance(definition, tree.Defn):
        return [found for member in definition.definitions for found in defined_names(member)]
    if isinstance(definition, tree.Function):
        return [(VALUE, definition.name)]
    if isinstance(definition, tree.Process):
        return [(PROCESS, definition.name)]
    if not isinstance(definition, Declaration):
        return []
    namespace, clauses = MEMBER_KINDS[definition.keyword][0], definition.clauses
    members = [(namespace, name) for c in clauses for m in c.members for name in m.names]
    return [(TYPE, clause.name) for clause in clauses] + members
