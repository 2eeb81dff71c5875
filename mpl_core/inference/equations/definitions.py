"""The typing rules for definitions and `let`, and the way into this stage."""

from collections.abc import Container

from mpl_core.inference.equations import commands, folds, terms
from mpl_core.inference.equations.builder import Builder, TermRule
from mpl_core.inference.equations.model import Equations, Quantified, Rule
from mpl_core.inference.equations.patterns import parameters, pattern
from mpl_core.inference.equations.reasons import Context, Reason, Result
from mpl_core.inference.equations.uses import group_shape, loosely
from mpl_core.inference.names.headings import arity_of
from mpl_core.inference.names.results import Names
from mpl_core.inference.names.symbols import Environment
from mpl_core.inference.types.model import UNKNOWN, Applied, Type, Variable
from mpl_core.inference.types.schemes import instantiate
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Definition, Node
from mpl_core.syntax.grammar.walking import definitions_of
from mpl_core.text.spans import Regions


def equations_of(
    statement: Node,
    names: Names,
    environment: Environment,
    broken: Regions,
    unsigned: Container[Node] = (),
) -> Equations:
    """The equations of a resolved top-level statement. Code in `broken` is muted.

    The phrases of the `unsigned` definitions are typed without their signature. Calls keep it.
    """
    builder = Builder(statement, names, environment, broken, _RULES)
    builder.unsigned = unsigned
    _where(builder, statement)
    _group(builder, statement)
    return Equations(
        builder.root, builder.size, builder.types, builder.siblings, builder.muted, builder.problems
    )


def _where(builder: Builder, statement: Node) -> None:
    if isinstance(statement, tree.Defn):
        for inner in statement.where:
            local_group(builder, inner)


def local_group(builder: Builder, statement: Node) -> None:
    _where(builder, statement)
    builder.open(Rule.LOCAL_DEFINITIONS, statement)
    _group(builder, statement)
    builder.close()


def _group(builder: Builder, statement: Node) -> None:
    """∀ the signatures' variables. ∃ the other definitions' types. Each phrase's equations."""
    group, enclosing = builder.current, builder.signed_group
    definitions = [d for d in definitions_of(statement) if isinstance(d, Definition)]
    universals: list[Variable] = []
    types = [_type_in_group(builder, group, definition, universals) for definition in definitions]
    group.universals = universals
    if universals and group is not builder.root:
        builder.signed_group = group
    builder.open_groups.append(group)
    for definition, type_ in zip(definitions, types, strict=True):
        if isinstance(type_, Applied):
            _phrases(builder, definition, type_)
    builder.open_groups.pop()
    builder.signed_group = enclosing


def _type_in_group(
    builder: Builder, group: Quantified, definition: Definition, universals: list[Variable]
) -> Type | None:
    """The definition's signature with rigid variables, or else a type of fresh variables."""
    symbol = builder.names.symbols[definition.name]

    def rigid(written: Variable) -> Type:
        if written.name == UNKNOWN:
            return builder.fresh(written)
        universals.append(Variable(written.name, group.depth, True, written.origin))
        return universals[-1]

    if symbol.scheme is not None:
        type_ = instantiate(symbol.scheme, {}, rigid)
    elif definition.phrases:
        head = symbol.takes or arity_of(definition.phrases[0])
        type_ = group_shape(head) if group is builder.root else builder.shape(head)
    else:
        return None
    builder.types[definition] = builder.types[definition.name] = builder.types[symbol] = type_
    if symbol.scheme or symbol.takes:  # else all its phrases are broken, and its uses learn nothing
        builder.groups[symbol] = group
    return type_


def _phrases(builder: Builder, definition: Definition, type_: Applied) -> None:
    if definition in builder.unsigned:
        type_ = builder.shape(type_.head)
    name = definition.name
    result = Result(name, definition.signature is not None)
    for phrase in definition.phrases:
        head = arity_of(phrase)
        parts = type_.arguments if head == type_.head else loosely(builder, phrase, type_, head)
        if isinstance(phrase, tree.ProcessPhrase):
            commands.process_phrase(builder, phrase, parts, name)
        else:
            builder.open(Rule.PHRASE, phrase)
            parameters(builder, phrase.patterns, parts, name)
            builder.term(phrase.body, parts[-1], result)
            builder.close()


def let(builder: Builder, node: tree.Let | tree.ClassicLet, expected: Type, reason: Reason) -> None:
    builder.types[node] = expected
    builder.open(Rule.LET, node)
    for item in node.items:
        if isinstance(item, tree.Binding):
            variable = builder.fresh()
            pattern(builder, item.name, variable, Context.ANY)
            builder.term(item.value, variable, Context.ANY)
        else:
            local_group(builder, item)
    builder.term(node.body, expected, reason)
    builder.close()


_RULES: dict[type, TermRule] = {
    tree.Literal: terms.constant,
    tree.Call: terms.variable_or_call,
    tree.Construct: terms.application,
    tree.Binary: terms.application,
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
