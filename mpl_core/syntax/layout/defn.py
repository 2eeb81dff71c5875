"""Takes a top-level `defn` apart, so that each of its definitions is cached on its own."""

from mpl_core.syntax.layout.columns import column_after
from mpl_core.syntax.layout.statements import Piece, Role
from mpl_core.syntax.lexer.tokens import BRACE_DEPTHS, STATEMENT_WORDS, Token

_MEMBER_WORDS = STATEMENT_WORDS - {"defn"}


def taken_apart(piece: Piece, text: str) -> list[Piece]:
    """The word `defn`, its members, and the statements of its `where`, in source order.

    Any other statement comes back whole, and so does a `defn` whose blocks are malformed.
    It takes over the piece's tokens, and changes their offsets.
    """
    tokens = piece.tokens
    if tokens[0].kind != "defn" or piece.exceeded:
        return [piece]
    members = _items(tokens, 1)
    if not members or members[0][0].kind not in _MEMBER_WORDS:
        return [piece]
    end = _length(members)
    has_where = end < len(tokens) and tokens[end].kind == "where"
    where = _items(tokens, end + 1) if has_where else []
    if where:
        end += _length(where)
    if end != len(tokens):
        return [piece]
    if where and _is_empty(where[-1]):
        where.pop()  # the block may be empty, or end in `;`
    if _is_empty(members[-1]) or any(item[0].kind not in STATEMENT_WORDS for item in where):
        return [piece]
    word = Piece(piece.start, piece.column, tokens[:1], piece.swallowed_by, None, piece.far_sighted)
    word.role, word.level = Role.DEFN, piece.level
    pieces = [word]
    for item in _joined(members):
        *own, closer = item
        member = _rebased(own, piece, pieces[-1], text)
        member.role, member.tokens = Role.MEMBER, _in_a_defn(own, tokens[1], closer)
        pieces.append(member)
    for item in where:
        inner = _rebased(item[:-1], piece, pieces[-1], text)
        inner.level += 1
        pieces += taken_apart(inner, text)
    return pieces


def _items(tokens: list[Token], opening: int) -> list[list[Token]]:
    """A block's items, each with the `;` or `}` after it. Empty if the block is not well closed."""
    items: list[list[Token]] = []
    depth, start = 0, opening + 1
    for index in range(opening, len(tokens)):
        kind = tokens[index].kind
        depth += BRACE_DEPTHS.get(kind, 0)
        if depth == 0 or (depth == 1 and kind == ";"):
            items.append(tokens[start : index + 1])
            start = index + 1
        if depth == 0:
            is_closed = kind == "}" and bool(tokens[opening].text) == bool(tokens[index].text)
            return items if is_closed else []
    return []


def _length(block: list[list[Token]]) -> int:
    """How many tokens it has, with the word and the `{` before its items."""
    return 2 + sum(map(len, block))


def _is_empty(item: list[Token]) -> bool:
    """Whether it has only the `;` or `}` that ends it."""
    return len(item) == 1


def _joined(items: list[list[Token]]) -> list[list[Token]]:
    """An item that is no definition, such as a half-typed `fu`, stays with the one before it."""
    joined: list[list[Token]] = []
    for item in items:
        if item[0].kind in _MEMBER_WORDS:
            joined.append(item)
        else:
            joined[-1] += item
    return joined


def _rebased(tokens: list[Token], whole: Piece, previous: Piece, text: str) -> Piece:
    base = tokens[0].start
    for token in tokens:
        token.start -= base
        token.end -= base
    start = whole.start + base
    column = column_after(previous.column, text[previous.start : start])
    return Piece(start, column, tokens, level=whole.level)


def _in_a_defn(tokens: list[Token], opener: Token, closer: Token) -> list[Token]:
    """Wrap a member in `defn { }` tokens of no width, so that it parses as it would in place."""
    end = tokens[-1].end
    has_real_braces = bool(opener.text)
    closing_text = (closer.text or "}") if has_real_braces else ""
    closing = Token("}", closing_text, end, end)
    return [Token("defn", "defn", 0, 0), Token("{", opener.text, 0, 0), *tokens, closing]
