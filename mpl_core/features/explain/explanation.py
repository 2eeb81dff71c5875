"""Finds a definition, solves a fresh copy of its statement, and lays out what happened."""

from typing import NamedTuple

from mpl_core.analysis.statement import Statement
from mpl_core.equations.model import Equation
from mpl_core.features.describing.excerpt import excerpt
from mpl_core.features.explain.outline import MOST_LEVELS, MOST_ROWS, Outline, Part
from mpl_core.features.explain.tracer import Tracer
from mpl_core.features.signatures import signature_of
from mpl_core.grammar.namespaces import spelled
from mpl_core.grammar.parsing import Parsed, parse
from mpl_core.grammar.tree import Definition
from mpl_core.grammar.walking import definitions_of
from mpl_core.layout.statements import split_statements
from mpl_core.layout.where import split_where
from mpl_core.limits import LimitExceeded
from mpl_core.packages.blame import Fault, solve_with_blame
from mpl_core.reporting.report import diagnostics
from mpl_core.snapshot.analysis import equations_of
from mpl_core.snapshot.snapshot import Finding, Snapshot

_SOURCE_WIDTH = 32
_MOST_FAULTS = 5
_LONGEST_TYPE = 2_000

_ABOUT_EQUATIONS = """\
Each typing rule gives a node P, which introduces variables and holds equations e and the nodes of
its parts. An ∃ variable (t1, t2, ...) is a type to be found; a ∀ variable, from a signature, must
stay arbitrary. An equation reads: what the surroundings expect = what the code gives."""

_ABOUT_PACKAGES = """\
From the leaves up, each equation is unified: `match` equates two types part by part, `substitute`
solves a variable, and `drop` discards what holds already. A substitution applies at once to all
that follows. When a node's parts are done, it eliminates its solved ∃ variables, and what it still
says about outer variables is its package: (free variables, ∀, ∃, substitutions)."""


class Explanation(NamedTuple):
    name: str
    text: str
    """Plain text, for a monospace font."""


def explain_at(snapshot: Snapshot, offset: int) -> Explanation | None:
    """Of the function or process around the offset. A `let`'s definitions are part of it."""
    cursor = snapshot.cursor(offset)
    for node in definitions_of(cursor.statement.tree) if cursor else ():
        if cursor and node in cursor.nodes and isinstance(node, Definition) and node.name.text:
            return _Page(snapshot, cursor.statement, node).explanation()
    return None


def explain_named(snapshot: Snapshot, name: str) -> list[Explanation]:
    """Of each function and process of that name, in a `defn` or a `where` too."""
    return [
        _Page(snapshot, statement, definition).explanation()
        for statement in snapshot.statements()
        for definition in definitions_of(statement.tree)
        if isinstance(definition, Definition)
        and definition.name.text
        and name in (definition.name.text, spelled(definition.name.text))
    ]


def _parsed_again(snapshot: Snapshot, statement: Statement) -> Parsed:
    """Solving writes on the tree, so it is given one of its own."""
    document, start = snapshot.module.document, snapshot.start_of(statement)
    top = document.tops[statement.top]
    piece = next(split_statements(document.text, document.starts[statement.top], top.swallowed_by))
    piece, where = split_where(piece, document.text)
    while piece.start != start:
        piece, where = split_where([p for p in where if p.start <= start][-1], document.text)
    return parse(piece, statement.text)


