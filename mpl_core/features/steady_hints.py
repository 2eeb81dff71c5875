"""Keeps a document's hints as they were while one of its lines is half typed."""

import re
from collections.abc import Hashable
from typing import NamedTuple

from mpl_core.codes import Code
from mpl_core.features.inlay_hints import Hint, HintKind, HintOptions, inlay_hints, whole_lines
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.text.source import LINE_END, Source, common_ends
from mpl_core.text.spans import Regions, Span

_UNKNOWN = (Code.UNKNOWN_NAME, Code.UNKNOWN_CHANNEL)
"""The errors that a half-typed line gives, besides syntax errors."""
_REST_OF_NAME = re.compile(r"[\w']*")


class _Change(NamedTuple):
    start: int
    removed: str
    added: str

    @property
    def is_typing(self) -> bool:
        return all(len(LINE_END.findall(text)) <= 1 for text in (self.removed, self.added))

    def moved(self, offset: int) -> int:
        if offset <= self.start:
            return offset
        return max(offset - len(self.removed), self.start) + len(self.added)


class SteadyHints:
    """Remembers the hints that one document last got. It holds no tree and no type."""

    def __init__(self) -> None:
        self._source = Source("")
        self._context: Hashable = None
        """All else that hints depend on: the options, and the included files."""
        self._asked = Regions()
        self._shown: list[Hint] = []
        self._is_holding = False

    def hints(self, snapshot: Snapshot, start: int, end: int, options: HintOptions) -> list[Hint]:
        """Like `inlay_hints`, but with the earlier ones if the edited line is not finished."""
        self._follow(snapshot, options)
        lines = whole_lines(snapshot.source, start, end)
        found = inlay_hints(snapshot, *lines, options)
        inside = [hint for hint in self._shown if lines.start <= hint.offset <= lines.end]
        outside = [hint for hint in self._shown if not lines.start <= hint.offset <= lines.end]
        if self._is_holding:
            unchanged = {hint._replace(edit=None): hint for hint in found}
            unseen = [h for h in found if not self._asked.touch(Span(h.offset, h.offset))]
            found = [unchanged.get(hint, hint) for hint in inside] + unseen
            found.sort(key=lambda hint: hint.offset)
        self._shown = outside + [hint._replace(edit=None) for hint in found]
        self._asked = Regions([*self._asked, lines])
        return found

    def _follow(self, snapshot: Snapshot, options: HintOptions) -> None:
        source, old = snapshot.source, self._source.text
        context = options, tuple(file.source for file in snapshot.reachable)
        is_comparable = context == self._context
        self._context, self._source = context, source
        if is_comparable and source.text == old:
            return
        same, same_end = common_ends(old, source.text)
        end = len(source.text) - same_end
        change = _Change(same, old[same : len(old) - same_end], source.text[same:end])
        is_typing = is_comparable and change.is_typing
        self._is_holding = is_typing and _is_unfinished(snapshot, whole_lines(source, same, end))
        if self._is_holding:
            self._shown = [moved for hint in self._shown if (moved := _moved(hint, change))]
            spans = (Span(change.moved(low), change.moved(high)) for low, high in self._asked)
            self._asked = Regions(whole_lines(source, *span) for span in spans)
        else:
            self._shown, self._asked = [], Regions()


def _is_unfinished(snapshot: Snapshot, lines: Span) -> bool:
    for statement in snapshot.statements(*lines):
        slips = [p for p in statement.problems if p.code.is_syntax or p.code in _UNKNOWN]
        spans = Regions(snapshot.span(statement, slip) for slip in slips)
        if spans.overlap(lines):
            return True
    return False


def _moved(hint: Hint, change: _Change) -> Hint | None:
    """A hint after the edit. It follows its word as that is typed, and goes if more is removed."""
    end = change.start + len(change.removed)
    if not change.start <= hint.offset <= end:
        return hint._replace(offset=change.moved(hint.offset))
    removes_several_words = len(change.removed.split()) > 1
    if hint.offset < end or removes_several_words:
        return hint if hint.offset == change.start else None
    typed = LINE_END.split(change.added)[0]
    name = _REST_OF_NAME.match(typed)
    assert name is not None
    if hint.kind is HintKind.CHANNEL or change.removed:
        return hint._replace(offset=change.start + len(typed))
    return hint._replace(offset=change.start + name.end())
