"""Every name that can be written at one point, from the locals out to the includes."""

from collections.abc import Iterator

from mpl_core.names import builtins
from mpl_core.names.resolver import is_operator
from mpl_core.names.symbols import CONSTRUCTOR, PROCESS, TYPE, VALUE, Symbol
from mpl_core.snapshot.snapshot import Snapshot
from mpl_core.snapshot.statement import Statement
from mpl_core.snapshot.surroundings import Analysed, locals_at

Spelled = tuple[str, Symbol]
"""A definition, and what to write for it, which may be qualified."""

_BUILT_IN = {TYPE: builtins.TYPES, CONSTRUCTOR: builtins.BOOLEANS}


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
            _BUILT_IN.get(namespace, {}).get(spelling)
            or self.locals.get((namespace, spelling))
            or (own and own.symbol)
            or self._environment.find(namespace, spelling)
        )

    def everything(self, namespace: str) -> list[Spelled]:
        """Nearest first, without operators."""
        built_in = _BUILT_IN.get(namespace, {})
        found = {name: s for (space, name), s in self.locals.items() if space == namespace}
        top = list(self._snapshot.visible(self._statement, namespace))
        for symbol in reversed(top):
            found.setdefault(symbol.name, symbol)
        found |= built_in
        for spelling, symbol in qualified(self._snapshot, namespace):
            if found.get(symbol.name) is not symbol:
                found[spelling] = symbol
        return [(name, symbol) for name, symbol in found.items() if symbol.kind != "operator"]


def members_of(snapshot: Snapshot, module: str, namespace: str) -> Iterator[Symbol]:
    """The functions, or the processes, that may follow `module.`."""
    edge = snapshot.module.imports.by_name.get(module)
    if edge is None or edge.target is None or namespace not in (VALUE, PROCESS):
        return
    index = edge.target.index
    for key in index.definers:
        if key[0] == namespace and not is_operator(key[1]):
            definer = index.definer(key, None)
            if definer and (symbol := definer.defines[key].symbol):
                yield symbol


def qualified(snapshot: Snapshot, namespace: str) -> Iterator[Spelled]:
    for module in snapshot.module.imports.by_name:
        for symbol in members_of(snapshot, module, namespace):
            yield f"{module}.{symbol.name}", symbol
