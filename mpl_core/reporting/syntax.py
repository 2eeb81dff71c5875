"""Wording for syntax errors. No message names a token that the user did not write as found."""

from typing import assert_never

from mpl_core.grammar import problems
from mpl_core.grammar.problems import Misalignment, Misuse, NameFault
from mpl_core.lexer.tokens import END, RESERVED_WORDS
from mpl_core.reporting.draft import Draft, a, counted, quoted

_SHAPES = {
    "phrase": (
        "A phrase is patterns, `->` and a body; a process's has `| inputs => outputs` before `->`."
    ),
    "command": "A command is, say, `get x on c`, `put x on c`, `halt c` or a call `p(x | a => b)`.",
    "step": "In an `on` block, each line is a command without its channel, such as `get x`.",
    "branch": "A branch is what it matches, `->` and its body.",
    "guard": "A guard is a condition, `->` and its body.",
    "constructor": "A constructor is declared like `Cons :: A, S -> S`.",
    "destructor": "A destructor is declared like `Head :: S -> A`.",
    "handle": (
        "A handle is declared like `Send :: Put(A | S) => S`, or with `S` first in a coprotocol."
    ),
}
_OPENING = (
    "A definition starts with `fun`, `proc`, `data`, `codata`, `protocol`, `coprotocol` or `defn`."
)


def write(draft: Draft, problem: problems.SyntaxProblem) -> None:
    match problem:
        case problems.Unexpected():
            _unexpected(draft, problem)
        case problems.MisusedWord():
            _misused(draft, problem.misuse, quoted(problem.word))
        case problems.Misaligned():
            _misaligned(draft, problem)
        case problems.BadName():
            _bad_name(draft, problem)
        case problems.OperatorSignature():
            draft.say(
                f"this signature has {counted(problem.count, 'argument')}",
                "an operator takes exactly two",
                "Give it two, as in `A, B -> C`, or give the function an ordinary name.",
            )
        case problems.StrayBrace():
            draft.say("this `}` closes nothing", "", "Remove it.")
        case problems.UnclosedBracket():
            advice = f"Add the `{problem.closer}`. If it is on a later line, indent that line more."
            draft.say(f"this `{problem.word}` is never closed", "", advice)
        case problems.WrongCloser():
            draft.say(
                f"expected a comma or `{problem.closer}`, but found {quoted(problem.word)}",
                "",
                "Separate the items with commas, and close the bracket.",
            )
            draft.note(problem.opening, "the bracket opens here")
        case _:
            assert_never(problem)


def _wanted(expected: str, item: str) -> str:
    if expected in (";", END):
        return f"the end of the {'definition' if expected == END else item}"
    if expected == "{":
        return "an indented block"
    if expected.replace(" ", "").isalpha() and expected not in RESERVED_WORDS:
        return a(f"{expected} name" if expected in ("function", "process", "module") else expected)
    return f"`{expected}`"


def _unexpected(draft: Draft, problem: problems.Unexpected) -> None:
    word, item, wanted = quoted(problem.word), problem.item, _wanted(problem.expected, problem.item)
    advice = _OPENING if problem.expected in ("definition", END) else _SHAPES.get(item, "")
    if isinstance(problem, problems.Unfinished):
        draft.say(f"this {item} is unfinished: after {word} comes {wanted}", "", advice)
    else:
        draft.say(f"expected {wanted}, but found {word}", "", advice)


def _misused(draft: Draft, misuse: Misuse, word: str) -> None:
    match misuse:
        case Misuse.AS_OPERAND:
            draft.say(f"{word} cannot be an operand", "", "Put it in brackets.")
        case Misuse.CHAINED:
            draft.say(f"{word} does not chain", "", "Add brackets, as in `A (*) (B (*) C)`.")
        case Misuse.CHANNEL_IN_STEP:
            advice = "Remove `on` and the channel."
            draft.say("a command in an `on` block takes no channel", "", advice)
        case Misuse.WITHOUT_DO:
            advice = "Write `do` before the first command."
            draft.say(f"{word} starts a second command, but there is no `do`", "", advice)
        case Misuse.COMMENT_END:
            draft.say(
                "this `-}` closes no comment",
                "comments do not nest, so the first `-}` ends them all",
                "Remove it, or use `--` for the inner comment.",
            )
        case _:
            assert_never(misuse)


def _misaligned(draft: Draft, problem: problems.Misaligned) -> None:
    word, opener, column, block = (
        quoted(problem.word),
        quoted(problem.opener),
        problem.column,
        problem.block,
    )
    detail = f"it is at column {column}, and the block after {opener} at column {block}"
    match problem.how:
        case Misalignment.SWALLOWED:
            headline = f"this {word} is indented into the definition before it"
            detail = f"it is at column {column}, so it does not close a block at column {block}"
            advice = "Indent the body of that definition more than this line."
        case Misalignment.STILL_OPEN:
            headline = f"the block after {opener} is still open at this {word}"
            detail = "only a line that is indented less closes a block"
            advice = f"Move {word} to a new line, to the left of column {block}, "
            advice += "or put the block in braces."
        case Misalignment.EMPTY_BLOCK:
            headline, advice = f"the block after {opener} is not indented enough", "Indent it more."
            detail = f"{word} is at column {column}, no further right than the block around it"
        case Misalignment.CUT_OFF:
            headline = (
                f"{word} belongs to the line before, but is not indented enough to continue it"
            )
            advice = f"Indent it beyond column {block}."
        case Misalignment.WHERE:
            headline = "this `where` is indented into the block that it should follow"
            advice = "Line it up with its `defn`."
        case Misalignment.TOO_SHALLOW:
            headline = f"{word} is indented less than the block that it belongs to"
            advice = f"Line it up at column {block}."
        case Misalignment.TOO_DEEP:
            headline = f"{word} is indented more than its block, so it continues the line before"
            advice = f"Line it up at column {block}, or finish the line before."
        case _:
            assert_never(problem.how)
    if isinstance(problem, problems.MixedTabs):
        headline = f"tabs against spaces: {headline}"
        detail = f"a tab counts up to the next of columns 9, 17, 25…, so {detail}"
        advice = "Indent the whole block with spaces alone, or with tabs alone."
    draft.say(headline, detail, advice)
    draft.note(problem.first, f"the block starts here, at column {block}")


def _bad_name(draft: Draft, problem: problems.BadName) -> None:
    word, expected = problem.word, problem.expected
    what = a(expected if expected.endswith("name") else f"{expected}'s name")
    respell = f"Write {quoted(word[0].swapcase() + word[1:])}."
    match problem.fault:
        case NameFault.RESERVED:
            advice = "If it is meant as a name, choose another."
            draft.say(f"{quoted(word)} is a reserved word, so it cannot stand here", "", advice)
        case NameFault.NEEDS_LOWER:
            draft.say(f"{what} starts with a lower-case letter", "", respell)
        case NameFault.NEEDS_UPPER:
            headline = f"expected {what}, which starts with a capital, but found {quoted(word)}"
            draft.say(headline, "", respell)
        case NameFault.PRIME:
            draft.say(f"{what} cannot hold a prime", "", "Use a digit or `_` instead.")
        case _:
            assert_never(problem.fault)
