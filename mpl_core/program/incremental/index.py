"""Which units of a file define each name, and which ask about it."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator

from mpl_core.program.analysis.unit import IndexKey, Unit
from mpl_core.program.incremental.document import Document


class Index:
    def __init__(self, base: "Index | None" = None) -> None:
        """With a `base`, it starts as a cheap copy of that one, and leaves it alone."""
        self.definers: dict[IndexKey, tuple[Unit, ...]] = base.definers.copy() if base else {}
        """The units that define each name, in the order in which they are solved."""
        self._askers: dict[str, set[Unit]] = {}
        self._base = base

    def detach(self) -> None:
        """Copy what it still reads from its base, so that the base may change."""
        while self._base:
            for name, askers in self._base._askers.items():
                self._askers.setdefault(name, set()).update(askers)
            self._base = self._base._base

    def add(self, unit: Unit, document: Document) -> None:
        for key in unit.keys:
            others = self.definers.get(key, ())
            at = bisect_left(others, document.order_of(unit), key=document.order_of)
            self.definers[key] = (*others[:at], unit, *others[at:])

    def remove(self, unit: Unit, document: Document) -> None:
        for key in unit.keys:
            others = self.definers.pop(key)
            at = bisect_left(others, document.order_of(unit), key=document.order_of)
            if len(others) > 1:
                self.definers[key] = others[:at] + others[at + 1 :]

    def add_asker(self, unit: Unit, names: Iterable[str]) -> None:
        for name in names:
            if name in self._askers:
                self._askers[name].add(unit)
            else:
                self._askers[name] = {unit}

    def remove_asker(self, unit: Unit, names: Iterable[str]) -> None:
        for name in names:
            if askers := self._askers.get(name):
                askers.discard(unit)
                if not askers:
                    del self._askers[name]

    def askers_of(self, name: str) -> Iterator[Unit]:
        """The units that looked the name up, in any namespace. A copy may give former ones too."""
        yield from self._askers.get(name, ())
        if self._base:
            yield from self._base.askers_of(name)

    def earlier(self, key: IndexKey, unit: Unit, document: Document) -> tuple[Unit, ...]:
        """The definers that are solved before the unit, or stand before it in its `defn`."""
        definers = self.definers.get(key, ())
        return definers[: bisect_left(definers, document.order_of(unit), key=document.order_of)]

    def definer(self, key: IndexKey, asker: Unit | None, document: Document) -> Unit | None:
        """The unit whose definition `asker` sees; for None, the one that includers see.

        A later statement hides an earlier one, but of one `defn` or `where` the first wins.
        Only the members of that `defn` themselves see the last, as in the compiler.
        """
        definers, group_of = self.definers.get(key), document.group_of
        if definers is None:
            return None
        own = group_of(asker) if asker else None
        end = len(definers)
        if own and end > 1:
            end = bisect_right(definers, own.turn, key=lambda unit: group_of(unit).turn)
        found = None
        for position in reversed(range(end)):
            group = group_of(definers[position])
            if found is None:
                is_visible = group.is_visible_to(own) if own else group.owner is None
                if is_visible:
                    found = definers[position]
                continue
            block = group_of(found)
            is_in_same_where = block.owner is not None and group.owner is block.owner
            if block is own or not (group is block or is_in_same_where):
                break
            found = definers[position]
        return found
