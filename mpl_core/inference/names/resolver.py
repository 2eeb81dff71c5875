"""Names in statements and terms."""

from collections.abc import Hashable, Sequence

from mpl_core.inference.names import builtins, problems
from mpl_core.inference.names.commands import CommandResolver
from mpl_core.inference.names.declarations import member_symbols, type_symbols
from mpl_core.inference.names.headings import definition_symbol
from mpl_core.inference.names.patterns import (
    bind_patterns,
    reject_overridden_fields,
    resolve_member,
    variable_symbol,
)
from mpl_core.inference.names.scope import Scope
from mpl_core.inference.names.symbols import Environment, Kind, Rival, Symbol
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import (
    CONSTRUCTOR,
    PROCESS,
    TYPE,
    VALUE,
    Key,
    defined_names,
    is_operator,
)
from mpl_core.syntax.grammar.tree import Definition, Name, Node
from mpl_core.syntax.grammar.walking import bare_name, definitions_of
from mpl_core.syntax.lexer.tokens import DOUBLE
from mpl_core.text.spans import Span

_NOTABLE_OPERATORS = frozenset({"==", "/=", ">"})


def top_level_types(declaration: tree.Declaration, environment: Environment) -> list[Symbol]:
    """A type's identity is made of names and counts alone, so that it survives edits."""
    path = environment.path
    return type_symbols(
        declaration, path, lambda name: (path, environment.earlier_definitions(TYPE, name))
    )


def declare_statement(scope: Scope, is_nested: bool) -> None:
    """The first of two passes: the headings. `is_nested` holds in a `defn` or a `where`."""
    statement, names = scope.statement, scope.names
    if isinstance(statement, tree.Include) and not is_nested:
        return
    for symbol in reversed(Resolver(scope).declare(statement, scope.environment.path)):
        names.declared[symbol.key] = symbol
    if not is_nested:
        return
    if not isinstance(statement, tree.Defn):
        # Another member may define the same name, so uses must ask the environment which one wins.
        scope.leave(0)
    for key, symbol in reversed(names.declared.items()):
        rival = scope.environment.rival(*key) if symbol.name else None
        if rival is Rival.NEIGHBOUR_IN_WHERE:
            scope.report(problems.NeighbouringDefinitions(symbol, symbol.name))
        elif rival is not None:
            scope.report(problems.Redefined(symbol, key, among_members=rival is Rival.SAME_DEFN))


def resolve_bodies(scope: Scope) -> None:
    """The second pass, which needs the headings of the whole `defn`."""
    Resolver(scope).bodies(scope.statement)


