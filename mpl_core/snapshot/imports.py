"""What a file's includes bring into scope, and what is wrong with them."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING

from mpl_core.checks.saving import saving_problems
from mpl_core.grammar import tree
from mpl_core.lexer.scanner import unquoted
from mpl_core.names.resolver import is_operator
from mpl_core.names.symbols import MODULE, PROCESS, VALUE, Symbol
from mpl_core.problem import Problem
from mpl_core.record import record
from mpl_core.snapshot.statement import ANYWHERE, MAYBE, Key, Statement

if TYPE_CHECKING:
    from mpl_core.snapshot.module import Module


def included_file(include: tree.Include) -> str:
    """The path as the file system wants it, relative to the including file."""
    if include.path is None:
        return f"{include.module.text}.mpl"
    return unquoted(include.path.text).replace("\\", "/")


def listed_names(include: tree.Include) -> list[tuple[str, tree.Name]]:
    return [(VALUE, name) for name in include.functions] + [(PROCESS, n) for n in include.processes]


@record
class Edge:
    """One `include`. `target` is None if it failed, and then `failure` may say why."""

    statement: Statement
    node: tree.Include
    path: str
    target: Module | None = None
    failure: Problem | None = None


class Imports:
    def __init__(self, edges: list[Edge]) -> None:
        self.edges = edges
        self.by_name: dict[str, Edge] = {}
        self.listed: dict[Key, Edge] = {}
        for edge in edges:
            self.by_name.setdefault(edge.node.module.text, edge)
            for namespace, name in listed_names(edge.node):
                self.listed.setdefault((namespace, name.text), edge)
        targets = [edge.target for edge in edges if edge.target]
        self.reachable: list[Module] = list(
            dict.fromkeys([m for target in targets for m in (*target.imports.reachable, target)])
        )
        """The files included directly or not, each once, in the order in which they are loaded."""
        self.has_gap: bool = len(targets) < len(edges) or any(t.imports.has_gap for t in targets)
        self.signature: Hashable = tuple(
            [(e.statement.text, e.path, e.target and e.target.interface_version) for e in edges]
        )
        """Equal as long as every name means what it did."""

    def source_of(self, namespace: str, name: str) -> tuple[Module, Statement] | None:
        """The included file, and the statement in it, that define a name."""
        qualifier, _, bare = name.rpartition(".")
        if namespace in (VALUE, PROCESS) and not is_operator(name):
            edge = self.by_name.get(qualifier) if qualifier else self.listed.get((namespace, name))
            modules = [edge.target] if edge and edge.target else []
        else:
            modules = self.reachable
        for module in reversed(modules):
            if definer := module.index.definer((namespace, bare), None):
                return module, definer
        return None

    def find(self, namespace: str, name: str) -> Symbol | None:
        if namespace == MODULE:
            edge = self.by_name.get(name)
            return Symbol(MODULE, name, "module", path=edge.path) if edge else None
        source = self.source_of(namespace, name)
        return source and source[1].defines[namespace, name.rpartition(".")[2]].symbol

    def defines_operator(self, name: str) -> bool:
        return any((ANYWHERE, name) in module.index.definers for module in self.reachable)

    def may_define(self, namespace: str, name: str) -> bool:
        qualifier, _, bare = name.rpartition(".")
        if any(edge.statement.parsed.is_broken for edge in self.edges):
            return True
        if namespace in (VALUE, PROCESS) and not is_operator(name):
            edge = self.by_name.get(qualifier) if qualifier else self.listed.get((namespace, name))
            return edge is not None and (
                not edge.target or (MAYBE, bare) in edge.target.index.definers
            )
        return namespace != MODULE and (
            self.has_gap or any((MAYBE, name) in module.index.definers for module in self.reachable)
        )


def include_problems(module: Module) -> list[tuple[Statement, Problem]]:
    """To be asked once the file and all that it includes are solved."""
    imports = module.imports
    found = [(e.statement, problem) for e in imports.edges for problem in _faults(module, e)]
    is_sound = not found and not module.erroneous and module.statement_count > len(imports.edges)
    for edge in imports.edges if is_sound else ():
        files = (*edge.target.imports.reachable, edge.target) if edge.target else ()
        if files and not any(module.index.used_files[file.path] for file in files):
            name = edge.node.module.text
            found.append((edge.statement, Problem("unused-include", edge.node, name=name)))
    return found


def _faults(module: Module, edge: Edge) -> list[Problem]:
    node, imports, target = edge.node, module.imports, edge.target
    if edge.statement.parsed.is_broken:
        return []
    faults = [edge.failure] if edge.failure else []
    if imports.by_name[node.module.text] is not edge:
        faults.append(Problem("include-clash", node.module, "module", name=node.module.text))
    if target is not None and target.has_errors:
        faults.append(Problem("include-error", node, target=target, file=included_file(node)))
    if target is not None and saving_problems(target.source.text, target.encoding):
        faults.append(Problem("unsupported", node, "saved include", file=included_file(node)))
    for namespace, name in listed_names(node):
        key = (namespace, name.text)
        if imports.listed[key] is not edge:
            other = imports.listed[key].node.module.text
            faults.append(Problem("include-clash", name, "listed", name=name.text, other=other))
        elif module.index.definer(key, None):
            faults.append(Problem("include-clash", name, "defined", name=name.text))
        elif target and not target.has_errors and not target.index.definer(key, None):
            facts = {"name": name.text, "file": included_file(node)}
            faults.append(Problem("unknown-listed-name", name, namespace, **facts))
    return faults
