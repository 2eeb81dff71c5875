"""A message being written, with what every wording needs: types, excerpts and related places."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import islice

from mpl_core.advice.diagnostic import Related, Remedy
from mpl_core.advice.wording.budget import Budget
from mpl_core.advice.wording.trial import Trial
from mpl_core.checks.unsupported.problems import Unsupported
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.types.model import Type
from mpl_core.inference.types.printing import Printer
from mpl_core.problem import Problem
from mpl_core.program.analysis.statement import WHOLE_FILE
from mpl_core.program.incremental.module import Effort
from mpl_core.program.snapshot.positions import Location
from mpl_core.program.snapshot.snapshot import Finding, Place
from mpl_core.text.phrasing import ELLIPSIS, LONGEST_QUOTE, listed, quoted
from mpl_core.text.source import with_line_ends_of
from mpl_core.text.spans import Located, Replacement, respelled

_MOST_RELATED = 8
_USERS_TRIED = 1_500
"""How many characters of the statements that it does not edit one trial checks again."""

Noted = Located | Place | Finding | None
"""A range of the draft's own statement, a place anywhere, or a symbol, for its definition."""


class Draft:
    def __init__(self, budget: Budget, finding: Finding) -> None:
        self.budget, self.snapshot, self.finding = budget, budget.snapshot, finding
        self.statement, self.problem = finding
        # A trial may show that the mistake is elsewhere in the statement, or of another kind.
        self.at: Located = finding.problem
        self.code = finding.problem.code
        self.remedies: list[Remedy] = []
        self.may_be_slip = True
        self.headline = self.detail = self.advice = ""
        self.related: list[Related] = []

    @cached_property
    def printer(self) -> Printer:
        return self.snapshot.printer(self.statement, self.problem.start)

    def say(self, headline: str, detail: str = "", advice: str = "") -> None:
        self.headline, self.detail, self.advice = headline, detail, advice

    # Advice that names an edit. Offsets count from the statement's start.

    @property
    def can_try(self) -> bool:
        """A change of a member's type solves its whole `defn` again, so all of that counts."""
        start, end = self.snapshot.extent_of(self.statement)
        return end - start <= self.budget.left

    def placed(self, edits: Sequence[Replacement]) -> list[Replacement]:
        return self.snapshot.sheet(self.statement).placed(edits)

    def cure(self, edits: Sequence[Replacement]) -> Trial | None:
        """The trial of edits to the file, if they remove the problem and bring no error."""
        if not edits or not self.can_try:
            return None
        trial = self.budget.attempt(edits, Effort(_USERS_TRIED))
        return trial if trial.cures([self.finding]) else None

    def offer(self, title: str, edits: Sequence[Replacement], *, is_certain: bool = False) -> bool:
        """Whether the edits cure the problem. If so, they become one of its remedies."""
        placed = self.placed(edits) if self.can_try else []
        return self.offer_anywhere(title, placed, is_certain=is_certain)

    def offer_anywhere(
        self, title: str, edits: Sequence[Replacement], *, is_certain: bool = False
    ) -> bool:
        """Like `offer`, for edits that count from the file's start."""
        edits = with_line_ends_of(self.snapshot.source.text, edits)
        if trial := self.cure(edits):
            self.remedies.append(Remedy(title, edits, is_certain, trial.removed))
        return trial is not None

    def recommend(
        self, advice: str, edits: Sequence[Replacement], *, is_certain: bool = False
    ) -> bool:
        """Give the advice only if its edits work."""
        works = ELLIPSIS not in advice and self.offer(advice[:-1], edits, is_certain=is_certain)
        self.advice = advice if works else self.advice
        return works

    def suggest(
        self,
        places: Sequence[Located],
        names: Iterable[str],
        most: int = 3,
        *,
        are_near: bool = False,
    ) -> list[str]:
        """Ask "Did you mean", of those names that work at all of the places, and give them."""
        where = f" in {len(places)} places" if len(places) > 1 else ""
        working = [
            name
            for name in islice(names, most)
            if len(name) <= LONGEST_QUOTE
            and self.offer(f"Change to {quoted(name)}{where}", respelled(places, name))
        ]
        if working:
            self.advice = f"Did you mean {listed(working, 'or')}?"
        if are_near and len(working) == 1:
            self.remedies[-1] = self.remedies[-1]._replace(is_certain=True)
        return working

    def unbracketed(self, tuples: Iterable[Located]) -> list[Replacement]:
        return [Replacement(at.start, at.end, self.text(at)[1:-1]) for at in tuples]

    def errors_after(self, edits: Sequence[Replacement]) -> list[Problem] | None:
        """The errors of this statement after the edits. None if the bound on work is reached."""
        after = self.budget.edited(self.snapshot, self.placed(edits))
        if after is None:
            return None
        start, end = self.snapshot.span(self.statement)
        end += len(after.source.text) - len(self.snapshot.source.text)
        return [p for each in after.statements(start, end - 1) for p in each.problems if p.is_error]

    # Words

    def type(self, type_: Type, parts: int = 16) -> str:
        return f"`{self.printer.show(type_, parts)}`"

    def text(self, at: Located) -> str:
        return self.statement.text[at.start : at.end]

    def quote(self, at: Located) -> str:
        return quoted(self.text(at))

    def pass_on(self, path: str, statement_start: int | None, cause: Unsupported) -> None:
        """Say what a problem of an included file says, and point to it."""
        file = self.snapshot.included(path)
        assert file is not None
        statement = None if statement_start is None else file.statement_before(statement_start)
        inner = Draft(Budget(file, [], 0), Finding(statement or WHOLE_FILE, cause))
        cause.word(inner)
        self.say(inner.headline, inner.detail, inner.advice)
        location = narrowed(file.location(inner.statement, cause))
        self.related = [Related(location, "it is here"), *inner.related]

    def note(self, at: Noted, message: str) -> None:
        """Add a related place, unless it is the error's own or has a note already."""
        if isinstance(at, Symbol):
            at = self.snapshot.definition_of(self.statement, at)
        elif isinstance(at, Finding):
            at = Place(self.snapshot, *at)
        if at is None or len(self.related) >= _MOST_RELATED:
            return
        place = at if isinstance(at, Place) else Place(self.snapshot, self.statement, at)
        if place.location == self.snapshot.location(self.statement, self.at):
            return
        location = narrowed(place.location)
        if all(related.location != location for related in self.related):
            self.related.append(Related(location, message))

    def note_all(self, places: Iterable[Noted], message: str) -> None:
        for at in places:
            self.note(at, message)


def narrowed(location: Location) -> Location:
    """A range over a whole block is cut to its first line, and an empty one gets a character."""
    _, source, start, end = location
    line, column = source.position(start)
    text = source.line_text(line)
    if source.line_of(end) - line > 1:
        end = start + len(text[column:].partition(" --")[0].rstrip())
    return location._replace(end=max(end, start + (column < len(text))))
