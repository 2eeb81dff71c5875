"""Reads how the author laid out a signature of several lines, and the `and` between clauses."""

from mpl_core.features.formatting.words import STEP, LayoutWord, WordBlock
from mpl_core.syntax.lexer.tokens import DEFINITION_WORDS


def note_headings(words: list[LayoutWord]) -> None:
    """Marks the words and blocks that the indenter is to treat as the author did."""
    keywords: dict[WordBlock, int] = {}
    for index, word in enumerate(words):
        if word.kind in DEFINITION_WORDS:
            keywords[word.block] = index
        elif word.kind in ("=", "and") and word.block in keywords:
            start = keywords[word.block]
            if word.kind == "and":
                _note_and(words, start, index)
            elif words[start].kind in ("fun", "proc") and not words[start + 1].starts_line:
                _note_signature(words, start, index)


def _margin(keyword: LayoutWord) -> int:
    """The old column from which the lines of its definition were indented."""
    if keyword.block.outer is not None:
        return keyword.block.old_column or 0
    return keyword.old_column if keyword.starts_line and not keyword.lead else 0


def _note_and(words: list[LayoutWord], start: int, index: int) -> None:
    """An indented `and` stays so: by half a step if that leaves the members where they are."""
    word = words[index]
    depth = word.old_column - _margin(words[start])
    is_at_margin = depth <= 0 and word.block.outer is None and not word.lead
    if not word.starts_line or is_at_margin:
        return
    is_name_beside_keyword = not words[start + 1].starts_line
    is_half = depth < STEP and is_name_beside_keyword and not word.lead
    word.depth = STEP // 2 if is_half else STEP
    if word.closes:
        word.closes[-1].is_interrupted = not is_half
        word.closes[-1].holds_lines |= not is_half


def _note_signature(words: list[LayoutWord], start: int, equals: int) -> None:
    """The body is one step in, unless the author had it both further in and right of these lines.

    A line of the signature stays under a word of its first line, or else right of the body.
    """
    heading = words[start + 1 : equals + 1]
    lines = [word for word in heading if word.starts_line]
    has_brace = words[equals + 1].kind == "{"
    if not lines or (has_brace and words[equals + 1].starts_line):
        return
    first = words[equals + 2] if has_brace else words[equals + 1]
    body = None if first.block.is_inline else first.block
    if body is not None:
        is_deep = first.old_column - _margin(words[start]) >= 2 * STEP
        is_pushed_by_comments = body.least > 1 or any(word.lead for word in lines)
        is_right_of_heading = first.old_column > lines[-1].old_column
        if is_pushed_by_comments or (is_deep and is_right_of_heading):
            return
        body.ignores_heading = True
    first_line = {word.old_column: word for word in heading[1:] if word.start < lines[0].start}
    for word in lines:
        if word.group.outer is None and not word.lead:
            word.under = first_line.get(word.old_column)
            is_right_of_body = body is not None and word.old_column > first.old_column
            word.depth = 2 * STEP if is_right_of_body else STEP
