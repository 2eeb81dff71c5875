"""Advice for a handle that does not suit its channel."""

from collections import Counter

from mpl_core.advice.engine.site import CodeSite
from mpl_core.advice.wording.draft import Draft
from mpl_core.advice.wording.steps import next_step
from mpl_core.inference.names.channel_problems import HandleDirection
from mpl_core.inference.types.model import Head, Type, head_of
from mpl_core.inference.types.steps import Side
from mpl_core.program.analysis.statement import Statement
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Name, Node
from mpl_core.syntax.grammar.walking import nodes_of, path_to
from mpl_core.text.phrasing import listed, quoted
from mpl_core.text.spans import Located

_MOST_TRIED = 6


def handles_of(site: CodeSite, head: Head | None) -> list[str]:
    return site.snapshot.member_names(site.statement, head)


def step_advice(site: CodeSite, type_: Type, side: Side | None, lead: str = "Here you can") -> str:
    handles, words = handles_of(site, head_of(type_)), next_step(type_, side, site.printer).words
    return f"{lead} {words}: {listed(handles, 'or')}." if handles else f"{lead} {words}."


def handle_step_at(statement: Statement, at: Located) -> tuple[tree.HPut | tree.HCase, Name] | None:
    """The command whose handle a problem is about, and that handle."""
    for node in path_to(statement.tree, at.start)[::-1]:
        if isinstance(node, tree.HPut):
            return node, node.handle
        if isinstance(node, tree.HCase):
            own = [branch.handle for branch in node.branches if branch.handle.start == at.start]
            return (node, own[0]) if own else None
    return None


def handle_in(statement: Statement, problem: HandleDirection) -> Name:
    written = nodes_of(problem.command, Name)
    return next(name for name in written if statement.symbol_of(name) is problem.handle)


def protocol_at(statement: Statement, at: Located) -> Head | None:
    """The one that the handle there should be of: that of the other branches, or the channel's."""
    step = handle_step_at(statement, at)
    if step is None:
        return None
    return _of_the_other_branches(statement, *step) or head_of(statement.type_of(step[0].channel))


def other_handles(site: CodeSite, at: Located) -> list[str]:
    """Those that could stand in the place of the one there, if they are few."""
    step = handle_step_at(site.statement, at)
    if step is None:
        return []
    command, handle = step
    branches = command.branches if isinstance(command, tree.HCase) else []
    taken = {handle.text, *[branch.handle.text for branch in branches]}
    others = [
        name for name in handles_of(site, protocol_at(site.statement, at)) if name not in taken
    ]
    return others if len(others) <= _MOST_TRIED else []


def _of_the_other_branches(statement: Statement, command: Node, handle: Name) -> Head | None:
    """The protocol of most of the other branches, if none of them shares this handle's."""
    branches = command.branches if isinstance(command, tree.HCase) else []
    heads = {b.handle: symbol.head for b in branches if (symbol := statement.symbol_of(b.handle))}
    own = heads.pop(handle, None)
    if own is None or not heads or own in heads.values():
        return None
    [(usual, _count)] = Counter(heads.values()).most_common(1)
    return usual


def explain_odd_branch(draft: Draft) -> bool:
    """Explains a branch whose handle is of another protocol than most of its siblings'."""
    step = handle_step_at(draft.statement, draft.problem)
    usual = _of_the_other_branches(draft.statement, *step) if step else None
    symbol = draft.statement.symbol_of(step[1]) if step else None
    if usual is None or symbol is None or symbol.head is None:
        return False
    draft.say(
        f"{quoted(symbol.name)} is a handle of `{symbol.head.name}`, "
        f"but the other branches have handles of `{usual.name}`",
        "",
        ""
        if draft.names
        else f"The handles of `{usual.name}` are {listed(handles_of(draft, usual))}.",
    )
    return True
