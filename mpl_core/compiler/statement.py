"""Looks through one statement for what the compiler cannot build."""

from collections.abc import Callable, Iterator

from mpl_core.compiler import problems
from mpl_core.compiler.problems import Construct, Unsupported
from mpl_core.grammar import tree
from mpl_core.grammar.tree import Definition, Name, Node
from mpl_core.grammar.walking import branches_of, keyword_of, walk
from mpl_core.names import builtins
from mpl_core.names.results import Names
from mpl_core.names.symbols import Symbol
from mpl_core.problem import Problem
from mpl_core.types.model import BOOL, CHAR, INT, Applied, Type, head_of

COMPARABLE = (INT, CHAR, BOOL)


def unsupported_in(
    names: Names, path: str, type_of: Callable[[Node], Type | None] | None
) -> Iterator[Problem]:
    """`type_of` is None if the statement has errors, since its types are then in doubt."""
    has_split = any(isinstance(command, tree.Split) for command in names.histories)
    for node in names.notable:
        if isinstance(node, tree.Binary | tree.Call):
            yield from _comparison(node, type_of)
        elif isinstance(node, tree.Store):
            yield from _store(node, names, path)
        elif isinstance(node, tree.Literal):
            yield Unsupported(node, Construct.DOUBLE)
        elif isinstance(node, tree.ClassicLet):
            yield Unsupported(node, Construct.CLASSIC_LET)
        elif isinstance(node, tree.Fold):
            yield Unsupported(keyword_of(node, "fold"), Construct.FOLD)
        elif isinstance(node, tree.Unfold):
            yield Unsupported(keyword_of(node, "unfold"), Construct.UNFOLD)
        elif isinstance(node, tree.HCase) and not node.branches:
            yield Unsupported(node, Construct.EMPTY_HCASE)
        for guard in node.guards if isinstance(node, tree.Switch) else ():
            name = guard.condition.name if isinstance(guard.condition, tree.Call) else None
            if name and names.symbols.get(name) is builtins.BOOLEANS["True"]:
                yield Unsupported(guard.condition, Construct.DEFAULT_GUARD)
        if has_split and isinstance(node, tree.If | tree.Switch):
            yield from _shared_scope(node, names)


def _comparison(
    node: tree.Binary | tree.Call, type_of: Callable[[Node], Type | None] | None
) -> Iterator[Problem]:
    name = node.operator if isinstance(node, tree.Binary) else node.name
    if name.text != "==":
        yield problems.MissingComparison(name, name.text, node)
        return
    type_ = type_of(name) if type_of else None
    if isinstance(type_, Applied) and head_of(type_.arguments[0]) not in COMPARABLE:
        yield problems.UnbuildableEquality(name, type_.arguments[0])


def _store(store: tree.Store, names: Names, path: str) -> Iterator[Problem]:
    if isinstance(store.process, Name):
        symbol = names.symbols.get(store.process)
        if symbol is not None and symbol.path not in (None, path):
            yield problems.IncludedStore(store, symbol.name)
        return
    around = [
        d for d in names.notable if isinstance(d, Definition) and d.start < store.start < d.end
    ]
    if around and isinstance(around[-1], tree.Function):
        yield Unsupported(store, Construct.STORE_IN_FUNCTION)


def _shared_scope(command: tree.If | tree.Switch, names: Names) -> Iterator[Problem]:
    split: set[Symbol | None] = set()
    for block in branches_of(command):
        nodes = list(walk(block))
        for node in nodes if split else ():
            if isinstance(node, tree.Channel) and (symbol := names.symbols.get(node)) in split:
                split.discard(symbol)
                yield problems.SplitInEarlierBranch(node, node.text)
        split.update(names.symbols.get(n.channel) for n in nodes if isinstance(n, tree.Split))
        split.discard(None)
