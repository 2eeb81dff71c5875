"""Completion in terms and patterns."""

from collections.abc import Iterable

from mpl_core.features.completion.items import (
    FITS,
    MAY_FIT,
    MISFIT,
    OTHER,
    Item,
    Template,
    gaps,
    keywords,
)
from mpl_core.features.completion.site import Site, head_of
from mpl_core.grammar import tree
from mpl_core.grammar.namespaces import CONSTRUCTOR, VALUE
from mpl_core.grammar.tree import Node
from mpl_core.names.symbols import Symbol
from mpl_core.packages.fitting import fits
from mpl_core.snapshot.in_scope import Spelled, members_of
from mpl_core.types.model import Applied, Type, is_undecided, resolved, result_of
from mpl_core.types.steps import next_command

_OPERAND_WORDS = ("case", "switch", "fold", "unfold", "store")


def terms(site: Site, call: tree.Call, parent: Node) -> list[Item]:
    wanted = _wanted(site, call, parent)
    if call.module is not None:
        members = members_of(site.snapshot, call.module.text, VALUE)
        return _applications(site, [(s.name, s) for s in members], wanted, is_qualified=True)
    named = site.scope.everything(VALUE, CONSTRUCTOR)
    # `if` and `let` cannot follow an operator without brackets.
    is_operand = isinstance(parent, tree.Binary) and call is parent.right
    words = _OPERAND_WORDS if is_operand else ("if", "let", *_OPERAND_WORDS)
    return _applications(site, named, wanted) + modules(site) + keywords(words)


def modules(site: Site) -> list[Item]:
    return [Item(name, "module") for name in site.snapshot.module.imports.by_name if name]


def patterns(site: Site, wanted: Type | None) -> list[Item]:
    """Only constructors: any other name there would be a new variable."""
    head = head_of(wanted)
    named = [
        (name, symbol)
        for name, symbol in site.scope.everything(CONSTRUCTOR)
        if symbol.kind == "constructor" and (is_undecided(wanted) or symbol.head == head)
    ]
    return _applications(site, named, wanted)


def members(site: Site, kind: str, written: Iterable[tree.Name], type_: Type | None) -> list[Item]:
    """For a record, `fold` or `unfold`: those that the phrases already `written` leave over."""
    given = [name.symbol for name in written if name.symbol and name.symbol.kind == kind]
    taken, head = {symbol.name for symbol in given}, head_of(type_)
    family = given[0].family if given else None
    group = {name for clause in family.group for name in clause} if family else None
    named = [
        (name, symbol)
        for name, symbol in site.scope.everything(CONSTRUCTOR)
        if symbol.kind == kind and name not in taken and (group is None or name in group)
    ]
    best = site.best(named, lambda symbol: FITS if symbol.head == head else OTHER)
    return [site.item(ranked) for ranked in best]


def _wanted(site: Site, call: tree.Call, parent: Node) -> Type | None:
    if isinstance(parent, tree.Put) and not parent.channel.text:
        # Its channel is still to be written, but there may be only one that it can be.
        due = [c.type for c in site.channels if c.type and next_command(c.type, c.side) == "put"]
        if len(due) == 1 and isinstance(type_ := resolved(due[0]), Applied):
            return type_.arguments[0]
    return call.type


def _applications(
    site: Site, named: list[Spelled], wanted: Type | None, is_qualified: bool = False
) -> list[Item]:
    head, is_open = head_of(wanted), is_undecided(wanted)

    def rank(symbol: Symbol) -> int:
        type_ = None if is_open else site.type_of(symbol)
        if wanted is None or type_ is None:
            return OTHER
        result = result_of(type_)
        if isinstance(result, Applied) and result.head != head:
            return MISFIT
        return MAY_FIT if is_undecided(result) else FITS if fits(wanted, result) else MISFIT

    def template(name: str, symbol: Symbol) -> Template:
        shape = head_of(site.type_of(symbol))
        if site.has_brackets or shape is None or shape.form != "function":
            return ()
        if shape.values == 1:
            return [f"{name}()"] if is_qualified or "." in name else ()
        return [f"{name}(", *gaps("_" * (shape.values - 1)), ")"]

    best = site.best(named, rank, OTHER if is_open else FITS)
    return [site.item(ranked, template(*ranked[1:])) for ranked in best]
