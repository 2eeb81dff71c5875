"""Code that parses, but means something else in MPL than its author's habits suggest."""

from collections.abc import Iterator
from itertools import pairwise, takewhile
from textwrap import dedent, indent

from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Fix, Lesson
from mpl_core.advice.habits.scene import INDENT
from mpl_core.advice.slips.terms import unbracketed
from mpl_core.advice.writing import placing
from mpl_core.advice.writing.code import Fragment
from mpl_core.inference.names.channel_problems import UnfinishedBlock
from mpl_core.inference.types.model import LIST, Applied
from mpl_core.problem import Problem
from mpl_core.program.analysis.statement import WHOLE_FILE
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import HANDLE
from mpl_core.syntax.grammar.walking import enclosing, keyword_of, lone_tuple, nodes_of, path_to
from mpl_core.syntax.layout.columns import line_before
from mpl_core.syntax.lexer.comments import past_remarks
from mpl_core.text.phrasing import code, quoted
from mpl_core.text.source import LINE_END
from mpl_core.text.spans import Located, Replacement, Span, respelled

_COMPARISONS = ("<", ">", "<=", ">=")
_LONGEST_SHOWN = 60


def misread(case: ProblemCase, problem: Problem) -> Iterator[Fix]:
    if not problem.is_error or problem.code.is_syntax or case.statement is WHOLE_FILE:
        return
    path = path_to(case.statement.tree, problem.start)
    around = [node for node in path if node.start <= problem.start < node.end]
    for recogniser in _RECOGNISERS:
        yield from recogniser(case, around)


def _habit(
    case: ProblemCase,
    at: Located,
    headline: str,
    edits: list[Replacement],
    advice: str,
    detail: str = "",
) -> Fix:
    """Such code can be right, so the habit counts only if its edit removes the error."""
    return case.teach(Lesson(at, headline, detail=detail), advice, edits)


def _write(text: str, otherwise: str) -> str:
    is_short = len(text) <= _LONGEST_SHOWN and text.isprintable()
    return f"Write {code(text)}." if is_short else otherwise


def _cons_in_a_list(case: ProblemCase, _around: list[tree.Node]) -> Iterator[Fix]:
    """`[x : xs]`, anywhere in the statement, since the error may be on its signature."""
    lists = [
        node
        for node in nodes_of(case.statement.tree, tree.List)
        if len(node.items) == 1
        if isinstance(node.items[0], tree.Binary) and node.items[0].operator.text == ":"
    ]
    choices = [lists] if lists else []
    if len(lists) > 1:  # the first alone may be wrong, as in `[x : xs] -> [x : xs]`
        choices.append(lists[:1])
    for chosen in choices:
        opening = [Replacement(node.start, node.start + 1, "(") for node in chosen]
        closing = [Replacement(node.end - 1, node.end, ")") for node in chosen]
        yield _habit(
            case,
            chosen[0],
            "square brackets around `:` make a list that holds one list",
            sorted(opening + closing),
            _write(f"({case.text(chosen[0])[1:-1]})", "Use round brackets."),
            "`:` already gives a list",
        )


def _cons_at_the_end(case: ProblemCase, around: list[tree.Node]) -> Iterator[Fix]:
    """`xs : x`."""
    for node in around:
        if not isinstance(node, tree.Binary) or node.operator.text != ":":
            continue
        element = case.statement.type_of(node.right)
        if isinstance(element, Applied) and element.head is not LIST:
            new = f"++ [{case.text(node.right)}]"
            yield _habit(
                case,
                node.operator,
                "`:` puts an element before a list, not after it",
                [Replacement(node.operator.start, node.end, new)],
                _write(f"{case.text(node.left)} {new}", "Join two lists with `++`."),
            )


def _chained_comparison(case: ProblemCase, around: list[tree.Node]) -> Iterator[Fix]:
    """`0 < n < 10`."""
    for node in around:
        if not isinstance(node, tree.Binary) or not isinstance(node.left, tree.Binary):
            continue
        if node.operator.text in _COMPARISONS and node.left.operator.text in _COMPARISONS:
            middle = f" && {case.text(node.left.right)}"
            whole = case.text(node.left) + middle + case.statement.text[node.left.end : node.end]
            edits = [Replacement(node.left.end, node.left.end, middle)]
            advice = _write(whole, "Join two comparisons with `&&`.")
            yield _habit(case, node, "comparisons do not chain", edits, advice)


