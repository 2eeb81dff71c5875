"""For `store(p)` in a process the compiler makes a copy of `p`, which often goes wrong."""

from collections.abc import Iterator, Sequence

from mpl_core.checks.unsupported.files import CheckedStatement, Found, ProgramFile, S
from mpl_core.checks.unsupported.problems import CANNOT, Latent, Message, Unsupported
from mpl_core.checks.unsupported.survey import Survey
from mpl_core.inference.names.symbols import Symbol
from mpl_core.problem import Problem
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Name
from mpl_core.text.phrasing import quoted


class NamedStore(Latent):
    process: Symbol


class FailingCopy(Unsupported):
    process: Symbol
    why: str

    def describe(self, draft: Message) -> None:
        draft.say(
            f"{CANNOT} {draft.quote(self)} here, as {quoted(self.process.name)} {self.why}",
            "inside a process, it makes a faulty copy of what is stored",
            f"Define `fun stored = -> store({self.process.name})`, and write `stored()` here.",
        )
        draft.note(self.process, "the stored process")


def stores(survey: Survey) -> Iterator[Problem]:
    for store in survey.each(tree.Store):
        name = store.process
        symbol = survey.names.symbols.get(name) if isinstance(name, Name) else None
        if symbol and symbol.path == survey.path and survey.process_around(store):
            yield NamedStore(store, symbol)


def problems(file: ProgramFile[S], latent: Sequence[Found[S]]) -> Iterator[Found[S]]:
    stored: set[S] = set()
    for statement, store in latent:
        if isinstance(store, NamedStore) and (definer := file.definer_of(statement, store.process)):
            why = _flaw(definer)
            if why or definer in stored:
                yield statement, FailingCopy(store.at, store.process, why or "is stored twice")
            stored.add(definer)


def _flaw(process: CheckedStatement) -> str | None:
    if isinstance(process.tree, tree.Process) and len(process.tree.phrases) > 1:
        return "has several phrases"
    for node in process.names.notable:
        if isinstance(node, tree.Let):
            return "holds a `let`"
        if isinstance(node, tree.Store) and isinstance(node.process, tree.ProcessPhrase):
            return "holds a `store` of a phrase"
    return None
