"""Terms and comments, as other languages write them."""

from collections.abc import Iterator

from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.habits.scene import Scene, unfinished
from mpl_core.advice.habits.vocabulary import MATCH_ON_LIST
from mpl_core.syntax.grammar.namespaces import TYPE
from mpl_core.syntax.grammar.vocabulary import Part
from mpl_core.syntax.lexer.tokens import BAD, INTEGER, LOWER, OPERAND_ENDS, OPERATOR, STRING, UPPER
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement, Span

_RECORD = (
    "Define a `fun` and call it. To pass one, wrap it in a record of a `codata` type, "
    "such as `(Apply := x -> x + 1)`."
)
_RECURSE = "Write a function that calls itself, with a phrase for `[]` and one for `x : xs`."
_TWO_COMMENTS = "Start it with `{-` and end it with `-}`, or start each of its lines with `--`."
_SPELLINGS = {
    ("and", ""): ("&&", "MPL writes `&&` for `and`"),
    ("or", ""): ("||", "MPL writes `||` for `or`"),
    ("is", ""): ("==", "values are compared with `==`"),
    ("elif", ""): ("else if", "MPL has no `elif`"),
    ("with", "of"): ("of", "a `case` has `of`, not `with`"),
    (":", "do"): ("do", "a block of commands starts with `do`, not with a colon"),
    ("=", "->"): ("->", "an arrow, not `=`, leads from the patterns to the result"),
    ("=>", "->"): ("->", "the arrow from the patterns to the result is `->`"),
    ("=>", ";"): (">=", "the test for at least is written `>=`"),
    ("=>", "then"): (">=", "the test for at least is written `>=`"),
    ("=", ""): ("==", "values are compared with `==`, as `=` only defines"),
    ("::", ""): (":", "one colon puts an element before a list"),
}
"""By the word found and, where it matters, what was expected: the right word, and the rule."""


def comments(scene: Scene) -> Iterator[Fix]:
    for index in range(scene.line.start, min(scene.at + 1, scene.line.stop)):
        word = scene[index]
        mark = next((m for m in ("//", "#", "/*") if word.text.startswith(m)), None)
        if mark is None or word.kind not in (OPERATOR, BAD):
            continue
        at = Span(word.start, word.start + len(mark))
        closing = scene.statement.text.find("*/", at.end) if mark == "/*" else -1
        if closing > 0:
            edits = [Replacement(*at, "{-"), Replacement(closing, closing + 2, "-}")]
        else:
            edits = [Replacement(*at, "--")]
        if mark == "/*":
            form, rule = "goes between `{-` and `-}`, or after `--`", _TWO_COMMENTS
        else:
            form, rule = "starts with `--`", "It runs to the end of the line."
        is_sure = scene.starts_line(index)
        is_unclosed = mark == "/*" and closing < 0  # so nobody knows how far it was meant to go
        headline, certainty = (
            f"a comment {form}, not `{mark}`",
            Certainty.LIKELY if is_unclosed else None,
        )
        yield scene.habit(at, headline, edits, rule if is_sure else "", certainty=certainty)
        return


def docstrings(scene: Scene) -> Iterator[Fix]:
    start = scene[scene.line.start].start
    end = scene.statement.text.find('"""', start + 3)
    if scene.statement.text.startswith('"""', start) and end > 0:
        edits = [Replacement(start, start + 3, "{- "), Replacement(end, end + 3, " -}")]
        advice = "A comment above a definition documents it."
        yield scene.habit(Span(start, start + 3), "MPL has no docstrings", edits, advice)


def lambdas(scene: Scene) -> Iterator[Fix]:
    at = scene.at - 1 if scene.previous.text == "lambda" else scene.at
    is_fun = scene[at].kind == "fun" and scene.previous.kind in ("(", ",")
    is_among_patterns = scene.is_before_arrow and at > scene.item_start
    is_term = scene[at + 1].kind not in ("->", "=", "::") and not is_among_patterns
    has_arrow = any(word.text in ("->", ":") for word in scene.words[at : scene.line.stop])
    if (scene[at].text in ("\\", "λ", "lambda") or is_fun) and has_arrow and is_term:
        if scene.previous.kind == "=" and scene[at].text == "\\":
            headline = "a phrase is its patterns and `->`, with no `\\`"
            yield scene.habit(scene[at], headline, scene.replace(at, at + 1, ""))
        yield scene.habit(scene[at], "MPL has no lambdas, as functions are not values", (), _RECORD)


def returns(scene: Scene) -> Iterator[Fix]:
    at = scene.at - 1 if scene.previous.text == "return" else scene.at
    if scene[at].text != "return" or at + 1 not in scene.line:
        return
    if scene.expected == Part.COMMAND:
        advice = "A process sends its results with `put`, and ends with `halt`."
        yield scene.habit(scene[at], "there is no `return`, as a process has no result", (), advice)
    else:
        edits = [Replacement(scene[at].start, scene[at + 1].start, "")]
        headline = "there is no `return`: the term after the arrow is the result"
        yield scene.habit(scene[at], headline, edits, "A phrase is written like `x -> x * 2`.")


