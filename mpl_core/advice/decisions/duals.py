"""A channel's type is written from the wrong end's view, or with words that MPL does not have."""

from collections.abc import Iterator
from itertools import islice

from mpl_core.advice.causes.problems import OutvotedType, effects_of
from mpl_core.advice.decisions.votes import Poll, Vote, Written
from mpl_core.advice.decisions.whole import (
    MOST_STATEMENTS,
    Edit,
    dual_text,
    in_places,
    process_called,
    whole_change,
)
from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Fix, Lesson
from mpl_core.advice.wording.spelling import near_names
from mpl_core.advice.wording.unknown_names import is_defined_nowhere, no_such
from mpl_core.checks.problems import Fault
from mpl_core.codes import Code
from mpl_core.inference.names.problems import UnknownName
from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.types.model import DUALS, NEG, Applied, head_of
from mpl_core.inference.types.steps import COMMAND_OF
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Place
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import TYPE
from mpl_core.syntax.grammar.walking import (
    children,
    enclosing,
    heading_of,
    nodes_of,
    path_to,
    without_brackets,
)
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement, moved_by, replaced

_MESSAGES = "Both ends share one type, in which `Put` means that the output sends to the input."
_HALVES = "With `(*)` the output forks and the input splits; with `(+)` it is the other way round."

_Changes = dict[Written, list[Vote]]


def _statements_near(case: ProblemCase, start: Written) -> list[Statement]:
    """The users of the written type, their callers, and all that those call."""
    snapshot = case.snapshot
    near = list(dict.fromkeys([start.statement, case.statement]))
    for statement in islice(near, MOST_STATEMENTS):  # the list grows meanwhile
        found = [user for key in statement.defines for user in snapshot.users_of(statement, key)]
        for call in nodes_of(statement.tree, tree.Run):
            callee = process_called(snapshot, statement, call)
            found += callee[:1] if callee else ()
        near += [other for other in dict.fromkeys(found[:MOST_STATEMENTS]) if other not in near]
    return [statement for statement in near[:MOST_STATEMENTS] if not statement.is_broken]


def _changes(case: ProblemCase, start: Written) -> _Changes:
    """The types of its conversation that every command is against. None if `start` is not one."""
    poll = Poll(case.snapshot, _statements_near(case, start))
    conversation = poll.conversation_of(start)
    changes = {}
    for written in sorted(conversation, key=lambda each: case.snapshot.span(*each)):
        votes = poll.votes_on(written)
        heads = {vote.head.name for vote in votes}
        if written.name and len(heads) == 1 and written.name.text not in heads:
            changes[written] = votes
    return changes if start in changes and poll.misfits.isdisjoint(conversation) else {}


def _edits(changes: _Changes) -> list[Edit]:
    return [
        (written.statement, Replacement(name.start, name.end, votes[0].head.name))
        for written, votes in changes.items()
        if (name := written.name)
    ]


def _old_and_new(written: Written, edits: list[Edit]) -> tuple[str, str]:
    statement, node = written
    old = statement.text[node.start : node.end]
    inside = [e for home, e in edits if home is statement and node.start <= e.start < node.end]
    return old, replaced(old, moved_by(-node.start, sorted(inside)))


def _title(first: Written, edits: list[Edit]) -> str:
    """Names the new words if they are all one, and else shows the first type."""
    words = [(home.text[edit.start : edit.end], edit.text) for home, edit in edits]
    if len(set(words)) == 1:
        return f"Change {quoted(words[0][0])} to `{words[0][1]}`{in_places(len(words))}"
    _, new = _old_and_new(first, edits)
    node = first.node
    is_all = all(home is first.statement and node.start <= e.start < node.end for home, e in edits)
    return f"Write {quoted(new)}{'' if is_all else ', and turn the other types round too'}"


def other_view(case: ProblemCase, _problem: Fault | OutvotedType) -> Iterator[Fix]:
    """At least two commands need the dual of what is written, and none needs it as it is."""
    statement, fault = effects_of(case.finding)[0]
    for declared, wanted in fault.both_ways if isinstance(fault, Fault) else ():
        head, origin = head_of(declared), declared.origin
        if not (head in DUALS and DUALS[head] is head_of(wanted) and origin and origin.declared):
            continue
        place = case.snapshot.source_of(statement, origin)
        if place and place.snapshot is case.snapshot and isinstance(place.at, tree.Node):
            changes = _changes(case, Written(place.statement, without_brackets(place.at)))
            votes = [vote for votes in changes.values() for vote in votes]
            if len({vote.step for vote in votes}) > 1 and not any(map(_is_in_doubt, votes)):
                yield _turned_round(case, changes)


