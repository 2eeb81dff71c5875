"""Two names were meant to be one. Which of them is the slip?"""

import re
from collections.abc import Iterator, Sequence

from mpl_core.advice.engine.case import ProblemCase
from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.inference.names.symbols import Symbol
from mpl_core.syntax.grammar.namespaces import PROCESS, TYPE, VALUE, Namespace
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Located, respelled


def one_name_for_both(case: ProblemCase, uses: Sequence[Located], idle: Symbol) -> Iterator[Fix]:
    """A name that nothing binds and one that nothing uses may be meant as the same.

    The odd one out is the one that belongs somewhere else, or else the one written less often.
    """
    is_outvoted = len(uses) > 1 and not has_another_meaning(
        case, case.text(uses[0]), idle.namespace
    )
    if is_outvoted or is_more_foreign(case, [idle], uses, idle.namespace):
        yield at_its_binding(case, idle, case.text(uses[0]))
    yield from case.respellings(uses, [idle.name], Certainty.GUESS)


def at_its_binding(case: ProblemCase, idle: Symbol, used: str) -> Fix:
    line = case.snapshot.source.line_of(case.snapshot.span(case.statement, idle).start) + 1
    title = f"Change {quoted(idle.name)} to {quoted(used)} on line {line}"
    advice = f"Nothing uses {quoted(idle.name)}: was it meant to be {quoted(used)}?"
    fix = case.fix(title, respelled([idle], used), Certainty.GUESS)
    return fix._replace(name=idle.name, advice=advice)


def is_more_foreign(
    case: ProblemCase, these: Sequence[Located], those: Sequence[Located], own: Namespace
) -> bool:
    """Whether the name at `these` looks borrowed, as one is that was copied with its line."""
    if has_another_meaning(case, case.text(these[0]), own):
        return True
    return is_written_elsewhere(case, these) and not is_written_elsewhere(case, those)


def is_written_elsewhere(case: ProblemCase, places: Sequence[Located]) -> bool:
    name = re.escape(case.text(places[0]))
    word = rf"{name}(?<![\w']{name})(?![\w'])"  # `re` skips ahead only to a literal start
    return len(re.findall(word, case.snapshot.source.text)) > len(places)


def has_another_meaning(case: ProblemCase, name: str, own: Namespace) -> bool:
    environment = case.snapshot.environment(case.statement)
    if any(environment.find(namespace, name) for namespace in (VALUE, PROCESS, TYPE)):
        return True
    if any(case.snapshot.definers_of((other, name)) for other in Namespace if other is not own):
        return True
    symbols = case.statement.names.symbols.values()
    return any(symbol.name == name and symbol.namespace is not own for symbol in symbols)
