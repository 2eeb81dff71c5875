"""Compares what the files mean before and after a rename, and refuses it if they differ."""

from collections import Counter
from collections.abc import Hashable, Iterator
from typing import NamedTuple

from mpl_core.advice.findings import findings
from mpl_core.codes import Code
from mpl_core.features.occurrences import Entity, occurrences
from mpl_core.features.rename_checks import Refusal, whereabouts
from mpl_core.inference.names.symbols import BUILT_IN, Kind
from mpl_core.program.analysis.statement import WHOLE_FILE, Statement
from mpl_core.program.snapshot.positions import Location
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import is_operator
from mpl_core.syntax.grammar.operators import precedence
from mpl_core.syntax.grammar.walking import children, walk


class _NameUse(NamedTuple):
    location: Location
    entity: Entity | None
    kind: Kind | None


class _ProblemKey(NamedTuple):
    """Tells a problem from the others, with no offset."""

    statement: Hashable
    code: Code
    class_: type
    ordinal: int = 0
    """Among those that are otherwise alike."""


class Reading(NamedTuple):
    """What a file means, apart from spelling, to compare before and after a rename."""

    shape: list[tuple[type, int]]
    uses: list[_NameUse]
    problems: dict[_ProblemKey, Location]


def read(snapshot: Snapshot, old: str, new: str) -> Reading:
    """The file's `Reading`. Statements that spell neither name cannot change, and are skipped."""
    reading = Reading([], [], _problems(snapshot))
    for statement in snapshot.statements():
        reading.shape.append((type(statement.tree), statement.unit.level))
        if old not in statement.text and new not in statement.text:
            continue
        nodes = list(walk(statement.tree))
        if not isinstance(statement.tree, tree.Include):  # which may gain a path
            reading.shape.extend((type(node), len(children(node))) for node in nodes)
        reading.uses.extend(_uses(snapshot, statement, nodes))
    return reading


def _uses(snapshot: Snapshot, statement: Statement, nodes: list[tree.Node]) -> Iterator[_NameUse]:
    known = {found.name: found for found in occurrences(snapshot, statement)}
    for node in nodes:
        name = node
        if isinstance(node, tree.Step) and node.channel.implicit:  # the channel of its `on`
            name = node.channel
        if not isinstance(name, tree.Name):
            continue
        location = snapshot.location(statement, name)
        if found := known.get(name):
            yield _NameUse(location, found.entity, found.symbol.kind)
        else:
            yield _NameUse(location, None, None)


def _problems(snapshot: Snapshot) -> dict[_ProblemKey, Location]:
    problems = {}
    counts: Counter[_ProblemKey] = Counter()
    for owner, problem in findings(snapshot):
        if problem.code is Code.UNUSED_VARIABLE:  # a leading `_` is meant to switch it off
            continue
        statement = None if owner is WHOLE_FILE else snapshot.order_of(owner)
        key = _ProblemKey(statement, problem.code, type(problem))
        counts[key] += 1
        problems[key._replace(ordinal=counts[key])] = snapshot.location(owner, problem)
    return problems


def check_same(before: list[Reading], after: list[Reading], entity: Entity, new: str) -> None:
    """Refuse unless trees, bindings and problems are as before. Then so are the types."""
    for was, now in zip(before, after, strict=True):
        _check_shape(was, now, entity.name, new)
    _check_bindings(before, after, entity, new)
    for was, now in zip(before, after, strict=True):
        _check_none_extra(now, was, f"The name `{new}` would cause")
        _check_none_extra(was, now, f"The name `{new}` would remove")


def _check_shape(was: Reading, now: Reading, old: str, new: str) -> None:
    if was.shape == now.shape and len(was.uses) == len(now.uses):
        return
    if is_operator(old) and precedence(old) != precedence(new):
        raise Refusal(f"`{new}` has another precedence, so terms would group differently.")
    raise Refusal(f"With `{new}` in place of `{old}`, the code would parse differently.")


def _check_bindings(before: list[Reading], after: list[Reading], entity: Entity, new: str) -> None:
    uses = [use for file in before for use in file.uses]
    new_uses = [use for file in after for use in file.uses]
    targets, new_targets = _targets(uses), _targets(new_uses)
    for index, target in enumerate(targets):
        if target != new_targets[index]:
            raise Refusal(_capture(uses[index], new_uses[index], entity, new))


def _check_none_extra(reading: Reading, other: Reading, opening: str) -> None:
    for key, location in reading.problems.items():
        if key not in other.problems:
            raise Refusal(f"{opening} the `{key.code}` diagnostic {whereabouts(location)}.")


def _targets(uses: list[_NameUse]) -> list[Hashable]:
    """What each name means, in terms that depend on neither offsets nor the name that changes."""
    numbers = {(use.location.path, use.location.start): n for n, use in enumerate(uses)}

    def target(entity: Entity) -> Hashable:
        """The number of the name that defines it. One that was not read keeps its spelling."""
        return numbers.get((entity.path, entity.start), (entity.path, entity.name))

    return [None if use.entity is None else target(use.entity) for use in uses]


def _capture(use: _NameUse, new_use: _NameUse, entity: Entity, new: str) -> str:
    where = whereabouts(use.location)
    if use.entity != entity:
        word = use.location.source.text[use.location.start : use.location.end]
        if word == new:
            return f"The new name would capture the `{new}` {where}."
        return f"The `{word}` {where} would change its meaning."
    if new_use.entity is None:
        return f"As `{new}`, the `{entity.name}` {where} would lose its definition."
    other = "the built-in" if new_use.entity.path == BUILT_IN else f"the {new_use.kind}"
    return f"The `{entity.name}` {where} would be captured by {other} `{new}`."
