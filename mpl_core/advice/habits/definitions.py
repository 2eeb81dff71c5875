"""Functions, imports and local definitions, as other languages write them."""

import re
from collections.abc import Iterator

from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.habits.scene import INDENT, Scene
from mpl_core.syntax.grammar.vocabulary import Part
from mpl_core.syntax.lexer.tokens import END, LOWER, STATEMENT_WORDS, UPPER
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement

_FUNCTION = "A function is written like `fun add = x, y -> x + y`."
_DEFINING_WORDS = ("def", "function", "func", "fn", "let", "val", "var", "const")
_PYTHON_TYPES = ("int", "str", "bool", "list")
_OF_THE_OTHER_KIND = (("->", "|"), (Part.TYPE, "|"), (Part.PATTERN, "|"), ("|", "->"))
"""What was expected, and what was found."""
_ABSENT = {
    "type": ("MPL has no type synonyms", "Write the type out, or declare a `data` type for it."),
    "class": ("MPL has no classes", "Declare a `data` type, or a `codata` type for a record."),
    "instance": ("MPL has no type classes", "Define an ordinary function for each type."),
    "struct": ("MPL has no `struct`", "A record is a `codata` type, with a destructor a field."),
    "enum": ("MPL has no `enum`", "Declare one like `data Colour -> C = Red, Green :: -> C`."),
}


def _starts_definition(scene: Scene) -> bool:
    is_wanted = scene.expected in (Part.DEFINITION, END) and not scene.is_at_break
    return is_wanted and (scene.starts_line(scene.at) or scene.previous.kind == "where")


def _phrase(scene: Scene, patterns: str, body: int, end: int, by: int) -> str:
    head = f"{patterns} ->".lstrip()
    if scene.starts_line(body) and end > scene.line_of(body).stop:
        return head + scene.moved(body, end, scene.margin(body) + by)
    return f"{head} {scene.shifted(body, end, by)}"


def _function(heading: str, phrases: list[str], margin: int) -> str:
    if len(phrases) == 1 and "\n" not in phrases[0]:
        return f"{heading} = {phrases[0]}"
    return f"\n{' ' * (margin + INDENT)}".join([f"{heading} =", *phrases])


def imports(scene: Scene) -> Iterator[Fix]:
    word, at, end = scene.found, scene.at, scene.line.stop
    if not _starts_definition(scene):
        return
    if word.text == "module":
        edits = scene.replace(at, end, "-- " + scene.text(at, end))
        yield scene.habit(word, "a file has no `module` heading", edits, "Its name is the file's.")
    elif word.text in ("import", "from", "open", "using", "require", "use"):
        names = [w.text for w in scene.words[at + 1 : end] if w.kind in (LOWER, UPPER)]
        name = next((name for name in names if name != "qualified"), "Prelude")
        line = f"include {name[0].upper()}{name[1:]}"
        is_library = scene.find((".",), at, end) is not None
        yield scene.habit(
            word,
            f"MPL has no `{word.text}`: another file comes in by `include`",
            () if is_library else scene.replace(at, end, line),
            "For a file `Lists.mpl` beside this one, that is `include Lists`.",
            "there is no standard library, so it must be a file of your own",
            certainty=Certainty.LIKELY,
        )


def absent_declarations(scene: Scene) -> Iterator[Fix]:
    if _starts_definition(scene) and scene[scene.at + 1].kind in (UPPER, "("):
        if scene.found.text in _ABSENT:
            headline, advice = _ABSENT[scene.found.text]
            yield scene.habit(scene.found, headline, rule=advice)
        elif scene.found.text == "newtype":
            edits = scene.replace(scene.at, scene.at + 1, "data")
            yield scene.habit(
                scene.found, "MPL has no `newtype`", edits, "A `data` type does the same."
            )


def parameters(scene: Scene, start: int, end: int) -> tuple[str, int]:
    """The parameters of `f x y` or of `f(x: int, y)`, read from after the `f`, and their end."""
    atoms = scene.atoms(start, end)
    if not (atoms and scene[start].kind == "(" and scene.is_glued(start)):
        return scene.listed(atoms), atoms[-1].end if atoms else start
    names = []
    for low, high in scene.split((",",), start + 1, atoms[0].end - 1):
        is_type = scene[low + 2].kind == UPPER or scene[low + 2].text in _PYTHON_TYPES
        typed = scene[low + 1].kind in (":", "::") and is_type
        names.append(scene.text(low, low + 1 if typed else high))
    return ", ".join(names), atoms[0].end


