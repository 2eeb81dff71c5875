"""Advice for a handle that does not suit its channel."""

from collections import Counter

from mpl_core.advice.wording.draft import Draft
from mpl_core.advice.wording.steps import next_step
from mpl_core.inference.types.model import Applied, Head, Type, head_of
from mpl_core.inference.types.steps import Side, next_command
from mpl_core.program.services.table import working_service
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import HANDLE
from mpl_core.syntax.grammar.tree import Name
from mpl_core.syntax.grammar.walking import enclosing, nodes_of, path_to
from mpl_core.text.phrasing import listed, quoted
from mpl_core.text.spans import respelled

_MOST_TRIED = 6


def handles_of(draft: Draft, head: Head | None) -> list[str]:
    return draft.snapshot.member_names(draft.statement, head)


def step_advice(draft: Draft, type_: Type, side: Side | None, lead: str = "Here you can") -> str:
    handles, words = handles_of(draft, head_of(type_)), next_step(type_, side, draft.printer).words
    return f"{lead} {words}: {listed(handles, 'or')}." if handles else f"{lead} {words}."


def _step_at(draft: Draft) -> tuple[tree.HPut | tree.HCase, Name] | None:
    """The command that the problem is about, and its handle."""
    path = path_to(draft.statement.tree, draft.at.start)
    for node in path[::-1]:
        if isinstance(node, tree.HPut):
            return node, node.handle
        if isinstance(node, tree.HCase):
            own = [b.handle for b in node.branches if b.handle.start == draft.at.start]
            return (node, own[0]) if own else None
    return None


def suggest_handle(draft: Draft, head: Head | None = None) -> list[str]:
    """Suggest those of the channel's handles that work here. Gives all of them."""
    if (step := _step_at(draft)) is None:
        return []
    command, handle = step
    handles = handles_of(draft, head or head_of(draft.statement.type_of(command.channel)))
    taken = [b.handle.text for b in command.branches] if isinstance(command, tree.HCase) else []
    others = [name for name in handles if name not in (handle.text, *taken)]
    if len(others) <= _MOST_TRIED:
        draft.suggest([handle], others, _MOST_TRIED)
    return handles


def explain_odd_branch(draft: Draft) -> bool:
    """Explains a branch whose handle is of another protocol than most of its siblings'."""
    command, handle = _step_at(draft) or (None, None)
    if not isinstance(command, tree.HCase) or handle is None:
        return False
    heads = {
        b.handle: s.head for b in command.branches if (s := draft.statement.symbol_of(b.handle))
    }
    own = heads.pop(handle, None)
    usual = next((head for head, _ in Counter(heads.values()).most_common(1)), None)
    if own is None or usual is None or own in heads.values():
        return False
    draft.say(
        f"{quoted(handle.text)} is a handle of `{own.name}`, "
        f"but the other branches have handles of `{usual.name}`",
        "",
        f"The handles of `{usual.name}` are {listed(handles_of(draft, usual))}.",
    )
    suggest_handle(draft, usual)
    return True


def suggest_earlier_handle(draft: Draft, step: tree.Step) -> None:
    """Suggests sending another handle, if the step would be right after that one."""
    statement = draft.statement
    steps = nodes_of(enclosing(statement.tree, step.start, tree.Block), tree.Step)
    earlier = [s for s in steps if s.start < step.start and s.channel.text == step.channel.text]
    if not earlier or not isinstance(hput := earlier[-1], tree.HPut):
        return
    environment, side = draft.snapshot.environment(statement), statement.side_of(step.channel)
    for name in handles_of(draft, head_of(statement.type_of(hput.channel)))[:_MOST_TRIED]:
        symbol = environment.find(HANDLE, name)
        if symbol is None or not isinstance(symbol.scheme, Applied):
            continue
        command = next_command(symbol.scheme.arguments[1], side)
        title = f"Change {quoted(hput.handle.text)} to {quoted(name)}"
        suits = command and draft.text(step).startswith(command)
        if suits and draft.offer(title, respelled([hput.handle], name)):
            if working_service(symbol):
                _blame_handle(draft, hput, step, name)
                return
            draft.advice += f" This `{command}` would be right after the handle {quoted(name)}."
            return


def _blame_handle(draft: Draft, hput: tree.HPut, step: tree.Step, meant: str) -> None:
    """A service's declaration is beyond doubt, and all the rest suits its other handle."""
    headline = draft.headline
    draft.at = hput.handle
    draft.say(
        f"the commands after {quoted(hput.handle.text)} do not follow that handle",
        "",
        f"Did you mean {quoted(meant)}?",
    )
    draft.note(step, headline)
