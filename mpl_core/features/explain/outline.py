"""The tree of equations before it is solved: names for its parts, and its text."""

from mpl_core.equations.model import Equation, Instance, Quantified
from mpl_core.grammar.tree import Name, Node
from mpl_core.record import record
from mpl_core.types.model import Type, Variable
from mpl_core.types.printing import Printer

Part = Equation | Instance | Quantified

MOST_ROWS = 400
MOST_LEVELS = 30
MOST_LISTED = 12
_TYPE_PARTS = 30


@record
class Row:
    part: Part
    level: int
    text: str


def listed(items: list[str], total: int | None = None, joint: str = ", ") -> str:
    """Cut short if there are many. `total` counts those not in `items` too."""
    left_out = (len(items) if total is None else total) - MOST_LISTED
    return joint.join(items[:MOST_LISTED] + [f"and {left_out} more"] * (left_out > 0))


class Outline:
    """Numbers the packages P1, P2..., the equations e1, e2... and the variables t1, t2..."""

    def __init__(self, root: Quantified, definition: Node) -> None:
        """Wipes the tree's substitutions, and renames its variables."""
        self.numbers: dict[Part, int] = {}
        self.parents: dict[Part, Quantified] = {}
        self.owners: dict[Variable, int] = {}
        """The number of the package that quantifies each variable."""
        self.rows: dict[Part, Row] = {}
        """What is shown: the definition's own parts, as far as the bounds allow."""
        self.left_out = 0
        self._definition = definition
        self._printer = Printer()
        self._packages = self._equations = self._variables = 0
        self._spellings: dict[str, int] = {}
        self._group = root.parts[-1]  # those before it are a `where`'s
        for group in root.parts:
            self._visit(group, 0, False)

    def _visit(self, part: Part, level: int, is_wanted: bool) -> None:
        """The other members of the definition's `defn` get a row each, and no more."""
        if isinstance(part, Quantified):
            self._packages = self.numbers[part] = self._packages + 1
            self._introduce(part)
        else:
            self._equations = self.numbers[part] = self._equations + 1
        is_own = part.node is self._definition
        has_room = level < MOST_LEVELS and len(self.rows) < MOST_ROWS
        if is_own or part is self._group or (is_wanted and has_room):
            self.rows[part] = Row(part, level, self.written(part))
        elif is_wanted:
            self.left_out += 1
        elif level == 1 and self.parents[part] in self.rows and len(self.rows) < MOST_LISTED:
            self.rows[part] = Row(part, level, f"{self.written(part)} (explained on its own)")
        elif level == 1:
            self.left_out += 1
        if isinstance(part, Quantified):
            for child in part.parts:
                self.parents[child] = part
                self._visit(child, level + 1, is_wanted or (is_own and level > 0))

    def _introduce(self, package: Quantified) -> None:
        for variable in package.universals or ():
            earlier = self._spellings[variable.name] = self._spellings.get(variable.name, -1) + 1
            variable.name += "'" * earlier if earlier < 3 else f"'{earlier}"
            variable.link = None
            self.owners[variable] = self.numbers[package]
        for variable in package.existentials:
            variable.link = None
            self.adopt(variable, package)

    def adopt(self, variable: Variable, package: Quantified) -> None:
        """Lower case, so that the name cannot be taken for one of the user's types."""
        self._variables += 1
        variable.name = f"t{self._variables}"
        self.owners[variable] = self.numbers[package]

    def label(self, part: Part) -> str:
        return f"{'P' if isinstance(part, Quantified) else 'e'}{self.numbers[part]}"

    def show(self, type_: Type) -> str:
        """With the substitutions made so far."""
        return self._printer.show(type_, _TYPE_PARTS)

    def equality(self, left: Type, right: Type) -> str:
        return f"{self.show(left)} = {self.show(right)}"

    def written(self, part: Part) -> str:
        if isinstance(part, Equation):
            return self.equality(part.expected, part.found)
        if isinstance(part, Instance):
            name = part.node.text if isinstance(part.node, Name) else "it"
            return f"({self.show(part.use)}) = a fresh copy of the type of {name}"
        quantifiers = [
            f"{sign} {listed([variable.name for variable in variables])}."
            for sign, variables in (("∀", part.universals), ("∃", part.existentials))
            if variables
        ]
        return " ".join([f"{part.rule}:" if quantifiers else part.rule, *quantifiers])
