"""Wording for equations that fail."""

from mpl_core.advice.wording import channel_faults, conversation, mismatches
from mpl_core.advice.wording.draft import Draft
from mpl_core.advice.wording.evidence import note_sources
from mpl_core.advice.wording.too_general import too_general
from mpl_core.checks import problems


def write(draft: Draft, problem: problems.TypeProblem) -> None:
    match problem:
        case problems.TypeMismatch():
            mismatches.type_mismatch(draft, problem)
        case problems.InfiniteType() | problems.NeedsProtocol():
            mismatches.infinite_type(draft, problem)
        case problems.SignatureTooGeneral():
            too_general(draft, problem)
        case problems.WrongStep():
            channel_faults.wrong_step(draft, problem)
        case problems.WrongHandle():
            channel_faults.wrong_handle(draft, problem)
        case problems.PlugMismatch():
            conversation.plug_mismatch(draft, problem)
    note_sources(draft, problem)
