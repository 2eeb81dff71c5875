"""A message being written, with what every wording needs: types, excerpts and related places."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import islice

from mpl_core.analysis.statement import Statement
from mpl_core.compiler.problems import Unsupported
from mpl_core.names.symbols import Symbol
from mpl_core.problem import Problem
from mpl_core.reporting.diagnostic import Related, Remedy
from mpl_core.reporting.trials import Trials, in_file, with_line_ends_of
from mpl_core.snapshot.positions import Location
from mpl_core.snapshot.snapshot import Finding, Place, Snapshot
from mpl_core.text.spans import Located, Replacement, respelled
from mpl_core.types.model import Type
from mpl_core.types.printing import ELLIPSIS, Printer

_LONGEST_QUOTE = 48
_MOST_RELATED = 8
_MOST_LISTED = 12


class Draft:
    def __init__(self, snapshot: Snapshot, finding: Finding, trials: Trials) -> None:
        self.snapshot, self.trials = snapshot, trials
        self.problem = finding.problem
        self.at: Located = finding.problem
        self.code = finding.problem.code
        """A trial may show the mistake to be of another kind, or elsewhere in the statement."""
        self.remedies: list[Remedy] = []
        self.covered: list[Finding] = []
        self.headline = self.detail = self.advice = ""
        self.related: list[Related] = []
        self._statement = finding.statement

    @property
    def statement(self) -> Statement:
        assert self._statement is not None
        return self._statement

    @cached_property
    def printer(self) -> Printer:
        return self.snapshot.printer(self.statement, self.problem.start)

    def say(self, headline: str, detail: str = "", advice: str = "") -> None:
        self.headline, self.detail, self.advice = headline, detail, advice

    # Advice that names an edit. Offsets count from the statement's start.

    def placed(self, edits: Sequence[Replacement]) -> list[Replacement]:
        return in_file(self.snapshot, self.statement, edits)

    def remember(self, title: str, edits: Sequence[Replacement]) -> None:
        """Record edits that the caller has tried, as this problem's fix."""
        self.remedies.append(Remedy(title, self.placed(edits), False))

    def offer(self, title: str, edits: Sequence[Replacement], *, is_certain: bool = False) -> bool:
        """Whether the edits remove the problem and bring no error. If so, they are its fix."""
        can_try = self.trials.can_try(self.statement)
        return can_try and self.offer_anywhere(title, self.placed(edits), is_certain=is_certain)

    def offer_anywhere(
        self, title: str, edits: Sequence[Replacement], *, is_certain: bool = False
    ) -> bool:
        """Like `offer`, for edits that count from the file's start."""
        edits = with_line_ends_of(self.snapshot.source.text, edits)
        works = bool(edits) and self.trials.cures(Finding(self._statement, self.problem), edits)
        self.remedies += [Remedy(title, edits, is_certain)] * works
        return works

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
            if len(name) <= _LONGEST_QUOTE
            and self.offer(f"Change to {quoted(name)}{where}", respelled(places, name))
        ]
        if working:
            self.advice = f"Did you mean {listed(working, 'or')}?"
        if are_near and len(working) == 1:
            self.remedies[-1] = self.remedies[-1]._replace(is_certain=True)
        return working

    def errors_after(self, edits: Sequence[Replacement]) -> list[Problem] | None:
        """The errors of this statement after the edits. None if the bound on work is reached."""
        after = self.trials.edited(self.snapshot, self.placed(edits))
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

    def quoted(self, text: str) -> str:
        return quoted(text)

    def file(self, path: str) -> str:
        """A file's name, without its folder."""
        return quoted(path.replace("\\", "/").rpartition("/")[2])

    def pass_on(self, path: str, statement_start: int | None, cause: Unsupported) -> None:
        """Say what a problem of an included file says, and point to it."""
        file = self.snapshot.included(path)
        assert file is not None
        statement = None if statement_start is None else file.statement_before(statement_start)
        inner, base = Draft(file, Finding(statement, cause), self.trials), statement_start or 0
        cause.word(inner)
        self.say(inner.headline, inner.detail, inner.advice)
        location = Location(path, file.source, base + cause.start, base + cause.end)
        self.related = [Related(narrowed(location), "it is here"), *inner.related]

    def note(self, at: Located | Place | None, message: str) -> None:
        """Add a related place: a `Place`, a symbol's definition, or a range of this statement."""
        if isinstance(at, Symbol):
            at = self.snapshot.definition_of(self.statement, at)
        if at is None or len(self.related) >= _MOST_RELATED:
            return
        place = at if isinstance(at, Place) else Place(self.snapshot, self.statement, at)
        if place.statement is self._statement and (place.at.start, place.at.end) == (
            self.at.start,
            self.at.end,
        ):
            return
        location = narrowed(place.location)
        if all(related.location != location for related in self.related):
            self.related.append(Related(location, message))

    def note_all(self, places: Iterable[Located], message: str) -> None:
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


def quoted(text: str) -> str:
    """The user's text in backticks: one short line, with nothing in it that a terminal obeys."""
    text = " ".join(text[: _LONGEST_QUOTE * 8].split())
    if len(text) > _LONGEST_QUOTE:
        text = text[: _LONGEST_QUOTE - 1] + ELLIPSIS
    return code(text)


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else f"<U+{ord(c):04X}>" for c in text.expandtabs())


def code(text: str) -> str:
    """Like `quoted`, but never cut, as advice must be complete."""
    return f"`{_printable(text)}`"


def code_block(lead: str, lines: Sequence[str]) -> str:
    if len(lines) == 1:
        return f"{lead}{':' * (' ' in lead)} {code(lines[0].strip())}."
    return "\n    ".join([f"{lead}:", *(_printable(line).rstrip() for line in lines)])


def listed(items: Sequence[str], last: str = "and") -> str:
    """`a`, `b` and `c`."""
    shown = [quoted(item) for item in items[:_MOST_LISTED]]
    if len(items) > _MOST_LISTED:
        shown.append(f"{len(items) - _MOST_LISTED} more")
    return f"{', '.join(shown[:-1])} {last} {shown[-1]}" if len(shown) > 1 else "".join(shown)


def counted(number: int, noun: str) -> str:
    return f"{number or 'no'} {noun}{'' if number == 1 else 's'}"


def a(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}"
