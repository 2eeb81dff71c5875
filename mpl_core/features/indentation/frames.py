"""What is still open at the end of some tokens: blocks, brackets, an `if` or a `let`.

Columns count from 0 here, so a line's column is the width of its indentation.
"""

from dataclasses import dataclass, field
from enum import Enum, auto

from mpl_core.syntax.layout.columns import Columns
from mpl_core.syntax.layout.statements import Piece
from mpl_core.syntax.lexer.tokens import DECLARATION_WORDS, Token

NO_FLOOR = -1


class BlockKind(Enum):
    FILE = auto()
    DEFINITIONS = auto()
    MEMBERS = auto()
    """Constructors, destructors or handles, being declared."""
    FUNCTION = auto()
    PROCESS = auto()
    COMMANDS = auto()
    STEPS = auto()
    """The commands of an `on`, which leave their channel out."""
    HCASE = auto()
    CASE = auto()
    FOLD = auto()
    SWITCH = auto()
    FORK = auto()
    RACE = auto()
    PLUG = auto()


class Awaited(Enum):
    """The word that an enclosure needs next."""

    CLOSER = auto()
    THEN = auto()
    ELSE = auto()
    IN = auto()
    NOTHING = auto()


@dataclass(eq=False)
class OpenBlock:
    role: BlockKind
    margin: int
    """The indentation of its latest line, from which the next level is counted."""
    column: int
    """The column of its items. While it has none, where the first should go."""
    is_in_braces: bool = False
    items: list[list[Token]] = field(default_factory=lambda: [[]])
    """The tokens of each item, without those of inner blocks."""

    @property
    def is_empty(self) -> bool:
        return not self.items[0]

    @property
    def floor(self) -> int:
        """A line that goes on with an item must be right of this."""
        return NO_FLOOR if self.is_in_braces or self.role is BlockKind.FILE else self.column


@dataclass(eq=False)
class Enclosure:
    """A bracket, an `if` or a `let`."""

    awaits: Awaited
    margin: int
    column: int
    """The column for the awaited word, if that starts a line."""
    inside: int | None = None
    """The column of a bracket's first item."""


Frame = OpenBlock | Enclosure

_BY_OPENER = {
    **dict.fromkeys(("defn", "where", "let"), BlockKind.DEFINITIONS),
    "switch": BlockKind.SWITCH,
    "as": BlockKind.FORK,
    "race": BlockKind.RACE,
    "plug": BlockKind.PLUG,
}
_BY_DEFINITION = {**dict.fromkeys(DECLARATION_WORDS, BlockKind.MEMBERS), "proc": BlockKind.PROCESS}
_BY_SUBJECT = {
    "hcase": BlockKind.HCASE,
    "case": BlockKind.CASE,
    "fold": BlockKind.FOLD,
    "unfold": BlockKind.FOLD,
}
AWAITED = {
    **dict.fromkeys((")", "]"), Awaited.CLOSER),
    "then": Awaited.THEN,
    "else": Awaited.ELSE,
    "in": Awaited.IN,
}


def open_frames(text: str, piece: Piece | None, step: int) -> list[Frame]:
    """What is open at the piece's end, from the file inwards. `step` is the width of one level."""
    if piece is None:
        return [OpenBlock(BlockKind.FILE, 0, 0)]
    tokens = list(piece.tokens)
    while tokens[-1].kind == "}" and not tokens[-1].text:
        tokens.pop()
    reader, columns = _FrameReader(piece.column - 1, step), Columns(text, piece.start)
    end = piece.start
    for token in tokens:
        if token.text:
            start = piece.start + token.start
            gap, end = text[end:start], piece.start + token.end
            reader.word(token, columns.at(start) - 1, "\n" in gap or "\r" in gap)
        else:
            reader.punctuation(token)
    return reader.frames


def innermost_block(frames: list[Frame]) -> OpenBlock:
    return next(frame for frame in reversed(frames) if isinstance(frame, OpenBlock))


def waiting_for(frames: list[Frame], awaited: Awaited) -> int | None:
    """The index of the innermost enclosure that needs this word."""
    for index in reversed(range(len(frames))):
        frame = frames[index]
        if isinstance(frame, Enclosure) and frame.awaits is awaited:
            return index
    return None


