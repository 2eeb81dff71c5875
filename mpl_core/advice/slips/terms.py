"""A term or a list of patterns has brackets too few or too many."""

from collections.abc import Iterable, Iterator

from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.engine.site import CodeSite
from mpl_core.checks.problems import TypeMismatch
from mpl_core.inference.names.problems import OddPhrase, OutvotedSignature
from mpl_core.inference.types import model
from mpl_core.inference.types.model import Applied, head_of
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import enclosing, lone_tuple
from mpl_core.text.spans import Located, Replacement, respelled


def one_element(case: ProblemCase, fault: TypeMismatch) -> Iterator[Fix]:
    node, (expected, found) = fault.equation.node, fault.parts
    if not isinstance(expected, Applied) or expected.head is not model.LIST or fault.depth > 0:
        return
    if head_of(expected.arguments[0]) != head_of(found) or isinstance(node, tree.Literal):
        return
    use = enclosing(case.statement.tree, node.end, tree.Binary)
    if use and use.left is node and use.operator.text == "++":
        fix = case.fix("Change `++` to `:`", respelled([use.operator], ":"))
        yield fix._replace(advice="Write `:`, which puts one element before a list.")
        return
    brackets = [Replacement(node.start, node.start, "["), Replacement(node.end, node.end, "]")]
    fix = case.fix("Put it in `[` and `]`", brackets, Certainty.GUESS)
    yield fix._replace(advice="Put it in `[` and `]`, to make a list of one element.")


def needless_tuple(case: ProblemCase, problem: OddPhrase | OutvotedSignature) -> Iterator[Fix]:
    """Mends `(Int, Int) -> Int` with the patterns `x, y ->`, and the other way round."""
    function = enclosing(case.statement.tree, problem.start, tree.Function)
    if function is None or function.signature is None:
        return
    in_phrases = [phrase.patterns for phrase in function.phrases]
    for lists in ([function.signature.parameters], in_phrases):
        if tuples := [only for items in lists if (only := lone_tuple(items))]:
            advice = f"Remove the brackets of {case.quote(tuples[0])}, which make it one argument."
            yield case.advise(advice, unbracketed(case, tuples))


def unbracketed(site: CodeSite, tuples: Iterable[Located]) -> list[Replacement]:
    return [Replacement(at.start, at.end, site.text(at)[1:-1]) for at in tuples]


PROPOSERS: Proposers = (
    (TypeMismatch, one_element),
    (OddPhrase | OutvotedSignature, needless_tuple),
)
