"""Another variable, function, constructor, handle, process or channel was meant."""

from collections.abc import Iterator, Sequence

from mpl_core.advice.causes.problems import effects_of
from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.search import candidates, odds
from mpl_core.advice.search.candidates import Candidate, in_scope, likeness
from mpl_core.advice.search.clues import Clues
from mpl_core.checks.problems import Fault
from mpl_core.inference.names.symbols import Kind, Symbol
from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.packages.unifier import Substitutions
from mpl_core.inference.types.model import Applied, Head, Type, Variable, head_of, process_head
from mpl_core.inference.types.schemes import instantiate
from mpl_core.inference.types.steps import Command, handle_command
from mpl_core.program.snapshot.in_scope import members_of
from mpl_core.program.snapshot.passage import Word
from mpl_core.program.snapshot.snapshot import Finding
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import (
    CHANNEL,
    CONSTRUCTOR,
    ENTRY_POINT,
    HANDLE,
    PROCESS,
    VALUE,
    Namespace,
)
from mpl_core.syntax.grammar.tree import Name, Node
from mpl_core.syntax.grammar.walking import children, nodes_of, parent_in
from mpl_core.syntax.lexer.tokens import LOWER, UPPER

_WITH_MEMBERS = (tree.Definition, tree.Case, tree.Record, tree.Fold, tree.Unfold)


def slips(clues: Clues, word: Word) -> Iterator[Fix]:
    path = clues.path(word) if word.kind in (LOWER, UPPER) else []
    if len(path) < 2 or not isinstance(name := path[-1], Name) or name.text != word.text:
        return
    is_known = word.statement.symbol_of(name) is not None
    # A call of a name that means nothing anywhere may be right, and just lack its definition.
    _, parent = _ancestors(path)
    is_call = isinstance(parent, tree.Call) and parent.arguments is not None
    is_called = is_call or (isinstance(parent, tree.Run) and name is parent.process)
    is_due = is_called and not is_known and not clues.means_something(word.text)
    missing = {missing for _, missing in clues.undefined}
    for new, against in _candidates(clues, word, name, path):
        alike = likeness(word.text, new)
        if new != word.text and (alike or not is_due):
            against += (odds.SOME if is_known else 0) - alike
            # Any other name that checks would do as well, unless the rest of the code asks for it.
            is_related = new in missing or (alike and not is_known)
            yield clues.change(
                word, new, against, Certainty.LIKELY if is_related else Certainty.GUESS
            )


def _ancestors(path: list[Node]) -> tuple[Node, Node]:
    """The grandparent and the parent of the name. The root stands in for a missing one."""
    return parent_in(path[:-1]), parent_in(path)


def _candidates(clues: Clues, word: Word, name: Name, path: list[Node]) -> Iterator[Candidate]:
    holder, parent = _ancestors(path)
    if isinstance(name, tree.Channel):
        yield from _channels(clues, word, name, path)
    elif isinstance(parent, tree.Call | tree.Run) and parent.module:
        namespace = VALUE if isinstance(parent, tree.Call) else PROCESS
        members = members_of(clues.snapshot, parent.module.text, namespace)
        yield from ((symbol.name, odds.POSSIBLE) for symbol in members if name is not parent.module)
    elif isinstance(parent, tree.Call) and name is parent.name:
        yield from _values(clues, word, parent)
    elif isinstance(parent, tree.Run) and name is parent.process:
        yield from _processes(clues, word, parent)
    elif isinstance(parent, tree.HPut | tree.HandleBranch):
        yield from _handles(clues, word, parent if isinstance(parent, tree.HPut) else holder)
    elif isinstance(parent, tree.Construct | tree.Field | tree.FoldPhrase) and word.kind == UPPER:
        yield from _members(clues, word, parent, path)
    elif isinstance(parent, tree.Store):
        yield from ((spelled, odds.POSSIBLE) for spelled, _ in in_scope(clues, word, PROCESS))
    elif (symbol := word.statement.symbol_of(name)) and symbol.kind is Kind.VARIABLE:
        is_used = symbol not in word.statement.names.unused  # a pattern binds it here
        yield from _misnamed_binding(clues, word, VALUE, is_used)


def _misnamed_binding(
    clues: Clues, word: Word, namespace: Namespace, is_used: bool
) -> Iterator[Candidate]:
    """A name that nothing binds was probably meant where one is bound that nothing uses."""
    for new, against in candidates.undefined(clues, word, namespace):
        yield new, against + (odds.A_LITTLE if is_used else -odds.MUCH)


def _channels(clues: Clues, word: Word, name: Name, path: list[Node]) -> Iterator[Candidate]:
    (holder, parent), symbol = _ancestors(path), word.statement.symbol_of(name)
    in_plug = isinstance(holder, tree.Plug)
    if symbol and symbol.start == name.start and not in_plug:  # it is introduced here
        mentions = sum(other is symbol for other in word.statement.names.symbols.values())
        yield from _misnamed_binding(clues, word, CHANNEL, is_used=mentions > 1)
        return
    if isinstance(parent, tree.ProcessPhrase | tree.ForkBranch):  # what its body names
        yield from ((n.text, odds.PLAUSIBLE) for n in nodes_of(parent.body, tree.Channel))
    if in_plug:
        listed = [c for phrase in children(holder) for c in children(phrase)]
        yield from ((c.text, odds.POSSIBLE) for c in listed if isinstance(c, tree.Channel))
    if isinstance(parent, tree.ProcessPhrase | tree.ForkBranch):  # not those inside its body
        outer = clues.passage.within(*clues.snapshot.span(word.statement, holder))
        word = outer[0] if outer else word
    yield from candidates.channels(clues, word)


