"""Tokens. A reserved word or symbol is its own kind; the other kinds are named here."""

from collections.abc import Mapping, Sequence

from mpl_core.record import record

LOWER = "<lower>"
UPPER = "<upper>"
OPERATOR = "<operator>"
INTEGER = "<integer>"
DOUBLE = "<double>"
CHAR = "<char>"
STRING = "<string>"
BAD = "<bad>"
END = "<end>"

LITERALS = (INTEGER, DOUBLE, CHAR, STRING)
OPERAND_ENDS = (LOWER, UPPER, ")", "]", *LITERALS)
"""The kinds of token that a term can end in."""
OPERATOR_CHARACTERS = "-|&<>!+*/%^@#$_?:~="
"""The characters that can continue an operator."""
BRACKET_DEPTHS = {"(": 1, "[": 1, ")": -1, "]": -1}
BRACE_DEPTHS = {"{": 1, "}": -1}
BEFORE_A_BODY = frozenset({"->", ":=", "then", "else", "in"})
DECLARATION_WORDS = ("data", "codata", "protocol", "coprotocol")
DEFINITION_WORDS = ("fun", "proc", *DECLARATION_WORDS)
STATEMENT_WORDS = frozenset({*DEFINITION_WORDS, "defn", "include"})
STEP_WORDS = ("get", "put", "hput", "hcase", "split", "fork", "close", "halt")
COMMAND_WORDS = (*STEP_WORDS, "on", "plug", "race", "if", "case", "switch", "use")
RESERVED_WORDS = STATEMENT_WORDS.union(COMMAND_WORDS) | {
    *("and", "as", "do", "else", "fold", "in", "into", "let", "neg", "of", "potato", "store"),
    *("Store", "then", "unfold", "where", "with"),
}


@record
class Token:
    """The braces and semicolons that layout adds have no text, and sit at the last token's end."""

    kind: str
    text: str
    start: int
    end: int


def unclosed(tokens: Sequence[Token], before: int, depths: Mapping[str, int]) -> int | None:
    """The index of the innermost opener that is still open at `before`."""
    depth = 0
    for index in range(before - 1, -1, -1):
        depth += depths.get(tokens[index].kind, 0)
        if depth > 0:
            return index
    return None
