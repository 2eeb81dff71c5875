"""Whole definitions to fill in, offered only where they can start."""

import re
from collections.abc import Collection
from typing import NamedTuple

from mpl_core.features.completion.items import KEYWORD, Gap, Item, Offer, Template
from mpl_core.program.services.table import declaration

_GAP = re.compile(r"\$\{(?P<stop>\d):(?P<text>[^}]*)\}")


class Snippet(NamedTuple):
    prefix: str
    description: str
    lines: list[str]
    """`${1:text}` is a gap. Those with one number are filled in together, and 0 comes last."""
    is_top_level: bool = False


def _declared(protocol: str, *also: str) -> list[str]:
    heading, *handles = declaration(protocol, also)
    return [heading, *[f"\t{handle}" for handle in handles]]


SNIPPETS = [
    Snippet(
        "fun",
        "A function with a signature",
        ["fun ${1:name} :: ${2:Int} -> ${3:Int} =", "\t${4:x} -> ${0:x}"],
    ),
    Snippet(
        "operator",
        "An infix operator",
        ["fun (${1:<+>}) :: ${2:Int}, ${3:Int} -> ${4:Int} =", "\t${5:x}, ${6:y} -> ${0:x + y}"],
    ),
    Snippet(
        "proc",
        "A process with a signature",
        [
            "proc ${1:name} :: | ${2:TopBot} => ${3:TopBot} =",
            "\t| ${4:input} => ${5:output} -> do",
            "\t\t${0:close input}",
            "\t\thalt ${5:output}",
        ],
    ),
    Snippet(
        "data",
        "A type built by constructors",
        [
            "data ${1:Name} -> ${2:S} =",
            "\t${3:Empty} :: -> ${2:S}",
            "\t${4:More} :: ${5:Int}, ${2:S} -> ${2:S}",
        ],
    ),
    Snippet(
        "codata",
        "A type taken apart by destructors",
        [
            "codata ${2:S} -> ${1:Name} =",
            "\t${3:Head} :: ${2:S} -> ${4:Int}",
            "\t${5:Tail} :: ${2:S} -> ${2:S}",
        ],
    ),
    Snippet(
        "protocol",
        "A channel type whose output side chooses the handle",
        [
            "protocol ${1:Name} => ${2:S} =",
            "\t${3:Send} :: ${4:Put}(${5:Int} | ${2:S}) => ${2:S}",
            "\t${6:Stop} :: TopBot => ${2:S}",
        ],
    ),
    Snippet(
        "coprotocol",
        "A channel type whose input side chooses the handle",
        [
            "coprotocol ${2:S} => ${1:Name} =",
            "\t${3:Ask} :: ${2:S} => ${4:Put}(${5:Int} | ${2:S})",
            "\t${6:Stop} :: ${2:S} => TopBot",
        ],
    ),
    Snippet(
        "defn",
        "Definitions that see each other",
        [
            "defn",
            "\tfun ${1:first} =",
            "\t\t${3:x} -> ${4:second(x)}",
            "\tfun ${2:second} =",
            "\t\t${5:x} -> ${0:first(x)}",
        ],
    ),
    Snippet("include", "The definitions of a file beside this one", ["include ${1:Prelude}"]),
    Snippet(
        "console",
        "The coprotocol of the terminal that started the program",
        _declared("Console"),
        is_top_level=True,
    ),
    Snippet(
        "terminal",
        "The console, able to open further terminals",
        [*_declared("StringTerminal"), "", *_declared("Console", "ConsoleStringTerminal")],
        is_top_level=True,
    ),
    Snippet(
        "run",
        "The process that a program starts with",
        [
            "proc run :: | Console => =",
            "\t| console => -> on console do",
            "\t\thput ConsolePut",
            '\t\tput ${0:"Hello"}',
            "\t\thput ConsoleClose",
            "\t\thalt",
        ],
        is_top_level=True,
    ),
]


def snippets(keywords: Collection[str]) -> list[Item]:
    """The snippets for a line of its own, on which `keywords` may start a definition."""
    is_top_level = "include" in keywords  # it stands nowhere else
    return [
        Item(prefix, Offer.SNIPPET, KEYWORD, description, template=_template(lines))
        for prefix, description, lines, needs_top_level in SNIPPETS
        if lines[0].split()[0] in keywords and (is_top_level or not needs_top_level)
    ]


def _template(lines: list[str]) -> Template:
    text, done = "\n".join(lines), 0
    parts: list[str | Gap] = []
    for gap in _GAP.finditer(text):
        parts += [text[done : gap.start()], Gap(gap["text"], int(gap["stop"]))]
        done = gap.end()
    return [*parts, text[done:]]
