"""Signatures and declarations of types, as other languages write them."""

from collections.abc import Iterator

from mpl_core.advice.engine.fix import Fix
from mpl_core.advice.habits.scene import INDENT, Scene
from mpl_core.syntax.grammar.vocabulary import Part
from mpl_core.syntax.lexer.tokens import DEFINITION_WORDS, LOWER, OPERATOR, UPPER
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement

_TYPES = {"str": "[Char]", "string": "[Char]", "float": "Double", "boolean": "Bool", "unit": "()"}
_DATA = "A data type is declared like `data Colour -> C = Red, Green :: -> C`."


def _capitalised(name: str) -> str:
    return _TYPES.get(name, name[0].upper() + name[1:])


def _signature(scene: Scene) -> tuple[int, int]:
    """The words of the signature in which the parser stopped."""
    start = (scene.latest(("::",)) or 0) + 1
    end = scene.extent(start - 1)
    return start, scene.find(("=", ";"), start, end) or end


def lower_case_types(scene: Scene) -> Iterator[Fix]:
    if scene.is_in_type and scene.found.kind == LOWER and not scene.starts_line(scene.at):
        start, end = _signature(scene)
        names = [word for word in scene.words[start:end] if word.kind == LOWER]
        edits = [Replacement(word.start, word.end, _capitalised(word.text)) for word in names]
        what = "a type variable" if len(scene.found.text) < 3 else "a type"
        yield scene.habit(scene.found, f"{what} starts with a capital", edits)


def constraints(scene: Scene) -> Iterator[Fix]:
    if not scene.is_in_type or scene.is_in_process or scene.item is Part.HANDLE:
        return
    start, end = _signature(scene)
    arrow = scene.find(("=>",), start, end)
    if arrow and scene.find(("->",), arrow, end) and scene.find(("|",), start, end) is None:
        yield scene.habit(
            scene.span(start, arrow + 1),
            "MPL has no type classes, so a signature has no constraints",
            [Replacement(scene[start].start, scene[arrow + 1].start, "")],
            "`==` works on any one type, and arithmetic on `Int`.",
        )


def arrows(scene: Scene) -> Iterator[Fix]:
    if not scene.is_in_type or scene.found.kind != "->":
        return
    start, end = _signature(scene)
    opener = scene.opener(scene.at)
    if opener is not None and opener >= start and scene.closer(opener) in range(end):
        if scene[opener].kind == "(" and not (scene.is_glued(opener) and opener > start):
            yield scene.habit(
                scene.span(opener, (scene.closer(opener) or 0) + 1),
                "MPL has no function types, as functions are not values",
                rule="Pass a record of a `codata` type, such as "
                "`codata S -> Fun(A, B) = Apply :: A, S -> B`, and call it as `Apply(x, f)`.",
            )
    elif scene.is_in_process:
        edits = scene.replace(scene.at, scene.at + 1, "=>")
        yield scene.habit(scene.found, "a process's type is `values | inputs => outputs`", edits)
    elif len(parts := scene.split(("->",), start, end)) > 2:
        arguments = ", ".join(scene.text(*part) for part in parts[:-1])
        is_sure = scene[end].kind == "=" and end in scene.line
        yield scene.habit(
            scene[parts[0].end],
            "commas separate the types of the arguments, and one arrow leads to the result",
            scene.replace(start, parts[-2].end, arguments),
            "A function of two numbers has the type `Int, Int -> Int`." if is_sure else "",
        )


def no_arrow(scene: Scene) -> Iterator[Fix]:
    """`Red :: C`, `fun limit :: Int`."""
    if scene.is_in_type and scene.expected == "->":
        start, end = _signature(scene)
        if scene.at == end > start and scene.find((",",), start, end) is None:
            headline = "even with no arguments, an arrow goes before the result's type"
            yield scene.habit(scene.span(start, end), headline, scene.replace(start, start, "-> "))


def one_colon(scene: Scene) -> Iterator[Fix]:
    if scene.found.kind == ":" and scene.expected in ("=", "::") and not scene.is_in_type:
        edits = scene.replace(scene.at, scene.at + 1, "::")
        yield scene.habit(scene.found, "a type follows two colons, `::`", edits)


def type_operators(scene: Scene) -> Iterator[Fix]:
    word, at = scene.found, scene.at
    if not scene.is_in_type:
        return
    if word.text in ("*", "+"):
        headline = f"channel types are joined by `({word.text})`, in brackets"
        yield scene.habit(word, headline, scene.replace(at, at + 1, f"({word.text})"))
        if word.text == "*" and (right := scene.atoms(at + 1, scene.line.stop)):
            pair = f"({scene.previous.text}, {scene.text(*right[0])})"
            headline = "the type of a pair is written like the pair"
            yield scene.habit(word, headline, scene.replace(at - 1, right[0].end, pair))
    elif word.text in ("<", "[") and scene.previous.kind == UPPER and scene.is_glued(at):
        closer = scene.find((">", "]"), at + 1, scene.line.stop)
        if closer and (word.kind != OPERATOR or scene[closer].text == ">"):
            name, inside = scene.previous.text, scene.text(at + 1, closer)
            edits = scene.replace(at - 1, closer + 1, f"{name}({inside})")
            yield scene.habit(word, "a type's arguments go in round brackets", edits)
            if name in ("List", "Array"):
                edits = scene.replace(at - 1, closer + 1, f"[{inside}]")
                yield scene.habit(
                    word, "a list's type is its element's type in square brackets", edits
                )


