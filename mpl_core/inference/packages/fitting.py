"""Whether types could be made equal, asked of the solver's own unifier."""

from mpl_core.inference.packages.unifier import Journal, Substitutions, Unifier
from mpl_core.inference.types.model import Type


def fits(wanted: Type, offered: Type, guesses: Substitutions | None = None) -> bool:
    """Pass the same `guesses` to several calls to ask whether all the pairs fit at once."""
    journal = Journal()
    unifier = Unifier(journal, {} if guesses is None else guesses, journal.clashes)
    unifier.unify(wanted, offered, None)
    return not journal.clashes
