"""Wording for syntax errors. No message names a token that the user did not write as found."""

import unicodedata

from mpl_core.lexer.tokens import END
from mpl_core.reporting.draft import Draft, a, quoted

LOOK_ALIKES = {
    **dict.fromkeys("“”„«»″", '"'),
    **dict.fromkeys("‘’´′`", "'"),
    **dict.fromkeys("−–—‐‑‒", "-"),
    **dict.fromkeys(
        "\xa0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u3000\v", " "
    ),
    **dict.fromkeys("\u200b\u200c\u200d\u2060\ufeff\xad", ""),
    **dict.fromkeys("→⟶↦", "->"),
    **dict.fromkeys("⇒⟹", "=>"),
    **dict.fromkeys("∣│¦", "|"),
    **dict.fromkeys("×∗", "*"),
    "⊗": "(*)",
    "⊕": "(+)",
    "≤": "<=",
    "≥": ">=",
    "≠": "/=",
    "∷": "::",
    "≔": ":=",
}
"""Characters that come with text pasted from a paper, and what MPL writes for each."""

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


def _wanted(expected: str, item: str) -> str:
    if expected in (";", END):
        return f"the end of the {'definition' if expected == END else item}"
    if expected == "{":
        return "an indented block"
    if expected.replace(" ", "").isalpha() and expected not in (
        "of",
        "as",
        "do",
        "on",
        "in",
        "into",
        "then",
        "else",
        "where",
    ):
        return a(f"{expected} name" if expected in ("function", "process", "module") else expected)
    return f"`{expected}`"


def syntax(draft: Draft) -> None:
    facts = draft.facts
    word = quoted(facts.get("word", ""))
    if draft.variant in ("unfinished", "unexpected"):
        expected, item = facts["expected"], facts["item"]
        wanted = _wanted(expected, item)
        advice = _OPENING if expected in ("definition", END) else _SHAPES.get(item, "")
        if draft.variant == "unfinished":
            draft.say(f"this {item} is unfinished: after {word} comes {wanted}", "", advice)
        else:
            draft.say(f"expected {wanted}, but found {word}", "", advice)
        return
    draft.say(
        *{
            "operand": (f"{word} cannot be an operand", "", "Put it in brackets."),
            "chain": (f"{word} does not chain", "", "Add brackets, as in `A (*) (B (*) C)`."),
            "on-in-step": (
                "a command in an `on` block takes no channel",
                "",
                "Remove `on` and the channel.",
            ),
            "no-do": (
                f"{word} starts a second command, but there is no `do`",
                "",
                "Write `do` before the first command.",
            ),
            "comment-end": (
                "this `-}` closes no comment",
                "comments do not nest, so the first `-}` ends them all",
                "Remove it, or use `--` for the inner comment.",
            ),
        }[draft.variant]
    )


def layout(draft: Draft) -> None:
    facts = draft.facts
    word, column, block = quoted(facts["word"]), facts["column"], facts["block"]
    opener = quoted(facts.get("opener", ""))
    at = f"it is at column {column}, and the block after {opener} at column {block}"
    draft.say(
        *{
            "swallowed": (
                f"this {word} is indented into the definition before it",
                f"it is at column {column}, so it does not close a block at column {block}",
                "Indent the body of that definition more than this line.",
            ),
            "still-open": (
                f"the block after {opener} is still open at this {word}",
                "only a line that is indented less closes a block",
                f"Move {word} to a new line, to the left of column {block}, or put the "
                "block in braces.",
            ),
            "empty": (
                f"the block after {opener} is not indented enough",
                f"{word} is at column {column}, no further right than the block around it",
                "Indent it more.",
            ),
            "cut-off": (
                f"{word} belongs to the line before, but is not indented enough to continue it",
                at,
                f"Indent it beyond column {block}.",
            ),
            "where": (
                "this `where` is indented into the block that it should follow",
                at,
                "Line it up with its `defn`.",
            ),
            "too-shallow": (
                f"{word} is indented less than the block that it belongs to",
                at,
                f"Line it up at column {block}.",
            ),
            "too-deep": (
                f"{word} is indented more than its block, so it continues the line before",
                at,
                f"Line it up at column {block}, or finish the line before.",
            ),
        }[draft.variant]
    )
    if draft.problem.code == "syntax-tabs":
        draft.say(
            f"tabs against spaces: {draft.headline}",
            f"a tab counts up to the next of columns 9, 17, 25…, so {draft.detail}",
            "Indent the whole block with spaces alone, or with tabs alone.",
        )
    draft.note(facts.get("first"), f"the block starts here, at column {block}")


def character(draft: Draft) -> None:
    word = draft.facts["word"]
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


def name(draft: Draft) -> None:
    word, expected = draft.facts["word"], draft.facts.get("expected", "")
    what = a(expected if expected.endswith("name") else f"{expected}'s name")
    draft.say(
        *{
            "reserved": (
                f"{quoted(word)} is a reserved word, so it cannot stand here",
                "",
                "If it is meant as a name, choose another.",
            ),
            "lower": (
                f"{what} starts with a lower-case letter",
                "",
                f"Write {quoted(word[0].lower() + word[1:])}.",
            ),
            "upper": (
                f"expected {what}, which starts with a capital, but found {quoted(word)}",
                "",
                f"Write {quoted(word[0].upper() + word[1:])}.",
            ),
            "prime": (f"{what} cannot hold a prime", "", "Use a digit or `_` instead."),
        }[draft.variant]
    )
