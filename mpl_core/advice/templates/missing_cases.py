"""Add the phrases that a function, process, `case`, `switch`, `fold` or `unfold` lacks."""

from collections.abc import Iterator, Sequence

from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.engine.site import CodeSite
from mpl_core.advice.writing.cases import CaseWriter
from mpl_core.advice.writing.code import Fragment, branch, process_heading
from mpl_core.advice.writing.placing import append, replace
from mpl_core.checks.matching import Matcher, Notation, Shape, TooManySteps
from mpl_core.checks.problems import MissingCase, MissingPhrases, MissingTrueGuard
from mpl_core.checks.shapes import ShapeReader, written
from mpl_core.checks.unsupported.coverage_by_column import passes_column_test
from mpl_core.inference.names.symbols import Environment
from mpl_core.program.snapshot.sheet import Sheet
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import CONSTRUCTOR
from mpl_core.syntax.grammar.walking import innermost
from mpl_core.text.phrasing import counted, quoted
from mpl_core.text.spans import Replacement

_Row = list[Shape | None]
_WithPhrases = tree.Definition | tree.Case
_MOST_PHRASES = 100
_MOST_READ = 20_000
"""Characters of patterns, which are read again for each gap."""


_Gap = MissingCase | MissingTrueGuard | MissingPhrases


def missing_cases(case: ProblemCase, problem: _Gap) -> Iterator[Fix]:
    sheet, environment = case.sheet, case.snapshot.environment(case.statement)
    if isinstance(problem, MissingTrueGuard) and problem.node.guards:
        added, edits = ["True"], append(sheet, problem.node.guards[-1], [branch("True")])
    elif isinstance(problem, MissingPhrases):
        added, edits = problem.missing, _members(sheet, environment, problem.node)
    elif isinstance(problem, MissingCase) and isinstance(problem.node, _WithPhrases):
        reader = ShapeReader(case.statement.names.symbols, environment)
        phrases = problem.node.phrases
        gaps = [[written(shape) for shape in row] for row in _gaps(reader, phrases)]
        added = [", ".join(row) for row in gaps]
        edits = append(sheet, phrases[-1], [branch(_heading(row, phrases[-1])) for row in gaps])
    else:
        return  # a `get`, a field or a stored phrase has room for one pattern only
    title = f"Add {counted(len(added), 'missing case')}"
    if len(added) == 1:
        title = f"Add the missing case {quoted(added[0])}"
    yield case.fix(title, edits, Certainty.CERTAIN)


def all_cases(site: CodeSite) -> Iterator[Fix]:
    """Fills a `case` that stops at its `of`, going by the type of its subject."""
    statement, sheet, case = site.statement, site.sheet, innermost(site.nodes, tree.Case)
    if case is None:
        return
    cured = [p for p in statement.unit.parsed.problems if case.subject.end <= p.start <= case.end]
    type_ = statement.type_of(case.subject)
    if not cured or type_ is None:
        return
    last = sheet.word_before(case.end)
    if last.kind != "of" or sheet.word_before(last.start).end != case.subject.end:
        return
    cases = CaseWriter(site.snapshot, statement, case.start).cases(type_, ())
    phrases = [branch(written(_widened(each.shape))) for each in cases] or [branch("_")]
    edits = replace(sheet, last, None, [Fragment("of", phrases)])
    yield site.fix(f"Add {counted(len(phrases), 'missing case')}", edits, Certainty.CERTAIN, cured)


def _heading(patterns: list[str], like: tree.Phrase | tree.ProcessPhrase) -> str:
    if isinstance(like, tree.Phrase):
        return ", ".join(patterns)
    return process_heading(patterns, [c.text for c in like.inputs], [c.text for c in like.outputs])


def _gaps(reader: ShapeReader, phrases: Sequence[tree.Phrase | tree.ProcessPhrase]) -> list[_Row]:
    """Rows that complete the match, in a way that the compiler's own test can see."""
    rows = [[reader.read(pattern) for pattern in phrase.patterns] for phrase in phrases]
    anything: _Row = [None] * len(rows[0])
    size = sum(pattern.end - pattern.start for phrase in phrases for pattern in phrase.patterns)
    gaps: list[_Row] = []
    try:
        while (gap := Matcher(rows + gaps).gap) is not None:
            if len(gaps) == _MOST_PHRASES or len(gaps) * size > _MOST_READ:
                return [anything]
            gaps.append([_widened(shape) for shape in gap])
    except TooManySteps:
        return [anything]
    if not all(passes_column_test(column) for column in zip(*rows, *gaps, strict=True)):
        gaps[-1:] = [anything]
    return gaps


def _widened(shape: Shape | None) -> Shape | None:
    """The shape with `_` for what cannot be listed, such as other numbers, and for `(_, _)`."""
    if shape is None or shape.signature is None or shape.notation is Notation.STRING:
        return None
    parts = [_widened(part) for part in shape.parts]
    if shape.notation in (Notation.TUPLE, Notation.RECORD) and not any(parts):
        return None
    notation = Notation.BRACKETS if shape.name == "[]" else shape.notation
    if shape.name == ":":  # as it will be written, which is what the compiler's test goes by
        is_open = parts[1] is None or parts[1].notation is Notation.CONS
        notation = Notation.CONS if is_open else Notation.BRACKETS
    return Shape(shape.name, parts, shape.signature, notation)


def _members(
    sheet: Sheet, environment: Environment, node: tree.Fold | tree.Unfold
) -> list[Replacement]:
    """A `fold` holds the phrases of every clause, and each block of an `unfold` those of one."""
    is_fold = isinstance(node, tree.Fold)
    blocks = [node.phrases] if isinstance(node, tree.Fold) else [b.phrases for b in node.blocks]
    given = {phrase.name.text for phrases in blocks for phrase in phrases}
    edits: list[Replacement] = []
    for phrases in blocks:
        symbol = sheet.statement.symbol_of(phrases[0].name) if phrases else None
        family = environment.family(symbol) if symbol else None
        if family is None:
            continue
        arities = dict(family.members)
        for clause in family.group if is_fold else ():
            is_another = clause and clause[0] not in arities
            other = environment.find(CONSTRUCTOR, clause[0]) if is_another else None
            arities |= dict(other.family.members) if other and other.family else {}
        unwritten = 0 if is_fold else 1  # a destructor's last argument is the record itself
        new = [
            branch(f"{name} : {', '.join('_' * (arity - unwritten))}".rstrip())
            for name, arity in arities.items()
            if name not in given
        ]
        given.update(arities)
        edits += append(sheet, phrases[-1], new) if new else []
    return edits


PROPOSERS: Proposers = ((_Gap, missing_cases),)
