"""A read-only view of one checked file: what features and reports ask their questions of."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from mpl_core.inference.names.symbols import BUILT_IN, Environment, Symbol
from mpl_core.inference.packages.solver import Watcher
from mpl_core.inference.types.model import Head, Origin, Type
from mpl_core.inference.types.printing import Printer
from mpl_core.problem import Problem
from mpl_core.program.analysis.solving import Solved, declare, solve
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.incremental.environment import UnitEnvironment
from mpl_core.program.incremental.module import Effort, Module
from mpl_core.program.incremental.pausing import Pause, never
from mpl_core.program.incremental.program import Program
from mpl_core.program.snapshot.contents import Contents
from mpl_core.program.snapshot.positions import Location
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import MODULE, PROCESS, TYPE, VALUE, Key
from mpl_core.syntax.grammar.tree import Name, Node
from mpl_core.syntax.grammar.walking import definitions_of, nodes_of, path_to, walk
from mpl_core.text.files import Unreadable
from mpl_core.text.spans import Located, Replacement


class Place(NamedTuple):
    """Something in a statement of some file."""

    snapshot: Snapshot
    statement: Statement
    at: Located

    @property
    def location(self) -> Location:
        return self.snapshot.location(self.statement, self.at)


class IncludeLine(NamedTuple):
    statement: Statement
    node: tree.Include
    path: str
    target: Snapshot | None
    failure: Problem | None


class Finding(NamedTuple):
    statement: Statement
    problem: Problem


class Stats(NamedTuple):
    statements: int
    parsed: int
    solved: int
    packages: int


class Snapshot(Contents):
    def __init__(self, program: Program, module: Module) -> None:
        super().__init__(module)
        self._program = program
        self.files = program.files
        self.encoding = module.encoding
        self.has_errors = module.has_errors
        self.refusal = module.refusal
        """Set for a file that is too large, or binary, and so is not checked at all."""
        self.revision = module.revision
        """Changes whenever its diagnostics may have."""

    @property
    def stats(self) -> Stats:
        work = self._module.work
        return Stats(self._module.statement_count, work.parsed, work.solved, work.packages)

    # What if

    def edited(
        self,
        edits: Sequence[Replacement],
        effort: Effort | None = None,
        elsewhere: Mapping[str, Sequence[Replacement]] | None = None,
    ) -> Snapshot:
        """This file as it would be after edits to it, and to the files `elsewhere`.

        Nothing here changes, and the result shares all that the edits leave alone, so it costs
        what a keystroke does. The edits of a file are in order, and count from its start. Past
        the `effort`, statements that were not edited keep their old results.
        """
        fork = Program(self.files, self._program)
        for path, changes in {**(elsewhere or {}), self.path: edits}.items():
            if changes:
                try:
                    module = fork.load(path)
                except Unreadable:  # the edits create it
                    module = Module(path)
                fork.open(path, module.source.edited(changes), module.encoding)
        return Snapshot(fork, fork.checked(self.path, effort=effort))

    def of_file(self, path: str, pause: Pause = never) -> Snapshot:
        """Another file, with the same buffers and edits as this one. Raises `Unreadable`."""
        return Snapshot(self._program, self._program.checked(path, pause))

    def is_open(self, path: str) -> bool:
        """Whether a file's text is in a buffer, and so may differ from the disk's."""
        return self._program.is_open(path)

    def open_text(self, path: str) -> str | None:
        """The text of a file's buffer, if it has one. Nothing is checked."""
        return self._program.load(path).source.text if self.is_open(path) else None

    def watch_solving(self, statement: Statement, watcher: Watcher) -> Solved:
        """Run the solver on the statement once more, showing each package to the watcher."""
        return solve(statement.unit, declare(statement.unit, self.environment(statement)), watcher)

    def kept_packages(self, statement: Statement) -> dict[Statement, Solved]:
        """What each member of the statement's `defn` gives to be combined. Empty outside one."""
        results = self._module.results.of
        return {m: solved for m in self.group_of(statement) if (solved := results[m.unit].solved)}

    # Problems

    def troubled(self) -> list[Statement]:
        """The statements with any problem, in the order of solving."""
        return self._in_order(self._module.troubled)

    def erroneous(self) -> list[Statement]:
        return self._in_order(self._module.erroneous)

    def include_findings(self) -> list[Finding]:
        return [Finding(self._statement(unit), p) for unit, p in self._module.include_problems]

    # Includes

    @cached_property
    def includes(self) -> list[IncludeLine]:
        lines = []
        for each in self._module.imports.inclusions:
            statement = self._statement(each.unit)
            target = Snapshot(self._program, each.target) if each.target else None
            lines.append(IncludeLine(statement, each.node, each.path, target, each.failure))
        return lines

    def include_named(self, name: str) -> IncludeLine | None:
        return next((line for line in self.includes if line.node.module.text == name), None)

    def is_listed(self, key: Key) -> bool:
        """Whether an `include` lists the function or process, so that it needs no prefix."""
        return key in self._module.imports.listed

    @cached_property
    def reachable(self) -> list[Snapshot]:
        """The files joined before it, in order. For a main file, those are all that it includes."""
        return [Snapshot(self._program, module) for module in self._module.imports.reachable]

    def included(self, path: str) -> Snapshot | None:
        """This file, or one that is joined before it."""
        return next((file for file in (self, *self.reachable) if file.path == path), None)

    def include_leading_to(self, path: str) -> Statement:
        """The first `include` that names the file, or else that leads to it. There must be one."""
        lines = sorted(self.includes, key=lambda line: line.path != path)
        return next(line.statement for line in lines if line.target and line.target.leads_to(path))

    # Names

    def environment(self, statement: Statement) -> Environment:
        """What the statement sees of the program. Asking it changes nothing."""
        return UnitEnvironment(self._module.results, statement.unit)

    def users_of(self, definer: Statement, key: Key) -> Iterator[Statement]:
        """The statements of this file that may name one of its definitions, in source order."""
        document = self._document
        for unit in sorted(self._current_askers(key[1]), key=document.numbers.__getitem__):
            if self._index.definer(key, unit, document) is definer.unit:
                yield self._statement(unit)

    def is_named(self, definer: Statement, key: Key) -> bool:
        """Whether another statement of this file names that definition."""
        users = (user for user in self.users_of(definer, key) if user is not definer)
        return any(symbol.key == key for user in users for symbol in user.names.symbols.values())

    def symbol_of(self, statement: Statement, name: Name) -> Symbol | None:
        """Like the statement's own method, but for the names in an `include` too."""
        include, imports = statement.tree, self._module.imports
        if not isinstance(include, tree.Include):
            return statement.symbol_of(name)
        if name is include.module:
            return imports.find(MODULE, name.text)
        namespace = VALUE if name in include.functions else PROCESS
        return imports.find(namespace, f"{include.module.text}.{name.text}")

    def definition_of(self, statement: Statement, symbol: Symbol) -> Place | None:
        """Where a symbol that `statement` names is defined. For a top-level one, at its `Name`."""
        if symbol.path == BUILT_IN:
            return None
        if symbol.namespace is MODULE:
            line = self.include_named(symbol.name)
            return line and Place(self, line.statement, line.node.module)
        if symbol.path is None:
            return Place(self, statement, symbol)
        return self._top_level(statement, symbol.path, symbol.key, symbol)

    def definer_of(self, statement: Statement, symbol: Symbol) -> Statement | None:
        place = self.definition_of(statement, symbol)
        return place.statement if place else None

    def _top_level(
        self, statement: Statement, path: str, key: Key, symbol: Symbol | None = None
    ) -> Place | None:
        home = self.included(path)
        if home is self and key in statement.defines:
            nodes = path_to(statement.tree, symbol.start) if symbol else []
            own = [n for n in nodes if isinstance(n, Name) and statement.symbol_of(n) is symbol]
            return Place(self, statement, own[0] if own else statement.defines[key])
        asker = statement.unit if home is self else None
        unit = home and home._index.definer(key, asker, home._document)
        return Place(home, home._statement(unit), unit.defines[key]) if home and unit else None

    def general_type(self, statement: Statement, symbol: Symbol) -> Type | None:
        """A symbol's type for display. A half-typed definition keeps its last good one."""
        place = self.definition_of(statement, symbol) if symbol.path else None
        if place is None or not isinstance(place.at, Name):
            return symbol.scheme or statement.type_of(symbol)
        current = place.statement.symbol_of(place.at)
        last_good = place.snapshot._module.last_good.get(place.statement.unit, {}).get(symbol.key)
        return (current and current.scheme) or last_good or place.statement.general_type(place.at)

    # Types

    def declaration_of(self, statement: Statement, head: Head) -> Place | None:
        """The `Clause` that declares a type met in `statement`, even one that is out of scope."""
        home = self.included(head.identity[0]) if head.identity else None
        if home is None:
            return None
        candidates = home.definers_of((TYPE, head.name))
        if home is self:
            candidates.append(statement)  # it may declare the type in a `let`
        for candidate in candidates:
            for clause in nodes_of(candidate.tree, tree.Clause):
                if (symbol := candidate.symbol_of(clause.name)) and symbol.head == head:
                    return Place(home, candidate, clause)
        return None

    def member_names(self, statement: Statement, head: Head | None) -> list[str]:
        """A declared type's constructors, destructors or handles."""
        place = self.declaration_of(statement, head) if head else None
        if place is None or not isinstance(place.at, tree.Clause):
            return []
        symbol = place.statement.symbol_of(place.at.name)
        return [name for name, _ in symbol.family.members] if symbol and symbol.family else []

    def place_in_group(self, statement: Statement, root: Node, at: Located) -> Place | None:
        """The place of something in `root`: the statement's tree, or another `defn` member's."""
        members = [statement] if statement.tree is root else self.group_of(statement)
        return next((Place(self, member, at) for member in members if member.tree is root), None)

    def source_of(self, statement: Statement, origin: Origin) -> Place | None:
        """The written type, or else the code, behind a part of a type met in `statement`."""
        if origin.local is not None:
            return self.place_in_group(statement, *origin.local)
        key = origin.namespace, origin.name
        place = self._top_level(statement, origin.path, key)
        if place is None:
            return None
        if not origin.declared:
            causes = place.statement.causes.get(key, [])
            cause = causes[origin.part] if origin.part < len(causes) else None
            return place._replace(at=cause or place.at)
        *_, owner, _name = path_to(place.statement.tree, place.at.start)
        signature = owner.signature if isinstance(owner, tree.Definition | tree.Member) else None
        if signature is None:
            return place
        for node in walk(signature):
            written = place.statement.type_of(node)
            if written and written.origin and written.origin.part == origin.part:
                return place._replace(at=node)
        return place

    def printer(self, statement: Statement, offset: int | None) -> Printer:
        """A printer that names variables as the definition around `offset` does, if any."""
        environment = self.environment(statement)
        printer = Printer(lambda name: environment.find(TYPE, name) is not None)
        definitions = definitions_of(statement.tree)
        around = [d for d in definitions if offset is not None and d.start <= offset <= d.end]
        return printer.introduce(*[type_ for d in around if (type_ := statement.type_of(d))])
