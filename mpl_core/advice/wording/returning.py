"""Wording for commands that wait for a call or a `plug` to come back."""

from mpl_core.advice.engine.site import CodeSite
from mpl_core.advice.wording.draft import Draft
from mpl_core.advice.writing.plug_ends import called
from mpl_core.inference.names.mentions import free_channels, listed_channels
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.grammar.walking import enclosing, flat_commands
from mpl_core.text.phrasing import code, listed, quoted

PLUG_STAYS = "a `plug` never returns: its phrases take the channels over for good"


def hand_back(helper: str, channel: str, side: str | None) -> str:
    """The two ways to go on after a helper."""
    opposite = "input" if side == "output" else "output"
    return (
        f"Write the commands of {helper} in place of its call. Or let it hand {quoted(channel)} "
        f"back: give it an {opposite} `back`, end it with {code(f'{channel} |=| back')}, "
        "and `plug` "
        "it to a phrase that goes on with `back`."
    )


def commands_after(site: CodeSite, command: Node) -> list[Node]:
    block = enclosing(site.statement.tree, command.start, tree.Block)
    return [c for c in flat_commands(block) if c.start >= command.end] if block else []


def after_a_call(draft: Draft, call: tree.Run) -> None:
    helper, passed = called(call, "the stored process"), listed_channels(call)
    later = commands_after(draft, call)
    needed = free_channels(tree.Block(call.end, call.end, later))
    again = [(channel.text, side) for channel, side in passed if channel.text in needed]
    detail = "a call is the last thing that a process does"
    advice = "Move these commands above the call, or run both side by side in a `plug`."
    if again:
        detail = f"a call hands {listed([name for name, _ in again])} over for good"
        advice = hand_back(helper, *again[0])
    elif later and isinstance(later[-1], tree.Run):  # which could not stand above it either
        advice = (
            f"Write the commands of {helper} in place of its call. Or run both in a `plug`, "
            "with one more channel to join them, which each of them closes."
        )
    draft.say(f"{helper} never returns, so nothing may follow its call", detail, advice)
