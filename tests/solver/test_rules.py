"""What each typing rule gives: its nodes, its equations with their reasons, and every node's type.

Each case in `rules.txt` is the last statement of its program. `UPDATE_SNAPSHOTS=1` fills one in.
"""

import os
import re
from itertools import count
from pathlib import Path

import pytest

from mpl_core.advice.report import diagnostics
from mpl_core.inference.equations.model import Equation, Instance
from mpl_core.inference.types.model import Applied, parts_of, variables_of
from mpl_core.inference.types.printing import Printer
from mpl_core.record import fields_of
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.grammar.walking import walk
from tests.solver.bridge import equations_in
from tests.support.programs import load, marked

FILE = Path(__file__).parent / "rules.txt"
GIVEN, _, REST = FILE.read_text("utf-8").partition("\n=== ")
CASES = re.findall(r"(?ms)^=== (.*?)\n(.*?)^>>>\n(.*?)(?=^=== |\Z)", f"=== {REST}")


class Listing:
    def __init__(self, statement):
        self._statement, self._numbers, self._printer = statement, count(1), Printer()

    def source(self, node):
        return " ".join(self._statement.text[node.start : node.end].split())[:24]

    def show(self, type_):
        """A variable is named for its number and, after the dot, the depth of its node."""
        for variable in variables_of(type_):
            variable.name = variable.name or f"t{next(self._numbers)}.{variable.depth}"
        return self._printer.show(type_)

    def reason(self, reason):
        values = [getattr(reason, field) for field in fields_of(type(reason))]
        facts = [
            self.source(v) if isinstance(v, Node) else str(getattr(v, "name", v)) for v in values
        ]
        return f"{type(reason).__name__}({', '.join(facts)})" if facts else reason.name

    def equation(self, equation):
        assert equation.statement is self._statement.tree
        sides = f"{self.show(equation.expected)} = {self.show(equation.found)}"
        premise = f", given the {equation.premise.rule}" if equation.premise else ""
        origin = f"{equation.rule} `{self.source(equation.node)}`"
        return f"{sides}  -- {origin}, {self.reason(equation.reason)}{premise}"

    def lines(self, part, margin=""):
        if isinstance(part, Equation):
            yield margin + self.equation(part)
        elif isinstance(part, Instance):
            use, general = self.show(part.use), self.show(part.general)
            yield f"{margin}({use}) copies {part.node.text} :: {general}"
        else:
            bound = [f"∀{self.show(v)}.{v.depth}" for v in part.universals] + [
                f"∃{self.show(v)}" for v in part.existentials
            ]
            yield " ".join([f"{margin}{part.rule} `{self.source(part.node)}`", *bound])
            yield from (f"{margin}  if tied: {self.equation(use)}" for use in part.own_uses)
            for inner in part.parts:
                yield from self.lines(inner, margin + "  ")


def listing_of(source):
    snapshot = load(f"{GIVEN}\n{source}").snapshot
    *_, statement = snapshot.statements()
    equations, listing = equations_in(snapshot, statement), Listing(statement)
    for part in parts_of(*equations.types.values()):
        if isinstance(part, Applied):
            assert len(part.arguments) == part.head.values + part.head.channels
    lines = [
        *listing.lines(equations.root),
        *[f"muted: {listing.equation(e)}" for e in equations.muted],
    ]
    printer, typed = snapshot.printer(statement, 0), {}
    for node in walk(statement.tree):
        subjects = [node, *([node.channel] if isinstance(node, tree.Step) else [])]
        for subject in subjects:
            types = [
                printer.show(t)
                for t in (statement.type_of(subject), statement.type_after(subject))
                if t
            ]
            typed.setdefault(", then ".join(types), {})[listing.source(subject)] = None
    lines += [f"{type_} :: {' ¦ '.join(nodes)}" for type_, nodes in typed.items() if type_]
    for found in diagnostics(snapshot):
        if found.severity == "error":
            places = [marked(related.location) for related in found.related]
            said = " ".join([found.headline, *places])
            lines.append(f"{found.code} `{listing.source(found.finding.problem)}`: {said}")
    return "".join(f"{line}\n" for line in [*lines, f"{equations.size} equations"])


@pytest.mark.parametrize(("title", "source", "expected"), CASES, ids=[case[0] for case in CASES])
def test_a_rule(title, source, expected):
    found = listing_of(source)
    if os.environ.get("UPDATE_SNAPSHOTS"):
        head = f"=== {title}\n{source}>>>\n"
        FILE.write_text(FILE.read_text("utf-8").replace(head + expected, head + found), "utf-8")
    else:
        assert found == expected
