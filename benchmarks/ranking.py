"""How often completion puts first the name or the command that a program really has.

Each is taken out in turn, and completion is asked in its place, with nothing typed. A command
counts if its keyword, channel, handle and process are right. With `--cut`, which handle to send and
which function to call are mostly guessed wrong. `if`, `case` and `on` seldom come first in either
mode.
"""

import argparse
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from mpl_core.features.completion.complete import complete
from mpl_core.features.completion.items import Item, Offer
from mpl_core.inference.names.symbols import Kind
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.incremental.module import Effort
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import TYPE
from mpl_core.syntax.grammar.walking import walk
from mpl_core.text.spans import Replacement, Span
from mpl_lsp.disk import DiskFiles

_EXAMPLES = Path(__file__).parents[1] / "examples"
NAMES, TYPES, COMMANDS = "names", "types", "commands"
GROUPS = (NAMES, TYPES, COMMANDS)


class Case(NamedTuple):
    group: str
    sort: str
    at: Span
    """In the file."""
    statement_end: int
    wanted: re.Pattern[str]
    """What the item's label must be."""

    def is_met_by(self, item: Item) -> bool:
        return item.kind is not Offer.SNIPPET and bool(self.wanted.fullmatch(item.label))


def cases(snapshot: Snapshot) -> Iterator[Case]:
    for statement in snapshot.statements():
        end = snapshot.span(statement).end
        for node in walk(statement.tree):
            symbol = statement.symbol_of(node) if isinstance(node, tree.Name) else None
            is_own = symbol and (symbol.path is None or symbol.key in statement.defines)
            is_new = symbol and is_own and symbol.start == node.start
            if symbol and not is_new and symbol.kind is not Kind.OPERATOR:
                group = TYPES if symbol.namespace is TYPE else NAMES
                wanted = re.compile(re.escape(statement.text[node.start : node.end]))
                yield Case(group, symbol.kind, snapshot.span(statement, node), end, wanted)
            if isinstance(node, tree.Block | tree.On):
                for command in node.commands if isinstance(node, tree.Block) else node.steps:
                    sort, label = _label_of(statement, command)
                    at = snapshot.span(statement, command)
                    yield Case(COMMANDS, sort, at, end, re.compile(label))


def _label_of(statement: Statement, command: tree.Node) -> tuple[str, str]:
    """The keyword, channel, handle and process must be right. Values and new names are free."""
    if isinstance(command, tree.Run) and isinstance(command.process, tree.Name):
        return "call", rf"(\w+\.)?{re.escape(command.process.text)}"
    if isinstance(command, tree.Link):
        left, right = re.escape(command.left.text), re.escape(command.right.text)
        swapped = "" if command.negated else rf"|{right} \|=\| {left}"
        return "link", rf"{left} \|=\| {'neg ' * command.negated}{right}{swapped}"
    word = re.split(r"\W", statement.text[command.start : command.end], maxsplit=1)[0]
    if not isinstance(command, tree.Step):
        return word, word
    channel = "" if command.channel.implicit else f" {re.escape(command.channel.text)}"
    if isinstance(command, tree.Get | tree.Put | tree.HPut):
        operand = re.escape(command.handle.text) if isinstance(command, tree.HPut) else r"\S+"
        return word, f"{word} {operand}{channel and ' on'}{channel}"
    return word, f"{word}{channel}( (of|as|into .*))?"


def offered(snapshot: Snapshot, case: Case, is_cut: bool = False) -> list[Item]:
    end = case.statement_end if is_cut else case.at.end
    after = snapshot.edited([Replacement(case.at.start, end, "")], Effort(0))
    statement = after.statement_before(case.at.start)
    if statement and statement.is_broken:
        # Delete and type it again, or it would remember its type from the text that was taken out.
        whole = after.span(statement)
        after = after.edited([Replacement(*whole, "")], Effort(0))
        after = after.edited([Replacement(whole.start, whole.start, statement.text)], Effort(0))
    return complete(after, case.at.start, snapshot.files).items


def programs(folder: Path) -> Iterator[Snapshot]:
    """Those with no error, in the order of their paths."""
    for path in sorted(folder.resolve().rglob("*.mpl")):
        snapshot = Workspace(DiskFiles()).analyse(str(path))
        if not snapshot.has_errors:
            yield snapshot


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.ranking", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=_EXAMPLES)
    parser.add_argument("--half", type=int, choices=(1, 2), help="only every other program")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="only every Nth case")
    parser.add_argument("--cut", action="store_true", help="take out the rest of the statement too")
    parser.add_argument("--misses", action="store_true", help="list them")
    options = parser.parse_args()
    if options.every < 1:
        parser.error("--every takes a number from 1 up")
    chosen = programs(options.folder)
    chosen = islice(chosen, options.half - 1, None, 2) if options.half else chosen
    everything = ((snapshot, case) for snapshot in chosen for case in cases(snapshot))
    asked, first, near = (Counter[tuple[str, str]]() for _ in range(3))
    for snapshot, case in islice(everything, 0, None, options.every):
        items = offered(snapshot, case, options.cut)[:3]
        hits = [case.is_met_by(item) for item in items]
        for row in ((case.group, ""), (case.group, case.sort)):
            asked[row] += 1
            first[row] += any(hits[:1])
            near[row] += any(hits)
        if options.misses and not any(hits[:1]):
            line = snapshot.source.line_of(case.at.start)
            wanted = snapshot.source.text[slice(*case.at)].splitlines()[0]
            labels = [item.label for item in items]
            print(f"{snapshot.path}:{line + 1}: {case.sort}: {wanted}: offered {labels}")
    if not asked:
        parser.error(f"{options.folder} holds no program that is free of errors")
    print("| Taken out | Cases | First | In the first three |\n|---|---|---|---|")
    for row in sorted(asked, key=lambda row: (GROUPS.index(row[0]), -asked[row], row[1])):
        title, total = row[1] or f"**all {row[0]}**", asked[row]
        print(f"| {title} | {total} | {first[row] / total:.1%} | {near[row] / total:.1%} |")


if __name__ == "__main__":
    main()
