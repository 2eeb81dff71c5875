"""Cuts the cycles among included files."""

from typing import Generic

from mpl_core.program.includes.imports import File, Inclusion, included_file
from mpl_core.program.includes.problems import IncludeCycle


def cut_cycles(root: File, graph: dict[File, list[Inclusion[File]]]) -> None:
    """Give each include on a cycle a `failure`, and clear its `target`."""
    _Components(graph).visit(root)


class _Components(Generic[File]):
    """Tarjan's search for strongly connected components."""

    def __init__(self, graph: dict[File, list[Inclusion[File]]]) -> None:
        self._finished: set[File] = set()
        self._graph = graph
        self._numbers: dict[File, int] = {}
        self._stack: list[File] = []

    def visit(self, file: File) -> int:
        numbers, height = self._numbers, len(self._stack)
        lowest = numbers[file] = len(numbers)
        self._stack.append(file)
        for inclusion in self._graph[file]:
            target = inclusion.target
            if target is None or target in self._finished:
                continue
            reached = numbers[target] if target in numbers else self.visit(target)
            lowest = min(lowest, reached)
        if lowest == numbers[file]:
            component = self._stack[height:]
            del self._stack[height:]
            self._finished.update(component)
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
