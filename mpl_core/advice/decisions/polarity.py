"""A protocol faces the wrong way: `protocol` for `coprotocol`, or the reverse."""

from collections.abc import Iterator
from itertools import islice

from mpl_core.advice.decisions.whole import MOST_STATEMENTS, dual_text, whole_change
from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Certainty, Fix, Lesson
from mpl_core.advice.engine.ranking import RIVALRY
from mpl_core.codes import Code
from mpl_core.inference.names.channel_problems import HandleDirection
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.types.steps import COMMAND_OF, Side, handle_command
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.services.table import working_service
from mpl_core.program.snapshot.snapshot import Place, Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import HANDLE
from mpl_core.syntax.grammar.walking import keyword_of, nodes_of
from mpl_core.syntax.lexer.scanner import next_token
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Located, Replacement, Span, replaced, respelled

OTHER_KEYWORD = {"protocol": "coprotocol", "coprotocol": "protocol"}
_ODDS_OF_TURNED_MESSAGES = 1.5


def other_keyword(case: ProblemCase, problem: HandleDirection) -> Iterator[Fix]:
    """Every `hput` and `hcase` of the protocol is at the wrong end."""
    snapshot = case.snapshot
    place = snapshot.declaration_of(case.statement, problem.protocol)
    if place is None or place.snapshot is not snapshot or place.statement.is_broken:
        return
    home, declaration = place.statement, place.statement.tree
    if not isinstance(declaration, tree.Declaration) or not _are_all_reversed(snapshot, home):
        return
    wrong = [
        other.command
        for _, other in case.all_findings
        if isinstance(other, HandleDirection) and other.protocol == problem.protocol
    ]
    has_both_ends = len({type(command) for command in wrong}) > 1
    old, name = declaration.keyword, quoted(problem.protocol.name)
    new = OTHER_KEYWORD[old]
    chooser, waiter = ("input", "output") if old == "protocol" else ("output", "input")
    lesson = Lesson(
        Place(snapshot, home, Span(declaration.start, declaration.clauses[0].name.end)),
        f"{name} is declared as a {old}, but all its uses need a {new}",
        detail=f"a {old}'s handles are sent by the {waiter}, and here the {chooser} sends them",
        code=Code.DECLARATION_MISMATCH,
    )
    turned = _turned(home, declaration, turns_messages=False)
    fix = whole_change(
        snapshot,
        f"Declare {name} as a {new}",
        [(home, edit) for edit in turned],
        lesson if has_both_ends else None,
        f"Each `=>` turns round, as in {quoted(_heading(home, declaration, turned))}.",
    )
    if not has_both_ends:  # the channel may as well be on the wrong side
        yield fix._replace(certainty=Certainty.GUESS, odds=RIVALRY)
        return
    yield fix
    both = [(home, edit) for edit in _turned(home, declaration, turns_messages=True)]
    title = f"Declare {name} as a {new}, with `Put` and `Get` exchanged"
    reason = "`Put` always means that the output sends."
    fix = whole_change(snapshot, title, both, lesson, reason)
    yield fix._replace(odds=_ODDS_OF_TURNED_MESSAGES)


def _are_all_reversed(snapshot: Snapshot, home: Statement) -> bool:
    """False too for a service, whose direction is not the user's to choose."""
    handles = [key for key in home.defines if key[0] is HANDLE]
    if any(key in home.exports and working_service(home.exports[key]) for key in handles):
        return False
    users = {user for key in handles for user in snapshot.users_of(home, key)}
    for user in islice(users, MOST_STATEMENTS):
        for step, handle in handle_steps(user):
            if handle.key in handles and suits(step, handle, user.side_of(step.channel)):
                return False
    return len(users) <= MOST_STATEMENTS


def handle_steps(statement: Statement) -> Iterator[tuple[tree.Step, Symbol]]:
    """Each `hput` and `hcase`, with its first handle."""
    for step in nodes_of(statement.tree, tree.Step):
        names = [step.handle] if isinstance(step, tree.HPut) else []
        if isinstance(step, tree.HCase):
            names = [branch.handle for branch in step.branches]
        if handle := next(filter(None, map(statement.symbol_of, names)), None):
            yield step, handle


def suits(step: tree.Step, handle: Symbol, side: Side | None) -> bool:
    """Whether the `hput` or `hcase` is right at that side of the handle's protocol."""
    if side is None or handle.head is None:
        return False
    return handle_command(handle.head, side) is COMMAND_OF[type(step)]


def _turned(
    home: Statement, declaration: tree.Declaration, turns_messages: bool
) -> list[Replacement]:
    def text(at: Located) -> str:
        if turns_messages and isinstance(at, tree.Node):
            return dual_text(home, at)
        return home.text[at.start : at.end]

    keyword = keyword_of(declaration, declaration.keyword)
    edits = [Replacement(*keyword, OTHER_KEYWORD[declaration.keyword])]
    for clause in declaration.clauses:
        pairs: list[tuple[Located, Located]] = [(applied_name(home, clause), clause.state)]
        signatures = filter(None, (member.signature for member in clause.members))
        pairs += [(each.parameters[0], each.result) for each in signatures]
        for left, right in pairs:
            edits += respelled([left], text(right)) + respelled([right], text(left))
    return sorted(edits)


def applied_name(home: Statement, clause: tree.Clause) -> Span:
    """The declared name, with its parameters."""
    start, end = clause.name.start, clause.name.end
    if next_token(home.text, end).text == "(":
        end = home.text.index(")", end) + 1
    return Span(start, end)


def _heading(home: Statement, declaration: tree.Declaration, edits: list[Replacement]) -> str:
    clause = declaration.clauses[0]
    end = max(applied_name(home, clause).end, clause.state.end)
    return replaced(home.text[:end], [edit for edit in edits if edit.end <= end])


PROPOSERS: Proposers = ((HandleDirection, other_keyword),)
