"""Add a branch for each handle that an `hcase` lacks."""

from collections.abc import Iterator

from mpl_core.advice.writing import placing
from mpl_core.advice.writing.code import Fragment, branch, command_text
from mpl_core.advice.writing.stepping import Stepper, ends_of
from mpl_core.checks.problems import MissingHandles
from mpl_core.checks.unsupported.problems import Unsupported
from mpl_core.features.actions.offering.request import Action, Request
from mpl_core.inference.types.steps import Command
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.surroundings import channels_at
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.problems import Unexpected
from mpl_core.syntax.grammar.walking import innermost
from mpl_core.text.phrasing import quoted


def actions(request: Request) -> Iterator[Action]:
    for statement, problem in request.problems(MissingHandles):
        missing, last = problem.missing, problem.node.branches[-1]
        edits = placing.append(request.sheet(statement), last, [branch(name) for name in missing])
        yield from request.offer(_title(missing), statement, edits, [problem], is_preferred=True)
    hcase = innermost(request.nodes, tree.HCase)
    if hcase and not any(each.handle.text for each in hcase.branches):
        yield from _all_branches(request, request.statement, hcase)


def _title(handles: list[str]) -> str:
    if len(handles) == 1:
        return f"Add the missing branch {quoted(handles[0])}"
    return f"Add {len(handles)} missing branches"


def _all_branches(request: Request, statement: Statement, hcase: tree.HCase) -> list[Action]:
    """With no branch yet, only the channel's type tells the protocol."""
    stepper, sheet = Stepper(request.snapshot, statement, hcase.start), request.sheet(statement)
    ends = [e for e in ends_of(channels_at(statement, hcase.start)) if e.name == hcase.channel.text]
    handles = [h for end in ends if end.command is Command.HCASE for h, _ in stepper.handles(end)]
    if not handles:
        return []
    head = command_text(Command.HCASE, None if hcase.channel.implicit else hcase.channel.text)
    edits = placing.replace(sheet, hcase, None, [Fragment(head, [branch(h) for h in handles])])
    cured = statement.problems_in(hcase, Unexpected, Unsupported)
    return request.offer(_title(handles), statement, edits, cured, is_preferred=True)
