"""The typing rules for definitions and `let`, and the way into this stage."""

from collections import Counter
from functools import partial

from mpl_core.equations import commands, folds, terms
from mpl_core.equations.builder import UNCONSTRAINED, Builder, Rule
from mpl_core.equations.model import Reason
from mpl_core.equations.patterns import patterns, variable_pattern
from mpl_core.grammar import tree
from mpl_core.grammar.tree import Definition, Node
from mpl_core.grammar.walking import definitions_of
from mpl_core.names.scope import Scope
from mpl_core.problem import Regions, Span
from mpl_core.types.model import UNKNOWN, Applied, Head, Type, Variable, function_head
from mpl_core.types.schemes import instantiate


def build_equations(statement: Node, scope: Scope, muted: Regions) -> Builder:
    """The builder's `root` is the tree for a statement whose names are resolved."""
    builder = Builder(statement, scope, muted, _RULES)
    group(builder, statement)
    return builder


def group(builder: Builder, statement: Node) -> None:
    """∀ the signatures' variables. ∃ the other definitions' types. Each definition's equations."""
    for inner in statement.where if isinstance(statement, tree.Defn) else ():
        group(builder, inner)
    definitions = [d for d in definitions_of(statement) if isinstance(d, Definition)]
    if not definitions:
        return
    builder.open("definitions", statement)
    builder.current.universals = []
    builder.depth += 1
    variables = [_declare(builder, definition) for definition in definitions]
    enclosing = builder.rigid
    for definition, own in zip(definitions, variables, strict=True):
        builder.rigid = enclosing | own if own else enclosing
        _phrases(builder, definition)
    builder.rigid = enclosing
    builder.monomorphic.difference_update([definition.name.symbol for definition in definitions])
    builder.depth -= 1
    builder.close()


def _declare(builder: Builder, definition: Definition) -> dict[str, Variable]:
    """Give the definition its type within the group. Gives its signature's variables."""
    symbol = definition.name.symbol
    assert symbol is not None
    own: dict[str, Variable] = {}
    if isinstance(symbol.scheme, Applied) and _is_outvoted(builder, definition, symbol.scheme.head):
        symbol.scheme = symbol.shown = None
    if symbol.scheme is not None:
        symbol.type = instantiate(symbol.scheme, {}, partial(_rigid, builder, own))
    else:
        head = _usual_head(builder, definition)
        symbol.type = head and builder.shape(head)
    definition.type = definition.name.type = symbol.type
    if symbol.scheme is None and builder.muted and not _intact(builder, definition):
        return own  # not even its arity can be trusted, so its uses learn nothing
    if symbol.scheme is None:
        builder.monomorphic.add(symbol)
    if symbol.path is None:
        builder.depths[symbol] = builder.depth
    return own


def _is_outvoted(builder: Builder, definition: Definition, declared: Head) -> bool:
    """If several phrases agree on another arity, the signature is reported and set aside."""
    phrases = _intact(builder, definition) if len(definition.phrases) > 1 else []
    heads = set(map(_head_of, phrases))
    if len(phrases) < 2 or len(heads) > 1 or declared in heads or definition.signature is None:
        return False
    facts = {"takes": declared, "given": heads.pop(), "other": _heading(phrases[0])}
    name = definition.name.text
    builder.scope.report("argument-count", definition.signature, "signature", name=name, **facts)
    return True


def _rigid(builder: Builder, own: dict[str, Variable], variable: Variable) -> Type:
    if variable.name == UNKNOWN:
        return builder.fresh(variable)
    own[variable.name] = rigid = Variable(variable.name, True, variable.origin)
    rigid.outer = builder.rigid.get(variable.name)
    assert builder.current.universals is not None
    builder.current.universals.append(rigid)
    return rigid


def _head_of(phrase: tree.Phrase | tree.ProcessPhrase) -> Head:
    if isinstance(phrase, tree.Phrase):
        return function_head(len(phrase.patterns))
    return commands.head_of(phrase)


def _intact(builder: Builder, definition: Definition) -> list[tree.Phrase | tree.ProcessPhrase]:
    return [phrase for phrase in definition.phrases if not builder.muted.touch(phrase)]


def _usual_head(builder: Builder, definition: Definition) -> Head | None:
    """What most of the phrases take."""
    phrases = _intact(builder, definition) or definition.phrases
    if len(phrases) < 3:
        return _head_of(phrases[0]) if phrases else None
    return Counter([_head_of(phrase) for phrase in phrases]).most_common(1)[0][0]


def _phrases(builder: Builder, definition: Definition) -> None:
    name, type_ = definition.name, definition.type
    if not isinstance(type_, Applied):
        return
    is_function = isinstance(definition, tree.Function)
    builder.open("function" if is_function else "process", definition)
    result = Reason("result" if definition.signature else "inferred result", name)
    odd = False
    for phrase in definition.phrases:
        head = _head_of(phrase)
        odd = odd or head != type_.head
        parts = (type_ if head == type_.head else builder.shape(head)).arguments
        if isinstance(phrase, tree.ProcessPhrase):
            commands.process_phrase(builder, phrase, parts, name)
        else:
            builder.open("phrase", phrase)
            patterns(builder, phrase.patterns, parts, "parameter", name)
            builder.term(phrase.body, parts[-1], result)
            builder.close()
    builder.close()
    if odd:
        _report_odd_phrases(builder, definition, type_.head)


def _report_odd_phrases(builder: Builder, definition: Definition, takes: Head) -> None:
    phrases = _intact(builder, definition)
    facts = {"name": definition.name.text, "takes": takes}
    usual = next((_heading(phrase) for phrase in phrases if _head_of(phrase) == takes), None)
    for phrase in [phrase for phrase in phrases if _head_of(phrase) != takes]:
        variant = "declared phrase" if definition.signature else "phrase"
        more = {"given": _head_of(phrase), "other": definition.signature or usual}
        builder.scope.report("argument-count", _heading(phrase), variant, **facts, **more)


def _heading(phrase: tree.Phrase | tree.ProcessPhrase) -> Span:
    """The phrase up to its arrow."""
    parts: list[Node] = list(phrase.patterns)
    if isinstance(phrase, tree.ProcessPhrase):
        parts += phrase.inputs + phrase.outputs
    return Span(phrase.start, parts[-1].end if parts else phrase.start + 1)


def let(builder: Builder, node: tree.Let | tree.ClassicLet, expected: Type, reason: Reason) -> None:
    node.type = expected
    builder.open("let", node)
    for item in node.statements if isinstance(node, tree.Let) else node.items:
        if isinstance(item, tree.Binding):
            variable = builder.fresh()
            variable_pattern(item.name, variable)
            builder.term(item.value, variable, UNCONSTRAINED)
        else:
            group(builder, item)
    builder.term(node.body, expected, reason)
    builder.close()


_RULES: dict[type, Rule] = {
    tree.Literal: terms.constant,
    tree.Call: terms.variable_or_call,
    tree.Construct: terms.constructor,
    tree.Binary: terms.operator,
    tree.Tuple: terms.product,
    tree.List: terms.list_,
    tree.If: terms.if_,
    tree.Switch: terms.switch,
    tree.Case: terms.case,
    tree.Record: terms.record,
    tree.Wildcard: terms.hole,
    tree.Broken: terms.hole,
    tree.Fold: folds.fold,
    tree.Unfold: folds.unfold,
    tree.Store: commands.store,
    tree.Let: let,
    tree.ClassicLet: let,
}
