"""Declare the console, a terminal or the timer, and mend a handle that no service knows."""

from collections.abc import Iterator, Sequence

from mpl_core.advice.causes.problems import MisdeclaredService, UndeclaredService
from mpl_core.advice.writing import placing
from mpl_core.advice.writing.code import Fragment
from mpl_core.advice.writing.definitions import start_with_comments
from mpl_core.features.actions.add_include import including
from mpl_core.features.actions.offering.request import Action, Request, preferring_the_only
from mpl_core.features.actions.offering.siblings import siblings_defining
from mpl_core.features.occurrences import occurrence_at
from mpl_core.features.references import mentions
from mpl_core.inference.names.symbols import Kind
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.services.problems import MainWithoutRun, UnservedHandle
from mpl_core.program.services.spelling import right_spelling
from mpl_core.program.services.table import PROTOCOLS, SERVICES, Service, declaration
from mpl_core.program.snapshot.snapshot import Finding, Place
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import ENTRY_POINT, HANDLE, TYPE
from mpl_core.syntax.grammar.walking import innermost, path_to
from mpl_core.syntax.layout.realignment import realigned
from mpl_core.text.phrasing import listed, quoted
from mpl_core.text.spans import Located, Replacement


def actions(request: Request) -> Iterator[Action]:
    for statement, undeclared in request.problems(UndeclaredService, any_size=True):
        cured = [Finding(statement, undeclared)]
        yield from _supplying(request, statement, undeclared.protocol, undeclared.names, cured)
    for statement, wrong in request.problems(MisdeclaredService, any_size=True):
        place = Place(request.snapshot, statement, wrong)
        yield from _retyping(request, place, wrong.service, Finding(statement, wrong))
    for statement, handle in request.problems(UnservedHandle, any_size=True):
        yield from preferring_the_only(list(_mending(request, handle, Finding(statement, handle))))
    for statement, main in request.problems(MainWithoutRun, any_size=True):
        if main.is_process:
            yield from _renaming(request, statement, main, ENTRY_POINT, Finding(statement, main))
    yield from _under_the_cursor(request)


def _under_the_cursor(request: Request) -> Iterator[Action]:
    """In a signature an undeclared `Console` is a variable, and no error until the body uses it."""
    name = innermost(request.nodes, tree.Name)
    symbol = request.statement.symbol_of(name) if name else None
    if symbol and symbol.kind is Kind.TYPE_VARIABLE and symbol.name in PROTOCOLS:
        cured = [
            Finding(statement, problem)
            for statement, problem in request.findings
            if isinstance(problem, UndeclaredService) and problem.protocol == symbol.name
        ]
        yield from _supplying(request, request.statement, symbol.name, [symbol.name], cured)


def _supplying(
    request: Request, user: Statement, protocol: str, names: list[str], cured: Sequence[Finding]
) -> list[Action]:
    """Fixes that include a neighbouring file with the protocol, or else declare it here."""
    snapshot = request.snapshot
    handles = [name for name in names if name in SERVICES]
    if declared := snapshot.environment(user).find(TYPE, protocol):
        return _adding_handles(request, snapshot.definition_of(user, declared), handles, cured)
    siblings = siblings_defining(snapshot, [(TYPE, protocol), *[(HANDLE, h) for h in handles]])
    found = [action for sibling in siblings for action in including(request, cured, sibling)]
    return preferring_the_only(found or _declaring(request, user, protocol, handles, cured))


def _declaring(
    request: Request, user: Statement, protocol: str, handles: list[str], cured: Sequence[Finding]
) -> list[Action]:
    snapshot, protocols, sheet = request.snapshot, [protocol], request.sheet(user)
    has_terminal = snapshot.environment(user).find(TYPE, "StringTerminal")
    if "ConsoleStringTerminal" in handles and not has_terminal:
        protocols.insert(0, "StringTerminal")
    first = min([user, *snapshot.askers_of(protocol)], key=snapshot.start_of)
    at = start_with_comments(snapshot, snapshot.extent_of(first, top_level=True).start)
    margin, gap = sheet.line_end + sheet.unit, sheet.line_end * 2
    lines = "".join(margin.join(declaration(each, handles)) + gap for each in protocols)
    edits = [] if at is None else [Replacement(at, at, lines)]
    return request.offer_anywhere(f"Declare {quoted(protocol)}", edits, cured)


def _path_to(request: Request, place: Place | None) -> list[tree.Node]:
    """Empty for a place in another file, which an action does not edit."""
    is_here = place and place.snapshot.path == request.snapshot.path
    return path_to(place.statement.tree, place.at.start) if place and is_here else []


def _adding_handles(
    request: Request, place: Place | None, handles: list[str], cured: Sequence[Finding]
) -> list[Action]:
    clause = innermost(_path_to(request, place), tree.Clause)
    if place is None or clause is None or not clause.members or not handles:
        return []
    lines = [Fragment(SERVICES[handle].line(clause.state.text)) for handle in handles]
    edits = placing.append(request.sheet(place.statement), clause.members[-1], lines)
    title = f"Add {listed(handles)} to {quoted(clause.name.text)}"
    placed = request.sheet(place.statement).placed(edits)
    return request.offer_anywhere(title, placed, cured, is_preferred=True)


def _retyping(request: Request, place: Place, service: Service, cured: Finding) -> list[Action]:
    path = _path_to(request, place)
    clause, member = innermost(path, tree.Clause), innermost(path, tree.Member)
    if clause is None or member is None or len(member.names) != 1:
        return []
    line = service.line(clause.state.text)
    edit = Replacement(*request.snapshot.span(place.statement, member), line)
    return request.offer_anywhere(f"Declare {quoted(line)}", [edit], [cured], is_preferred=True)


def _mending(request: Request, problem: UnservedHandle, cured: Finding) -> Iterator[Action]:
    home = problem.declaration
    if home.snapshot.path == request.snapshot.path and (spelled := right_spelling(problem)):
        yield from _renaming(request, home.statement, home.at, spelled.handle, cured)
    named = SERVICES.get(problem.handle.name)
    if named and named.side is problem.side:
        yield from (a._replace(is_preferred=False) for a in _retyping(request, home, named, cured))


def _renaming(
    request: Request, statement: Statement, name: Located, new: str, cured: Finding
) -> list[Action]:
    snapshot = request.snapshot
    defined = occurrence_at(snapshot, snapshot.span(statement, name).start)
    found = list(mentions(snapshot, defined.entity)) if defined else []
    if not found:
        return []
    start = snapshot.extent_of(found[0].statement, top_level=True).start
    edits = realigned(snapshot.source.text, start, [Replacement(*each.span, new) for each in found])
    title = f"Rename {quoted(found[0].entity.name)} to {quoted(new)}"
    return request.offer_anywhere(title, edits, [cured])
