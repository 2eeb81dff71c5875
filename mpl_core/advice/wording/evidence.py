"""The related places of a failed equation."""

from mpl_core.advice.wording.draft import Draft
from mpl_core.checks.problems import Fault, Witness
from mpl_core.inference.equations.model import Rule
from mpl_core.inference.equations.reasons import Aspect, OfChannel
from mpl_core.program.snapshot.snapshot import Place
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import HANDLE
from mpl_core.syntax.grammar.walking import enclosing
from mpl_core.text.phrasing import quoted


def note_sources(draft: Draft, fault: Fault) -> None:
    """Where the two clashing parts came from, then the other equations that the clash rests on."""
    snapshot, statement = draft.snapshot, draft.statement
    for part in fault.parts:
        origin = part.origin
        place = origin and snapshot.source_of(statement, origin)
        if origin and place:
            shown, name = draft.type(part, 4), quoted(origin.name)
            if not origin.declared:
                draft.note(place, f"{shown} is inferred for {name} from this")
            elif origin.namespace is HANDLE and _is_the_handles_own_type(place):
                draft.note(place, f"{name} is a handle of {shown}")
            elif origin.namespace is HANDLE:
                draft.note(place, f"after {name}, the protocol says {shown} here")
            else:
                draft.note(place, f"the type of {name} says {shown} here")
    start = snapshot.span(statement, fault).start
    seen, later = {snapshot.source.line_of(start)}, []
    for witness in fault.witnesses:
        equation = witness.equation
        if place := snapshot.place_in_group(statement, equation.statement, equation.node):
            line = snapshot.source.line_of(place.location.start)
            if line in seen:
                later.append((place, witness))
            else:
                seen.add(line)
                draft.note(place, _testimony(draft, place, witness))
    for place, witness in later[:2]:
        if not place.location.start <= start < place.location.end:
            draft.note(place, _testimony(draft, place, witness))


def _is_the_handles_own_type(place: Place) -> bool:
    """Whether it is the state variable that says whose handle it is, and not what follows."""
    declaration = enclosing(place.statement.tree, place.at.start, tree.Declaration)
    member = enclosing(place.statement.tree, place.at.start, tree.Member)
    if not (declaration and member and member.signature):
        return False
    is_state_first = declaration.keyword == "coprotocol"
    states = member.signature.parameters[:1] if is_state_first else [member.signature.result]
    return any(state.start == place.at.start for state in states)


def _testimony(draft: Draft, place: Place, witness: Witness) -> str:
    reason, type_ = witness.equation.reason, draft.type(witness.type, 6)
    if isinstance(reason, OfChannel) and reason.aspect in (Aspect.STEP, Aspect.AFTER_HANDLE):
        when = "here" if reason.aspect is Aspect.STEP else "after this,"
        return f"{when} {quoted(reason.channel.text)} is {type_}"
    if witness.equation.rule in (Rule.VARIABLE, Rule.CHANNEL):
        name = quoted(place.statement.text[place.at.start : place.at.end])
        return f"here {name} is used as {type_}"
    return f"this is {type_}"
