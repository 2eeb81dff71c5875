"""Names in statements and terms."""

from collections.abc import Sequence

from mpl_core.grammar import tree
from mpl_core.grammar.tree import Name, Node
from mpl_core.grammar.walking import definitions_of
from mpl_core.lexer.tokens import DOUBLE
from mpl_core.names import builtins
from mpl_core.names.commands import CommandResolver
from mpl_core.names.declarations import declare_members, declare_types, defined_names
from mpl_core.names.kinds import TypeReader
from mpl_core.names.patterns import bind_patterns, bind_variable, resolve_member
from mpl_core.names.scope import Scope
from mpl_core.names.symbols import CONSTRUCTOR, PROCESS, TYPE, VALUE, Environment
from mpl_core.problem import Problem, Regions, Span

_CHECKED_OPERATORS = frozenset({"==", "/=", ">"})


def resolve_statement(statement: Node, environment: Environment, broken: Regions) -> Scope:
    """Write on every name of a top-level statement what it means."""
    resolver = Resolver(Scope(environment, broken))
    if not isinstance(statement, tree.Include):
        resolver.statement(statement, is_top=True)
    del resolver.commands  # the two refer to each other
    return resolver.scope


def neighbour_clashes(before: Node, statement: Node) -> list[Problem]:
    """The names that a statement of a `where` may not define, as the one before it does."""
    taken = {(namespace, name.text) for namespace, name in defined_names(before)}
    return [
        Problem("name-clash", name, "where", name=name.text)
        for namespace, name in defined_names(statement)
        if name.text and (namespace, name.text) in taken
    ]


def is_operator(name: str) -> bool:
    return bool(name) and not name[0].isalpha() and name[0] != "_"


def spelled(name: str) -> str:
    """As it stands after `fun`: an operator in brackets."""
    return f"({name})" if is_operator(name) else name


