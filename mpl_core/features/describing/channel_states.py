"""What a command does to its channels, and that in plain words."""

from mpl_core.advice.wording.steps import next_step, open_step
from mpl_core.inference.types.model import STORE, Applied, Type, is_undecided
from mpl_core.inference.types.printing import Printer
from mpl_core.inference.types.steps import Side
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.positions import Cursor
from mpl_core.program.snapshot.surroundings import OpenChannel, channels_at
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Channel, Node

_MOST_LISTED = 12
_PARTS_IN_A_LIST = 16


def channels_of(command: Node) -> list[Channel]:
    """The channels that a command acts on."""
    if isinstance(command, tree.Step | tree.On):
        return [command.channel]
    if isinstance(command, tree.Link):
        return [command.left, command.right]
    if isinstance(command, tree.Race):
        return [branch.channel for branch in command.branches]
    if isinstance(command, tree.Plug):
        ends = [c for phrase in command.phrases for c in phrase.outputs + phrase.inputs]
        return list({channel.text: channel for channel in ends}.values())
    return command.inputs + command.outputs if isinstance(command, tree.Run) else []


def process_used(statement: Statement, use: tree.Use) -> Type | None:
    """The type of the stored process, even if the call does not suit it yet."""
    stored = statement.type_of(use.stored)
    return stored.arguments[0] if isinstance(stored, Applied) and stored.head is STORE else None


def describe(cursor: Cursor, printer: Printer) -> tuple[list[str], list[str]]:
    """Code and notes for the channel or the command under the cursor. Empty for anything else."""
    statement, node = cursor.statement, cursor.node
    command = cursor.parent if isinstance(node, Channel) else node
    channels = [node] if isinstance(node, Channel) else channels_of(node)
    channels = [c for c in channels if statement.symbol_of(c) and statement.type_of(c)]
    if not channels:
        return _without_channels(cursor, printer)
    code, notes = [], []
    for channel in channels[:_MOST_LISTED]:
        type_, side = statement.type_of(channel), statement.side_of(channel)
        if type_ is None or side is None:  # its type is only what the faulty command asks for
            code.append(channel.text)
            notes.append(f"`{channel.text}` cannot be used here")
            continue
        code.append(f"{channel.text} :: {printer.show(type_)}")
        if isinstance(command, tree.Plug) and statement.names.is_new_in(command, channel):
            notes.append(f"`{channel.text}` is new, and joins two phrases")
        else:
            step = next_step(type_, side, printer)
            notes.append(f"`{channel.text}` is {_role(side)}; next: {step.words}")
    if len(channels) > _MOST_LISTED:
        notes.append(f"And {len(channels) - _MOST_LISTED} more channels.")
    if channels[0] in channels_of(command):
        notes += _afterwards(statement, command, printer)
    shown = {statement.symbol_of(channel) for channel in channels}
    around = channels_at(cursor.statement, _where_open(channels[0], command))
    others = [other for other in around if other.symbol not in shown]
    if others:
        notes.append(f"Also open: {_joined([_brief(other, printer) for other in others])}")
    return code, notes


def _where_open(channel: Channel, parent: Node) -> int:
    """An offset at which the channel is open, be it named there or introduced."""
    if isinstance(parent, tree.ProcessPhrase | tree.ForkBranch):
        return parent.body.start
    is_half = isinstance(parent, tree.Split) and channel is not parent.channel
    return parent.end if is_half else parent.start


def _without_channels(cursor: Cursor, printer: Printer) -> tuple[list[str], list[str]]:
    """A hole, `if`, `case` or `switch` among commands shows all that is open."""
    node, parent = cursor.node, cursor.parent
    is_command = isinstance(node, tree.Wildcard | tree.If | tree.Case | tree.Switch)
    if not is_command or not isinstance(parent, tree.Block | tree.On):
        return [], []
    code, notes = [], []
    for name, _, side, type_ in channels_at(cursor.statement, node.start)[:_MOST_LISTED]:
        if type_ is not None:
            code.append(f"{name} :: {printer.show(type_)}")
            notes.append(f"`{name}` is {_role(side)}; next: {open_step(type_, side, printer)}")
    return code, notes


def _role(side: Side | None) -> str:
    return f"an {side}" if side else "a channel"


def _afterwards(statement: Statement, command: Node, printer: Printer) -> list[str]:
    def state(type_: Type | None, side: Side | None) -> str:
        if type_ is None or side is None:
            return "unknown"
        then = "" if is_undecided(type_) else f"; then {next_step(type_, side, printer).words}"
        return f"`{printer.show(type_)}`{then}"

    if isinstance(command, tree.On):
        steps = [step for step in command.steps if isinstance(step, tree.Step)]
        return _afterwards(statement, steps[-1], printer) if steps else []
    if not isinstance(command, tree.Step):
        return []
    side = statement.side_of(command.channel)
    if side is None:
        return []
    if isinstance(command, tree.Close | tree.Halt):
        return ["Afterwards: closed"]
    if isinstance(command, tree.HCase):
        return [
            f"After `{branch.handle.text}`: {state(statement.type_after(branch), side)}"
            for branch in command.branches[:_MOST_LISTED]
            if branch.handle.text
        ]
    if isinstance(command, tree.Split):
        halves = [command.left, command.right]
    elif isinstance(command, tree.Fork):
        halves = [branch.channel for branch in command.branches[:2]]
    else:
        return [f"Afterwards: {state(statement.type_after(command), side)}"]
    return [
        f"Afterwards `{h.text}` is {state(statement.type_of(h), side)}" for h in halves if h.text
    ]


def _brief(channel: OpenChannel, printer: Printer) -> str:
    type_ = f" :: {printer.show(channel.type, _PARTS_IN_A_LIST)}" if channel.type else ""
    return f"`{channel.name}{type_}`" + (f" ({channel.side})" if channel.side else "")


def _joined(items: list[str]) -> str:
    more = f", and {len(items) - _MOST_LISTED} more" if len(items) > _MOST_LISTED else ""
    return ", ".join(items[:_MOST_LISTED]) + more
