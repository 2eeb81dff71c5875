"""A signature or a declaration has the wrong type in one place."""

from collections.abc import Iterator

from mpl_core.advice.causes.problems import OutvotedType
from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.search import odds
from mpl_core.advice.search.candidates import Candidate, in_scope, likeness
from mpl_core.advice.search.clues import Clues
from mpl_core.advice.slips.harm import does_harm
from mpl_core.inference.types.model import Applied, Head, Type, is_long_for_a_variable
from mpl_core.program.snapshot.passage import Word
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import TYPE
from mpl_core.syntax.grammar.tree import Name, Node
from mpl_core.syntax.grammar.walking import innermost, nodes_of, parent_in
from mpl_core.syntax.lexer.tokens import UPPER
from mpl_core.text.phrasing import ELLIPSIS, quoted
from mpl_core.text.spans import Replacement, Span

_ANY_TYPE = 3.0
"""Against a type for which nothing speaks but that it takes these arguments."""
_DUALS = {"Put": "Get", "Get": "Put", "(*)": "(+)", "(+)": "(*)"}


def slips(clues: Clues, word: Word) -> Iterator[Fix]:
    if word.kind != UPPER and word.text not in _DUALS:
        return
    path = clues.path(word)
    name, parent = path[-1], parent_in(path)
    clashing = [_name_of(type_) for type_ in clues.clash]
    found: list[Candidate] = []
    if isinstance(parent, tree.Clause) and name is not parent.name:
        found += _in_a_heading(clues, word, parent)
    elif isinstance(parent, tree.NamedType):
        found += _in_a_type(clues, word, parent, path)
    elif not isinstance(parent, tree.Binary):
        return
    if word.text in _DUALS:
        found.append((_DUALS[word.text], odds.PLAUSIBLE))
    if word.text in clashing:
        found += [(other, -odds.SOME) for other, _ in found if other in clashing]
    is_known = isinstance(name, Name) and word.statement.symbol_of(name) is not None
    at = Span(clues.offset(word), clues.offset(word) + len(word.text))
    for new, against in found:
        if new != word.text and not does_harm(clues.snapshot, word.statement, at, new):
            alike = likeness(word.text, new)
            against += (odds.SOME if is_known else 0) - alike
            is_misspelt = alike and not is_known
            yield clues.change(
                word, new, against, Certainty.LIKELY if is_misspelt else Certainty.GUESS
            )


def _name_of(type_: Type) -> str:
    return type_.head.name if isinstance(type_, Applied) else type_.name


def _in_a_heading(clues: Clues, word: Word, clause: tree.Clause) -> Iterator[Candidate]:
    """A parameter or the state variable, which the members know by another name."""
    for member in clause.members:
        for name in nodes_of(member.signature, Name):
            if word.statement.symbol_of(name) is None:
                yield name.text, odds.EVIDENT


def _in_a_type(
    clues: Clues, word: Word, written: tree.NamedType, path: list[Node]
) -> Iterator[Candidate]:
    owner = innermost(path, tree.Clause) or innermost(path, tree.Definition)
    is_bare = not written.values and not written.channels
    own = word.statement.symbol_of(written.name)
    # In a signature, a misspelt type is a variable that stands nowhere else.
    signature = owner.signature if isinstance(owner, tree.Definition) else None
    names = [name.text for name in nodes_of(signature, Name)]
    is_stray = own is not None and own.head is None and names.count(word.text) == 1
    is_malformed = own is not None and own.head is not None and not _takes(own.head, written)
    is_applied_variable = own is not None and own.head is None and not is_bare
    doubt = odds.MUCH if is_stray or is_malformed or is_applied_variable else 0
    if isinstance(owner, tree.Clause) and is_bare:
        yield owner.state.text, odds.USUAL - doubt
        yield from (
            (name.text, odds.PLAUSIBLE - doubt) for name in (*owner.values, *owner.channels)
        )
    for name in nodes_of(signature, Name) if is_bare else ():
        symbol = word.statement.symbol_of(name)
        if symbol and symbol.head is None and not is_long_for_a_variable(name.text):
            yield name.text, odds.POSSIBLE - doubt
    for spelled, symbol in in_scope(clues, word, TYPE):
        if symbol.head and _takes(symbol.head, written):
            against = odds.UNUSUAL if spelled == "TopBot" else _ANY_TYPE
            if not clues.passage.uses(spelled):
                against += odds.SOME
            yield spelled, against - doubt


def _takes(head: Head, written: tree.NamedType) -> bool:
    return (head.values, head.channels) == (len(written.values or ()), len(written.channels or ()))


def whole_types(clues: Clues) -> Iterator[Fix]:
    """Of two types that clash, one may have been meant where the other is written."""
    snapshot = clues.snapshot
    if isinstance(clues.problem, OutvotedType):  # its message has tried that
        return
    for own, meant in zip(clues.clash, clues.clash[::-1], strict=True):
        origin = own.origin
        place = snapshot.source_of(clues.statement, origin) if origin and origin.declared else None
        if place is None or place.snapshot.path != snapshot.path or isinstance(place.at, Name):
            continue
        _, home, at = place
        new, span = snapshot.printer(home, at.start).show(meant), snapshot.span(home, at)
        if ELLIPSIS not in new and meant.closed and not does_harm(snapshot, home, at, new):
            old, line = home.text[at.start : at.end], snapshot.source.line_of(span.start)
            title = f"Change {quoted(old)} to {quoted(new)}{clues.where(line)}"
            yield Fix(title, [Replacement(*span, new)], Certainty.GUESS, odds.RARE)
