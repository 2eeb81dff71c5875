"""Blames a part of a signature or declaration when its uses agree with each other, not with it."""

from collections.abc import Hashable, Iterator

from mpl_core import limits
from mpl_core.advice.causes.problems import OutvotedType, OutvotedVariable
from mpl_core.advice.causes.services import is_working_part
from mpl_core.checks.problems import Fault, InfiniteType, NeedsProtocol
from mpl_core.inference.types.model import Applied, Variable, looks_like_a_type
from mpl_core.inference.types.steps import Command, Side, next_command
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import ENTRY_POINT
from mpl_core.syntax.grammar.tree import Name
from mpl_core.syntax.grammar.walking import enclosing, nodes_of


def causes(snapshot: Snapshot, errors: list[Finding]) -> Iterator[Finding]:
    """Each error goes to one cause: a variable spelled like a type, or else the most disputed."""
    disputes = _disputes(snapshot, errors[: limits.DIAGNOSTICS_IN_A_FILE])
    disputes.sort(key=lambda each: (not looks_like_a_type(each[1].declared), -len(each[1].effects)))
    explained: set[Finding] = set()
    for statement, dispute in disputes:
        dispute.effects = [effect for effect in dispute.effects if effect not in explained]
        if dispute.effects and _is_to_blame(snapshot, statement, dispute):
            explained.update(dispute.effects)
            yield Finding(statement, dispute)


def _disputes(snapshot: Snapshot, errors: list[Finding]) -> list[tuple[Statement, OutvotedType]]:
    """The failed equations, grouped by the written type that they contradict, and by how."""
    disputes: dict[Hashable, tuple[Statement, OutvotedType]] = {}
    for error in errors:
        statement, fault = error
        if not isinstance(fault, Fault) or isinstance(fault, InfiniteType | NeedsProtocol):
            continue
        for declared, wanted in fault.both_ways:
            origin = declared.origin
            if not (origin and origin.declared and origin.path in ("", snapshot.path)):
                continue
            place = snapshot.source_of(statement, origin)
            if place is not None and not is_working_part(place, origin):
                want = wanted.head if isinstance(wanted, Applied) else wanted.name
                kind = OutvotedType if isinstance(declared, Applied) else OutvotedVariable
                dispute = place.statement, kind(place.at, [], origin.name, declared, wanted)
                key = origin, place.statement, None if looks_like_a_type(declared) else want
                disputes.setdefault(key, dispute)[1].effects.append(error)
    return list(disputes.values())


def _is_to_blame(snapshot: Snapshot, definer: Statement, dispute: OutvotedType) -> bool:
    """Whether the declaration is wrong: as a rule, if two uses disagree and none agrees."""
    if looks_like_a_type(dispute.declared) or _is_evident(definer, dispute):
        return True
    origin = dispute.declared.origin
    if origin is None or len(dispute.effects) < 2 or origin in definer.agreed:
        return False
    users = snapshot.users_of(definer, (origin.namespace, origin.name))
    return not any(origin in user.agreed for user in users)


def _is_evident(definer: Statement, dispute: OutvotedType) -> bool:
    """Whether the signature is so odd by itself that one use against it is enough."""
    definition = enclosing(definer.tree, dispute.start, tree.Definition)
    if definition is None:
        return False
    signature, declared, wanted = definition.signature, dispute.declared, dispute.wanted
    if isinstance(declared, Variable):
        # A variable that stands once relates nothing. It needs a type, or another such variable.
        names = [name.text for name in nodes_of(signature, Name)]
        is_partner = isinstance(wanted, Applied) or names.count(wanted.name) == 1
        return names.count(declared.name) == 1 and is_partner
    if definition.name.text != ENTRY_POINT or not isinstance(signature, tree.ProcessType):
        return False
    # A channel of `run` must start with `hput`, or no service answers it.
    side = Side.INPUT if dispute.at in signature.inputs else Side.OUTPUT
    is_channel = dispute.at in signature.inputs + signature.outputs
    is_served = [next_command(type_, side) is Command.HPUT for type_ in (declared, wanted)]
    return is_channel and is_served == [False, True]
