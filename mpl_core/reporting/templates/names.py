"""Templates for names, declarations and includes."""

from mpl_core.reporting.templates.template import Table, Template

_FIRST = {"first": "the other one is here"}
_CHANNEL_KINDS = "Channel types are `TopBot`, `Put`, `Get`, `Neg`, `(*)`, `(+)` and protocols."

TEMPLATES: Table = {
    "name-clash": {
        "variable": Template(
            "two parameters are named {name}",
            "",
            "Rename one. To compare them, use `==` in the body.",
            _FIRST,
        ),
        "type variable": Template(
            "this declaration has two type variables named {name}", "", "Rename one.", _FIRST
        ),
        "channel": Template("two channels are named {name}", "", "Rename one.", _FIRST),
        "where": Template(
            "{name} is also defined by the statement before this one",
            "neighbours in a `where` may not share a name",
            "Rename one.",
        ),
    },
    "duplicate": {
        "": Template(
            "{name} is given twice",
            "the later one hides the earlier",
            "Rename or remove one.",
            _FIRST,
        ),
        "field": Template("the field {name} is given twice", "", "Remove one.", _FIRST),
    },
    "built-in-name": {
        "": Template("{name} is built in, and cannot be defined again", "", "Choose another name.")
    },
    "wrong-member": {
        "constructor": Template(
            "{name} is a destructor, but {role!s} needs a constructor",
            "",
            "To take a record apart, write `(Field := x)`.",
            {"symbol": "it is declared here"},
        ),
        "destructor": Template(
            "{name} is a constructor, but {role!s} needs a destructor",
            "",
            "Use the destructors of a `codata` type.",
            {"symbol": "it is declared here"},
        ),
    },
    "foreign-member": {
        "": Template(
            "{name} belongs to another type than the first phrase's",
            "",
            "Use the members of one declaration only.",
            {"first": "the first phrase"},
        )
    },
    "not-a-function": {
        "": Template(
            "{name} is a variable, so it cannot be called",
            "functions are not values in MPL",
            "To pass a function, wrap it in a record of a `codata` type.",
            {"symbol": "it is bound here"},
        )
    },
    "kind-mismatch": {
        "value": Template(
            "{here} is a channel type, but a value type is needed here",
            "",
            "To pass a process as a value, use `Store`.",
        ),
        "channel": Template(
            "{here} is a value type, but a channel type is needed here", "", _CHANNEL_KINDS
        ),
        "variable": Template(
            "{name} is a {has!s} type, but a {wanted!s} type is needed here",
            "a type variable has one kind",
            "Use another variable here.",
            {"first": "it is introduced here"},
        ),
    },
    "state-variable": {
        "": Template(
            "the type of {name} must end in the state variable {state}",
            "",
            "Write {state} after the arrow.",
            {"declared": "the state variable"},
        ),
        "codata": Template(
            "the last argument of {name} must be the state variable {state}",
            "",
            "Write {state} just before the arrow.",
            {"declared": "the state variable"},
        ),
        "coprotocol": Template(
            "the type of {name} must start with the state variable {state}",
            "",
            "Write {state} before the arrow.",
            {"declared": "the state variable"},
        ),
        "heading": Template(
            "the state variable is {state} here, but every member calls it {other}",
            "",
            "Write {other} here.",
        ),
    },
    "clause-parameters": {
        "": Template(
            "{name} must have the same parameters as the first clause",
            "clauses joined by `and` share them",
            "Make the lists the same, or use a `defn`.",
            {"first": "the first clause"},
        )
    },
    "include-nested": {
        "": Template(
            "an `include` can stand at the top level only", "", "Move it out of this definition."
        )
    },
    "include-missing": {
        "": Template(
            "cannot read {file}: {why!s}",
            "the path is relative to this file",
            "MPL has no built-in prelude: keep each included file at that path.",
        )
    },
    "include-cycle": {
        "": Template(
            "{file} includes this file in turn",
            "includes may not form a cycle",
            "Move what both need into a third file.",
        ),
        "itself": Template("this file includes itself", "", "Remove this line."),
    },
    "include-clash": {
        "module": Template(
            "two includes are named {name}",
            "",
            'Give one another name, as in `include "File.mpl" : Other`.',
        ),
        "listed": Template(
            "{name} is already listed by the include {other}",
            "",
            "Remove it from one list, and use the prefix there.",
        ),
        "defined": Template(
            "{name} is listed here, and also defined in this file",
            "",
            "Remove it from the list, and use the prefix.",
        ),
    },
    "unknown-listed-name": {
        "value": Template(
            "{file} defines no function {name}",
            "functions are listed before the bar",
            "Correct or remove it.",
        ),
        "process": Template(
            "{file} defines no process {name}",
            "processes are listed after the bar",
            "Correct or remove it.",
        ),
    },
    "unused-include": {"": Template("nothing from {name} is used")},
    "unused-variable": {
        "": Template("{name} is never used", "", "Write `_`, or start the name with `_`.")
    },
}
