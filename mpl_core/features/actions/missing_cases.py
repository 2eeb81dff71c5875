"""Add the phrases that a function, process, `case`, `switch`, `fold` or `unfold` lacks."""

from collections.abc import Iterator, Sequence

from mpl_core.analysis.statement import Statement
from mpl_core.checks.matching import Matcher, Shape, passes_column_test
from mpl_core.checks.shapes import ShapeReader, written
from mpl_core.features.actions.offering.request import Action, Request
from mpl_core.features.writing.code import Code, branch, process_heading
from mpl_core.features.writing.placing import append, replace
from mpl_core.features.writing.sheet import Sheet
from mpl_core.features.writing.stepping import head_of
from mpl_core.grammar import tree
from mpl_core.grammar.namespaces import CONSTRUCTOR
from mpl_core.limits import LimitExceeded
from mpl_core.names.scope import Scope
from mpl_core.reporting.draft import counted, quoted
from mpl_core.text.spans import Regions, Replacement
from mpl_core.types.model import BOOL, LIST, Type

_Row = list[Shape | None]
_MOST_PHRASES = 100
_MOST_READ = 20_000
"""Characters of patterns, which are read again for each gap."""


def actions(request: Request) -> Iterator[Action]:
    for statement, problem in request.problems("missing-case", "non-exhaustive"):
        node, sheet = problem.facts["node"], request.sheet(statement)
        scope = _scope_of(request, statement)
        if isinstance(node, tree.Switch) and node.guards:
            added, edits = ["True"], append(sheet, node.guards[-1], [branch("True")])
        elif isinstance(node, tree.Fold | tree.Unfold):
            added, edits = problem.facts["missing"], _members(sheet, scope, node)
        elif isinstance(node, tree.Function | tree.Process | tree.Case):
            gaps = [[written(shape) for shape in row] for row in _gaps(scope, node.phrases)]
            last = node.phrases[-1]
            added = [", ".join(row) for row in gaps]
            edits = append(sheet, last, [branch(_heading(row, last)) for row in gaps])
        else:
            continue  # a `get`, a field or a stored phrase has room for one pattern only
        title = f"Add {counted(len(added), 'missing case')}"
        if len(added) == 1:
            title = f"Add the missing case {quoted(added[0])}"
        yield from request.offer(title, statement, edits, [problem], is_preferred=True)
    cases = [node for node in request.nodes if isinstance(node, tree.Case)]
    if request.statement and cases:
        yield from _all_cases(request, request.statement, cases[-1])


def _all_cases(request: Request, statement: Statement, case: tree.Case) -> list[Action]:
    """For a `case` that stops at its `of`, from the type of what it looks at."""
    cured = [p for p in statement.parsed.problems if case.subject.end <= p.start <= case.end]
    if not cured or case.subject.type is None:
        return []
    sheet = request.sheet(statement)
    last = sheet.token_before(case.end)
    if last.kind != "of" or sheet.token_before(last.start).end != case.subject.end:
        return []
    phrases = [branch(pattern) for pattern in _patterns(request, statement, case.subject.type)]
    edits = replace(sheet, last, None, [Code("of", phrases)])
    title = f"Add {counted(len(phrases), 'missing case')}"
    return request.offer(title, statement, edits, cured, is_preferred=True)


def _patterns(request: Request, statement: Statement, type_: Type) -> list[str]:
    head = head_of(type_)
    if head is BOOL or head is LIST:
        return ["True", "False"] if head is BOOL else ["[]", "_ : _"]
    is_data = head is not None and head.form == "data"
    place = request.snapshot.declaration_of(statement, head) if head and is_data else None
    symbol = place.at.name.symbol if place and isinstance(place.at, tree.Clause) else None
    members = symbol.family.members if symbol and symbol.family else ()
    shapes = [Shape(name, [None] * arity, members, "constructor") for name, arity in members]
    return [written(shape) for shape in shapes] or ["_"]


def _scope_of(request: Request, statement: Statement) -> Scope:
    scope = Scope(request.snapshot.environment(statement), Regions())
    scope.own.update(name.symbol for name in statement.defines.values() if name.symbol)
    return scope


def _heading(patterns: list[str], like: tree.Phrase | tree.ProcessPhrase) -> str:
    if isinstance(like, tree.Phrase):
        return ", ".join(patterns)
    return process_heading(patterns, [c.text for c in like.inputs], [c.text for c in like.outputs])


def _gaps(scope: Scope, phrases: Sequence[tree.Phrase | tree.ProcessPhrase]) -> list[_Row]:
    """Rows that complete the match, in a way that the compiler's own test can see."""
    reader = ShapeReader(scope)
    rows = [[reader.read(pattern) for pattern in phrase.patterns] for phrase in phrases]
    anything: _Row = [None] * len(rows[0])
    size = sum(pattern.end - pattern.start for phrase in phrases for pattern in phrase.patterns)
    gaps: list[_Row] = []
    try:
        while (gap := Matcher(rows + gaps).gap) is not None:
            if len(gaps) == _MOST_PHRASES or len(gaps) * size > _MOST_READ:
                return [anything]
            gaps.append([_widened(shape) for shape in gap])
    except LimitExceeded:
        return [anything]
    if not all(passes_column_test(column) for column in zip(*rows, *gaps, strict=True)):
        gaps[-1:] = [anything]
    return gaps


def _widened(shape: Shape | None) -> Shape | None:
    """With `_` for what cannot be listed, such as every other number, or says nothing."""
    if shape is None or shape.signature is None or shape.form == "string":
        return None
    parts = [_widened(part) for part in shape.parts]
    if shape.form in ("tuple", "record") and not any(parts):
        return None
    form = shape.form
    if shape.name == ":":  # as it will be written, which is what the compiler's test goes by
        form = "cons" if parts[1] is None or parts[1].form == "cons" else "list"
    return Shape(shape.name, parts, shape.signature, "list" if shape.name == "[]" else form)


def _members(sheet: Sheet, scope: Scope, node: tree.Fold | tree.Unfold) -> list[Replacement]:
    """A `fold` holds the phrases of every clause, and each block of an `unfold` those of one."""
    is_fold = isinstance(node, tree.Fold)
    blocks = [node.phrases] if isinstance(node, tree.Fold) else [b.phrases for b in node.blocks]
    given = {phrase.name.text for phrases in blocks for phrase in phrases}
    edits: list[Replacement] = []
    for phrases in blocks:
        symbol = phrases[0].name.symbol if phrases else None
        family = scope.family(symbol) if symbol else None
        if family is None:
            continue
        arities = dict(family.members)
        for clause in family.group if is_fold else ():
            other = (
                scope.find(CONSTRUCTOR, clause[0]) if clause and clause[0] not in arities else None
            )
            arities |= dict(other.family.members) if other and other.family else {}
        new = [
            branch(f"{name} : {', '.join('_' * (arity - (not is_fold)))}".rstrip())
            for name, arity in arities.items()
            if name not in given
        ]
        given.update(arities)
        edits += append(sheet, phrases[-1], new) if new else []
    return edits
