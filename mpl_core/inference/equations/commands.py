"""The typing rules for process commands.

The names stage has given each channel a state before and after each command. A rule equates the
type of the state before with the shape that its command needs, and types the state after.
"""

from collections.abc import Callable, Sequence

from mpl_core.inference.equations.builder import Builder
from mpl_core.inference.equations.model import Equation, Rule
from mpl_core.inference.equations.patterns import parameters, pattern
from mpl_core.inference.equations.reasons import (
    Argument,
    Aspect,
    Context,
    OfChannel,
    PassedChannel,
    Reason,
)
from mpl_core.inference.equations.uses import fitted, type_at_use
from mpl_core.inference.names.headings import arity_of
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.types import model
from mpl_core.inference.types.model import BOOL, Applied, Type
from mpl_core.inference.types.steps import Command, shape_needed
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Channel, Name, Node


def process_phrase(
    builder: Builder, phrase: tree.ProcessPhrase, parts: Sequence[Type], owner: Name | None
) -> None:
    """`parts` are the types of its values, inputs and outputs."""
    builder.open(Rule.PHRASE, phrase)
    parameters(builder, phrase.patterns, parts, owner)
    channels = parts[len(phrase.patterns) :]
    for channel, type_ in zip(phrase.inputs + phrase.outputs, channels, strict=True):
        _introduce(builder, channel, type_)
    block(builder, phrase.body)
    builder.close()


def block(builder: Builder, body: Node) -> None:
    """The commands' nodes are siblings, so a channel's type between two belongs to their parent."""
    if not isinstance(body, tree.Block):
        return
    for command in body.commands:
        steps = [command]
        if isinstance(command, tree.On):
            _before(builder, command.channel)
            steps = command.steps
        for step in steps:
            if rule := _RULES.get(type(step)):
                rule(builder, step)


def _introduce(builder: Builder, channel: Channel, type_: Type) -> None:
    builder.types[channel] = builder.types[builder.names.before[channel]] = type_


def _before(builder: Builder, channel: Channel) -> Type:
    """The channel's type before a command. One that is in error has a type of its own."""
    state = builder.names.before.get(channel)
    known = builder.types.get(state) if state and state.side else None
    type_ = builder.types[channel] = known or builder.fresh()
    return type_


def _after(builder: Builder, step: Node) -> Type:
    rest = builder.fresh()
    if state := builder.names.after.get(step):
        builder.types[state] = rest
    return rest


def _step(
    builder: Builder, command: Node, at: Node, channel: Channel, rule: Rule, shape: Type
) -> Equation:
    """Equate the channel's type with the shape that the command needs."""
    if at is command:
        builder.types[command] = shape
    muted = command in builder.names.out_of_step
    reason = OfChannel(Aspect.STEP, channel)
    return builder.equate(_before(builder, channel), shape, at, rule, reason, muted)


def _shape(builder: Builder, command: Command, channel: Channel, *parts: Type) -> Applied:
    head = shape_needed(command, builder.names.side_of(channel))
    return Applied(head, parts) if parts else builder.shape(head)


def get(builder: Builder, command: tree.Get) -> None:
    channel, value = command.channel, builder.fresh()
    shape = _shape(builder, Command.GET, channel, value, _after(builder, command))
    _step(builder, command, command, channel, Rule.GET, shape)
    pattern(builder, command.pattern, value, OfChannel(Aspect.RECEIVED, channel))


def put(builder: Builder, command: tree.Put) -> None:
    channel, rest = command.channel, _after(builder, command)
    builder.open(Rule.PUT, command)
    value = builder.fresh()
    shape = _shape(builder, Command.PUT, channel, value, rest)
    _step(builder, command, command, channel, Rule.PUT, shape)
    builder.term(command.value, value, OfChannel(Aspect.SENT, channel))
    builder.close()


def close(builder: Builder, command: tree.Close | tree.Halt) -> None:
    rule = Rule.CLOSE if isinstance(command, tree.Close) else Rule.HALT
    _step(builder, command, command, command.channel, rule, Applied(model.TOP_BOT))


def _handle(
    builder: Builder, channel: Channel, step: tree.HPut | tree.HandleBranch, rest: Type
) -> None:
    """What `hput` and a branch of `hcase` share: the channel is the handle's protocol."""
    type_ = type_at_use(builder, step.handle)
    if type_ is None:
        _before(builder, channel)
        return
    protocol, following = type_.arguments
    at, rule = (step, Rule.HPUT) if isinstance(step, tree.HPut) else (step.handle, Rule.HCASE)
    premise = _step(builder, step, at, channel, rule, protocol)
    reason = OfChannel(Aspect.AFTER_HANDLE, channel)
    muted = step in builder.names.out_of_step
    equation = builder.equate(rest, following, at, Rule.HANDLE, reason, muted)
    equation.premise = premise


def hput(builder: Builder, command: tree.HPut) -> None:
    rest = _after(builder, command)
    builder.open(Rule.HPUT, command)
    _handle(builder, command.channel, command, rest)
    builder.close()


def hcase(builder: Builder, command: tree.HCase) -> None:
    builder.open(Rule.HCASE, command)
    for branch in command.branches:
        rest = builder.types[branch] = _after(builder, branch)
        _handle(builder, command.channel, branch, rest)
        block(builder, branch.body)
    builder.types[command] = _before(builder, command.channel)
    builder.close()


