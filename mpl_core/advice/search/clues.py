"""Where the slip behind an error may be: at and around the places that the error names."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from heapq import nsmallest
from itertools import islice
from math import log
from operator import itemgetter

from mpl_core.advice.causes.problems import OutvotedType
from mpl_core.advice.engine.case import ProblemCase
from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.engine.site import narrowed
from mpl_core.advice.search.familiarity import Familiarity
from mpl_core.checks.problems import Fault
from mpl_core.inference.names.channel_problems import CrowdedChannel, LooseEnd, UnknownChannel
from mpl_core.inference.names.problems import UnknownName
from mpl_core.inference.names.symbols import Kind
from mpl_core.inference.types.model import Type, is_long_for_a_variable
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.passage import Passage, Word
from mpl_core.program.snapshot.positions import Location
from mpl_core.program.snapshot.snapshot import Finding, Place
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import CHANNEL, TYPE, Key
from mpl_core.syntax.grammar.tree import Name, Node
from mpl_core.syntax.grammar.walking import nodes_of, path_to
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement

_CHARACTERS_READ = 8_000
"""How much text is searched on each side of the error."""
_LARGEST_STATEMENT = 20_000
_MOST_SUSPECTS = 300
_MOST_DEFINITIONS = 20
_OTHER_ERRORS = 6
_USES_LOOKED_UP = 10
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth")

# The odds against the slip being at a place.
_NAMED_BY_THE_MESSAGE = 1.0
_SOURCE_OF_A_TYPE = 1.0
_AT_ANOTHER_ERROR = 2.5
_DEFINITION_OF_A_NAME = 2.5
_ON_THE_SAME_LINE = 1.5
_IN_THE_SAME_STATEMENT = 3.0
_IN_A_HEADING = 3.0
_AFTER_THE_ERROR = 0.5
"""A slip shows after it more often than before it."""
_PER_FAMILIAR_NEIGHBOUR = 0.4


class Clues:
    """All that the search for the slip behind one error has to go on."""

    def __init__(self, case: ProblemCase, notes: Sequence[Location]) -> None:
        """`notes` are the other places that the error's message names."""
        snapshot, error = case.snapshot, case.finding
        self.case, self.snapshot, (self.statement, self.problem) = case, snapshot, error
        self.at = narrowed(snapshot.location(*error))
        self.is_syntax = error.problem in error.statement.unit.parsed.problems
        self._errors = [finding for finding in case.all_findings if finding.problem.is_error]
        self._paths: dict[Word, list[Node]] = {}
        places = [(at, odds) for at, odds in self._places(error, notes) if at.path == snapshot.path]
        near = snapshot.statements(self.at.start - _CHARACTERS_READ, self.at.end + _CHARACTERS_READ)
        named = [snapshot.statement_before(location.start) for location, _ in places]
        read = [s for s in (*near, *named) if s and len(s.text) <= _LARGEST_STATEMENT]
        starts = {s: snapshot.start_of(s) for s in sorted(read, key=snapshot.start_of)}
        self.passage = Passage(snapshot.source, starts)
        self.familiarity = Familiarity(self.passage)
        self.suspects: dict[Word, float] = {}
        """The odds against each word being the slip, or next to it."""
        for location, odds in places:
            self._suspect(location, odds)
        self.suspects = dict(nsmallest(_MOST_SUSPECTS, self.suspects.items(), key=itemgetter(1)))
        self.suspect_lines: dict[int, float] = {}
        for word, odds in self.suspects.items():
            self.suspect_lines[word.line] = min(odds, self.suspect_lines.get(word.line, odds))

    def _places(
        self, error: Finding, notes: Sequence[Location]
    ) -> Iterator[tuple[Location, float]]:
        snapshot, statement = self.snapshot, self.statement
        yield self.at, 0
        yield from ((location, _NAMED_BY_THE_MESSAGE) for location in notes)
        if self.is_syntax:
            return
        for type_ in self.clash:
            if place := type_.origin and snapshot.source_of(statement, type_.origin):
                yield narrowed(place.location), _SOURCE_OF_A_TYPE
        for other in [e for e in self._errors if e != error][:_OTHER_ERRORS]:
            yield narrowed(snapshot.location(*other)), _AT_ANOTHER_ERROR
        for place in islice(self._definitions(), _MOST_DEFINITIONS):
            yield place.location, _DEFINITION_OF_A_NAME
        for node in path_to(statement.tree, self.problem.start):
            if isinstance(node, tree.Definition | tree.ProcessPhrase | tree.Phrase):
                location = snapshot.location(statement, node)
                yield location._replace(end=location.start), _IN_A_HEADING

    def _definitions(self) -> Iterator[Place]:
        """The definitions of the names on the error's line."""
        source, base = self.snapshot.source, self.snapshot.start_of(self.statement)
        line = source.line_of(self.at.start)
        start, end = source.offset(line, 0) - base, source.offset(line + 1, 0) - base
        for name, symbol in self.statement.names.symbols.items():
            if start <= name.start < end:
                yield from filter(None, [self.snapshot.definition_of(self.statement, symbol)])

    def _suspect(self, location: Location, odds: float) -> None:
        inside = self.passage.within(location.start, location.end)
        if not inside:
            return
        first = inside[0]
        around = self.passage.within(*self.snapshot.span(first.statement))
        scope = [(word, odds + log(len(inside)) / 2) for word in inside]
        for word in around if odds <= _NAMED_BY_THE_MESSAGE else self.passage.lines[first.line]:
            if word.line == first.line:
                distance = _ON_THE_SAME_LINE + log(1 + abs(word.number - first.number)) / 4
            else:
                distance = _IN_THE_SAME_STATEMENT + log(abs(word.line - first.line))
                if word.line > first.line:
                    distance += _AFTER_THE_ERROR
            scope.append((word, odds + distance))
        for word, total in scope:
            self.suspects[word] = min(total, self.suspects.get(word, total))

    @cached_property
    def clash(self) -> tuple[Type, ...]:
        """The two parts of types that should have been equal, if that is the error."""
        if isinstance(self.problem, Fault):
            return self.problem.parts
        if isinstance(self.problem, OutvotedType):
            return self.problem.declared, self.problem.wanted
        return ()

    @cached_property
    def undefined(self) -> dict[Key, Statement]:
        """The names that errors find no definition, or no other end, for. Each with a user."""
        found: dict[Key, Statement] = {}
        for statement, problem in self._errors[: _OTHER_ERRORS * 2]:
            if isinstance(problem, UnknownName):
                found.setdefault((problem.namespace, problem.name), statement)
            elif isinstance(problem, UnknownChannel):  # which hides the unknown ones after it
                for name in nodes_of(statement.tree, tree.Channel):
                    if statement.symbol_of(name) is None:
                        found.setdefault((CHANNEL, name.text), statement)
            elif isinstance(problem, LooseEnd):
                found.setdefault((CHANNEL, problem.name), statement)
            if isinstance(problem, LooseEnd | CrowdedChannel):
                found |= {(CHANNEL, channel.text): statement for channel in problem.loose}
            for symbol in statement.names.symbols.values():
                if symbol.kind is Kind.TYPE_VARIABLE and is_long_for_a_variable(symbol.name):
                    found.setdefault((TYPE, symbol.name), statement)
        return found

    def means_something(self, text: str) -> bool:
        """Whether any use of the word, in any namespace, has a definition."""
        for word in self.passage.uses(text)[:_USES_LOOKED_UP]:
            name = self.path(word)[-1]
            if isinstance(name, Name) and word.statement.symbol_of(name):
                return True
        return False

    def offset(self, word: Word) -> int:
        """Where the word starts in its statement."""
        return word.start - self.snapshot.start_of(word.statement)

    def path(self, word: Word) -> list[Node]:
        """The nodes around the word, outermost first."""
        if word not in self._paths:
            self._paths[word] = path_to(word.statement.tree, self.offset(word))
        return self._paths[word]

    def where(self, line: int) -> str:
        """The line's number, for a title. Empty if it is the error's own line."""
        return "" if line == self.snapshot.source.line_of(self.at.start) else f" on line {line + 1}"

    def called(self, word: Word) -> str:
        """The word as a title names it, saying which one if its line has it twice."""
        alike = (other for other in self.passage.uses(word.text) if other.line == word.line)
        first = list(islice(alike, len(_ORDINALS)))
        if word not in first:
            column = self.snapshot.source.position(word.start)[1]
            return f"the {quoted(word.text)} at column {column + 1}"
        ordinal = f"the {_ORDINALS[first.index(word)]} " if len(first) > 1 else ""
        return ordinal + quoted(word.text)

    def change(
        self, word: Word, new: str, odds: float, certainty: Certainty = Certainty.LIKELY
    ) -> Fix:
        """The slip of writing the word where `new` was meant."""
        before, after = word.number - 1, word.number + 1
        old_fit, new_fit = (self.familiarity.of(text, before, after) for text in (word.text, new))
        title = f"Change {self.called(word)} to {quoted(new)}{self.where(word.line)}"
        odds += _PER_FAMILIAR_NEIGHBOUR * (old_fit - new_fit)
        return Fix(title, [Replacement(word.start, word.end, new)], certainty, odds)
