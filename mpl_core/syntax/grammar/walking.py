"""Generic ways through a tree. None of them recurses, so any depth is safe."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import TypeVar

from mpl_core.record import fields_of
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.text.spans import Located, Span

N = TypeVar("N", bound=Node)

_NOT_CHILDREN = frozenset({"start", "end", "text", "kind", "keyword"})


@cache
def _child_fields(cls: type) -> tuple[str, ...]:
    return tuple(name for name in fields_of(cls) if name not in _NOT_CHILDREN)


def children(node: Node) -> list[Node]:
    """In source order, without the implicit channels of `on` steps."""
    found: list[Node] = []
    if isinstance(node, tree.Name):
        return found
    cls: type = type(node)
    for name in _child_fields(cls):
        value = getattr(node, name)
        if isinstance(value, list):
            found += value
        elif isinstance(value, Node) and not (isinstance(value, tree.Channel) and value.implicit):
            found.append(value)
    if isinstance(node, tree.Step | tree.Clause):
        found.sort(key=lambda child: child.start)
    return found


def walk(root: Node, is_wanted: Callable[[Node], bool] | None = None) -> Iterator[Node]:
    """Every node, parents first, in source order. Nothing under an unwanted node is visited."""
    pending = [root]
    while pending:
        node = pending.pop()
        if is_wanted is None or is_wanted(node):
            yield node
            pending += reversed(children(node))


def nodes_of(root: Node | None, kind: type[N]) -> list[N]:
    """Every node of that class, in source order."""
    return [node for node in walk(root) if isinstance(node, kind)] if root else []


def path_to(root: Node, offset: int) -> list[Node]:
    """The nodes around `offset`, outermost first. A name or literal includes its very end."""
    path = [root]
    while True:
        around = [c for c in children(path[-1]) if c.start <= offset <= c.end and c.start < c.end]
        if not around:
            return path
        path.append(around[-1])


def parent_in(path: Sequence[Node]) -> Node:
    """The node around a path's last one. The root is its own parent."""
    return path[max(len(path) - 2, 0)]


def innermost(path: Sequence[Node], kind: type[N]) -> N | None:
    return next((node for node in reversed(path) if isinstance(node, kind)), None)


def enclosing(root: Node, offset: int, kind: type[N]) -> N | None:
    """The innermost node of that class around `offset`."""
    return innermost(path_to(root, offset), kind)


def without_brackets(node: Node) -> Node:
    while isinstance(node, tree.Tuple) and len(node.items) == 1:
        node = node.items[0]
    return node


def lone_tuple(items: Sequence[Node]) -> tree.Tuple | None:
    """The tuple, if that is all that a list of arguments, patterns or types holds."""
    return items[0] if len(items) == 1 and isinstance(items[0], tree.Tuple) else None


def bare_name(term: Node) -> tree.Name | None:
    """The name, if the term is a variable or a function written without brackets."""
    return term.name if isinstance(term, tree.Call) and term.arguments is None else None


def heading_of(node: Node) -> Located:
    """What to mark for a node: of a command with branches, only what comes before them."""
    if isinstance(node, tree.HCase | tree.Fork):
        word = "hcase" if isinstance(node, tree.HCase) else "fork"
        return Span(node.start, max(node.channel.end, node.start + len(word)))
    if isinstance(node, tree.Plug | tree.Race):
        return keyword_of(node, "plug")
    return node


def definitions_of(statement: Node) -> list[Node]:
    return statement.definitions if isinstance(statement, tree.Defn) else [statement]


def keyword_of(node: Node, word: str) -> Span:
    return Span(node.start, node.start + len(word))


def phrase_heading(phrase: tree.Phrase | tree.ProcessPhrase) -> Span:
    """The phrase up to its arrow."""
    parts: list[Node] = list(phrase.patterns)
    if isinstance(phrase, tree.ProcessPhrase):
        parts += phrase.inputs + phrase.outputs
    return Span(phrase.start, parts[-1].end if parts else phrase.start + 1)


def flat_commands(block: tree.Block) -> list[Node]:
    """A block's commands, with the steps of each `on` block in its place."""
    commands: list[Node] = []
    for command in block.commands:
        if isinstance(command, tree.On):
            commands += command.steps
        else:
            commands.append(command)
    return commands


def branches_of(command: Node) -> list[tree.Block]:
    """The blocks of a command that runs just one of them."""
    bodies: list[Node] = []
    if isinstance(command, tree.If):
        bodies = [command.then, command.otherwise]
    elif isinstance(command, tree.Case):
        bodies = [phrase.body for phrase in command.phrases]
    elif isinstance(command, tree.Switch):
        bodies = [guard.body for guard in command.guards]
    elif isinstance(command, tree.HCase | tree.Race):
        bodies = [branch.body for branch in command.branches]
    return [body for body in bodies if isinstance(body, tree.Block)]
