"""Definitions that were meant to follow a `defn` stand in its `where`, by their indentation."""

from collections.abc import Iterator

from mpl_core.advice.engine.case import ProblemCase, Proposers, told
from mpl_core.advice.engine.fix import Fix, Lesson
from mpl_core.advice.writing.definitions import lines_of, shifted
from mpl_core.inference.names.problems import UnknownName
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.services.problems import BuriedRun
from mpl_core.program.snapshot.snapshot import Place, Snapshot
from mpl_core.syntax.lexer.scanner import tokens_in
from mpl_core.text.phrasing import counted, quoted
from mpl_core.text.spans import Replacement


def out_of_sight(case: ProblemCase, problem: UnknownName) -> Iterator[Fix]:
    """The name's definition is in a `where`, or else its user is."""
    snapshot, user, name = case.snapshot, case.statement, quoted(problem.name)
    key = problem.namespace, problem.name
    for definer in snapshot.definers_of(key)[-1:]:
        place = Place(snapshot, definer, definer.defines[key])
        own, theirs = snapshot.owner_of(user), snapshot.owner_of(definer)
        if own and own in snapshot.group_of(definer):
            buried, headline = user, f"{_name(user)} cannot see {name}, as it stands in a `where`"
            detail = "a `where` holds the helpers of its `defn`, and cannot see the `defn` itself"
            way = "into the `defn`"
        elif theirs and snapshot.start_of(user) >= snapshot.extent_of(theirs).end:
            buried, headline = definer, f"{name} is defined in a `where`, so it cannot be seen here"
            detail = "only its own `defn` sees what a `where` holds"
            way = "above the `defn`"
        else:
            return
        rule = f"Move {_name(buried)} out of the `where`: {way} if that uses it, and else below."
        lesson = Lesson(problem, headline, rule, detail, [(place, "it is defined here")])
        yield told(lesson)
        yield from (fix._replace(lesson=lesson) for fix in _moved_out(snapshot, buried))


def buried_run(case: ProblemCase, _problem: BuriedRun) -> Iterator[Fix]:
    return _moved_out(case.snapshot, case.statement)


def _name(statement: Statement) -> str:
    return next((quoted(name) for _, name in statement.defines), "this")


def _moved_out(snapshot: Snapshot, buried: Statement) -> Iterator[Fix]:
    """With all that follow it, and those just before it that the `defn` has no use for."""
    owner = snapshot.owner_of(buried)
    if owner is None:
        return
    whole = snapshot.extent_of(owner)
    inside = [
        s for s in snapshot.statements(*whole) if whole.start <= snapshot.start_of(s) < whole.end
    ]
    helpers = [s for s in inside if snapshot.owner_of(s) is owner and snapshot.group_of(s)[0] is s]

    def is_used_by_defn(helper: Statement) -> bool:
        """Only the `defn` sees it from above."""
        members = snapshot.group_of(helper)
        users = (
            u
            for member in members
            for key in member.defines
            for u in snapshot.users_of(member, key)
        )
        return any(snapshot.start_of(user) < snapshot.start_of(helper) for user in users)

    index = helpers.index(snapshot.group_of(buried)[0])
    if any(map(is_used_by_defn, helpers[index:])):
        yield from _moved_above(snapshot, owner, helpers, index)
        return
    while index > 0 and not is_used_by_defn(helpers[index - 1]):
        index -= 1
    first = lines_of(snapshot, helpers[index])
    if first is None:
        return
    text = snapshot.source.text
    lines = text[first.start : whole.end].rstrip()
    new = shifted(lines, owner.column - helpers[index].column, with_tabs=False)
    edits = [Replacement(first.start, first.start + len(lines), new)]
    if index == 0:
        edits.insert(0, _without_where(snapshot, helpers[0]))
    others = len(helpers) - index - 1
    also = f", with {counted(others, 'other definition')}" if others else ""
    title = f"Move {_name(buried)} out of the `where`{also}"
    yield Fix(title, edits, advice=f"{title}.")


def _moved_above(
    snapshot: Snapshot, owner: Statement, helpers: list[Statement], index: int
) -> Iterator[Fix]:
    helper, text = helpers[index], snapshot.source.text
    lines, defn = lines_of(snapshot, helper), lines_of(snapshot, owner)
    if lines is None or defn is None:
        return
    new = shifted(text[slice(*lines)], owner.column - helper.column, with_tabs=False)
    start = len(text[: lines.start].rstrip())
    if len(helpers) == 1:
        start = _without_where(snapshot, helper).start
    above = Replacement(defn.start, defn.start, new + snapshot.sheet(owner).line_end * 2)
    title = f"Move {_name(helper)} out of the `where`, to above the `defn`"
    yield Fix(title, [above, Replacement(start, lines.end, "")], advice=f"{title}.")


def _without_where(snapshot: Snapshot, first_helper: Statement) -> Replacement:
    text, end = snapshot.source.text, snapshot.start_of(first_helper)
    before = snapshot.statement_before(end - 1)
    start = snapshot.start_of(before) if before else 0
    *_, word = (token for token in tokens_in(text[start:end]) if token.text == "where")
    return Replacement(len(text[: start + word.start].rstrip()), start + word.end, "")


PROPOSERS: Proposers = ((UnknownName, out_of_sight), (BuriedRun, buried_run))
