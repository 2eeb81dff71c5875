"""Puts what was recorded of the solver's work into words."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import TypeVar

from mpl_core.features.describing.excerpt import excerpt
from mpl_core.features.explain.derivation import Blame, Derivation, NormalForm, Row
from mpl_core.features.explain.reasons import in_words
from mpl_core.features.explain.recording import MOST_LISTED, PackageCopy, Some
from mpl_core.features.explain.solving import Solving
from mpl_core.inference.equations.model import Equation, Instance, Quantified, Rule
from mpl_core.inference.packages.blame import Verdict
from mpl_core.inference.packages.groups import Combination, MemberPackage
from mpl_core.inference.packages.unifier import Clash
from mpl_core.inference.types.model import Type, Variable
from mpl_core.inference.types.numbering import TypeNumbers
from mpl_core.program.analysis.solving import Solved
from mpl_core.program.analysis.statement import Statement
from mpl_core.syntax.grammar.namespaces import spelled
from mpl_core.syntax.grammar.tree import Definition, Node
from mpl_core.syntax.grammar.walking import definitions_of
from mpl_core.text.spans import Span

MOST_EQUATIONS = 400
_SOURCE_WIDTH = 40
_SOURCE_IN_A_ROW = 24

T = TypeVar("T")


def derivation_of(solving: Solving) -> Derivation | None:
    """For a member of a `defn`, the root combines the members. None if the solver gave up."""
    if solving.recording.root is None or not solving.solved.types:
        return None
    narrator = _Narrator(solving)
    own = narrator.node(solving.recording.root)
    if solving.combination is None:
        return own
    return narrator.group(own, solving.members, solving.combination)


class _Narrator:
    def __init__(self, solving: Solving) -> None:
        self._snapshot = solving.snapshot
        self._statement = solving.statement
        self._solved = solving.solved
        self._notation = solving.notation
        self._recording = solving.recording
        self._span_of = solving.span_of
        self._verdicts = {verdict.clash: verdict for verdict in solving.verdicts}
        self._blamed = {verdict.step.equation for verdict in solving.verdicts[:MOST_LISTED]}
        self._room = MOST_EQUATIONS

    def node(self, node: Quantified) -> Derivation:
        made = self._blank(node.rule, self._snapshot.span(self._statement, node.node))
        if node.rule in (Rule.DEFINITION, Rule.LOCAL_DEFINITIONS):
            made.items += self._assumptions(self._solved, node.node)
        made.quantifiers = " ".join(
            f"{sign} {', '.join(self._names(variables))}."
            for sign, variables in (("∀", node.universals), ("∃", node.existentials))
            if variables
        )
        left_out = 0
        for part in node.parts:
            if isinstance(part, Quantified):
                inner = [self.node(shown) for shown in self._recording.shown_for(part)]
                made.items += [each for each in inner if each.items or each.failures]
                if part not in self._recording.packages:
                    left_out += 1
            elif self._room <= 0 and part not in self._blamed:
                left_out += 1
            elif row := self._row(part):
                made.items.append(row)
                self._room -= 1
        if left_out:
            made.items.append(Row(f"and {left_out} more", "solved too, but left out here"))
        return self._finished(made, self._recording.packages[node])

    def group(
        self, own: Derivation, members: dict[Statement, Solved], combination: Combination
    ) -> Derivation:
        """Each other member shows only its package. Those that meet this one are shown first."""
        mine, snapshot = self._solved.member, self._snapshot
        last_member = list(members)[-1]
        whole = Span(snapshot.extent_of(self._statement).start, snapshot.span(last_member).end)
        made = self._blank("defn", whole)
        others = [m for m, s in members.items() if s.types and m is not self._statement]
        others.sort(key=lambda other: not _meet(mine, members[other].member))
        shown = sorted([self._statement, *others[:MOST_LISTED]], key=snapshot.start_of)
        for member in shown:
            made.items.append(
                own if member is self._statement else self._other(member, members[member])
            )
        made.items += islice(self._meetings(shown, members), 2 * MOST_LISTED)
        if len(others) > MOST_LISTED:
            more = f"and {len(others) - MOST_LISTED} more members"
            made.items.append(Row(more, "combined too, but left out here"))
        package = self._recording.copy_of(combination.package, combination.clashes)
        return self._finished(made, package)

    def _other(self, member: Statement, solved: Solved) -> Derivation:
        made = self._blank("other member", self._snapshot.span(member))
        made.items += self._assumptions(solved, member.tree)
        self._finished(made, self._recording.copy_of(solved.member.package))
        if solved.member.verdicts:
            made.items.append(Row("a package fails inside it", "explain that member to see which"))
        return made

    def _meetings(self, shown: list[Statement], members: dict[Statement, Solved]) -> Iterator[Row]:
        """What each member assumed of another must be that one's type."""
        defined = {
            key: type_ for each in members.values() for key, type_ in each.member.own.items()
        }
        for member in sorted(shown, key=lambda member: member is not self._statement):
            user = spelled(next(iter(member.defines), ("", "it"))[1])
            for key, assumed in members[member].member.siblings.items():
                if key in defined:
                    reason = f"{spelled(key[1])} as {user} uses it, and as it is defined"
                    yield Row(self._written(assumed, defined[key]), reason)

    def _blank(self, rule: str, span: Span) -> Derivation:
        return Derivation(rule, excerpt(self._snapshot.source.text, *span, _SOURCE_WIDTH), span)

    def _assumptions(self, solved: Solved, group: Node) -> list[Row]:
        show, written = self._notation.show, self._notation.as_written
        return [
            Row(
                f"{spelled(definition.name.text)} :: {show(written(solved.types[definition]))}",
                "its signature" if definition.signature else "to begin with",
            )
            for definition in definitions_of(group)[:MOST_LISTED]
            if isinstance(definition, Definition) and definition in solved.types
        ]

    def _row(self, part: Equation | Instance) -> Row | None:
        """None for an equation such as `Int = Int`."""
        notation = self._notation
        if isinstance(part, Instance):
            use, general = notation.as_written(part.use), self._recording.general_types[part]
            text = f"{notation.show(use)} = a copy of {notation.show(general)}"
            return Row(text, f"this use of {spelled(part.node.text)}")
        sides = [notation.as_written(t) for t in (part.expected, part.found)]
        numbers = TypeNumbers()
        if part.expected is part.found or numbers.of(sides[0]) == numbers.of(sides[1]):
            return None
        blame = " (to blame)" if part in self._blamed else ""
        return Row(notation.equality(*sides), self._origin(part) + blame)

    def _written(self, left: Type, right: Type) -> str:
        return self._notation.equality(*map(self._notation.as_written, (left, right)))

    def _origin(self, equation: Equation) -> str:
        source = excerpt(self._snapshot.source.text, *self._span_of(equation), _SOURCE_IN_A_ROW)
        return ", ".join(filter(None, (source, in_words(equation.reason))))

    def _names(self, variables: Sequence[Variable]) -> list[str]:
        copies = [self._notation.as_written(variable) for variable in variables[:MOST_LISTED]]
        return _listed(Some(copies, len(variables)), self._notation.show)

    def _finished(self, made: Derivation, package: PackageCopy) -> Derivation:
        notation = self._notation
        substitutions = _listed(package.substitutions, lambda sides: notation.equality(*sides))
        made.package = NormalForm(
            _listed(package.free, notation.show),
            _listed(package.universals, notation.show),
            _listed(package.existentials, notation.show),
            list(dict.fromkeys(substitutions)),
        )
        # One slip can clash several times. Only the first of those has a culprit.
        culprits: dict[str, Verdict | None] = {}
        for clash, left, right in package.clashes.items:
            failure = f"{notation.equality(left, right)} cannot hold: {_why_not(clash)}."
            culprits[failure] = culprits.get(failure) or self._verdicts.get(clash)
        for failure, verdict in culprits.items():
            made.failures.append(failure)
            if verdict is not None:
                made.failures.append(self._accusation(verdict.step.equation))
                made.blame = made.blame or Blame(verdict, self._span_of(verdict.step.equation))
        if more := package.clashes.total - len(package.clashes.items):
            made.failures.append(f"{more} more clashes are left out.")
        return made

    def _accusation(self, equation: Equation) -> str:
        line = self._snapshot.source.line_of(self._span_of(equation).start) + 1
        written = self._written(equation.expected, equation.found)
        return f"To blame is {written}, from line {line}: {self._origin(equation)}."


def _meet(one: MemberPackage, other: MemberPackage) -> bool:
    """Whether either member names the other."""
    return bool(one.siblings.keys() & other.own.keys() or other.siblings.keys() & one.own.keys())


def _why_not(clash: Clash) -> str:
    if clash.loop is not None:
        return "the type would contain itself (the occurs check)"
    if isinstance(clash.left, Variable) or isinstance(clash.right, Variable):
        return "it would substitute for a ∀ variable"
    return "these are different type constructors"


def _listed(some: Some[T], show: Callable[[T], str]) -> list[str]:
    more = some.total - len(some.items)
    shown = [show(item) for item in some.items]
    return [*shown, f"and {more} more"] if more else shown
