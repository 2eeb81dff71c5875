"""Signature help: the call around the cursor, and which of its parameters is being written.

Brackets and commas are read from tokens, as a half-typed call has lost them in the tree.
"""

from collections.abc import Sequence
from typing import NamedTuple

from mpl_core.advice.wording.steps import next_step
from mpl_core.features.completion.probe import Placeholder, Probe, word_around
from mpl_core.features.describing.channel_states import process_used
from mpl_core.features.describing.descriptions import documentation, heading
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.types.model import Applied, Form, Type, process_parts
from mpl_core.inference.types.printing import Printer
from mpl_core.inference.types.steps import Side
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.in_scope import InScope
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.record import record
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import CONSTRUCTOR, PROCESS, VALUE
from mpl_core.syntax.grammar.tree import Name
from mpl_core.syntax.grammar.walking import path_to
from mpl_core.syntax.lexer.tokens import LOWER, UPPER, Token
from mpl_core.text.spans import Span

_SECTIONS = {"|": Side.INPUT, "=>": Side.OUTPUT}
_OPENED_BY = {")": "(", "]": "["}


class ShownParameter(NamedTuple):
    span: Span
    """Where the parameter stands in the label."""
    note: str = ""


class SignatureHelp(NamedTuple):
    label: str
    parameters: list[ShownParameter]
    active: int | None
    """None if the callee has no parameter for the cursor's place."""
    comment: str


@record
class _Bracket:
    kind: str
    index: int
    section: Side | None = None
    """None among the values."""
    position: int = 0


def signature_help(snapshot: Snapshot, offset: int) -> SignatureHelp | None:
    probe = Probe.at(snapshot, word_around(snapshot.source.text, offset), Placeholder.LOWER)
    if probe is None:
        return None
    snapshot, statement, tokens = probe.snapshot, probe.statement, _tokens_before(probe)
    for bracket in reversed(_open_brackets(tokens)):
        if bracket.kind != "(" or not bracket.index:
            continue
        callee = _callee(snapshot, statement, tokens, bracket.index - 1)
        if isinstance(callee, Symbol):
            type_ = snapshot.general_type(statement, callee)
            title, comment = heading(callee), documentation(snapshot, statement, callee)
        else:
            type_ = process_used(statement, callee) if callee else None
            title, comment = "use :: ", ""
        if isinstance(type_, Applied) and type_.head.form in (Form.FUNCTION, Form.PROCESS):
            is_local = not isinstance(callee, Symbol) or callee.path is None
            printer = snapshot.printer(statement, tokens[bracket.index].start if is_local else None)
            return _help(title, type_, bracket, printer.introduce(type_), comment)
        if tokens[bracket.index - 1].kind in (LOWER, UPPER):
            break
    return None


def _tokens_before(probe: Probe) -> list[Token]:
    """The tokens before the placeholder, without the braces that layout has added for it."""
    tokens = [token for token in probe.tokens if token.start <= probe.offset]
    while not tokens[-1].text:
        tokens.pop()
    return tokens


def _open_brackets(tokens: list[Token]) -> list[_Bracket]:
    """Outermost first. A bracket that was never closed ends with its item."""
    stack: list[_Bracket] = []
    for index, token in enumerate(tokens):
        kind = token.kind
        if kind in ("(", "[", "{"):
            stack.append(_Bracket(kind, index))
        elif kind in (";", "}"):
            while stack and stack[-1].kind != "{":
                stack.pop()
            if stack and kind == "}":
                stack.pop()
        elif stack and _OPENED_BY.get(kind) == stack[-1].kind:
            stack.pop()
        elif stack and kind == ",":
            stack[-1].position += 1
        elif stack and kind in _SECTIONS:
            stack[-1].section, stack[-1].position = _SECTIONS[kind], 0
    return stack


def _callee(
    snapshot: Snapshot, statement: Statement, tokens: list[Token], index: int
) -> Symbol | tree.Use | None:
    """What is called, given the index of the token before the opening bracket."""
    token = tokens[index]
    for node in reversed(path_to(statement.tree, token.end - 1)):
        if isinstance(node, tree.Use) and node.end == token.end:
            return node
        if isinstance(node, tree.Call) and token.kind in (")", "(+)", "(*)"):
            is_section = node.start < node.name.start and token.start <= node.name.end + 1
            if is_section and node.module is None:
                return statement.symbol_of(node.name)
        if isinstance(node, Name) and node.start == token.start:
            return statement.symbol_of(node)
    if token.kind not in (LOWER, UPPER):
        return None
    # Recovery from an earlier slip skipped this name.
    is_qualified = index > 1 and tokens[index - 1].kind == "."
    spelling = f"{tokens[index - 2].text}.{token.text}" if is_qualified else token.text
    scope = InScope(snapshot, statement, token.start)
    if token.kind == UPPER:
        is_type = any(t.kind == "::" for t in _item_before(tokens, index))
        return None if is_type else scope.find(CONSTRUCTOR, spelling)
    return scope.find(VALUE, spelling) or scope.find(PROCESS, spelling)


def _item_before(tokens: list[Token], index: int) -> list[Token]:
    start = index
    while start and tokens[start - 1].kind not in ("{", ";", "}"):
        start -= 1
    return tokens[start:index]


def _help(
    label: str, type_: Applied, bracket: _Bracket, printer: Printer, comment: str
) -> SignatureHelp:
    sections: list[tuple[Side | None, Sequence[Type], str]]
    if type_.head.form is Form.PROCESS:
        values, inputs, outputs = process_parts(type_)
        sections = [(None, values, "| "), (Side.INPUT, inputs, "=> "), (Side.OUTPUT, outputs, "")]
    else:
        *values, result = type_.arguments
        sections = [(None, values, f"-> {printer.show(result)}")]
    parameters: list[ShownParameter] = []
    active = None
    for section, types, ending in sections:
        for position, parameter in enumerate(types):
            if (section, position) == (bracket.section, bracket.position):
                active = len(parameters)
            text = printer.show(parameter)
            span = Span(len(label), len(label) + len(text))
            parameters.append(ShownParameter(span, _note(parameter, section, printer)))
            label += text + (", " if position < len(types) - 1 else " ")
        label += ending
    return SignatureHelp(label.rstrip(), parameters, active, comment)


def _note(type_: Type, side: Side | None, printer: Printer) -> str:
    if side is None:
        return ""
    step = next_step(type_, side, printer)
    return f"An {side}" + (f", on which it will {step.words}" if step.command else "")
