"""Coverage: every value needs a phrase, every handle a branch, and every destructor a field."""

from collections.abc import Sequence
from typing import NamedTuple

from mpl_core.checks import problems
from mpl_core.checks.matching import IllTyped, Matcher, Shape, TooManySteps
from mpl_core.checks.shapes import ShapeReader, written
from mpl_core.inference.names import builtins
from mpl_core.inference.names.results import Names
from mpl_core.inference.names.symbols import Environment, Family
from mpl_core.inference.types.model import Form
from mpl_core.problem import Problem
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Name, Node
from mpl_core.syntax.grammar.walking import heading_of, keyword_of, without_brackets
from mpl_core.text.spans import Located, Regions, Span


class Match(NamedTuple):
    """A list of phrases whose coverage has been decided."""

    at: Located
    rows: list[list[Shape | None]]
    gap: problems.MissingCase | None


class Coverage:
    def __init__(self, names: Names, environment: Environment, faulty: Regions) -> None:
        self.problems: list[Problem] = []
        self.matches: list[Match] = []
        self._report = self.problems.append
        self._symbols = names.symbols
        self._environment = environment
        self._faulty = faulty

    def match(
        self, node: Node, at: Located, phrases: Sequence[tuple[Node, Sequence[Node]]]
    ) -> None:
        """Check the phrases of `node`, each given with its patterns. A gap is reported `at`."""
        if not phrases:
            return
        _, first_row = phrases[0]
        if any(len(row) != len(first_row) for _, row in phrases):
            return
        if len(phrases) == 1 and all(isinstance(p, Name | tree.Wildcard) for p in first_row):
            return
        if self._faulty and any(self._faulty.overlap(_heading(*phrase)) for phrase in phrases):
            return
        reader = ShapeReader(self._symbols, self._environment)
        try:
            rows = [[reader.read(pattern) for pattern in row] for _, row in phrases]
            matcher = Matcher(rows)
        except IllTyped:
            return
        except TooManySteps:
            self._report(problems.TooManyCases(at))
            return
        gap = None
        if matcher.gap is not None:
            gap = problems.MissingCase(at, node, [written(shape) for shape in matcher.gap])
            self._report(gap)
        self.matches.append(Match(at, rows, gap))
        for index, (phrase, patterns) in enumerate(phrases):
            if index not in matcher.reached:
                at = _heading(phrase, patterns) if patterns else phrase
                self._report(problems.UnreachablePhrase(at))

    def switch(self, node: tree.Switch) -> None:
        for index, guard in enumerate(node.guards):
            condition = without_brackets(guard.condition)
            name = condition.name if isinstance(condition, tree.Construct | tree.Call) else None
            if name is not None and self._symbols.get(name) is builtins.BOOLEANS["True"]:
                for later in node.guards[index + 1 :]:
                    self._report(problems.UnreachableGuard(later.condition, condition))
                return
        if not any(self._faulty.overlap(guard.condition) for guard in node.guards):
            self._report(problems.MissingTrueGuard(keyword_of(node, "switch"), node))

    def hcase(self, node: tree.HCase) -> None:
        last_of = {branch.handle.text: branch.handle for branch in node.branches}
        for branch in node.branches:
            last = last_of[branch.handle.text]
            if last is not branch.handle:
                self._report(problems.UnreachableHandle(branch.handle, last))
        family = self._family_of([branch.handle for branch in node.branches])
        members = family.members if family else ()
        if missing := [name for name, _ in members if name not in last_of]:
            self._report(problems.MissingHandles(heading_of(node), node, missing))

    def record(self, node: tree.Record) -> None:
        for field in node.fields:
            if isinstance(field.value, tree.Phrase):
                self.match(field, field.name, [(field.value, field.value.patterns)])
        family = self._family_of([field.name for field in node.fields])
        given = {field.name.text for field in node.fields}
        members = family.members if family and family.head.form is Form.CODATA else ()
        if missing := [(name, arity) for name, arity in members if name not in given]:
            self._report(problems.MissingFields(node, node, missing))

    def fold(
        self, node: tree.Fold | tree.Unfold, word: str, phrases: Sequence[tree.FoldPhrase]
    ) -> None:
        names = [phrase.name for phrase in phrases]
        if names and all(map(self._is_sound, names)):
            family = self._family_of(names[:1])
            given = {name.text for name in names}
            members = [name for clause in family.group for name in clause] if family else []
            if missing := [name for name in members if name not in given]:
                self._report(problems.MissingPhrases(keyword_of(node, word), node, missing))

    def _is_sound(self, name: Name) -> bool:
        return name in self._symbols and not self._faulty.overlap(name)

    def _family_of(self, names: Sequence[Name]) -> Family | None:
        """The one clause that all the names belong to, if there is one."""
        if not all(map(self._is_sound, names)):
            return None
        heads = {self._symbols[name].head for name in names}
        if len(heads) != 1:
            return None
        family = self._environment.family(self._symbols[names[0]])
        return family if family and family.is_complete else None


def _heading(phrase: Node, patterns: Sequence[Node]) -> Span:
    if not patterns:
        return Span(phrase.start, phrase.start)
    return Span(patterns[0].start, patterns[-1].end)
