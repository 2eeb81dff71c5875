"""Rename. The result is checked like any program, and refused unless it means the same."""

from mpl_core.features.occurrences import Occurrence, occurrence_at
from mpl_core.features.references import mentions
from mpl_core.features.rename_checks import (
    Refusal,
    check_all_read,
    check_not_served,
    check_not_taken,
    check_spelling,
)
from mpl_core.features.rename_meaning import Reading, check_same, read
from mpl_core.inference.names.symbols import BUILT_IN
from mpl_core.program.includes.imports import included_file
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.layout.realignment import realigned
from mpl_core.syntax.lexer.tokens import OPERATOR_CHARACTERS
from mpl_core.text.source import Source
from mpl_core.text.spans import Replacement


def prepare_rename(snapshot: Snapshot, offset: int) -> Occurrence:
    """The name that a rename at the offset would change. Raises `Refusal`."""
    found = occurrence_at(snapshot, offset)
    if found is None:
        raise Refusal("There is no name with a known definition here.")
    if found.entity.path == BUILT_IN:
        raise Refusal(f"`{found.entity.name}` is built in, so it cannot be renamed.")
    check_not_served(found)
    return found


class Renaming:
    """Goes in steps, so that a server can answer other requests between them.

    `visit` each file that spells the old name or the new one, `revisit` those `visited` as
    they are once it is `applied`, and `confirm`. Each step may raise `Refusal`.
    """

    def __init__(self, snapshot: Snapshot, offset: int, new_name: str) -> None:
        found = prepare_rename(snapshot, offset)
        self.entity = found.entity
        self.new_name = check_spelling(found.symbol, new_name)
        self.replacements: dict[str, list[Replacement]] = {}
        """By path, for the texts in `sources`."""
        self.sources: dict[str, Source] = {}
        self._before: dict[str, Reading] = {}
        self._after: dict[str, Reading] = {}

    @property
    def visited(self) -> list[str]:
        return list(self._before)

    def visit(self, snapshot: Snapshot) -> None:
        if self.new_name == self.entity.name or not snapshot.included(self.entity.path):
            return
        check_all_read(snapshot, self.entity)
        check_not_taken(snapshot, self.entity, self.new_name)
        self._before[snapshot.path] = read(snapshot, self.entity.name, self.new_name)
        if found := list(mentions(snapshot, self.entity)):
            self.sources[snapshot.path] = snapshot.source
            text = snapshot.source.text
            first = snapshot.extent_of(found[0].statement, top_level=True).start
            words = [self._word(text, each) for each in found]
            self.replacements[snapshot.path] = realigned(text, first, words)

    def _word(self, text: str, found: Occurrence) -> Replacement:
        new, holder = self.new_name, found.statement.tree
        start, end = found.span
        follows_operator = start > 0 and text[start - 1] in OPERATOR_CHARACTERS
        if isinstance(holder, tree.Include) and found.name is holder.module and not holder.path:
            new = f'"{included_file(holder)}" : {new}'  # the file keeps its name
        elif new.startswith("_") and follows_operator:
            new = f" {new}"  # or it would become part of the operator
        return Replacement(start, end, new)

    def applied(self, snapshot: Snapshot) -> Snapshot:
        """The file as it would be afterwards, from which `of_file` leads to the others."""
        own = self.replacements.get(snapshot.path, [])
        return snapshot.edited(own, elsewhere=self.replacements)

    def revisit(self, renamed: Snapshot) -> None:
        self._after[renamed.path] = read(renamed, self.entity.name, self.new_name)

    def confirm(self) -> None:
        after = [self._after[path] for path in self._before]
        check_same(list(self._before.values()), after, self.entity, self.new_name)
