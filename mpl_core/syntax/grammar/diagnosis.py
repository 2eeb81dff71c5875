"""Works out what a parse failure means, in terms of what the user wrote."""

from collections import Counter
from collections.abc import Callable

from mpl_core.problem import Problem
from mpl_core.syntax.grammar import problems
from mpl_core.syntax.grammar.problems import (
    BadName,
    Misalignment,
    Misuse,
    MisusedWord,
    NameFault,
    Stop,
)
from mpl_core.syntax.grammar.stream import Failure
from mpl_core.syntax.grammar.vocabulary import Part
from mpl_core.syntax.layout.columns import (
    column_after,
    indentation_of,
    line_before,
    line_start,
    starts_line,
)
from mpl_core.syntax.lexer.scanner import is_closed_string, unknown_escape
from mpl_core.syntax.lexer.tokens import (
    BAD,
    COMMAND_WORDS,
    DECLARATION_WORDS,
    END,
    INTEGER,
    LOWER,
    OPERAND_ENDS,
    OPERATOR,
    RESERVED_WORDS,
    UPPER,
    Token,
    unclosed,
)
from mpl_core.text.spans import Span

_LOWER_NAMES = frozenset({Part.FUNCTION, Part.PROCESS, Part.CHANNEL, Part.VARIABLE, Part.NAME})
_UPPER_NAMES = frozenset(
    {Part.TYPE, Part.TYPE_NAME, Part.TYPE_VARIABLE, Part.STATE_VARIABLE}
    | {Part.CONSTRUCTOR, Part.DESTRUCTOR, Part.HANDLE, Part.MODULE}
)
_CONTINUATIONS = frozenset({"then", "else", "of", "on", "as", "into", "where", "and", "in"})
_CONTINUATIONS |= {")", "]", ",", "->", "=>", "=", "::", ":", "==", OPERATOR}
_COMMAND_WORDS = frozenset(COMMAND_WORDS) - {"if", "case", "switch"}
"""Those that cannot start a term."""
_AWAITED_BY = {
    **dict.fromkeys(")],", (["(", "["], [")", "]"])),
    "then": (["if"], ["then"]),
    "else": (["then"], ["else"]),
    "on": (["put"], ["on"]),
    "in": (["let"], []),
    "where": (["defn"], []),
    "and": ([*DECLARATION_WORDS], []),
}
"""For a word that goes on with earlier code: the words that call for it, and those that answer."""
_CLOSERS = {")": "(", "]": "[", "}": "{"}


class FailureContext:
    """The tokens around the one that the parser refused."""

    def __init__(self, failure: Failure, tokens: list[Token], text: str, column: int) -> None:
        self.failure, self.tokens, self.text, self._column = failure, tokens, text, column
        self.expected = failure.expected
        self.found = tokens[failure.at]
        self.previous = self._written(range(failure.at - 1, -1, -1)) or self.found
        self.next = self._written(range(failure.at, len(tokens)))
        """The first token that the user wrote from the failure on."""
        self.after = self._written(range(failure.at + 1, len(tokens)))

    def _written(self, indices: range) -> Token | None:
        return next((self.tokens[index] for index in indices if self.tokens[index].text), None)

    def column(self, token: Token) -> int:
        return column_after(self._column, self.text[: token.start])

    def indentation(self, token: Token) -> str:
        return indentation_of(line_before(self.text, token.start))

    def starts_line(self, token: Token) -> bool:
        return line_start(self.text, token.start) > 0 and starts_line(self.text, token.start)

    def unmatched(self, closer: str, before: int) -> int | None:
        """The index of the innermost bracket or brace still open at `before`."""
        return unclosed(self.tokens, before, {_CLOSERS[closer]: 1, closer: -1})

    def layout(self, how: Misalignment, token: Token, opening: int) -> Problem:
        """A problem with `token`'s place relative to the block opened at `opening`."""
        first = self._written(range(opening + 1, len(self.tokens))) or token
        mine, theirs = self.indentation(token), self.indentation(first)
        mixed = self.starts_line(token) and not (mine.startswith(theirs) or theirs.startswith(mine))
        kind = problems.MixedTabs if mixed else problems.Misaligned
        opener = self.tokens[opening - 1].text
        return kind(token, how, token.text, self.column(token), self.column(first), opener, first)


