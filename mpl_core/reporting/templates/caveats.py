"""Templates for warnings, limits and our own failures."""

from mpl_core import limits
from mpl_core.reporting.templates.template import Table, Template

_FIRST = {"first": "the other one is here"}
_SAVE = "Save the file as UTF-8 without a byte-order mark."

TEMPLATES: Table = {
    "missing-handle": {
        "": Template(
            "this `hcase` has no branch for {missing}",
            "the program dies if such a handle arrives",
            "Add a branch for each handle.",
        )
    },
    "unreachable": {
        "phrase": Template(
            "this phrase is never reached",
            "the phrases before it match all that it does",
            "Remove it, or move it up.",
        ),
        "guard": Template(
            "this guard is never reached",
            "",
            "Move it above the `True` guard.",
            {"first": "this guard always holds"},
        ),
        "handle": Template(
            "this branch is never reached", "{name} already has one", "Remove one of them.", _FIRST
        ),
        "command": Template(
            "this is never run",
            "the command before it does not come back",
            "Remove it, or move it up.",
            {"after": "the process ends here"},
        ),
    },
    "coverage-limit": {
        "": Template(
            "this match has too many cases to check for gaps", "", "Split it into smaller matches."
        )
    },
    "unsupported": {
        "fold": Template(
            "the compiler cannot build `fold`",
            "",
            "Write a recursive function with one phrase for each constructor.",
        ),
        "unfold": Template(
            "the compiler cannot build `unfold`",
            "",
            "Write a recursive function that gives a record.",
        ),
        "double": Template(
            "the compiler cannot build a `Double` literal", "", "Use an `Int`, scaled if need be."
        ),
        ">": Template("the compiler cannot build `>`", "", "Write `b < a` for `a > b`."),
        "/=": Template(
            "the compiler cannot build `/=`", "", "Write `(a == b) == False` for `a /= b`."
        ),
        "==": Template(
            "the compiler cannot build `==` on {type}",
            "it compares only `Int`, `Char` and `Bool`",
            "Write a function that compares by pattern matching.",
        ),
        "unit pattern": Template(
            "the compiler cannot build the pattern `()` here", "", "Write `_`."
        ),
        "empty hcase": Template(
            "the compiler cannot build an `hcase` with no branch",
            "",
            "Give the protocol a handle, and this a branch for it.",
        ),
        "inline store": Template(
            "the compiler cannot build `store` of a phrase inside a function",
            "",
            "Define it with `proc`, and store that by name.",
        ),
        "included store": Template(
            "the compiler cannot build `store` of an included process",
            "",
            "Store a process of this file that calls {name}.",
        ),
        "split": Template(
            "the compiler refuses {name} here, as an earlier branch splits it",
            "",
            "Use `case` in place of `if` or `switch`, or split it before.",
        ),
        "default": Template("the compiler does not know `default`", "", "Write `True`."),
        "classic let": Template(
            "the compiler cannot read `let` with `where`",
            "",
            "Write `let fun x = -> …` and then `in` on a new line.",
        ),
        "coverage": Template(
            "every value is matched, but the compiler's test cannot tell",
            "",
            "Make the last phrase a catch-all, with `_` for each pattern.",
        ),
        "byte-order mark": Template("the compiler cannot read a byte-order mark", "", _SAVE),
        "encoding": Template("the compiler reads only UTF-8, and this file is {codec}", "", _SAVE),
        "saved include": Template(
            "the compiler cannot read {file} as it is saved",
            "",
            "Save it as UTF-8 without a byte-order mark, with LF or CRLF line ends.",
        ),
        "lone cr": Template(
            "the compiler does not take a lone CR for a line end",
            "",
            "Save the file with LF or CRLF line ends.",
        ),
    },
    "limit": {
        "file": Template(
            f"this file is larger than {limits.FILE_SIZE >> 20} MiB, so it is not checked",
            "",
            "Split it, and use `include`.",
        ),
        "nesting": Template(
            f"this statement nests more than {limits.NESTING:,} brackets and blocks, so "
            "it is not checked",
            "",
            "Move inner parts into definitions of their own.",
        ),
        "operators": Template(
            f"this statement has more than {limits.OPERATORS_IN_A_ROW:,} operators in a "
            "row, so it is not checked",
            "",
            "Split the expression.",
        ),
        "tokens": Template(
            f"this statement has more than {limits.TOKENS_IN_A_STATEMENT:,} tokens, so it "
            "is not checked",
            "",
            "Split it.",
        ),
        "type": Template(
            "the types here are too large to check",
            "",
            "Look for a type that doubles at each step.",
        ),
    },
    "not-mpl": {
        "binary": Template(
            "this is a binary file, not an MPL program", "", "If it is text, save it as UTF-8."
        ),
        "maple": Template(
            "this looks like a Maple program, not an MPL one",
            "both languages use `.mpl`",
            "Set your editor to another language for this file.",
        ),
        "": Template(
            "this does not look like an MPL program",
            "hardly any of it reads as a definition",
            "A definition starts with a word such as `fun`, `proc` or `data`.",
        ),
    },
    "too-many-diagnostics": {
        "": Template(
            "{count} more problems are not shown",
            f"a file shows at most {limits.DIAGNOSTICS_IN_A_FILE}",
            "Fix those above first.",
        )
    },
    "internal": {
        "": Template(
            "mpl-lsp failed on this statement ({error!s})",
            "this is a bug in mpl-lsp, not in your program",
            "Please report it, with this code and the log.",
        )
    },
}
