"""Chooses the channels for a call of a process, and names those that are new."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import count, product
from typing import NamedTuple

from mpl_core.advice.writing.stepping import noun_for
from mpl_core.features.completion.context import CompletionContext
from mpl_core.inference.names.mentions import listed_channels
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.packages.unifier import Substitutions
from mpl_core.inference.types.model import Applied, Type, head_of, is_undecided
from mpl_core.inference.types.steps import Side
from mpl_core.program.services.table import SERVICES
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import ENTRY_POINT
from mpl_core.syntax.grammar.walking import nodes_of, path_to
from mpl_core.syntax.lexer.tokens import RESERVED_WORDS

_Phrase = tree.Run | tree.ProcessPhrase
_MOST_CHANNELS = 20


class _Socket(NamedTuple):
    """One of the channels that a process takes."""

    side: Side
    type: Type
    name: str
    """What the process itself calls it. Empty if that is not known."""


class _Available(NamedTuple):
    name: str
    side: Side | None
    """On which the call may have it."""
    type: Type | None
    network: int | None = None
    """For a new channel of a plug: which group of joined phrases has its other end."""


class ChannelChooser:
    def __init__(self, context: CompletionContext, plug: tree.Plug | None) -> None:
        self._context = context
        self._plug = plug

    def takes_all(self, process: Symbol) -> bool:
        """Whether the open channels are just those that it takes."""
        head = head_of(self._context.scope.type_of(process))
        if head is None or head.channels != len(self._candidates):
            return False
        return len(self._matched(self._parameters(process))) == head.channels

    def names_for(self, process: Symbol) -> list[str]:
        """Its inputs, then its outputs, all different."""
        parameters = self._parameters(process)
        matched, taken = self._matched(parameters), set(self._names_in_use)
        names = []
        for position, parameter in enumerate(parameters):
            names.append(matched.get(position) or _new_name(parameter, taken))
            taken.add(names[-1])
        return names

    def _matched(self, parameters: list[_Socket]) -> dict[int, str]:
        """The channels that fit, by position. The surest pairs are made first."""
        pairs = [
            (self._doubt(parameter, channel), position, channel)
            for (position, parameter), channel in product(
                enumerate(parameters[:_MOST_CHANNELS]), self._candidates[:_MOST_CHANNELS]
            )
            if channel.side is parameter.side and self._may_serve(parameter, channel)
        ]
        matched: dict[int, str] = {}
        joined: set[int] = set()
        guesses: Substitutions = {}
        for _, position, channel in sorted(pairs, key=lambda pair: pair[0]):
            # A second channel to one group of phrases would make a cycle.
            if position in matched or channel.name in matched.values() or channel.network in joined:
                continue
            trial = dict(guesses)
            if channel.type is None or fits(parameters[position].type, channel.type, trial):
                guesses = trial
                matched[position] = channel.name
                if channel.network is not None:
                    joined.add(channel.network)
        return matched

    def _doubt(self, parameter: _Socket, channel: _Available) -> tuple[bool, bool]:
        """Types that are both known tell most, and then a name that is alike."""
        head = head_of(parameter.type)
        is_alike = channel.name == parameter.name
        if head is not None and channel.name.lower() in head.name.lower():
            is_alike = True
        return is_undecided(parameter.type) or is_undecided(channel.type), not is_alike

    def _may_serve(self, parameter: _Socket, channel: _Available) -> bool:
        """In a plug, a channel of `run` is kept for a service, even if no signature says so."""
        definition = self._context.definition
        if self._plug is None or definition is None or definition.name.text != ENTRY_POINT:
            return True
        is_outer = channel.network is None
        if not is_outer or not is_undecided(channel.type) or is_undecided(parameter.type):
            return True
        context = self._context
        handles = context.snapshot.member_names(context.statement, head_of(parameter.type))
        return any(handle in SERVICES for handle in handles)

    def _parameters(self, process: Symbol) -> list[_Socket]:
        type_ = self._context.scope.type_of(process)
        if not isinstance(type_, Applied):
            return []
        head, names = type_.head, self._own_names(process)
        if len(names) != head.channels:
            names = [""] * head.channels
        sides = [Side.INPUT] * head.inputs + [Side.OUTPUT] * (head.channels - head.inputs)
        return list(map(_Socket, sides, type_.arguments[head.values :], names))

    def _own_names(self, process: Symbol) -> list[str]:
        place = self._context.place_of(process)
        for node in reversed(path_to(place.statement.tree, place.at.start)) if place else ():
            if isinstance(node, tree.Definition):
                phrase = node.phrases[0] if node.phrases else None
                if isinstance(phrase, tree.ProcessPhrase):
                    return [channel.text for channel, _ in listed_channels(phrase)]
                break
        return []

    @cached_property
    def _candidates(self) -> list[_Available]:
        """The new channels that lack an end, and the open ones that no other phrase has."""
        context = self._context
        phrases = self._plug.phrases if self._plug else []
        others = [phrase for phrase in phrases if phrase not in context.nodes]
        ends: dict[str, list[_Available]] = {}
        for phrase, network in zip(others, _networks(others), strict=True):
            for channel, side in listed_channels(phrase):
                type_ = _type_at(context, phrase, channel)
                other_end = _Available(channel.text, side.opposite, type_, network)
                ends.setdefault(channel.text, []).append(other_end)
        outer = {c.name: _Available(c.name, c.side, c.type) for c in context.channels}
        loose = [found[0] for name, found in ends.items() if len(found) == 1 and name not in outer]
        return loose + [channel for name, channel in outer.items() if name not in ends]

    @cached_property
    def _names_in_use(self) -> set[str]:
        """The compiler cannot give a new channel the name of any other, even a closed one."""
        phrases = (node for node in self._context.nodes if isinstance(node, tree.ProcessPhrase))
        return {channel.text for channel in nodes_of(next(phrases, None), tree.Channel)}


def _type_at(context: CompletionContext, phrase: _Phrase, channel: tree.Channel) -> Type | None:
    """A channel with one end is an error, and may have no type. The process still asks for one."""
    called = context.statement.type_of(phrase) if isinstance(phrase, tree.Run) else None
    channels = phrase.inputs + phrase.outputs
    if isinstance(called, Applied) and called.head.channels == len(channels):
        return called.arguments[called.head.values + channels.index(channel)]
    return context.statement.type_of(channel)


def _networks(phrases: Sequence[_Phrase]) -> list[int]:
    """A number for each phrase, which is the same for those that channels join."""
    numbers = list(range(len(phrases)))
    first_holders: dict[str, int] = {}
    for index, phrase in enumerate(phrases):
        for channel, _ in listed_channels(phrase):
            holder = first_holders.setdefault(channel.text, index)
            old, new = numbers[index], numbers[holder]
            if old != new:
                numbers = [new if number == old else number for number in numbers]
    return numbers


def _new_name(parameter: _Socket, taken: set[str]) -> str:
    stem = parameter.name or noun_for(parameter.type, "channel")
    return next(
        name for name in _numbered(stem) if name not in taken and name not in RESERVED_WORDS
    )


def _numbered(stem: str) -> Iterator[str]:
    yield stem
    for number in count(2):
        yield f"{stem}{number}"