def _bad_token(context: FailureContext) -> Problem | None:
    token = context.found
    if token.kind != BAD or not token.text:
        return None
    word, start = token.text, token.start
    if word.startswith("{-"):
        return problems.UnclosedComment(Span(start, start + 2))
    if word[0] == '"':
        escape = unknown_escape(word)
        if escape is None or not is_closed_string(word):
            return problems.UnclosedString(token)
        at = Span(start + escape.start(), start + escape.end())
        return problems.BadEscape(at, escape[0])
    if word[0] == "'":
        return problems.BadCharLiteral(token, word)
    if word.lstrip("-").isascii() and word.lstrip("-").isdigit():
        return problems.HugeInteger(token)
    if word == "}":
        return problems.StrayBrace(token)
    return problems.BadCharacter(token, word)


def _nested_comment(context: FailureContext) -> Problem | None:
    """What follows an inner `-}` is read as code, up to an outer one that closes nothing."""
    if "-}" not in context.text:
        return None
    for token in context.tokens[context.failure.at :]:
        if token.kind == BAD and token.text == "}" and context.text[token.start - 1] == "-":
            return MisusedWord(Span(token.start - 1, token.end), Misuse.COMMENT_END, "-}")
    return None


def _minus(context: FailureContext) -> Problem | None:
    token, previous = context.found, context.previous
    follows_operand = previous.kind in OPERAND_ENDS and previous is not token
    if token.kind == INTEGER and token.text[0] == "-" and follows_operand:
        return problems.GluedMinus(token, token.text[1:])
    if token.text == "-" and not follows_operand:
        return problems.UnaryMinus(token)
    if token.kind == "." and previous.kind == INTEGER and previous.text[0] == "-":
        return problems.UnaryMinus(Span(previous.start, token.end))
    return None


def _glued_operator(context: FailureContext) -> Problem | None:
    """`|_a` and `->_` are single operators, which may parse as such before anything fails."""
    for token in reversed(context.tokens[context.failure.item_start : context.failure.at + 1]):
        if token.kind == OPERATOR:
            for symbol in ("|=>", "|=|", "->", "|"):
                rest = token.text.removeprefix(symbol)
                if rest != token.text and rest.startswith(("_", "->", "-")):
                    return problems.GluedOperator(token, symbol, rest)
    return None


def _block_still_open(context: FailureContext) -> Problem | None:
    """For a `)`, `,`, `else` or the like inside a block: only indentation can close that."""
    token, failure = context.found, context.failure
    opening = context.unmatched("}", failure.at)
    if failure.expected != ";" or opening is None or context.tokens[opening].text:
        return None
    if token.kind not in _AWAITED_BY:
        return None
    before = Counter(earlier.kind for earlier in context.tokens[:opening])
    openers, closers = _AWAITED_BY[token.kind]
    waiting = sum(before[kind] for kind in openers) > sum(before[kind] for kind in closers)
    if not waiting or (token.kind == "on" and failure.item in (Part.STEP, Part.COMMAND)):
        return None
    return context.layout(Misalignment.STILL_OPEN, token, opening)


def _misplaced_line(context: FailureContext) -> Problem | None:
    """The line would be fine at another indentation."""
    failure, tokens, token = context.failure, context.tokens, context.next
    if token is None or not context.starts_line(token):
        return None
    opening = context.unmatched("}", failure.at)
    implied = not context.found.text
    if implied and opening is not None and opening == failure.at - 1:
        is_item = _looks_like(token, failure.item)
        return context.layout(Misalignment.EMPTY_BLOCK, token, opening) if is_item else None
    if implied and opening is not None:
        continues = token.kind == failure.expected or token.kind in _CONTINUATIONS - {"on"}
        wants_body = failure.expected in (Part.TERM, Part.COMMAND) and context.previous.kind == "->"
        is_indented = len(context.indentation(token)) > len(context.indentation(context.previous))
        if continues or is_indented or (wants_body and not _next_item_has_arrow(context)):
            return context.layout(Misalignment.CUT_OFF, token, opening)
        return None
    closed = _first_implied_closer(tokens, failure.at)
    if failure.at == failure.item_start and token.kind in _CONTINUATIONS and opening is not None:
        is_in_defn = token.kind == "where" and tokens[opening - 1].kind == "defn"
        return context.layout(
            Misalignment.WHERE if is_in_defn else Misalignment.CUT_OFF, token, opening
        )
    if closed is not None and (failure.expected in (";", END) or token.kind in _COMMAND_WORDS):
        inner = context.unmatched("}", closed)
        if inner is not None and (context.column(token) > 1 or token.kind in _COMMAND_WORDS):
            return context.layout(Misalignment.TOO_SHALLOW, token, inner)
    elif failure.expected == ";" and opening is not None and not tokens[opening].text:
        if failure.item in (Part.COMMAND, Part.STEP) or token.kind not in _COMMAND_WORDS:
            return context.layout(Misalignment.TOO_DEEP, token, opening)
        return MisusedWord(token, Misuse.WITHOUT_DO, token.text)
    return None


