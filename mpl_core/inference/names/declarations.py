"""Declarations of data, codata, protocols and coprotocols."""

from collections.abc import Callable, Hashable

from mpl_core.inference.names import builtins, problems
from mpl_core.inference.names.scope import Scope
from mpl_core.inference.names.symbols import Family, Kind, Symbol
from mpl_core.inference.names.written_types import TypeReader, TypeVariable
from mpl_core.inference.types import model
from mpl_core.inference.types.model import Applied, Form, Head, Type, Variable
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import TYPE, member_namespace
from mpl_core.syntax.grammar.tree import Clause, Declaration, Node
from mpl_core.syntax.grammar.walking import without_brackets

_MEMBER_KINDS = {Form.DATA: Kind.CONSTRUCTOR, Form.CODATA: Kind.DESTRUCTOR}


def type_symbols(
    declaration: Declaration, path: str | None, identity_of: Callable[[str], tuple[str, Hashable]]
) -> list[Symbol]:
    """A symbol for each clause. These need no other name, so a `defn` can declare them first."""
    clauses, keyword = declaration.clauses, declaration.keyword
    group = tuple([_member_names(clause) for clause in clauses])
    symbols = []
    for index, clause in enumerate(clauses):
        name = clause.name
        file, identity = identity_of(name.text)
        is_repeated = any(other.name.text == name.text for other in clauses[:index])
        namesake = index if is_repeated else 0  # tells two clauses of one name apart
        sizes = len(clause.values), len(clause.channels)
        head = Head(Form(keyword), name.text, *sizes, identity=(file, (identity, namesake)))
        arities: dict[str, int] = {}
        for member in clause.members:
            arity = len(member.signature.parameters) if member.signature else 0
            for each in member.names:
                arities.setdefault(each.text, arity)
        is_complete = all(member.signature for member in clause.members)
        family = Family(head, tuple(arities.items()), index, group, is_complete)
        place = name.start, name.end, path
        symbols.append(Symbol(TYPE, name.text, Kind(keyword), *place, head=head, family=family))
    return symbols


def _member_names(clause: Clause) -> tuple[str, ...]:
    return tuple([name.text for member in clause.members for name in member.names])


def member_symbols(scope: Scope, declaration: Declaration, types: list[Symbol]) -> list[Symbol]:
    """The constructors, destructors or handles. `types` are those of `type_symbols`."""
    clauses, form, names = declaration.clauses, Form(declaration.keyword), scope.names
    namespace, kind = member_namespace(declaration), _MEMBER_KINDS.get(form, Kind.HANDLE)
    first, states = clauses[0], [clause.state for clause in clauses]
    scope.reject_repeats([*first.values, *first.channels, *states], Kind.TYPE_VARIABLE, strict=True)
    for state in states:
        scope.local(state, TYPE, Kind.STATE_VARIABLE)
    symbols = []
    for clause, own in zip(clauses, types, strict=True):
        for defined in (clause.name, *clause.values, *clause.channels, clause.state):
            if defined.text in builtins.RESERVED_TYPES:
                scope.report(problems.BuiltInName(defined, defined.text))
        if _parameters(clause) != _parameters(first):
            scope.report(problems.UnequalParameters(clause.name, clause.name.text, first.name))
        variables = _variables(scope, declaration, types, clause)
        sound = _check_states(scope, form, clause, variables)
        for member in clause.members:
            for name in member.names:
                scheme = None
                if member.signature is not None and member in sound:
                    reader = TypeReader(scope, (namespace, name.text), own.path, variables)
                    scheme = _member_type(reader, form, member.signature)
                    names.written_types[name] = scheme
                place = name.start, name.end, own.path
                symbol = Symbol(
                    namespace, name.text, kind, *place, scheme, head=own.head, family=own.family
                )
                names.symbols[name] = symbol
                symbols.append(symbol)
    return symbols


def _parameters(clause: Clause) -> tuple[list[str], list[str]]:
    return [name.text for name in clause.values], [name.text for name in clause.channels]


def _variables(
    scope: Scope, declaration: Declaration, types: list[Symbol], clause: Clause
) -> dict[str, TypeVariable]:
    """The clause's own parameters, and every clause's state variable. Of equals, the first wins."""
    variables: dict[str, TypeVariable] = {}
    parameters: list[Type] = []
    written = scope.names.written_types
    for names, is_channel in ((clause.values, False), (clause.channels, True)):
        for name in names:
            symbol = scope.local(name, TYPE, Kind.TYPE_VARIABLE)
            variable = TypeVariable(symbol, is_channel, Variable(name.text))
            if name.text not in builtins.RESERVED_TYPES:
                variable = variables.setdefault(name.text, variable)
            written[name] = variable.type
            parameters.append(variable.type)
    for index, (other, declared) in enumerate(zip(declaration.clauses, types, strict=True)):
        head, state = declared.head, scope.names.symbols[other.state]
        assert head is not None
        fits = (head.values, head.channels) == (len(clause.values), len(clause.channels))
        type_ = Applied(head, parameters) if fits else Variable(model.UNKNOWN)
        earlier = variables.get(state.name)
        if earlier is None or earlier.state < 0:
            variables[state.name] = TypeVariable(state, head.has_handles, type_, index)
        if other is clause:
            written[clause.name] = written[clause.state] = type_
    return variables


def _state_place(form: Form, signature: tree.FunctionType) -> Node | None:
    if form in (Form.DATA, Form.PROTOCOL):
        return signature.result
    return signature.parameters[-1] if signature.parameters else None


def _plain_name(node: Node | None) -> str:
    node = node and without_brackets(node)
    return node.name.text if isinstance(node, tree.NamedType) and node.values is None else ""


def _check_states(
    scope: Scope, form: Form, clause: Clause, variables: dict[str, TypeVariable]
) -> set[tree.Member]:
    """The members that have the state variable in its place. The others are reported."""
    places = {m: _state_place(form, m.signature) for m in clause.members if m.signature}
    written = {member: _plain_name(place) for member, place in places.items()}
    state, spellings = clause.state.text, set(written.values())
    if scope.broken.touch(clause) or state in builtins.RESERVED_TYPES:
        return set()
    all_agree = len(written) > 1 and len(spellings) == 1
    if all_agree and spellings.isdisjoint(("", state)):
        (other,) = spellings
        scope.report(problems.MisnamedState(clause.state, state, other))
        variables[other] = variables[state]
        return set(written)
    for member, place in places.items():
        if written[member] != state:
            name = member.names[0].text
            scope.report(problems.MisplacedState(place or member, form, name, clause.state))
    return {member for member in places if written[member] == state}


def _member_type(reader: TypeReader, form: Form, signature: tree.FunctionType) -> Type:
    if form in _MEMBER_KINDS:
        return reader.signature(signature)
    sides = [reader.read(side, True) for side in (*signature.parameters, signature.result)]
    if form is Form.PROTOCOL:
        sides.reverse()  # a handle's type has the protocol first
    return reader.apply(signature, model.HANDLE, sides)
