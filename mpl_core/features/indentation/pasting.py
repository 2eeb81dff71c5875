"""The changes of indentation that follow a paste: its lines keep their shape, and move as one."""

from itertools import takewhile

from mpl_core.features.indentation.reading import statements_before
from mpl_core.features.indentation.reindenting import (
    Reindent,
    Style,
    empty_lines_above,
    ends_statement,
    placer_for,
)
from mpl_core.syntax.layout.columns import indentation_of, line_before, width
from mpl_core.syntax.lexer.scanner import tokens_in
from mpl_core.syntax.lexer.tokens import BEFORE_A_BODY, STATEMENT_WORDS, STRING, Token
from mpl_core.text.source import Source
from mpl_core.text.spans import Span

_OPENERS = frozenset({"=", "do", "of", "as", "race", "plug", "switch", "let", "where", "defn"})
_AWAIT_MORE = _OPENERS | BEFORE_A_BODY | {"(", "[", ","}


def after_paste(
    source: Source, pasted: Span, copied_after: str | None, style: Style
) -> list[Reindent]:
    """`copied_after` is what stood before the text on its line when it was copied, if known."""
    if statements_before(source.text, pasted.start) is None:
        return []
    paste = _Paste(source, pasted, copied_after, style)
    changes = []
    for line, column in sorted(paste.columns().items()):
        old = indentation_of(source.line_text(line))
        if column != width(old):
            changes.append(Reindent(line, old, style.indentation(column)))
    return changes


