"""References and highlights."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from mpl_core.features.occurrences import Entity, Occurrence, occurrence_at, occurrences
from mpl_core.program.snapshot.positions import Location
from mpl_core.program.snapshot.snapshot import Snapshot


class Reference(NamedTuple):
    location: Location
    is_definition: bool


def mentions(snapshot: Snapshot, entity: Entity) -> Iterator[Occurrence]:
    """Wherever one file names the entity, in source order."""
    spelling = re.compile(f"(?={re.escape(entity.name)})")
    for statement in snapshot.statements():
        if entity.name in statement.text:
            offsets = [match.start() for match in spelling.finditer(statement.text)]
            for found in occurrences(snapshot, statement, offsets):
                if found.entity == entity:
                    yield found


def references(snapshot: Snapshot, entity: Entity) -> list[Reference]:
    """The references in one file. Only an entity that `is_shared` can have any in others."""
    return [
        Reference(snapshot.location(found.statement, found.name), found.is_definition)
        for found in mentions(snapshot, entity)
    ]


def highlights(snapshot: Snapshot, offset: int) -> list[Reference]:
    found = occurrence_at(snapshot, offset)
    return references(snapshot, found.entity) if found else []