def conditionals(scene: Scene) -> Iterator[Fix]:
    word, at, line = scene.found, scene.at, scene.line
    start = scene.latest(("->", "then", "else"), line.start)
    if_ = scene.latest(("if",), scene.item_start)
    if word.kind == "if" and not scene.starts_line(at) and start is not None:
        if else_ := scene.find(("else",), at, line.stop):
            new = f"if {scene.text(at + 1, else_)} then {scene.text(start + 1, at)}"
            headline = "the test comes first: `if`, `then`, `else`"
            yield scene.habit(word, headline, scene.replace(start + 1, else_, new))
    elif word.text == "?" and start is not None and (colon := scene.find((":",), at, line.stop)):
        new = f"if {scene.text(start + 1, at)} then {scene.text(at + 1, colon)} else"
        headline = "MPL has no `? :`, as its `if` is a term"
        yield scene.habit(word, headline, scene.replace(start + 1, colon + 1, new))
    elif scene.expected == "else" and if_ is not None and word.kind != "else" and scene.is_at_break:
        rest = scene.words[at : scene.extent(if_) + 1]
        if not any(later.text in ("else", "elif") for later in rest):
            advice = "Add `else` and the result for when the test fails."
            if scene.item is Part.COMMAND:
                advice = "Each branch has all the rest of the process, after `do`."
            yield unfinished(scene.habit(scene[if_], "an `if` needs an `else`", (), advice))


def colons(scene: Scene) -> Iterator[Fix]:
    """`if n < 0:` and `else:`, each before an indented block."""
    if_ = scene.latest(("if",))
    if if_ is None or scene.find(("then",), if_, scene.line_of(if_).stop):
        return
    margin, end, parts = scene.margin(if_), if_, []
    while scene[end].text in ("if", "elif", "else") and scene.margin(end) == margin:
        start, end = end, scene.extent(end)
        if (colon := scene.find((":",), start, scene.line_of(start).stop)) is None:
            return
        test, result = scene.text(start + 1, colon), scene.text(colon + 1, end)
        parts.append(f"if {test} then {result}" if test else result)
    if parts and scene[end].text == "return" and scene.margin(end) == margin:
        parts.append(scene.text(end, scene.extent(end)))
        end = scene.extent(end)
    if parts and scene.at <= end:
        headline = "an `if` has `then` and `else`, and no colons"
        yield scene.habit(scene[if_], headline, scene.replace(if_, end, " else ".join(parts)))


def colon_after_case(scene: Scene) -> Iterator[Fix]:
    case = scene.latest(("case", "hcase"))
    last = None if case is None else scene.line_of(case).stop - 1
    if last and scene[last].kind == ":" and scene.at <= scene.line_of(last + 1).stop:
        edits = [Replacement(scene[last - 1].end, scene[last].end, " of")]
        yield scene.habit(scene[last], "a `case` has `of`, not a colon", edits)


def braces(scene: Scene) -> Iterator[Fix]:
    """`if (n > 0) { a } else { b }`."""
    at, end = scene.at, scene.closer(scene.at)
    if scene.found.kind != "{" or scene.expected != "then" or end is None:
        return
    last = scene.closer(end + 2) if scene.text(end + 1, end + 2) == "else" else None
    new = f"then {scene.text(at + 1, end)} else {scene.text(end + 3, last or end)}"
    edits = scene.replace(at, last + 1, new) if last and scene[end + 2].kind == "{" else []
    advice = "It is written like `if n < 0 then 0 else n`."
    yield scene.habit(scene.found, "an `if` has `then` and `else`, and no braces", edits, advice)


def membership(scene: Scene) -> Iterator[Fix]:
    """`x in xs`."""
    is_between = scene.at in scene.line_of(scene.at)[1:-1] and scene.previous.kind in OPERAND_ENDS
    is_awaited = scene.is_in_process or any(word.text in ("let", "for") for word in scene.words)
    if scene.found.kind == "in" and is_between and not is_awaited:
        yield scene.habit(scene.found, "MPL has no test for `in` a list", (), _RECURSE)


def bare_tuples(scene: Scene) -> Iterator[Fix]:
    """`n -> n, n`."""
    arrow, end = scene.latest(("->",), scene.line.start), scene.line.stop
    if scene.found.kind == "," and arrow and scene.opener(scene.at) is None:
        edits = scene.replace(arrow + 1, end, f"({scene.text(arrow + 1, end)})")
        yield scene.habit(scene.span(arrow + 1, end), "a tuple needs its brackets", edits)


def formatted_strings(scene: Scene) -> Iterator[Fix]:
    if scene.found.kind == STRING and scene.previous.text == "f" and scene.is_glued(scene.at):
        advice = 'Join strings with `++`, as in `"Hello, " ++ name`.'
        yield scene.habit(
            scene.span(scene.at - 1, scene.at + 1), "MPL has no f-strings", (), advice
        )


