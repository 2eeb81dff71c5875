"""The steps that no service will answer. This runs after each edit, so it walks no tree."""

from collections.abc import Iterator

from mpl_core.codes import Code
from mpl_core.inference.names.mentions import listed_channels
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.types.model import Applied, Head
from mpl_core.inference.types.steps import Command, Side, next_command
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.services.problems import InterceptedHandle, UnservedChannel, UnservedHandle
from mpl_core.program.services.table import SERVICES, working_service
from mpl_core.program.snapshot.snapshot import Finding, Place, Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import ENTRY_POINT, PROCESS
from mpl_core.syntax.grammar.walking import definitions_of
from mpl_core.text.spans import Located


def unanswered(main: Snapshot, run: Statement) -> Iterator[Finding]:
    name = run.defines[PROCESS, ENTRY_POINT]
    processes = [d for d in definitions_of(run.tree) if isinstance(d, tree.Process)]
    phrases = [phrase for p in processes if p.name is name for phrase in p.phrases[:1]]
    served: dict[Head, Side] = {}
    for channel, side in [end for phrase in phrases for end in listed_channels(phrase)]:
        type_ = run.type_of(channel)
        if isinstance(type_, Applied) and next_command(type_, side) is Command.HPUT:
            served[type_.head] = side
        elif isinstance(type_, Applied) and not run.has_errors:
            yield Finding(run, UnservedChannel(channel, channel.text, side, type_))
    for head, side in served.items():
        yield from _unserved_handles(main, run, head, side)
    for service in SERVICES.values():
        for branch, handle in _steps_with(main, service.handle, tree.HandleBranch):
            if working_service(handle):
                statement, at = _in_main(main, branch)
                yield Finding(statement, InterceptedHandle(at, service, branch))


def _unserved_handles(main: Snapshot, run: Statement, head: Head, side: Side) -> Iterator[Finding]:
    """One warning for each handle, at its first use. One that is never sent is harmless."""
    home = main.declaration_of(run, head)
    if home is None or not isinstance(home.at, tree.Clause) or home.statement.is_broken:
        return
    for name in [name for member in home.at.members for name in member.names]:
        handle = home.statement.symbol_of(name)
        if handle and handle.scheme and not working_service(handle):
            steps = _steps_with(main, name.text, tree.HPut)
            if uses := [use for use, used in steps if used.head == head]:
                (statement, at), declaration = _in_main(main, uses[0]), home._replace(at=name)
                yield Finding(statement, UnservedHandle(at, handle, side, uses, declaration))


def _steps_with(
    main: Snapshot, name: str, kind: type[tree.HPut] | type[tree.HandleBranch]
) -> Iterator[tuple[Place, Symbol]]:
    """Where the program has that handle, in the main file first."""
    for file in (main, *main.reachable):
        for statement in file.askers_of(name):
            if any(p.is_error and p.code is not Code.HOLE for p in statement.problems):
                continue  # its errors come first
            for step in statement.names.after:
                symbol = statement.symbol_of(step.handle) if isinstance(step, kind) else None
                if isinstance(step, kind) and symbol and symbol.name == name:
                    yield Place(file, statement, step.handle), symbol


def _in_main(main: Snapshot, place: Place) -> tuple[Statement, Located]:
    """The place itself, or else the `include` that brings its file in."""
    path = place.snapshot.path
    if path == main.path:
        return place.statement, place.at
    include = main.include_leading_to(path)
    return include, include.tree
