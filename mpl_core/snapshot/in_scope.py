"""Every name that can be written at one point, from the locals out to the includes."""

from collections.abc import Iterator

from mpl_core.names import builtins
from mpl_core.names.resolver import is_operator
from mpl_core.names.symbols import PROCESS, VALUE, Symbol
from mpl_core.snapshot.snapshot import Snapshot
from mpl_core.snapshot.statement import Statement
from mpl_core.snapshot.surroundings import Analysed, locals_at

Spelled = tuple[str, Symbol]
"""A definition, and what to write for it, which may be qualified."""

_BUILT_IN = {
    (symbol.namespace, name): symbol
    for name, symbol in sorted((builtins.TYPES | builtins.BOOLEANS).items())
}


class InScope:
    def __init__(
        self, snapshot: Snapshot, statement: Statement, offset: int, copy: Analysed | None = None
    ) -> None:
        """With a scratch `copy` of the statement, the offset and the locals are the copy's."""
        self._snapshot = snapshot
        self._statement = statement
        self._environment = snapshot.environment(statement)
        self.locals = {(s.namespace, s.name): s for s in locals_at(copy or statement, offset)}

    def find(self, namespace: str, spelling: str) -> Symbol | None:
        own = self._statement.defines.get((namespace, spelling))
        return (
            _BUILT_IN.get((namespace, spelling))
            or self.locals.get((namespace, spelling))
            or (own and own.symbol)
            or self._environment.find(namespace, spelling)
        )

    def everything(self, *namespaces: str) -> list[Spelled]:
        """Nearest first. Like the three parts that make it up, it has no operators."""
        return [*self.local(*namespaces), *self.in_file(*namespaces), *self.outside(*namespaces)]

    def local(self, *namespaces: str) -> Iterator[Spelled]:
        for (namespace, name), symbol in self.locals.items():
            if namespace in namespaces and symbol.kind != "operator":
                yield name, symbol

    def in_file(self, *namespaces: str) -> Iterator[Spelled]:
        """From this statement back to the top, so that a caller can stop early."""
        here, tops = self._statement, self._snapshot.module.document.tops
        seen = {*self.locals, *_BUILT_IN}
        for index in range(here.top, -1, -1):
            statements = tops[index].statements
            # Of an earlier statement, the `where` is hidden.
            visible = statements[here.rank :: -1] if index == here.top else statements[-1:]
            for statement in visible:
                for key, name in statement.defines.items():
                    if key[0] in namespaces and key not in seen:
                        seen.add(key)
                        if name.symbol is not None and name.symbol.kind != "operator":
                            yield name.text, name.symbol

    def outside(self, *namespaces: str) -> Iterator[Spelled]:
        """What is built in or included. A name is qualified only if it has to be."""
        imports = self._snapshot.module.imports
        yield from [(key[1], symbol) for key, symbol in _BUILT_IN.items() if key[0] in namespaces]
        brought = [namespace for namespace in namespaces if namespace not in (VALUE, PROCESS)]
        for module in reversed(imports.reachable if brought else []):
            for statement in module.document.statements_between(0, len(module.document.tops)):
                for key, name in statement.defines.items():
                    if key[0] in brought and name.symbol and self.find(*key) is name.symbol:
                        yield name.text, name.symbol
        for qualifier in imports.by_name:
            for namespace in namespaces:
                for symbol in members_of(self._snapshot, qualifier, namespace):
                    key = (namespace, symbol.name)
                    is_bare = key in imports.listed and self.find(*key) is symbol
                    yield symbol.name if is_bare else f"{qualifier}.{symbol.name}", symbol


def members_of(snapshot: Snapshot, module: str, namespace: str) -> Iterator[Symbol]:
    """The functions, or the processes, that may follow `module.`, in the order of their file."""
    edge = snapshot.module.imports.by_name.get(module)
    if edge is None or edge.target is None or namespace not in (VALUE, PROCESS):
        return
    for top in edge.target.document.tops:
        statement = top.statements[-1]
        for key, name in statement.defines.items():
            is_wanted = key[0] == namespace and not is_operator(name.text)
            if is_wanted and name.symbol and edge.target.index.definer(key, None) is statement:
                yield name.symbol
