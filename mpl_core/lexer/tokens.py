"""Tokens. A reserved word or symbol is its own kind; the other kinds are named here."""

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
BEFORE_A_BODY = frozenset({"->", ":=", "then", "else", "in"})
STATEMENT_WORDS = frozenset(
    {"codata", "coprotocol", "data", "defn", "fun", "include", "proc", "protocol"}
)
RESERVED_WORDS = STATEMENT_WORDS | {
    *("and", "as", "case", "close", "do", "else", "fold", "fork", "get", "halt", "hcase", "hput"),
    *("if", "in", "into", "let", "neg", "of", "on", "plug", "potato", "put", "race", "split"),
    *("store", "Store", "switch", "then", "unfold", "use", "where", "with"),
}


@record
class Token:
    """The braces and semicolons that layout adds have no text, and sit at the last token's end."""

    kind: str
    text: str
    start: int
    end: int
