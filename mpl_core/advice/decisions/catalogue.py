"""The proposers of this folder, in the order in which they are asked."""

from mpl_core.advice.engine.case import Proposers

PROPOSERS: Proposers = ()