def split(builder: Builder, command: tree.Split) -> None:
    shape = _shape(builder, Command.SPLIT, command.channel)
    _step(builder, command, command, command.channel, Rule.SPLIT, shape)
    _introduce(builder, command.left, shape.arguments[0])
    _introduce(builder, command.right, shape.arguments[1])


def fork(builder: Builder, command: tree.Fork) -> None:
    builder.open(Rule.FORK, command)
    shape = _shape(builder, Command.FORK, command.channel)
    _step(builder, command, command, command.channel, Rule.FORK, shape)
    for index, branch in enumerate(command.branches):
        for channel in branch.listed or ():
            _before(builder, channel)
        is_surplus = index >= len(shape.arguments)
        half = builder.fresh() if is_surplus else shape.arguments[index]
        _introduce(builder, branch.channel, half)
        block(builder, branch.body)
    builder.close()


def link(builder: Builder, command: tree.Link) -> None:
    left = builder.types[command] = _before(builder, command.left)
    right = _before(builder, command.right)
    found = Applied(model.NEG, [right]) if command.negated else right
    reason = OfChannel(Aspect.LINKED, command.left)
    muted = command in builder.names.out_of_step
    builder.equate(left, found, command, Rule.LINK, reason, muted)


def race(builder: Builder, command: tree.Race) -> None:
    builder.open(Rule.RACE, command)
    for branch in command.branches:
        channel = branch.channel
        _step(builder, command, channel, channel, Rule.RACE, _shape(builder, Command.GET, channel))
        block(builder, branch.body)
    builder.close()


def run(builder: Builder, command: tree.Run, plug: tree.Plug | None = None) -> None:
    callee = command.process
    head = model.process_head(len(command.values), len(command.inputs), len(command.outputs))
    builder.open(Rule.PROCESS_CALL, command)
    if isinstance(callee, Name):
        parts = fitted(builder, command, callee, type_at_use(builder, callee), head)
    else:
        process = builder.types[callee] = builder.shape(head)
        parts = process.arguments
        if isinstance(callee, tree.Use):
            builder.term(callee.stored, Applied(model.STORE, [process]), Context.STORED)
    builder.types[command] = Applied(head, parts)
    for position, value in enumerate(command.values):
        builder.term(value, parts[position], Argument(callee, position))
    muted = (plug or command) in builder.names.out_of_step
    channels = command.inputs + command.outputs
    for channel, expected in zip(channels, parts[head.values :], strict=True):
        found = _before(builder, channel)
        builder.equate(expected, found, channel, Rule.CHANNEL, PassedChannel(callee), muted)
    builder.close()


def plug(builder: Builder, command: tree.Plug) -> None:
    """The two ends of a new channel have one type."""
    builder.open(Rule.PLUG, command)
    new: dict[Symbol, Type] = {}
    for phrase in command.phrases:
        for channel in phrase.inputs + phrase.outputs:
            state = builder.names.before.get(channel)
            if state is not None and state not in builder.types:
                if state.symbol not in new:
                    new[state.symbol] = builder.fresh()
                builder.types[state] = new[state.symbol]
    for phrase in command.phrases:
        if isinstance(phrase, tree.Run):
            run(builder, phrase, command)
            continue
        builder.open(Rule.PHRASE, phrase)
        for channel in phrase.inputs + phrase.outputs:
            _before(builder, channel)
        block(builder, phrase.body)
        builder.close()
    builder.close()


def if_command(builder: Builder, command: tree.If) -> None:
    builder.open(Rule.IF, command)
    builder.term(command.condition, Applied(BOOL), Context.IF_CONDITION)
    block(builder, command.then)
    block(builder, command.otherwise)
    builder.close()


def switch_command(builder: Builder, command: tree.Switch) -> None:
    builder.open(Rule.SWITCH, command)
    for guard in command.guards:
        builder.term(guard.condition, Applied(BOOL), Context.GUARD)
        block(builder, guard.body)
    builder.close()


def case_command(builder: Builder, command: tree.Case) -> None:
    builder.open(Rule.CASE, command)
    subject = builder.fresh()
    builder.term(command.subject, subject, Context.SUBJECT)
    for phrase in command.phrases:
        pattern(builder, phrase.patterns[0], subject, Context.MATCHED)
        block(builder, phrase.body)
    builder.close()


def store(builder: Builder, node: tree.Store, expected: Type, reason: Reason) -> None:
    builder.open(Rule.STORE, node)
    stored: Type | None = None
    if isinstance(node.process, tree.ProcessPhrase):
        stored = builder.types[node.process] = shape = builder.shape(arity_of(node.process))
        process_phrase(builder, node.process, shape.arguments, None)
    elif isinstance(node.process, Name):
        stored = type_at_use(builder, node.process)
    found = builder.types[node] = Applied(model.STORE, [stored or builder.fresh()])
    builder.equate(expected, found, node, Rule.STORE, reason)
    builder.close()


_RULES: dict[type, Callable[..., None]] = {
    tree.Get: get,
    tree.Put: put,
    tree.Close: close,
    tree.Halt: close,
    tree.HPut: hput,
    tree.HCase: hcase,
    tree.Split: split,
    tree.Fork: fork,
    tree.Link: link,
    tree.Race: race,
    tree.Run: run,
    tree.Plug: plug,
    tree.If: if_command,
    tree.Switch: switch_command,
    tree.Case: case_command,
}
