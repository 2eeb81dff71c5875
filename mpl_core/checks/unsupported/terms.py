"""Forms that the compiler cannot parse, or types and then has no code for."""

from collections.abc import Iterator

from mpl_core.checks.unsupported.problems import CANNOT, Refused
from mpl_core.checks.unsupported.survey import Survey
from mpl_core.inference.names import builtins
from mpl_core.problem import Problem
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.grammar.walking import keyword_of


def problems(survey: Survey) -> Iterator[Problem]:
    for node in survey.names.notable:
        if isinstance(node, tree.Literal):
            advice = "Use an `Int`, scaled if need be."
            yield Refused(node, f"{CANNOT} a `Double` literal", "", advice)
        elif isinstance(node, tree.ClassicLet):
            advice = "Write each variable like `let fun x = -> 1`, and then `in` on a new line."
            yield Refused(node, "the compiler cannot read `let` with `where`", "", advice)
        elif isinstance(node, tree.Fold):
            advice = "Write a recursive function with one phrase for each constructor."
            yield Refused(keyword_of(node, "fold"), f"{CANNOT} `fold`", "", advice)
        elif isinstance(node, tree.Unfold):
            advice = "Write a recursive function that gives a record."
            yield Refused(keyword_of(node, "unfold"), f"{CANNOT} `unfold`", "", advice)
        elif isinstance(node, tree.HCase) and not node.branches:
            advice = "Give the protocol a handle, and this a branch for it."
            yield Refused(node, f"{CANNOT} an `hcase` with no branch", "", advice)
        elif isinstance(node, tree.Tuple) and _leads_to_a_term(survey, node):
            yield Refused(node, f"{CANNOT} the pattern `()` here", "", "Write `_`.")
        elif isinstance(node, tree.Switch):
            yield from _default_guards(survey, node)


def _leads_to_a_term(survey: Survey, pattern: Node) -> bool:
    holders = (tree.Phrase, tree.ProcessPhrase, tree.Get, tree.FoldPhrase, tree.UnfoldBlock)
    holder = next(parent for parent, _ in survey.ancestors(pattern) if isinstance(parent, holders))
    return isinstance(holder, tree.Phrase) and not isinstance(holder.body, tree.Block)


def _default_guards(survey: Survey, switch: tree.Switch) -> Iterator[Problem]:
    for guard in switch.guards:
        name = guard.condition.name if isinstance(guard.condition, tree.Call) else None
        if name and survey.names.symbols.get(name) is builtins.BOOLEANS["True"]:
            yield Refused(name, "the compiler does not know `default`", "", "Write `True`.")
