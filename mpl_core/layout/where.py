"""Takes the statements of a top-level `where` apart, so that each is cached on its own."""

from mpl_core.layout.columns import column_after
from mpl_core.layout.statements import Piece
from mpl_core.lexer.tokens import STATEMENT_WORDS, Token


def split_where(piece: Piece, text: str) -> tuple[Piece, list[Piece]]:
    """The `defn` without its `where`, and that block's statements.

    A piece of any other shape, well formed or not, comes back whole.
    """
    tokens = piece.tokens
    if tokens[0].kind != "defn" or piece.exceeded or len(tokens) < 2 or tokens[1].kind != "{":
        return piece, []
    where = _item_ends(tokens, 1)[-1] + 1
    if [token.kind for token in tokens[where : where + 2]] != ["where", "{"]:
        return piece, []
    ends = _item_ends(tokens, where + 1)
    items = [tokens[start + 1 : end] for start, end in zip([where + 1, *ends], ends, strict=False)]
    if not items[-1]:
        items.pop()
    well_closed = ends[-1] == len(tokens) - 1 and bool(tokens[where + 1].text) == bool(
        tokens[-1].text
    )
    if not well_closed or not all(item and item[0].kind in STATEMENT_WORDS for item in items):
        return piece, []
    inner, column, offset = [], piece.column, piece.start
    for item in items:
        base = item[0].start
        column = column_after(column, text[offset : piece.start + base])
        offset = piece.start + base
        rebased = [Token(t.kind, t.text, t.start - base, t.end - base) for t in item]
        inner.append(Piece(offset, column, rebased))
    head = Piece(piece.start, piece.column, tokens[:where], piece.swallowed_by)
    head.far_sighted = piece.far_sighted
    return head, inner


def _item_ends(tokens: list[Token], opening: int) -> list[int]:
    """The indices of a block's semicolons and, last, of its closing brace."""
    ends: list[int] = []
    depth = 0
    for index in range(opening, len(tokens)):
        kind = tokens[index].kind
        depth += (kind == "{") - (kind == "}")
        if depth == 0:
            return [*ends, index]
        if depth == 1 and kind == ";":
            ends.append(index)
    return [*ends, len(tokens)]
