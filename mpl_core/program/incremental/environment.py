"""Answers one unit's questions about the rest of the program, and notes each answer."""

from __future__ import annotations

from collections.abc import Callable
from typing import Protocol, TypeVar, cast

from mpl_core.inference.names.symbols import BUILT_IN, Family, Rival, Symbol
from mpl_core.program.analysis.unit import Trace, Unit
from mpl_core.program.incremental.document import Document
from mpl_core.program.incremental.index import Index
from mpl_core.syntax.grammar.namespaces import VALUE, Key, Namespace

Answer = Symbol | Family | Rival | int | None
A = TypeVar("A", bound=Answer)
Question = tuple[Callable[["UnitEnvironment", Namespace, str], Answer], Namespace, str]
"""One of the functions at the end of this file, with the name that it is asked about."""


class Outside(Protocol):
    """The included files."""

    def find(self, namespace: Namespace, name: str) -> Symbol | None: ...
    def defines_operator(self, name: str) -> bool: ...
    def may_define(self, namespace: Namespace, name: str) -> bool: ...


class HomeFile(Protocol):
    """The file that holds the unit."""

    path: str
    document: Document
    index: Index

    @property
    def imports(self) -> Outside: ...

    def symbol(self, definer: Unit, key: Key, in_same_group: bool) -> Symbol | None: ...


def same_answer(old: Answer, new: Answer) -> bool:
    if isinstance(old, Symbol) and isinstance(new, Symbol):
        return old is new or old.interface() == new.interface()
    return old == new


class UnitEnvironment:
    def __init__(self, file: HomeFile, unit: Unit) -> None:
        self.path = file.path
        self.file = file
        self.unit = unit
        self.answers: dict[Question, Answer] = {}
        """All that the unit's results depend on, besides its text."""

    def still_gives(self, answers: dict[Question, Answer]) -> bool:
        return all(
            same_answer(old, ask(self, space, name)) for (ask, space, name), old in answers.items()
        )

    def _ask(
        self, ask: Callable[[UnitEnvironment, Namespace, str], A], namespace: Namespace, name: str
    ) -> A:
        question = (ask, namespace, name)
        if question not in self.answers:
            self.answers[question] = ask(self, namespace, name)
        return cast("A", self.answers[question])

    def find(self, namespace: Namespace, name: str) -> Symbol | None:
        return self._ask(_find, namespace, name)

    def family(self, member: Symbol) -> Family | None:
        return member.family if member.path in (None, BUILT_IN) else self._ask(_family, *member.key)

    def defines_operator(self, name: str) -> bool:
        return self._ask(_defines_operator, VALUE, name)

    def may_define(self, namespace: Namespace, name: str) -> bool:
        return self._ask(_may_define, namespace, name)

    def earlier_definitions(self, namespace: Namespace, name: str) -> int:
        return self._ask(_count, namespace, name)

    def rival(self, namespace: Namespace, name: str) -> Rival | None:
        return self._ask(_rival, namespace, name)


def _find(asker: UnitEnvironment, namespace: Namespace, name: str) -> Symbol | None:
    file, key = asker.file, (namespace, name)
    definer = file.index.definer(key, asker.unit, file.document)
    if definer is None:
        return file.imports.find(namespace, name)
    group_of = file.document.group_of
    return file.symbol(definer, key, group_of(definer) is group_of(asker.unit))


def _family(asker: UnitEnvironment, namespace: Namespace, name: str) -> Family | None:
    symbol = _find(asker, namespace, name)
    return symbol.family if symbol else None


def _defines_operator(asker: UnitEnvironment, _namespace: Namespace, name: str) -> bool:
    is_here = (Trace.OPERATOR_AT_ANY_DEPTH, name) in asker.file.index.definers
    return is_here or asker.file.imports.defines_operator(name)


def _may_define(asker: UnitEnvironment, namespace: Namespace, name: str) -> bool:
    is_here = (Trace.IN_SKIPPED_TEXT, name) in asker.file.index.definers
    return is_here or asker.file.imports.may_define(namespace, name)


def _count(asker: UnitEnvironment, namespace: Namespace, name: str) -> int:
    return len(asker.file.index.earlier((namespace, name), asker.unit, asker.file.document))


def _rival(asker: UnitEnvironment, namespace: Namespace, name: str) -> Rival | None:
    document = asker.file.document
    own = document.group_of(asker.unit)
    for unit in reversed(asker.file.index.earlier((namespace, name), asker.unit, document)):
        group = document.group_of(unit)
        if group is own:
            return Rival.SAME_DEFN
        if own.owner is None or group.top is not own.top:
            break
        if group.owner is own.owner:
            return Rival.NEIGHBOUR_IN_WHERE if group.end == own.first else Rival.SAME_WHERE
    return None
