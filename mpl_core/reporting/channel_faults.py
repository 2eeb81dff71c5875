"""Wording for commands that a channel's type does not allow."""

from mpl_core.grammar import tree
from mpl_core.grammar.tree import Channel, Name
from mpl_core.packages.blame import Fault
from mpl_core.reporting.draft import Draft, a, listed, quoted
from mpl_core.reporting.evidence import note_sources
from mpl_core.reporting.mismatches import difference
from mpl_core.reporting.steps import next_step
from mpl_core.snapshot.snapshot import Place
from mpl_core.types.model import Applied, Type, resolved


def plug_mismatch(draft: Draft) -> None:
    fault: Fault = draft.facts["fault"]
    clash, equation = fault.clash, fault.clash.equation
    mine, theirs = draft.type(equation.expected), draft.type(equation.found)
    sides = f"this end is {mine}, and the other is {theirs}"
    part = difference(draft, clash)
    draft.say(
        f"the two ends of {draft.quote(equation.node)} disagree",
        f"{sides}; {part}" if part else sides,
        "Both ends have the same type: each `put` needs a `get`, and each `hput` an `hcase`.",
    )
    note_sources(draft, fault)


def channel_step(draft: Draft) -> None:
    """A command that the channel's type does not allow at this point."""
    fault: Fault = draft.facts["fault"]
    equation, code = fault.clash.equation, draft.problem.code
    channel = equation.reason.subject
    assert isinstance(channel, Channel)
    name, step = quoted(channel.text), next_step(equation.expected, channel.side, draft.printer)
    detail = f"{name} is {draft.type(equation.expected)}, {a(channel.side or 'open channel')}"
    detail += f", so the next step is `{step.command}`" if step.command else ""
    advice = f"Here you can {step.words}."
    if code == "closed-too-early":
        headline, advice = f"{name} is not finished, but this ends it", f"First {step.words}."
    elif code == "split-or-fork":
        headline = f"{name} needs `{step.command}` here, not `{equation.rule}`"
    elif code == "channel-direction" and equation.rule == "put":
        headline = f"{name} is waiting to receive here, but this sends"
    elif code == "channel-direction":
        does = "a race waits to receive" if equation.rule == "race" else "this receives"
        headline = f"{name} is due to send here, but {does}"
    elif step.command == "close":
        headline = f"{name} is finished, so it does not allow `{equation.rule}`"
    elif step.command == equation.rule:
        headline = f"this handle belongs to {draft.type(equation.found, 4)}, not to {name}'s type"
    else:
        headline = f"{name} does not allow `{equation.rule}` at this point"
    if place := _protocol_of(draft, equation.expected):
        assert isinstance(place.at, tree.Clause)
        handles = [name.text for member in place.at.members for name in member.names]
        advice = f"{advice[:-1]}: {listed(handles, 'or')}." if handles else advice
    draft.say(headline, detail, advice)
    note_sources(draft, fault)


def _protocol_of(draft: Draft, type_: Type) -> Place | None:
    type_ = resolved(type_)
    if not isinstance(type_, Applied):
        return None
    return draft.snapshot.declaration_of(draft.statement, type_.head)


def wrong_handle(draft: Draft) -> None:
    fault: Fault = draft.facts["fault"]
    equation = fault.clash.equation
    handle = equation.node.handle if isinstance(equation.node, tree.HPut) else equation.node
    assert equation.reason.subject is not None
    draft.say(
        f"the commands after {draft.quote(handle)} do not follow that handle",
        f"it makes {draft.quote(equation.reason.subject)} {draft.type(equation.found)}, "
        f"but they use it as {draft.type(equation.expected)}",
        "Use the handle that those commands follow, or change the commands.",
    )
    note_sources(draft, fault)


def handle_direction(draft: Draft) -> None:
    channel, head, used = draft.facts["channel"], draft.facts["head"], draft.variant
    name, due = quoted(channel.text), "hcase" if used == "hput" else "hput"
    draft.say(
        f"{name} needs `{due}` here, not `{used}`",
        f"`{head.name}` is {a(head.form)} and {name} is {a(channel.side)}, so this end "
        + ("waits for the handle" if used == "hput" else "chooses the handle"),
        f"Write `{due}`, or move {name} to the other side of `=>`.",
    )
    handle: Name = draft.facts["handle"]
    draft.note(channel.symbol, f"{name} is {a(channel.side)} from here on")
    if handle.symbol is not None:
        place = draft.snapshot.definition_of(draft.statement, handle.symbol)
        draft.note(place, f"{quoted(handle.text)} is a handle of {a(head.form)}")
