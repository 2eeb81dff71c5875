"""Add the fields that a record lacks."""

from collections.abc import Iterator

from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.writing.code import branch
from mpl_core.checks.problems import MissingFields
from mpl_core.program.snapshot.sheet import Sheet
from mpl_core.syntax.grammar import tree
from mpl_core.text.phrasing import counted, quoted
from mpl_core.text.spans import Replacement


def missing_fields(case: ProblemCase, problem: MissingFields) -> Iterator[Fix]:
    missing = problem.missing
    # A destructor's last argument is the record itself, which has no pattern.
    fields = [f"{name} := {branch(', '.join('_' * (n - 1))).head}" for name, n in missing]
    title = f"Add {counted(len(missing), 'missing field')}"
    if len(missing) == 1:
        [(name, _arity)] = missing
        title = f"Add the missing field {quoted(name)}"
    yield case.fix(title, _added(case.sheet, problem.node, fields), Certainty.CERTAIN)


def _added(sheet: Sheet, record: tree.Record, fields: list[str]) -> list[Replacement]:
    last = record.fields[-1]
    comma, token = sheet.word_before(last.start), sheet.word_before(record.end)
    if sheet.ends_in_open_block(last.start, last.end):
        # The closing bracket stands where it ends that block, so a comma can stand there too.
        margin = sheet.line_end + sheet.alignment(token.start)
        return [Replacement(token.start, token.start, "".join(f", {f}{margin}" for f in fields))]
    if sheet.is_first_on_line(last.start):
        separator = f",{sheet.line_end}{sheet.alignment(last.start)}"
    elif sheet.is_first_on_line(comma.start) and (
        comma.kind == "," or sheet.is_first_on_line(token.start)
    ):
        separator = f"{sheet.line_end}{sheet.alignment(comma.start)}, "
    else:
        separator = ", "
    token = sheet.word_before(last.end)
    return [Replacement(token.start, token.end, separator.join([token.text, *fields]))]


PROPOSERS: Proposers = ((MissingFields, missing_fields),)
