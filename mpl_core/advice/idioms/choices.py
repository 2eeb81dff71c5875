"""A value is sent to say which steps follow. Only a handle can do that."""

from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from mpl_core.advice.engine.case import ProblemCase, Proposers, told
from mpl_core.advice.engine.fix import Fix, Lesson
from mpl_core.advice.idioms.shared import passed_channel, stepped_channel
from mpl_core.advice.writing.plug_ends import commands_naming
from mpl_core.advice.writing.protocols import chain_text, protocol_lines
from mpl_core.checks.problems import Fault
from mpl_core.inference.types.model import Applied
from mpl_core.inference.types.steps import Command, Side, next_command
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.grammar.walking import branches_of, without_brackets
from mpl_core.text.phrasing import ELLIPSIS, code_block, quoted

_HANDLES = {"True": "Yes", "False": "No"}


class _Flagged(NamedTuple):
    flag: tree.Put | tree.Get
    ways: dict[str, list[Node]]
    """For each value of the flag, the commands on the channel after it."""


def by_a_value(case: ProblemCase, fault: Fault) -> Iterator[Fix]:
    passed = passed_channel(case, fault)
    channel = passed[1] if passed else stepped_channel(fault)
    if channel is None or fault.depth > 0:
        return
    side, name = case.statement.side_of(channel), channel.text
    if next_command(fault.found if passed else fault.expected, side) is Command.HPUT:
        return  # a handle was left out
    choices = (
        _in_branches(case, node, name) or _before(case, node, name) for node in reversed(case.nodes)
    )
    choice = next(filter(None, choices), None)
    if choice is None or len({_shape(way) for way in choice.ways.values()}) < 2:
        return
    is_sender = isinstance(choice.flag, tree.Put)
    handles = {
        _HANDLES.get(value, f"Case{number}"): _type_of_way(case, way)
        for number, (value, way) in enumerate(choice.ways.items(), 1)
    }
    lines = protocol_lines("Answer", handles, is_sender == (side is Side.OUTPUT))
    mine, theirs = ("hput", "hcase") if is_sender else ("hcase", "hput")
    lead = f"Make the choice with a handle: `{mine}` here, and `{theirs}` at the other end"
    yield told(
        Lesson(
            fault,
            f"the branches take different steps on {quoted(name)}, but its type cannot "
            "depend on a value sent",
            code_block(lead, lines),
            "all branches must take the same steps, unless a protocol's handle tells them apart",
            [(choice.flag, "this value cannot change what follows")],
        )
    )


def _in_branches(case: ProblemCase, node: Node, name: str) -> _Flagged | None:
    """Each branch, or each phrase, starts by sending a constant of its own."""
    blocks = [phrase.body for phrase in node.phrases] if isinstance(node, tree.Process) else []
    if isinstance(node, tree.If | tree.Case | tree.Switch):
        blocks = branches_of(node)
    ways, flag = {}, None
    for block in blocks:
        first, *rest = commands_naming(block, name) or [block]
        if not isinstance(first, tree.Put) or not _is_tag(first.value):
            return None
        ways[case.text(first.value)], flag = rest, flag or first
    return _Flagged(flag, ways) if flag else None


def _is_tag(value: Node) -> bool:
    if isinstance(value, tree.Literal):
        return value.text in ("0", "1")
    return isinstance(value, tree.Construct) and not value.arguments


def _before(case: ProblemCase, node: Node, name: str) -> _Flagged | None:
    """A block sends or receives a value, and then branches on just that."""
    commands = commands_naming(node, name) if isinstance(node, tree.Block) else []
    if len(commands) < 2:
        return None
    flag, branching = commands[-2:]
    if isinstance(branching, tree.If):
        subject, values = branching.condition, ["True", "False"]
    elif isinstance(branching, tree.Case) and _is_tag(branching.phrases[0].patterns[0]):
        subject, values = branching.subject, [case.text(p.patterns[0]) for p in branching.phrases]
    else:
        return None
    if not isinstance(flag, tree.Put | tree.Get) or case.offset < branching.start:
        return None
    carried = flag.value if isinstance(flag, tree.Put) else flag.pattern
    tested = [without_brackets(subject)]
    if isinstance(tested[0], tree.Binary) and _is_tag(tested[0].right):
        tested.append(tested[0].left)
    if case.text(without_brackets(carried)) not in map(case.text, tested):
        return None
    ways = [commands_naming(block, name) for block in branches_of(branching)]
    return _Flagged(flag, dict(zip(values, ways, strict=False)))


def _shape(way: list[Node]) -> tuple[type, ...]:
    return tuple(type(command) for command in way if isinstance(command, tree.Put | tree.Get))


def _type_of_way(case: ProblemCase, way: list[Node]) -> str:
    steps = takewhile(lambda command: isinstance(command, tree.Put | tree.Get), way)
    messages = [
        type_ for step in steps if isinstance(type_ := case.statement.type_of(step), Applied)
    ]
    is_closed = any(isinstance(c, tree.Close | tree.Halt) for c in way[len(messages) :][:1])
    return chain_text(case.printer, messages, "TopBot" if is_closed else ELLIPSIS)


PROPOSERS: Proposers = ((Fault, by_a_value),)
