"""Put an open channel in place of one that is unknown in several places."""

from collections.abc import Iterator

from mpl_core.features.actions.offering.request import Action, Request
from mpl_core.names.channel_problems import UnknownChannel
from mpl_core.reporting.channels import mentions_of
from mpl_core.reporting.draft import quoted
from mpl_core.text.spans import respelled

_MOST_CHANNELS = 4


def actions(request: Request) -> Iterator[Action]:
    """The search would change just one word."""
    for statement, problem in request.problems(UnknownChannel):
        places = mentions_of(statement, problem)
        for name in problem.open[:_MOST_CHANNELS] if len(places) > 1 else ():
            title = f"Change to {quoted(name)} in {len(places)} places"
            yield from request.offer(title, statement, respelled(places, name), [problem])
