"""Take the name that a diagnostic suggests."""

from collections.abc import Iterator, Sequence

from mpl_core.analysis.statement import Statement
from mpl_core.features.actions.offering.request import (
    Action,
    Request,
    preferring_the_only,
    respelled,
)
from mpl_core.grammar import tree
from mpl_core.grammar.problems import BadName, NameFault
from mpl_core.grammar.walking import path_to, walk
from mpl_core.names.channel_problems import UnknownChannel
from mpl_core.names.problems import UnknownName
from mpl_core.problem import Problem
from mpl_core.reporting.draft import quoted
from mpl_core.reporting.unknown_names import near_names, suggestions
from mpl_core.text.spans import Located

_MOST_CHANNELS = 4


def actions(request: Request) -> Iterator[Action]:
    for statement, problem in request.problems(UnknownName):
        near = suggestions(
            request.snapshot, statement, (problem.namespace, problem.name), problem.nearby
        )
        yield from _offers(request, statement, problem, [problem, *problem.others], near)
    for statement, channel in request.problems(UnknownChannel):
        near = near_names(channel.name, channel.open)
        yield from _offers(request, statement, channel, _mentions(statement, channel), near)
    for statement, bad in request.problems(BadName):
        if bad.fault in (NameFault.NEEDS_LOWER, NameFault.NEEDS_UPPER):
            yield from _offers(
                request, statement, bad, [bad], [bad.word[0].swapcase() + bad.word[1:]]
            )


def other_channels(request: Request) -> Iterator[Action]:
    """For a channel that is unknown in several places. The search changes just one word."""
    for statement, channel in request.problems(UnknownChannel):
        places = _mentions(statement, channel)
        if len(places) > 1 and not near_names(channel.name, channel.open):
            found = _offers(request, statement, channel, places, channel.open[:_MOST_CHANNELS])
            yield from (action._replace(is_preferred=False) for action in found)


def _offers(
    request: Request,
    statement: Statement,
    problem: Problem,
    places: Sequence[Located],
    names: Sequence[str],
) -> list[Action]:
    found: list[Action] = []
    where = f" in {len(places)} places" if len(places) > 1 else ""
    for name in names:
        title = f"Change to {quoted(name)}{where}"
        found += request.offer(title, statement, respelled(places, name), [problem])
    return preferring_the_only(found)


def _mentions(statement: Statement, problem: UnknownChannel) -> list[Located]:
    """Only the first use of an unknown channel is reported, so the others go with it."""
    path = path_to(statement.tree, problem.start)
    phrase = next((node for node in path if isinstance(node, tree.ProcessPhrase)), statement.tree)
    return [
        node
        for node in walk(phrase)
        if isinstance(node, tree.Channel)
        and node.text == problem.name
        and statement.symbol_of(node) is None
    ]
