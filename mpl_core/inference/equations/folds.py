"""The typing rules for `fold` and `unfold`, where each state variable is one unknown type."""

from collections.abc import Sequence
from typing import NamedTuple

from mpl_core.inference.equations.builder import Builder
from mpl_core.inference.equations.model import Rule
from mpl_core.inference.equations.patterns import pattern
from mpl_core.inference.equations.problems import ForeignMember
from mpl_core.inference.equations.reasons import Context, Reason
from mpl_core.inference.equations.terms import member_phrase
from mpl_core.inference.names.symbols import Family, Kind
from mpl_core.inference.types.model import DESTRUCTED, RESULT, UNKNOWN, Applied, Type
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Name


class _FoldedMember(NamedTuple):
    scheme: Applied
    family: Family


class _States:
    """The members of one declaration, with its parameters and state variables instantiated once."""

    def __init__(self, builder: Builder, kind: Kind, phrases: Sequence[tree.FoldPhrase]) -> None:
        self._builder = builder
        self._kind = kind
        self._parameters: dict[str, Type] = {}
        self._states: dict[int, Type] = {}
        self._members: dict[Name, _FoldedMember] = {}
        for phrase in phrases:
            symbol = builder.names.symbols.get(phrase.name)
            family = builder.environment.family(symbol) if symbol and symbol.kind is kind else None
            if symbol and family and isinstance(symbol.scheme, Applied):
                self._members[phrase.name] = _FoldedMember(symbol.scheme, family)
        self._first = next(iter(self._members), None)

    def state_of(self, name: Name | None = None) -> Type:
        """The unknown type for the clause of `name`, by default the first phrase's."""
        name = name or self._first
        if name is None or name not in self._members:
            return self._builder.fresh()
        return self._state(self._members[name].family.clause)

    def whole(self) -> Type:
        """The first phrase's declared type."""
        position = RESULT if self._kind is Kind.CONSTRUCTOR else DESTRUCTED
        declared = self._members[self._first].scheme.arguments[position] if self._first else None
        if not isinstance(declared, Applied):
            return self._builder.fresh()
        return Applied(declared.head, [self._copy(argument) for argument in declared.arguments])

    def parts_of(self, name: Name) -> list[Type] | None:
        """The member's parameters and result, or None if it does not belong here."""
        if self._first is None or name not in self._members:
            return None
        scheme, family = self._members[name]
        if family.group != self._members[self._first].family.group:
            self._builder.problems.append(ForeignMember(name, name.text, self._first))
            return None
        parts = [self._copy(part) for part in scheme.arguments]
        self._builder.types[name] = Applied(scheme.head, tuple(parts))
        return parts

    def _state(self, clause: int) -> Type:
        if clause not in self._states:
            self._states[clause] = self._builder.fresh()
        return self._states[clause]

    def _copy(self, type_: Type) -> Type:
        if type_.origin is not None and type_.origin.state >= 0:
            return self._state(type_.origin.state)
        if isinstance(type_, Applied):
            return Applied(type_.head, [self._copy(part) for part in type_.arguments], type_.origin)
        if type_.name == UNKNOWN or type_.name not in self._parameters:
            self._parameters[type_.name] = self._builder.fresh()
        return self._parameters[type_.name]


def fold(builder: Builder, node: tree.Fold, expected: Type, reason: Reason) -> None:
    builder.open(Rule.FOLD, node)
    states = _States(builder, Kind.CONSTRUCTOR, node.phrases)
    builder.term(node.subject, states.whole(), Context.SUBJECT)
    for phrase in node.phrases:
        member_phrase(builder, phrase.name, phrase, states.parts_of(phrase.name))
    found = builder.types[node] = states.state_of()
    builder.equate(expected, found, node, Rule.FOLD, reason)
    builder.close()


def unfold(builder: Builder, node: tree.Unfold, expected: Type, reason: Reason) -> None:
    builder.open(Rule.UNFOLD, node)
    states = _States(builder, Kind.DESTRUCTOR, [p for block in node.blocks for p in block.phrases])
    builder.term(node.seed, states.state_of(), Context.SUBJECT)
    for block in node.blocks:
        state = states.state_of(block.phrases[0].name) if block.phrases else builder.fresh()
        pattern(builder, block.state, state, Context.MATCHED)
        for phrase in block.phrases:
            parts = states.parts_of(phrase.name)
            if parts is not None:
                builder.equate(state, parts.pop(DESTRUCTED), phrase.name, Rule.UNFOLD, Context.ANY)
            member_phrase(builder, phrase.name, phrase, parts)
    found = builder.types[node] = states.whole()
    builder.equate(expected, found, node, Rule.UNFOLD, reason)
    builder.close()