def _constructor(scene: Scene, start: int, end: int, own: str, state: str) -> tuple[str, str]:
    """The name and the type of `Node a (Tree a)` or of `Node(A, Tree(A))`."""
    fields = scene.atoms(start + 1, end)
    if scene[start].kind != UPPER or (fields[-1].end if fields else start + 1) != end:
        return "", ""
    if len(fields) == 1 and scene.is_glued(start + 1):
        fields = scene.split((",",), start + 2, end - 1)
    types = []
    for low, high in fields:
        names = [w.text for w in scene.words[low:high] if w.kind in (UPPER, LOWER)]
        is_own = names[:1] == [own] and scene[low].kind != "[" and "," not in scene.bare(low, high)
        types.append(state if is_own else scene.bare(low, high))
    return scene[start].text, f"{', '.join(types)} -> {state}".lstrip()


def data_with_bars(scene: Scene) -> Iterator[Fix]:
    keyword = scene.latest(DEFINITION_WORDS)
    if keyword is None or scene[keyword].kind != "data" or scene[keyword + 1].kind != UPPER:
        return
    end, name = scene.extent(keyword), scene[keyword + 1].text
    equals = scene.find(("=",), keyword, end)
    if equals is None or any(word.kind == "::" for word in scene.words[equals:end]):
        yield from _heading_without_state(scene, keyword, equals, end)
        return
    arrow = scene.find(("->",), keyword, equals)
    heading = scene.words[keyword + 2 : arrow or equals]
    parameters = [_capitalised(word.text) for word in heading if word.kind in (LOWER, UPPER)]
    state = scene[arrow + 1].text if arrow else _unused_state(name, parameters)
    last = scene.find(("deriving",), equals, end) or end
    alternatives = scene.split(("|", ","), equals + 1, last)
    if len(alternatives) == 1:  # perhaps one on each line
        alternatives = scene.lines_in(equals + 1, last) or alternatives
    constructors = [_constructor(scene, *each, name, state) for each in alternatives]
    lines = [f"{constructor} :: {type_}" for constructor, type_ in constructors]
    head = f"data {name}{'(' + ', '.join(parameters) + ')' if parameters else ''} -> {state} ="
    types = {type_ for _, type_ in constructors}
    if len(types) == 1:
        new = f"{head} {', '.join(each for each, _ in constructors)} :: {types.pop()}"
    else:
        new = f"\n{' ' * (scene.margin(keyword) + INDENT)}".join([head, *lines])
    yield scene.habit(
        scene.found if scene.found.text and not scene.is_at_break else scene.previous,
        "each constructor is declared with `::` and its type, which ends in a state variable",
        scene.replace(keyword, end, new) if all(each for each, _ in constructors) else (),
        _DATA if len(constructors) > 1 or not arrow else "",
        f"the state variable, {quoted(state)}, stands for the type itself",
    )


def _unused_state(name: str, parameters: list[str]) -> str:
    return next(state for state in (name[0], "S", f"{name}S") if state not in (name, *parameters))


def _heading_without_state(
    scene: Scene, keyword: int, equals: int | None, end: int
) -> Iterator[Fix]:
    if equals == scene.at and scene.expected == "->":
        name, result = scene[keyword + 1].text, scene[end - 1].text
        state = result if scene[end - 1].kind == UPPER else name
        headline = "the heading ends in `->` and a state variable, which stands for the type itself"
        yield scene.habit(scene.found, headline, scene.replace(equals, equals, f"-> {state} "))
    if equals and scene[equals + 2].kind == "{":
        advice = "Declare one like `codata S -> Point = X, Y :: S -> Int`."
        yield scene.habit(
            scene[equals + 2], "a record with named fields is a `codata` type", (), advice
        )


def protocol_without_state(scene: Scene) -> Iterator[Fix]:
    at = scene.at
    if scene[at - 2].kind == "protocol" and scene.found.kind == "=" and scene.expected == "=>":
        edits = scene.replace(at, at, f"=> {scene[scene.extent(at) - 1].text} ")
        headline = "the heading ends in `=>` and a state variable, which stands for the protocol"
        yield scene.habit(scene.found, headline, edits)


RECOGNISERS = (
    protocol_without_state,
    *(data_with_bars, constraints, lower_case_types, arrows, no_arrow, one_colon, type_operators),
)
