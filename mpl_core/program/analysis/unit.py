"""The unit of caching: a top-level statement, a member of its `defn`, or one of its `where`."""

from collections.abc import Hashable
from enum import Enum, auto

from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import Key, Namespace, defined_names
from mpl_core.syntax.grammar.parsing import parse
from mpl_core.syntax.grammar.tree import Name
from mpl_core.syntax.layout.statements import Piece, Role
from mpl_core.text.spans import Located, Span

_UNNAMED_TITLE = 4
"""How many characters stand for a unit that has no name."""


class Trace(Enum):
    """Index keys for names that a statement may define without exporting them."""

    OPERATOR_AT_ANY_DEPTH = auto()
    IN_SKIPPED_TEXT = auto()


IndexKey = tuple[Namespace | Trace, str]


def identity_of(piece: Piece, text: str) -> Hashable:
    """The cache key of a parse. Inside a `defn` it has the tokens too, as layout can vary them."""
    tokens: Hashable = len(piece.tokens)
    if piece.far_sighted or piece.level or piece.role is Role.MEMBER:
        tokens = hash(tuple([(token.kind, token.text, token.end) for token in piece.tokens]))
    place = piece.column, piece.swallowed_by, piece.role, piece.level
    return text, place, piece.far_sighted, tokens


class Unit:
    """Parsed text. It does not know where it stands, so it outlives edits elsewhere."""

    def __init__(self, piece: Piece, text: str, identity: Hashable) -> None:
        self.text = text
        self.identity = identity
        self.column, self.role, self.level = piece.column, piece.role, piece.level
        self.swallowed_by, self.far_sighted = piece.swallowed_by, piece.far_sighted
        self.size = len(piece.tokens)
        self.parsed = parse(piece, text)
        self.tree = self.parsed.tree
        self.defines: dict[Key, Name] = {}
        for namespace, name in defined_names(self.tree):
            if name.text:
                self.defines.setdefault((namespace, name.text), name)
        first_name = next(iter(self.defines.values()), None)
        self.title: Located = first_name or Span(0, min(self.tree.end, _UNNAMED_TITLE))
        """Where to report a problem of the whole unit: its first name, or else its start."""
        self.keys: list[IndexKey] = [
            *self.defines,
            *[(Trace.OPERATOR_AT_ANY_DEPTH, name) for name in sorted(self.parsed.operators)],
            *[(Trace.IN_SKIPPED_TEXT, name) for name in sorted(self.parsed.maybe_defined)],
        ]

    @property
    def is_nested(self) -> bool:
        return self.level > 0 or self.role is Role.MEMBER

    @property
    def is_include(self) -> bool:
        return isinstance(self.tree, tree.Include) and not self.is_nested
