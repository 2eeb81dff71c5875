"""A `fold` or `unfold` recurses by itself, and its function calls itself as well."""

from collections.abc import Iterator, Sequence

from mpl_core.advice.causes.problems import Cause
from mpl_core.advice.decisions.whole import faults_of
from mpl_core.advice.engine.case import ProblemCase, Proposers, told
from mpl_core.advice.engine.fix import Fix, Lesson
from mpl_core.checks.problems import Fault
from mpl_core.codes import Code
from mpl_core.inference.types.model import Applied, Type
from mpl_core.program.analysis.statement import Statement
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.grammar.walking import bare_name, enclosing, nodes_of
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement


def _is_state(type_: Type) -> bool:
    return type_.origin is not None and type_.origin.state >= 0


def _parts_of_member(statement: Statement, phrase: tree.FoldPhrase) -> Sequence[Type]:
    symbol = statement.symbol_of(phrase.name)
    return symbol.scheme.arguments if symbol and isinstance(symbol.scheme, Applied) else ()


def _own_calls(statement: Statement, function: tree.Function, body: Node) -> list[tree.Call]:
    own = statement.symbol_of(function.name)
    calls = nodes_of(body, tree.Call)
    return [call for call in calls if call.arguments and statement.symbol_of(call.name) is own]


def _with_rule(case: ProblemCase, lesson: Lesson, calls: Sequence[Node], rule: str) -> Lesson:
    """The diagnosis is sure if the error is in one of the calls."""
    is_inside = any(c.start <= fault.start < c.end for fault in faults_of(case) for c in calls)
    return lesson._replace(rule=rule if is_inside else "", code=Code.TYPE_MISMATCH)


def recursion_in_fold(case: ProblemCase, problem: Fault | Cause) -> Iterator[Fix]:
    statement = case.statement
    function = enclosing(statement.tree, problem.start, tree.Function)
    results: dict[tree.Call, str] = {}
    for phrase in [p for fold in nodes_of(function, tree.Fold) for p in fold.phrases]:
        parts = zip(phrase.patterns, _parts_of_member(statement, phrase), strict=False)
        folded = [case.text(pattern) for pattern, type_ in parts if _is_state(type_)]
        for call in _own_calls(statement, function, phrase.body) if function else ():
            given = [text for text in map(case.text, call.arguments or ()) if text in folded]
            if given:
                results[call] = given[0]
    if not results:
        return
    call, name = next(iter(results.items()))
    lesson = Lesson(
        call,
        f"in a `fold`, {quoted(name)} is already the result for that part",
        detail=f"the `fold` does the recursion, so {quoted(call.name.text)} need not call itself",
    )
    rule = f"Use {quoted(name)} as it is, or else write `case` for `fold`."
    lesson = _with_rule(case, lesson, list(results), rule)
    yield told(lesson)
    others = [each for call in results for each in call.arguments or ()]
    if all(map(bare_name, others)):  # nothing that is computed would be lost
        edits = [Replacement(each.start, each.end, text) for each, text in results.items()]
        likewise = ", and likewise for the other calls" if len(edits) > 1 else ""
        yield case.teach(lesson, f"Write {quoted(name)} for {case.quote(call)}{likewise}.", edits)


def stream_for_seed(case: ProblemCase, problem: Fault | Cause) -> Iterator[Fix]:
    statement = case.statement
    function = enclosing(statement.tree, problem.start, tree.Function)
    calls: dict[tree.Call, tree.FoldPhrase] = {}
    for phrase in [p for block in nodes_of(function, tree.UnfoldBlock) for p in block.phrases]:
        if function and any(map(_is_state, _parts_of_member(statement, phrase)[-1:])):
            calls |= dict.fromkeys(_own_calls(statement, function, phrase.body), phrase)
    if not calls:
        return
    call, phrase = next(iter(calls.items()))
    lesson = Lesson(
        call,
        f"in an `unfold`, {quoted(phrase.name.text)} gives the next seed, not the rest itself",
        detail=f"the `unfold` goes on from it, so {quoted(call.name.text)} need not call itself",
    )
    lesson = _with_rule(case, lesson, list(calls), "Give a value like the one after `unfold`.")
    edits = [Replacement(each.start, each.end, _seed(case, each)) for each in calls]
    yield case.teach(lesson, f"Write {quoted(edits[0].text)} for {case.quote(call)}.", edits)


def _seed(case: ProblemCase, call: tree.Call) -> str:
    """The arguments that change, as one value."""
    function = enclosing(case.statement.tree, call.start, tree.Function)
    phrases = [p for p in function.phrases if p.start <= call.start < p.end] if function else []
    unfold = enclosing(case.statement.tree, call.start, tree.Unfold)
    in_seed = {name.text for name in nodes_of(unfold.seed if unfold else None, tree.Name)}
    fixed = {case.text(pattern) for p in phrases for pattern in p.patterns} - in_seed
    texts = [text for text in map(case.text, call.arguments or ()) if text not in fixed]
    return texts[0] if len(texts) == 1 else f"({', '.join(texts)})"


PROPOSERS: Proposers = ((Fault | Cause, recursion_in_fold), (Fault | Cause, stream_for_seed))
