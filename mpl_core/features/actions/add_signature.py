"""Write the inferred signature of the definition whose name is under the cursor."""

from collections.abc import Iterator

from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.engine.site import CodeSite
from mpl_core.advice.writing.annotation import annotation
from mpl_core.inference.types.printing import size_of
from mpl_core.program.analysis.statement import Statement
from mpl_core.syntax.grammar.tree import Definition
from mpl_core.syntax.grammar.walking import innermost
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement

_LARGEST = 2_000


def signature(site: CodeSite) -> Iterator[Fix]:
    statement, definition = site.statement, innermost(site.nodes, Definition)
    if definition is None or definition.signature or not definition.phrases:
        return
    if site.offset >= definition.phrases[0].start:
        return
    if (edit := _signature(site, statement, definition)) is None:
        return
    title = f"Add the signature {quoted(edit.text.splitlines()[0].removesuffix('='))}"
    yield Fix(title, [edit], Certainty.CERTAIN)


def _signature(site: CodeSite, statement: Statement, definition: Definition) -> Replacement | None:
    snapshot, symbol = site.snapshot, statement.symbol_of(definition.name)
    type_ = statement.general_type(definition.name) or statement.type_of(definition)
    if symbol is None or type_ is None or size_of(type_) > _LARGEST:
        return None
    printer = snapshot.printer(statement, None if symbol.path else definition.start)
    return annotation(snapshot, statement, definition, type_, printer.introduce(type_))
