"""What is wrong with a file's includes."""

from collections.abc import Callable, Iterator

from mpl_core.analysis.unit import Unit
from mpl_core.grammar.namespaces import PROCESS
from mpl_core.includes import problems
from mpl_core.includes.imports import File, Inclusion, included_file, listed_names
from mpl_core.problem import Problem


def include_problems(
    file: File, is_used: Callable[[str], bool] | None
) -> list[tuple[Unit, Problem]]:
    """`is_used` tells whether a path's definitions are. It is None while that cannot be known."""
    inclusions = file.imports.inclusions
    found = [(each.unit, problem) for each in inclusions for problem in _faults(file, each)]
    if found or is_used is None:
        return found
    return [
        (each.unit, problems.UnusedInclude(each.node, each.node.module.text))
        for each in inclusions
        if each.target
        and not any(is_used(f.path) for f in (each.target, *each.target.imports.reachable))
    ]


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
            yield problems.UnknownListedName(
                name, name.text, included_file(node), namespace is PROCESS
            )
        listed.add(key)
