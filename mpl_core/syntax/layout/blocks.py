"""The layout rule: where indentation stands for braces and semicolons."""

from mpl_core.record import record
from mpl_core.syntax.lexer.tokens import Token

OPENERS = frozenset({"defn", "where", "=", "let", "of", "switch", "do", "as", "race", "plug"})
EXPLICIT = 0
"""The column of a block in real braces."""


@record
class LayoutBlock:
    opener: str
    column: int
    confirmed: bool


class Blocks:
    """The open blocks of one statement. Adds the tokens that they imply to `tokens`."""

    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = tokens
        self.stack: list[LayoutBlock] = []

    def open_implicit(self, opener: str, column: int, on_later_line: bool) -> None:
        if on_later_line:
            self._confirm_up_to(column)
        for block in reversed(self.stack):
            if block.confirmed:
                column = max(column, block.column + 1)
                break
        self.stack.append(LayoutBlock(opener, column, on_later_line))
        self.imply("{")

    def open_explicit(self, opener: str) -> None:
        self.stack.append(LayoutBlock(opener, EXPLICIT, True))

    def close_explicit(self) -> bool:
        """Handle a real `}`. False if no `{` is open."""
        if not self.inside_braces():
            return False
        while self.stack.pop().column != EXPLICIT:
            self.imply("}")
        return True

    def start_line(self, column: int) -> None:
        self._close_beyond(column)
        if self.stack:
            top = self.stack[-1]
            if not top.confirmed:
                self._confirm_up_to(top.column)
            if top.column == column and self.tokens[-1].kind not in ("{", ";"):
                self.imply(";")

    def meet_in(self, column: int) -> None:
        if self.stack and self.stack[-1].column > 1:
            self.stack.pop()
            self.imply("}")
            self._close_beyond(column)

    def close_all(self) -> None:
        self._close_beyond(-1)

    def inside_braces(self) -> bool:
        return any(block.column == EXPLICIT for block in reversed(self.stack))

    def may_hold_statements(self) -> bool:
        return any(block.opener in ("defn", "where", "let") for block in self.stack)

    def imply(self, kind: str) -> None:
        end = self.tokens[-1].end
        self.tokens.append(Token(kind, "", end, end))

    def _close_beyond(self, column: int) -> None:
        while self.stack and self.stack[-1].column > column:
            self.stack.pop()
            self.imply("}")

    def _confirm_up_to(self, column: int) -> None:
        for block in reversed(self.stack):
            if block.confirmed or block.column > column:
                break
            block.confirmed = True
