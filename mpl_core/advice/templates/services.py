"""Declare the console, a terminal or the timer, and mend a handle that no service knows."""

from collections.abc import Iterator

from mpl_core.advice.causes.problems import MisdeclaredService, UndeclaredService
from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.engine.ranking import RIVALRY
from mpl_core.advice.engine.site import CodeSite
from mpl_core.advice.templates.add_include import including, one_of
from mpl_core.advice.templates.siblings import siblings_defining
from mpl_core.advice.writing import placing
from mpl_core.advice.writing.code import Fragment
from mpl_core.advice.writing.definitions import start_with_comments
from mpl_core.inference.names.problems import DeclarationProblem, UnknownName
from mpl_core.inference.names.symbols import Kind
from mpl_core.problem import Problem
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.services.problems import MainWithoutRun, UnservedHandle
from mpl_core.program.services.spelling import right_spelling
from mpl_core.program.services.table import PROTOCOLS, SERVICES, Service, declaration
from mpl_core.program.snapshot.snapshot import Place, Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import ENTRY_POINT, HANDLE, PROCESS, TYPE, Key
from mpl_core.syntax.grammar.walking import enclosing, innermost, path_to
from mpl_core.syntax.layout.realignment import realigned
from mpl_core.text.phrasing import listed, quoted
from mpl_core.text.spans import Replacement


def undeclared(case: ProblemCase, problem: UndeclaredService) -> Iterator[Fix]:
    return _supplying(case, problem.protocol, problem.names)


def for_a_type_variable(site: CodeSite) -> Iterator[Fix]:
    """In a signature an undeclared `Console` is a variable, and no error until the body uses it."""
    name = innermost(site.nodes, tree.Name)
    symbol = site.statement.symbol_of(name) if name else None
    if symbol and symbol.kind is Kind.TYPE_VARIABLE and symbol.name in PROTOCOLS:
        yield from _supplying(site, symbol.name, [symbol.name])


def _supplying(site: CodeSite, protocol: str, names: list[str]) -> Iterator[Fix]:
    """Fixes that include a neighbouring file with the protocol, or else declare it here."""
    snapshot, user = site.snapshot, site.statement
    handles = [name for name in names if name in SERVICES]
    if declared := snapshot.environment(user).find(TYPE, protocol):
        yield from _adding_handles(snapshot, snapshot.definition_of(user, declared), handles)
        return
    siblings = list(
        siblings_defining(snapshot, [(TYPE, protocol), *[(HANDLE, h) for h in handles]])
    )
    for sibling in siblings:
        yield from one_of(siblings, including(snapshot, sibling))
    exported = (
        snapshot.of_file(snapshot.files.locate(snapshot.path, s)).exported for s in siblings
    )
    if not any(all(find((HANDLE, handle)) for handle in handles) for find in exported):
        yield from _declaring(site, protocol, handles)


def _declaring(site: CodeSite, protocol: str, handles: list[str]) -> Iterator[Fix]:
    snapshot, sheet, protocols = site.snapshot, site.sheet, [protocol]
    has_terminal = snapshot.environment(site.statement).find(TYPE, "StringTerminal")
    if "ConsoleStringTerminal" in handles and not has_terminal:
        protocols.insert(0, "StringTerminal")
    first = min([site.statement, *snapshot.askers_of(protocol)], key=snapshot.start_of)
    at = start_with_comments(snapshot, snapshot.extent_of(first, top_level=True).start)
    margin, gap = sheet.line_end + sheet.unit, sheet.line_end * 2
    lines = "".join(margin.join(declaration(each, handles)) + gap for each in protocols)
    if at is not None:
        yield Fix(f"Declare {quoted(protocol)}", [Replacement(at, at, lines)], Certainty.CERTAIN)


def _path_to(snapshot: Snapshot, place: Place | None) -> list[tree.Node]:
    """Empty for a place in another file, which a fix does not edit."""
    is_here = place and place.snapshot.path == snapshot.path
    return path_to(place.statement.tree, place.at.start) if place and is_here else []


def _adding_handles(snapshot: Snapshot, place: Place | None, handles: list[str]) -> Iterator[Fix]:
    clause = innermost(_path_to(snapshot, place), tree.Clause)
    if place is None or clause is None or not clause.members or not handles:
        return
    sheet = snapshot.sheet(place.statement)
    lines = [Fragment(SERVICES[handle].line(clause.state.text)) for handle in handles]
    if following := _usually_after(handles[0], clause):
        edits = sheet.placed(placing.surround(sheet, following, clause, lines))
    else:
        edits = sheet.placed(placing.append(sheet, clause.members[-1], lines))
    added = Fix(f"Add {listed(handles)} to {quoted(clause.name.text)}", edits, Certainty.CERTAIN)
    renamed = list(_misnamed_handles(snapshot, place.statement, clause, handles[0]))
    yield from renamed
    yield added._replace(certainty=Certainty.GUESS, odds=RIVALRY) if renamed else added


