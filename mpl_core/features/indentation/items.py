"""What each kind of block takes as its next item, and when it has all that it can use."""

from itertools import takewhile

from mpl_core.features.indentation.frames import BlockKind, OpenBlock
from mpl_core.features.indentation.reading import family_of
from mpl_core.syntax.lexer.tokens import (
    BRACKET_DEPTHS,
    COMMAND_WORDS,
    DEFINITION_WORDS,
    LITERALS,
    LOWER,
    STATEMENT_WORDS,
    STEP_WORDS,
    UPPER,
    Token,
)

_LAST_COMMANDS = frozenset({"halt", "hcase", "fork", "plug", "race", "if", "case", "switch"})
_NOT_GUARDS = STATEMENT_WORDS.union(STEP_WORDS)
_PATTERN_STARTS = frozenset({LOWER, UPPER, "_", "(", "[", *LITERALS})
_ITEM_ENDS = frozenset({LOWER, UPPER, "_", ")", "]", "halt", "close", *LITERALS})
_WITHOUT_ARROWS = {BlockKind.FILE, BlockKind.DEFINITIONS, BlockKind.MEMBERS}
_WITHOUT_ARROWS |= {BlockKind.COMMANDS, BlockKind.STEPS, BlockKind.PLUG}


def is_unfinished(block: OpenBlock) -> bool:
    """Whether its last item needs more."""
    item = block.items[-1]
    if not item:
        return False
    kinds = _outside_brackets(item)
    if item[-1].kind in ("=", "do", "of", "as", "race", "plug", "switch", "defn", "where"):
        return False  # the block that this opened has been closed with a brace
    if item[0].kind in DEFINITION_WORDS:
        return True
    lacks_channel = kinds[0] in ("get", "put", "hput") and "on" not in kinds
    if block.role is BlockKind.COMMANDS and lacks_channel:
        return True
    lacks_arrow = block.role not in _WITHOUT_ARROWS and "->" not in kinds
    return item[-1].kind not in _ITEM_ENDS or lacks_arrow


def can_start_item(block: OpenBlock, line: list[Token]) -> bool:
    """Whether the grammar lets an item begin with these tokens, which may be only its first few."""
    kinds = _outside_brackets(line)
    first = kinds[0]
    second = kinds[1] if len(kinds) > 1 else None
    head = list(takewhile(lambda kind: kind != "->", kinds))
    has_arrow = len(head) < len(kinds)
    is_call = second == "." or (second == "(" and first != UPPER)
    match block.role:
        case BlockKind.FILE | BlockKind.DEFINITIONS:
            return first in STATEMENT_WORDS
        case BlockKind.MEMBERS:
            return first == UPPER and second in (None, ",", "::")
        case BlockKind.COMMANDS if first in COMMAND_WORDS:
            return True
        case BlockKind.COMMANDS:
            return is_call or (first in (LOWER, "_") and second in (None, "|=|"))
        case BlockKind.STEPS:
            names_channel = first not in ("get", "put") and second == LOWER
            is_step = first in STEP_WORDS and not names_channel and "on" not in head
            return is_step or kinds == ["_"]
        case BlockKind.PROCESS:
            return first in _PATTERN_STARTS | {"|"} and ("|" in head or not has_arrow)
        case _ if "|" in head:
            return False
        case BlockKind.HCASE:
            return head == [UPPER]
        case BlockKind.RACE:
            return head == [LOWER]
        case BlockKind.FORK:
            return len(block.items) < 2 and first == LOWER and second in (None, "->", "with")
        case BlockKind.PLUG:
            return is_call or "=>" in head or (first in (LOWER, "use") and not has_arrow)
        case BlockKind.SWITCH:
            return first not in _NOT_GUARDS and "," not in head
        case BlockKind.CASE:
            return first in _PATTERN_STARTS and "," not in head[:-1]
        case _:
            return first in _PATTERN_STARTS or first == "->"


def is_stray_handle(text: str, block: OpenBlock, line: list[Token]) -> bool:
    """Whether this `hcase` has the line's handle already, or is about another protocol."""
    if block.role is not BlockKind.HCASE or block.is_empty:
        return False
    written = [item[0].text for item in block.items if item]
    family = family_of(text, written[0])
    return line[0].text in written or (bool(family) and line[0].text not in family)


def is_full(text: str, block: OpenBlock, inner: OpenBlock | None) -> bool:
    """Whether another item would never run. `inner` is the block open in its last item."""
    last = block.items[-1]
    if not last:
        return False
    match block.role:
        case BlockKind.COMMANDS:
            is_on = last[0].kind == "on"
            return _ends_process(inner.items[-1] if inner and is_on else last)
        case BlockKind.STEPS:
            return _ends_process(last) or last[0].kind in ("close", "split")
        case BlockKind.FORK:
            return len(block.items) > 1
        case BlockKind.SWITCH:
            return [token.text for token in _patterns(last)] == ["True"]
        case BlockKind.FUNCTION | BlockKind.PROCESS | BlockKind.CASE | BlockKind.HCASE:
            return _matches_all(_patterns(last)) or _covers_a_type(text, block)
        case _:
            return False


def _ends_process(command: list[Token]) -> bool:
    kinds = _outside_brackets(command) or [""]
    is_call = kinds[0] in (LOWER, UPPER, "use") and kinds[-1] == "("
    return kinds[0] in _LAST_COMMANDS or is_call or "|=|" in kinds


def _patterns(item: list[Token]) -> list[Token]:
    return list(takewhile(lambda token: token.kind not in ("->", "|"), item))


def _matches_all(patterns: list[Token]) -> bool:
    return all(token.kind in (LOWER, "_", ",", "(", ")") for token in patterns)


def _covers_a_type(text: str, block: OpenBlock) -> bool:
    """Whether each constructor or handle of one type has a phrase that asks for no more."""
    covered = set()
    for patterns in map(_patterns, block.items):
        shape = [token.text for token in patterns if not _matches_all([token])]
        is_one_pattern = "," not in _outside_brackets(patterns)
        if is_one_pattern and patterns and (patterns[0].kind != "(" or shape == [":"]):
            covered.add("".join(shape))
    if {"[]", ":"} <= covered:
        return True
    name = next((token.text for token in _patterns(block.items[0]) if token.kind == UPPER), None)
    family = family_of(text, name) if name else None
    return bool(family and family <= covered)


def _outside_brackets(tokens: list[Token]) -> list[str]:
    """The kinds of the tokens outside brackets. An opening bracket stands for the whole pair."""
    kinds, depth = [], 0
    for token in tokens:
        if depth <= 0:
            kinds.append(token.kind)
        depth += BRACKET_DEPTHS.get(token.kind, 0)
    return kinds
