"""Wording for text that is no token, or not the token that was meant."""

import unicodedata

from mpl_core.advice.wording.draft import Draft
from mpl_core.syntax.grammar import problems
from mpl_core.syntax.lexer.look_alikes import LOOK_ALIKES
from mpl_core.text.phrasing import quoted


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
        case problems.UnaryMinus():
            draft.say(
                "MPL has no unary minus",
                "only a whole number can start with `-`",
                "Subtract from zero, as in `0 - n`.",
            )
        case problems.GluedOperator():
            draft.say(
                f"{draft.quote(problem)} is read as one operator",
                "`_` and symbols continue an operator",
                f"Put a space between {quoted(problem.left)} and {quoted(problem.right)}.",
            )


def _character(draft: Draft, word: str) -> None:
    first = word[0]
    name = unicodedata.name(first, "control character").lower()
    shown = f" `{first}`" if first.isprintable() and not first.isspace() and first != "`" else ""
    if first in LOOK_ALIKES:
        plain = LOOK_ALIKES[first]
        for_blanks = {"": "Remove it.", " ": "Replace it with an ordinary space."}
        advice = for_blanks.get(plain, f"Write `{plain}` in its place.")
    elif first.isalpha():
        advice = "Names may use only the letters of Latin-1. Strings and comments may use any."
    else:
        advice = "Remove it. A comment starts with `--`."
    draft.say(f"MPL does not use the character{shown} U+{ord(first):04X} ({name})", "", advice)
