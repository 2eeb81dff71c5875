"""Add a branch for each handle that an `hcase` lacks."""

from collections.abc import Iterator

from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.engine.site import CodeSite
from mpl_core.advice.writing import placing
from mpl_core.advice.writing.code import Fragment, branch, command_text
from mpl_core.advice.writing.stepping import Stepper, ends_of
from mpl_core.checks.problems import MissingHandles
from mpl_core.checks.unsupported.problems import Unsupported
from mpl_core.inference.types.steps import Command
from mpl_core.program.snapshot.surroundings import channels_at
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.problems import Unexpected
from mpl_core.syntax.grammar.walking import innermost
from mpl_core.text.phrasing import quoted


def missing_branches(case: ProblemCase, problem: MissingHandles) -> Iterator[Fix]:
    branches = [branch(name) for name in problem.missing]
    edits = placing.append(case.sheet, problem.node.branches[-1], branches)
    yield case.fix(_title(problem.missing), edits, Certainty.CERTAIN)


def _title(handles: list[str]) -> str:
    if len(handles) == 1:
        return f"Add the missing branch {quoted(handles[0])}"
    return f"Add {len(handles)} missing branches"


def all_branches(site: CodeSite) -> Iterator[Fix]:
    """For an `hcase` with no branch yet. Only the channel's type tells the protocol."""
    statement, hcase = site.statement, innermost(site.nodes, tree.HCase)
    if hcase is None or any(each.handle.text for each in hcase.branches):
        return
    stepper, sheet = Stepper(site.snapshot, statement, hcase.start), site.sheet
    ends = [e for e in ends_of(channels_at(statement, hcase.start)) if e.name == hcase.channel.text]
    handles = [h for end in ends if end.command is Command.HCASE for h, _ in stepper.handles(end)]
    if not handles:
        return
    head = command_text(Command.HCASE, None if hcase.channel.implicit else hcase.channel.text)
    edits = placing.replace(sheet, hcase, None, [Fragment(head, [branch(h) for h in handles])])
    cured = statement.problems_in(hcase, Unexpected, Unsupported)
    yield site.fix(_title(handles), edits, Certainty.CERTAIN, cured)


PROPOSERS: Proposers = ((MissingHandles, missing_branches),)
