"""Checks for navigation. The ranges that a feature should find stand in «» in the program."""

import re

from mpl_core.advice.report import diagnostics
from mpl_core.features.rename import Renaming
from mpl_core.inference.types.model import Applied, resolved
from mpl_core.syntax.grammar.walking import walk
from mpl_core.text.spans import replaced
from tests.support.programs import files_of, load


def load_marked(text):
    return load(re.sub("[«»]", "", text))


def snapshots(workspace):
    return [workspace.analyse(path) for path in workspace.files.contents]


def assert_marked(text, locations):
    expected = files_of(text.replace("$0", ""))
    found = {path: re.sub("[«»]", "", content) for path, content in expected.items()}
    for path, _, start, end in sorted(locations, key=lambda location: -location.start):
        found[path] = f"{found[path][:start]}«{found[path][start:end]}»{found[path][end:]}"
    assert found == expected


def renamed(workspace, path, offset, new_name):
    """Every file's text after a rename, by the steps that the server takes."""
    renaming = Renaming(workspace.analyse(path), offset, new_name)
    every = snapshots(workspace)
    for snapshot in every:
        renaming.visit(snapshot)
    applied = renaming.applied(workspace.analyse(path))
    for visited in renaming.visited:
        renaming.revisit(applied.of_file(visited))
    renaming.confirm()
    return {s.path: replaced(s.source.text, renaming.replacements.get(s.path, [])) for s in every}


def types_and_diagnostics(workspace):
    """The type of every node and the line of every diagnostic, in a form that has no names."""
    numbers, types, found = {}, [], []
    for snapshot in snapshots(workspace):
        line_of = snapshot.source.line_of
        found += [
            (snapshot.path, line_of(diagnostic.start), diagnostic.code)
            for diagnostic in diagnostics(snapshot)
            if diagnostic.code != "unused-variable"
        ]
        for statement in snapshot.statements():
            for node in walk(statement.tree):
                for type_ in filter(None, (statement.type_of(node), statement.type_after(node))):
                    types.append(_numbered(type_, numbers))
    return types, sorted(found)


def _numbered(type_, numbers):
    """Equal types get one number, and so does each declared type, whatever its name."""
    type_ = resolved(type_)
    if type_ not in numbers and isinstance(type_, Applied):
        head = type_.head
        head = numbers.setdefault(head, (len(numbers),)) if head.identity else head
        shape = (head, *[_numbered(argument, numbers) for argument in type_.arguments])
        numbers[type_] = numbers.setdefault(shape, (len(numbers), shape))
    return numbers.setdefault(type_, (len(numbers),))