class _Paste:
    def __init__(self, source: Source, span: Span, copied_after: str | None, style: Style) -> None:
        self._source = source
        self._style = style
        self._copied_after = copied_after
        self._lead = line_before(source.text, span.start)
        """What stands before the pasted text on its first line."""
        self._first, self._last = source.line_of(span.start), source.line_of(span.end)
        self._rest = source.line_text(self._last)[source.position(span.end)[1] :]
        text = source.text[span.start : span.end]
        self._own_margin = indentation_of(text)
        self._pushes_rest_down = (
            self._last > self._first and not line_before(text, len(text)).strip()
        )

        self._tokens: dict[int, list[Token]] = {}
        """By line."""
        in_strings: set[int] = set()
        for token in tokens_in(text):
            line = source.line_of(span.start + token.start)
            self._tokens.setdefault(line, []).append(token)
            if token.kind == STRING:
                in_strings.update(range(line + 1, source.line_of(span.start + token.end) + 1))
        end = self._last if self._pushes_rest_down else self._last + 1
        self._later = [
            line
            for line in range(self._first + 1, end)
            if line not in in_strings and source.line_text(line).strip()
        ]

    def columns(self) -> dict[int, int]:
        """Where each line should stand."""
        if not self._tokens:
            return {}
        anchor = min(self._tokens)
        if anchor == self._first and self._lead.strip():
            return self._shifted(self._shift_inside_a_line(), is_from_margin=False)
        if self._first == self._last and self._rest.strip():
            return {}  # a few words before a line's own
        old = self._old_column(anchor)
        new = self._new_column(anchor, old)
        columns = self._shifted(new - old, is_from_margin=old == 0)
        if not self._lead.strip():
            if self._source.line_text(self._first).strip():
                columns[self._first] = new
            if self._pushes_rest_down and self._rest.strip():
                columns[self._last] = self._column_of_rest()
        return columns

    def _shifted(self, shift: int, *, is_from_margin: bool) -> dict[int, int]:
        """Where a paste runs on from inside one statement into the next, that one stays put."""
        lines = self._later
        if not is_from_margin:
            lines = list(takewhile(lambda line: not self._starts_statement(line), lines))
        return {line: max(self._column(line) + shift, 0) for line in lines}

    def _shift_inside_a_line(self) -> int:
        """The later lines follow the first one's words if they stood under them, else its start."""
        margin = width(indentation_of(self._lead))
        if self._copied_after is None:
            if self._tokens[self._first][-1].kind in _AWAIT_MORE:
                return margin - self._guessed_column()
            return width(self._lead) - self._guessed_column()
        start = width(self._copied_after)
        if all(self._column(line) >= start for line in self._later):
            return width(self._lead) - start
        return margin - width(indentation_of(self._copied_after))

    def _old_column(self, anchor: int) -> int:
        """Where the first line of code stood, or the line that it was cut from."""
        if anchor != self._first:
            return self._column(anchor)
        if self._copied_after is None:
            return width(self._own_margin) or self._guessed_column()
        start = width(self._copied_after + self._own_margin)
        if self._copied_after.strip() and any(self._column(n) < start for n in self._later):
            return width(indentation_of(self._copied_after))
        return start

    def _guessed_column(self) -> int:
        """For a first line that came without its indentation, as a selection often does."""
        tokens = self._tokens[self._first]
        later = [line for line in self._later if line in self._tokens]
        if not later:
            return 0
        if tokens[0].kind in STATEMENT_WORDS:
            starts = {line: self._tokens[line][0].kind for line in later}
            # The later definitions of a `defn` or a `let` are inside the first, and not beside it.
            if tokens[0].kind == "defn" or "in" in starts.values():
                return 0
            siblings = [line for line, kind in starts.items() if kind in STATEMENT_WORDS]
            return min(map(self._column, siblings), default=0)
        second = self._column(later[0])
        if tokens[-1].kind not in _AWAIT_MORE:
            return second
        # The second line is inside the first, and the next one further out is its sibling.
        outer = (column for column in map(self._column, later) if column < second)
        return next(outer, max(second - self._style.step, 0))

    def _new_column(self, anchor: int, old: int) -> int:
        follows_code = bool(self._lead.strip())
        line = self._first + 1 if follows_code else self._first
        placer = placer_for(self._source, line, self._style)
        if placer is None:
            return old
        tokens = self._tokens[anchor]
        is_definition = tokens[0].kind in STATEMENT_WORDS
        if follows_code:
            column = placer.new_line(0)
        elif self._lead:
            column = self._column_of_rest()
        elif self._may_stay(anchor, old) and not (is_definition and self._is_set_apart()):
            return old
        elif is_definition and not self._rest.strip() and ends_statement(self._source, self._last):
            return 0
        elif self._rest.strip():
            column = self._column_of_rest()
        else:
            column = placer.new_line(empty_lines_above(self._source, self._first))
        return placer.written_line(tokens, column, was_split=True)

    def _is_set_apart(self) -> bool:
        """Whether it lands between statements, after an empty line, and holds no margin itself."""
        if any(map(self._starts_statement, self._later)) or self._rest.strip():
            return False
        is_after_a_gap = self._first == 0 or empty_lines_above(self._source, self._first) > 0
        return is_after_a_gap and ends_statement(self._source, self._last)

    def _may_stay(self, anchor: int, old: int) -> bool:
        """Whether whole lines, put in at the margin, suit both the code above and that below."""
        if old != self._column(anchor) or not self._can_stand(anchor):
            return False
        below = self._last if self._pushes_rest_down else self._last + 1
        for line in range(below, len(self._source.line_starts)):
            if token := next(tokens_in(self._source.line_text(line)), None):
                is_member = token.kind in STATEMENT_WORDS and self._column(line) > 0
                cuts_defn = is_member and self._starts_statement(anchor) and not self._opens_defn()
                return self._can_stand(line) and not cuts_defn
        return True

    def _opens_defn(self) -> bool:
        return any(tokens[0].kind == "defn" for tokens in self._tokens.values())

    def _can_stand(self, line: int) -> bool:
        placer, column = placer_for(self._source, line, self._style), self._column(line)
        tokens = list(tokens_in(self._source.line_text(line)))
        if placer is None or not tokens:
            return True
        return placer.written_line(tokens, column, was_split=True) == column

    def _column_of_rest(self) -> int:
        """Where the line that was pasted into stood."""
        return width(self._lead + indentation_of(self._rest))

    def _starts_statement(self, line: int) -> bool:
        tokens = self._tokens.get(line)
        return tokens is not None and tokens[0].kind in STATEMENT_WORDS and not self._column(line)

    def _column(self, line: int) -> int:
        return width(indentation_of(self._source.line_text(line)))
