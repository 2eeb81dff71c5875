"""A signature or a declaration has the wrong type in one place."""

from collections.abc import Iterator

from mpl_core.advice.causes.problems import OutvotedType
from mpl_core.advice.slips.candidates import Candidate, in_scope, likeness
from mpl_core.advice.slips.clues import Clues
from mpl_core.advice.slips.guess import Guess, Word
from mpl_core.inference.names.problems import MisnamedState, MisplacedState
from mpl_core.inference.types.model import Applied, Head, Type
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import TYPE
from mpl_core.syntax.grammar.tree import Name, Node
from mpl_core.syntax.grammar.walking import innermost, nodes_of, parent_in
from mpl_core.syntax.lexer.tokens import UPPER
from mpl_core.text.phrasing import ELLIPSIS, quoted
from mpl_core.text.spans import Replacement

_DUALS = {"Put": "Get", "Get": "Put", "(*)": "(+)", "(+)": "(*)"}


def guesses(clues: Clues, word: Word) -> Iterator[Guess]:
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
        found.append((_DUALS[word.text], 1.5))
    if word.text in clashing:
        found += [(other, -1) for other, _ in found if other in clashing]
    is_known = isinstance(name, Name) and word.statement.symbol_of(name) is not None
    for new, odds in found:
        if new != word.text:
            yield clues.change(word, new, odds + is_known - likeness(word.text, new))


def _name_of(type_: Type) -> str:
    return type_.head.name if isinstance(type_, Applied) else type_.name


def _counts(type_: Type) -> tuple[int, int]:
    return (type_.head.values, type_.head.channels) if isinstance(type_, Applied) else (0, 0)


def _in_a_heading(clues: Clues, word: Word, clause: tree.Clause) -> Iterator[Candidate]:
    """A parameter or the state variable, which the members know by another name."""
    for member in clause.members:
        for name in nodes_of(member.signature, Name):
            if word.statement.symbol_of(name) is None:
                yield name.text, 0
    if isinstance(clues.problem, MisnamedState):
        yield clues.problem.other, -3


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
    doubt = 1.5 * (is_stray or is_malformed or (own is not None and not own.head and not is_bare))
    if isinstance(owner, tree.Clause) and is_bare:
        yield owner.state.text, (-1 if isinstance(clues.problem, MisplacedState) else 1) - doubt
        yield from ((name.text, 1.5 - doubt) for name in (*owner.values, *owner.channels))
    for name in nodes_of(signature, Name) if is_bare else ():
        if (symbol := word.statement.symbol_of(name)) and symbol.head is None:
            yield name.text, 2 - doubt
    for spelled, symbol in in_scope(clues, word, TYPE):
        if symbol.head and _takes(symbol.head, written):
            yield spelled, 3 - doubt + (not clues.words.uses(spelled)) - (spelled == "TopBot") / 2


def _takes(head: Head, written: tree.NamedType) -> bool:
    return (head.values, head.channels) == (len(written.values or ()), len(written.channels or ()))


def whole_types(clues: Clues) -> Iterator[Guess]:
    """Of two types that clash, one may have been meant where the other is written."""
    snapshot, statement, problem = clues.snapshot, clues.statement, clues.problem
    if isinstance(problem, OutvotedType):
        is_alike = _counts(problem.declared) == _counts(problem.wanted) != (0, 0)
        if is_alike and _name_of(problem.wanted):
            return  # changing the name alone keeps the arguments as they were written
        places = [(statement, problem.at, problem.wanted, 0.0)]
    else:
        places = [
            (place.statement, place.at, other, 3.5)
            for own, other in zip(clues.clash, clues.clash[::-1], strict=True)
            if own.origin and own.origin.declared
            if (place := snapshot.source_of(statement, own.origin))
            if place.snapshot.path == snapshot.path and not isinstance(place.at, Name)
        ]
    for home, at, meant, odds in places:
        new, span = snapshot.printer(home, at.start).show(meant), snapshot.span(home, at)
        old, line = home.text[at.start : at.end], snapshot.source.line_of(span.start)
        if ELLIPSIS not in new and (not odds or meant.closed):
            title = f"Change {quoted(old)} to {quoted(new)}{clues.where(line)}"
            yield Guess(odds, title, [Replacement(*span, new)])
