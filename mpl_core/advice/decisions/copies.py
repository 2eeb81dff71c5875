"""Two types have one name, as one declaration is a copy of the other."""

from collections.abc import Iterator

from mpl_core.advice.causes.problems import Cause, effects_of
from mpl_core.advice.engine.case import ProblemCase, Proposers, told
from mpl_core.advice.engine.fix import Fix, Lesson
from mpl_core.advice.writing.definitions import lines_of
from mpl_core.checks.problems import Fault
from mpl_core.inference.types.model import head_of
from mpl_core.program.snapshot.snapshot import Place, Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import TYPE, Key
from mpl_core.text.phrasing import listed, quoted, quoted_file
from mpl_core.text.spans import Replacement


def declared_twice(case: ProblemCase, _problem: Fault | Cause) -> Iterator[Fix]:
    snapshot = case.snapshot
    statement, fault = effects_of(case.finding)[0]
    heads = [head_of(part) for part in fault.parts] if isinstance(fault, Fault) else []
    places = [snapshot.declaration_of(statement, head) for head in heads if head]
    declared = [place for place in places if place]
    if len(declared) < 2 or len({head.name for head in heads if head}) > 1:
        return
    first, later = sorted(declared, key=lambda p: (p.snapshot is snapshot, p.location.start))
    name = quoted(_clause(first).name.text)
    lesson = Lesson(
        Place(snapshot, statement, fault),
        f"two different types are named {name}",
        f"Keep one declaration of {name}, or give each its own name.",
        f"one is declared {_where(snapshot, first)}, and the other {_where(snapshot, later)}",
        [
            (first._replace(at=_clause(first).name), "this is one"),
            (
                later._replace(at=_clause(later).name),
                "this makes a new type, even with the same text",
            ),
        ],
    )
    added = sorted(member for _, member in _members(later) - _members(first))
    repeated = [key for key in _members(later) & _members(first) if key[0] is not TYPE]
    if added and repeated:
        lesson = lesson._replace(
            rule=f"A second declaration does not extend the first. Add {listed(added)} to the one "
            f"{_where(snapshot, first)}, and delete the other."
        )
    yield told(lesson)
    is_alone = later.snapshot is snapshot and isinstance(later.statement.tree, tree.Declaration)
    lines = lines_of(snapshot, later.statement) if is_alone else None
    if lines and _members(later) <= _members(first):
        rest = snapshot.source.text[lines.end :]
        gap = rest[: len(rest) - len(rest.lstrip())].rstrip(" \t")
        title = f"Delete the copy of {name} {_where(snapshot, later)}"
        edit = Replacement(lines.start, lines.end + len(gap), "")
        yield Fix(
            title, [edit], advice=f"{title}, so that all the code means one type.", lesson=lesson
        )


def _clause(place: Place) -> tree.Clause:
    assert isinstance(place.at, tree.Clause)
    return place.at


def _members(place: Place) -> set[Key]:
    return set(place.statement.defines)


def _where(snapshot: Snapshot, place: Place) -> str:
    path, source, start, _ = place.location
    return (
        f"on line {source.line_of(start) + 1}"
        if path == snapshot.path
        else f"in {quoted_file(path)}"
    )


PROPOSERS: Proposers = ((Fault | Cause, declared_twice),)
