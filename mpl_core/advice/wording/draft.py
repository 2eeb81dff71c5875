"""A message being written, with what every wording needs: types, excerpts and related places."""

from collections.abc import Iterable, Sequence

from mpl_core.advice.diagnostic import Related
from mpl_core.advice.engine.fix import Fix, Noted
from mpl_core.advice.engine.site import CodeSite, narrowed
from mpl_core.checks.unsupported.problems import Unsupported
from mpl_core.inference.names.symbols import Symbol
from mpl_core.program.analysis.statement import WHOLE_FILE
from mpl_core.program.snapshot.positions import Location
from mpl_core.program.snapshot.snapshot import Finding, Place, Snapshot
from mpl_core.text.spans import Located

_MOST_RELATED = 8


class Draft(CodeSite):
    def __init__(
        self,
        snapshot: Snapshot,
        finding: Finding,
        fixes: Sequence[Fix] = (),
        is_tried: bool = False,
    ) -> None:
        super().__init__(snapshot, finding.statement, finding.problem.start)
        self.finding, self.problem = finding, finding.problem
        self.fixes = fixes
        """Those that the message will recommend, the best first."""
        self.is_tried = is_tried
        """Whether all proposals were tried, so that the lack of a fix says something."""
        self.at: Located | Place = finding.problem
        self.code = finding.problem.code
        self.headline = self.detail = self.advice = ""
        self.related: list[Related] = []
        self.is_unfinished = False

    @property
    def names(self) -> list[str]:
        """The names that the fixes would write in the place of a wrong one."""
        return list(dict.fromkeys(fix.name for fix in self.fixes if fix.name))

    @property
    def location(self) -> Location:
        return self._place(self.at).location

    def _place(self, at: Located | Place) -> Place:
        return at if isinstance(at, Place) else Place(self.snapshot, self.statement, at)

    def say(self, headline: str, detail: str = "", advice: str = "") -> None:
        self.headline, self.detail, self.advice = headline, detail, advice

    def pass_on(self, path: str, statement_start: int | None, cause: Unsupported) -> None:
        """Say what a problem of an included file says, and point to it."""
        file = self.snapshot.included(path)
        assert file is not None
        statement = None if statement_start is None else file.statement_before(statement_start)
        inner = Draft(file, Finding(statement or WHOLE_FILE, cause))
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
        place = self._place(at)
        if place.location == self.location:
            return
        location = narrowed(place.location)
        if all(related.location != location for related in self.related):
            self.related.append(Related(location, message))

    def note_all(self, places: Iterable[Noted], message: str) -> None:
        for at in places:
            self.note(at, message)
