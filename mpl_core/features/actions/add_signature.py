"""Write the inferred signature of the definition whose name is under the cursor."""

from collections.abc import Iterator

from mpl_core.advice.writing.annotation import annotation
from mpl_core.features.actions.offering.request import Action, Request
from mpl_core.inference.types.printing import size_of
from mpl_core.program.analysis.statement import Statement
from mpl_core.syntax.grammar.tree import Definition
from mpl_core.syntax.grammar.walking import innermost
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement

_LARGEST = 2_000


def actions(request: Request) -> Iterator[Action]:
    statement, definition = request.statement, innermost(request.nodes, Definition)
    if definition is None or definition.signature or not definition.phrases:
        return
    if request.offset >= definition.phrases[0].start:
        return
    if (edit := _signature(request, statement, definition)) is None:
        return
    title = f"Add the signature {quoted(edit.text.splitlines()[0].removesuffix('='))}"
    yield from request.offer_anywhere(title, [edit])


def _signature(
    request: Request, statement: Statement, definition: Definition
) -> Replacement | None:
    snapshot, symbol = request.snapshot, statement.symbol_of(definition.name)
    type_ = statement.general_type(definition.name) or statement.type_of(definition)
    if symbol is None or type_ is None or size_of(type_) > _LARGEST:
        return None
    printer = snapshot.printer(statement, None if symbol.path else definition.start)
    return annotation(snapshot, statement, definition, type_, printer.introduce(type_))
