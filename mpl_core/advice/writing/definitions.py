"""Whole definitions as text: the lines that one takes up, and the phrases that one lacks."""

import re
from collections.abc import Sequence

from mpl_core.advice.writing.code import Fragment, indented
from mpl_core.advice.writing.comment_spans import comment_spans
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.sheet import Sheet
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar.tree import Definition
from mpl_core.syntax.layout.columns import line_start, text_start, width
from mpl_core.syntax.lexer.comments import past_remarks
from mpl_core.syntax.lexer.scanner import tokens_in
from mpl_core.text.spans import Regions, Replacement, Span

_ONE_LINE_END = re.compile(r"[ \t]*(?:(?:\r\n|\r|\n)[ \t]*)?")
_INDENTATION = re.compile(r"(?<![^\r\n])[ \t]*(?=[^ \t\r\n])")


def lines_of(snapshot: Snapshot, first: Statement) -> Span | None:
    """The lines of a statement or a `defn`, with comments. None if other code shares them."""
    start, end = snapshot.extent_of(first)
    top, text = start_with_comments(snapshot, start), snapshot.source.text
    end = past_remarks(text, end)
    if top is None or text[end : end + 1] not in ("", "\r", "\n"):
        return None
    return Span(top, top + len(text[top:end].rstrip()))


def start_with_comments(snapshot: Snapshot, start: int) -> int | None:
    """Where a statement's first line starts, or that of the comments just above it."""
    text = snapshot.source.text

    def own_line(offset: int) -> int | None:
        at = line_start(text, offset) or text_start(text)
        return None if text[at:offset].strip() else at

    top = own_line(start)
    for comment in reversed([c for c in comment_spans(snapshot, start, start) if c.end <= start]):
        above = own_line(comment.start)
        if above is None or not _ONE_LINE_END.fullmatch(text, comment.end, start):
            break
        top, start = above, comment.start
    return top


def shifted(lines: str, columns: int, with_tabs: bool) -> str:
    """The lines moved sideways, except inside strings. Tab stops are kept where possible."""
    strings = Regions(Span(t.start + 1, t.end - 1) for t in tokens_in(lines) if t.text[0] == '"')
    tabs = "\t" * (columns // 8) if with_tabs and columns % 8 == 0 else ""

    def moved(found: re.Match[str]) -> str:
        if not columns or strings.touch(Span(*found.span())):
            return found[0]
        return tabs + found[0] if tabs else " " * (width(found[0]) + columns)

    return _INDENTATION.sub(moved, lines)


def stops_at_signature(sheet: Sheet, definition: Definition) -> bool:
    """Whether it has a signature, and at most `=` after that."""
    if definition.signature is None:
        return False
    rest = sheet.words[sheet.index_at(definition.signature.end) : sheet.index_at(definition.end)]
    return [word.text for word in rest] in ([], ["="])


def with_phrases(
    sheet: Sheet, definition: Definition, phrases: Sequence[Fragment]
) -> list[Replacement]:
    """Finish a definition that stops at its signature. A comment stays on the signature's line."""
    last = sheet.word_before(definition.end)
    margin = sheet.line_end + sheet.alignment(definition.start) + sheet.unit
    text = "".join(margin + indented(phrase, margin, sheet.unit) for phrase in phrases)
    end = sheet.past_remarks(last.end)
    if last.kind == "=":
        return [Replacement(end, end, text)]
    if end == last.end:
        return [Replacement(end, end, f" ={text}")]
    return [Replacement(last.end, last.end, " ="), Replacement(end, end, text)]
