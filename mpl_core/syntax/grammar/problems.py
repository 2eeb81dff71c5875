"""Syntax errors."""

from enum import Enum, auto
from typing import NamedTuple

from mpl_core.codes import Code
from mpl_core.problem import Problem
from mpl_core.syntax.grammar.vocabulary import Part
from mpl_core.text.spans import Located, Span


class Stop(NamedTuple):
    """Where the parser gave up, whichever problem explains it."""

    offset: int
    """Where the next token that the user wrote starts, or the statement's end."""
    is_at_break: bool
    """Whether the item or block ended before that token."""
    expected: str
    item: Part
    """What was being read."""
    item_start: int
    previous: Span
    """The last token that the parser took."""


class Unexpected(Problem, code=Code.SYNTAX):
    expected: str


class Unfinished(Unexpected):
    """The item stops after this word."""


class Misuse(Enum):
    AS_OPERAND = auto()
    CHAINED = auto()
    CHANNEL_IN_STEP = auto()
    WITHOUT_DO = auto()
    COMMENT_END = auto()


class MisusedWord(Problem, code=Code.SYNTAX):
    misuse: Misuse
    word: str


class Misalignment(Enum):
    SWALLOWED = auto()
    STILL_OPEN = auto()
    EMPTY_BLOCK = auto()
    CUT_OFF = auto()
    WHERE = auto()
    TOO_SHALLOW = auto()
    TOO_DEEP = auto()


class Misaligned(Problem, code=Code.SYNTAX_LAYOUT):
    how: Misalignment
    word: str
    column: int
    block: int
    """The column of the block that `opener` opens, and whose first token is `first`."""
    opener: str = ""
    first: Located | None = None


class MixedTabs(Misaligned, code=Code.SYNTAX_TABS):
    pass


class NameFault(Enum):
    RESERVED = auto()
    NEEDS_LOWER = auto()
    NEEDS_UPPER = auto()
    PRIME = auto()


class BadName(Problem, code=Code.SYNTAX_NAME):
    fault: NameFault
    word: str
    expected: str


class BadCharacter(Problem, code=Code.SYNTAX_CHARACTER):
    word: str


class UnclosedComment(Problem, code=Code.SYNTAX_UNCLOSED_COMMENT):
    pass


class UnclosedString(Problem, code=Code.SYNTAX_UNCLOSED_STRING):
    pass


class BadEscape(Problem, code=Code.SYNTAX_LITERAL):
    word: str


class BadCharLiteral(Problem, code=Code.SYNTAX_LITERAL):
    word: str


class HugeInteger(Problem, code=Code.SYNTAX_LITERAL):
    pass


class GluedMinus(Problem, code=Code.SYNTAX_MINUS):
    digits: str


class UnaryMinus(Problem, code=Code.SYNTAX_MINUS):
    pass


class GluedOperator(Problem, code=Code.SYNTAX_OPERATOR):
    left: str
    right: str


class OperatorSignature(Problem, code=Code.SYNTAX_COUNT):
    count: int


class StrayBrace(Problem, code=Code.SYNTAX_BRACKET):
    pass


class UnclosedBracket(Problem, code=Code.SYNTAX_BRACKET):
    word: str
    closer: str


class WrongCloser(Problem, code=Code.SYNTAX_BRACKET):
    word: str
    closer: str
    opening: Located


TokenProblem = (
    BadCharacter
    | UnclosedComment
    | UnclosedString
    | BadEscape
    | BadCharLiteral
    | HugeInteger
    | GluedMinus
    | UnaryMinus
    | GluedOperator
)
SyntaxProblem = (
    Unexpected
    | MisusedWord
    | Misaligned
    | BadName
    | OperatorSignature
    | StrayBrace
    | UnclosedBracket
    | WrongCloser
)
