"""Tries an edit on scratch copies of the statements that it can affect. No snapshot changes."""

from collections import Counter
from collections.abc import Iterable, Sequence
from heapq import heappop, heappush

from mpl_core.analysis.statement import Statement
from mpl_core.layout.statements import pieces_of
from mpl_core.names.symbols import Symbol
from mpl_core.problem import Problem
from mpl_core.snapshot.analysis import analyse
from mpl_core.snapshot.environment import StatementEnvironment
from mpl_core.snapshot.imports import Edge, Imports
from mpl_core.snapshot.module import Module
from mpl_core.snapshot.snapshot import Finding
from mpl_core.snapshot.statement import MAYBE, Answer, Question
from mpl_core.text.spans import Replacement, replaced
from mpl_core.types.numbering import TypeNumbers

USERS_TRIED = 12_000
"""How many characters of other statements one trial checks again, nearest first."""


def scratch_statement(text: str, column: int = 1) -> Statement | None:
    """Parsed, but not analysed. None unless the text is exactly one statement."""
    pieces = pieces_of(text, column)
    return Statement(pieces[0], text, None) if len(pieces) == 1 else None


class _Overlay(StatementEnvironment):
    """Answers as if the copies stood in place of their originals."""

    def __init__(
        self,
        module: Module,
        statement: Statement,
        imports: Imports,
        copies: dict[Statement, Statement],
    ) -> None:
        super().__init__(module, statement)
        self._imports = imports
        self._copies = copies

    def answer(self, question: Question) -> Answer:
        what, namespace, name = question
        if what == "find":
            definer = self._index.definer((namespace, name), self._statement)
            if definer is not None and definer in self._copies:
                defined = self._copies[definer].defines.get((namespace, name))
                return defined.symbol if defined else None
        elif what == "maybe":
            hiding = [self._copies.get(s, s) for s in self._index.definers.get((MAYBE, name), ())]
            is_hidden = any(name in statement.parsed.maybe_defined for statement in hiding)
            return is_hidden or self._imports.may_define(namespace, name)
        return super().answer(question)


class Trial:
    def __init__(self, module: Module, shown: Sequence[Finding], include: Edge | None) -> None:
        """`shown` are the file's findings, and `include` one that the edit adds or rewrites."""
        self._module = module
        self._outvoted = [finding for finding in shown if finding.problem.variant == "outvoted"]
        self._imports = module.imports
        self._copies: dict[Statement, Statement] = {}
        self._waiting: list[tuple[tuple[int, int], Statement]] = []
        self._seen: set[Statement] = set()
        self.cost = 0
        """The characters analysed."""
        if include is not None:
            name = include.node.module.text
            edges = [include if e.node.module.text == name else e for e in module.imports.edges]
            self._imports = Imports(edges if include in edges else [*edges, include])
            for added in set(self._imports.reachable).difference(module.imports.reachable):
                self._wake(name for _, name in added.index.definers)

    def passes(
        self, statement: Statement, edits: Sequence[Replacement], cured: Sequence[Problem]
    ) -> bool:
        """Whether the edits remove the `cured` problems, and add no error but holes."""
        self._seen.add(statement)
        self._waiting = sorted(entry for entry in self._waiting if entry[1] is not statement)
        copy = scratch_statement(replaced(statement.text, edits), statement.column)
        if copy is None or not self._holds(statement, copy, edits, cured):
            return False
        limit = self.cost + USERS_TRIED
        while self._waiting and self.cost < limit:
            _, user = heappop(self._waiting)
            overlay = self._overlay(user)
            if self.cost + len(user.text) > limit + USERS_TRIED or all(
                _alike(answer, overlay.answer(asked)) for asked, answer in user.questions.items()
            ):
                self.cost += 1
                continue
            copy = scratch_statement(user.text, user.column)
            if copy is not None and not self._holds(user, copy, (), ()):
                return False
        return True

    def _overlay(self, statement: Statement) -> _Overlay:
        return _Overlay(self._module, statement, self._imports, self._copies)

    def _wake(self, names: Iterable[str]) -> None:
        for name in names:
            for user in self._module.index.askers_of(name):
                if user not in self._seen:
                    self._seen.add(user)
                    heappush(self._waiting, (user.order, user))

    def _holds(
        self,
        statement: Statement,
        copy: Statement,
        edits: Sequence[Replacement],
        cured: Sequence[Problem],
    ) -> bool:
        self.cost += len(copy.text)
        self._copies[statement] = copy
        copy.analysis = analyse(copy.parsed, self._overlay(statement))
        for definer, dispute in self._outvoted:
            # One use that agrees with a blamed declaration makes errors of all those that do not.
            is_borne_out = dispute.facts["declared"].origin in copy.analysis.agreed
            if is_borne_out and definer not in self._copies:
                return False
        allowed = Counter(
            (problem.code, _anchor(problem.start, edits))
            for problem in statement.problems
            if problem not in cured
        )
        watched = {_kind(problem) for problem in cured}
        found = Counter(
            (problem.code, _anchor(_before(problem.start, edits), edits))
            for problem in copy.problems
            if problem.code != "hole" and (problem.is_error or _kind(problem) in watched)
        )
        self._wake(statement.parsed.maybe_defined - copy.parsed.maybe_defined)
        self._wake(
            key[1]
            for key in (*statement.defines, *copy.defines)
            if not _alike(_symbol(statement, key), _symbol(copy, key))
        )
        return found <= allowed


def _kind(problem: Problem) -> str:
    """A gap that only the compiler misses is still a gap."""
    return "non-exhaustive" if problem.code == "missing-case" else problem.code


def _symbol(statement: Statement, key: tuple[str, str]) -> Symbol | None:
    return statement.defines[key].symbol if key in statement.defines else None


def _alike(old: Answer, new: Answer) -> bool:
    """Whether the same programs check with either."""
    if old is new or not (isinstance(old, Symbol) and isinstance(new, Symbol)):
        return old == new
    if (old.kind, old.head, old.family) != (new.kind, new.head, new.family):
        return False
    if old.scheme is None or new.scheme is None:
        return old.scheme is new.scheme
    numbers = TypeNumbers()
    return numbers.of_scheme(old.scheme) == numbers.of_scheme(new.scheme)


def _before(offset: int, edits: Sequence[Replacement]) -> int:
    """Where an offset of the edited text was. New text counts as the start of what it replaced."""
    for start, end, text in edits:
        if offset < start + len(text):
            return min(offset, start)
        offset += end - start - len(text)
    return offset


def _anchor(offset: int, edits: Sequence[Replacement]) -> int:
    return next((start for start, end, _ in edits if start <= offset < end), offset)
