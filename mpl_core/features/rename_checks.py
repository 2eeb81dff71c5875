"""The reasons to refuse a rename."""

from collections import Counter
from collections.abc import Hashable
from typing import NamedTuple

from mpl_core.advice.findings import findings
from mpl_core.codes import Code
from mpl_core.features.occurrences import Entity, Occurrence, occurrences
from mpl_core.inference.names import builtins
from mpl_core.inference.names.symbols import BUILT_IN, Kind, Symbol
from mpl_core.inference.types.steps import Side
from mpl_core.program.analysis.statement import WHOLE_FILE, Statement
from mpl_core.program.services.table import working_service
from mpl_core.program.snapshot.positions import Location
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import (
    CHANNEL,
    CONSTRUCTOR,
    ENTRY_POINT,
    MODULE,
    PROCESS,
    TYPE,
    VALUE,
    is_operator,
)
from mpl_core.syntax.grammar.operators import precedence
from mpl_core.syntax.grammar.walking import children, walk
from mpl_core.syntax.lexer.scanner import is_one_token, tokens_in
from mpl_core.syntax.lexer.tokens import LOWER, OPERATOR, RESERVED_WORDS, UPPER
from mpl_core.text.files import file_name

_BUILT_IN = {TYPE: builtins.TYPES, CONSTRUCTOR: builtins.BOOLEANS, VALUE: builtins.FIXED_OPERATORS}
_SPELLINGS = {
    LOWER: "starts with a lower-case letter or `_`, and goes on with letters, digits, `_` or `'`",
    UPPER: "starts with an upper-case letter, and goes on with letters, digits or `_`",
    OPERATOR: "starts with one of `| & < > ! + - * / % ^`, and goes on with symbols",
}


class Refusal(Exception):
    """The message tells the user why."""


def check_spelling(symbol: Symbol, name: str) -> str:
    """The name without the blanks around it, or the brackets around an operator."""
    name, kind = name.strip(), symbol.kind
    if is_operator(symbol.name):
        wanted, name = OPERATOR, name[1:-1] if name[:1] + name[-1:] == "()" else name
    else:
        wanted = LOWER if symbol.namespace in (VALUE, PROCESS, CHANNEL) else UPPER
    if name in RESERVED_WORDS:
        raise Refusal(f"`{name}` is a reserved word.")
    if name in _BUILT_IN.get(symbol.namespace, ()):
        raise Refusal(f"`{name}` is built in, and cannot be defined again.")
    if not is_one_token(name, wanted):
        what = f"{kind} type" if kind in (Kind.DATA, Kind.CODATA) else kind
        raise Refusal(f"`{name}` cannot name this {what}: such a name {_SPELLINGS[wanted]}.")
    return name


def check_not_served(found: Occurrence) -> None:
    """Refuse to rename `run` or a service's handle: the program would build, but stop working."""
    name = found.symbol.name
    if found.symbol.key == (PROCESS, ENTRY_POINT) and found.entity.is_shared:
        raise Refusal("A program starts at the process named `run`, so it must keep that name.")
    if service := working_service(found.symbol):
        server = "console" if service.side is Side.INPUT else "terminal"
        raise Refusal(f"The {server} knows `{name}` by its name, and would answer no other.")


def check_not_taken(snapshot: Snapshot, entity: Entity, new: str) -> None:
    """Refuse a name that a top-level definition has already, as one would hide the other."""
    is_prefixed = entity.namespace in (VALUE, PROCESS) and not is_operator(new)
    if not entity.is_shared or (is_prefixed and snapshot.path != entity.path):
        return
    key = entity.namespace, new
    for file in (snapshot, *(() if is_prefixed else snapshot.reachable)):
        if other := file.exporter_of(key):
            where = _where(file.location(other, other.defines[key]))
            raise Refusal(f"`{new}` is already defined {where}.")


def check_all_read(snapshot: Snapshot, entity: Entity) -> None:
    """Refuse if an error hides code that may name the entity, as the rename would miss it."""
    home = snapshot.statement_before(entity.start) if snapshot.path == entity.path else None
    for statement in snapshot.erroneous():
        if entity.name not in statement.text or not _may_see(snapshot, statement, home, entity):
            continue
        nodes = list(walk(statement.tree))
        understood = {node.start for node in nodes if isinstance(node, tree.Name) and node.text}
        if entity.namespace is TYPE:
            understood -= {
                n.start for n in nodes if isinstance(n, tree.NamedType) and not statement.type_of(n)
            }
        for word in tokens_in(statement.text):
            if word.text == entity.name and word.start not in understood:
                where = _where(snapshot.location(statement, word))
                raise Refusal(f"An error hides what `{word.text}` means {where}. Mend that first.")