class Resolver(CommandResolver):
    def declare(self, statement: Node, path: str | None) -> list[Symbol]:
        """Bind what the statement defines, and give it. `path` is None for a local statement."""
        scope = self.scope
        if isinstance(statement, tree.Defn):
            self._where(statement.where)
        definitions = definitions_of(statement)
        types = {d: self._types(d, path) for d in definitions if isinstance(d, tree.Declaration)}
        defined = [symbol for symbols in types.values() for symbol in symbols]
        scope.bind_definitions(defined)
        for definition in definitions:
            if isinstance(definition, Definition):
                defined.append(definition_symbol(scope, definition, path))
            elif isinstance(definition, tree.Declaration):
                defined += member_symbols(scope, definition, types[definition])
            elif isinstance(definition, tree.Include):
                scope.report(problems.NestedInclude(definition))
        if len(defined) > 1:
            self._reject_repeats(defined, {}, members=definitions)
        if isinstance(statement, tree.Defn):
            for symbol in defined:
                scope.bind(symbol)  # the members of a `defn` see the last of two equal names
        else:
            scope.bind_definitions(defined)
        return defined

    def _types(self, declaration: tree.Declaration, path: str | None) -> list[Symbol]:
        if path is None:
            symbols = type_symbols(declaration, None, self._local_identity)
        else:
            symbols = top_level_types(declaration, self.scope.environment)
        for clause, symbol in zip(declaration.clauses, symbols, strict=True):
            self.scope.names.symbols[clause.name] = symbol
        return symbols

    def _local_identity(self, name: str) -> tuple[str, Hashable]:
        """A local type is known by the top-level definition that holds it."""
        scope, environment = self.scope, self.scope.environment
        serial = scope.types_declared.get(name, 0)
        scope.types_declared[name] = serial + 1
        defined = defined_names(scope.statement)
        if not defined:
            return environment.path, (serial,)
        namespace, owner = defined[0]
        namesakes = environment.earlier_definitions(namespace, owner.text)
        return environment.path, ((namespace, owner.text), namesakes, serial)

    def _reject_repeats(
        self, symbols: Sequence[Symbol], seen: dict[Key, Symbol], members: Sequence[Node] = ()
    ) -> None:
        """`members` are the definitions of the one statement that has them all, if one does."""
        for symbol in symbols:
            first = seen.setdefault(symbol.key, symbol)
            if symbol.name and first is not symbol:
                are_apart = any(first.start < member.start <= symbol.start for member in members)
                problem = problems.Duplicate(symbol, symbol.name, symbol.kind, first, are_apart)
                self.scope.report(problem)

    def bodies(self, statement: Node) -> None:
        for definition in definitions_of(statement):
            if isinstance(definition, Definition):
                self.scope.names.notable.append(definition)
                for phrase in definition.phrases:
                    if isinstance(phrase, tree.Phrase):
                        self._phrase(phrase.patterns, phrase.body, strict=True)
                    else:
                        self.process_phrase(phrase)

    def _local_statement(self, statement: Node) -> list[Symbol]:
        """Resolve a local statement. Gives its definitions, which the caller brings into scope."""
        mark = self.scope.mark()
        defined = self.declare(statement, None)
        self.bodies(statement)
        self.scope.leave(mark)
        first_of_each_name = {symbol.key: symbol for symbol in reversed(defined)}
        return list(first_of_each_name.values())

    def _where(self, statements: Sequence[Node]) -> None:
        """Each statement sees those before it."""
        seen: dict[Key, Symbol] = {}
        neighbours: set[Key] = set()
        for statement in statements:
            defined = self._local_statement(statement)
            for symbol in defined:
                if symbol.name and symbol.key in neighbours:
                    self.scope.report(problems.NeighbouringDefinitions(symbol, symbol.name))
            self._reject_repeats([s for s in defined if s.key not in neighbours], seen)
            self.scope.bind_definitions([seen[symbol.key] for symbol in defined])
            neighbours = {symbol.key for symbol in defined}

    def _phrase(self, patterns: Sequence[Node], body: Node, strict: bool = False) -> None:
        mark = self.scope.mark()
        bind_patterns(self.scope, patterns, strict)
        self.term(body)
        self.scope.leave(mark)

    def term(self, term: Node) -> None:
        scope = self.scope
        if isinstance(term, tree.Call):
            if is_operator(term.name.text):
                self._operator(term.name, term)
            else:
                symbol = scope.resolve(VALUE, term.name, term.module)
                # Later checks look at a top-level name without brackets, or a local one with them.
                is_local = symbol is not None and symbol.path is None
                has_brackets = term.arguments is not None
                if symbol and is_local == has_brackets:
                    scope.names.notable.append(term)
            for argument in term.arguments or ():
                self.term(argument)
        elif isinstance(term, tree.Literal):
            if term.kind == DOUBLE:
                scope.names.notable.append(term)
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
        elif isinstance(term, tree.Wildcard):
            scope.report(problems.TermHole(term, term))
        else:
            scope.names.notable.append(term)
            self._with_phrases(term)

    def _operator(self, name: Name, use: Node) -> None:
        self.scope.resolve_operator(name)
        if name.text in _NOTABLE_OPERATORS:
            self.scope.names.notable.append(use)

    def _with_phrases(self, term: Node) -> None:
        scope = self.scope
        if isinstance(term, tree.Case):
            self.term(term.subject)
            for phrase in term.phrases:
                self._phrase(phrase.patterns, phrase.body)
        elif isinstance(term, tree.Record):
            reject_overridden_fields(scope, term)
            for field in term.fields:
                resolve_member(scope, field.name, Kind.DESTRUCTOR, term)
                if isinstance(field.value, tree.Phrase):
                    self._phrase(field.value.patterns, field.value.body)
        elif isinstance(term, tree.Switch):
            for guard in term.guards:
                self.guard(guard.condition)
                self.term(guard.body)
        elif isinstance(term, tree.Let | tree.ClassicLet):
            self._let(term)
        elif isinstance(term, tree.Store):
            if isinstance(term.process, tree.ProcessPhrase):
                self.process_phrase(term.process, term)
            elif isinstance(term.process, Name):
                scope.resolve(PROCESS, term.process)
        elif isinstance(term, tree.Fold):
            self.term(term.subject)
            self._fold_phrases(term.phrases, Kind.CONSTRUCTOR, term)
        elif isinstance(term, tree.Unfold):
            self.term(term.seed)
            for block in term.blocks:
                mark = scope.mark()
                bind_patterns(scope, [block.state])
                self._fold_phrases(block.phrases, Kind.DESTRUCTOR, term)
                scope.leave(mark)

    def guard(self, condition: Node) -> None:
        name = bare_name(condition)
        if name and name.text == "default" and self.scope.find(VALUE, name.text) is None:
            self.scope.names.symbols[name] = builtins.BOOLEANS["True"]
        else:
            self.term(condition)

    def _fold_phrases(self, phrases: list[tree.FoldPhrase], kind: Kind, holder: Node) -> None:
        for phrase in phrases:
            resolve_member(self.scope, phrase.name, kind, holder)
            self._phrase(phrase.patterns, phrase.body)

    def _let(self, let: tree.Let | tree.ClassicLet) -> None:
        """The items of a `let` see the enclosing scope, but not each other."""
        scope, defined = self.scope, []
        for item in let.items:
            if isinstance(item, tree.Binding):
                self.term(item.value)
                defined.append(variable_symbol(scope, item.name))
            else:
                defined += self._local_statement(item)
        self._reject_repeats(defined, {})
        mark = scope.mark()
        scope.bind_definitions(defined)
        if not all(symbol.name for symbol in defined):  # the body may use the name that is missing
            scope.names.muted.append(Span(let.body.start, let.body.end))
        self.term(let.body)
        scope.leave(mark)
