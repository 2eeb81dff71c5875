"""The names in scope while one statement is resolved."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from mpl_core.inference.names import builtins
from mpl_core.inference.names.problems import Duplicate, NeighbouringParameters, UnknownName
from mpl_core.inference.names.results import Names
from mpl_core.inference.names.symbols import Environment, Kind, Symbol
from mpl_core.syntax.grammar.namespaces import CONSTRUCTOR, MODULE, TYPE, VALUE, Key, Namespace
from mpl_core.syntax.grammar.tree import Name, Node
from mpl_core.text.spans import Regions

_NEARBY_NAMES = 50


class Scope:
    def __init__(self, statement: Node, environment: Environment, broken: Regions) -> None:
        self.statement = statement
        self.environment = environment
        self.broken = broken
        """The items with a syntax error."""
        self.names = Names()
        self.report = self.names.problems.append
        self.types_declared: dict[str, int] = {}
        """How many local types of each name have been met."""
        self._table: dict[Key, Symbol] = {}
        self._hidden: list[tuple[Symbol, Symbol | None]] = []
        self._unknown: dict[Key, UnknownName] = {}

    def local(self, name: Name, namespace: Namespace, kind: Kind) -> Symbol:
        """A symbol for a variable, a type variable or a channel. It is not yet in scope."""
        symbol = self.names.symbols[name] = Symbol(namespace, name.text, kind, name.start, name.end)
        return symbol

    def bind(self, symbol: Symbol) -> None:
        key = symbol.namespace, symbol.name
        self._hidden.append((symbol, self._table.get(key)))
        self._table[key] = symbol

    def bind_definitions(self, symbols: Sequence[Symbol]) -> None:
        """Of two definitions with one name, the first wins."""
        for symbol in reversed(symbols):
            self.bind(symbol)

    def mark(self) -> int:
        return len(self._hidden)

    def leave(self, mark: int) -> None:
        """Unbind all that was bound since `mark`."""
        while len(self._hidden) > mark:
            symbol, hidden = self._hidden.pop()
            if hidden is None:
                del self._table[symbol.namespace, symbol.name]
            else:
                self._table[symbol.namespace, symbol.name] = hidden

    def find(self, namespace: Namespace, text: str) -> Symbol | None:
        if namespace is CONSTRUCTOR and text in builtins.BOOLEANS:
            return builtins.BOOLEANS[text]
        if namespace is TYPE and text in builtins.RESERVED_TYPES:
            return builtins.TYPES[text]
        return self._table.get((namespace, text)) or self.environment.find(namespace, text)

    def resolve(
        self, namespace: Namespace, name: Name, module: Name | None = None
    ) -> Symbol | None:
        """Note what the name means, or report that it means nothing."""
        text, names = name.text, self.names
        if module is not None:
            included = self.environment.find(MODULE, module.text)
            if included is None:
                self.unknown(MODULE, module, module.text, member=text)
                return None
            names.symbols[module] = included
            text = f"{module.text}.{text}"
        symbol = self.find(namespace, text) if name.text else None
        if symbol is None:
            self.unknown(namespace, name, text)
        else:
            names.symbols[name] = symbol
            names.unused.pop(symbol, None)
        return symbol

    def resolve_operator(self, name: Name) -> None:
        text = name.text
        if text in builtins.FIXED_OPERATORS:
            self.names.symbols[name] = builtins.FIXED_OPERATORS[text]
        elif text in builtins.REPLACEABLE_OPERATORS and not self.environment.defines_operator(text):
            self.names.symbols[name] = builtins.REPLACEABLE_OPERATORS[text]
        else:
            self.resolve(VALUE, name)

    def unknown(
        self,
        namespace: Namespace,
        name: Name,
        text: str,
        also: Iterable[str] = (),
        member: str = "",
    ) -> None:
        """One error for each unknown name of a statement. `also` are more names in scope."""
        if not name.text or self.environment.may_define(namespace, text):
            return
        if first := self._unknown.get((namespace, text)):
            first.others.append(name)
            return
        bound = (text for space, text in reversed(self._table) if space is namespace)
        nearby = [*islice(bound, _NEARBY_NAMES), *also]
        problem = UnknownName(name, namespace, text, nearby, [], member)
        self._unknown[namespace, text] = problem
        self.report(problem)

    def reject_repeats(self, names: Sequence[Name], kind: Kind, strict: bool = False) -> None:
        """Warn of repeated names. With `strict` adjacent ones are errors, as in the compiler."""
        for index, first in repeats(names):
            name = names[index]
            is_error = strict and names[index - 1].text == name.text
            problem = NeighbouringParameters if is_error else Duplicate
            self.report(problem(name, name.text, kind, first))


def repeats(names: Sequence[Name]) -> Iterator[tuple[int, Name]]:
    """The index of each name that was given before, with its first occurrence."""
    seen: dict[str, Name] = {}
    for index, name in enumerate(names):
        if name.text and (first := seen.setdefault(name.text, name)) is not name:
            yield index, first
