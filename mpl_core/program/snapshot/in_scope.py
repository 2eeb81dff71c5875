"""Every name that can be written at one point, from the locals out to the includes."""

from collections.abc import Iterable, Iterator

from mpl_core.inference.names import builtins
from mpl_core.inference.names.symbols import Kind, Symbol
from mpl_core.inference.types.model import Type
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.program.snapshot.surroundings import locals_at
from mpl_core.syntax.grammar.namespaces import PROCESS, VALUE, Key, Namespace, is_operator

Spelled = tuple[str, Symbol]
"""A definition, and what to write for it, which may be qualified."""

_BUILT_IN = {
    symbol.key: symbol for _, symbol in sorted((builtins.TYPES | builtins.BOOLEANS).items())
}


class InScope:
    def __init__(self, snapshot: Snapshot, statement: Statement, offset: int) -> None:
        self._snapshot = snapshot
        self._statement = statement
        self._environment = snapshot.environment(statement)
        self.locals = {symbol.key: symbol for symbol in locals_at(statement, offset)}

    def find(self, namespace: Namespace, spelling: str) -> Symbol | None:
        key = namespace, spelling
        return _BUILT_IN.get(key) or self.locals.get(key) or self._environment.find(*key)

    def type_of(self, symbol: Symbol) -> Type | None:
        """A symbol's type for display: its own scheme if it has one, which saves a look-up."""
        return symbol.scheme or self._snapshot.general_type(self._statement, symbol)

    def everything(self, *namespaces: Namespace) -> list[Spelled]:
        """The local names, the file's, then the rest, nearest first. Operators are left out."""
        return [*self.local(*namespaces), *self.in_file(*namespaces), *self.outside(*namespaces)]

    def local(self, *namespaces: Namespace) -> Iterator[Spelled]:
        for (namespace, name), symbol in self.locals.items():
            if namespace in namespaces and symbol.kind is not Kind.OPERATOR:
                yield name, symbol

    def in_file(self, *namespaces: Namespace) -> Iterator[Spelled]:
        """The file's definitions from this statement upwards, so that a caller can stop early."""
        seen = {*self.locals, *_BUILT_IN}
        for statement in self._snapshot.visible_from(self._statement):
            for key, symbol in _exports(statement):
                if symbol.namespace in namespaces and key not in seen:
                    seen.add(key)
                    if symbol.kind is not Kind.OPERATOR:
                        yield symbol.name, symbol

    def outside(self, *namespaces: Namespace) -> Iterator[Spelled]:
        """What is built in or included. A name is qualified only if it has to be."""
        snapshot = self._snapshot
        yield from [(s.name, s) for s in _BUILT_IN.values() if s.namespace in namespaces]
        brought = [namespace for namespace in namespaces if namespace not in (VALUE, PROCESS)]
        for file in reversed(snapshot.reachable if brought else []):
            for statement in file.statements():
                for key, symbol in _exports(statement):
                    if symbol.namespace in brought and self.find(*key) is symbol:
                        yield symbol.name, symbol
        for qualifier in dict.fromkeys(line.node.module.text for line in snapshot.includes):
            for namespace in namespaces:
                for symbol in members_of(snapshot, qualifier, namespace):
                    is_bare = snapshot.is_listed(symbol.key) and self.find(*symbol.key) is symbol
                    spelling = symbol.name if is_bare else f"{qualifier}.{symbol.name}"
                    yield spelling, symbol


def members_of(snapshot: Snapshot, module: str, namespace: Namespace) -> Iterator[Symbol]:
    """The functions, or the processes, that may follow `module.`, in the order of their file."""
    line = snapshot.include_named(module)
    if line is None or line.target is None or namespace not in (VALUE, PROCESS):
        return
    for statement in line.target.statements():
        for key, symbol in _exports(statement):
            is_named = symbol.namespace is namespace and not is_operator(symbol.name)
            if is_named and line.target.exported(key) is symbol:
                yield symbol


def _exports(statement: Statement) -> Iterable[tuple[Key, Symbol]]:
    """A statement's exports in source order, which is the reverse of how they are stored."""
    return reversed(statement.exports.items())
