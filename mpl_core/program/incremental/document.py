"""A file's text as a list of units, with where each stands. An edit makes a new document."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence

from mpl_core.program.analysis.unit import Unit
from mpl_core.record import record
from mpl_core.syntax.layout.statements import Role


@record
class Group:
    """The units that are solved together: a `defn` with its members, or one statement alone."""

    first: int
    last: int
    """The indices of its units run from `first` up to `last`, and those of its `where` to `end`."""
    end: int
    owner: Group | None
    """The `defn` whose `where` holds it."""
    turn: int = 0
    """Its place in the order of solving, in which a `where` comes before its `defn`."""

    @property
    def top(self) -> Group:
        return self.owner.top if self.owner else self

    def is_visible_to(self, other: Group) -> bool:
        return self.turn <= other.turn and (self.owner is None or other.turn <= self.owner.turn)


@record
class Document:
    text: str
    units: list[Unit]
    """In source order."""
    starts: list[int]
    numbers: dict[Unit, int]
    groups: list[Group]
    """The group of each unit."""
    far_sighted: frozenset[Unit]
    """The units whose lexing looked at the rest of the file, for a closing quote or `-}`."""

    def start_of(self, unit: Unit) -> int:
        return self.starts[self.numbers[unit]]

    def group_of(self, unit: Unit) -> Group:
        return self.groups[self.numbers[unit]]

    def order_of(self, unit: Unit) -> tuple[int, int]:
        number = self.numbers[unit]
        return self.groups[number].turn, number

    def number_at(self, offset: int) -> int:
        """The index of the last unit that starts at or before the offset, or -1."""
        return bisect_right(self.starts, offset) - 1

    def spliced(
        self, text: str, first: int, last: int, units: list[Unit], starts: list[int]
    ) -> Document:
        """A document with `units` in place of those from `first` up to `last`."""
        removed, shift = self.units[first:last], len(text) - len(self.text)
        everything = self.units[:first] + units + self.units[last:]
        later = [start + shift for start in self.starts[last:]]
        if [(u.role, u.level) for u in removed] == [(u.role, u.level) for u in units]:
            groups, numbers = self.groups, self.numbers.copy()
            for unit in removed:
                del numbers[unit]
            numbers.update(zip(units, range(first, last), strict=True))
        else:
            groups = _groups_of(everything)
            numbers = {unit: number for number, unit in enumerate(everything)}
        far_sighted = self.far_sighted.difference(removed) | {u for u in units if u.far_sighted}
        starts = self.starts[:first] + starts + later
        return Document(text, everything, starts, numbers, groups, far_sighted)


EMPTY = Document("", [], [], {}, [], frozenset())


def _groups_of(units: Sequence[Unit]) -> list[Group]:
    groups: list[Group] = []
    around: list[Group] = []
    turns = iter(range(len(units)))

    def close_down_to(level: int, end: int) -> None:
        while len(around) > level:
            group = around.pop()
            group.end, group.turn = end, next(turns)

    for number, unit in enumerate(units):
        if unit.role is Role.MEMBER:
            around[-1].last += 1
        else:
            close_down_to(unit.level, number)
            around.append(Group(number, number + 1, 0, around[-1] if around else None))
        groups.append(around[-1])
    close_down_to(0, len(units))
    return groups