def _usually_after(handle: str, clause: tree.Clause) -> tree.Member | None:
    """A service's handles are listed in one order: put, get, close."""
    own = [name for name, each in SERVICES.items() if each.protocol == SERVICES[handle].protocol]
    later = own[own.index(handle) + 1 :]
    return next((member for member in clause.members if member.names[0].text in later), None)


def _misnamed_handles(
    snapshot: Snapshot, home: Statement, clause: tree.Clause, wanted: str
) -> Iterator[Fix]:
    """A member with the very type that is needed, under a name that no service knows it by."""
    _, _, needed = SERVICES[wanted].line(clause.state.text).partition("::")
    for member in clause.members:
        name, written = member.names[0], member.signature
        service = SERVICES.get(name.text)
        is_taken = service and service.line(clause.state.text).endswith(needed)
        has_the_type = written and _unspaced(home.text[written.start : written.end]) == _unspaced(
            needed
        )
        if has_the_type and not is_taken and len(member.names) == 1:
            title = f"Change {quoted(name.text)} to {quoted(wanted)} where it is declared"
            yield Fix(title, [Replacement(*snapshot.span(home, name), wanted)])


def _unspaced(text: str) -> str:
    return "".join(text.split())


def misdeclared(case: ProblemCase, problem: MisdeclaredService) -> Iterator[Fix]:
    place = Place(case.snapshot, case.statement, problem)
    return _retyping(case.snapshot, place, problem.service, Certainty.CERTAIN)


def broken_handle(case: ProblemCase, problem: Problem) -> Iterator[Fix]:
    """Any error in the declaration of a service's handle has one right answer."""
    member = enclosing(case.statement.tree, problem.start, tree.Member)
    service = SERVICES.get(member.names[0].text) if member and member.names else None
    if service and problem.is_error and not case.statement.is_broken:
        place = Place(case.snapshot, case.statement, problem)
        yield from _retyping(case.snapshot, place, service, Certainty.LIKELY)


def _retyping(
    snapshot: Snapshot, place: Place, service: Service, certainty: Certainty
) -> Iterator[Fix]:
    path = _path_to(snapshot, place)
    clause, member = innermost(path, tree.Clause), innermost(path, tree.Member)
    if clause and member and len(member.names) == 1:
        line = service.line(clause.state.text)
        edit = Replacement(*snapshot.span(place.statement, member), line)
        yield Fix(f"Declare {quoted(line)}", [edit], certainty)


def unserved(case: ProblemCase, problem: UnservedHandle) -> Iterator[Fix]:
    snapshot, home = case.snapshot, problem.declaration
    if home.snapshot.path == snapshot.path and (spelled := right_spelling(problem)):
        yield _renaming(snapshot, home.statement, problem.handle.key, spelled.handle)
    named = SERVICES.get(problem.handle.name)
    if named and named.side is problem.side:
        yield from _retyping(snapshot, home, named, Certainty.LIKELY)


def main_for_run(case: ProblemCase, problem: MainWithoutRun) -> Iterator[Fix]:
    if problem.is_process:
        yield _renaming(case.snapshot, case.statement, (PROCESS, case.text(problem)), ENTRY_POINT)


def _renaming(snapshot: Snapshot, definer: Statement, key: Key, new: str) -> Fix:
    """Of a top-level definition, wherever this file names it."""
    _, old = key
    mentions = {
        snapshot.span(user, name)
        for user in (definer, *snapshot.users_of(definer, key))
        for name, symbol in user.names.symbols.items()
        if symbol.key == key and symbol.path == snapshot.path
    }
    edits = [Replacement(*span, new) for span in sorted(mentions)]
    first = snapshot.statement_before(edits[0].start) or definer
    start = snapshot.extent_of(first, top_level=True).start
    return Fix(
        f"Rename {quoted(old)} to {quoted(new)}", realigned(snapshot.source.text, start, edits)
    )


PROPOSERS: Proposers = (
    (UndeclaredService, undeclared),
    (MisdeclaredService, misdeclared),
    (DeclarationProblem | UnknownName, broken_handle),
    (UnservedHandle, unserved),
    (MainWithoutRun, main_for_run),
)
