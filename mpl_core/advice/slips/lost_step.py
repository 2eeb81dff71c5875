"""A command was left out before a line."""

from collections.abc import Iterator
from itertools import pairwise

from mpl_core.advice.slips import candidates
from mpl_core.advice.slips.clues import Clues
from mpl_core.advice.slips.guess import Guess, Word
from mpl_core.advice.writing import placing
from mpl_core.advice.writing.code import Fragment, command_text
from mpl_core.advice.writing.stepping import ChannelEnd, Stepper, ends_of
from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.types.model import is_undecided
from mpl_core.inference.types.steps import Command, handle_command
from mpl_core.program.snapshot.surroundings import channels_at
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import CHANNEL, HANDLE, VALUE
from mpl_core.syntax.grammar.tree import Node
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import moved_by


def guesses(clues: Clues, line: list[Word]) -> Iterator[Guess]:
    word, statement = line[0], line[0].statement
    offset, path = clues.offset(word), clues.path(word)
    found = [
        (parent, command)
        for parent, command in pairwise(path)
        if isinstance(parent, tree.Block | tree.On) and command.start == offset
    ]
    if clues.is_syntax or statement.is_broken or not found:
        return
    parent, command = found[-1]
    named = {
        w.text for w in clues.words.lines.get(clues.snapshot.source.line_of(clues.at.start), [])
    }
    named |= {w.text for w in line} | {name for space, name in clues.undefined if space is CHANNEL}
    on = parent.channel.text if isinstance(parent, tree.On) else None
    for end in ends_of(channels_at(statement, offset)):
        if on in (None, end.name):
            elsewhere = 0 if on or end.name in named else 1.5
            for text, odds in _steps(clues, word, end, command, in_on_block=bool(on)):
                yield _inserted(clues, word, parent, command, text, odds + elsewhere)


def _steps(
    clues: Clues, word: Word, end: ChannelEnd, following: Node, in_on_block: bool
) -> Iterator[tuple[str, float]]:
    """Every command, the one that the type asks for first. An inferred type may well be wrong."""
    channel = None if in_on_block else end.name
    due = None if is_undecided(end.type) else end.command

    def odds(command: Command) -> float:
        return 1 if due is command else 3.5

    stepper = Stepper(clues.snapshot, word.statement, following.start)
    own = [symbol.name for symbol in stepper.declared_handles(end.type) if symbol]
    for name, symbol in candidates.in_scope(clues, word, HANDLE):
        is_sent = symbol.head and handle_command(symbol.head, end.side) is Command.HPUT
        if is_sent and (due is not Command.HPUT or name in own):
            yield command_text(Command.HPUT, channel, name), odds(Command.HPUT) + 0.5
    values = [name for name, _ in candidates.undefined(clues, word, VALUE)]
    for name in values:
        yield command_text(Command.GET, channel, name), odds(Command.GET) - 1.5
    if due is Command.GET and not values:
        yield command_text(Command.GET, channel, "_"), 2
    for symbol, against in candidates.variables(clues, word):
        type_ = word.statement.type_of(symbol)
        if due is Command.PUT and type_ and fits(end.parts[0], type_):
            yield command_text(Command.PUT, channel, symbol.name), 1 + against
        elif against < 1:
            yield command_text(Command.PUT, channel, symbol.name), 4
    halves = [name for name, _ in candidates.undefined(clues, word, CHANNEL)][:3]
    for left in (*halves, end.name) if halves else ():
        for right in (*halves, end.name):
            if left != right:
                reuse = end.name in (left, right)
                split = command_text(Command.SPLIT, channel, f"{left}, {right}")
                yield split, odds(Command.SPLIT) - 1.5 + reuse
    if not in_on_block:
        yield command_text(Command.CLOSE, channel), odds(Command.CLOSE) + 1


def _inserted(
    clues: Clues, word: Word, parent: Node, command: Node, text: str, odds: float
) -> Guess:
    edits = placing.surround(clues.sheet(word.statement), command, parent, [Fragment(text)])
    placed = moved_by(clues.snapshot.start_of(word.statement), edits)
    keyword, first = [*text.split(), ""][:2]
    if keyword == "hput":  # a handle that is followed by the same command elsewhere
        following = [
            clues.words.beside(use, 1 + 2 * (" on " in text)) for use in clues.words.uses(first)
        ]
        odds -= 0.7 * any(other.text == word.text for other in following)
    return Guess(odds, f"Insert {quoted(text)} before line {word.line + 1}", placed)
