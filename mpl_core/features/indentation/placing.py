"""The column of one line, given the statement so far."""

from collections.abc import Iterator

from mpl_core.features.indentation import items
from mpl_core.features.indentation.frames import (
    AWAITED,
    Awaited,
    BlockKind,
    Enclosure,
    Frame,
    OpenBlock,
    innermost_block,
    waiting_for,
)
from mpl_core.syntax.grammar.namespaces import ENTRY_POINT
from mpl_core.syntax.lexer.tokens import (
    BEFORE_A_BODY,
    DECLARATION_WORDS,
    OPERATOR,
    STATEMENT_WORDS,
    Token,
)

_INFIXES = frozenset({OPERATOR, "==", ":", "::", "=", ",", "(+)", "(*)", "|=|", "of", "as", "into"})
_MAY_GO_ON = frozenset({"(", "[", ".", "|", "=>", "->", ":=", "on", "do", "with"})
"""Tokens that may start an item or continue one, depending on their column."""
_HOLDERS = (BlockKind.FILE, BlockKind.DEFINITIONS)


class Placer:
    def __init__(self, text: str, frames: list[Frame], step: int, *, is_at_end: bool) -> None:
        """`is_at_end` tells that no line below this one belongs to the statement."""
        self._is_at_end = is_at_end
        self._text = text
        self._frames = frames
        self._step = step
        self._block = innermost_block(frames)
        item = self._block.items[-1]
        self._last = item[-1].kind if item else ""

    def new_line(self, empty_lines: int) -> int:
        """The column for a new line: the innermost place where something can follow.

        In doubt it indents too far rather than too little, since Backspace undoes that.
        """
        if self._block.is_empty:
            return self._block.column
        if self._is_unfinished():
            return self._continuation()
        places = list(self._places())
        *phrases, last = places
        if empty_lines > 1 and self._may_leave_defn():
            return 0
        # After an empty line, expect a new definition. If a phrase is typed instead, it is moved
        # back as it is typed, but only if just one of the open blocks could take it.
        is_holder = isinstance(last, OpenBlock) and last.role in _HOLDERS
        if empty_lines and is_holder and _take_unlike_phrases(_blocks(phrases)):
            return last.column
        if isinstance(places[0], Enclosure):
            return self._between(self._frames.index(places[0]), places[0].column)
        return places[0].column

    def written_line(self, line: list[Token], column: int, *, was_split: bool) -> int:
        """`column` itself, unless the line cannot stand there and can stand elsewhere."""
        first = line[0].kind
        if len(line) == 1 and first in (")", "]") and self._is_under_hanging_items(column):
            return self._frames[-1].column
        if first in AWAITED or first in ("where", "and"):
            return self._joint(first, column)
        if first in ("{", "}", ";"):
            return column
        if self._block.is_empty:
            return self._block.column if was_split and column <= self._block.margin else column
        if [token.text for token in line] == ["proc", ENTRY_POINT] and self._may_leave_defn():
            return 0
        if self._is_unfinished() and first not in STATEMENT_WORDS:
            # A body may have been left for later on purpose.
            is_due = was_split or self._last in _INFIXES or self._is_in_brackets()
            return self._continuation() if is_due and column <= self._block.floor else column
        blocks = list(self._reachable())
        here = next((block for block in blocks if block.floor <= column), blocks[-1])
        if here.is_in_braces:
            return column
        is_back_at_top = here.role is BlockKind.FILE and here is not self._block
        starts_item = here.column == column or is_back_at_top
        if first in _INFIXES:
            return self._continuation() if starts_item else column
        if not starts_item and first in _MAY_GO_ON:
            return column
        if starts_item and self._takes(here, line):
            is_fresh_definition = here.role is BlockKind.FILE and len(line) == 1
            return here.column if is_fresh_definition else column
        return self._elsewhere(blocks, line, column)

    def _may_leave_defn(self) -> bool:
        """Whether the line is in a top-level `defn` or its `where`, which could end above it."""
        for frame in self._frames:
            if isinstance(frame, OpenBlock):
                if frame.is_in_braces:
                    return False
            elif frame.awaits is not Awaited.NOTHING:
                return False
        statement = _blocks(self._frames)[0].items[-1]
        return self._is_at_end and bool(statement) and statement[0].kind == "defn"

    def _elsewhere(self, blocks: list[OpenBlock], line: list[Token], column: int) -> int:
        able = [block for block in blocks if items.can_start_item(block, line)]
        eager = [block for block in able if self._takes(block, line) and not self._is_full(block)]
        choices = eager or able
        nearest = [block for block in choices if block.column <= column] or choices
        return nearest[0].column if nearest else column

    def _takes(self, block: OpenBlock, line: list[Token]) -> bool:
        can_start = items.can_start_item(block, line)
        return can_start and not items.is_stray_handle(self._text, block, line)

    def _is_full(self, block: OpenBlock) -> bool:
        inner = _blocks(self._frames[self._frames.index(block) + 1 :])
        return items.is_full(self._text, block, inner[0] if inner else None)

    def _is_in_brackets(self) -> bool:
        top = self._frames[-1]
        return isinstance(top, Enclosure) and top.awaits is Awaited.CLOSER

    def _is_under_hanging_items(self, column: int) -> bool:
        """Whether the open bracket ended its line, and its items stand at `column`."""
        top = self._frames[-1]
        return isinstance(top, Enclosure) and top.inside == top.margin == column > top.column

    def _is_unfinished(self) -> bool:
        return self._is_in_brackets() or items.is_unfinished(self._block)

    def _continuation(self) -> int:
        top, floor = self._frames[-1], self._block.floor
        if isinstance(top, Enclosure) and top.awaits is Awaited.CLOSER:
            if top.inside is None:
                return max(top.margin, floor) + self._step
            return top.inside + self._step if self._last in BEFORE_A_BODY else top.inside
        has_gone_on = top.margin > self._block.column and top is self._block
        if has_gone_on and self._last not in BEFORE_A_BODY:
            return top.margin
        return max(top.margin, floor) + self._step

    def _reachable(self) -> Iterator[OpenBlock]:
        """The blocks that a line can join, innermost first. Each hides those to its right."""
        ceiling = None
        for block in reversed(_blocks(self._frames)):
            if ceiling is None or block.floor < ceiling:
                yield block
                ceiling = block.floor
            if block.is_in_braces:
                return

    def _places(self) -> Iterator[Frame]:
        """Where a line could go, from the innermost out to the first that it may not pass."""
        reachable = list(self._reachable())
        for frame in reversed(self._frames):
            if isinstance(frame, Enclosure):
                if frame.awaits is not Awaited.NOTHING:
                    yield frame
                    return
            elif frame.role in _HOLDERS or frame.is_in_braces:
                yield frame
                return
            elif frame in reachable and not self._is_full(frame):
                yield frame

    def _joint(self, word: str, column: int) -> int:
        """The column of a word such as `else`, which closes blocks and continues what is around."""
        index = self._owner_of(word)
        if index is None:
            return column
        floor, ceiling = self._bounds(index)
        if word == "in":  # it starts no item, and closes one block wherever it stands
            floor -= 1
            if len(_blocks(self._frames[index:])) <= 1:
                ceiling = None
        if floor < column and (ceiling is None or column < ceiling):
            return column
        return self._between(index, self._frames[index].column)

    def _owner_of(self, word: str) -> int | None:
        if word in AWAITED:
            return waiting_for(self._frames, AWAITED[word])
        for index in reversed(range(len(self._frames))):
            frame = self._frames[index]
            if isinstance(frame, Enclosure):
                if word == "where" and frame.awaits is Awaited.IN:
                    return None  # the classic `let … where`
                continue
            kinds = [token.kind for token in frame.items[-1]]
            if word == "where" and kinds == ["defn"]:
                return index
            if word == "and" and kinds and kinds[0] in DECLARATION_WORDS:
                return index
        return None

    def _bounds(self, index: int) -> tuple[int, int | None]:
        """The columns between which a line closes the blocks inside a frame, and no other."""
        inner = [b.column for b in _blocks(self._frames[index + 1 :]) if not b.is_in_braces]
        return innermost_block(self._frames[: index + 1]).floor, min(inner, default=None)

    def _between(self, index: int, wanted: int) -> int:
        floor, ceiling = self._bounds(index)
        if wanted <= floor:
            wanted = floor + self._step
        if ceiling is None or wanted < ceiling:
            return wanted
        return (max(floor, 0) + ceiling) // 2


def _take_unlike_phrases(blocks: list[OpenBlock]) -> bool:
    """Whether a line's words would tell which of the blocks it belongs to."""
    roles = [block.role for block in blocks]
    if BlockKind.COMMANDS in roles or BlockKind.STEPS in roles:
        return False
    if BlockKind.FUNCTION in roles and BlockKind.CASE in roles:
        return False
    return len(set(roles)) == len(roles)


def _blocks(frames: list[Frame]) -> list[OpenBlock]:
    return [frame for frame in frames if isinstance(frame, OpenBlock)]
