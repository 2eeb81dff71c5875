"""The typing rules for `fold` and `unfold`, where each state variable is one unknown type."""

from collections.abc import Sequence

from mpl_core.equations.builder import UNCONSTRAINED, Builder
from mpl_core.equations.model import Reason
from mpl_core.equations.patterns import pattern
from mpl_core.equations.terms import member_phrase
from mpl_core.grammar import tree
from mpl_core.grammar.tree import Name
from mpl_core.names.symbols import Family
from mpl_core.types.model import UNKNOWN, Applied, Type, Variable


class _States:
    """The members of one declaration, with its parameters and state variables instantiated once."""

    def __init__(self, builder: Builder, kind: str, phrases: Sequence[tree.FoldPhrase]) -> None:
        self._builder = builder
        self._kind = kind
        self._parameters: dict[str, Type] = {}
        self._states: dict[int, Type] = {}
        self._first = next((phrase.name for phrase in phrases if self._family(phrase.name)), None)

    def _family(self, name: Name | None) -> Family | None:
        symbol = name.symbol if name else None
        if symbol is None or symbol.kind != self._kind or symbol.scheme is None:
            return None
        return self._builder.scope.family(symbol)

    def state_of(self, name: Name | None = None) -> Type:
        """The unknown type for the clause of `name`, by default the first phrase's."""
        family = self._family(name or self._first)
        return self._state(family.clause) if family else self._builder.fresh()

    def whole(self) -> Type:
        """The first phrase's declared type."""
        scheme = self._first and self._first.symbol and self._first.symbol.scheme
        if not isinstance(scheme, Applied):
            return self._builder.fresh()
        declared = scheme.arguments[-1 if self._kind == "constructor" else -2]
        if not isinstance(declared, Applied):
            return self._builder.fresh()
        return Applied(declared.head, [self._copy(argument) for argument in declared.arguments])

    def parts_of(self, name: Name) -> list[Type] | None:
        """The member's parameters and result, or None if it does not belong here."""
        family, first = self._family(name), self._family(self._first)
        if family is None or first is None or name.symbol is None:
            return None
        if family.group != first.group:
            self._builder.scope.report("foreign-member", name, name=name.text, first=self._first)
            return None
        assert isinstance(name.symbol.scheme, Applied)
        parts = [self._copy(part) for part in name.symbol.scheme.arguments]
        if self._kind == "constructor":
            parts[-1] = self._state(family.clause)
        name.type = Applied(name.symbol.scheme.head, parts)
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
        assert isinstance(type_, Variable)
        if type_.name == UNKNOWN or type_.name not in self._parameters:
            self._parameters[type_.name] = self._builder.fresh()
        return self._parameters[type_.name]


def fold(builder: Builder, node: tree.Fold, expected: Type, reason: Reason) -> None:
    builder.open("fold", node)
    states = _States(builder, "constructor", node.phrases)
    builder.term(node.subject, states.whole(), Reason("subject", node))
    for phrase in node.phrases:
        member_phrase(builder, phrase.name, phrase, states.parts_of(phrase.name))
    node.type = states.state_of()
    builder.equate(expected, node.type, node, "fold", reason)
    builder.close()


def unfold(builder: Builder, node: tree.Unfold, expected: Type, reason: Reason) -> None:
    builder.open("unfold", node)
    states = _States(builder, "destructor", [p for block in node.blocks for p in block.phrases])
    builder.term(node.seed, states.state_of(), Reason("subject", node))
    for block in node.blocks:
        state = states.state_of(block.phrases[0].name) if block.phrases else builder.fresh()
        pattern(builder, block.state, state, Reason("matched", node.seed))
        for phrase in block.phrases:
            parts = states.parts_of(phrase.name)
            if parts is not None:
                builder.equate(state, parts.pop(-2), phrase.name, "unfold", UNCONSTRAINED)
            member_phrase(builder, phrase.name, phrase, parts)
    node.type = states.whole()
    builder.equate(expected, node.type, node, "unfold", reason)
    builder.close()
