"""Orders included files, and cuts their cycles."""

from typing import Generic

from mpl_core.includes.imports import File, Inclusion, included_file
from mpl_core.includes.problems import IncludeCycle


def in_dependency_order(root: File, graph: dict[File, list[Inclusion[File]]]) -> list[File]:
    """Each file after those that it includes. It writes a `failure` on each include of a cycle."""
    search = _Components(graph)
    search.visit(root)
    return list(search.finished)


class _Components(Generic[File]):
    """Tarjan's search for strongly connected components."""

    def __init__(self, graph: dict[File, list[Inclusion[File]]]) -> None:
        self.finished: dict[File, None] = {}
        self._graph = graph
        self._numbers: dict[File, int] = {}
        self._stack: list[File] = []

    def visit(self, file: File) -> int:
        numbers, height = self._numbers, len(self._stack)
        lowest = numbers[file] = len(numbers)
        self._stack.append(file)
        for inclusion in self._graph[file]:
            if (target := inclusion.target) and target not in self.finished:
                lowest = min(lowest, numbers[target] if target in numbers else self.visit(target))
        if lowest == numbers[file]:
            component = self._stack[height:]
            del self._stack[height:]
            self.finished.update(dict.fromkeys(component))
            self._cut_cycles(set(component))
        return lowest

    def _cut_cycles(self, component: set[File]) -> None:
        """Every include on a cycle fails, so that results do not depend on where a check began."""
        for file in component:
            for inclusion in self._graph[file]:
                if inclusion.target in component:
                    node, is_itself = inclusion.node, inclusion.target is file
                    inclusion.target = None
                    inclusion.failure = IncludeCycle(node, included_file(node), is_itself)
