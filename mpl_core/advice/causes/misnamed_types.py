"""Blames a declaration's name when nothing uses it, and several places use an undeclared one."""

from collections.abc import Iterator
from typing import NamedTuple

from mpl_core import limits
from mpl_core.advice.causes.problems import MisnamedType
from mpl_core.checks.problems import SignatureTooGeneral
from mpl_core.inference.names.problems import BuiltInName, UnknownName
from mpl_core.inference.types.model import Applied, Head, Variable, looks_like_a_type
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.services.table import SERVICES
from mpl_core.program.snapshot.snapshot import Finding, Place, Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import TYPE
from mpl_core.syntax.grammar.tree import Name
from mpl_core.syntax.grammar.walking import enclosing


class _Want(NamedTuple):
    """An error about a type that does not exist."""

    error: Finding
    name: str
    head: Head | None
    """What the code needs that type to be, if it shows."""
    sizes: tuple[int, int]
    """How many value types and channel types it is given."""


def causes(snapshot: Snapshot, errors: list[Finding]) -> Iterator[Finding]:
    by_name: dict[str, list[_Want]] = {}
    for error in errors[: limits.DIAGNOSTICS_IN_A_FILE]:
        for want in _wants(error):
            by_name.setdefault(want.name, []).append(want)
    for name, wants in by_name.items():
        first, effects = wants[0], [want.error for want in wants]
        if (found := _only_unused_type(snapshot, first)) is None:
            continue
        definer, defined = found
        own = [e for e in errors if isinstance(e.problem, BuiltInName) and e.problem.at is defined]
        conventions = {SERVICES[n].protocol for _, n in definer.defines if n in SERVICES}
        if own or conventions == {name} or len({effect.statement for effect in effects}) > 1:
            yield Finding(definer, MisnamedType(defined, effects + own, defined.text, name))


def _wants(error: Finding) -> Iterator[_Want]:
    statement, problem = error
    if isinstance(problem, UnknownName) and problem.namespace is TYPE:
        if written := enclosing(statement.tree, problem.start, tree.NamedType):
            sizes = len(written.values or ()), len(written.channels or ())
            yield _Want(error, problem.name, None, sizes)
    elif isinstance(problem, SignatureTooGeneral):
        for own, other in problem.both_ways:
            if isinstance(own, Variable) and looks_like_a_type(own) and isinstance(other, Applied):
                yield _Want(error, own.name, other.head, (0, 0))


def _only_unused_type(snapshot: Snapshot, want: _Want) -> tuple[Statement, Name] | None:
    """The one earlier type of this file that would fit, and that no other statement names."""
    user, found = want.error.statement, []
    for name in () if snapshot.definers_of((TYPE, want.name)) else snapshot.defined_in(TYPE):
        key = TYPE, name
        for definer in snapshot.definers_of(key):
            head = symbol.head if (symbol := definer.exports.get(key)) else None
            fits = head and (head.values, head.channels) == want.sizes and want.head in (None, head)
            if fits and snapshot.can_see(user, definer) and not snapshot.is_named(definer, key):
                found.append((definer, definer.defines[key]))
    return found[0] if len(found) == 1 else None


def unused_type_for(snapshot: Snapshot, error: Finding) -> Place | None:
    """For an unknown type with arguments: a declaration that may have been meant to be its own."""
    found = [_only_unused_type(snapshot, want) for want in _wants(error) if any(want.sizes)]
    return Place(snapshot, *found[0]) if found and found[0] else None
