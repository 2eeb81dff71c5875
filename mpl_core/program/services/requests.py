"""The steps that no service will answer. This runs after each edit, so it walks no tree.

It follows the type of each channel of `run`, through the handles that the program sends, to every
point at which the service waits for a request.
"""

from collections.abc import Iterator
from typing import NamedTuple

from mpl_core.codes import Code
from mpl_core.inference.names.mentions import listed_channels
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.types.model import NEG, Applied, Head, Type
from mpl_core.inference.types.numbering import TypeNumbers
from mpl_core.inference.types.schemes import instantiate
from mpl_core.inference.types.steps import Command, Side, next_command
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.services.problems import (
    InterceptedHandle,
    UnservedChannel,
    UnservedHandle,
    UnservedSequel,
)
from mpl_core.program.services.table import SERVICES, awaited_after, working_service
from mpl_core.program.snapshot.snapshot import Finding, Place, Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import ENTRY_POINT, PROCESS
from mpl_core.syntax.grammar.walking import definitions_of, flat_commands
from mpl_core.text.spans import Located

_MOST_POINTS = 200
"""A protocol whose parameter grows with each handle has endlessly many."""


class _Point(NamedTuple):
    """A channel's type when its service waits for a request, and the side that must send it."""

    type: Applied
    side: Side

    @property
    def sends_a_handle(self) -> bool:
        return next_command(self.type, self.side) is Command.HPUT


def unanswered(main: Snapshot, run: Statement) -> Iterator[Finding]:
    name = run.defines[PROCESS, ENTRY_POINT]
    for process in definitions_of(run.tree):
        if isinstance(process, tree.Process) and process.name is name and process.phrases:
            yield from _Conversations(main, run, process.phrases[0]).findings()
    yield from _intercepted(main)


class _Conversations:
    def __init__(self, main: Snapshot, run: Statement, phrase: tree.ProcessPhrase) -> None:
        self._main = main
        self._run = run
        self._phrase = phrase
        self._numbers = TypeNumbers()
        self._points: list[_Point] = []
        self._seen: set[tuple[int, Side]] = set()
        self._reported: set[Symbol] = set()

    def findings(self) -> Iterator[Finding]:
        run = self._run
        for channel, side in listed_channels(self._phrase):
            type_ = run.type_of(channel)
            point = _point_at(type_, side)
            if type_ is None or point is None:
                continue
            if point.sends_a_handle:
                self._reach(point)
            elif not run.has_errors:
                yield Finding(run, UnservedChannel(channel, channel.text, side, type_))
        for point in self._points:  # the list grows meanwhile
            for handle, declaration in _handles_of(self._main, run, point.type.head):
                if handle not in self._reported and (
                    found := self._try(point, handle, declaration)
                ):
                    self._reported.add(handle)
                    yield found

    def _key(self, point: _Point) -> tuple[int, Side]:
        return self._numbers.of(point.type), point.side

    def _reach(self, point: _Point) -> None:
        if self._key(point) not in self._seen and len(self._points) < _MOST_POINTS:
            self._seen.add(self._key(point))
            self._points.append(point)

    def _try(self, point: _Point, handle: Symbol, declaration: Place) -> Finding | None:
        """What goes wrong if the handle is sent there. One that is never sent is harmless."""
        service = working_service(handle)
        onward: list[_Point] = []
        if service is not None:
            awaited = awaited_after(service, _type_after(handle, point.type))
            points = [_point_at(type_, side) for type_, side in awaited]
            onward = [each for each in points if each and self._key(each) not in self._seen]
            if not onward:
                return None
        uses = _sendings(self._main, handle)
        if not uses:
            return None
        certain = [use for use in uses if self._is_certain(use)]
        statement, at = _in_main(self._main, (certain or uses)[0])
        facts = handle, point.side, uses, declaration, bool(certain)
        if service is None:
            return Finding(statement, UnservedHandle(at, *facts))
        found = None
        for following in onward:
            if following.sends_a_handle:
                self._reach(following)
            elif found is None:
                found = Finding(
                    statement, UnservedSequel(at, *facts, following.type, following.side)
                )
        return found

    def _is_certain(self, use: Place) -> bool:
        """Whether `run` itself sends it, on a channel of its own and outside any branch."""
        run = self._run
        if use.statement is not run:
            return False
        own = {run.symbol_of(channel) for channel, _ in listed_channels(self._phrase)}
        return any(
            isinstance(step, tree.HPut)
            and step.handle is use.at
            and run.symbol_of(step.channel) in own
            for step in flat_commands(self._phrase.body)
        )


def _point_at(type_: Type | None, side: Side) -> _Point | None:
    """None if the type is a variable. A `Neg` is only forwarded, to a channel of the other side."""
    while isinstance(type_, Applied) and type_.head is NEG:
        type_, side = type_.arguments[0], side.opposite
    return _Point(type_, side) if isinstance(type_, Applied) else None


def _handles_of(main: Snapshot, run: Statement, protocol: Head) -> Iterator[tuple[Symbol, Place]]:
    """Each with the place of its name in the declaration."""
    home = main.declaration_of(run, protocol)
    if home is None or not isinstance(home.at, tree.Clause) or home.statement.is_broken:
        return
    for member in home.at.members:
        for name in member.names:
            handle = home.statement.symbol_of(name)
            if handle and handle.scheme:
                yield handle, home._replace(at=name)


def _type_after(handle: Symbol, protocol: Applied) -> Type:
    """What follows the handle, with the protocol's arguments in place of its parameters."""
    assert isinstance(handle.scheme, Applied)
    declared, following = handle.scheme.arguments
    parameters = declared.arguments if isinstance(declared, Applied) else ()
    arguments = dict(zip(parameters, protocol.arguments, strict=False))
    return instantiate(following, {}, lambda variable: arguments.get(variable, variable))


def _intercepted(main: Snapshot) -> Iterator[Finding]:
    for service in SERVICES.values():
        is_sent: dict[Head | None, bool] = {}
        for branch, handle in _steps_with(main, service.handle, tree.HandleBranch):
            if handle.head not in is_sent:
                is_sent[handle.head] = bool(_sendings(main, handle))
            if working_service(handle) and is_sent[handle.head]:
                statement, at = _in_main(main, branch)
                yield Finding(statement, InterceptedHandle(at, service, branch))


def _sendings(main: Snapshot, handle: Symbol) -> list[Place]:
    steps = _steps_with(main, handle.name, tree.HPut)
    return [use for use, used in steps if used.head == handle.head]


def _steps_with(
    main: Snapshot, name: str, kind: type[tree.HPut] | type[tree.HandleBranch]
) -> Iterator[tuple[Place, Symbol]]:
    """Where the program has that handle, in the main file first."""
    for file in (main, *main.reachable):
        for statement in file.askers_of(name):
            if any(p.is_error and p.code is not Code.HOLE for p in statement.problems):
                continue  # its errors come first
            for step in statement.names.after:
                if isinstance(step, kind):
                    symbol = statement.symbol_of(step.handle)
                    if symbol and symbol.name == name:
                        yield Place(file, statement, step.handle), symbol


def _in_main(main: Snapshot, place: Place) -> tuple[Statement, Located]:
    """The place itself, or else the `include` that brings its file in."""
    path = place.snapshot.path
    if path == main.path:
        return place.statement, place.at
    include = main.include_leading_to(path)
    return include, include.tree
