"""A token is missing where the parser says, or is written in a form that MPL lacks."""

import re
from collections.abc import Iterator
from itertools import pairwise

from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Certainty, Fix, Lesson
from mpl_core.advice.habits.scene import Scene, plain_code
from mpl_core.problem import Problem
from mpl_core.program.snapshot.sheet import Sheet
from mpl_core.syntax.grammar import problems
from mpl_core.syntax.grammar.problems import NameFault
from mpl_core.syntax.lexer.tokens import INTEGER, OPERAND_ENDS, OPERATOR, STEP_WORDS
from mpl_core.text.phrasing import quoted
from mpl_core.text.source import LINE_END
from mpl_core.text.spans import Replacement, respelled

_LINE_ENDERS = ("=", "do", "of", "as", "->")
_JOINING_WORDS = ("on", "into", "then", "of", "as")
"""Where the parser needs one of these, no other word would do."""


def missing_word(case: ProblemCase, problem: Problem) -> Iterator[Fix]:
    stop = case.statement.stop_of(problem)
    if stop is None:
        return
    word, end = stop.expected, stop.previous.end
    edits = [Replacement(end, end, f" {word}")]
    is_at_line_end = LINE_END.search(case.statement.text, end, stop.offset) is not None
    if is_at_line_end and word in _LINE_ENDERS:
        if word == "->" and _starts_commands(case.sheet, case.sheet.index_at(stop.offset)):
            word, edits = "-> do", [Replacement(end, end, " -> do")]
        headline = f"this line should end in `{word}`"
        lesson = Lesson(stop.previous, headline, code=plain_code(problem))
        # A heading may as well lack its last pattern or channel too.
        certainty = Certainty.LIKELY if word.startswith("->") else Certainty.CERTAIN
        yield case.teach(lesson, f"Add the `{word}`.", edits, certainty)
    elif word in (*_JOINING_WORDS, "->") and not is_at_line_end and not stop.is_at_break:
        following = case.sheet[case.sheet.index_at(stop.offset)]
        advice = (
            f"Insert `{word}` between {case.quote(stop.previous)} and {quoted(following.text)}."
        )
        certainty = Certainty.CERTAIN if word in _JOINING_WORDS else Certainty.LIKELY
        yield case.advise(advice, edits, certainty)


def _starts_commands(sheet: Sheet, index: int) -> bool:
    """Whether a command starts there, and another one stands in line with it."""
    second = sheet.extent(index)
    is_in_line = second < len(sheet.words) and sheet.margin(second) == sheet.margin(index)
    return sheet[index].kind in (*STEP_WORDS, "on") and is_in_line


def stray_brace(case: ProblemCase, problem: problems.StrayBrace) -> Iterator[Fix]:
    yield case.advise("Remove the `}`.", respelled([problem], ""))


def bracket(
    case: ProblemCase, problem: problems.UnclosedBracket | problems.WrongCloser
) -> Iterator[Fix]:
    closer, stop = problem.closer, case.statement.stop_of(problem)
    end = len(case.statement.text) if stop is None else stop.previous.end
    closing = [Replacement(end, end, closer)]
    if isinstance(problem, problems.UnclosedBracket):
        yield case.advise(f"Add the `{closer}`.", closing)
        return
    found = quoted(problem.word)
    yield case.advise(f"Put a comma before {found}.", [Replacement(end, end, ",")])
    yield case.advise(f"Put `{closer}` before {found}.", closing)
    if problem.word in ")]}":
        yield case.advise(f"Write `{closer}` for {found}.", respelled([problem], closer))


def capital(case: ProblemCase, problem: problems.BadName) -> Iterator[Fix]:
    if problem.fault in (NameFault.NEEDS_LOWER, NameFault.NEEDS_UPPER):
        yield from case.respellings([problem], [problem.word[0].swapcase() + problem.word[1:]])


def string_in_single_quotes(case: ProblemCase, problem: problems.BadCharLiteral) -> Iterator[Fix]:
    if len(problem.word) > 3 and problem.word.endswith("'"):
        yield case.fix("Use double quotes", respelled([problem], f'"{problem.word[1:-1]}"'))


def unclosed_string(case: ProblemCase, problem: problems.UnclosedString) -> Iterator[Fix]:
    """It ends with its line, before a `put`'s channel or the brackets that are open around it."""
    line = LINE_END.split(case.statement.text[problem.start :], 1)[0].rstrip()
    for ending in (r" on \w+$", r"[)\]]+( on \w+)?$", "$"):
        if found := re.search(ending, line):
            at, rest = problem.start + found.start(), found[0].strip()
            where = f"before {quoted(rest)}" if rest else "at the end of the line"
            certainty = Certainty.CERTAIN if rest else Certainty.LIKELY
            yield case.advise(f'Put a `"` {where}.', [Replacement(at, at, '"')], certainty)


def subtraction(case: ProblemCase, problem: problems.GluedMinus) -> Iterator[Fix]:
    edits = []
    for left, right in pairwise(case.sheet.words):
        if right.kind == INTEGER and right.text[0] == "-" and left.kind in OPERAND_ENDS:
            space = " " if left.end == right.start else ""
            edits.append(Replacement(right.start, right.end, f"{space}- {right.text[1:]}"))
    # In `f(n-1) + f(n-2)` the first error hides the second, so mending it alone is not enough.
    title = f"Put a space after the minus of {len(edits)} subtractions"
    if len(edits) == 1:
        title = f"Write the subtraction {quoted('- ' + problem.digits)}"
    yield case.fix(title, edits, Certainty.CERTAIN)


def unary_minus(case: ProblemCase, problem: problems.UnaryMinus) -> Iterator[Fix]:
    """A minus with a space after it may as well have lost its left side, so it is left alone."""
    stop = case.statement.stop_of(problem)
    if stop is None:
        return
    scene, edits = Scene(case.snapshot, case.statement, stop), []
    for at in range(scene.at, len(scene.words)):
        is_unary = scene[at].text == "-" and scene[at - 1].kind not in OPERAND_ENDS
        if is_unary and scene.is_glued(at + 1) and (atoms := scene.atoms(at + 1, len(scene.words))):
            if scene[at - 1].kind in (OPERATOR, "=="):
                end = scene.span(*atoms[0]).end
                edits += [*scene.replace(at, at + 1, "(0 - "), Replacement(end, end, ")")]
            else:
                edits += scene.replace(at, at + 1, "0 - ")
    yield case.fix("Subtract from zero", sorted(edits))


PROPOSERS: Proposers = (
    (problems.Unexpected | problems.MisusedWord | problems.Misaligned, missing_word),
    (problems.StrayBrace, stray_brace),
    (problems.UnclosedBracket | problems.WrongCloser, bracket),
    (problems.BadName, capital),
    (problems.BadCharLiteral, string_in_single_quotes),
    (problems.UnclosedString, unclosed_string),
    (problems.GluedMinus, subtraction),
    (problems.UnaryMinus, unary_minus),
)
