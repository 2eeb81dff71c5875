"""How a declared value type is built or matched, in its own names."""

from mpl_core.advice.engine.site import CodeSite
from mpl_core.inference.types.model import Form, Head
from mpl_core.syntax.grammar import tree
from mpl_core.text.phrasing import ELLIPSIS, code, listed, quoted


def record_form(site: CodeSite, head: Head, is_pattern: bool = False) -> str:
    """As in `(Head := -> …, Tail := -> …)`."""
    sign = ":="
    if not is_pattern:
        sign += " … ->" if _takes_arguments(site, head) else " ->"
    names = site.snapshot.member_names(site.statement, head)
    return code(f"({', '.join(f'{name} {sign} {ELLIPSIS}' for name in names)})")


def _takes_arguments(site: CodeSite, head: Head) -> bool:
    place = site.snapshot.declaration_of(site.statement, head)
    members = place.at.members if place and isinstance(place.at, tree.Clause) else []
    return any(member.signature and member.signature.parameters[1:] for member in members)


def how_it_is_built(site: CodeSite, head: Head) -> str:
    name = quoted(head.name)
    if head.form is Form.CODATA:
        return f"{name} is codata, which is built by a record: {record_form(site, head)}."
    constructors = listed(site.snapshot.member_names(site.statement, head), "or")
    return f"{name} is data, which is built and matched with {constructors}."
