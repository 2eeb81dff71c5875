"""Coverage: every value needs a phrase, every handle a branch, and every destructor a field."""

from collections.abc import Sequence

from mpl_core.checks.matching import IllTyped, Matcher, passes_column_test
from mpl_core.checks.shapes import ShapeReader, written
from mpl_core.grammar import tree
from mpl_core.grammar.tree import Name, Node
from mpl_core.grammar.walking import heading_of, without_brackets
from mpl_core.limits import LimitExceeded
from mpl_core.names import builtins
from mpl_core.names.scope import Scope
from mpl_core.names.symbols import Family
from mpl_core.problem import Located, Regions, Span


class Coverage:
    def __init__(self, scope: Scope, faulty: Regions) -> None:
        """Nothing is said of patterns that overlap `faulty`."""
        self._scope = scope
        self._faulty = faulty

    def match(
        self, node: Node, at: Located, phrases: Sequence[tuple[Node, Sequence[Node]]]
    ) -> None:
        """Check the phrases of `node`, each given with its patterns. A gap is reported `at`."""
        if not phrases or any(len(row) != len(phrases[0][1]) for _, row in phrases):
            return
        if len(phrases) == 1 and all(isinstance(p, Name | tree.Wildcard) for p in phrases[0][1]):
            return
        if self._faulty and any(self._faulty.overlap(_heading(*phrase)) for phrase in phrases):
            return
        scope, reader = self._scope, ShapeReader(self._scope)
        try:
            rows = [[reader.read(pattern) for pattern in row] for _, row in phrases]
            matcher = Matcher(rows)
        except IllTyped:
            return
        except LimitExceeded:
            scope.report("coverage-limit", at)
            return
        passes = all(passes_column_test(column) for column in zip(*rows, strict=True))
        if matcher.gap is not None:
            missing = [written(shape) for shape in matcher.gap]
            code = "non-exhaustive" if passes else "missing-case"
            scope.report(code, at, node=node, missing=missing)
        elif not passes:
            scope.report("unsupported", at, "coverage")
        for index, phrase in enumerate(phrases):
            if index not in matcher.reached:
                scope.report("unreachable", _heading(*phrase) if phrase[1] else phrase[0], "phrase")
        is_sequential = isinstance(node, tree.Function) or (
            isinstance(node, tree.Case) and not isinstance(node.phrases[0].body, tree.Block)
        )
        for unit in reader.units if is_sequential else ():
            scope.report("unsupported", unit, "unit pattern")

    def switch(self, node: tree.Switch) -> None:
        for index, guard in enumerate(node.guards):
            condition = without_brackets(guard.condition)
            name = condition.name if isinstance(condition, tree.Construct | tree.Call) else None
            if name is not None and name.symbol is builtins.BOOLEANS["True"]:
                for later in node.guards[index + 1 :]:
                    self._scope.report("unreachable", later.condition, "guard", first=condition)
                return
        if not any(self._faulty.overlap(guard.condition) for guard in node.guards):
            self._scope.report("missing-case", keyword(node, "switch"), "switch", node=node)

    def hcase(self, node: tree.HCase) -> None:
        if not node.branches:
            self._scope.report("unsupported", node, "empty hcase")
        seen: dict[str, Name] = {}
        for branch in node.branches:
            handle = branch.handle
            if first := seen.get(handle.text):
                self._scope.report("unreachable", handle, "handle", name=handle.text, first=first)
            seen.setdefault(handle.text, handle)
        family = self._family_of([branch.handle for branch in node.branches])
        if missing := family and [name for name, _ in family.members if name not in seen]:
            self._scope.report("missing-handle", heading_of(node), node=node, missing=missing)

    def record(self, node: tree.Record) -> None:
        for field in node.fields:
            if isinstance(field.value, tree.Phrase):
                self.match(field, field.name, [(field.value, field.value.patterns)])
        family = self._family_of([field.name for field in node.fields])
        given = {field.name.text for field in node.fields}
        members = family.members if family and family.head.form == "codata" else ()
        if missing := [member for member in members if member[0] not in given]:
            self._scope.report("missing-field", node, node=node, missing=missing)

    def fold(self, node: Node, word: str, phrases: Sequence[tree.FoldPhrase]) -> None:
        self._scope.report("unsupported", keyword(node, word), word)
        names = [phrase.name for phrase in phrases]
        if names and all(name.symbol and not self._faulty.overlap(name) for name in names):
            family = self._family_of(names[:1])
            given = {name.text for name in names}
            members = [name for clause in family.group for name in clause] if family else []
            if missing := [name for name in members if name not in given]:
                self._scope.report(
                    "missing-case", keyword(node, word), "fold", node=node, missing=missing
                )

    def _family_of(self, names: Sequence[Name]) -> Family | None:
        """The one clause that all the names belong to, if there is one."""
        symbols = [name.symbol for name in names if name.symbol and not self._faulty.overlap(name)]
        if not symbols or len(symbols) < len(names) or len({symbol.head for symbol in symbols}) > 1:
            return None
        family = self._scope.family(symbols[0])
        return family if family and family.is_complete else None


def keyword(node: Node, word: str) -> Span:
    return Span(node.start, node.start + len(word))


def _heading(phrase: Node, patterns: Sequence[Node]) -> Span:
    return (
        Span(patterns[0].start, patterns[-1].end) if patterns else Span(phrase.start, phrase.start)
    )
