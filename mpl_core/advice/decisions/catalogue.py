"""The proposers of this folder, in the order in which they are asked."""

from mpl_core.advice.decisions import (
    arrows,
    buried,
    converters,
    copies,
    duals,
    folds,
    lists,
    payloads,
    polarity,
    siblings,
    sides,
    stored,
)
from mpl_core.advice.engine.case import Proposers

PROPOSERS: Proposers = (
    *buried.PROPOSERS,
    *stored.PROPOSERS,
    *siblings.PROPOSERS,
    *copies.PROPOSERS,
    *polarity.PROPOSERS,
    *arrows.PROPOSERS,
    *sides.PROPOSERS,
    *duals.PROPOSERS,
    *payloads.PROPOSERS,
    *folds.PROPOSERS,
    *lists.PROPOSERS,
    *converters.PROPOSERS,
)
