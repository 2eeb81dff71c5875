"""The grammar of terms."""

from parsy import Parser, Result, forward_declaration, success

from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.combinators import (
    Success,
    accept,
    block,
    choose,
    commas,
    components,
    inside,
    leaf,
    missing,
    name,
    rule,
    when,
)
from mpl_core.syntax.grammar.operators import chain
from mpl_core.syntax.grammar.patterns import literal, pattern, patterns, wildcard
from mpl_core.syntax.grammar.stream import Stream
from mpl_core.syntax.grammar.tree import Name, Node
from mpl_core.syntax.grammar.vocabulary import Part
from mpl_core.syntax.lexer.tokens import LITERALS, LOWER, OPERATOR, STATEMENT_WORDS, UPPER

# Terms hold statements and process phrases, whose rules in turn need terms.
statement = forward_declaration()
process_phrase = forward_declaration()

term = forward_declaration()
_FIRST = {
    *(LOWER, UPPER, *LITERALS, "_", "(", "[", "(+)", "(*)"),
    *("if", "let", "case", "switch", "fold", "unfold", "store"),
}
terms = commas(term, _FIRST)
phrase = rule(tree.Phrase, patterns, "->", term)


def if_of(branch: Parser) -> Parser:
    return rule(tree.If, "if", term, "then", branch, "else", branch)


def case_of(matched: Parser, branch: Parser) -> Parser:
    arm = rule(lambda s, e, one, body: tree.Phrase(s, e, [one], body), matched, "->", branch)
    return rule(tree.Case, "case", term, "of", block(arm, Part.BRANCH))


def switch_of(branch: Parser) -> Parser:
    return rule(tree.Switch, "switch", block(rule(tree.Guard, term, "->", branch), Part.GUARD))


def _call(start: int, end: int, callee: Name, arguments: list[Node] | None) -> Node:
    return tree.Call(start, end, None, callee, arguments)


_arguments = inside("(", terms, ")")
_qualified = rule(tree.Call, name(UPPER, Part.MODULE), ".", name(LOWER, Part.FUNCTION), _arguments)
_construct = rule(tree.Construct, name(UPPER, Part.TERM), when("(", _arguments))

operator_name = leaf(lambda token: Name(token.start, token.end, token.text))
glued_operator = leaf(lambda token: Name(token.start + 1, token.end - 1, token.text[1]))
_operands = rule(lambda _s, _e, *both: list(both), "(", term, ",", term, ")")
_section = rule(_call, "(", operator_name, ")", _operands)
_glued_section = rule(_call, glued_operator, _operands)

_tuple = rule(tree.Tuple, "(", components(term, _FIRST), ")")
_record = rule(
    tree.Record, "(", commas(rule(tree.Field, name(UPPER, Part.DESTRUCTOR), ":=", phrase)), ")"
)
_section_or_tuple = choose({")": _section}, _tuple, ahead=2)
_bracketed = choose(
    {
        OPERATOR: _section_or_tuple,
        "==": _section_or_tuple,
        UPPER: choose({":=": _record}, _tuple, ahead=2),
    },
    _tuple,
    ahead=1,
)


def _fold_phrases(member: Part) -> Parser:
    return block(rule(tree.FoldPhrase, name(UPPER, member), ":", patterns, "->", term), Part.PHRASE)


_unfold_block = rule(tree.UnfoldBlock, pattern, "of", _fold_phrases(Part.DESTRUCTOR))
_stored_name = choose({")": name(LOWER, Part.PROCESS)}, process_phrase, ahead=1)

_atom = choose(
    {
        LOWER: rule(_call, name(LOWER, Part.TERM), when("(", _arguments)),
        UPPER: choose({".": _qualified}, _construct, ahead=1),
        "(": _bracketed,
        "(+)": _glued_section,
        "(*)": _glued_section,
        "[": rule(tree.List, "[", terms, "]"),
        "_": wildcard,
        "case": case_of(pattern << accept(",").optional(), term),
        "switch": switch_of(term),
        "fold": rule(tree.Fold, "fold", term, "of", _fold_phrases(Part.CONSTRUCTOR)),
        "unfold": rule(tree.Unfold, "unfold", term, "of", block(_unfold_block, Part.PHRASE)),
        "store": rule(tree.Store, "store", "(", choose({LOWER: _stored_name}, process_phrase), ")"),
        **dict.fromkeys(LITERALS, literal),
    },
    missing(Part.TERM),
)


def _binding(start: int, end: int, variable: Name, values: list[Node]) -> Node:
    return tree.Binding(start, end, variable, values[0] if values else tree.Broken(end, end))


def _classic_let(
    start: int, end: int, held: list[tuple[Node, list[Node] | None]], after: list[Node] | None
) -> Node:
    body, items = held[0] if held else (tree.Broken(end, end), None)
    return tree.ClassicLet(start, end, body, items or after or [])


_one_term = block(term, Part.TERM, at_most_one=True)
_classic_item = choose(
    {LOWER: rule(_binding, name(LOWER, Part.VARIABLE), "=", _one_term)}, statement
)
_where = inside("where", block(_classic_item, Part.DEFINITION))
_where_inside = choose(
    {"where": _where, ";": choose({"where": inside(";", _where)}, success(None), 1)}, success(None)
)
_classic_head = block(
    rule(lambda _s, _e, *both: both, term, _where_inside), Part.TERM, at_most_one=True
)


@Parser
def _classic(stream: Stream, index: int) -> Result:
    """Its `where` stands inside the block that `let` opened, or else must follow it."""
    head = _classic_head.wrapped_fn(stream, index + 1)
    _, where_inside = head.value[0] if head.value else (None, None)
    has_where = where_inside is not None
    where_after = success(None) if has_where else _where
    rest = where_after.wrapped_fn(stream, head.index)
    node = _classic_let(
        stream.tokens[index].start, stream.tokens[rest.index - 1].end, head.value, rest.value
    )
    return Success(rest.index, node)


_modern = rule(tree.Let, "let", block(statement, Part.DEFINITION), "in", term)
_let = choose(dict.fromkeys((*STATEMENT_WORDS, "}"), _modern), _classic, ahead=2)

term.become(choose({"if": if_of(term), "let": _let}, chain(_atom, {OPERATOR, "==", ":"})))
