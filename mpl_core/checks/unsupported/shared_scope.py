"""The branches of an `if` or `switch` command share one scope in the compiler."""

from bisect import bisect_left
from collections.abc import Iterator

from mpl_core.checks.unsupported.problems import Message, Unsupported
from mpl_core.checks.unsupported.survey import Survey
from mpl_core.inference.names.symbols import Symbol
from mpl_core.problem import Problem
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import VALUE, Key
from mpl_core.syntax.grammar.tree import Name, Node
from mpl_core.syntax.grammar.walking import branches_of, flat_commands, heading_of, nodes_of


class SpoiltByEarlierBranch(Unsupported):
    cause: Node

    def describe(self, draft: Message) -> None:
        name, advice = draft.quote(self), "Use a `case` on `True` and `False` instead."
        did = "forks it" if isinstance(self.cause, tree.Fork) else "splits it"
        if isinstance(self.cause, Name):
            did, advice = "`get`s one of that name", "Give that variable another name."
        draft.say(
            f"the compiler refuses {name} here, as an earlier branch {did}",
            "it gives all the branches of an `if` or `switch` one scope",
            advice,
        )
        draft.note(heading_of(self.cause), "in the earlier branch")


def problems(survey: Survey) -> Iterator[Problem]:
    mentions: dict[Key, list[tuple[Name, Symbol]]] = {}
    found: dict[int, Problem] = {}
    for command in (*survey.each(tree.If), *survey.each(tree.Switch)):
        spoilt: dict[Key, tuple[Node, int]] = {}
        for block in branches_of(command)[:-1]:
            for symbol, cause in _leaks(survey, block):
                if symbol.namespace is VALUE or symbol.start < command.start:
                    spoilt.setdefault(symbol.key, (cause, block.end))
        if spoilt and not mentions:
            for name, symbol in sorted(survey.names.symbols.items(), key=_start):
                mentions.setdefault(symbol.key, []).append((name, symbol))
        for key, (cause, after) in spoilt.items():
            start = bisect_left(mentions[key], after, key=_start)
            end = bisect_left(mentions[key], command.end, key=_start)
            later = (n for n, s in mentions[key][start:end] if _is_outer(survey, s, command))
            if first := next(later, None):
                found.setdefault(first.start, SpoiltByEarlierBranch(first, cause))
    yield from found.values()


def _start(mention: tuple[Name, Symbol]) -> int:
    name, _ = mention
    return name.start


def _is_outer(survey: Survey, symbol: Symbol, command: Node) -> bool:
    return symbol.path == survey.path or (symbol.path is None and symbol.start < command.start)


def _leaks(survey: Survey, branch: tree.Block) -> Iterator[tuple[Symbol, Node]]:
    """The channels that it takes from the scope, and the variables that it adds.

    Every other command with blocks puts the scope back after them.
    """
    blocks, symbols = [branch], survey.names.symbols
    # The generator reads `blocks` as it grows, and so reaches the nested branches too.
    for command in (command for block in blocks for command in flat_commands(block)):
        if isinstance(command, tree.If | tree.Switch):
            blocks += branches_of(command)
        elif isinstance(command, tree.Split | tree.Fork) and command.channel in symbols:
            yield symbols[command.channel], command
        elif isinstance(command, tree.Get):
            for name in nodes_of(command.pattern, Name):
                symbol = symbols.get(name)
                if symbol and symbol.namespace is VALUE and symbol.path is None:
                    yield symbol, name