def _with_parameters_moved(scene: Scene, keyword: int) -> list[Replacement]:
    """Rewrites a keyword, a name, parameters, perhaps a result type, and a body as MPL."""
    line, end = scene.line_of(keyword), scene.extent(keyword)
    patterns, after = parameters(scene, keyword + 2, line.stop)
    equals = scene.find(("=",), after, line.stop)
    sign = scene.find((":", "->"), after, line.stop) if equals is None else equals
    if sign is not None and scene[sign].kind == "->":
        sign = scene.find((":",), sign, line.stop) or sign
    if sign is None or sign + 1 >= end:
        return []
    phrase = _phrase(scene, patterns, sign + 1, end, INDENT)
    function = _function(f"fun {scene[keyword + 1].text}", [phrase], scene.margin(keyword))
    return scene.replace(keyword, end, function)


def other_keyword(scene: Scene) -> Iterator[Fix]:
    word, name = scene.found, scene[scene.at + 1]
    if _starts_definition(scene) and word.text in _DEFINING_WORDS and name.kind == LOWER:
        headline = f"a function starts with {quoted('fun ' + name.text)}, not with `{word.text}`"
        yield scene.habit(word, headline, _with_parameters_moved(scene, scene.at), _FUNCTION)
    elif _starts_definition(scene) and word.text == "process":
        edits = scene.replace(scene.at, scene.at + 1, "proc")
        yield scene.habit(word, "a process starts with `proc`", edits, "Its keyword is `proc`.")


def other_kind(scene: Scene) -> Iterator[Fix]:
    """`fun` before a process, and `proc` before a function."""
    keyword = scene.latest(("fun", "proc"))
    if keyword is None or (scene.expected, scene.found.kind) not in _OF_THE_OTHER_KIND:
        return
    word, what = ("proc", "a process") if scene[keyword].kind == "fun" else ("fun", "a function")
    edits = scene.replace(keyword, keyword + 1, word)
    yield scene.habit(
        scene[keyword], f"this is written as {what}, so it starts with `{word}`", edits
    )


def loose_code(scene: Scene) -> Iterator[Fix]:
    """`print(f(2))` at the top level."""
    is_call = scene.atoms(scene.at, scene.line.stop) == [(scene.at, scene.line.stop)]
    is_call = is_call and scene.found.kind == LOWER and scene[scene.at + 1].kind == "("
    if _starts_definition(scene) and is_call and scene.column(scene.at) == 1:
        advice = "A program starts at `proc run`, which can send a result to the console."
        yield scene.habit(
            scene.found, "a file holds only definitions, so this is never run", (), advice
        )


def parameters_before_equals(scene: Scene) -> Iterator[Fix]:
    keyword, line = scene.at - 2, scene.line
    if scene.expected != "=" or keyword not in line or not scene.atoms(scene.at, line.stop):
        return
    if scene[keyword].kind == "fun":
        edits = _with_parameters_moved(scene, keyword)
        has_equals = scene.find(("=", ":"), scene.at, line.stop) is not None
        is_sure = has_equals and scene.found.kind in (LOWER, "(")
        is_sure = is_sure and scene.find(("->",), scene.at, line.stop) is None
        headline = "a function's parameters go after the `=`, and before an arrow"
        yield scene.habit(scene.found, headline, edits, _FUNCTION if is_sure else "")
    elif scene[keyword].kind == "proc" and scene.found.kind == "(":
        closer = scene.closer(scene.at)
        if closer and scene[closer + 1].kind == "=":
            heading = f" = {scene.text(scene.at + 1, closer)} ->"
            yield scene.habit(
                scene.found,
                "a process's parameters go after the `=`, and before an arrow",
                [Replacement(scene.previous.end, scene[closer + 1].end, heading)],
                "A process is written like `proc p = x | a => b -> do`.",
            )


def as_switch(scene: Scene, bar: int, end: int, margin: int) -> str:
    """The `switch` for guards `| test = result`."""
    if scene.find(("=>",), bar, scene.line_of(bar).stop) is not None:
        return ""
    guards = ["switch"]
    for low, high in scene.split(("|",), bar + 1, end):
        if (sign := scene.find(("=", "->"), low, high)) is None:
            return ""
        test = "True" if scene.text(low, sign) == "otherwise" else scene.text(low, sign)
        guards.append(f"{test} -> {scene.shifted(sign + 1, high, 2 * INDENT)}")
    return f"\n{' ' * (margin + INDENT)}".join(guards)


def _equation(scene: Scene, start: int, end: int, margin: int) -> str:
    patterns, after = parameters(scene, start + 1, end)
    if scene[after].kind == "|" and (switch := as_switch(scene, after, end, margin + INDENT)):
        return f"{patterns} -> {switch}".lstrip()
    if scene[after].kind != "=" or after + 1 >= end:
        return ""
    return _phrase(scene, patterns, after + 1, end, margin + INDENT - scene.column(start) + 1)


