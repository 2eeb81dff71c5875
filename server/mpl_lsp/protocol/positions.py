"""LSP's positions, in the encoding agreed with the client, to and from offsets."""

from lsprotocol import types

from mpl_core.text.source import Source

_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


class PositionCodec:
    def __init__(self, encoding: str = "utf-16") -> None:
        self._codec, self._unit = _CODECS[encoding]

    def length(self, text: str) -> int:
        """In code units."""
        if text.isascii():
            return len(text)
        return len(text.encode(self._codec, "surrogatepass")) // self._unit

    def offset(self, source: Source, position: types.Position) -> int:
        """A position past an end means that end, and one inside a character means its start."""
        column = position.character
        if position.line < len(source.line_starts) and not source.text.isascii():
            text = source.line_text(position.line)[:column]
            low, high = 0, len(text)
            while low < high:
                middle = (low + high + 1) // 2
                fits = self.length(text[:middle]) <= position.character
                low, high = (middle, high) if fits else (low, middle - 1)
            column = low
        return source.offset(position.line, column)

    def position(self, source: Source, offset: int) -> types.Position:
        line, column = source.position(offset)
        if not source.text.isascii():
            column = self.length(source.text[offset - column : offset])
        return types.Position(line, column)

    def range(self, source: Source, start: int, end: int) -> types.Range:
        return types.Range(self.position(source, start), self.position(source, end))
