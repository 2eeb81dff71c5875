"""Write a function's phrases from its signature, one for each constructor of an argument."""

from collections.abc import Iterator

from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.engine.site import CodeSite
from mpl_core.advice.writing.cases import CaseWriter
from mpl_core.advice.writing.code import branch
from mpl_core.advice.writing.definitions import stops_at_signature, with_phrases
from mpl_core.inference.types.model import Applied
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.problems import Unexpected
from mpl_core.syntax.grammar.walking import innermost
from mpl_core.text.phrasing import quoted

_MOST_ARGUMENTS = 4


def phrases(site: CodeSite) -> Iterator[Fix]:
    statement, function = site.statement, innermost(site.nodes, tree.Function)
    sheet, type_ = site.sheet, statement.type_of(function)
    if not (function and isinstance(type_, Applied) and stops_at_signature(sheet, function)):
        return
    cured = statement.problems_in(function, Unexpected)
    writer = CaseWriter(site.snapshot, statement, function.end)
    parameters, name = type_.arguments[:-1], quoted(function.name.text)

    def offer(title: str, rows: list[list[str]]) -> Fix:
        written = [branch(", ".join(row)) for row in rows]
        return site.fix(title, with_phrases(sheet, function, written), Certainty.CERTAIN, cured)

    found: list[Fix] = []
    for position, parameter in enumerate(parameters):
        others = writer.names_for([*parameters[:position], *parameters[position + 1 :]], ())
        cases = writer.cases(parameter, others)
        if cases and len(found) < _MOST_ARGUMENTS:
            written = site.snapshot.printer(statement, function.start).show(parameter, 8)
            which = f"argument {position + 1}, " if others else ""
            fix = offer(
                f"Write the phrases of {name} for each case of {which}{quoted(written)}",
                [[*others[:position], case.text, *others[position:]] for case in cases],
            )
            found.append(fix)
    yield from found
    yield offer(f"Write one phrase for {name}", [writer.names_for(parameters, ())])
