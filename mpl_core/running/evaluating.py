"""The value of one term. Only the definitions that it uses need to be right."""

from mpl_core.advice.diagnostic import Related
from mpl_core.advice.report import diagnostics
from mpl_core.codes import Code, Severity
from mpl_core.inference.types.model import result_of
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.positions import Location
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.running.admission import refusal_for
from mpl_core.running.inquest import report_of_error, stack_at
from mpl_core.running.interpreter import with_room
from mpl_core.running.launching import RunOptions
from mpl_core.running.lowering.context import UnresolvedName
from mpl_core.running.lowering.linking import lower
from mpl_core.running.machine.primitives import on_values
from mpl_core.running.machine.pulse import Pulse
from mpl_core.running.placing import PlacedTerm, placed
from mpl_core.running.reports import RunReport
from mpl_core.running.showing import show_value
from mpl_core.running.stopping import RunOutcome
from mpl_core.running.translation.loading import Executable
from mpl_core.syntax.grammar.namespaces import VALUE
from mpl_core.text.spans import Span


def evaluate(
    main: Snapshot, term: str, comment: Span | None, options: RunOptions, room: int
) -> str | RunReport:
    """The value in about `room` characters. The term sees what the comment, or the end, does."""
    place = placed(main, term, comment)
    result = _result(place, options, room)
    if isinstance(result, str):
        return result
    related = [Related(place.restored(at), text) for at, text in result.related]
    calls = [Related(place.restored(at), text) for at, text in result.calls if text != place.name]
    return result._replace(location=place.restored(result.location), related=related, calls=calls)


def _result(place: PlacedTerm, options: RunOptions, room: int) -> str | RunReport:
    file, key = place.file, (VALUE, place.name)
    whole = Location(file.path, file.source, *place.span)
    statement = file.statement_before(place.span.end - 1)
    if refusal := _error_in(file, place.span):
        return refusal
    if statement is None or key not in statement.defines:
        # Something unclosed before it may have swallowed it.
        start = file.start_of(statement) if statement else 0
        refusal = _error_in(file, Span(start, place.span.start))
        return refusal or RunReport(RunOutcome.REFUSED, whole, "this is not one term")
    if _mistake_under(file, statement):
        return _blame(file, statement, whole)
    try:
        executable = Executable(lower(file, statement, key, is_watched=False))
    except UnresolvedName:
        return _blame(file, statement, whole)

    pulse = Pulse(options.seconds, options.memory, lambda: None)
    entry = executable.entry(on_values(pulse.beats()))
    try:
        value = with_room(entry)
    except Exception as error:
        return report_of_error(file, executable, None, error, stack_at(executable, None, error))
    type_ = statement.general_type(statement.defines[key])
    return show_value(value, room, type_ and result_of(type_))


def _error_in(file: Snapshot, span: Span) -> RunReport | None:
    for found in diagnostics(file) if file.has_errors else ():
        if found.severity is Severity.ERROR and span.start <= found.start <= span.end:
            return refusal_for(file, found)
    return None


def _mistake_under(file: Snapshot, statement: Statement) -> tuple[Snapshot, Statement] | None:
    """The nearest statement that it uses, directly or not, with an error other than a hole."""
    used, seen = [(file, statement)], {statement}
    for home, user in used:
        if any(problem.is_error and problem.code is not Code.HOLE for problem in user.problems):
            return home, user
        for symbol in dict.fromkeys(user.names.symbols.values()):
            place = home.definition_of(user, symbol) if symbol.path else None
            if place and place.statement not in seen:
                seen.add(place.statement)
                used.append((place.snapshot, place.statement))
    return None


def _blame(file: Snapshot, statement: Statement, term: Location) -> RunReport:
    """The error that keeps the term from running, which lies elsewhere."""
    home, culprit = _mistake_under(file, statement) or (file, None)
    report = _error_in(home, home.span(culprit)) if culprit else None
    report = report or _error_in(home, Span(0, len(home.source.text)))
    return report or RunReport(RunOutcome.REFUSED, term, "this uses a definition with an error")
