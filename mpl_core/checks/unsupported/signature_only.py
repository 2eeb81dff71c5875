"""In a definition of several phrases, the compiler picks the code for `==` without the signature.

So `a : b : _ -> a == b` fails on `[Int]`, unless something else in the phrases says `Int`.
`equality.py` words the warning.
"""

from mpl_core.inference.equations.definitions import equations_of
from mpl_core.inference.names.results import Names
from mpl_core.inference.names.symbols import Environment
from mpl_core.inference.packages.groups import solution_of
from mpl_core.inference.packages.solver import package_of
from mpl_core.inference.packages.unifier import Journal
from mpl_core.inference.types.model import Applied, Variable, variables_of
from mpl_core.syntax.grammar.tree import Definition, Name, Node
from mpl_core.text.spans import Regions


def undecided(
    operators: list[Name],
    definitions: list[Definition],
    root: Node,
    names: Names,
    environment: Environment,
) -> list[Name]:
    """The operators whose operands have no type once those definitions' phrases stand alone."""
    equations = equations_of(root, names, environment, Regions(), unsigned=definitions)
    solution = solution_of(package_of(equations.root, Journal()).substitutions)
    left_to_the_defn = variables_of(*map(solution.of, equations.siblings.values()))
    found = []
    for operator in operators:
        type_ = equations.types.get(operator)
        operand = solution.of(type_.arguments[0]) if isinstance(type_, Applied) else None
        if isinstance(operand, Variable) and operand not in left_to_the_defn:
            found.append(operator)
    return found