def prefixed_members(scene: Scene) -> Iterator[Fix]:
    """`Colour.Red`."""
    at = scene.at
    is_prefix = scene.found.kind == "." and scene[at + 1].kind == UPPER
    if is_prefix and scene.is_defined(TYPE, scene.previous.text):
        headline = f"{quoted(scene[at + 1].text)} is written without the name of its type"
        yield scene.habit(scene.span(at - 1, at + 1), headline, scene.replace(at - 1, at + 1, ""))


def spellings(scene: Scene) -> Iterator[Fix]:
    word, at = scene.found, scene.at
    if word.kind == "=" and scene[at + 1].text == "<" and scene.is_glued(at + 1):
        edits = scene.replace(at, at + 2, "<=")
        yield scene.habit(scene.span(at, at + 2), "the test for at most is written `<=`", edits)
    known = _SPELLINGS.get((word.text, scene.expected)) or _SPELLINGS.get((word.text, ""))
    if known and not scene.is_in_type and scene.item not in (Part.STATEMENT, Part.DEFINITION):
        meant, headline = known
        space = " " if scene.is_glued(at) and meant.isalpha() else ""
        yield scene.habit(word, headline, scene.replace(at, at + 1, space + meant))
    if scene.previous.text == "match" and (of := scene.find(("with", ":"), at, scene.line.stop)):
        edits = scene.replace(at - 1, of + 1, f"case {scene.text(at, of)} of")
        advice = "It is written like `case xs of`, with a branch on each line below."
        yield scene.habit(scene.previous, "MPL writes `case` for `match`", edits, advice)
    if word.text == "!" and (operand := scene.atoms(at + 1, scene.line.stop)[:1]):
        edits = scene.replace(at, operand[0].end, f"({scene.text(*operand[0])} == False)")
        yield scene.habit(word, "MPL has no `!`", edits)
    if scene.previous.kind == ";" and (scene.starts_line(at) or not word.text):
        edits = scene.replace(at - 1, at, "")
        yield scene.habit(scene.previous, "a line needs no `;` at its end", edits)


def products(scene: Scene) -> Iterator[Fix]:
    """`2x` and `2(x + 1)`. They bind tightest of all, so `100 / 2n` needs brackets."""
    at, factors = scene.at, scene.atoms(scene.at, scene.line.stop)
    if scene.previous.kind != INTEGER or not scene.is_glued(at) or not factors:
        return
    if scene.found.kind in (LOWER, "("):
        _, end = factors[0]
        product = f"{scene.previous.text} * {scene.text(at, end)}"
        if scene[at - 2].kind == OPERATOR and scene[at - 2].text[0] in "/%^":
            product = f"({product})"
        edits = scene.replace(at - 1, end, product)
        yield scene.habit(scene.span(at - 1, at + 1), "a product needs its `*`", edits)


def lists(scene: Scene) -> Iterator[Fix]:
    word, at, opener = scene.found, scene.at, scene.opener(scene.at)
    is_in_list = opener is not None and scene[opener].kind == "["
    if scene.is_in_type:
        return
    if word.kind == "[" and scene.is_glued(at) and scene.previous.kind in (LOWER, ")"):
        at_index = scene.span(at, (scene.closer(at) or at) + 1)
        yield scene.habit(at_index, "a list cannot be indexed or sliced", (), MATCH_ON_LIST)
    elif is_in_list and word.kind == "." == scene[at + 1].kind:
        advice = "List the elements, or write a function that counts and builds the list with `:`."
        yield scene.habit(scene.span(at, at + 2), "MPL has no ranges", (), advice)
    elif is_in_list and word.text in ("|", "for"):
        if any(w.text in ("<-", "in") for w in scene.words[at : scene.line.stop]):
            yield scene.habit(word, "MPL has no list comprehensions", (), _RECURSE)
    elif word.text == "@" and scene.is_before_arrow:
        advice = "Name the whole value here, and take it apart with `case` in the body."
        yield scene.habit(word, "a pattern cannot also name the whole value with `@`", (), advice)


def loops(scene: Scene) -> Iterator[Fix]:
    at = scene.at if scene.expected == Part.COMMAND else scene.at - 1
    if scene[at].text in ("for", "while", "loop", "forever") and scene[at + 1].kind != "|=|":
        who = "process" if scene.is_in_process else "function"
        advice = f"To repeat, the {who} calls itself, with new arguments."
        yield scene.habit(scene[at], f"MPL has no {quoted(scene[at].text)} loop", (), advice)


def constants(scene: Scene) -> Iterator[Fix]:
    start = scene.item_start
    if scene.item is Part.PHRASE and scene[start - 1].kind == "=" and not scene.is_in_process:
        line = scene.words[start : scene.line_of(start).stop]
        if all(word.kind != "->" for word in line):
            headline = "even with no parameters, an arrow goes before the result"
            yield scene.habit(scene[start], headline, scene.replace(start, start, "-> "))


RECOGNISERS = (
    *(formatted_strings, prefixed_members, lambdas, colons, colon_after_case, returns, loops),
    *(spellings, conditionals, lists, braces, membership, bare_tuples, products, constants),
)
