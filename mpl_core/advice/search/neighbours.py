"""Where on a line each symbol and keyword can stand. It saves trying those that cannot parse."""

from mpl_core.syntax.lexer.tokens import (
    DECLARATION_WORDS,
    DEFINITION_WORDS,
    END,
    LITERALS,
    LOWER,
    OPERATOR,
    UPPER,
)


def _kinds(words: str, *more: str) -> set[str]:
    return {*words.split(), *more}


LINE = END
"""Stands for the start or the end of the line."""
NAME = {LOWER, UPPER}
STARTS = _kinds("( [ _", *NAME, *LITERALS)
"""What a term, a pattern or a type can start with."""
_ENDS = _kinds(") ] _", *NAME, *LITERALS)
BEFORE_AN_ITEM = _kinds(
    "( [ , | => -> :: := : = == (*) (+) put get if then else case in", OPERATOR, LINE
)
BEFORE_A_CHANNEL = _kinds("on close halt hcase split fork into with neg |=|")
_AFTER_AN_ITEM = _kinds(") ] , | = : -> => == (*) (+) on of then else", OPERATOR, LINE)
_BODIES = STARTS | BEFORE_A_CHANNEL | _kinds("do plug race if case let switch", LINE)
_BEFORE_A_COMMAND = _kinds("-> do", LINE)

NEIGHBOURS = {
    "(": (NAME | BEFORE_AN_ITEM | _kinds("use store Store"), STARTS | _kinds("| )")),
    ")": (_ENDS | _kinds("( | =>"), _AFTER_AN_ITEM),
    "[": (BEFORE_AN_ITEM, STARTS | {"]"}),
    "]": (_ENDS | {"["}, _AFTER_AN_ITEM),
    "|": (_ENDS | _kinds("( :: =", LINE), NAME | _kinds("=> ( )")),
    "=>": (NAME | _kinds(") |", LINE), NAME | _kinds("( ) -> =", LINE)),
    "->": (_ENDS | _kinds("=> :: := : =", LINE), _BODIES),
    "=": (_ENDS | {"=>"}, STARTS | {"|", LINE}),
    "::": (NAME | {")"}, _kinds("( [ | -> Store", UPPER)),
    ":=": ({UPPER}, STARTS | {"->"}),
    "|=|": ({LOWER}, {LOWER, "neg"}),
    "on": (_ENDS | {LINE}, {LOWER}),
    "of": (_ENDS | {"hcase"}, {LINE}),
    "do": (_kinds("-> then else", LOWER), {LINE}),
    "as": ({LOWER, "fork"}, {LINE}),
    "into": ({LOWER, "split"}, {LOWER}),
    "with": ({LOWER}, {LOWER}),
    **dict.fromkeys((",", ":", "++"), (_ENDS, STARTS)),
    **dict.fromkeys(("(*)", "(+)"), ({UPPER, ")"}, {UPPER, "("})),
    **dict.fromkeys(("then", "else"), (_ENDS | {LINE}, _BODIES)),
    **dict.fromkeys(("if", "case"), (_kinds("-> then else", LINE), STARTS)),
    **dict.fromkeys(("plug", "race", "switch"), (_kinds("-> do"), {LINE})),
    **dict.fromkeys(("get", "put"), (_BEFORE_A_COMMAND, STARTS)),
    **dict.fromkeys(("close", "halt", "hcase", "split", "fork"), (_BEFORE_A_COMMAND, {LOWER})),
    **dict.fromkeys(("fun", "proc"), ({LINE}, {LOWER, "("})),
    **dict.fromkeys(("hput", *DECLARATION_WORDS), ({LINE}, {UPPER})),
}
"""The kinds of word that may come before it, and after it."""

NEEDS = {
    "=>": _kinds("| protocol coprotocol"),
    "|": {"=>"},
    "=": {*DEFINITION_WORDS},
    "on": _kinds("get put hput do"),
    "of": _kinds("case hcase fold unfold"),
    "as": {"fork"},
    "fork": {"as"},
    "into": {"split"},
    "split": {"into"},
    "if": {"then"},
    "then": {"if"},
    **dict.fromkeys(("get", "put", "hput"), _kinds("on")),
    **dict.fromkeys(("case", "hcase"), _kinds("of")),
    **dict.fromkeys(("fun", "proc"), _kinds("=")),
}
"""The words that suggest that their line should have this one too."""
