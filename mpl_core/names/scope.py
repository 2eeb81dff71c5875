"""The names in scope while one statement is resolved, and what the resolving has found."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any

from mpl_core.grammar.tree import Name, Node
from mpl_core.names import builtins
from mpl_core.names.symbols import (
    CONSTRUCTOR,
    HANDLE,
    MODULE,
    PROCESS,
    TYPE,
    VALUE,
    Environment,
    Family,
    Symbol,
)
from mpl_core.problem import Located, Problem, Regions, Span

_NEARBY_NAMES = 50


class Scope:
    def __init__(self, environment: Environment, broken: Regions) -> None:
        self.broken = broken
        """The items with a syntax error."""
        self.environment = environment
        self.problems: list[Problem] = []
        self.muted: list[Span] = []
        """Code that an error has cut off from its channels, so nothing in it is reported."""
        self.to_check: list[Node] = []
        """The nodes that the checks stage looks at, which saves it a walk."""
        self.variables: list[Symbol] = []
        self.owner: Symbol | None = None
        """The statement's first function or process, after which its local types are known."""
        self.types_declared: dict[str, int] = {}
        self.inside_function = False
        self.own: set[Symbol] = set()
        self._tables: dict[str, dict[str, Symbol]] = {
            namespace: {} for namespace in (TYPE, CONSTRUCTOR, HANDLE, VALUE, PROCESS)
        }
        self._hidden: list[tuple[Symbol, Symbol | None]] = []
        self._unknown: dict[tuple[str, str], Problem] = {}

    def report(self, code: str, at: Located, variant: str = "", /, **facts: Any) -> None:
        self.problems.append(Problem(code, at, variant, **facts))

    def declare(self, name: Name, namespace: str, kind: str, is_top: bool = False) -> Symbol:
        """A symbol for a defining name, not yet in scope."""
        path = self.environment.path if is_top else None
        name.symbol = Symbol(namespace, name.text, kind, name.start, name.end, path)
        return name.symbol

    def bind(self, symbol: Symbol) -> None:
        table = self._tables[symbol.namespace]
        self._hidden.append((symbol, table.get(symbol.name)))
        table[symbol.name] = symbol

    def mark(self) -> int:
        return len(self._hidden)

    def leave(self, mark: int) -> list[Symbol]:
        """Unbind all that was bound since `mark`, and give it."""
        left = self._hidden[mark:]
        del self._hidden[mark:]
        for symbol, hidden in reversed(left):
            if hidden is None:
                del self._tables[symbol.namespace][symbol.name]
            else:
                self._tables[symbol.namespace][symbol.name] = hidden
        return [symbol for symbol, _ in left]

    def find(self, namespace: str, text: str) -> Symbol | None:
        if namespace == CONSTRUCTOR and text in builtins.BOOLEANS:
            return builtins.BOOLEANS[text]
        if namespace == TYPE and text in builtins.RESERVED_TYPES:
            return builtins.TYPES[text]
        return self._tables[namespace].get(text) or self.environment.find(namespace, text)

    def family(self, member: Symbol) -> Family | None:
        is_here = member.path is None or member in self.own or member.name in builtins.BOOLEANS
        return member.family if is_here else self.environment.family(member)

    def resolve(self, namespace: str, name: Name, module: Name | None = None) -> Symbol | None:
        """Write the name's meaning on it, or report that it has none."""
        text = name.text
        if module is not None:
            module.symbol = self.environment.find(MODULE, module.text)
            if module.symbol is None:
                name.symbol = None
                self.unknown(MODULE, module, member=name.text)
                return None
            text = f"{module.text}.{text}"
        name.symbol = symbol = self.find(namespace, text) if name.text else None
        if symbol is None:
            self.unknown(namespace, name, text)
        else:
            symbol.used = True
        return symbol

    def resolve_operator(self, name: Name) -> None:
        text = name.text
        if text in builtins.FIXED_OPERATORS:
            name.symbol = builtins.FIXED_OPERATORS[text]
        elif text in builtins.REPLACEABLE_OPERATORS and not self.environment.defines_operator(text):
            name.symbol = builtins.REPLACEABLE_OPERATORS[text]
        else:
            self.resolve(VALUE, name)

    def unknown(self, namespace: str, name: Name, text: str = "", **facts: Any) -> None:
        """One error for each unknown name of a statement; its other uses are related places."""
        text = text or name.text
        if not name.text or self.environment.may_define(namespace, text):
            return
        if first := self._unknown.get((namespace, text)):
            first.facts["others"].append(Span(name.start, name.end))
            return
        nearby = list(islice(reversed(self._tables.get(namespace, {})), _NEARBY_NAMES))
        facts |= {"namespace": namespace, "name": text, "nearby": nearby, "others": []}
        self._unknown[namespace, text] = problem = Problem("unknown-name", name, **facts)
        self.problems.append(problem)

    def reject_repeats(self, names: Sequence[Name], what: str, strict: bool = False) -> None:
        """Report names given twice. With `strict`, neighbours are an error, as in the compiler."""
        if len(names) < 2:
            return
        seen: dict[str, Name] = {}
        for index, name in enumerate(names):
            if name.text in seen and name.text:
                is_error = strict and names[index - 1].text == name.text
                code = "name-clash" if is_error else "duplicate"
                self.report(code, name, what, name=name.text, first=seen[name.text])
            seen[name.text] = name

    def bind_all(self, symbols: Iterable[Symbol]) -> None:
        for symbol in symbols:
            self.bind(symbol)
