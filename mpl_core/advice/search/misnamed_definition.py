"""A name is unknown because its definition spells it otherwise."""

from collections.abc import Iterator

from mpl_core.advice.engine.fix import Fix
from mpl_core.advice.search import odds
from mpl_core.advice.search.candidates import likeness
from mpl_core.advice.search.clues import Clues
from mpl_core.inference.names.problems import Duplicate
from mpl_core.syntax.grammar.namespaces import ENTRY_POINT, PROCESS, defined_names, is_operator
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement


def slips(clues: Clues) -> Iterator[Fix]:
    """A definition that nothing else names may be the one. So may one of two with one name."""
    snapshot = clues.snapshot
    wanted = [key for key, user in clues.undefined.items() if user is clues.statement]
    for statement in dict.fromkeys(word.statement for word in clues.passage.words if wanted):
        if not snapshot.can_see(clues.statement, statement):
            continue
        repeated = {p.name for p in statement.problems if isinstance(p, Duplicate)}
        for namespace, name in defined_names(statement.tree):
            key, span = (namespace, name.text), snapshot.span(statement, name)
            is_twice = name.text in repeated or len(snapshot.definers_of(key)) > 1
            is_needed = key == (PROCESS, ENTRY_POINT) or snapshot.is_named(statement, key)
            if not name.text or is_operator(name.text) or (is_needed and not is_twice):
                continue
            # A word that has another meaning elsewhere is a poor name for a definition.
            is_borrowed = len(clues.passage.uses(name.text)) > 1
            line = snapshot.source.line_of(span.start)
            for space, new in wanted:
                is_plausible = is_twice or is_borrowed or likeness(name.text, new)
                if space is namespace and is_plausible and not is_operator(new):
                    against = odds.POSSIBLE - likeness(name.text, new)
                    if not (is_twice or is_borrowed):
                        against += odds.VERY_MUCH
                    title = f"Change {quoted(name.text)} to {quoted(new)} where it is defined"
                    yield Fix(
                        f"{title}, on line {line + 1}", [Replacement(*span, new)], odds=against
                    )
