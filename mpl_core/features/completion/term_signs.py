"""The signs for names in terms and in patterns."""

from collections.abc import Callable, Iterator

from mpl_core.features.completion.context import CompletionContext
from mpl_core.features.completion.signs import Sign
from mpl_core.features.completion.slots import Pattern, Term
from mpl_core.inference.names.symbols import Kind, Symbol
from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.types.model import Applied, Form, Type, Variable, function_head, head_of
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node

Signs = Callable[[Symbol], dict[Sign, bool]]


def term_signs(context: CompletionContext, slot: Term, wanted: Type | None) -> Signs:
    statement, call = context.statement, None
    if slot.call.arguments is not None and context.arguments_written is not None:
        parts = [*map(statement.type_of, slot.call.arguments), wanted]
        call = Applied(function_head(len(parts) - 1), [part or Variable() for part in parts])
    unused = [s for s in context.scope.locals.values() if s in statement.names.unused]
    unused = [symbol for symbol in unused if _could_stand(context, symbol, wanted)]
    first_unused = min(unused, key=lambda symbol: symbol.start, default=None)
    parameter = _own_parameter(context, slot)

    def signs(symbol: Symbol) -> dict[Sign, bool]:
        type_ = context.scope.type_of(symbol)
        suits = None
        if call and type_ and symbol.kind is not Kind.VARIABLE:
            suits = fits(call, type_)
        is_variable = symbol.kind is Kind.VARIABLE and not context.has_brackets
        return {
            Sign.WRONG_ARITY: _has_wrong_arity(context, symbol),
            Sign.ARGUMENTS_FIT: suits is True,
            Sign.ARGUMENTS_CLASH: suits is False,
            Sign.VARIABLE: is_variable,
            Sign.FIRST_UNUSED: is_variable and symbol is first_unused,
            Sign.SAME_POSITION: is_variable and _ends_pattern(symbol, parameter),
            Sign.RECURSIVE: context.is_own(symbol),
        }

    return signs


def pattern_signs(context: CompletionContext, slot: Pattern) -> Signs:
    matched = {
        rival.name.text for rival in _rivals(context, slot) if isinstance(rival, tree.Construct)
    }
    return lambda symbol: {
        Sign.WRONG_ARITY: _has_wrong_arity(context, symbol),
        Sign.ALREADY_MATCHED: symbol.name in matched,
    }


def _rivals(context: CompletionContext, slot: Pattern) -> Iterator[Node]:
    """The patterns that all the phrases have in the same position as this one."""
    for holder in context.nodes:
        phrases = holder.phrases if isinstance(holder, tree.Definition | tree.Case) else ()
        for own in phrases:
            if slot.node in own.patterns:
                position = own.patterns.index(slot.node)
                yield from (p.patterns[position] for p in phrases if position < len(p.patterns))


def _has_wrong_arity(context: CompletionContext, symbol: Symbol) -> bool:
    head = head_of(context.scope.type_of(symbol))
    takes = head.values - 1 if head and head.form is Form.FUNCTION else 0
    return context.arguments_written not in (None, takes)


def _ends_pattern(variable: Symbol, pattern: Node | None) -> bool:
    """Whether it is like `rest` in `x : rest`, which makes it the one to pass on."""
    return pattern is not None and pattern.start <= variable.start and variable.end == pattern.end


def _could_stand(context: CompletionContext, symbol: Symbol, wanted: Type | None) -> bool:
    """A name that starts with `_` is unused on purpose."""
    type_ = context.scope.type_of(symbol)
    if symbol.name.startswith("_"):
        return False
    return wanted is None or type_ is None or fits(wanted, type_)


def _own_parameter(context: CompletionContext, slot: Term) -> Node | None:
    """In an argument of a recursive call: the pattern that the phrase has in that position."""
    caller, statement = slot.parent, context.statement
    if isinstance(caller, tree.Call):
        callee, arguments = caller.name, caller.arguments or []
    elif isinstance(caller, tree.Run) and isinstance(caller.process, tree.Name):
        callee, arguments = caller.process, caller.values
    else:
        return None
    symbol = statement.symbol_of(callee)
    if not (symbol and context.definition and context.is_own(symbol)):
        return None
    phrase = next(phrase for phrase in context.definition.phrases if phrase in context.nodes)
    return dict(zip(arguments, phrase.patterns, strict=False)).get(slot.call)
