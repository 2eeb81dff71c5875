"""Orders included files, and cuts their cycles."""

from mpl_core.problem import Problem
from mpl_core.snapshot.imports import Edge, included_file
from mpl_core.snapshot.module import Module

Graph = dict[Module, list[Edge]]


def in_dependency_order(root: Module, graph: Graph) -> list[Module]:
    """Each file after those that it includes. The edges of cycles become failures."""
    search = _Components(graph)
    search.visit(root)
    return list(search.finished)


class _Components:
    """Tarjan's search for strongly connected components."""

    def __init__(self, graph: Graph) -> None:
        self.finished: dict[Module, None] = {}
        self._graph = graph
        self._numbers: dict[Module, int] = {}
        self._stack: list[Module] = []

    def visit(self, module: Module) -> int:
        numbers, height = self._numbers, len(self._stack)
        lowest = numbers[module] = len(numbers)
        self._stack.append(module)
        for edge in self._graph[module]:
            if (target := edge.target) and target not in self.finished:
                lowest = min(lowest, numbers[target] if target in numbers else self.visit(target))
        if lowest == numbers[module]:
            component = self._stack[height:]
            del self._stack[height:]
            self.finished.update(dict.fromkeys(component))
            _cut_cycles(component, self._graph)
        return lowest


def _cut_cycles(component: list[Module], graph: Graph) -> None:
    """Every include on a cycle fails, so that results do not depend on where a check began."""
    members = set(component)
    for module in component:
        for edge in graph[module]:
            if edge.target in members:
                variant = "itself" if edge.target is module else ""
                file = included_file(edge.node)
                edge.target, edge.failure = (
                    None,
                    Problem("include-cycle", edge.node, variant, file=file),
                )
