"""What a function or process shows before its body is read: its signature, or else its arity."""

from collections import Counter

from mpl_core.inference.names import builtins, problems
from mpl_core.inference.names.scope import Scope
from mpl_core.inference.names.symbols import Kind, Symbol
from mpl_core.inference.names.written_types import TypeReader
from mpl_core.inference.types.model import Applied, Form, Head, function_head, head_of, process_head
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import PROCESS, VALUE, Key, is_operator
from mpl_core.syntax.grammar.problems import OperatorSignature
from mpl_core.syntax.grammar.tree import Definition
from mpl_core.syntax.grammar.walking import phrase_heading


def arity_of(phrase: tree.Phrase | tree.ProcessPhrase) -> Head:
    if isinstance(phrase, tree.Phrase):
        return function_head(len(phrase.patterns))
    return process_head(len(phrase.patterns), len(phrase.inputs), len(phrase.outputs))


def _outvotes(arities: list[Head], scheme: Applied) -> bool:
    """Whether the phrases are likelier to be right than the signature.

    Several that agree are. One alone is if it has more, as things get left out sooner than added.
    A signature whose one argument is a tuple may have left out nothing, as in `(Int, Int) -> Int`.
    """
    given, declared = arities[0], scheme.head
    has_more = given.values + given.channels > declared.values + declared.channels
    parameters = scheme.arguments[:-1]
    only = head_of(parameters[0]) if len(parameters) == 1 else None
    takes_a_tuple = only is not None and only.form is Form.TUPLE
    if given == declared or len(set(arities)) > 1:
        return False
    return len(arities) > 1 or (has_more and not takes_a_tuple)


def definition_symbol(scope: Scope, definition: Definition, path: str | None) -> Symbol:
    """The symbol of a function or process. Phrases with a syntax error do not count for arity."""
    name, signature = definition.name, definition.signature
    key: Key = (PROCESS, name.text)
    kind = Kind.PROCESS
    if isinstance(definition, tree.Function):
        key = (VALUE, name.text)
        kind = Kind.OPERATOR if is_operator(name.text) else Kind.FUNCTION
        if name.text in builtins.FIXED_OPERATORS:
            scope.report(problems.BuiltInName(name, name.text))
        written = definition.signature
        if kind is Kind.OPERATOR and written and len(written.parameters) != 2:
            scope.report(OperatorSignature(written, len(written.parameters)))
            signature = None
    scheme = TypeReader(scope, key, path, None).signature(signature) if signature else None
    arities = {p: arity_of(p) for p in definition.phrases if not scope.broken.touch(p)}
    votes = Counter(arities.values())
    takes = max(votes, key=votes.__getitem__, default=None)
    if signature and scheme and takes and _outvotes(list(arities.values()), scheme):
        phrases = [phrase_heading(phrase) for phrase in arities]
        scope.report(problems.OutvotedSignature(signature, name.text, scheme.head, takes, phrases))
        # Against one phrase the signature may yet be right, so calls are held to neither.
        scheme = None
        if len(arities) == 1:
            takes = None
    usual = scheme.head if scheme else takes
    for phrase, arity in arities.items():
        if usual and arity != usual:
            other = signature or phrase_heading(next(p for p in arities if arities[p] == usual))
            at = phrase_heading(phrase)
            scope.report(problems.OddPhrase(at, name.text, usual, arity, other, bool(signature)))
    symbol = Symbol(*key, kind, name.start, name.end, path, scheme, None if scheme else takes)
    scope.names.symbols[name] = symbol
    return symbol
