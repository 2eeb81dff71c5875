"""Answers one statement's questions about the rest of the program, and notes each answer."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from mpl_core.names.symbols import VALUE, Family, Symbol
from mpl_core.snapshot.statement import ANYWHERE, MAYBE, Answer, Question, Statement

if TYPE_CHECKING:
    from mpl_core.snapshot.module import Module


def same_answer(old: Answer, new: Answer) -> bool:
    if isinstance(old, Symbol) and isinstance(new, Symbol):
        return old is new or old.interface() == new.interface()
    return old == new


class StatementEnvironment:
    def __init__(self, module: Module, statement: Statement) -> None:
        self.path = module.path
        self.questions: dict[Question, Answer] = {}
        self._index = module.index
        self._imports = module.imports
        self._statement = statement

    def answer(self, question: Question) -> Answer:
        what, namespace, name = question
        index, key = self._index, (namespace, name)
        if what == "find":
            definer = index.definer(key, self._statement)
            return definer.defines[key].symbol if definer else self._imports.find(namespace, name)
        if what == "family":
            symbol = self.answer(("find", namespace, name))
            return symbol.family if isinstance(symbol, Symbol) else None
        if what == "operator":
            return (ANYWHERE, name) in index.definers or self._imports.defines_operator(name)
        if what == "maybe":
            return (MAYBE, name) in index.definers or self._imports.may_define(namespace, name)
        return index.count_before(key, self._statement)

    def _ask(self, question: Question) -> Answer:
        if question not in self.questions:
            self.questions[question] = self.answer(question)
        return self.questions[question]

    def find(self, namespace: str, name: str) -> Symbol | None:
        return cast("Symbol | None", self._ask(("find", namespace, name)))

    def family(self, member: Symbol) -> Family | None:
        return cast("Family | None", self._ask(("family", member.namespace, member.name)))

    def defines_operator(self, name: str) -> bool:
        return bool(self._ask(("operator", VALUE, name)))

    def may_define(self, namespace: str, name: str) -> bool:
        return bool(self._ask(("maybe", namespace, name)))

    def earlier_definitions(self, namespace: str, name: str) -> int:
        return cast("int", self._ask(("count", namespace, name)))
