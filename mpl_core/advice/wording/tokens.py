"""Wording for text that is no token, or not the token that was meant."""

import unicodedata
from itertools import pairwise

from mpl_core.advice.habits.scene import Scene
from mpl_core.advice.wording.draft import Draft
from mpl_core.syntax.grammar import problems
from mpl_core.syntax.lexer.look_alikes import LOOK_ALIKES
from mpl_core.syntax.lexer.scanner import tokens_in
from mpl_core.syntax.lexer.tokens import INTEGER, OPERAND_ENDS, OPERATOR
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement, respelled


def write(draft: Draft, problem: problems.TokenProblem) -> None:
    match problem:
        case problems.BadCharacter():
            _character(draft, problem.word)
        case problems.UnclosedComment():
            draft.say("this comment is never closed", "", "End it with `-}`.")
        case problems.UnclosedString():
            draft.say("this string is never closed", "", 'End it with `"`.')
        case problems.BadEscape():
            advice = r"The escapes are `\t`, `\n`, `\r`, `\f`, `\\` and the string's own quote."
            draft.say(f"{quoted(problem.word)} is not an escape", "", advice)
        case problems.BadCharLiteral():
            draft.say(
                f"{quoted(problem.word)} is not a character",
                "single quotes hold exactly one character or escape",
                "For a string, use double quotes.",
            )
            if len(problem.word) > 3 and problem.word.endswith("'"):
                draft.offer("Use double quotes", respelled([problem], f'"{problem.word[1:-1]}"'))
        case problems.HugeInteger():
            draft.say(
                "this number does not fit in an `Int`",
                "an `Int` has 64 bits",
                "Keep it between -9223372036854775808 and 9223372036854775807.",
            )
        case problems.GluedMinus():
            draft.say(
                f"{draft.quote(problem)} is read as a negative number, not as a subtraction",
                "",
                f"Put a space after the minus: `- {problem.digits}`.",
            )
            _offer_subtraction(draft, problem)
        case problems.UnaryMinus():
            draft.say(
                "MPL has no unary minus",
                "only a whole number can start with `-`",
                "Subtract from zero, as in `0 - n`.",
            )
            _offer_zero(draft, problem)
        case problems.GluedOperator():
            draft.say(
                f"{draft.quote(problem)} is read as one operator",
                "`_` and symbols continue an operator",
                f"Put a space between {quoted(problem.left)} and {quoted(problem.right)}.",
            )


def _offer_subtraction(draft: Draft, problem: problems.GluedMinus) -> None:
    edits = [
        Replacement(right.start, right.end, f"{' ' * (left.end == right.start)}- {right.text[1:]}")
        for left, right in pairwise(tokens_in(draft.statement.text))
        if right.kind == INTEGER and right.text[0] == "-" and left.kind in OPERAND_ENDS
    ]
    title = f"Write the subtraction {quoted('- ' + problem.digits)}"
    alone = [edit for edit in edits if edit.start == problem.start]
    # In `f(n-1) + f(n-2)` the first error hides the second, so mending it alone is not enough.
    if not draft.offer(title, alone, is_certain=True) and len(edits) > 1:
        title = f"Put a space after the minus of {len(edits)} subtractions"
        draft.offer(title, edits, is_certain=True)


def _offer_zero(draft: Draft, problem: problems.UnaryMinus) -> None:
    """A minus with a space after it may as well have lost its left side, so it is left alone."""
    stop = draft.statement.stop_of(problem)
    if stop is None or not draft.can_try:
        return
    scene, edits = Scene(draft.snapshot, draft.statement, stop), []
    for at in range(scene.at, len(scene.words)):
        is_unary = scene[at].text == "-" and scene[at - 1].kind not in OPERAND_ENDS
        if is_unary and scene.is_glued(at + 1) and (atoms := scene.atoms(at + 1, len(scene.words))):
            opening, closing = ("(", ")") if scene[at - 1].kind in (OPERATOR, "==") else ("", "")
            end = scene[atoms[0][1] - 1].end
            edits += [*scene.replace(at, at + 1, f"{opening}0 - "), Replacement(end, end, closing)]
    draft.offer("Subtract from zero", sorted(edit for edit in edits if edit.text))


def _character(draft: Draft, word: str) -> None:
    first = word[0]
    name = unicodedata.name(first, "control character").lower()
    shown = f" `{first}`" if first.isprintable() and not first.isspace() and first != "`" else ""
    if first in LOOK_ALIKES:
        plain = LOOK_ALIKES[first]
        advice = {"": "Remove it.", " ": "Replace it with an ordinary space."}.get(
            plain, f"Write `{plain}` in its place."
        )
    elif first.isalpha():
        advice = "Names may use only the letters of Latin-1. Strings and comments may use any."
    else:
        advice = "Remove it. A comment starts with `--`."
    draft.say(f"MPL does not use the character{shown} U+{ord(first):04X} ({name})", "", advice)