def _is_in_doubt(vote: Vote) -> bool:
    """A `put` of a name that has no value may itself be the mistake."""
    return isinstance(vote.step, tree.Put) and bool(
        list(vote.statement.problems_in(vote.step, UnknownName))
    )


def _turned_round(case: ProblemCase, changes: _Changes) -> Fix:
    snapshot, edits, first = case.snapshot, _edits(changes), next(iter(changes))
    old, new = map(quoted, _old_and_new(first, edits))
    is_message = isinstance(first.node, tree.NamedType)
    if not is_message:
        head = changes[first][0].head
        old, new = f"`{DUALS[head].name}`", f"`{head.name}`"
    notes = [
        (Place(snapshot, vote.statement, heading_of(vote.step)), _need(vote))
        for vote in changes[first]
    ]
    lesson = Lesson(
        Place(snapshot, *first),
        f"{_owner(first)} is declared with {old} here, but its uses need {new}",
        detail="the commands agree with each other, and not with this type",
        notes=notes,
        code=Code.DECLARATION_MISMATCH,
    )
    reason = _MESSAGES if is_message else _HALVES
    return whole_change(snapshot, _title(first, edits), edits, lesson, reason)


def _need(vote: Vote) -> str:
    return f"`{COMMAND_OF[type(vote.step)]}` on an {vote.side} needs `{vote.head.name}`"


def _owner(written: Written) -> str:
    for node in reversed(path_to(written.statement.tree, written.node.start)):
        if isinstance(node, tree.Member | tree.Definition):
            return quoted((node.names[0] if isinstance(node, tree.Member) else node.name).text)
    return "this"


def unknown_message(case: ProblemCase, problem: UnknownName) -> Iterator[Fix]:
    """`Send(Int | …)` is `Put` or `Get`, whichever its commands need."""
    node = enclosing(case.statement.tree, problem.start, tree.NamedType)
    if node is None or problem.namespace is not TYPE or not is_defined_nowhere(case, problem):
        return
    start = Written(case.statement, node)
    changes = _changes(case, start) if start.name else {}
    is_misspelt = len(changes) == 1 and near_names(problem.name, ["Put", "Get"])
    if changes and not is_misspelt:
        edits, vote = _edits(changes), changes[start][0]
        lesson = Lesson(
            problem,
            no_such(problem),
            f"Write `{vote.head.name}` here. {_MESSAGES}",
            detail="the types of a message are `Put` and `Get`",
            notes=[(Place(case.snapshot, vote.statement, heading_of(vote.step)), _need(vote))],
        )
        title = _title(next(iter(changes)), edits)
        yield whole_change(case.snapshot, title, edits, lesson, _MESSAGES)


def needless_neg(case: ProblemCase, _problem: Fault | OutvotedType) -> Iterator[Fix]:
    """`Neg(X)` for "the other end of `X`"."""
    statement, fault = effects_of(case.finding)[0]
    for declared, wanted in fault.both_ways if isinstance(fault, Fault) else ():
        if not (isinstance(declared, Applied) and declared.head is NEG and declared.origin):
            continue
        place = case.snapshot.source_of(statement, declared.origin)
        if place is None or place.snapshot is not case.snapshot:
            continue
        home, node = place.statement, place.at
        process = enclosing(home.tree, node.start, tree.Process)
        signature = process.signature if process else None
        if not signature or node not in signature.inputs + signature.outputs:
            continue
        if isinstance(node, tree.NamedType):
            inner, head = children(node)[-1], head_of(declared.arguments[0])
            if fits(wanted, declared.arguments[0]):
                yield _without_neg(case, Written(home, node), home.text[inner.start : inner.end])
            elif head in DUALS and DUALS[head] is head_of(wanted):
                yield _without_neg(case, Written(home, node), dual_text(home, inner))


def _without_neg(case: ProblemCase, written: Written, new: str) -> Fix:
    home, node = written
    lesson = Lesson(
        Place(case.snapshot, home, node),
        f"{_owner(written)} is declared with `Neg` here, but its uses need {quoted(new)}",
        detail="both ends of a channel have the same type, so the other end needs no `Neg`",
        notes=[(effect, "this needs it without `Neg`") for effect in effects_of(case.finding)],
        code=Code.DECLARATION_MISMATCH,
    )
    edit = home, Replacement(node.start, node.end, new)
    return whole_change(case.snapshot, f"Write {quoted(new)}", [edit], lesson)


PROPOSERS: Proposers = (
    (Fault | OutvotedType, other_view),
    (Fault | OutvotedType, needless_neg),
    (UnknownName, unknown_message),
)
