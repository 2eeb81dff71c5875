"""Two ends that disagree, told as a conversation up to its first difference."""

from collections.abc import Sequence
from typing import NamedTuple

from mpl_core.advice.wording.draft import Draft
from mpl_core.advice.wording.mismatches import both_types, difference, is_abridged
from mpl_core.advice.wording.steps import with_article
from mpl_core.advice.writing.plug_ends import called, commands_naming, ends_in_plug
from mpl_core.checks.problems import Fault
from mpl_core.inference.names.symbols import Kind
from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.types.model import DUALS, GET, PUT, Applied, Type
from mpl_core.inference.types.steps import COMMAND_OF, Command, next_command
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Channel, Node
from mpl_core.syntax.grammar.walking import innermost
from mpl_core.text.phrasing import quoted

_NUMBERS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
_DOES = {
    Command.GET: "waits for {}",
    Command.PUT: "sends {}",
    Command.HPUT: "sends a handle of {}",
    Command.HCASE: "waits for a handle of {}",
    Command.SPLIT: "splits the channel",
    Command.FORK: "forks the channel",
    Command.CLOSE: "is finished",
}
_SPLIT_AND_FORK = (
    "One end must `fork`, with a separate process for each half, "
    "and the other must `split`, keeping both halves."
)
_BOTH = {
    Command.GET: (
        "both wait to receive",
        "They would wait for each other for ever: one of them must `put` here.",
    ),
    Command.PUT: ("both send", "Each `put` needs a `get` at the other end, in the same order."),
    Command.SPLIT: ("both `split` it", _SPLIT_AND_FORK),
    Command.FORK: ("both `fork` it", _SPLIT_AND_FORK),
}
_PAIRS = "Each `put` needs a `get` at the other end, and each `hput` an `hcase`."


class Parting(NamedTuple):
    """Where two ends first differ, with what is left of each one's type."""

    messages: int
    halves: list[str]
    """The way there through `(*)` and `(+)`. Messages count from the last of these."""
    mine: Applied
    theirs: Applied


def parting(mine: Type, theirs: Type) -> Parting | None:
    messages, halves = 0, list[str]()
    while isinstance(mine, Applied) and isinstance(theirs, Applied):
        if mine.head != theirs.head or mine.head not in DUALS:
            return Parting(messages, halves, mine, theirs)
        first_agrees = fits(mine.arguments[0], theirs.arguments[0])
        if mine.head not in (PUT, GET):
            messages = 0
            halves.append("second" if first_agrees else "first")
        elif first_agrees:
            messages += 1
        else:
            return Parting(messages, halves, mine, theirs)
        index = 1 if first_agrees else 0
        mine, theirs = mine.arguments[index], theirs.arguments[index]
    return None


def plug_mismatch(draft: Draft, fault: Fault) -> None:
    channel = fault.equation.node
    assert isinstance(channel, Channel)
    headline = f"the two ends of {quoted(channel.text)} disagree"
    side, found = draft.statement.side_of(channel), parting(fault.expected, fault.found)
    if found is None or side is None:
        _by_types(draft, fault, headline)
        return
    mine, theirs = next_command(found.mine, side), next_command(found.theirs, side.opposite)
    is_inside = found.mine.head.name == found.theirs.head.name and found.mine.head not in DUALS
    if mine not in _DOES or theirs not in _DOES or is_inside:
        _by_types(draft, fault, headline)
        return
    me, other = _speakers(draft, channel)
    my_part, their_part = _doing(draft, mine, found.mine), _doing(draft, theirs, found.theirs)
    if mine is theirs and mine in _BOTH:
        what, advice = _BOTH[mine]
        detail = f"{me} {my_part}, and {other} {their_part}"
        if my_part == their_part:
            detail = f"{me} {my_part}, and so does {other}"
    else:
        what, advice = _clash(mine, theirs)
        detail = f"{me} {my_part}, but {other} {their_part}"
    draft.say(f"{headline}: {_when(found.messages, found.halves)}, {what}", detail, advice)


def in_a_phrase(draft: Draft, step: Node) -> str:
    """For a step on a new channel, in a `plug`'s own phrase, that the other end takes too."""
    phrase = innermost(draft.nodes, tree.ProcessPhrase)
    if phrase is None or not isinstance(step, tree.Step):
        return ""
    symbol, steps = (
        draft.statement.symbol_of(step.channel),
        commands_naming(phrase.body, step.channel.text),
    )
    if symbol is None or symbol.kind is not Kind.PLUG_CHANNEL or step not in steps:
        return ""
    what, _ = _BOTH[COMMAND_OF[type(step)]]
    return f"{_when(steps.index(step)).capitalize()}, {what.replace('both', 'both ends')}."


def _clash(mine: Command | None, theirs: Command | None) -> tuple[str, str]:
    commands = {mine, theirs}
    if commands == {Command.GET, Command.PUT}:
        advice = "Both ends take the same values in the same order: change one to suit the other."
        return "the value sent is not of the type expected", advice
    if Command.CLOSE in commands:
        return "only one of them is finished", f"Both must end at the same point. {_PAIRS}"
    if commands <= {Command.HPUT, Command.HCASE}:
        return "they follow different protocols", "Both ends must use the handles of one protocol."
    if commands & {Command.SPLIT, Command.FORK}:
        return "only one of them divides it", _SPLIT_AND_FORK
    return "one has a handle where the other has a value", _PAIRS


def _when(count: int, halves: Sequence[str] = ()) -> str:
    number = _NUMBERS[count - 1] if 0 < count <= len(_NUMBERS) else count
    when = f"after {number} message{'s' if count > 1 else ''}" if count else "at the start"
    if not halves:
        return when
    way = " of ".join(f"the {half} half" for half in reversed(halves))
    return f"{when} {'on' if count else 'of'} {way}"


def _speakers(draft: Draft, channel: Channel) -> tuple[str, str]:
    phrases = [phrase for phrase, _ in ends_in_plug(draft.statement.tree, channel)]
    if len(phrases) != 2 or called(phrases[0], "") == called(phrases[1], ""):
        return "this end", "the other"
    return called(phrases[0], "this end"), called(phrases[1], "the other end")


def _doing(draft: Draft, command: Command, type_: Applied) -> str:
    if command not in (Command.GET, Command.PUT):
        return _DOES[command].format(f"`{type_.head.name}`")
    value = type_.arguments[0]
    is_known = isinstance(value, Applied)
    return _DOES[command].format(
        with_article(draft.printer.show(value, 12)) if is_known else "a value"
    )


def _by_types(draft: Draft, fault: Fault, headline: str) -> None:
    sides = "this end is {}, and the other is {}".format(*both_types(draft, fault))
    part = "" if is_abridged(draft, fault) else difference(draft, fault)
    draft.say(headline, f"{sides}; {part}" if part else sides, "Both ends have the same type.")