def _handles_as_values(case: ProblemCase, around: list[tree.Node]) -> Iterator[Fix]:
    """`put Stop on ch`, and `case ch of` with handles for its patterns."""
    environment = case.snapshot.environment(case.statement)
    for node in around:
        if isinstance(node, tree.Put):
            keyword, verb, value = "put", "sends", node.value
        elif isinstance(node, tree.Case) and node.phrases and node.phrases[0].patterns:
            keyword, verb, value = "case", "waits for", node.phrases[0].patterns[0]
        else:
            continue
        if not isinstance(value, tree.Construct) or case.statement.symbol_of(value.name):
            continue
        if environment.find(HANDLE, value.name.text):
            at = keyword_of(node, keyword)
            yield _habit(
                case,
                at,
                f"{quoted(value.name.text)} is a handle, and `{keyword}` is for values",
                respelled([at], f"h{keyword}"),
                f"Write `h{keyword}`.",
                f"`h{keyword}` {verb} a handle",
            )


def _calls_in_a_row(case: ProblemCase, around: list[tree.Node]) -> Iterator[Fix]:
    """Calls of processes at the end of a `do`, one on each line."""
    text = case.statement.text
    for node in around:
        if not isinstance(node, tree.Block):
            continue
        calls = list(takewhile(lambda each: isinstance(each, tree.Run), node.commands[::-1]))
        if len(calls) < 2 or calls[-2].start != case.problem.start:
            continue
        first, last = calls[-1], calls[0]
        margin = line_before(text, first.start)
        if len(calls) == len(node.commands):
            edits = respelled([keyword_of(node, "do")], "plug")
        elif margin.strip():
            continue
        else:
            step = "\t" if "\t" in margin else " " * INDENT
            head, *rest = LINE_END.split(text[first.start : last.end])
            lines = ["plug", margin + step + head, *[step + line for line in rest]]
            edits = [Replacement(first.start, last.end, "\n".join(lines))]
        yield _habit(
            case,
            calls[-2],
            "a call of a process does not come back, so this one is never reached",
            edits,
            "Run them side by side with `plug`.",
            "only a `plug` starts several processes, and makes the channels between them",
        )


def _tuple_of_arguments(case: ProblemCase, around: list[tree.Node]) -> Iterator[Fix]:
    """`f((a, b))`."""
    for node in around:
        if not isinstance(node, tree.Call | tree.Construct) or node.start != case.problem.start:
            continue
        if (only := lone_tuple(node.arguments or ())) and len(only.items) > 1:
            headline = f"this is one tuple, but {quoted(node.name.text)} takes its parts"
            yield _habit(
                case, only, headline, unbracketed(case, [only]), "Remove one pair of brackets."
            )


def _commands_after_branches(case: ProblemCase, around: list[tree.Node]) -> Iterator[Fix]:
    """An `if` or its like, with commands after it that are meant to follow each branch."""
    text, cut_short = case.statement.text, case.problem
    if not isinstance(cut_short, UnfinishedBlock):
        return
    blocks = [node for node in around if isinstance(node, tree.Block)]
    for block, (branching, first) in ((b, pair) for b in blocks for pair in pairwise(b.commands)):
        if not branching.start < cut_short.start < branching.end:
            continue
        rest = Span(*(past_remarks(text, node.end) for node in (branching, block.commands[-1])))
        lines = dedent("\n".join(LINE_END.split(case.text(rest))))
        edits = [Replacement(*rest, "")]
        for last in case.statement.problems_in(branching, UnfinishedBlock):
            branch = enclosing(branching, last.start, tree.Block)
            if branch and placing.is_bare(branch.commands[-1], branch):  # it needs a `do`
                moved = [Fragment(line) for line in lines.splitlines() if line.strip()]
                edits += placing.surround(case.sheet, branch.commands[-1], branch, (), moved)
                continue
            end = past_remarks(text, last.end)
            edits.append(Replacement(end, end, indent(lines, line_before(text, last.start))))
        yield _habit(
            case,
            first,
            "branches do not join again, so this is never run",
            sorted(edits),
            "Move these commands into each branch.",
            "each branch holds all the rest of the process",
        )


_RECOGNISERS = (
    *(_tuple_of_arguments, _commands_after_branches),
    *(_cons_in_a_list, _cons_at_the_end, _chained_comparison, _handles_as_values, _calls_in_a_row),
)


PROPOSERS: Proposers = ((Problem, misread),)
