"""A set of files that include one another: open buffers, and what they need from disk."""

from __future__ import annotations

from mpl_core.program.analysis.unit import Unit
from mpl_core.program.includes.cycles import cut_cycles
from mpl_core.program.includes.imports import Imports, Inclusion, included_file
from mpl_core.program.includes.joining import in_joining_order
from mpl_core.program.includes.problems import MissingInclude
from mpl_core.program.incremental.module import Effort, Module
from mpl_core.program.incremental.pausing import Pause, never
from mpl_core.program.incremental.versions import Versions
from mpl_core.syntax.grammar import tree
from mpl_core.text.decoding import Encoding, decode
from mpl_core.text.files import Files, Unreadable
from mpl_core.text.source import Source

_BUFFER = "open buffer"


class Program:
    """Paths are canonical, as `Files.locate` gives them. Not safe across threads."""

    def __init__(self, files: Files, base: Program | None = None) -> None:
        """With a `base`, it starts with that one's buffers and results, and leaves them alone."""
        self.files = files
        self._modules: dict[str, Module] = {}
        """The original of each file, which holds its text."""
        self._versions: Versions = Versions(base._versions if base else None)
        self._base = base

    def open(self, path: str, source: Source | str, encoding: Encoding | None = None) -> None:
        """Set a buffer's text, which from now on overrides the disk."""
        module = self._known(path) or self._modules.setdefault(path, Module(path))
        module.stamp, module.encoding = _BUFFER, encoding or Encoding()
        module.set_source(Source(source) if isinstance(source, str) else source)

    def close(self, path: str) -> None:
        """Go back to the disk's version, and forget the files that no open buffer needs."""
        if path in self._modules:
            self._modules[path].stamp = object()
        self.forget_unneeded()

    def forget_unneeded(self) -> list[Module]:
        """Gives the files that no open buffer needs, so that the caller can free them in turn."""
        buffers = {path for path, module in self._modules.items() if module.stamp is _BUFFER}
        needed = buffers | self._versions.keep_only(buffers)
        return [self._modules.pop(path) for path in list(self._modules) if path not in needed]

    def is_open(self, path: str) -> bool:
        module = self._modules.get(path)
        return module.stamp is _BUFFER if module else bool(self._base and self._base.is_open(path))

    def checked(self, path: str, pause: Pause = never, effort: Effort | None = None) -> Module:
        """The file, checked. Raises `Unreadable`. If `pause` raises, the next call resumes."""
        root, effort = self.load(path), effort or Effort()
        graph: dict[Module, list[Inclusion[Module]]] = {}
        pending = [root]
        while pending:
            module = pending.pop()
            if module not in graph:
                module.parse(pause)
                graph[module] = self._inclusions(module)
                pending += [inclusion.target for inclusion in graph[module] if inclusion.target]
        cut_cycles(root, graph)
        originals = in_joining_order(root, graph)
        joined: dict[Module, Module] = {}
        for original, module in zip(originals, self._versions.of(originals), strict=True):
            if module.source is not original.source:
                module.encoding = original.encoding
                module.set_source(original.source)
            module.parse(pause)
            inclusions = _in_version(graph[original], module, joined)
            module.solve(Imports(inclusions, list(joined.values())), pause, effort)
            joined[original] = module
        return joined[root]

    def _known(self, path: str) -> Module | None:
        if path not in self._modules and self._base and (original := self._base._known(path)):
            self._modules[path] = original.fork()
        return self._modules.get(path)

    def load(self, path: str) -> Module:
        """The file with its current text, perhaps not yet checked. Raises `Unreadable`."""
        module = self._known(path)
        if module is not None and module.stamp is _BUFFER:
            return module
        stamp = self.files.stamp(path)
        if module is None or module.stamp != stamp:
            text, encoding = decode(self.files.read(path))
            module = self._modules[path] = module or Module(path)
            module.stamp, module.encoding = stamp, encoding
            module.set_source(Source(text))
        return module

    def _inclusions(self, module: Module) -> list[Inclusion[Module]]:
        inclusions: list[Inclusion[Module]] = []
        for unit, node in _includes_of(module):
            inclusion = Inclusion[Module](unit, node)
            inclusions.append(inclusion)
            file = included_file(node)
            try:
                if node.module.text:
                    inclusion.path = self.files.locate(module.path, file)
                    inclusion.target = self.load(inclusion.path)
            except Unreadable as error:
                inclusion.failure = MissingInclude(node.path or node.module, file, str(error))
        return inclusions


def _includes_of(module: Module) -> list[tuple[Unit, tree.Include]]:
    units = sorted(module.includes, key=module.results.document.numbers.__getitem__)
    return [(unit, unit.tree) for unit in units if isinstance(unit.tree, tree.Include)]


def _in_version(
    inclusions: list[Inclusion[Module]], module: Module, versions: dict[Module, Module]
) -> list[Inclusion[Module]]:
    """A file's inclusions, pointed at the `versions` of their targets in one program."""
    copies = [Inclusion[Module](unit, node) for unit, node in _includes_of(module)]
    for copy, inclusion in zip(copies, inclusions, strict=True):
        copy.path, copy.failure = inclusion.path, inclusion.failure
        copy.target = inclusion.target and versions[inclusion.target]
    return copies