def _may_see(
    snapshot: Snapshot, statement: Statement, home: Statement | None, entity: Entity
) -> bool:
    """Whether the statement could name the entity. `home` defines it, or is None in other files."""
    if home is None or statement is home or entity.namespace is MODULE:
        return True
    is_top_level = (entity.namespace, entity.name) in home.defines
    return is_top_level and snapshot.can_see(statement, home)


class _NameUse(NamedTuple):
    location: Location
    entity: Entity | None
    kind: Kind | None


class Reading(NamedTuple):
    """What a file means, apart from spelling, to compare before and after a rename."""

    shape: list[tuple[type, int]]
    uses: list[_NameUse]
    problems: dict[tuple[Hashable, Code, type, int], Location]


def read(snapshot: Snapshot, old: str, new: str) -> Reading:
    """The file's `Reading`. Statements that spell neither name cannot change, and are skipped."""
    reading = Reading([], [], {})
    for statement in snapshot.statements():
        reading.shape.append((type(statement.tree), statement.unit.level))
        if old not in statement.text and new not in statement.text:
            continue
        known = {found.name: found for found in occurrences(snapshot, statement)}
        for node in walk(statement.tree):
            if not isinstance(statement.tree, tree.Include):  # which may gain a path
                reading.shape.append((type(node), len(children(node))))
            name = node.channel if isinstance(node, tree.Step) and node.channel.implicit else node
            if isinstance(name, tree.Name):
                found, location = known.get(name), snapshot.location(statement, name)
                kind = found.symbol.kind if found else None
                reading.uses.append(_NameUse(location, found.entity if found else None, kind))
    counts: Counter[Hashable] = Counter()
    for owner, problem in findings(snapshot):
        if problem.code is not Code.UNUSED_VARIABLE:  # a leading `_` is meant to switch it off
            key = (owner is WHOLE_FILE or snapshot.order_of(owner), problem.code, type(problem))
            counts[key] += 1
            reading.problems[*key, counts[key]] = snapshot.location(owner, problem)
    return reading


def check_same(before: list[Reading], after: list[Reading], entity: Entity, new: str) -> None:
    """Refuse unless trees, bindings and problems are as before. Then so are the types."""
    old = entity.name
    for was, now in zip(before, after, strict=True):
        if was.shape != now.shape or len(was.uses) != len(now.uses):
            if is_operator(old) and precedence(old) != precedence(new):
                raise Refusal(f"`{new}` has another precedence, so terms would group differently.")
            raise Refusal(f"With `{new}` in place of `{old}`, the code would parse differently.")
    uses, new_uses = ([use for file in files for use in file.uses] for files in (before, after))
    for use, new_use, target, new_target in zip(
        uses, new_uses, _targets(uses), _targets(new_uses), strict=True
    ):
        if target != new_target:
            raise Refusal(_capture(use, new_use, entity, new))
    for was, now in zip(before, after, strict=True):
        for has, lacks, verb in ((now, was, "cause"), (was, now, "remove")):
            for key, location in has.problems.items():
                if key not in lacks.problems:
                    what = f"the `{key[1]}` diagnostic {_where(location)}"
                    raise Refusal(f"The name `{new}` would {verb} {what}.")


def _targets(uses: list[_NameUse]) -> list[Hashable]:
    """What each name means, in terms that depend on neither offsets nor the name that changes."""
    numbers = {(use.location.path, use.location.start): n for n, use in enumerate(uses)}
    return [
        entity and numbers.get((entity.path, entity.start), (entity.path, entity.name))
        for _, entity, _ in uses
    ]


def _capture(use: _NameUse, new_use: _NameUse, entity: Entity, new: str) -> str:
    where = _where(use.location)
    if use.entity != entity:
        word = use.location.source.text[use.location.start : use.location.end]
        if word == new:
            return f"The new name would capture the `{new}` {where}."
        return f"The `{word}` {where} would change its meaning."
    if new_use.entity is None:
        return f"As `{new}`, the `{entity.name}` {where} would lose its definition."
    other = "the built-in" if new_use.entity.path == BUILT_IN else f"the {new_use.kind}"
    return f"The `{entity.name}` {where} would be captured by {other} `{new}`."


def _where(location: Location) -> str:
    return f"on line {location.source.line_of(location.start) + 1} of {file_name(location.path)}"
