"""A term that is to be evaluated becomes a function, written into its file where it stands."""

import re
from typing import NamedTuple

from mpl_core.program.snapshot.positions import Location
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.layout.columns import line_before, width
from mpl_core.syntax.lexer.scanner import Scanner
from mpl_core.text.source import Source
from mpl_core.text.spans import Replacement, Span

TERM_PATH = "<term>"


class PlacedTerm(NamedTuple):
    file: Snapshot
    """With the function."""
    name: str
    span: Span
    term: Source
    original: Snapshot
    edits: list[Replacement]

    def holds(self, location: Location) -> bool:
        return (
            location.path == self.file.path and self.span.start <= location.start <= self.span.end
        )

    def restored(self, location: Location) -> Location:
        """The same place in the term, or in the file as it really is."""
        path, _, start, end = location
        if self.holds(location):
            size, margin = len(self.term.text), self.span.end - len(self.term.text)
            return Location(TERM_PATH, self.term, max(start - margin, 0), min(end - margin, size))
        if path != self.file.path:
            return location
        shift = 0
        for edit in self.edits:
            if edit.start + shift + len(edit.text) <= start:
                shift += len(edit.text) - (edit.end - edit.start)
        return Location(path, self.original.source, start - shift, end - shift)


def placed(main: Snapshot, term: str, comment: Span | None) -> PlacedTerm:
    """After the definition before the comment, or with no comment at the file's end."""
    text, name = main.source.text, "it"
    taken = set(re.findall(r"\bit'*", f"{text} {term}"))
    while name in taken:
        name += "'"
    offset, lead = _place(main, comment)
    heading, ending = f"\n{lead}fun {name} = -> ", ""
    if "\n" in term or "\r" in term:  # its own indentation must keep its meaning
        heading, ending = f"\nfun {name} = {{ ->\n", "\n}"
    if offset == 0:  # the file's first line follows
        ending += "\n"
    edits = [Replacement(offset, offset, heading + term + ending)]
    if comment and comment.start > offset:  # its line goes, so that later ones keep their numbers
        line_start = comment.start - len(line_before(text, comment.start))
        line_end = 2 if text.startswith("\r\n", line_start - 2) else 1
        edits.append(Replacement(max(line_start - line_end, offset), comment.end, ""))
    span = Span(offset + 1, offset + len(heading) + len(term))
    return PlacedTerm(main.edited(edits), name, span, Source(term), main, edits)


def _place(main: Snapshot, comment: Span | None) -> tuple[int, str]:
    """An offset, and what goes before a statement on a new line there."""
    text = main.source.text
    statement = main.statement_before(comment.start if comment else len(text))
    if statement is None:
        return 0, ""
    members = [each for each in main.group_of(statement) if not isinstance(each.tree, tree.Defn)]
    neighbour = members[0] if members and statement not in members else statement
    outermost = _tokens_of(main, main.extent_of(statement, top_level=True))
    end = outermost[-1].end if outermost else main.start_of(statement)
    is_nested = len(main.group_of(neighbour)) > 1 or main.owner_of(neighbour) is not None
    if comment is None or not is_nested:
        return end, ""

    start, own_end = main.span(neighbour)
    before = [text[slice(*token)] for token in outermost if token.start < start]
    is_in_braces = before[-1:] in (["{"], [";"])
    is_indented = width(line_before(text, comment.start)) + 1 >= neighbour.column
    if comment.start > end and (is_in_braces or not is_indented):
        return end, ""
    offset = max(token.end for token in outermost if token.end <= own_end)
    return offset, "; " if is_in_braces else " " * (neighbour.column - 1)


def _tokens_of(main: Snapshot, extent: Span) -> list[Span]:
    """With the braces that close a `defn`, which belong to no statement."""
    tokens = []
    for kind, word, start, _ in Scanner(main.source.text, extent.start):
        if start >= extent.end and kind not in ("{", "}", ";", "where"):
            break
        tokens.append(Span(start, start + len(word)))
    return tokens
