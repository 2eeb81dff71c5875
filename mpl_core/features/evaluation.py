"""Comments such as `-- >>> price(4)`, and the results under them. Nothing here evaluates."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.lexer.comments import comments_in
from mpl_core.text.source import line_end_near
from mpl_core.text.spans import Replacement

_PROMPT = re.compile(r"(?<![^\r\n\ufeff])([ \t]*)(--[ \t]*>>>[ \t]*(\S[^\r\n]*))")
_NEXT_COMMENT = re.compile(r"(?:\r\n?|\n)[ \t]*-- ([^\r\n]*)")
_ERROR, _MORE_OF_AN_ERROR = "error: ", "  "

_SELF_CONTAINED = re.compile(r""""(?:\\.|[^"\\])*"|'(?:\\.|<U\+\w+>|.)'|store\(\S+?\)|\w+ := …""")
_OPERAND = re.compile(r"-?[0-9]+(?:\.[0-9]+(?:e-?[0-9]+)?)?|[A-ZÀ-Þ]\w*|…")
_SKELETON = re.compile(r"0|0?[(\[](?:[0()\[\]]|, )*[)\]]")


class Prompt(NamedTuple):
    start: int
    end: int
    term: str
    indentation: str


def prompts(snapshot: Snapshot) -> list[Prompt]:
    """Those on a line of their own, and not in a string or a block comment."""
    text = snapshot.source.text
    lines = list(_PROMPT.finditer(text)) if ">>>" in text else []
    if not lines:
        return []
    before = snapshot.statement_before(lines[0].start())
    base = snapshot.start_of(before) if before else 0
    comments = {base + comment.start for comment in comments_in(text[base:])}
    real = [line for line in lines if line.start(2) in comments]
    return [Prompt(*line.span(2), line[3].rstrip(), line[1]) for line in real]


def result_edit(text: str, prompt: Prompt, lines: Sequence[str], is_error: bool) -> Replacement:
    """It replaces an earlier result, and leaves any other comment alone."""
    first, *rest = lines
    written = [_ERROR + first if is_error else first]
    written += [_MORE_OF_AN_ERROR + line for line in rest]
    lead = f"{line_end_near(text, prompt.start)}{prompt.indentation}-- "
    return Replacement(prompt.end, _end_of_result(text, prompt), lead + lead.join(written))


def _end_of_result(text: str, prompt: Prompt) -> int:
    end, below = prompt.end, _NEXT_COMMENT.match(text, prompt.end)
    if below and _is_a_value(below[1].strip()):
        return below.end()
    expected = _ERROR
    while below and below[1].startswith(expected):
        end, expected = below.end(), _MORE_OF_AN_ERROR
        below = _NEXT_COMMENT.match(text, end)
    return end


def _is_a_value(comment: str) -> bool:
    skeleton = _OPERAND.sub("0", _SELF_CONTAINED.sub("0", comment))
    return _SKELETON.fullmatch(skeleton) is not None
