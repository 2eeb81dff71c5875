"""Wording for equations that fail."""

from typing import assert_never

from mpl_core.checks import problems
from mpl_core.reporting import channel_faults, declared, mismatches
from mpl_core.reporting.draft import Draft
from mpl_core.reporting.evidence import note_sources
from mpl_core.reporting.habits.names import explain_plus_on_lists
from mpl_core.reporting.on_blocks import WrongChannelAfterOn
from mpl_core.reporting.outvoting import MisnamedType, OutvotedType


def write(
    draft: Draft, problem: problems.TypeProblem | OutvotedType | MisnamedType | WrongChannelAfterOn
) -> None:
    if isinstance(problem, problems.TypeMismatch | OutvotedType) and explain_plus_on_lists(
        draft, problem
    ):
        return
    match problem:
        case OutvotedType():
            declared.outvoted(draft, problem)
            return
        case MisnamedType():
            declared.misnamed(draft, problem)
            return
        case WrongChannelAfterOn():
            channel_faults.wrong_channel(draft, problem)
            return
        case problems.TypeMismatch():
            mismatches.type_mismatch(draft, problem)
        case problems.InfiniteType() | problems.NeedsProtocol():
            mismatches.infinite_type(draft, problem)
        case problems.SignatureTooGeneral():
            declared.too_general(draft, problem)
        case problems.WrongStep():
            channel_faults.wrong_step(draft, problem)
        case problems.WrongHandle():
            channel_faults.wrong_handle(draft, problem)
        case problems.PlugMismatch():
            channel_faults.plug_mismatch(draft, problem)
        case _:
            assert_never(problem)
    note_sources(draft, problem)
