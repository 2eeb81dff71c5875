"""Templates for syntax errors."""

from mpl_core.reporting.templates.template import Table, Template

TEMPLATES: Table = {
    "syntax-unclosed-comment": {
        "": Template("this comment is never closed", "", "End it with `-}}`.")
    },
    "syntax-unclosed-string": {"": Template("this string is never closed", "", 'End it with `"`.')},
    "syntax-literal": {
        "escape": Template(
            "{word} is not an escape",
            "",
            r"The escapes are `\t`, `\n`, `\r`, `\f`, `\\` and the string's own quote.",
        ),
        "char": Template(
            "{word} is not a character",
            "single quotes hold exactly one character or escape",
            "For a string, use double quotes.",
        ),
        "integer": Template(
            "this number does not fit in an `Int`",
            "an `Int` has 64 bits",
            "Keep it between -9223372036854775808 and 9223372036854775807.",
        ),
    },
    "syntax-minus": {
        "glued": Template(
            "{word} is read as a negative number, not as a subtraction",
            "",
            "Put a space after the minus: `- {digits!s}`.",
        ),
        "unary": Template(
            "MPL has no unary minus",
            "only a whole number can start with `-`",
            "Subtract from zero, as in `0 - n`.",
        ),
    },
    "syntax-operator": {
        "": Template(
            "{word} is read as one operator",
            "`_` and symbols continue an operator",
            "Put a space between {left} and {right}.",
        )
    },
    "syntax-bracket": {
        "stray": Template("this {word} closes nothing", "", "Remove it."),
        "unclosed": Template(
            "this {word} is never closed",
            "",
            "Add the {closer}. If it is on a later line, indent that line more.",
        ),
        "mismatch": Template(
            "expected a comma or {closer}, but found {found}",
            "",
            "Separate the items with commas, and close the bracket.",
            {"opening": "the bracket opens here"},
        ),
    },
    "syntax-count": {
        "fork": Template(
            "a `fork` has exactly two branches, but this has {count}",
            "",
            "For more, fork again inside a branch.",
        ),
        "plug": Template(
            "a `plug` needs at least two phrases", "", "To run one process, just call it."
        ),
    },
}
