"""Phrases, branches and their patterns, as other languages write them."""

from collections.abc import Iterator

from mpl_core.advice.engine.fix import Fix
from mpl_core.advice.habits.definitions import as_switch, parameters
from mpl_core.advice.habits.scene import Scene
from mpl_core.syntax.grammar.vocabulary import Part
from mpl_core.syntax.lexer.tokens import LITERALS, UPPER
from mpl_core.text.spans import Replacement

_SWITCH = "Each line of a `switch` is a test, `->` and a result. The last test is `True`."


def name_in_phrase(scene: Scene) -> Iterator[Fix]:
    """`f(0) -> 1` and `f 0 = 1`, under `fun f =`."""
    start, keyword = scene.item_start, scene.latest(("fun",))
    if scene.item is not Part.PHRASE or keyword is None or scene.at != start + 1:
        return
    patterns, after = parameters(scene, start + 1, scene.line.stop)
    if scene[start].text == scene[keyword + 1].text and scene[after].kind in ("->", "="):
        edits = scene.replace(start, after + 1, f"{patterns} ->".lstrip())
        yield scene.habit(scene[start], "a phrase does not repeat the function's name", edits)


def rest_of_a_list(scene: Scene) -> Iterator[Fix]:
    """The patterns `[x | xs]`, `[x, *xs]` and `[x, ...xs]`."""
    opener = scene.opener(scene.at)
    closer = None if opener is None else scene.closer(opener)
    if opener is None or closer is None or scene[opener].kind != "[" or not scene.is_before_arrow:
        return
    if scene.text(scene.at, closer - 1) in ("|", "*", "..", "..."):
        end = scene.at - 1 if scene.previous.kind == "," else scene.at
        firsts = scene.split((",",), opener + 1, end)
        items = [scene.text(*item) for item in (*firsts, (closer - 1, closer))]
        yield scene.habit(
            scene.span(opener, closer + 1),
            "`:` separates a list's first element from the rest",
            scene.replace(opener, closer + 1, " : ".join(items)),
        )


def leading_bars(scene: Scene) -> Iterator[Fix]:
    """`| 0 -> 1`, as in ML."""
    at = scene.at
    has_channels = scene.find(("=>",), at, scene.line.stop) is not None
    if scene.found.kind == "|" and at == scene.item_start and not has_channels:
        lines = range(at, scene.extent(at, scene.column(at) - 2))
        bars = [i for i in lines if scene[i].kind == "|" and scene.column(i) == scene.column(at)]
        edits = [Replacement(scene[i].start, scene[i + 1].start, "") for i in bars]
        yield scene.habit(scene.found, "no `|` goes before a pattern", edits)


def colon_for_the_arrow(scene: Scene) -> Iterator[Fix]:
    """`0: 1`, which reads as a pattern for a list."""
    colon = scene.find((":",), scene.item_start, scene.at)
    if colon and scene.is_before_arrow and scene.is_glued(colon) and not scene.is_glued(colon + 1):
        headline = "an arrow, not a colon, leads from the patterns to the result"
        yield scene.habit(scene[colon], headline, scene.replace(colon, colon + 1, " ->"))


def alternatives(scene: Scene) -> Iterator[Fix]:
    """`0 | 1 -> x`."""
    start, end = scene.item_start, scene.line.stop
    arrow = scene.find(("->",), scene.at, end)
    if scene.found.kind != "|" or not scene.is_before_arrow or arrow is None:
        return
    parts = scene.split(("|",), start, arrow)
    if all(scene[p.start].kind in (UPPER, *LITERALS) and scene.atoms(*p) == [p] for p in parts):
        end = scene.extent(start, scene.column(start) - 1)
        phrases = [f"{scene.text(*part)} {scene.text(arrow, end)}" for part in parts]
        edits = scene.replace(start, end, scene.line_under(start).join(phrases))
        yield scene.habit(scene.found, "each pattern needs a line of its own", edits)


def guards(scene: Scene) -> Iterator[Fix]:
    if not scene.is_before_arrow or scene.is_in_process:
        return
    headline = "a phrase has no guards, but its body can be a `switch`"
    margin = scene.column(scene.item_start) - 1
    end = scene.extent(scene.item_start, margin)
    if scene.found.kind == "|" and (switch := as_switch(scene, scene.at, end, margin)):
        edits = [Replacement(scene.previous.end, scene[end - 1].end, f" -> {switch}")]
        yield scene.habit(scene.found, headline, edits, _SWITCH)
    elif scene.found.text in ("if", "when") and scene.at > scene.item_start:
        has_arrow = scene.find(("->",), scene.at, scene.line.stop) is not None
        if has_arrow and scene.find(("then",), scene.at, end) is None:
            yield scene.habit(scene.found, headline, (), _SWITCH)


def last_resort(scene: Scene) -> Iterator[Fix]:
    """`else ->`, as the last line of a `case` or a `switch`."""
    at = scene.at
    if scene.found.kind == "else" and scene[at + 1].kind == "->":
        word = "True" if scene.item is Part.GUARD else "_"
        headline = f"the line for all other cases starts with `{word}`"
        yield scene.habit(scene.found, headline, scene.replace(at, at + 1, word))


def switch_on_a_value(scene: Scene) -> Iterator[Fix]:
    switch, end = scene.latest(("switch",), scene.line.start), scene.line.stop
    if switch is None or switch + 1 == end or scene.find(("->",), switch, end) is not None:
        return
    subject = scene.bare(switch + 1, end - 1 if scene[end - 1].kind in ("of", ":") else end)
    headline = "`switch` chooses by tests, and `case` by the patterns of a value"
    yield scene.habit(scene[switch], headline, scene.replace(switch, end, f"case {subject} of"))


def curried(scene: Scene) -> Iterator[Fix]:
    """`x -> y -> x + y`."""
    arrow = scene.latest(("->",), max(scene.item_start, scene.line.start) + 1)
    if arrow and scene.found.kind == "->" and scene.item is Part.PHRASE:
        edits = [Replacement(scene[arrow - 1].end, scene[arrow].end, ",")]
        yield scene.habit(scene[arrow], "commas separate the parameters, before one arrow", edits)


def do_in_a_function(scene: Scene) -> Iterator[Fix]:
    if scene.found.kind == "do" and scene.previous.kind == "->" and not scene.is_in_process:
        edits = [Replacement(scene.previous.end, scene.found.end, "")]
        headline = "`do` starts the commands of a process, but a function's body is one term"
        yield scene.habit(scene.found, headline, edits)
        yield scene.habit(
            scene.found, headline, (), "Only a `proc` can do one thing after another."
        )


RECOGNISERS = (
    *(name_in_phrase, rest_of_a_list, leading_bars, alternatives, guards, last_resort),
    *(switch_on_a_value, colon_for_the_arrow, curried, do_in_a_function),
)
