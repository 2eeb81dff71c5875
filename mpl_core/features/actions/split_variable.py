"""Split the pattern variable under the cursor: its phrase is copied for each of its cases."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.engine.site import CodeSite
from mpl_core.advice.writing.cases import CaseWriter, ValueCase
from mpl_core.advice.writing.stepping import names_in
from mpl_core.checks.matching import IllTyped, Matcher, Shape, TooManySteps
from mpl_core.checks.shapes import ShapeReader
from mpl_core.inference.names.symbols import Environment, Kind
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.sheet import Sheet
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Name, Node
from mpl_core.syntax.grammar.walking import children, walk
from mpl_core.syntax.layout.columns import width
from mpl_core.syntax.layout.realignment import keeping_layout
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement, moved_by, replaced

_MOST_CHARACTERS = 40_000
_Phrase = tree.Phrase | tree.ProcessPhrase


class _Target(NamedTuple):
    variable: Node
    phrase: _Phrase
    earlier: Sequence[_Phrase]


def split(site: CodeSite) -> Iterator[Fix]:
    statement = site.statement
    target = _target(statement, site.nodes, site.offset)
    if target is None:
        return
    variable, phrase, _ = target
    sheet, writer = site.sheet, CaseWriter(site.snapshot, statement, phrase.start)
    cases = writer.cases(statement.type_of(variable), names_in([phrase]))
    separator = _separator(sheet, phrase)
    if separator is None or len(cases) * (phrase.end - phrase.start) > _MOST_CHARACTERS:
        return
    cases = _reachable(statement, site.snapshot.environment(statement), target, cases)
    if not cases:
        return
    first, *others = [_edits(statement, target, case) for case in cases]
    text = statement.text[: phrase.end]
    copies = "".join(separator + replaced(text, edits)[phrase.start :] for edits in others)
    end = phrase.end if separator[0] == ";" else sheet.past_remarks(phrase.end)
    edits = [*first, Replacement(end, end, copies)] if copies else first
    name = quoted(statement.text[variable.start : variable.end])
    placed = moved_by(site.snapshot.start_of(statement), edits)
    yield Fix(f"Split {name} into its cases", placed, Certainty.CERTAIN)


def _target(statement: Statement, nodes: list[Node], offset: int) -> _Target | None:
    """A variable or `_` in a phrase that can have siblings: not in a `get`, a field or a fold."""
    if not nodes or not isinstance(nodes[-1], Name | tree.Wildcard) or offset > nodes[-1].end:
        return None
    variable = nodes[-1]
    symbol = statement.symbol_of(variable) if isinstance(variable, Name) else None
    if isinstance(variable, Name) and (symbol is None or symbol.kind is not Kind.VARIABLE):
        return None
    for owner, phrase in pairwise(nodes):
        if (
            isinstance(owner, tree.Definition | tree.Case)
            and isinstance(phrase, _Phrase)
            and any(pattern in nodes for pattern in phrase.patterns)
        ):
            return _Target(variable, phrase, [p for p in owner.phrases if p.start < phrase.start])
    return None


def _separator(sheet: Sheet, phrase: _Phrase) -> str | None:
    """What goes before a copy. None if a copy could not be laid out as the phrase is."""
    has_braces, first = sheet.block_around(phrase.start)
    margin = sheet.alignment(phrase.start)
    if has_braces:
        is_open = sheet.ends_in_open_block(phrase.start, phrase.end)
        return None if is_open else f";{sheet.line_end}{margin}"
    return sheet.line_end + margin if width(margin) == width(sheet.alignment(first)) else None


class _ReaderWithCase(ShapeReader):
    """Reads patterns as if the variable were one of its cases."""

    variable: Node
    case: Shape

    def read(self, pattern: Node) -> Shape | None:
        return self.case if pattern is self.variable else super().read(pattern)


def _reachable(
    statement: Statement, environment: Environment, target: _Target, cases: list[ValueCase]
) -> list[ValueCase]:
    """The cases that the earlier phrases have not dealt with."""
    reader = _ReaderWithCase(statement.names.symbols, environment)
    reader.variable, patterns = target.variable, target.phrase.patterns
    earlier = [phrase for phrase in target.earlier if len(phrase.patterns) == len(patterns)]
    try:
        rows = [[reader.read(pattern) for pattern in phrase.patterns] for phrase in earlier]
        for case in cases:
            reader.case = case.shape
            rows.append([reader.read(pattern) for pattern in patterns])
        reached = Matcher(rows).reached if cases else set()
    except (IllTyped, TooManySteps):
        return []
    return [case for row, case in enumerate(cases, len(earlier)) if row in reached]


def _edits(statement: Statement, target: _Target, case: ValueCase) -> list[Replacement]:
    """The case takes the variable's place in the pattern, and at each use in the body."""
    variable, phrase, _ = target
    symbol = statement.symbol_of(variable) if isinstance(variable, Name) else None
    edits = []
    for parent in walk(phrase):
        for node in children(parent):
            named = statement.symbol_of(node.name) if isinstance(node, tree.Call) else None
            if node is variable or (symbol and named is symbol):
                is_bracketed = case.is_infix and _needs_brackets(parent, node)
                text = f"({case.text})" if is_bracketed else case.text
                edits.append(Replacement(node.start, node.end, text))
    edits = keeping_layout(statement.text, statement.column, edits)
    return [edit for edit in edits if edit.end <= phrase.end]


def _needs_brackets(parent: Node, child: Node) -> bool:
    """Whether `x : xs` needs them in the child's place: always, but right of another `:`."""
    if not isinstance(parent, tree.Binary):
        return False
    return parent.operator.text != ":" or child is not parent.right
