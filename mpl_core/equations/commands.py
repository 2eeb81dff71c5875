"""The typing rules for process commands.

Both ends of a channel have one type, and what it allows depends on the side. Each command equates
its channel's type with the shape that the command needs, and goes on with what that shape leaves.
"""

from collections.abc import Callable, Sequence
from typing import Any

from mpl_core.equations.builder import Builder
from mpl_core.equations.model import Reason
from mpl_core.equations.patterns import pattern, patterns
from mpl_core.equations.session import Session, chooses_handle, shape_needed
from mpl_core.equations.terms import condition, subject_of
from mpl_core.equations.uses import fitted, type_at_use
from mpl_core.grammar import tree
from mpl_core.grammar.tree import Name, Node
from mpl_core.grammar.walking import heading_of
from mpl_core.types import model
from mpl_core.types.model import Applied, Head, Type


def process_phrase(
    builder: Builder, phrase: tree.ProcessPhrase, parts: Sequence[Type], owner: Node | None
) -> None:
    """`parts` are the types of its values, inputs and outputs."""
    builder.open("process phrase", phrase)
    patterns(builder, phrase.patterns, parts, "parameter", owner)
    session = Session(builder)
    for channel, type_ in zip(
        phrase.inputs + phrase.outputs, parts[len(phrase.patterns) :], strict=True
    ):
        session.give(channel, type_)
    block(session, phrase.body)
    builder.close()


def head_of(phrase: tree.ProcessPhrase) -> Head:
    return model.process_head(len(phrase.patterns), len(phrase.inputs), len(phrase.outputs))


def block(session: Session, body: Node) -> None:
    """The commands are siblings, so what one leaves for the next is a variable of their parent."""
    for command in body.commands if isinstance(body, tree.Block) else ():
        steps = [command]
        if isinstance(command, tree.On):
            session.take(command.channel)
            steps = command.steps
        for step in steps:
            cls: type = type(step)
            _RULES.get(cls, lost)(session, step)


def lost(session: Session, command: Node) -> None:
    session.is_lost = True


def get(session: Session, command: tree.Get) -> None:
    builder, channel = session.builder, command.channel
    rest = builder.fresh()
    builder.open("get", command)
    value = builder.fresh()
    session.step(command, channel, "get", Applied(shape_needed("get", channel.side), [value, rest]))
    pattern(builder, command.pattern, value, Reason("received", channel))
    builder.close_binder()
    session.leave(channel, rest)


def put(session: Session, command: tree.Put) -> None:
    builder, channel = session.builder, command.channel
    rest = builder.fresh()
    builder.open("put", command)
    value = builder.fresh()
    session.step(command, channel, "put", Applied(shape_needed("put", channel.side), [value, rest]))
    builder.term(command.value, value, Reason("sent", channel))
    builder.close()
    session.leave(channel, rest)


def close(session: Session, command: tree.Close | tree.Halt) -> None:
    rule = "close" if isinstance(command, tree.Close) else "halt"
    session.step(command, command.channel, rule, Applied(model.TOP_BOT))


def _handle(session: Session, command: tree.Step, at: Node, name: Name, rest: Type) -> None:
    """What `hput` and a branch of `hcase` share: the channel is the handle's protocol."""
    builder, channel = session.builder, command.channel
    rule = "hput" if isinstance(command, tree.HPut) else "hcase"
    type_, symbol = type_at_use(builder, name), name.symbol
    if type_ is None or symbol is None or symbol.head is None:
        session.take(channel)
        return
    protocol, following = type_.arguments
    if (
        channel.symbol
        and channel.side
        and chooses_handle(symbol.head, channel.side) != (rule == "hput")
    ):
        if channel.symbol not in builder.wrong_sided and not session.is_lost:
            facts = {"channel": channel, "handle": name, "head": symbol.head, "node": command}
            builder.scope.report("handle-direction", heading_of(command), rule, **facts)
        builder.wrong_sided.add(channel.symbol)
        session.is_lost = True
    premise = session.step(at, channel, rule, protocol)
    reason = Reason("handle", channel)
    builder.equate(rest, following, at, "handle", reason, session.is_lost).premise = premise


def hput(session: Session, command: tree.HPut) -> None:
    rest = session.builder.fresh()
    session.builder.open("hput", command)
    _handle(session, command, command, command.handle, rest)
    session.builder.close()
    session.leave(command.channel, rest)


