"""One file's statements and results. An edit solves again only what it can have changed."""

from collections.abc import Callable, Generator, Hashable, Iterable
from heapq import heappop, heappush
from itertools import count

from mpl_core import limits
from mpl_core.grammar import tree
from mpl_core.names.symbols import Symbol
from mpl_core.problem import Problem, Span
from mpl_core.snapshot.analysis import analyse, erase_types
from mpl_core.snapshot.document import Document, Splice
from mpl_core.snapshot.environment import StatementEnvironment, same_answer
from mpl_core.snapshot.imports import Imports, include_problems
from mpl_core.snapshot.index import Index
from mpl_core.snapshot.statement import Statement
from mpl_core.text.decoding import Encoding
from mpl_core.text.source import Source, common_ends

Pause = Callable[[int, int], None]
"""Called between statements with the work done and its total. It may raise, to stop for now."""

_versions = count(1)
_SNIFFED = 8192


class Module:
    def __init__(self, path: str) -> None:
        self.path = path
        self.source = Source("")
        self.encoding = Encoding()
        self.stamp: Hashable = None
        self.document = Document()
        self.index = Index()
        self.imports = Imports([])
        self.includes: set[Statement] = set()
        self.troubled: set[Statement] = set()
        """The statements with any problem."""
        self.erroneous: set[Statement] = set()
        self.include_problems: list[tuple[Statement, Problem]] = []
        self.refusal: Problem | None = None
        """Why the text is not read at all."""
        self.has_errors = False
        self.revision = 0
        """Changes with each finished analysis."""
        self.interface_version = next(_versions)
        """Changes when includers may have to be checked again."""
        self.statement_count = self.parsed = self.solved = 0
        self._is_settled = False
        self._inputs: object = None
        self._parsing: tuple[str, Generator[None, None, Splice]] | None = None
        self._dirty: set[Statement] = set()
        self._queue: list[tuple[tuple[int, int], Statement]] | None = None

    def set_source(self, source: Source) -> None:
        self._unsettle()
        self.source, self.refusal = source, None
        if len(source.text) > limits.FILE_SIZE:
            self.refusal = Problem("limit", Span(0, 0), "file")
        elif source.text.count("\0", 0, _SNIFFED) > 2:
            self.refusal = Problem("not-mpl", Span(0, 0), "binary")

    def _unsettle(self) -> None:
        if self._is_settled:
            self._is_settled, self.parsed, self.solved = False, 0, 0

    def parse(self, pause: Pause) -> None:
        text = "" if self.refusal else self.source.text
        if self._parsing and sum(common_ends(self._parsing[0], text)) < len(self._parsing[0]) // 2:
            self._parsing = None  # otherwise finishing it is the quickest way to the new text
        while self._parsing or self.document.text != text:
            self._parsing = self._parsing or (text, self.document.prepare(text))
            try:
                while True:
                    next(self._parsing[1])
                    pause(0, 1)
            except StopIteration as finished:
                self._parsing = None
                self._commit(finished.value)

    def _commit(self, splice: Splice) -> None:
        document, index = self.document, self.index
        removed = document.statements_between(splice.first, splice.last)
        before = [(s.keys, s.owner is None, s.published) for s in removed]
        for statement in removed:
            index.remove(statement)
        for group in (self._dirty, self.includes, self.troubled, self.erroneous):
            group.difference_update(removed)
        document.commit(splice)
        added = document.statements_between(splice.first, splice.first + len(splice.planned))
        for statement in added:
            index.add(statement)
            if statement.owner is None and isinstance(statement.tree, tree.Include):
                self.includes.add(statement)
        _remember_good_types(removed, added)
        self.statement_count += len(added) - len(removed)
        self.parsed += splice.parsed
        self._queue = None
        self._dirty.update(added)
        if [entry[:2] for entry in before] == [(s.keys, s.owner is None) for s in added]:
            # The same names in the same places: only a changed interface concerns the rest.
            for statement, (_, _, published) in zip(added, before, strict=True):
                statement.published = published
        else:
            self._announce({name for s in (*removed, *added) for _, name in s.keys})
            for statement in added:
                statement.published = {}

    def _announce(self, names: Iterable[str]) -> None:
        """These names may mean something else now."""
        self.interface_version = next(_versions)
        for name in names:
            for asker in self.index.askers_of(name):
                if asker not in self._dirty:
                    self._dirty.add(asker)
                    if self._queue is not None:
                        heappush(self._queue, (asker.order, asker))

    def solve(self, imports: Imports, pause: Pause) -> None:
        """Bring the results up to date. The included files must be solved already."""
        failures = [edge.failure and edge.failure.facts for edge in imports.edges]
        inputs = (
            imports.signature,
            failures,
            [e.target and e.target.revision for e in imports.edges],
        )
        if self._is_settled and inputs == self._inputs:
            return
        self._unsettle()
        if imports.signature != self.imports.signature:
            self._dirty.update(self.document.statements_between(0, len(self.document.tops)))
            self._queue, self.interface_version = None, next(_versions)
        self.imports = imports
        if self._queue is None:
            self._queue = sorted([(statement.order, statement) for statement in self._dirty])
        while self._queue:
            pause(self.statement_count - len(self._queue), self.statement_count)
            _, statement = heappop(self._queue)
            self._dirty.remove(statement)
            self._refresh(statement)
        self.include_problems = include_problems(self)
        self.has_errors = bool(self.erroneous or self.refusal) or any(
            problem.is_error for _, problem in self.include_problems
        )
        self._is_settled, self._inputs, self.revision = True, inputs, next(_versions)

    def _refresh(self, statement: Statement) -> None:
        environment = StatementEnvironment(self, statement)
        if statement.analysis is None or not all(
            same_answer(answer, environment.answer(question))
            for question, answer in statement.questions.items()
        ):
            self.index.remove_questions(statement)
            if statement.analysis is not None:
                erase_types(statement.tree)
            statement.analysis = analyse(statement.parsed, environment)
            statement.questions = environment.questions
            self.index.add_questions(statement)
            self.solved += not isinstance(statement.tree, tree.Include)
        old, new = (
            statement.published,
            {key: name.symbol for key, name in statement.defines.items()},
        )
        statement.published = new
        if changed := [key[1] for key in new if key not in old or not _same(old[key], new[key])]:
            self._announce(changed)
        problems = statement.problems
        (self.troubled.add if problems else self.troubled.discard)(statement)
        is_erroneous = any(problem.is_error for problem in problems)
        (self.erroneous.add if is_erroneous else self.erroneous.discard)(statement)


def _same(old: Symbol | None, new: Symbol | None) -> bool:
    return same_answer(old, new) and (old and old.family) == (new and new.family)


def _remember_good_types(removed: list[Statement], added: list[Statement]) -> None:
    broken = [statement for statement in added if statement.parsed.is_broken]
    good = {}
    for statement in removed if broken else ():
        good.update(statement.last_good)
        for key, name in statement.defines.items():
            if not statement.parsed.is_broken and name.symbol and name.symbol.shown:
                good[key] = name.symbol.shown
    for statement in broken:
        statement.last_good = {key: good[key] for key in statement.defines if key in good}
