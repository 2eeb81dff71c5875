"""Write a step that an open channel allows, at a `_` command or the end of an unfinished block."""

from collections.abc import Iterator
from itertools import islice

from mpl_core.features.actions.offering.request import Action, Request
from mpl_core.features.actions.offering.sites import Site, open_ends
from mpl_core.features.writing import placing
from mpl_core.features.writing.body_writer import BodyWriter
from mpl_core.features.writing.code import HOLE, Code, branch
from mpl_core.features.writing.stepping import End
from mpl_core.reporting.draft import quoted
from mpl_core.text.spans import Replacement

_MOST_STEPS = 12


def actions(request: Request) -> Iterator[Action]:
    for site in open_ends(request):
        for step, goes_on in islice(_steps(site, site.ends_after or []), _MOST_STEPS):
            title = f"Write the next step: {quoted(step.head)}"
            if site.is_last:
                yield from site.offer(title, _placed(site, [step, HOLE] if goes_on else [step]))
            elif goes_on:  # the commands that follow may need more than this one step
                found = site.offer(title, _placed(site, [step]))
                yield from found or site.offer(title, _placed(site, [step, HOLE]))


def _placed(site: Site, commands: list[Code]) -> list[Replacement]:
    if not _stays_in_on_block(site):
        return site.continued(commands)
    if site.is_hole:
        return placing.replace(site.sheet, site.command, site.parent, commands)
    return placing.append(site.sheet, site.command, commands)


def _stays_in_on_block(site: Site) -> bool:
    """An `on` block goes on for as long as its channel is open."""
    names = [end.name for end in site.ends_after or ()]
    return site.on is not None and (site.on.channel.text in names or not site.is_last)


def _steps(site: Site, ends: list[End]) -> Iterator[tuple[Code, bool]]:
    """Each with whether the block needs more after it."""
    stepper, is_short, taken = site.stepper, _stays_in_on_block(site), site.taken()
    for end in ends:
        if is_short and site.on and end.name != site.on.channel.text:
            continue
        channel = "" if is_short else f" {end.name}"
        if end.command == "hput":
            for handle, _ in stepper.handles(end):
                yield Code(f"hput {handle}{channel and ' on'}{channel}"), True
        elif end.command == "hcase":
            if branches := [branch(handle) for handle, _ in stepper.handles(end)]:
                yield Code(f"hcase{channel} of", branches), False
        elif end.command == "fork":
            others = [other for other in ends if other is not end]
            dealt = BodyWriter(stepper, site.recursion()[0]).deal(end, others, set(taken))
            yield Code(f"fork{channel} as", [branch(heading) for heading, _ in dealt]), False
        elif end.command == "close" and len(ends) == 1:
            yield Code(f"halt{channel}"), False
        elif end.command not in ("", "|=|"):
            yield stepper.plain_step(end, set(taken), is_short)[0], True
    if not is_short and (link := stepper.link(ends)):
        yield link, False
