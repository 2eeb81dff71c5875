"""Combining the kept packages of a `defn`'s members."""

from mpl_core.inference.packages.groups import MemberPackage, combine_members
from mpl_core.inference.packages.package import Package
from mpl_core.inference.packages.unifier import Journal
from mpl_core.inference.types.model import CHAR, INT, Applied, Variable, tuple_head
from mpl_core.syntax.grammar.namespaces import Namespace

KEY = Namespace.VALUE, "f"


def combined(defined, assumed):
    """One member defines a function with these parts, and another assumes those."""
    own, sibling = ({KEY: Applied(tuple_head(len(parts)), parts)} for parts in (defined, assumed))
    tables = (own, {}), ({}, sibling)
    return combine_members(
        [MemberPackage(Package(1, (), {}, []), Journal(), *each) for each in tables]
    )


def test_the_members_share_new_variables_but_a_signature_keeps_its_own():
    x, y, z, rigid = Variable(), Variable(), Variable(), Variable("A", rigid=True)
    (of_x, of_y), (of_z, of_rigid) = combined([x, y], [z, rigid]).values
    assert of_x is of_z and of_x not in (x, y, z, rigid)
    assert of_y is of_rigid is rigid


def test_the_combined_package_has_no_free_variable_and_holds_the_clashes_between_members():
    x, y, z, int_, char = Variable(), Variable(), Variable(), Applied(INT), Applied(CHAR)
    combination = combined([x, int_, Variable("A", rigid=True)], [y, char, z])
    assert (combination.package.free, combination.package.existentials) == ([], [y, x, z])
    assert [(clash.left, clash.right) for clash in combination.clashes] == [(char, int_)]
