"""The words for a service that is misused, with the handle that was meant."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from mpl_core.advice.diagnostic import Related
from mpl_core.inference.types.steps import Side
from mpl_core.program.services.table import SERVICES, Service
from mpl_core.program.snapshot.positions import Location
from mpl_core.running.lowering.lowered import Handle, Site
from mpl_core.running.machine.services import ServiceSession
from mpl_core.running.stopping import Stoppage, StopReason
from mpl_core.running.values import Value
from mpl_core.running.world import name_of_screen
from mpl_core.text.phrasing import code

_NEAR = 0.6


class Wording(NamedTuple):
    headline: str
    detail: str = ""
    advice: str = ""
    related: Sequence[Related] = ()
    location: Location | None = None
    """If it is not where the run stopped."""


def misuse_of_service(stop: Stoppage, site: Site, sites: Sequence[Site]) -> Wording:
    session: ServiceSession = stop.values[0]
    server, side = name_of_screen(session.screen), session.side
    if stop.reason is StopReason.UNKNOWN_HANDLE:
        handle: Handle = stop.values[1]
        meant = _meant(handle, side)
        headline = f"{server} does not understand {code(handle.name)}"
        detail = f"did you mean {code(meant.handle)}?"
        if meant.handle == handle.name:
            headline, detail = f"{headline} as it is declared", ""
        advice = f"It knows a handle by its name and its type: {_declared(meant)}."
        return Wording(headline, detail, advice, location=sites[handle.site].location)
    origin = sites[session.site].location
    related = [Related(origin, f"{server} serves this channel")]
    if stop.reason is StopReason.NEVER_CLOSED:
        meant = _usual(side, "", "Close")
        headline = f"{server} never got its closing handle"
    else:
        sent = stop.values[1:]
        meant = _usual(side, _kind_of(sent[0]), "Put") if sent else _usual(side, "", "Get")
        headline = f"{server} needs a handle first, to know what is wanted"
    detail = f"`hput {meant.handle}` must come before this"
    if origin == site.location:
        detail, related = f"nothing sent {code(meant.handle)} on this channel", []
    return Wording(headline, detail, f"The channel's type needs {_declared(meant)}.", related)


def _declared(service: Service) -> str:
    return f"{code(service.line())}, in a {service.form}"


def _kind_of(value: Value) -> str:
    if isinstance(value, int):
        return "Int"
    return "Char" if isinstance(value, str) else ""


def _usual(side: Side, kind: str, verb: str) -> Service:
    if side is Side.INPUT:
        return SERVICES[f"{kind}Console{verb}"]
    return SERVICES[f"{kind or 'String'}Terminal{verb}"]


def _meant(handle: Handle, side: Side) -> Service:
    """Of this side's handles, the one with the nearest name among those of the right type."""
    own = [service for service in SERVICES.values() if service.side is side]
    fitting = [service for service in own if service.handle in handle.alike] or own

    def nearness(service: Service) -> tuple[bool, float]:
        """If no name is near, the first wins, which is the most usual."""
        ratio = SequenceMatcher(None, handle.name.lower(), service.handle.lower()).ratio()
        has_same_verb = handle.name[-3:] == service.handle[-3:]
        return has_same_verb, ratio if ratio >= _NEAR else 0

    return max(fitting, key=nearness)