def hcase(session: Session, command: tree.HCase) -> None:
    builder = session.builder
    builder.open("hcase", command)
    for branch in command.branches:
        inner, rest = session.branch(), builder.fresh()
        _handle(inner, command, branch.handle, branch.handle, rest)
        branch.type = rest
        inner.leave(command.channel, rest)
        block(inner, branch.body)
    command.type = session.take(command.channel)
    builder.close()


def split(session: Session, command: tree.Split) -> None:
    shape = session.builder.shape(shape_needed("split", command.channel.side))
    session.step(command, command.channel, "split", shape)
    session.give(command.left, shape.arguments[0])
    session.give(command.right, shape.arguments[1])


def fork(session: Session, command: tree.Fork) -> None:
    builder = session.builder
    builder.open("fork", command)
    shape = builder.shape(shape_needed("fork", command.channel.side))
    session.step(command, command.channel, "fork", shape)
    for index, branch in enumerate(command.branches):
        inner = session.branch()
        for channel in branch.listed or ():
            inner.take(channel)
        inner.give(branch.channel, shape.arguments[index] if index < 2 else builder.fresh())
        block(inner, branch.body)
    builder.close()


def link(session: Session, command: tree.Link) -> None:
    left, right = session.take(command.left), session.take(command.right)
    found = Applied(model.NEG, [right]) if command.negated else right
    command.type = left
    session.builder.equate(
        left, found, command, "link", Reason("link", command.left), session.is_lost
    )


def race(session: Session, command: tree.Race) -> None:
    builder = session.builder
    builder.open("race", command)
    for branch in command.branches:
        inner, channel = session.branch(), branch.channel
        inner.step(channel, channel, "race", builder.shape(shape_needed("race", channel.side)))
        channel.after = channel.type
        block(inner, branch.body)
    builder.close()


def run(session: Session, command: tree.Run) -> None:
    builder, callee = session.builder, command.process
    head = model.process_head(len(command.values), len(command.inputs), len(command.outputs))
    builder.open("process call", command)
    if isinstance(callee, Name):
        parts = fitted(builder, command, callee, head)
    else:
        callee.type = process = builder.shape(head)
        parts = process.arguments
        if isinstance(callee, tree.Use):
            builder.term(callee.stored, Applied(model.STORE, [process]), Reason("used", command))
    command.type = Applied(head, parts)
    for position, value in enumerate(command.values):
        builder.term(value, parts[position], Reason("argument", callee, position))
    for position, channel in enumerate(command.inputs + command.outputs):
        expected, reason = parts[head.values + position], Reason("channel", callee, position)
        builder.equate(expected, session.take(channel), channel, "channel", reason, session.is_lost)
    builder.close()


def plug(session: Session, command: tree.Plug) -> None:
    builder = session.builder
    builder.open("plug", command)
    for phrase in command.phrases:
        for channel in phrase.inputs + phrase.outputs:
            if channel.symbol is not None and channel.symbol not in session.types:
                session.types[channel.symbol] = builder.fresh()
    for phrase in command.phrases:
        if isinstance(phrase, tree.Run):
            run(session, phrase)
            continue
        inner = Session(builder)
        inner.is_lost = session.is_lost
        for channel in phrase.inputs + phrase.outputs:
            inner.give(channel, session.take(channel))
        block(inner, phrase.body)
    builder.close()


def if_command(session: Session, command: tree.If) -> None:
    session.builder.open("if", command)
    condition(session.builder, command.condition, command)
    block(session.branch(), command.then)
    block(session.branch(), command.otherwise)
    session.builder.close()


def switch_command(session: Session, command: tree.Switch) -> None:
    session.builder.open("switch", command)
    for guard in command.guards:
        condition(session.builder, guard.condition, command)
        block(session.branch(), guard.body)
    session.builder.close()


def case_command(session: Session, command: tree.Case) -> None:
    builder = session.builder
    builder.open("case", command)
    subject = subject_of(builder, command)
    for phrase in command.phrases:
        pattern(builder, phrase.patterns[0], subject, Reason("matched", command.subject))
        block(session.branch(), phrase.body)
    builder.close()


def store(builder: Builder, node: tree.Store, expected: Type, reason: Reason) -> None:
    builder.open("store", node)
    stored: Type | None = None
    if isinstance(node.process, tree.ProcessPhrase):
        stored = node.process.type = shape = builder.shape(head_of(node.process))
        process_phrase(builder, node.process, shape.arguments, None)
    elif isinstance(node.process, Name):
        stored = type_at_use(builder, node.process)
    node.type = Applied(model.STORE, [stored or builder.fresh()])
    builder.equate(expected, node.type, node, "store", reason)
    builder.close()


_RULES: dict[type, Callable[[Session, Any], None]] = {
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
