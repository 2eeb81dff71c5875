"""Completion in terms and patterns."""

from collections.abc import Callable

from mpl_core.features.completion.context import CompletionContext
from mpl_core.features.completion.items import (
    FITS,
    MAY_FIT,
    MISFIT,
    OTHER,
    Item,
    Rank,
    Template,
    gaps,
    keywords,
)
from mpl_core.features.completion.signs import Sign
from mpl_core.features.completion.slots import MemberName, Pattern, Term
from mpl_core.features.completion.term_signs import pattern_signs, term_signs
from mpl_core.inference.names.symbols import Kind, Symbol
from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.types.model import Applied, Form, Type, head_of, is_undecided, result_of
from mpl_core.inference.types.steps import Command
from mpl_core.program.snapshot.in_scope import Spelled, members_of
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import CONSTRUCTOR, VALUE

_OPERAND_WORDS = ("case", "switch", "fold", "unfold", "store")


def terms(context: CompletionContext, slot: Term) -> list[Item]:
    call, parent, wanted = slot.call, slot.parent, _wanted(context, slot)
    signs = term_signs(context, slot, wanted)
    if call.module is not None:
        members = members_of(context.snapshot, call.module.text, VALUE)
        named = [(symbol.name, symbol) for symbol in members]
        return _applications(context, named, wanted, signs, is_qualified=True)
    named = context.scope.everything(VALUE, CONSTRUCTOR)
    # `if` and `let` cannot follow an operator without brackets.
    is_operand = isinstance(parent, tree.Binary) and call is parent.right
    words = _OPERAND_WORDS if is_operand else ("if", "let", *_OPERAND_WORDS)
    return _applications(context, named, wanted, signs) + modules(context) + keywords(words)


def modules(context: CompletionContext) -> list[Item]:
    names = dict.fromkeys(line.node.module.text for line in context.snapshot.includes)
    return [Item(name, Kind.MODULE) for name in names if name]


def patterns(context: CompletionContext, slot: Pattern) -> list[Item]:
    """Only constructors: any other name there would be a new variable."""
    wanted = context.statement.type_of(slot.node)
    head = head_of(wanted)
    named = [
        (name, symbol)
        for name, symbol in context.scope.everything(CONSTRUCTOR)
        if symbol.kind is Kind.CONSTRUCTOR and (is_undecided(wanted) or symbol.head == head)
    ]
    as_field = MemberName(Kind.DESTRUCTOR, [], slot.node)
    fields = members(context, as_field) if slot.may_be_field else []
    constructors = _applications(context, named, wanted, pattern_signs(context, slot))
    return constructors + [item for item in fields if item.rank is FITS]


def members(context: CompletionContext, slot: MemberName) -> list[Item]:
    """The members that the other phrases of a record, `fold` or `unfold` leave over."""
    statement, kind = context.statement, slot.kind
    given = [s for s in map(statement.symbol_of, slot.written) if s and s.kind is kind]
    taken, head = {symbol.name for symbol in given}, head_of(statement.type_of(slot.subject))
    environment = context.snapshot.environment(statement)
    group = None  # the members that are declared along with those given, if there are any
    if given and (family := environment.family(given[0]) or given[0].family):
        group = {name for clause in family.group for name in clause}
    named = [
        (name, symbol)
        for name, symbol in context.scope.everything(CONSTRUCTOR)
        if symbol.kind is kind and name not in taken and (group is None or name in group)
    ]
    best = context.best(named, lambda symbol: FITS if symbol.head == head else OTHER)
    return [context.item(ranked) for ranked in best]


def _wanted(context: CompletionContext, slot: Term) -> Type | None:
    if isinstance(slot.parent, tree.Put) and not slot.parent.channel.text:
        # Its channel is still to be written, but there may be only one that it can be.
        due = [channel.type for channel in context.channels if channel.command is Command.PUT]
        if len(due) == 1 and isinstance(due[0], Applied):
            return due[0].arguments[0]
    return context.statement.type_of(slot.call)


def _applications(
    context: CompletionContext,
    named: list[Spelled],
    wanted: Type | None,
    signs: Callable[[Symbol], dict[Sign, bool]],
    is_qualified: bool = False,
) -> list[Item]:
    head, is_open = head_of(wanted), is_undecided(wanted)

    def rank(symbol: Symbol) -> Rank:
        type_ = None if is_open else context.scope.type_of(symbol)
        if wanted is None or type_ is None:
            return OTHER
        result = result_of(type_)
        if isinstance(result, Applied) and result.head != head:
            return MISFIT
        if is_undecided(result):
            return MAY_FIT
        return FITS if fits(wanted, result) else MISFIT

    def template(name: str, symbol: Symbol) -> Template:
        shape = head_of(context.scope.type_of(symbol))
        if context.has_brackets or shape is None or shape.form is not Form.FUNCTION:
            return ()
        parameters = shape.values - 1  # the last is the result
        if parameters == 0:
            return [f"{name}()"] if is_qualified or "." in name else ()
        return [f"{name}(", *gaps(["_"] * parameters), ")"]

    return [
        context.item(ranked, template(ranked.name, ranked.symbol)).given(signs(ranked.symbol))
        for ranked in context.best(named, rank, OTHER if is_open else FITS)
    ]
