"""Takes a channel across `=>` in every signature, heading and call that must agree on its side."""

from collections.abc import Sequence
from itertools import islice

from mpl_core.advice.decisions.whole import MOST_STATEMENTS, Edit, process_called
from mpl_core.inference.names.mentions import listed_channels
from mpl_core.inference.names.symbols import Kind, Symbol
from mpl_core.inference.types.steps import Side
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.sheet import Sheet
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import PROCESS
from mpl_core.syntax.grammar.tree import Channel, Node
from mpl_core.syntax.grammar.walking import enclosing, nodes_of, walk
from mpl_core.text.spans import Replacement

Listing = tree.Run | tree.ProcessPhrase | tree.ProcessType


def listed_on(listing: Listing, side: Side) -> Sequence[Node]:
    return listing.inputs if side is Side.INPUT else listing.outputs


def relisted(
    sheet: Sheet, listing: Listing, inputs: Sequence[Node], outputs: Sequence[Node]
) -> Replacement | None:
    """Writes other lists round its `=>`. None if it is half typed, or would lose a comment."""
    if sheet.statement.is_broken:
        return None
    old: list[Node] = [*listing.inputs, *listing.outputs]
    if listing.inputs:
        after = sheet.words[sheet.index_at(listing.inputs[-1].end) :]
        arrow = next(word for word in after if word.kind == "=>")
    else:
        arrow = sheet.word_before(old[0].start)
    start, end = min(arrow.start, old[0].start), max(arrow.end, old[-1].end)
    text = sheet.statement.text
    if "--" in text[start:end] or "{-" in text[start:end]:
        return None
    left, right = (", ".join(text[n.start : n.end] for n in side) for side in (inputs, outputs))
    new = f"{left} => {right}".strip()
    if text[start - 1] == "|":
        new = f" {new}"
    if outputs and text.startswith(" )", end):
        end += 1
    elif not outputs and not text[end : end + 1].isspace():
        new += " "
    return Replacement(start, end, new)


class Crossing:
    """Grows from one channel to all that is passed to it, or that it is passed to."""

    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot
        self._crossing: dict[tuple[Statement, Listing], set[Node]] = {}
        self._followed: set[tuple[Statement, Symbol, Node]] = set()
        self.processes: list[str] = []
        """Those whose headings change."""
        self._is_possible = True

    def edits(self, goes_first: bool) -> list[Edit]:
        """None at all if some part cannot be changed."""
        edits = []
        for (statement, listing), crossing in self._crossing.items():
            stay_in, stay_out = (
                [node for node in listed_on(listing, side) if node not in crossing] for side in Side
            )
            go_out, go_in = (
                [node for node in listed_on(listing, side) if node in crossing] for side in Side
            )
            sheet = self._snapshot.sheet(statement)
            if goes_first:
                edit = relisted(sheet, listing, go_in + stay_in, go_out + stay_out)
            else:
                edit = relisted(sheet, listing, stay_in + go_in, stay_out + go_out)
            if edit is None:
                return []
            edits.append((statement, edit))
        return edits if self._is_possible else []

    def take(self, statement: Statement, channel: Channel, side: Side) -> None:
        """Moves one end of a channel away from that side. `channel` is any mention of that end."""
        symbol = statement.symbol_of(channel)
        if symbol is None:
            return
        scope: Node = statement.tree
        if symbol.kind is Kind.PLUG_CHANNEL:
            plug = enclosing(statement.tree, symbol.start, tree.Plug)
            phrases = plug.phrases if plug else []
            scope = next((p for p in phrases if p.start <= channel.start < p.end), scope)
            sides = {s for p in phrases for c, s in listed_channels(p) if c.text == symbol.name}
            if len(sides) > 1:  # the ends are opposite, and must stay so
                for phrase in phrases:
                    self._follow(
                        statement, symbol, phrase, side if phrase is scope else side.opposite
                    )
                return
        self._follow(statement, symbol, scope, side)

    def _follow(self, statement: Statement, symbol: Symbol, scope: Node, side: Side) -> None:
        if (statement, symbol, scope) in self._followed:
            return
        self._followed.add((statement, symbol, scope))
        if len(self._followed) > MOST_STATEMENTS or statement.is_broken:
            self._is_possible = False
            return
        for node in walk(scope):
            if isinstance(node, tree.Run | tree.ProcessPhrase):
                for index, channel in enumerate(listed_on(node, side)):
                    if isinstance(channel, Channel) and statement.symbol_of(channel) is symbol:
                        self._listed(statement, node, side, index)
            elif isinstance(node, tree.Step) and statement.symbol_of(node.channel) is symbol:
                for half in _halves(node):
                    self.take(statement, half, side)

    def _cross(self, statement: Statement, listing: Listing, side: Side, index: int) -> bool:
        """False if there is nothing new to do."""
        nodes = listed_on(listing, side)[index : index + 1]
        if not nodes or nodes[0] in self._crossing.get((statement, listing), ()):
            return False
        self._crossing.setdefault((statement, listing), set()).add(nodes[0])
        return True

    def _listed(
        self, statement: Statement, listing: tree.Run | tree.ProcessPhrase, side: Side, index: int
    ) -> None:
        if not self._cross(statement, listing, side, index):
            return
        if isinstance(listing, tree.ProcessPhrase):
            process = enclosing(statement.tree, listing.start, tree.Process)
            is_heading = process and listing in process.phrases
            if process and is_heading and _has_same_lists(listing, process.phrases[0]):
                self._parameter(statement, process, side, index)
        elif callee := process_called(self._snapshot, statement, listing):
            home, process = callee
            if process.phrases and _has_same_lists(listing, process.phrases[0]):
                self._parameter(home, process, side, index)

    def _parameter(self, home: Statement, process: tree.Process, side: Side, index: int) -> None:
        if process.name.text not in self.processes:
            self.processes.append(process.name.text)
        if process.signature:
            self._cross(home, process.signature, side, index)
        listings: list[tuple[Statement, tree.Run | tree.ProcessPhrase]]
        listings = [(home, phrase) for phrase in process.phrases]
        users = islice(self._snapshot.users_of(home, (PROCESS, process.name.text)), MOST_STATEMENTS)
        for user in dict.fromkeys([home, *users]):
            calls = nodes_of(user.tree, tree.Run)
            listings += [
                (user, call)
                for call in calls
                if process_called(self._snapshot, user, call) == (home, process)
            ]
        for statement, listing in listings:
            if _has_same_lists(listing, process.phrases[0]):
                channel = listed_on(listing, side)[index]
                is_new = self._cross(statement, listing, side, index)
                if is_new and isinstance(channel, Channel):
                    self.take(statement, channel, side)


def _halves(step: tree.Step) -> list[Channel]:
    if isinstance(step, tree.Fork):
        return [branch.channel for branch in step.branches]
    return [step.left, step.right] if isinstance(step, tree.Split) else []


def _has_same_lists(one: Listing, other: Listing) -> bool:
    return len(one.inputs) == len(other.inputs) and len(one.outputs) == len(other.outputs)
