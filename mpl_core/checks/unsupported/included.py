"""The compiler builds every included file whole, so what it cannot build there stops it here."""

from collections.abc import Callable, Iterator

from mpl_core.checks.unsupported.files import Found, FoundInFile, ProgramFile, S
from mpl_core.checks.unsupported.problems import Message, Unsupported
from mpl_core.text.phrasing import quoted_file


class InIncludedFile(Unsupported):
    path: str
    statement_start: int | None
    cause: Unsupported

    def word(self, draft: Message) -> None:
        draft.pass_on(self.path, self.statement_start, self.cause)
        draft.headline = f"in {quoted_file(self.path)}, {draft.headline}"


def problems(
    main: ProgramFile[S], found_in: Callable[[ProgramFile[S]], Iterator[FoundInFile[S]]]
) -> Iterator[Found[S]]:
    """The first problem of each included file. One with errors is reported only if badly saved."""
    for file in main.reachable:
        first = next(found_in(file), None)
        if first is None:
            continue
        statement, cause = first
        if statement is None or not file.has_errors:
            start = None if statement is None else file.start_of(statement)
            include = main.include_leading_to(file.path)
            yield include, InIncludedFile(include.tree, file.path, start, cause)
