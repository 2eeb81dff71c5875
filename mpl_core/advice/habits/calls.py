"""Calls of functions and constructors, as other languages write them."""

from collections.abc import Iterator

from mpl_core.advice.engine.fix import Fix
from mpl_core.advice.habits.scene import Scene
from mpl_core.advice.habits.vocabulary import is_usual_elsewhere
from mpl_core.syntax.grammar.namespaces import CONSTRUCTOR, VALUE
from mpl_core.syntax.lexer.tokens import LOWER, UPPER
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement


def named_arguments(scene: Scene) -> Iterator[Fix]:
    """`f(a = 1)`."""
    at, opener = scene.at, scene.opener(scene.at)
    is_named = scene.found.kind == "=" and scene[at - 2].kind in ("(", ",")
    if is_named and opener is not None and scene.is_defined(VALUE, scene[opener - 1].text):
        edits = [Replacement(scene.previous.start, scene[at + 1].start, "")]
        yield scene.habit(
            scene.span(at - 1, at + 1), "arguments go by position, not by name", edits
        )


def second_brackets(scene: Scene) -> Iterator[Fix]:
    """`f(a)(b)`."""
    at = scene.at
    if scene.found.kind == "(" and scene.previous.kind == ")" and scene.is_glued(at):
        headline = "all the arguments go in one pair of brackets"
        yield scene.habit(scene.found, headline, scene.replace(at - 1, at + 1, ", "))


def infix_calls(scene: Scene) -> Iterator[Fix]:
    """`f $ x`, ``a `f` b`` and `x.f()`."""
    word, at, line = scene.found, scene.at, scene.line
    left = at - 1 if scene.previous.kind not in (")", "]") else scene.opener(at - 1)
    if left is None or scene.is_in_type:
        return
    if scene[left].kind == "(" and scene[left - 1].kind in (LOWER, UPPER):
        left -= 1  # the name that is called
    operand, name = scene.bare(left, at), scene[at + 1].text
    if word.text == "$":
        end = scene.find(("on", "then", "else", "of", ")", ","), at, line.stop) or line.stop
        edits = scene.replace(left, end, f"{operand}({scene.text(at + 1, end)})")
        yield scene.habit(word, "MPL has no `$`", edits, "Arguments go in brackets, as in `f(x)`.")
    elif word.text == "`" == scene[at + 2].text and (right := scene.atoms(at + 3, line.stop)):
        new = f"{name}({operand}, {scene.bare(*right[0])})"
        new = f"{scene.text(left, at)} / {scene.text(*right[0])}" if name == "div" else new
        advice = "A function's name comes first, as in `f(a, b)`."
        edits = scene.replace(left, right[0].end, new)
        yield scene.habit(
            scene.span(at, at + 3), "a name cannot stand between its arguments", edits, advice
        )
    elif word.kind == "." and scene[at + 1].kind in (LOWER, UPPER) and scene.previous.kind == LOWER:
        if not scene.is_glued(at):
            yield scene.habit(
                word, "functions cannot be composed", (), "Nest the calls: `f(g(x))`."
            )
            return
        calls = scene.atoms(at + 1, line.stop)
        end = calls[0].end if calls else at + 2
        arguments = ", ".join(filter(None, (scene.text(at + 3, end - 1), operand)))
        edits = scene.replace(left, end, f"{name}({arguments})")
        advice = "A function or a destructor comes first, as in `Head(s)`."
        yield scene.habit(word, "MPL has no methods, and no dot before a field", edits, advice)


def juxtaposition(scene: Scene) -> Iterator[Fix]:
    """`f x y`, `Just x`, `Maybe Int` and the parameters `x y`."""
    at, end = scene.at, scene.line.stop
    if scene.is_at_break or scene.starts_line(at) or not (atoms := scene.atoms(at, end)):
        return
    head, opener = at - 1, scene.opener(at - 1)
    if scene.previous.kind == ")" and opener is not None and not scene.is_glued(opener):
        head = opener - 1
    name, arguments = scene[head], scene.atoms(head + 1, end)
    if arguments and (name.kind == UPPER or (name.kind == LOWER and not scene.is_before_arrow)):
        is_defined = any(scene.is_defined(space, name.text) for space in (VALUE, CONSTRUCTOR))
        is_missing = is_usual_elsewhere(name.text) and not is_defined
        owner = "constructor" if name.kind == UPPER else "function"
        yield scene.habit(
            scene.span(head, arguments[-1].end),
            f"a {'type' if scene.is_in_type else owner}'s arguments go in brackets",
            scene.replace(head, arguments[-1].end, f"{name.text}({scene.listed(arguments)})"),
            detail=f"and {quoted(name.text)} is not built in" if is_missing else "",
        )
        if scene.is_in_type:
            inside = f"{scene.listed(arguments[:-1])} | {scene.bare(*arguments[-1])}".lstrip()
            yield scene.habit(
                scene.span(head, arguments[-1].end),
                "a type's arguments go in brackets, with `|` before those that are channel types",
                scene.replace(head, arguments[-1].end, f"{name.text}({inside})"),
            )
    if scene.is_before_arrow and scene.opener(at) is None:
        commas = [Replacement(scene[start - 1].end, scene[start].start, ", ") for start, _ in atoms]
        yield scene.habit(scene.found, "commas separate the parameters", commas)


RECOGNISERS = (named_arguments, infix_calls, second_brackets, juxtaposition)
