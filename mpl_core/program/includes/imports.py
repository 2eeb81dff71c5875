"""What a file's includes bring into scope."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Generic, Protocol, Self, TypeVar

from mpl_core.inference.names.symbols import Kind, Symbol
from mpl_core.problem import Problem
from mpl_core.program.analysis.unit import IndexKey, Trace, Unit
from mpl_core.program.includes.spelling import path_in
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import MODULE, PROCESS, VALUE, Key, Namespace, is_operator


class CheckedFile(Protocol):
    """What an includer needs of a file."""

    path: str
    has_errors: bool
    interface_version: int

    @property
    def imports(self) -> Imports[Self]: ...

    def exported(self, key: Key) -> Symbol | None:
        """The definition that is in scope at the file's end."""

    def has(self, key: IndexKey) -> bool: ...

    def used_files(self) -> set[str]:
        """The paths of the other files whose definitions it names."""


File = TypeVar("File", bound=CheckedFile)


def included_file(include: tree.Include) -> str:
    """The path as the file system wants it, relative to the including file."""
    return path_in(include.path.text) if include.path else f"{include.module.text}.mpl"


def with_its_includes(file: File) -> Iterator[File]:
    """The file, and then each that it includes, directly or not."""
    files, seen = [file], {file}
    for each in files:
        yield each
        for inclusion in each.imports.inclusions:
            if inclusion.target and inclusion.target not in seen:
                seen.add(inclusion.target)
                files.append(inclusion.target)


def is_shared(key: Key) -> bool:
    """Whether all files joined later see the name unqualified, as they do types and operators."""
    namespace, name = key
    return namespace not in (VALUE, PROCESS, MODULE) or is_operator(name)


def _unqualified(name: str) -> str:
    _, _, bare = name.rpartition(".")
    return bare


def listed_names(include: tree.Include) -> list[tuple[Namespace, tree.Name]]:
    return [(VALUE, name) for name in include.functions] + [(PROCESS, n) for n in include.processes]


class Inclusion(Generic[File]):
    """One `include`. `target` is None if it failed, and then `failure` may say why."""

    def __init__(self, unit: Unit, node: tree.Include) -> None:
        self.unit = unit
        self.node = node
        self.path = ""
        self.target: File | None = None
        self.failure: Problem | None = None


class Imports(Generic[File]):
    def __init__(self, inclusions: list[Inclusion[File]], earlier: list[File]) -> None:
        self.inclusions = inclusions
        self.by_name: dict[str, Inclusion[File]] = {}
        self.listed: dict[Key, Inclusion[File]] = {}
        for inclusion in inclusions:
            self.by_name.setdefault(inclusion.node.module.text, inclusion)
            for namespace, name in listed_names(inclusion.node):
                self.listed.setdefault((namespace, name.text), inclusion)
        targets = [inclusion.target for inclusion in inclusions if inclusion.target]
        self.reachable = earlier
        """The files joined before this one. In an included file, those it does not include too."""
        has_failure = len(targets) < len(inclusions)
        self.has_gap: bool = has_failure or any(target.imports.has_gap for target in targets)
        """Whether an include failed, here or further on, so that any name may be defined there."""
        lines = [(i.unit.text, i.path, i.target and i.target.interface_version) for i in inclusions]
        # The last file's version changes with that of any file before it.
        self.signature: object = lines, earlier[-1].interface_version if earlier else None
        """Changes whenever an included name may mean something else."""

    def _candidates(self, namespace: Namespace, name: str) -> list[File | None]:
        """The files that may define a name, which may be qualified. None is a failed include."""
        if is_shared((namespace, name)):
            failed = [None] if self.has_gap else []
            return [*reversed(self.reachable), *failed]
        qualifier = name.rpartition(".")[0]
        inclusion = self.by_name.get(qualifier) if qualifier else self.listed.get((namespace, name))
        return [inclusion.target] if inclusion else []

    def find(self, namespace: Namespace, name: str) -> Symbol | None:
        if namespace is MODULE:
            inclusion = self.by_name.get(name)
            return Symbol(MODULE, name, Kind.MODULE, path=inclusion.path) if inclusion else None
        if not self.reachable:
            return None
        key = (namespace, _unqualified(name))
        for file in self._candidates(namespace, name):
            if file and (symbol := file.exported(key)):
                return symbol
        return None

    def defines_operator(self, name: str) -> bool:
        return any(file.has((Trace.OPERATOR_AT_ANY_DEPTH, name)) for file in self.reachable)

    def may_define(self, namespace: Namespace, name: str) -> bool:
        if any(inclusion.unit.parsed.is_broken for inclusion in self.inclusions):
            return True
        key = (Trace.IN_SKIPPED_TEXT, _unqualified(name))
        files = self._candidates(namespace, name) if namespace is not MODULE else []
        return any(file is None or file.has(key) for file in files)
