"""Declare the console, a terminal or the timer, and mend a handle that no service knows."""

import re
from collections.abc import Iterator, Sequence

from mpl_core.analysis.statement import Statement
from mpl_core.features.actions.add_include import including
from mpl_core.features.actions.offering.request import Action, Request, preferring_the_only
from mpl_core.features.actions.offering.siblings import siblings_defining
from mpl_core.features.occurrences import occurrence_at
from mpl_core.features.references import mentions
from mpl_core.features.writing import placing
from mpl_core.features.writing.code import Fragment
from mpl_core.grammar import tree
from mpl_core.grammar.namespaces import ENTRY_POINT, HANDLE, TYPE
from mpl_core.grammar.walking import path_to
from mpl_core.layout.columns import line_start
from mpl_core.layout.realignment import realigned
from mpl_core.names.symbols import Kind
from mpl_core.reporting.draft import listed, quoted
from mpl_core.services import problems
from mpl_core.services.spelling import right_spelling
from mpl_core.services.table import PROTOCOLS, SERVICES, Service, declaration
from mpl_core.snapshot.snapshot import Finding, Place
from mpl_core.text.source import line_end_near
from mpl_core.text.spans import Located, Replacement

_COMMENT_LINES = re.compile(r"(?:(?<![^\r\n])[ \t]*--[^\r\n]*(?>\r\n|\r|\n))*\Z")
_LONGEST_COMMENT = 4_000


def actions(request: Request) -> Iterator[Action]:
    for finding in request.findings:
        statement, problem = finding
        if statement is None or not isinstance(problem, problems.ServiceProblem):
            continue
        uses = problem.uses if isinstance(problem, problems.UndeclaredService) else []
        if not any(home and request.touches(home, at) for home, at in (finding, *uses)):
            continue
        if isinstance(problem, problems.UndeclaredService):
            yield from _supplying(request, statement, problem.protocol, problem.names, [finding])
        elif isinstance(problem, problems.MisdeclaredService):
            yield from _retyping(
                request, Place(request.snapshot, statement, problem), problem.service, finding
            )
        elif isinstance(problem, problems.UnservedHandle):
            yield from preferring_the_only(list(_mending(request, problem, finding)))
        elif isinstance(problem, problems.MainWithoutRun) and problem.is_process:
            yield from _renaming(request, statement, problem, ENTRY_POINT, finding)
    yield from _under_the_cursor(request)


def _under_the_cursor(request: Request) -> Iterator[Action]:
    """In a signature an undeclared `Console` is a variable, and no error until the body uses it."""
    name, statement = request.nodes[-1] if request.nodes else None, request.statement
    symbol = statement.symbol_of(name) if statement and isinstance(name, tree.Name) else None
    if statement and symbol and symbol.kind is Kind.TYPE_VARIABLE and symbol.name in PROTOCOLS:
        cured = [
            finding
            for finding in request.findings
            if isinstance(finding.problem, problems.UndeclaredService)
            if finding.problem.protocol == symbol.name
        ]
        yield from _supplying(request, statement, symbol.name, [symbol.name], cured)


def _supplying(
    request: Request, user: Statement, protocol: str, names: list[str], cured: Sequence[Finding]
) -> list[Action]:
    """By a file beside this one, or else by a declaration here."""
    snapshot = request.snapshot
    handles = [name for name in names if name in SERVICES]
    if declared := snapshot.environment(user).find(TYPE, protocol):
        return _adding_handles(request, snapshot.definition_of(user, declared), handles, cured)
    found = [
        action
        for sibling in siblings_defining(
            snapshot, [(TYPE, protocol), *[(HANDLE, h) for h in handles]]
        )
        for action in including(request, cured, sibling)
    ]
    return preferring_the_only(found or _declaring(request, user, protocol, handles, cured))


def _declaring(
    request: Request, user: Statement, protocol: str, handles: list[str], cured: Sequence[Finding]
) -> list[Action]:
    snapshot, protocols = request.snapshot, [protocol]
    if "ConsoleStringTerminal" in handles and not snapshot.environment(user).find(
        TYPE, "StringTerminal"
    ):
        protocols.insert(0, "StringTerminal")
    text, first = (
        snapshot.source.text,
        min(snapshot.askers_of(protocol) + [user], key=snapshot.start_of),
    )
    at = line_start(text, snapshot.extent_of(first, top_level=True).start)
    comment = _COMMENT_LINES.search(text, max(at - _LONGEST_COMMENT, 0), at)
    at, line_end = comment.start() if comment else at, line_end_near(text, at)
    margin = line_end + request.sheet(user).unit
    lines = "".join(margin.join(declaration(each, handles)) + line_end * 2 for each in protocols)
    return request.offer_anywhere(
        f"Declare {quoted(protocol)}", [Replacement(at, at, lines)], cured
    )


def _clause_and_member(
    request: Request, place: Place | None
) -> tuple[tree.Clause | None, tree.Member | None]:
    path = (
        path_to(place.statement.tree, place.at.start)
        if place and place.snapshot.path == request.snapshot.path
        else []
    )
    clauses = [node for node in path if isinstance(node, tree.Clause)]
    members = [node for node in path if isinstance(node, tree.Member)]
    return clauses[-1] if clauses else None, members[-1] if members else None


def _adding_handles(
    request: Request, place: Place | None, handles: list[str], cured: Sequence[Finding]
) -> list[Action]:
    clause, _ = _clause_and_member(request, place)
    if place is None or clause is None or not clause.members or not handles:
        return []
    lines = [Fragment(SERVICES[handle].line(clause.state.text)) for handle in handles]
    edits = placing.append(request.sheet(place.statement), clause.members[-1], lines)
    title = f"Add {listed(handles)} to {quoted(clause.name.text)}"
    return request.offer_anywhere(
        title, request.placed(place.statement, edits), cured, is_preferred=True
    )


def _retyping(request: Request, place: Place, service: Service, cured: Finding) -> list[Action]:
    clause, member = _clause_and_member(request, place)
    if clause is None or member is None or len(member.names) != 1:
        return []
    line = service.line(clause.state.text)
    edit = Replacement(*request.snapshot.span(place.statement, member), line)
    return request.offer_anywhere(f"Declare {quoted(line)}", [edit], [cured], is_preferred=True)


def _mending(
    request: Request, problem: problems.UnservedHandle, cured: Finding
) -> Iterator[Action]:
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
    return request.offer_anywhere(
        f"Rename {quoted(found[0].entity.name)} to {quoted(new)}", edits, [cured]
    )
