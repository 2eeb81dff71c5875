"""What is wrong with a file's includes."""

from collections.abc import Iterator

from mpl_core.problem import Problem
from mpl_core.program.analysis.unit import Unit
from mpl_core.program.includes import problems
from mpl_core.program.includes.imports import (
    File,
    Inclusion,
    included_file,
    listed_names,
    with_its_includes,
)
from mpl_core.syntax.grammar.namespaces import PROCESS


def include_problems(file: File, are_uses_known: bool) -> list[tuple[Unit, Problem]]:
    inclusions = file.imports.inclusions
    found = [(each.unit, problem) for each in inclusions for problem in _faults(file, each)]
    if found or not are_uses_known:
        return found
    used = file.used_files()
    unused = [each for each in inclusions if not _brings_any(each, used)]
    leaned_on = _leaned_on(file) if unused else set()
    return [
        (each.unit, problems.UnusedInclude(each.node, each.node.module.text))
        for each in unused
        if not (leaned_on and _brings_any(each, leaned_on))
    ]


def _brings_any(inclusion: Inclusion[File], paths: set[str]) -> bool:
    target = inclusion.target
    return target is None or any(file.path in paths for file in with_its_includes(target))


def _leaned_on(includer: File) -> set[str]:
    """The paths of the files that an included file uses, though it does not include them."""
    found: set[str] = set()
    for file in includer.imports.reachable:
        if used := file.used_files() - {each.path for each in file.imports.inclusions}:
            found |= used - {each.path for each in with_its_includes(file)}
    return found


def _faults(file: File, inclusion: Inclusion[File]) -> Iterator[Problem]:
    node, imports, target = inclusion.node, file.imports, inclusion.target
    if inclusion.unit.parsed.is_broken:
        return
    if inclusion.failure:
        yield inclusion.failure
    if imports.by_name[node.module.text] is not inclusion:
        yield problems.IncludeNameTaken(node.module, node.module.text)
    if target is not None and target.has_errors:
        yield problems.FaultyInclude(node, included_file(node), target.path)
    listed = set()
    for namespace, name in listed_names(node):
        key = (namespace, name.text)
        if imports.listed[key] is not inclusion or key in listed:
            yield problems.ListedTwice(name, name.text, imports.listed[key].node.module.text)
        elif file.exported(key):
            yield problems.ListedAndDefined(name, name.text)
        elif target and not target.has_errors and not target.exported(key):
            is_process = namespace is PROCESS
            yield problems.UnknownListedName(name, name.text, included_file(node), is_process)
        listed.add(key)
