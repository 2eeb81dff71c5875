"""What completion offers."""

from collections.abc import Iterable, Mapping, Sequence
from enum import IntEnum, StrEnum
from typing import NamedTuple

from mpl_core.features.completion.signs import Sign
from mpl_core.inference.names.symbols import Kind
from mpl_core.text.spans import Span


class Rank(IntEnum):
    """Best first."""

    FITS = 0
    MAY_FIT = 1
    OTHER = 2
    KEYWORD = 3
    MISFIT = 4


FITS, MAY_FIT, OTHER, KEYWORD, MISFIT = Rank


class Offer(StrEnum):
    """What an item is, if it is not the name of a symbol."""

    KEYWORD = "keyword"
    COMMAND = "command"
    SNIPPET = "snippet"
    FILE = "file"
    FOLDER = "folder"


class Gap(NamedTuple):
    """A place in a template for the user to fill in. Its text is valid MPL meanwhile."""

    text: str = "_"
    stop: int | None = None
    """Its turn, if the gaps are not visited from left to right. Equal stops share their text."""


Template = Sequence[str | Gap]
"""A line feed in it starts a line that is indented like the cursor's, and a tab adds a level."""


class Item(NamedTuple):
    label: str
    kind: Kind | Offer
    rank: Rank = OTHER
    detail: str = ""
    note: str = ""
    """Our own sentence, in which backticks enclose names and types."""
    comment: str = ""
    """The user's own text."""
    template: Template = ()
    """What to insert, if more than the label."""
    signs: frozenset[Sign] = frozenset()
    indentation: str | None = None
    """The line's new indentation, if the item belongs in an outer block."""

    def given(self, signs: Mapping[Sign, bool]) -> "Item":
        """The item with those of the signs that hold."""
        return self._replace(signs=self.signs.union([c for c, holds in signs.items() if holds]))

    @property
    def plain(self) -> str:
        """What to insert where gaps cannot be tabbed through: a call is left to the user."""
        has_gaps = any(isinstance(part, Gap) for part in self.template)
        is_call = has_gaps and self.kind not in (Offer.COMMAND, Offer.SNIPPET)
        if not self.template or is_call:
            return self.label
        return text_of(self.template)

    @property
    def filter_text(self) -> str:
        """What the typed letters must match.

        A command goes by its first word. If a space matched too, the list would stay open over
        the rest of the line, and accepting it would replace all that.
        """
        return self.label.split()[0] if self.kind is Offer.COMMAND else self.label


class Completions(NamedTuple):
    word: Span
    """The word around the cursor, which an item replaces at least up to the cursor."""
    items: list[Item]
    """Best first."""
    is_incomplete: bool = False
    """Some were left out, so a longer prefix needs a new request."""


def text_of(template: Template) -> str:
    return "".join(part.text if isinstance(part, Gap) else part for part in template)


def keywords(words: Iterable[str], rank: Rank = KEYWORD) -> list[Item]:
    return [Item(word, Offer.KEYWORD, rank) for word in words]


def gaps(texts: Iterable[str]) -> list[str | Gap]:
    """A gap for each text, with commas between them."""
    parts: list[str | Gap] = []
    for text in texts:
        if parts:
            parts.append(", ")
        parts.append(Gap(text))
    return parts
