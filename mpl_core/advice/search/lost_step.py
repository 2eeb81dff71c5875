"""A command was left out before a line."""

from collections.abc import Iterator
from itertools import pairwise, permutations
from typing import NamedTuple

from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.search import candidates, odds
from mpl_core.advice.search.clues import Clues
from mpl_core.advice.writing import placing
from mpl_core.advice.writing.code import HOLE, Fragment, command_text
from mpl_core.advice.writing.stepping import ChannelEnd, Stepper, ends_of
from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.types.model import is_undecided
from mpl_core.inference.types.steps import Command, handle_command
from mpl_core.program.snapshot.passage import Word
from mpl_core.program.snapshot.surroundings import channels_at
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import CHANNEL, HANDLE, VALUE
from mpl_core.syntax.grammar.tree import Node
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import moved_by


class _LostCommand(NamedTuple):
    text: str
    odds: float
    certainty: Certainty = Certainty.LIKELY


def slips(clues: Clues, line: list[Word]) -> Iterator[Fix]:
    word, statement = line[0], line[0].statement
    offset = clues.offset(word)
    found = [
        (parent, command)
        for parent, command in pairwise(clues.path(word))
        if isinstance(parent, tree.Block | tree.On) and command.start == offset
    ]
    if clues.is_syntax or not found:
        return
    parent, command = found[-1]
    errors_line = clues.passage.lines.get(clues.snapshot.source.line_of(clues.at.start), [])
    named = {other.text for other in (*errors_line, *line)}
    named |= {name for space, name in clues.undefined if space is CHANNEL}
    on = parent.channel.text if isinstance(parent, tree.On) else None
    for end in ends_of(channels_at(statement, offset)):
        if on in (None, end.name):
            elsewhere = 0 if on or end.name in named else odds.MUCH
            writer = _StepWriter(clues, word, end, in_on_block=bool(on))
            for step in writer.steps():
                yield _inserted(clues, word, parent, command, step, elsewhere)


class _StepWriter:
    """Writes every command on one channel, as a type that was inferred may well be wrong."""

    def __init__(self, clues: Clues, word: Word, end: ChannelEnd, in_on_block: bool) -> None:
        self._clues, self._word, self._end = clues, word, end
        self._channel = None if in_on_block else end.name
        self._due = None if is_undecided(end.type) else end.command

    def steps(self) -> Iterator[_LostCommand]:
        yield from self._handles()
        yield from self._gets()
        yield from self._puts()
        yield from self._splits()
        if self._channel:
            yield self._step(Command.CLOSE, "", odds.SOME)

    def _step(self, command: Command, operand: str, evidence: float) -> _LostCommand:
        against = odds.USUAL if command is self._due else odds.RARE
        return _LostCommand(command_text(command, self._channel, operand), against + evidence)

    def _handles(self) -> Iterator[_LostCommand]:
        clues, word, end = self._clues, self._word, self._end
        stepper = Stepper(clues.snapshot, word.statement, clues.offset(word))
        own = [symbol.name for symbol in stepper.declared_handles(end.type) if symbol]
        for name, symbol in candidates.in_scope(clues, word, HANDLE):
            is_sent = symbol.head and handle_command(symbol.head, end.side) is Command.HPUT
            if is_sent and (self._due is not Command.HPUT or name in own):
                evidence = 0 if self._is_followed_alike(name) else odds.A_LITTLE
                yield self._step(Command.HPUT, name, evidence)

    def _is_followed_alike(self, handle: str) -> bool:
        """Whether this line's first word comes after that handle elsewhere."""
        passage = self._clues.passage
        distance = 3 if self._channel else 1  # past `on` and the channel
        following = [passage.beside(use, distance).text for use in passage.uses(handle)]
        return self._word.text in following

    def _gets(self) -> Iterator[_LostCommand]:
        unbound = [name for name, _ in candidates.undefined(self._clues, self._word, VALUE)]
        for name in unbound:
            yield self._step(Command.GET, name, -odds.MUCH)
        if self._due is Command.GET and not unbound:
            yield self._step(Command.GET, "_", odds.SOME)._replace(certainty=Certainty.GUESS)

    def _puts(self) -> Iterator[_LostCommand]:
        """Only the user knows what is to be sent, so a hole comes before any variable."""
        yield self._step(Command.PUT, HOLE.head, 0)
        for symbol, against in candidates.variables(self._clues, self._word):
            type_ = self._word.statement.type_of(symbol)
            is_idle = symbol in self._word.statement.names.unused
            suits = self._due is Command.PUT and type_ and fits(self._end.parts[0], type_)
            if (suits or is_idle) and not symbol.name.startswith("_"):
                step = self._step(Command.PUT, symbol.name, odds.A_LITTLE + against)
                yield step._replace(certainty=Certainty.GUESS)

    def _splits(self) -> Iterator[_LostCommand]:
        unbound = [name for name, _ in candidates.undefined(self._clues, self._word, CHANNEL)][:3]
        for halves in permutations([*unbound, self._end.name], 2) if unbound else ():
            evidence = -odds.A_LITTLE if self._end.name in halves else -odds.MUCH
            yield self._step(Command.SPLIT, ", ".join(halves), evidence)


def _inserted(
    clues: Clues, word: Word, parent: Node, command: Node, step: _LostCommand, elsewhere: float
) -> Fix:
    sheet = clues.snapshot.sheet(word.statement)
    edits = placing.surround(sheet, command, parent, [Fragment(step.text)])
    placed = moved_by(clues.snapshot.start_of(word.statement), edits)
    title = f"Insert {quoted(step.text)} before line {word.line + 1}"
    return Fix(title, placed, step.certainty, step.odds + elsewhere)
