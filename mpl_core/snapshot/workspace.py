"""All the files of a session: open buffers, and what they include from disk."""

from mpl_core import limits
from mpl_core.grammar import tree
from mpl_core.problem import Problem
from mpl_core.snapshot.cycles import in_dependency_order
from mpl_core.snapshot.imports import Edge, Imports, included_file
from mpl_core.snapshot.module import Module, Pause
from mpl_core.snapshot.snapshot import Snapshot
from mpl_core.text.decoding import Encoding, decode
from mpl_core.text.files import Files, Unreadable
from mpl_core.text.source import Source

_BUFFER = "open buffer"


def _never(_done: int, _total: int) -> None:
    pass


class Workspace:
    """Paths are canonical, as `Files.locate` gives them. Not safe across threads."""

    def __init__(self, files: Files) -> None:
        limits.allow_deep_recursion()
        self.files = files
        self._modules: dict[str, Module] = {}

    def open(self, path: str, source: Source | str, encoding: Encoding | None = None) -> None:
        """Set a buffer's text, which from now on overrides the disk."""
        module = self._modules.get(path) or self._modules.setdefault(path, Module(path))
        module.stamp, module.encoding = _BUFFER, encoding or Encoding()
        module.set_source(Source(source) if isinstance(source, str) else source)

    def close(self, path: str) -> None:
        """Go back to the disk's version, and forget the files that no open buffer needs."""
        if path in self._modules:
            self._modules[path].stamp = object()
        roots = [module for module in self._modules.values() if module.stamp is _BUFFER]
        needed = {module.path for root in roots for module in (root, *root.imports.reachable)}
        self._modules = {path: module for path, module in self._modules.items() if path in needed}

    def analyse(self, path: str, pause: Pause = _never) -> Snapshot:
        """The file's current results. Raises `Unreadable` if it is neither open nor on disk.

        If `pause` raises, no work is lost: the next call goes on from there. A snapshot is a view,
        good until the workspace next changes.
        """
        root = self._load(path)
        graph: dict[Module, list[Edge]] = {}
        pending = [root]
        while pending:
            module = pending.pop()
            if module not in graph:
                module.parse(pause)
                graph[module] = self._edges(module)
                pending += [edge.target for edge in graph[module] if edge.target]
        for module in in_dependency_order(root, graph):
            module.solve(Imports(graph[module]), pause)
        return Snapshot(root)

    def _load(self, path: str) -> Module:
        module = self._modules.get(path)
        if module is not None and module.stamp is _BUFFER:
            return module
        stamp = self.files.stamp(path)
        if module is None or module.stamp != stamp:
            text, encoding = decode(self.files.read(path))
            module = self._modules[path] = module or Module(path)
            module.stamp, module.encoding = stamp, encoding
            module.set_source(Source(text))
        return module

    def _edges(self, module: Module) -> list[Edge]:
        edges = []
        for statement in sorted(module.includes, key=lambda include: include.top):
            node = statement.tree
            assert isinstance(node, tree.Include)
            file = included_file(node)
            edges.append(edge := Edge(statement, node, ""))
            try:
                if node.module.text:
                    edge.path = self.files.locate(module.path, file)
                    edge.target = self._load(edge.path)
            except Unreadable as error:
                at = node.path or node.module
                edge.failure = Problem("include-missing", at, file=file, why=str(error))
        return edges
