"""The compiler takes a `plug`'s channel for an outer one if any enclosing channel has its name."""

from collections.abc import Iterator

from mpl_core.checks.unsupported.problems import CANNOT, Message, Unsupported
from mpl_core.checks.unsupported.survey import Survey
from mpl_core.inference.names.symbols import Symbol
from mpl_core.problem import Problem
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Channel, Node
from mpl_core.syntax.grammar.walking import flat_commands


class TakenChannelName(Unsupported):
    other: Channel

    def describe(self, draft: Message) -> None:
        draft.say(
            f"{CANNOT} a new channel named {draft.quote(self)} here",
            "it mistakes it for the earlier channel of that name, even one that is closed",
            "Give the new channel another name, at both of its ends.",
        )
        draft.note(self.other, "the earlier channel")


def problems(survey: Survey) -> Iterator[Problem]:
    first: dict[str, Symbol] = {}
    repeated: set[str] = set()
    for state in survey.names.before.values():
        symbol = state.symbol
        if first.setdefault(symbol.name, symbol) is not symbol:
            repeated.add(symbol.name)
    if not repeated:
        return
    for plug in survey.each(tree.Plug):
        if suspects := [c for c in _new_channels(survey, plug) if c.text in repeated]:
            taken = _names_around(survey, plug)
            yield from [TakenChannelName(c, taken[c.text]) for c in suspects if c.text in taken]


def _new_channels(survey: Survey, plug: tree.Plug) -> list[Channel]:
    """Each at its first mention."""
    ends = [channel for phrase in plug.phrases for channel in (*phrase.inputs, *phrase.outputs)]
    return [channel for channel in ends if survey.names.symbols[channel].start == channel.start]


def _names_around(survey: Survey, plug: tree.Plug) -> dict[str, Channel]:
    """The compiler's scope there. Only `split`, and a `fork` branch with `with`, free a name."""
    taken: dict[str, Channel] = {}
    for node, child in reversed(list(survey.ancestors(plug))):
        if isinstance(node, tree.Process | tree.Store) and isinstance(child, tree.ProcessPhrase):
            taken = _by_name(*child.inputs, *child.outputs)
        elif isinstance(node, tree.Plug):
            taken |= _by_name(*_new_channels(survey, node))
        elif isinstance(node, tree.Fork) and isinstance(child, tree.ForkBranch):
            if child.listed is not None:
                taken.pop(node.channel.text, None)
            taken |= _by_name(child.channel)
        elif isinstance(node, tree.Block):
            for split in _splits_before(node, plug):
                taken.pop(split.channel.text, None)
                taken |= _by_name(split.left, split.right)
    return taken


def _by_name(*channels: Channel) -> dict[str, Channel]:
    return {channel.text: channel for channel in channels}


def _splits_before(block: tree.Block, node: Node) -> list[tree.Split]:
    return [c for c in flat_commands(block) if isinstance(c, tree.Split) and c.end <= node.start]