class _FrameReader:
    def __init__(self, column: int, step: int) -> None:
        self.frames: list[Frame] = [OpenBlock(BlockKind.FILE, column, column)]
        self._step = step
        self._line = column
        self._previous = ""

    def punctuation(self, token: Token) -> None:
        if token.kind == "{":
            self._open_block(is_in_braces=bool(token.text))
            return
        block = innermost_block(self.frames)
        while self.frames[-1] is not block:
            self.frames.pop()
        if token.kind == ";":
            block.items.append([])
        elif block.role is not BlockKind.FILE:
            self.frames.pop()

    def word(self, token: Token, column: int, starts_line: bool) -> None:
        if token.kind in ("{", ";", "}"):
            self.punctuation(token)
            return
        if starts_line:
            self._line = column
        block, top = innermost_block(self.frames), self.frames[-1]
        if block.is_empty:
            block.column = column
        if isinstance(top, Enclosure) and self._previous in ("(", "["):
            top.inside = column
        if token.kind in AWAITED:
            self._arrive(AWAITED[token.kind], column if starts_line else None)
        elif starts_line:
            top.margin = column
        elif not block.items[-1]:
            # The body of `let fun f =` counts from `fun`, but that of `= x -> do` from the line.
            block.margin = column if block.role is BlockKind.DEFINITIONS else self._line
        block.items[-1].append(token)
        self._open_form(token.kind, column, starts_line)
        self._previous = token.kind

    def _open_block(self, is_in_braces: bool) -> None:
        outer = innermost_block(self.frames)
        item = outer.items[-1]
        margin = self.frames[-1].margin
        if item and item[-1].kind == "=":  # however many lines the signature took
            margin = outer.column
        self.frames.append(OpenBlock(_role_after(item), margin, margin + self._step, is_in_braces))

    def _open_form(self, kind: str, column: int, starts_line: bool) -> None:
        if kind not in ("(", "[", "if", "let"):
            return
        margin, floor = self.frames[-1].margin, innermost_block(self.frames).floor
        own = margin if margin > floor else floor + self._step
        if kind == "if":
            self.frames.append(Enclosure(Awaited.THEN, margin, max(margin, floor) + self._step))
        elif kind == "let":
            own = column if starts_line else own
            self.frames.append(Enclosure(Awaited.IN, own, own))
        else:
            self.frames.append(Enclosure(Awaited.CLOSER, margin, own))

    def _arrive(self, word: Awaited, line: int | None) -> None:
        """`line` is the word's column, if it starts one."""
        index = waiting_for(self.frames, word)
        if index is None or any(isinstance(frame, OpenBlock) for frame in self.frames[index:]):
            return  # a mistake, which the parser reports
        enclosure = self.frames[index]
        assert isinstance(enclosure, Enclosure)
        if word is Awaited.CLOSER:
            del self.frames[index:]
            return
        del self.frames[index + 1 :]
        if word is Awaited.THEN:
            if line is not None:
                enclosure.column = line
            elif enclosure.margin > innermost_block(self.frames).floor:
                enclosure.column = enclosure.margin
            enclosure.awaits, enclosure.margin = Awaited.ELSE, enclosure.column
        else:
            enclosure.awaits, enclosure.margin = Awaited.NOTHING, self._line


def _role_after(item: list[Token]) -> BlockKind:
    """The kind of block that the item's last token opens."""
    kinds = [token.kind for token in item] or [""]
    if kinds[-1] == "=":
        return _BY_DEFINITION.get(kinds[0], BlockKind.FUNCTION)
    if kinds[-1] == "do":
        is_on = len(kinds) >= 3 and kinds[-3] == "on"  # as in `on channel do`
        return BlockKind.STEPS if is_on else BlockKind.COMMANDS
    if kinds[-1] == "of":
        return next((_BY_SUBJECT[k] for k in reversed(kinds) if k in _BY_SUBJECT), BlockKind.FOLD)
    return _BY_OPENER.get(kinds[-1], BlockKind.COMMANDS)
