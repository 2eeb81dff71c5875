"""Writes several statements as one `defn`."""

from collections.abc import Mapping

from mpl_core.advice.writing.definitions import shifted
from mpl_core.advice.writing.stepping import names_in
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.sheet import Sheet
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.layout.columns import width
from mpl_core.syntax.layout.statements import Role
from mpl_core.syntax.lexer.comments import past_remarks
from mpl_core.syntax.lexer.scanner import next_token
from mpl_core.text.spans import Span


def joined(snapshot: Snapshot, sheet: Sheet, lines: Mapping[Statement, Span]) -> str | None:
    """A `defn` to replace the sheet's statement. Any `defn` among the lines gives its members.

    None if one has braces, or if a `where` would be one of two or would capture a name.
    """
    text, margin = snapshot.source.text, sheet.alignment(0)
    defns = [first for first in lines if first.unit.role is Role.DEFN]
    # Shifting by a whole tab keeps every tab stop.
    with_tabs = any("\t" in text[slice(*span)] for span in lines.values())
    unit = "\t" if with_tabs else sheet.unit
    column = snapshot.group_of(defns[0])[1].column if defns else width(margin) + width(unit) + 1
    comments, members, wheres = [], [], []
    for first, (start, end) in lines.items():
        if first not in defns:
            members.append(shifted(text[start:end], column - first.column, with_tabs))
            continue
        word, group = snapshot.span(first), snapshot.group_of(first)
        last = past_remarks(text, snapshot.span(group[-1]).end)
        if next_token(text, word.end).kind == "{" or _captures(snapshot, first, lines):
            return None
        comments.append(text[start : word.start].rstrip(" \t"))
        rest = " " * (first.column - 1 + len("defn")) + text[word.end : last]
        members.append(shifted(_from_first_line(rest), column - group[1].column, with_tabs))
        wheres += [text[last:end]] if last < end else []
    if len(wheres) > 1:
        return None
    body = (sheet.line_end * 2).join(members)
    return "".join([*comments, margin, "defn", sheet.line_end, body, *wheres])


def _from_first_line(text: str) -> str:
    """The text without the blank lines at its start."""
    blank = text[: len(text) - len(text.lstrip())]
    return text[max(blank.rfind("\n"), blank.rfind("\r")) + 1 :]


def _captures(snapshot: Snapshot, defn: Statement, lines: Mapping[Statement, Span]) -> bool:
    """Whether its `where` defines a name that one of the others mentions."""
    inside = [s for s in snapshot.statements(*lines[defn]) if snapshot.owner_of(s) is defn]
    others = [s.tree for first in lines if first is not defn for s in snapshot.group_of(first)]
    return not names_in(others).isdisjoint(name for s in inside for _, name in s.defines)
