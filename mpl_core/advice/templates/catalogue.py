"""The templates, in the order in which equally sure ones are offered."""

from mpl_core.advice.engine.case import Proposers
from mpl_core.advice.templates import (
    add_include,
    characters,
    comparisons,
    create_definition,
    create_prelude,
    end_channels,
    fill_hole,
    list_name,
    missing_branches,
    missing_cases,
    missing_fields,
    next_step,
    process_body,
    reorder_definitions,
    services,
)

_FOR_ANY_SIZE: Proposers = (*characters.PROPOSERS, *services.PROPOSERS, *create_prelude.PROPOSERS)
_OTHERS: Proposers = (
    *reorder_definitions.PROPOSERS,
    *list_name.PROPOSERS,
    *add_include.PROPOSERS,
    *comparisons.PROPOSERS,
    *missing_cases.PROPOSERS,
    *missing_fields.PROPOSERS,
    *missing_branches.PROPOSERS,
    *end_channels.PROPOSERS,
    *next_step.PROPOSERS,
    *process_body.PROPOSERS,
    *fill_hole.PROPOSERS,
    *create_definition.PROPOSERS,
)


def templates_for(can_try: bool) -> Proposers:
    """A statement that is too large to try a fix on gets only those that need not read it."""
    return (*_FOR_ANY_SIZE, *_OTHERS) if can_try else _FOR_ANY_SIZE
