"""The proposers of this folder, in the order in which they are asked."""

from mpl_core.advice.engine.case import Proposers
from mpl_core.advice.idioms import (
    choices,
    handing_over,
    helpers,
    loops,
    negation,
    races,
    replies,
    skipped_handles,
    wiring,
)

PROPOSERS: Proposers = (
    *races.PROPOSERS,
    *negation.PROPOSERS,
    *handing_over.PROPOSERS,
    *helpers.PROPOSERS,
    *choices.PROPOSERS,
    *loops.PROPOSERS,
    *skipped_handles.PROPOSERS,
    *replies.PROPOSERS,
    *wiring.PROPOSERS,
)
