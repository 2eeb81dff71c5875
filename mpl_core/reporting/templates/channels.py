"""Templates for linearity and plugs."""

from mpl_core.reporting.templates.template import Table, Template

_FIRST = {"first": "the other one is here"}
_ENDED = "Use it before that, or use another channel."
_LAST = (
    "A block ends with `halt`, a call, `|=|`, `fork`, `hcase`, `race`, `plug`, `case`, "
    "`switch` or `if`."
)
_TREE = "the phrases of a `plug` must form a tree"

TEMPLATES: Table = {
    "channel-ended": {
        "": Template("{name} is used after its end", "", _ENDED, {"where": "it ends here"}),
        "split": Template(
            "{name} is used after it was split",
            "",
            "Use one of its two halves.",
            {"where": "it is split here"},
        ),
        "fork": Template(
            "{name} is used after it was forked",
            "",
            "Use this branch's half.",
            {"where": "it is forked here"},
        ),
        "call": Template(
            "{name} is used after it was given away", "", _ENDED, {"where": "it is passed on here"}
        ),
    },
    "channel-unavailable": {
        "other branch": Template(
            "{name} is not given to this branch of the `fork`",
            "",
            "List it after `with` in this branch.",
            {"where": "this branch"},
        ),
        "not listed": Template(
            "{name} is not listed by this phrase of the `plug`",
            "a phrase sees only the channels that it lists",
            "Add it to the phrase's heading.",
            {"where": "the heading"},
        ),
        "store": Template(
            "a stored process cannot use the outer channel {name}",
            "",
            "Give it the channel as a parameter, when it is run with `use`.",
        ),
    },
    "channel-side": {
        "": Template(
            "{name} is an {has!s}, but it is passed as an {wanted!s}",
            "inputs stand left of `=>`, and outputs right of it",
            "Move it to the other side of `=>`.",
            {"symbol": "it is introduced here"},
        ),
        "link": Template(
            "`|=|` joins an input to an output, but {left} and {right} are both {side!s}s",
            "",
            "For two channels on one side, write `|=| neg`.",
        ),
        "neg": Template(
            "`|=| neg` joins two channels on one side, but {left} and {right} are on "
            "opposite sides",
            "",
            "Remove `neg`.",
        ),
    },
    "channel-reused": {
        "call": Template(
            "{name} is passed twice in this call",
            "the compiler allows it, but the program can crash",
            "Give each parameter its own channel.",
            _FIRST,
        ),
        "plug": Template(
            "{name} is given away twice in this `plug`",
            "the compiler allows it, but the program can crash",
            "Give it to one phrase only.",
            _FIRST,
        ),
    },
    "channel-dropped": {
        "": Template(
            "{name} goes to no phrase of this `plug`",
            "its other end may wait for ever",
            "Pass it to a phrase, or close it first.",
            {"symbol": "it is introduced here"},
        )
    },
    "channel-left-open": {
        "": Template(
            "the process ends here with {open} still open",
            "every channel must be closed or passed on",
            "Finish and `close` each before this command.",
            {"open": "it is introduced here"},
        )
    },
    "unfinished-block": {
        "": Template("the process cannot stop after this command", "", _LAST),
        "close": Template(
            "the last channel must be ended by `halt`, not `close`", "", "Write `halt` here."
        ),
    },
    "command-after-end": {
        "": Template(
            "nothing may follow the command before this one",
            "",
            "Move this before it, or into its branches.",
            {"after": "the process ends here"},
        ),
        "halt": Template(
            "`halt` ends the whole process, but more commands follow",
            "",
            "To end just {name}, write `close`.",
            {"next": "this comes after it"},
        ),
    },
    "fork-channels": {
        "shared": Template(
            "{name} is used by both branches of this `fork`",
            "each channel goes to exactly one",
            "Use it in one branch only.",
            {"first": "the other branch uses it here"},
        ),
        "dropped": Template(
            "neither branch of this `fork` uses {open}",
            "each open channel goes to exactly one",
            "Use it in a branch, or close it first.",
            {"open": "it is introduced here"},
        ),
    },
    "plug-ends": {
        "loose": Template(
            "{name} has only one end",
            "it is not open here, and no other phrase lists it",
            "A new channel is an output of one phrase and an input of another.",
            {"loose": "this has only one end too"},
        ),
        "many": Template(
            "{name} has more than two ends",
            "",
            "A new channel joins exactly two phrases.",
            {"others": "another end", "loose": "this has only one end"},
        ),
        "same side": Template(
            "both ends of {name} are {side!s}s",
            "",
            "Move one to the other side of `=>`.",
            {"others": "the other end", "loose": "this has only one end"},
        ),
        "loop": Template(
            "both ends of {name} are in one phrase",
            "",
            "A new channel joins two different phrases.",
            {"others": "the other end", "loose": "this has only one end"},
        ),
    },
    "plug-shape": {
        "twice": Template(
            "{cycle} join the same two phrases",
            _TREE,
            "Use one channel, and `split` or `fork` it.",
            {"cycle": "the other channel"},
        ),
        "apart": Template(
            "no channel connects this phrase to the first one",
            _TREE,
            "Join them by a channel, even one that is only closed.",
            {"first": "the first phrase"},
        ),
        "cycle": Template(
            "{cycle} form a cycle",
            _TREE,
            "Remove one of these channels.",
            {"cycle": "part of the cycle"},
        ),
    },
    "plug-cycle": {
        "": Template(
            "{cycle} form a cycle, which can deadlock",
            "the compiler misses this one",
            "Remove one of these channels.",
            {"cycle": "part of the cycle"},
        )
    },
}
