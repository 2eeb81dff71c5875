"""What a channel's type allows next. Both ends have one type, so that depends on the side."""

from enum import StrEnum

from mpl_core.inference.types.model import (
    DUALS,
    GET,
    NEG,
    PAR,
    PUT,
    TENSOR,
    TOP_BOT,
    Applied,
    Form,
    Head,
    Type,
)
from mpl_core.syntax.grammar import tree


class Side(StrEnum):
    INPUT = "input"
    OUTPUT = "output"

    @property
    def opposite(self) -> "Side":
        return Side.OUTPUT if self is Side.INPUT else Side.INPUT


class Command(StrEnum):
    """What a type can ask for. `halt` counts as `close`, and a branch of `race` as `get`."""

    GET = "get"
    PUT = "put"
    HPUT = "hput"
    HCASE = "hcase"
    SPLIT = "split"
    FORK = "fork"
    CLOSE = "close"
    LINK = "|=|"


COMMAND_OF: dict[type[tree.Step], Command] = {
    tree.Get: Command.GET,
    tree.Put: Command.PUT,
    tree.HPut: Command.HPUT,
    tree.HCase: Command.HCASE,
    tree.Close: Command.CLOSE,
    tree.Halt: Command.CLOSE,
    tree.Split: Command.SPLIT,
    tree.Fork: Command.FORK,
}
_ON_AN_INPUT = {
    Command.GET: PUT,
    Command.PUT: GET,
    Command.SPLIT: TENSOR,
    Command.FORK: PAR,
    Command.CLOSE: TOP_BOT,
    Command.LINK: NEG,
}
_ON_AN_OUTPUT = {command: DUALS.get(head, head) for command, head in _ON_AN_INPUT.items()}


def shape_needed(command: Command, side: Side | None) -> Head:
    """The head that a channel's type must have, for any command but `hput` and `hcase`."""
    return _ON_AN_OUTPUT[command] if side is Side.OUTPUT else _ON_AN_INPUT[command]


def handle_command(head: Head, side: Side | None) -> Command:
    """Whether this side of a protocol or coprotocol chooses the handle, or waits for it."""
    is_output = side is Side.OUTPUT
    chooses = is_output if head.form is Form.PROTOCOL else not is_output
    return Command.HPUT if chooses else Command.HCASE


def next_command(type_: Type | None, side: Side | None) -> Command | None:
    """None if the type is a variable, or unknown."""
    if not isinstance(type_, Applied):
        return None
    if type_.head.has_handles:
        return handle_command(type_.head, side)
    return next((c for c in _ON_AN_INPUT if shape_needed(c, side) is type_.head), None)
