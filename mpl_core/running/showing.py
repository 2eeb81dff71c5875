"""Values, as one would write them in MPL."""

import math
from collections.abc import Sequence

from mpl_core.inference.types.model import CHAR, Applied, Type, head_of
from mpl_core.running.lowering.lowered import Handle
from mpl_core.running.values import DATA, RECORD, STORED, Value, tag_of
from mpl_core.text.phrasing import ELLIPSIS

BRIEF = 60
_ESCAPES = {"\t": "\\t", "\n": "\\n", "\r": "\\r", "\f": "\\f", "\\": "\\\\"}


def show_value(value: Value, room: int = BRIEF, type_: Type | None = None) -> str:
    """After about `room` characters the rest is `…`, and the open brackets are closed.

    Only the type can tell `""` from `[]`. It is followed through lists and tuples.
    """
    writer = _ValueWriter(room)
    writer.write(value, type_)
    return "".join(writer.parts)


def _escaped(character: str, quote: str) -> str:
    if character == quote:
        return "\\" + quote
    if character in _ESCAPES:
        return _ESCAPES[character]
    return character if character.isprintable() else f"<U+{ord(character):04X}>"


def _double(number: float) -> str:
    """MPL needs a point, and allows no `+` in an exponent."""
    if math.isinf(number):
        return "1.0e999"
    digits, _, exponent = repr(number).partition("e")
    if "." not in digits:
        digits += ".0"
    return f"{digits}e{int(exponent)}" if exponent else digits


class _ValueWriter:
    def __init__(self, room: int) -> None:
        self._room = room
        self.parts: list[str] = []

    def _add(self, text: str) -> None:
        self.parts.append(text)
        self._room -= len(text)

    def write(self, value: Value, type_: Type | None) -> None:
        parts = type_.arguments if isinstance(type_, Applied) else ()
        if isinstance(value, tuple):
            self._compound(value, parts)
        elif value is None:
            self._add('""' if parts and head_of(parts[0]) == CHAR else "[]")
        elif isinstance(value, str):
            self._add("'" + _escaped(value, "'") + "'")
        elif isinstance(value, float):
            self._add(_double(value))
        elif isinstance(value, Handle):
            self._add(value.name)
        else:
            self._add(str(value) if isinstance(value, int) else ELLIPSIS)

    def _compound(self, value: tuple[Value, ...], types: Sequence[Type]) -> None:
        tag = tag_of(value)
        kind, name = tag[: len(DATA)], tag[len(DATA) :]
        if not tag and isinstance(value[0], str):
            self._string(value)
        elif not tag:
            self._items("[", self._first_items(value), "]", types)
        elif kind == RECORD:
            self._add("(" + ", ".join([f"{field} := {ELLIPSIS}" for field in name.split()]) + ")")
        elif kind == STORED:
            self._add(f"store({name or ELLIPSIS})")
        elif kind == DATA and len(value) == 1:
            self._add(name)
        else:
            self._items(name + "(", [*value[1:]], ")", () if kind == DATA else types)

    def _first_items(self, cells: Value) -> list[Value]:
        """More than can fit."""
        items: list[Value] = []
        while cells is not None and len(items) <= max(self._room, 0) + 1:
            item, cells = cells
            items.append(item)
        return items

    def _string(self, cells: Value) -> None:
        self._add('"')
        while cells is not None and self._room > 0:
            character, cells = cells
            self._add(_escaped(character, '"'))
        self._add('"' if cells is None else ELLIPSIS + '"')

    def _items(self, opening: str, items: list[Value], closing: str, types: Sequence[Type]) -> None:
        self._add(opening)
        self._room -= len(closing)
        for index, item in enumerate(items):
            if index > 0:
                self._add(", ")
            if self._room <= 0:
                self._add(ELLIPSIS)
                break
            self.write(item, types[index % len(types)] if types else None)
        self.parts.append(closing)