def _misfit(symbol: Symbol, wanted: Sequence[Type | None]) -> float:
    """The odds against a definition whose parameters and result should have these types."""
    if not isinstance(symbol.scheme, Applied):
        return odds.SOME
    own = instantiate(symbol.scheme, {}, lambda _: Variable())
    guessed: Substitutions = {}
    pairs = zip(own.arguments if isinstance(own, Applied) else (), wanted, strict=False)
    all_fit = all(type_ is None or fits(type_, part, guessed) for part, type_ in pairs)
    return 0 if all_fit else odds.MISFIT


def _expected(clues: Clues, word: Word, node: Node) -> Type | None:
    """What the surroundings need of a term or pattern, if that is known apart from itself."""
    for _, problem in effects_of(Finding(clues.statement, clues.problem)):
        if isinstance(problem, Fault) and problem.equation.node is node:
            return problem.expected
    name = getattr(node, "name", None)
    return None if name and word.statement.symbol_of(name) else word.statement.type_of(node)


def _takes(symbol: Symbol) -> Head | None:
    return head_of(symbol.scheme) or symbol.takes


def _values(clues: Clues, word: Word, call: tree.Call) -> Iterator[Candidate]:
    expected, arguments = _expected(clues, word, call), call.arguments or []
    for symbol, against in () if arguments else candidates.variables(clues, word):
        type_ = word.statement.type_of(symbol)
        is_misfit = bool(expected and type_ and not fits(expected, type_))
        yield symbol.name, against + (odds.MISFIT if is_misfit else 0)
    wanted = [*map(word.statement.type_of, arguments), expected]
    for spelled, symbol in in_scope(clues, word, VALUE):
        head = _takes(symbol)
        is_endless = not arguments and symbol.key in word.statement.defines
        has_arity = not head or head.values == len(wanted)
        if symbol.kind is not Kind.VARIABLE and has_arity and not is_endless:
            looks_like_a_variable = call.arguments is None
            against = odds.RARE if looks_like_a_variable else odds.PLAUSIBLE
            yield spelled, against + _misfit(symbol, wanted)


def _processes(clues: Clues, word: Word, call: tree.Run) -> Iterator[Candidate]:
    head = process_head(len(call.values), len(call.inputs), len(call.outputs))
    wanted = [word.statement.type_of(part) for part in (*call.values, *call.inputs, *call.outputs)]
    for spelled, symbol in in_scope(clues, word, PROCESS):
        if _takes(symbol) in (None, head):
            is_idle = len(clues.passage.uses(spelled)) < 2
            against = odds.A_LITTLE if is_idle else odds.PLAUSIBLE
            if spelled == ENTRY_POINT:  # nothing calls it, and nothing should
                against += odds.MISFIT
            # The channels' types may come from the wrong process, so they count for half.
            yield spelled, against + _misfit(symbol, wanted) / 2


def _handles(clues: Clues, word: Word, step: Node) -> Iterator[Candidate]:
    if not isinstance(step, tree.HPut | tree.HCase):
        return
    statement, branches = word.statement, step.branches if isinstance(step, tree.HCase) else []
    command = Command.HCASE if branches else Command.HPUT
    given = {branch.handle.text: statement.symbol_of(branch.handle) for branch in branches}
    heads = {symbol.head for name, symbol in given.items() if symbol and name != word.text}
    heads.add(head_of(statement.type_of(step.channel)))
    for spelled, symbol in in_scope(clues, word, HANDLE):
        is_possible = symbol.head and handle_command(symbol.head, statement.side_of(step.channel))
        if spelled not in given and is_possible is command:
            yield spelled, odds.USUAL if symbol.head in heads else odds.UNUSUAL


def _members(clues: Clues, word: Word, node: Node, path: list[Node]) -> Iterator[Candidate]:
    """A constructor or a destructor. The others of its type tend to stand nearby."""
    construct = next((n for n in path[::-1] if isinstance(n, _WITH_MEMBERS)), path[0])
    nearby = [word.statement.symbol_of(name) for name in nodes_of(construct, Name)]
    heads = {symbol.head for symbol in nearby if symbol and symbol.name != word.text}
    for spelled, symbol in in_scope(clues, word, CONSTRUCTOR):
        against = odds.USUAL if symbol.head in heads else odds.POSSIBLE
        head = _takes(symbol)
        if not isinstance(node, tree.Construct):
            yield spelled, against
        elif head and head.values == len(node.arguments or ()) + 1:
            given = [word.statement.type_of(argument) for argument in node.arguments or ()]
            expected = _expected(clues, word, node)
            if symbol.head in (*heads, head_of(expected)) or clues.means_something(word.text):
                yield spelled, against + _misfit(symbol, [*given, expected])
