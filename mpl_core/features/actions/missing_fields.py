"""Add the fields that a record lacks."""

from collections.abc import Iterator

from mpl_core.advice.writing.code import branch
from mpl_core.checks.problems import MissingFields
from mpl_core.features.actions.offering.request import Action, Request
from mpl_core.program.snapshot.sheet import Sheet
from mpl_core.syntax.grammar import tree
from mpl_core.text.phrasing import counted, quoted
from mpl_core.text.spans import Replacement


def actions(request: Request) -> Iterator[Action]:
    for statement, problem in request.problems(MissingFields):
        missing = problem.missing
        # A destructor's last argument is the record itself, which has no pattern.
        fields = [f"{name} := {branch(', '.join('_' * (n - 1))).head}" for name, n in missing]
        title = f"Add {counted(len(missing), 'missing field')}"
        if len(missing) == 1:
            title = f"Add the missing field {quoted(missing[0][0])}"
        edits = _added(request.sheet(statement), problem.node, fields)
        yield from request.offer(title, statement, edits, [problem], is_preferred=True)


def _added(sheet: Sheet, record: tree.Record, fields: list[str]) -> list[Replacement]:
    last = record.fields[-1]
    comma, token = sheet.token_before(last.start), sheet.token_before(record.end)
    if sheet.ends_in_open_block(last.start, last.end):
        # The closing bracket stands where it ends that block, so a comma can stand there too.
        margin = sheet.line_end + sheet.alignment(token.start)
        return [Replacement(token.start, token.start, "".join(f", {f}{margin}" for f in fields))]
    if sheet.starts_line(last.start):
        separator = f",{sheet.line_end}{sheet.alignment(last.start)}"
    elif sheet.starts_line(comma.start) and (comma.kind == "," or sheet.starts_line(token.start)):
        separator = f"{sheet.line_end}{sheet.alignment(comma.start)}, "
    else:
        separator = ", "
    token = sheet.token_before(last.end)
    return [Replacement(token.start, token.end, separator.join([token.text, *fields]))]
