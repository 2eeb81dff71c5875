"""Which statements of a file define each name, and which ask about it."""

from bisect import bisect_left, insort
from collections import Counter
from collections.abc import Iterable
from operator import attrgetter

from mpl_core.names.symbols import Symbol
from mpl_core.snapshot.statement import Key, Statement

_ORDER = attrgetter("order")


class Index:
    def __init__(self) -> None:
        self.definers: dict[Key, list[Statement]] = {}
        """In the order in which they are solved."""
        self._askers: dict[str, set[Statement]] = {}
        self.used_files: Counter[str | None] = Counter()
        """How many answers are definitions from each file."""

    def add(self, statement: Statement) -> None:
        for key in statement.keys:
            if key in self.definers:
                insort(self.definers[key], statement, key=_ORDER)
            else:
                self.definers[key] = [statement]
        self.add_questions(statement)

    def remove(self, statement: Statement) -> None:
        for key in statement.keys:
            definers = self.definers[key]
            del definers[bisect_left(definers, statement.order, key=_ORDER)]
            if not definers:
                del self.definers[key]
        self.remove_questions(statement)

    def add_questions(self, statement: Statement) -> None:
        for (_, _, name), answer in statement.questions.items():
            if name in self._askers:
                self._askers[name].add(statement)
            else:
                self._askers[name] = {statement}
            if isinstance(answer, Symbol):
                self.used_files[answer.path] += 1

    def remove_questions(self, statement: Statement) -> None:
        for (_, _, name), answer in statement.questions.items():
            if askers := self._askers.get(name):
                askers.discard(statement)
                if not askers:
                    del self._askers[name]
            if isinstance(answer, Symbol):
                self.used_files[answer.path] -= 1

    def askers_of(self, name: str) -> Iterable[Statement]:
        """The statements that looked the name up outside themselves, in any namespace."""
        return self._askers.get(name, ())

    def count_before(self, key: Key, statement: Statement) -> int:
        return bisect_left(self.definers.get(key, ()), statement.order, key=_ORDER)

    def definer(self, key: Key, asker: Statement | None) -> Statement | None:
        """The statement whose definition `asker` sees; for None, the one that includers see."""
        definers = self.definers.get(key)
        if definers is None:
            return None
        end = len(definers) if asker is None else bisect_left(definers, asker.order, key=_ORDER)
        for position in range(end - 1, -1, -1):
            definer = definers[position]
            if definer.owner is None or (asker is not None and definer.is_visible_to(asker)):
                return definer
        return None
