"""Wording for syntax errors. No message names a token that the user did not write as found."""

from mpl_core.advice.wording import indentation
from mpl_core.advice.wording.draft import Draft
from mpl_core.advice.wording.plugs import empty_plug_lesson
from mpl_core.advice.wording.unfinished import way_on
from mpl_core.codes import Code
from mpl_core.problem import Problem
from mpl_core.syntax.grammar import problems
from mpl_core.syntax.grammar.problems import Misuse, NameFault, Stop
from mpl_core.syntax.grammar.vocabulary import Part
from mpl_core.syntax.lexer.tokens import END, RESERVED_WORDS
from mpl_core.text.phrasing import a, counted, quoted

_SHAPES = {
    Part.PHRASE: "A phrase is patterns, `->` and a body.",
    Part.COMMAND: (
        "A command is, say, `get x on c`, `put x on c`, `halt c` or a call `p(x | a => b)`."
    ),
    Part.STEP: "In an `on` block, each line is a command without its channel, such as `get x`.",
    Part.BRANCH: "A branch is what it matches, `->` and its body.",
    Part.GUARD: "A guard is a condition, `->` and its body.",
    Part.CONSTRUCTOR: "A constructor is declared like `Cons :: A, S -> S`.",
    Part.DESTRUCTOR: "A destructor is declared like `Head :: S -> A`.",
    Part.HANDLE: (
        "A handle is declared like `Send :: Put(A | S) => S`, or with `S` first in a coprotocol."
    ),
}
_PROCESS_PHRASE = "A process's phrase starts like `x | a => b ->`, with both `|` and `=>`."
_CALL = "A process is called like `p(x | a => b)`, with both `|` and `=>`."
_OPENING = (
    "A definition starts with `fun`, `proc`, `data`, `codata`, `protocol`, `coprotocol` or `defn`."
)


def write(draft: Draft, problem: problems.SyntaxProblem) -> None:
    match problem:
        case problems.Unexpected():
            _unexpected(draft, problem)
        case problems.MisusedWord(misuse=Misuse.WITHOUT_DO) if draft.is_tried:
            _unexpected(draft, problem)  # the habits have tried a `do`
        case problems.MisusedWord():
            _misused(draft, problem.misuse, quoted(problem.word))
        case problems.Misaligned() if indentation.is_at_fault(draft, problem):
            indentation.write(draft, problem)
        case problems.Misaligned():
            draft.code = Code.SYNTAX
            _unexpected(draft, problem)
        case problems.BadName():
            _bad_name(draft, problem)
        case problems.OperatorSignature():
            draft.say(
                f"this signature has {counted(problem.count, 'argument')}",
                "an operator takes exactly two",
                "Give it two, as in `A, B -> C`, or give the function an ordinary name.",
            )
        case problems.StrayBrace():
            draft.say("this `}` closes nothing")
        case problems.UnclosedBracket() | problems.WrongCloser():
            _brackets(draft, problem)


def _wanted(expected: str, item: Part) -> str:
    if expected in (";", END):
        return f"the end of the {'definition' if expected == END else item}"
    if expected == "{":
        return "an indented block"
    if expected.replace(" ", "").isalpha() and expected not in RESERVED_WORDS:
        return a(
            f"{expected} name"
            if expected in (Part.FUNCTION, Part.PROCESS, Part.MODULE)
            else expected
        )
    return f"`{expected}`"


def _shape(draft: Draft, stop: Stop) -> str:
    """The form of what was being read, if the mistake is in that form and not in a part of it."""
    expected, item = stop.expected, stop.item
    before = draft.statement.text[stop.item_start : stop.offset]
    if expected in (Part.DEFINITION, END):
        return _OPENING
    if expected in (Part.COMMAND, Part.STEP):
        return _SHAPES[Part(expected)]
    if item in (Part.CONSTRUCTOR, Part.DESTRUCTOR, Part.HANDLE):
        return _SHAPES[item] if expected in ("::", "->", "=>", item) else ""
    if expected in ("|", "=>") and item in (Part.PHRASE, Part.BRANCH, Part.COMMAND):
        is_call = before.count("(") > before.count(")")
        return _CALL if is_call else _PROCESS_PHRASE
    is_heading = expected == "->" and "->" not in before and "=>" not in before
    return _SHAPES[item] if is_heading and item in (Part.PHRASE, Part.BRANCH, Part.GUARD) else ""


def _unexpected(draft: Draft, problem: Problem) -> None:
    stop = draft.statement.stop_of(problem)
    assert stop is not None
    wanted, advice = _wanted(stop.expected, stop.item), _shape(draft, stop)
    if stop.is_at_break and draft.text(stop.previous) == "plug":
        lesson = empty_plug_lesson(draft, stop.previous)
        draft.at, draft.is_unfinished = lesson.at, True
        draft.say(lesson.headline, "", lesson.rule)
    elif stop.is_at_break:
        draft.at = stop.previous
        if stop.expected == Part.COMMAND:
            advice = way_on(draft, stop.previous.end) or advice
        word, draft.is_unfinished = draft.quote(stop.previous), True
        draft.say(f"this {stop.item} is unfinished: after {word} comes {wanted}", "", advice)
    else:
        draft.say(f"expected {wanted}, but found {draft.quote(problem)}", "", advice)


def _misused(draft: Draft, misuse: Misuse, word: str) -> None:
    match misuse:
        case Misuse.AS_OPERAND:
            draft.say(f"{word} cannot be an operand", "", "It can stand here only in brackets.")
        case Misuse.CHAINED:
            draft.say(f"{word} does not chain", "", "It needs brackets, as in `A (*) (B (*) C)`.")
        case Misuse.CHANNEL_IN_STEP:
            advice = "The block's first line names it for all of them."
            draft.say("a command in an `on` block takes no channel", "", advice)
        case Misuse.WITHOUT_DO:
            advice = "Several commands stand in a block after `do`."
            draft.say(f"{word} starts a second command, but there is no `do`", "", advice)
        case Misuse.COMMENT_END:
            draft.say(
                "this `-}` closes no comment",
                "comments do not nest, so the first `-}` ends them all",
                "Remove it, or use `--` for the inner comment.",
            )


def _brackets(draft: Draft, problem: problems.UnclosedBracket | problems.WrongCloser) -> None:
    if isinstance(problem, problems.UnclosedBracket):
        advice = "A line that continues a bracket is indented more than the line that opens it."
        draft.say(f"this `{problem.word}` is never closed", "", advice)
        draft.is_unfinished = True
    else:
        draft.say(f"expected a comma or `{problem.closer}`, but found {quoted(problem.word)}")
        draft.note(problem.opening, "the bracket opens here")


def _bad_name(draft: Draft, problem: problems.BadName) -> None:
    word, expected = problem.word, problem.expected
    what = a(expected if expected.endswith("name") else f"{expected}'s name")
    match problem.fault:
        case NameFault.RESERVED:
            advice = "If it is meant as a name, choose another."
            draft.say(f"{quoted(word)} is a reserved word, so it cannot stand here", "", advice)
        case NameFault.NEEDS_LOWER:
            draft.say(f"{what} starts with a lower-case letter")
        case NameFault.NEEDS_UPPER:
            headline = f"expected {what}, which starts with a capital, but found {quoted(word)}"
            draft.say(headline)
        case NameFault.PRIME:
            draft.say(f"{what} cannot hold a prime", "", "Use a digit or `_` instead.")