def equations(scene: Scene) -> Iterator[Fix]:
    """A signature and equations that each start with the function's name."""
    start, name = scene.at, scene.found.text
    keyword = scene.latest(("fun",))
    follows_fun = keyword is not None and scene[keyword + 1].text == name and scene.expected == "="
    if scene.found.kind != LOWER or not (_starts_definition(scene) or follows_fun):
        return
    margin, heading, phrases, index = scene.column(start) - 1, f"fun {name}", [], start
    if follows_fun and keyword is not None:
        start, heading = keyword, scene.text(keyword, index)
    elif scene[index + 1].kind == "::":
        index = scene.extent(index, margin)
        heading = f"fun {scene.text(start, index)}"
    while scene[index].text == name and scene.column(index) == margin + 1:
        end = scene.extent(index, margin)
        phrases.append(_equation(scene, index, end, margin))
        index = end
    if phrases and all(phrases):
        headline = f"a function is one definition, which starts with {quoted('fun ' + name)}"
        edits = scene.replace(start, index, _function(heading, phrases, margin))
        is_sure = len(phrases) > 1 or follows_fun or scene[start + 1].kind != "="
        yield scene.habit(scene.found, headline, edits, _FUNCTION if is_sure else "")


def lone_signature(scene: Scene) -> Iterator[Fix]:
    """A signature with no `=`, and then the definition's keyword and name again."""
    if scene.expected != "=" or scene.found.kind != END or scene[2].kind != "::":
        return
    start, end = scene.snapshot.span(scene.statement)
    again = re.compile(rf"\s+{scene[0].text}\s+{re.escape(scene[1].text)}(?=\s*=)")
    if found := again.match(scene.snapshot.source.text, end):
        edits = [Replacement(end - start, found.end() - start, "")]
        advice = "The signature stands between the name and the `=`."
        yield scene.habit(scene[1], "a signature is part of its definition", edits, advice)


def where_under_function(scene: Scene) -> Iterator[Fix]:
    at, owner = scene.at, scene.statement.unit
    is_in_defn = len(scene.snapshot.group_of(scene.statement)) > 1
    is_alone = scene[0].kind in ("fun", "proc") and not is_in_defn
    if scene.found.kind != "where" or not is_alone or scene.latest(("let", "defn")):
        return
    margin, end = owner.column - 1, len(scene.words)
    rest = scene.moved(at + 1, end, margin + INDENT) if at + 1 < end else ""
    defn = f"defn{scene.moved(0, at, margin + INDENT)}\n{' ' * margin}where{rest}"
    yield scene.habit(
        scene.found,
        f"`where` belongs to a `defn`, not to a `{scene[0].text}`",
        scene.replace(0, end, defn),
        "A helper goes before this definition, or in a `let` if it needs the parameters.",
        certainty=Certainty.LIKELY,
    )


def let_variable(scene: Scene) -> Iterator[Fix]:
    let = scene.latest(("let",))
    if let is None or scene[let + 1].kind in (*STATEMENT_WORDS, "{", "in"):
        return
    equals = scene.find(("=",), let + 1, scene.line_of(let + 1).stop)
    in_ = scene.find(("in", "where"), let + 1, len(scene.words))
    if equals is None or scene.at > equals or (in_ is not None and scene[in_].kind != "in"):
        return
    if len(scene.atoms(let + 1, equals)) > 1 or scene[let + 2].kind == "(":
        advice = "Start it with `fun`, as in `fun f = x -> x + 1`, and put `in` on a later line."
        yield scene.habit(
            scene[let + 1], "a function in a `let` is written like any other", (), advice
        )
        return
    yield scene.habit(
        scene[let],
        "`let` holds definitions, not variables: a value gets its name from `case`",
        _as_cases(scene, let, in_) if in_ else (),
        "For example, `case n + 1 of m -> m * m` gives `n + 1` the name `m`.",
    )


def _as_cases(scene: Scene, let: int, in_: int) -> list[Replacement]:
    cases = []
    for start, end in scene.lines_in(let + 1, in_):
        for low, high in scene.split((";",), start, end):
            if (equals := scene.find(("=",), low, high)) is None:
                return []
            cases.append(f"case {scene.text(equals + 1, high)} of {scene.text(low, equals)} -> ")
    return [Replacement(scene[let].start, scene[in_ + 1].start, "".join(cases))]


RECOGNISERS = (
    *(imports, absent_declarations, other_keyword, parameters_before_equals, equations),
    *(lone_signature, other_kind, loose_code, where_under_function, let_variable),
)
