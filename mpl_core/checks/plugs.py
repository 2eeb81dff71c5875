"""The phrases and new channels of a `plug` must form a tree."""

from typing import NamedTuple

from mpl_core.checks import problems
from mpl_core.inference.names.results import Names
from mpl_core.problem import Problem
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Channel
from mpl_core.syntax.grammar.walking import heading_of


class Wire(NamedTuple):
    """A new channel, from the phrase that has it as an output to the one with it as an input."""

    source: int
    target: int
    output: Channel
    input: Channel

    def other_end(self, phrase: int) -> int:
        return self.target if phrase == self.source else self.source


def wires_of(plug: tree.Plug, names: Names) -> list[Wire]:
    outputs = {
        names.symbols[channel]: (index, channel)
        for index, phrase in enumerate(plug.phrases)
        for channel in phrase.outputs
        if names.is_new_in(plug, channel)
    }
    wires = []
    for target, phrase in enumerate(plug.phrases):
        for channel in phrase.inputs:
            symbol = names.symbols[channel]
            if symbol in outputs:
                source, output = outputs[symbol]
                wires.append(Wire(source, target, output, channel))
    return wires


class Network:
    """A plug's graph, explored from its first phrase."""

    def __init__(self, plug: tree.Plug, names: Names) -> None:
        self.wires = wires_of(plug, names)
        self.around: list[list[Wire]] = [[] for _ in plug.phrases]
        for wire in self.wires:
            self.around[wire.source].append(wire)
            self.around[wire.target].append(wire)
        self.cycle: list[Wire] = []
        """The channels of one cycle, in order, if there is any."""
        self._entered_by: dict[int, Wire | None] = {}
        self.islands = [start for start in range(len(plug.phrases)) if self._explore(start)]
        """The first phrase of each connected part."""

    def _explore(self, start: int) -> bool:
        if start in self._entered_by:
            return False
        self._entered_by[start] = None
        reached = [start]
        for phrase in reached:
            for wire in self.around[phrase]:
                other = wire.other_end(phrase)
                if other not in self._entered_by:
                    self._entered_by[other] = wire
                    reached.append(other)
                elif wire is not self._entered_by[phrase] and not self.cycle:
                    mine, theirs = self._way_back(phrase), self._way_back(other)
                    while mine and theirs and mine[-1] is theirs[-1]:
                        del mine[-1], theirs[-1]
                    self.cycle = [*reversed(mine), wire, *theirs]
        return True

    def _way_back(self, phrase: int) -> list[Wire]:
        way = []
        while wire := self._entered_by[phrase]:
            way.append(wire)
            phrase = wire.other_end(phrase)
        return way


def check_plug(plug: tree.Plug, names: Names) -> list[Problem]:
    network = Network(plug, names)
    pairs: dict[frozenset[int], Wire] = {}
    for wire in network.wires:
        first = pairs.setdefault(frozenset((wire.source, wire.target)), wire)
        if first is not wire:
            return [problems.JoinedTwice(wire.input, [first.input, wire.input])]
    if len(network.islands) > 1:
        return [problems.UnconnectedPhrase(plug.phrases[network.islands[1]], plug.phrases[0])]
    if not network.cycle:
        return []
    return [problems.Cycle(heading_of(plug), [wire.output for wire in network.cycle], plug)]