def _first_implied_closer(tokens: list[Token], line: int) -> int | None:
    """The index of the `}` of the innermost block that is closed by the line starting there."""
    index = line - 1
    if tokens[index].kind == ";":
        index -= 1
    closer = None
    while tokens[index].kind == "}" and not tokens[index].text:
        closer = index
        index -= 1
    return closer


def _next_item_has_arrow(context: FailureContext) -> bool:
    """Whether the next line is a phrase or branch of its own, and not the body of this one."""
    kinds = [token.kind for token in context.tokens[context.failure.at + 1 :]]
    first = next(kind for kind in kinds if kind in ("->", "{", "}", ";", END))
    return first == "->" or context.found.kind != ";"


def _looks_like(token: Token, item: Part) -> bool:
    return token.kind in _COMMAND_WORDS or item not in (Part.COMMAND, Part.STEP)


def _wrong_word(context: FailureContext) -> Problem | None:
    token, expected = context.found, context.expected
    following = context.after.kind if context.after else END
    wants_name = expected in _LOWER_NAMES or expected in (Part.TERM, Part.PATTERN)
    starts_item = context.failure.at == context.failure.item_start
    if token.kind in ("if", "let") and expected == Part.TERM:
        return MisusedWord(token, Misuse.AS_OPERAND, token.text)
    if token.kind in RESERVED_WORDS and token.text:
        is_missing_operand = token.kind in _CONTINUATIONS and following in (LOWER, "{")
        used_as_name = wants_name or (starts_item and following in ("->", ",", "|"))
        if used_as_name and not is_missing_operand:
            return BadName(token, NameFault.RESERVED, token.text, expected)
    if token.kind == UPPER and expected in _LOWER_NAMES:
        return BadName(token, NameFault.NEEDS_LOWER, token.text, expected)
    if token.kind == LOWER and expected in _UPPER_NAMES:
        fault = NameFault.PRIME if token.text[0].isupper() else NameFault.NEEDS_UPPER
        return BadName(token, fault, token.text, expected)
    if token.kind in ("(*)", "(+)") and expected not in (Part.TYPE, Part.TERM, Part.PATTERN):
        return MisusedWord(token, Misuse.CHAINED, token.text)
    if token.kind == "on" and context.failure.item is Part.STEP and expected == ";":
        return MisusedWord(token, Misuse.CHANNEL_IN_STEP, token.text)
    return None


def _open_bracket(context: FailureContext) -> Problem | None:
    if context.expected not in _CLOSERS:
        return None
    index = context.unmatched(context.expected, context.failure.at)
    if index is None:
        return None
    opening = context.tokens[index]
    if context.found.text:
        return problems.WrongCloser(context.found, context.found.text, context.expected, opening)
    return problems.UnclosedBracket(opening, opening.text, context.expected)


_EXPLANATIONS: tuple[Callable[[FailureContext], Problem | None], ...] = (
    _nested_comment,
    _bad_token,
    _minus,
    _glued_operator,
    _block_still_open,
    _misplaced_line,
    _wrong_word,
    _open_bracket,
)


def diagnose(failure: Failure, tokens: list[Token], text: str, column: int) -> tuple[Problem, Stop]:
    context = FailureContext(failure, tokens, text, column)
    offset = context.next.start if context.next else len(text)
    previous = Span(context.previous.start, context.previous.end)
    is_at_break, item_start = not context.found.text, tokens[failure.item_start].start
    stop = Stop(offset, is_at_break, failure.expected, failure.item, item_start, previous)
    return _explained(context), stop


def _explained(context: FailureContext) -> Problem:
    for explanation in _EXPLANATIONS:
        if problem := explanation(context):
            return problem
    if context.found.text:
        return problems.Unexpected(context.found, context.expected)
    return problems.Unfinished(context.previous, context.expected)
