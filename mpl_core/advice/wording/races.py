"""Wording for a `race` on a channel that is not about to receive a value."""

from typing import NamedTuple

from mpl_core.advice.engine.site import CodeSite
from mpl_core.advice.wording.handles import step_advice
from mpl_core.advice.writing.stepping import ChannelEnd, Stepper
from mpl_core.inference.types.model import DUALS, Applied, Type, head_of, parts_of
from mpl_core.inference.types.steps import Command, Side, next_command, shape_needed
from mpl_core.text.phrasing import a, code, quoted


class RaceWords(NamedTuple):
    headline: str
    detail: str
    advice: str


def race_words(site: CodeSite, channel: str, type_: Type, side: Side | None) -> RaceWords:
    name, command = quoted(channel), next_command(type_, side)
    is_now = f"{name} is {site.type(type_)}, {a(side or 'open channel')}"
    receiving = shape_needed(Command.GET, side).name
    if command is Command.HCASE:
        signalled = code(f"{receiving}(() | {site.printer.show(type_, 12)})")
        advice = (
            f"Put a signal in front of the handle: give {name} the type {signalled}. "
            f"The other end then does `put ()` before its `hput`, and this end "
            f"{code(f'get _ on {channel}')} before its `hcase`."
        )
        if side and _goes_round(site, ChannelEnd(channel, side, type_)):
            advice += (
                f" To race every round, let its handles lead to `{receiving}(() | S)`, not `S`."
            )
        return RaceWords(
            f"{name} waits for a handle, and handles cannot be raced",
            f"a `race` waits for a value to `get`, but {is_now}, so its next step is `hcase`",
            advice,
        )
    if command is Command.PUT and isinstance(type_, Applied):
        turned = Applied(DUALS[type_.head], type_.arguments)
        value = site.printer.show(type_.arguments[0], 12)
        sends = "does `put ()`" if value == "()" else "sends the value with `put`"
        advice = (
            f"On {a(side or 'input')}, a step that receives is `{receiving}`: "
            f"write {site.type(turned)}. The other end then {sends}."
        )
        if next_command(type_.arguments[1], side) is Command.GET:
            advice = f"Send on {name} with `put` first, and then race for the answer."
        headline = f"{name} is due to send here, but a race waits to receive"
        return RaceWords(headline, f"{is_now}, so the next step is `put`", advice)
    advice = step_advice(site, type_, side, "First")
    if command is Command.HPUT:
        advice = f"Handles cannot be raced, but an answer to one can. {advice}"
    elif command is Command.CLOSE:
        advice = "Nothing more will arrive on it: close it, and race only the others."
    return RaceWords(f"{name} has no value to wait for, so it cannot be raced", is_now, advice)


def _goes_round(site: CodeSite, end: ChannelEnd) -> bool:
    handles = Stepper(site.snapshot, site.statement, site.offset).handles(end)
    return head_of(end.type) in map(head_of, parts_of(*[after.type for _, after in handles]))
