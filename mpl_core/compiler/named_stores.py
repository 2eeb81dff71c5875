"""For `store(p)` in a process the compiler makes a copy of `p`, which often goes wrong."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from mpl_core.compiler.problems import CANNOT, Latent, Unsupported
from mpl_core.compiler.survey import Survey
from mpl_core.grammar import tree
from mpl_core.grammar.tree import Name
from mpl_core.names.symbols import Symbol
from mpl_core.problem import Problem

if TYPE_CHECKING:
    from mpl_core.analysis.statement import Statement
    from mpl_core.reporting.draft import Draft
    from mpl_core.snapshot.snapshot import Finding, Snapshot


class NamedStore(Latent):
    process: Symbol


class FailingCopy(Unsupported):
    process: Symbol
    why: str

    def word(self, draft: Draft) -> None:
        draft.say(
            f"{CANNOT} {draft.quote(self)} here, as {draft.quoted(self.process.name)} {self.why}",
            "inside a process, it makes a faulty copy of what is stored",
            f"Define `fun stored = -> store({self.process.name})`, and write `stored()` here.",
        )
        draft.note(self.process, "the stored process")


def stores(survey: Survey) -> Iterator[Problem]:
    for store in survey.each(tree.Store):
        symbol = (
            survey.names.symbols.get(store.process) if isinstance(store.process, Name) else None
        )
        if symbol and symbol.path == survey.path and survey.process_around(store):
            yield NamedStore(store, symbol)


def problems(file: Snapshot, latent: Sequence[Finding]) -> Iterator[tuple[Statement, Problem]]:
    stored: set[Statement] = set()
    for statement, store in latent:
        if statement and isinstance(store, NamedStore):
            place = file.definition_of(statement, store.process)
            if place is None:
                continue
            why = _flaw(place.statement)
            if why or place.statement in stored:
                yield statement, FailingCopy(store.at, store.process, why or "is stored twice")
            stored.add(place.statement)


def _flaw(process: Statement) -> str | None:
    if isinstance(process.tree, tree.Process) and len(process.tree.phrases) > 1:
        return "has several phrases"
    for node in process.names.notable:
        if isinstance(node, tree.Let):
            return "holds a `let`"
        if isinstance(node, tree.Store) and isinstance(node.process, tree.ProcessPhrase):
            return "holds a `store` of a phrase"
    return None