class _Page:
    def __init__(self, snapshot: Snapshot, statement: Statement, definition: Definition) -> None:
        self._snapshot = snapshot
        self._statement = statement
        self._definition = definition
        self._name = spelled(definition.name.text)
        self._errors = self._reported()

    def explanation(self) -> Explanation:
        try:
            lines = self._work()
        except (LimitExceeded, RecursionError):
            lines = ["It is past the checker's limits, so there is no solution to show."]
        done = "checked" if self._definition.signature else "inferred"
        lines = [f"How the type of {self._name} is {done}", "", *lines]
        if self._errors:
            lines += ["", "The checker reports:", *self._errors]
        return Explanation(self._definition.name.text, "\n".join(map(str.rstrip, lines)) + "\n")

    def _work(self) -> list[str]:
        parsed = _parsed_again(self._snapshot, self._statement)
        (copy,) = [
            node
            for node in definitions_of(parsed.tree)
            if isinstance(node, Definition) and node.start == self._definition.start
        ]
        builder = equations_of(parsed, self._snapshot.environment(self._statement))
        solver, all_faults = solve_with_blame(builder.root, builder.size)
        own = [f for f in all_faults if copy.start <= f.clash.equation.node.start < copy.end]
        faults = own[:_MOST_FAULTS]
        outline = Outline(builder.root, copy)
        failing: list[Part] = [fault.clash.equation for fault in faults]
        witnesses = [witness for fault in faults for witness in fault.witnesses]
        written = {part: outline.written(part) for part in (*failing, *witnesses)}
        unsolved = copy.type and outline.show(copy.type)
        failing += [outline.parents[equation] for equation in failing]

        tracer = Tracer(solver, outline, set(failing), self._where)
        tracer.solve(builder.root)
        tracer.forget_reasons()

        lines = [*_heading("1. Equations"), _ABOUT_EQUATIONS, ""]
        if unsolved:
            lines += [f"To begin with, {self._name} :: {unsolved}", ""]
        lines += self._tree(outline)
        lines += ["", *_heading("2. Packages"), _ABOUT_PACKAGES, "", *tracer.lines]
        lines += _heading("3. Result")
        for fault in faults:
            lines += self._failure(fault, outline, tracer, written)
        if len(own) > len(faults):
            lines += [f"{len(own) - len(faults)} more failing equations are left out.", ""]
        if len(all_faults) > len(own):
            lines += ["An equation fails in another definition of the same `defn`.", ""]
        if faults:
            return [
                *lines,
                "The solver goes on without what failed, so that one slip is one error.",
            ]
        return lines + self._final_type(outline.show(copy.type) if copy.type else None)

    def _line_of(self, part: Part) -> int:
        return (
            self._snapshot.source.line_of(self._snapshot.span(self._statement, part.node).start) + 1
        )

    def _source_of(self, part: Part) -> str:
        return excerpt(self._statement.text, part.node.start, part.node.end, _SOURCE_WIDTH)

    def _where(self, part: Part) -> str:
        return f"line {self._line_of(part)}: {self._source_of(part)}"

    def _tree(self, outline: Outline) -> list[str]:
        sources = {part: self._source_of(part) for part in outline.rows}
        width = max(map(len, sources.values()))
        margin = max(len(str(self._line_of(part))) for part in outline.rows)
        lines = [
            f"{self._line_of(part):>{margin}}  {sources[part]:{width}} │ "
            f"{'  ' * row.level}{outline.label(part)} {row.text}"
            + "    (from broken code)"
            * (isinstance(part, Equation) and part.muted)
            for part, row in outline.rows.items()
        ]
        if outline.left_out:
            lines += [
                "",
                f"{outline.left_out} more nodes and equations were solved but are left out:",
                f"about {MOST_ROWS} rows and {MOST_LEVELS} levels are shown, here and below.",
            ]
        return lines

    def _failure(
        self, fault: Fault, outline: Outline, tracer: Tracer, written: dict[Part, str]
    ) -> list[str]:
        equation = fault.clash.equation
        package = outline.parents[equation]
        lines = [
            f"Package {outline.label(package)} fails: {package.rule}, {self._where(package)}",
            f"  So far it is {tracer.normal_forms[package]}",
            f"  It cannot take {outline.label(equation)}, from {self._where(equation)}",
            f"        {written[equation]}",
            *[f"        {step}" for step in tracer.steps[equation]],
        ]
        if others := [witness for witness in fault.witnesses if witness is not equation]:
            lines.append("  The substitutions behind this came from")
            for witness in sorted(others, key=outline.numbers.__getitem__):
                label = outline.label(witness)
                lines.append(f"        {label} {written[witness]}    ({self._where(witness)})")
        return [*lines, ""]

    def _final_type(self, solved: str | None) -> list[str]:
        if solved is None:
            return [f"Too little of {self._name} can be read to give it a type."]
        kind, _, type_ = signature_of(self._snapshot, self._statement, self._definition)
        shown = type_ if len(type_) <= _LONGEST_TYPE else f"{type_[:_LONGEST_TYPE]}… (cut short)"
        if self._errors:
            lines = ["No equation fails, but there are other errors, so this is provisional:"]
        elif self._definition.signature:
            lines = ["Every package reached its normal form, so the signature stands:"]
        else:
            lines = [
                f"With the substitutions, {self._name} :: {solved}",
                "Any variable left is generalised, which gives the most general type:",
            ]
        return [*lines, "", f"    {kind} {self._name} :: {shown}"]

    def _reported(self) -> list[str]:
        """Its errors, also those that no equation shows or that were laid on a declaration."""
        lines = []
        for found in diagnostics(self._snapshot):
            places = [found.finding, *found.finding.problem.facts.get("uses", ())]
            if found.severity == "error" and any(map(self._holds, places)):
                line = self._snapshot.source.line_of(found.start) + 1
                lines.append(f"    line {line}: error[{found.code}]: {found.headline}")
        return lines

    def _holds(self, finding: Finding) -> bool:
        """Text that a syntax error cut off belongs to the definition before it."""
        if finding.statement is not self._statement:
            return False
        members = definitions_of(self._statement.tree)
        before = [member for member in members if member.start <= finding.problem.start]
        return not before or before[-1] is self._definition


def _heading(title: str) -> list[str]:
    return [title, "─" * len(title)]