class Resolver:
    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self.commands = CommandResolver(scope, self.term, self.guard)

    def statement(self, statement: Node, is_top: bool = False) -> None:
        """Resolve it, and leave its definitions in scope."""
        scope = self.scope
        outer = scope.mark()
        if isinstance(statement, tree.Defn):
            self._in_order(statement.where)
        inner = scope.mark()
        definitions = definitions_of(statement)
        declarations = [d for d in definitions if isinstance(d, tree.Declaration)]
        for declaration in declarations:
            declare_types(scope, declaration, is_top)
        for declaration in declarations:
            declare_members(scope, declaration, is_top)
        for definition in definitions:
            self._declare(definition, is_top)
        defined = scope.leave(inner)
        scope.bind_all(defined)
        scope.own.update(defined)
        if isinstance(statement, tree.Defn) or (declarations and len(declarations[0].clauses) > 1):
            self._reject_repeats(definitions)
        for definition in definitions:
            self._body(definition)
        if inner != outer:
            scope.leave(outer)
            scope.bind_all(defined)

    def _in_order(self, statements: Sequence[Node]) -> None:
        for index, statement in enumerate(statements):
            self.statement(statement)
            if index:
                self.scope.problems += neighbour_clashes(statements[index - 1], statement)

    def _reject_repeats(self, definitions: list[Node]) -> None:
        seen: dict[tuple[str, str], tuple[Node, Name]] = {}
        for definition in definitions:
            for namespace, name in defined_names(definition):
                owner, first = seen.get((namespace, name.text), (None, None))
                if first and name.text and (owner is not definition or namespace == TYPE):
                    self.scope.report("duplicate", name, "definition", name=name.text, first=first)
                seen[namespace, name.text] = definition, name

    def _declare(self, definition: Node, is_top: bool) -> None:
        scope = self.scope
        if isinstance(definition, tree.Function):
            name = definition.name
            kind = "operator" if is_operator(name.text) else "function"
            symbol = scope.declare(name, VALUE, kind, is_top)
            if name.text in builtins.FIXED_OPERATORS:
                scope.report("built-in-name", name, "operator", name=name.text)
            if definition.signature is not None:
                symbol.scheme = TypeReader(scope, symbol).function(definition.signature)
        elif isinstance(definition, tree.Process):
            symbol = scope.declare(definition.name, PROCESS, "process", is_top)
            if definition.signature is not None:
                symbol.scheme = TypeReader(scope, symbol).process(definition.signature)
        else:
            if isinstance(definition, tree.Include):
                scope.report("include-nested", definition)
            return
        symbol.shown = symbol.scheme
        if is_top:
            scope.owner = scope.owner or symbol
        scope.bind(symbol)

    def _body(self, definition: Node) -> None:
        scope = self.scope
        if not isinstance(definition, tree.Function | tree.Process):
            return
        scope.to_check.append(definition)
        was_inside = scope.inside_function
        scope.inside_function = isinstance(definition, tree.Function)
        for phrase in definition.phrases:
            if isinstance(phrase, tree.Phrase):
                self._phrase(phrase.patterns, phrase.body, strict=True)
            else:
                self.commands.phrase(phrase)
        scope.inside_function = was_inside

    def _phrase(self, patterns: Sequence[Node], body: Node, strict: bool = False) -> None:
        mark = self.scope.mark()
        bind_patterns(self.scope, patterns, strict)
        self.term(body)
        self.scope.leave(mark)

    def term(self, term: Node) -> None:
        scope = self.scope
        if isinstance(term, tree.Call):
            self._callee(term)
            for argument in term.arguments or ():
                self.term(argument)
        elif isinstance(term, tree.Literal):
            if term.kind == DOUBLE:
                scope.report("unsupported", term, "double")
        elif isinstance(term, tree.Construct):
            scope.resolve(CONSTRUCTOR, term.name)
            for argument in term.arguments or ():
                self.term(argument)
        elif isinstance(term, tree.Binary):
            self.term(term.left)
            self._operator(term.operator, term)
            self.term(term.right)
        elif isinstance(term, tree.Tuple | tree.List):
            for item in term.items:
                self.term(item)
        elif isinstance(term, tree.If):
            for part in (term.condition, term.then, term.otherwise):
                self.term(part)
        elif isinstance(term, tree.Let | tree.ClassicLet):
            self._let(term)
        elif isinstance(term, tree.Store):
            self._store(term)
        elif isinstance(term, tree.Wildcard):
            scope.report("hole", term, "term", node=term)
        else:
            scope.to_check.append(term)
            self._branching(term)

    def _callee(self, call: tree.Call) -> None:
        if is_operator(call.name.text):
            self._operator(call.name, call)
        else:
            self.scope.resolve(VALUE, call.name, call.module)

    def _operator(self, name: Name, use: Node) -> None:
        self.scope.resolve_operator(name)
        if name.text in _CHECKED_OPERATORS:
            self.scope.to_check.append(use)

    def _branching(self, term: Node) -> None:
        scope = self.scope
        if isinstance(term, tree.Case):
            self.term(term.subject)
            for phrase in term.phrases:
                self._phrase(phrase.patterns, phrase.body)
        elif isinstance(term, tree.Record):
            scope.reject_repeats([field.name for field in term.fields], "field")
            for field in term.fields:
                resolve_member(scope, field.name, "destructor", "a record")
                if isinstance(field.value, tree.Phrase):
                    self._phrase(field.value.patterns, field.value.body)
        elif isinstance(term, tree.Switch):
            for guard in term.guards:
                self.guard(guard.condition)
                self.term(guard.body)
        elif isinstance(term, tree.Fold):
            self.term(term.subject)
            self._fold_phrases(term.phrases, "constructor", "a `fold`")
        elif isinstance(term, tree.Unfold):
            self.term(term.seed)
            for block in term.blocks:
                mark = scope.mark()
                bind_patterns(scope, [block.state])
                self._fold_phrases(block.phrases, "destructor", "an `unfold`")
                scope.leave(mark)

    def guard(self, condition: Node) -> None:
        """A guard of a `switch`, which may be the classic `default`."""
        is_default = (
            isinstance(condition, tree.Call)
            and (condition.module, condition.name.text, condition.arguments)
            == (None, "default", None)
            and self.scope.find(VALUE, "default") is None
        )
        if is_default and isinstance(condition, tree.Call):
            condition.name.symbol = builtins.BOOLEANS["True"]
            self.scope.report("unsupported", condition, "default")
        else:
            self.term(condition)

    def _fold_phrases(self, phrases: list[tree.FoldPhrase], kind: str, role: str) -> None:
        for phrase in phrases:
            resolve_member(self.scope, phrase.name, kind, role)
            self._phrase(phrase.patterns, phrase.body)

    def _store(self, store: tree.Store) -> None:
        scope = self.scope
        if isinstance(store.process, tree.ProcessPhrase):
            scope.to_check.append(store.process)
            if scope.inside_function:
                scope.report("unsupported", store, "inline store")
            self.commands.phrase(store.process)
        elif isinstance(store.process, Name):
            symbol = scope.resolve(PROCESS, store.process)
            if symbol is not None and symbol.path not in (None, scope.environment.path):
                scope.report("unsupported", store, "included store", name=symbol.name)

    def _let(self, let: tree.Let | tree.ClassicLet) -> None:
        """The items of a `let` see the enclosing scope, but not each other."""
        scope = self.scope
        mark, defined = scope.mark(), []
        for item in let.statements if isinstance(let, tree.Let) else let.items:
            if isinstance(item, tree.Binding):
                self.term(item.value)
                bind_variable(scope, item.name)
            else:
                self.statement(item)
            defined += scope.leave(mark)
        scope.bind_all(defined)
        if not all(symbol.name for symbol in defined):  # the body may use the name that is missing
            scope.muted.append(Span(let.body.start, let.body.end))
        if isinstance(let, tree.ClassicLet):
            scope.report("unsupported", let, "classic let")
        self.term(let.body)
        scope.leave(mark)
