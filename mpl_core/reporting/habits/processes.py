"""Commands and the headings of processes, as other languages write them."""

from collections.abc import Iterator
from itertools import islice

from mpl_core.grammar import tree
from mpl_core.grammar.namespaces import HANDLE, PROCESS, VALUE
from mpl_core.grammar.vocabulary import Part
from mpl_core.grammar.walking import enclosing
from mpl_core.lexer.tokens import LOWER, UPPER
from mpl_core.reporting.draft import quoted
from mpl_core.reporting.habits.scene import INDENT, Habit, Scene
from mpl_core.snapshot.surroundings import channels_at
from mpl_core.text.spans import Replacement
from mpl_core.types.model import head_of

_PRINTING = ("print", "println", "printf", "puts", "putStr", "putStrLn")
_READING = ("input", "getLine", "readLine", "readLn")
_VERBS = {"send": "put", "write": "put", "receive": "get", "recv": "get", "read": "get"}
_COMMANDS = ("get", "put", "hput", "close", "split", "on")
_BODY_FOLLOWS = ("->", "then", "else")
_MOST_DEALS = 4


def _command_start(scene: Scene) -> int | None:
    """The first word of the command in which the parser stopped."""
    if not scene.is_in_process or scene.is_in_type or scene.is_before_arrow:
        return None
    arrow = scene.latest(_BODY_FOLLOWS, scene.item_start)
    return scene.item_start if arrow is None else arrow + 1


def missing_do(scene: Scene) -> Iterator[Habit]:
    arrow = scene.latest(_BODY_FOLLOWS)
    if arrow is None or scene[arrow + 1].kind not in _COMMANDS or not scene.starts_line(scene.at):
        return
    gap = scene.source[scene[arrow].end : scene[arrow + 1].start]
    if not scene.starts_line(arrow + 1):
        gap = "\n" + " " * scene.margin(scene.at)
    yield Habit(
        scene.found,
        f"{quoted(scene.found.text)} starts a second command, but there is no `do`",
        [Replacement(scene[arrow].end, scene[arrow + 1].start, f" do{gap}")],
    )


def assignments(scene: Scene) -> Iterator[Habit]:
    """`let m = n + 1`, `m = n + 1` and `n <- get ch`."""
    start, end = _command_start(scene), scene.line.stop
    if start != scene.at or scene.expected not in (Part.COMMAND, Part.STEP):
        return
    name = start + (scene.found.text in ("let", "var", "val"))
    sign = scene.find(("=", "<-", ":=", "+=", "-="), name, end)
    if sign is None or len(scene.atoms(name, sign)) != 1:
        return
    pattern = scene.text(name, sign)
    channel = scene.latest(("on",)) if scene.item is Part.STEP else None
    if _VERBS.get(scene[sign + 1].text, scene[sign + 1].text) == "get":
        names = [word.text for word in scene.words[sign + 2 : end] if word.kind == LOWER]
        command = f"get {pattern} on {names[-1]}" if names and not channel else f"get {pattern}"
        advice = "It is written like `get x on ch`."
        yield Habit(
            scene.found, "`get` names its value itself", scene.replace(start, end, command), advice
        )
    elif scene[sign + 1].text in _READING:
        advice = "Send `hput ConsoleGet on console`, and then `get line on console`."
        headline = f"there is no {quoted(scene[sign + 1].text)}: input comes over a channel"
        yield Habit(scene[sign + 1], headline, (), advice)
    else:
        value, margin = scene.text(sign + 1, end), scene.column(start) - 1
        if scene[sign].text in ("+=", "-="):
            value = f"{pattern} {scene[sign].text[0]} {value}"
        last = scene.extent(start, margin - 1)
        case = f"case {value} of {pattern} -> do{scene.moved(end, last, margin + INDENT)}"
        what = "`let` command" if scene.found.kind == "let" else "assignment"
        yield Habit(
            scene.found,
            f"there is no {what}: in a process, a value gets its name from `case`",
            scene.replace(start, last, case) if last > end else (),
            "Use the term where it is needed, or write `case n + 1 of m -> do` before the rest.",
        )


def verbs(scene: Scene) -> Iterator[Habit]:
    """`send x to ch`, `put(x, ch)`, `close(ch)` and `ch.put(x)`."""
    start, end = _command_start(scene), scene.line.stop
    if start is None or start not in scene.line:
        return
    is_method = scene[start + 1].kind == "."
    word = scene[start + 2 * is_method]
    verb, first = _VERBS.get(word.text, word.text), start + 2 * is_method + 1
    if verb not in ("get", "put", "hput", "close", "halt"):
        return
    if word.text == verb and not is_method and scene.find(("on",), first, end) is not None:
        return
    is_call = scene[first].kind == "(" and scene.closer(first) == end - 1
    inside = (first + 1, end - 1) if is_call else (first, end)
    parts = [scene.text(*part) for part in scene.split((",", "to", "from", "on", "into"), *inside)]
    parts = [part for part in (*parts, scene[start].text * is_method) if part]
    shape = f"{verb} ch" if verb in ("close", "halt") else f"{verb} x on ch"
    if len(parts) != shape.count(" on ") + 1:
        return
    for order in (parts, parts[::-1])[: len(parts)]:
        command = f"{verb} {' on '.join(order)}"
        if command.split() != scene.text(start, end).split():
            at = scene.span(start, end)
            yield Habit(
                at, f"this command is written like `{shape}`", scene.replace(start, end, command)
            )


def handle_arguments(scene: Scene) -> Iterator[Habit]:
    """`hput Item(1) on ch`, and the branch `Item(n) ->` of an `hcase`."""
    handle, atoms = scene.at - 1, scene.atoms(scene.at, scene.line.stop)
    if not atoms or handle not in scene.line or not scene.is_defined(HANDLE, scene[handle].text):
        return
    after, name = atoms[-1][1], scene[handle].text
    if scene.is_glued(scene.at):
        atoms = scene.split((",",), scene.at + 1, atoms[0][1] - 1)
    values, edits = [scene.bare(*atom) for atom in atoms], list[Replacement]()
    if scene[handle - 1].kind == "hput" and (scene[after].kind == "on" or scene.item is Part.STEP):
        verb, margin = "put", "\n" + " " * (scene.column(handle - 1) - 1)
        on = f" {scene.text(after, scene.line.stop)}".rstrip()
        commands = [f"{name}{on}", *[f"put {value}{on}" for value in values]]
        edits = scene.replace(handle, scene.line.stop, margin.join(commands))
    elif handle == scene.item_start and scene[after].kind == "->":
        verb, indent = "get", scene.column(handle) - 1 + INDENT
        hcase, body = scene.latest(("hcase",)), after + 1 + (scene[after + 1].kind == "do")
        end = scene.extent(handle, indent - INDENT)
        if hcase is not None and scene[hcase + 1].kind == LOWER and body < end:
            gets = [f"\n{' ' * indent}get {value} on {scene[hcase + 1].text}" for value in values]
            branch = f"{name} -> do{''.join(gets)}{scene.moved(body, end, indent)}"
            edits = scene.replace(handle, end, branch)
    else:
        return
    yield Habit(
        scene.span(handle, after),
        "a handle has no arguments: the values follow it on the channel",
        edits,
        f"After the handle, each value takes a `{verb}` of its own.",
        must_check=True,
    )


def printing(scene: Scene) -> Iterator[Habit]:
    start, end = _command_start(scene), scene.line.stop
    word = "" if start is None else scene[start].text
    if start is None or word not in _PRINTING or scene.is_defined(PROCESS, word):
        return
    edits: list[Replacement] = []
    for channel in channels_at(scene.statement, scene[start].start):
        head = head_of(channel.type) if channel.type else None
        if head and head.name.endswith(("Console", "Terminal")) and not edits:
            lines = [f"hput {head.name}Put", f"put {scene.bare(start + 1, end)}"]
            margin = "\n" + " " * (scene.column(start) - 1)
            edits = scene.replace(start, end, margin.join(f"{s} on {channel.name}" for s in lines))
    yield Habit(
        scene[start],
        f"there is no {quoted(word)}: text goes to the console over a channel",
        edits,
        'Send `hput ConsolePut on console`, and then `put "text" on console`.',
        must_check=True,
    )


def _deals(scene: Scene, start: int, end: int, counts: tuple[int, int] | None) -> Iterator[str]:
    """The ways to put the missing `|` and `=>` among the items. `counts` are values and inputs."""
    parts = [part for part in scene.split((",", "|", "=>"), start, end) if part[0] < part[1]]
    items = [scene.text(*part) for part in parts]
    bar, arrow = (
        None if index is None else sum(low < index for low, _ in parts)
        for index in (scene.find((sign,), start, end) for sign in ("|", "=>"))
    )
    ways = [
        (values, inputs)
        for values in range(len(items) + 1)
        for inputs in range(len(items) - values, -1, -1)
        if bar in (None, values) and arrow in (None, values + inputs)
    ]
    if bar is None or arrow is None:
        for values, inputs in islice(sorted(ways, key=lambda way: way != counts), _MOST_DEALS):
            groups = items[:values], items[values : values + inputs], items[values + inputs :]
            yield "{} | {} => {}".format(*map(", ".join, groups)).replace("|  =>", "| =>")


def _own_counts(scene: Scene) -> tuple[int, int] | None:
    """How many values and inputs the signature of the process at hand has."""
    process = enclosing(scene.statement.tree, scene.previous.start, tree.Process)
    signature = process.signature if process else None
    return (len(signature.values), len(signature.inputs)) if signature else None


def calls(scene: Scene) -> Iterator[Habit]:
    opener = scene.opener(scene.at)
    if opener is None or scene.expected not in ("|", "=>") or scene.is_in_type:
        return
    name, closer = scene[opener - 1], scene.closer(opener)
    environment = scene.snapshot.environment(scene.statement)
    if name.kind not in (LOWER, UPPER) or closer is None:
        return
    if not scene.is_defined(PROCESS, name.text) and environment.find(VALUE, name.text):
        if scene.find(("|", "=>"), opener + 1, closer) is None:
            advice = "A command can use its result, as in `put f(x) on ch`."
            yield Habit(name, f"{quoted(name.text)} is a function, not a process", (), advice)
        return
    callee = environment.find(PROCESS, name.text)
    head = head_of(callee.scheme) if callee and callee.scheme else None
    counts = (head.values, head.inputs) if head else _own_counts(scene)
    for deal in _deals(scene, opener + 1, closer, counts):
        yield Habit(
            scene.span(opener - 1, closer + 1),
            "a call of a process always has `|` and `=>`, between its values, inputs and outputs",
            scene.replace(opener, closer + 1, f"({deal})"),
        )


def headings(scene: Scene) -> Iterator[Habit]:
    start = scene.item_start
    if not (scene.is_in_process and scene.is_before_arrow and scene.expected in ("|", "=>")):
        return
    headline = "a process's phrase always has `|` and `=>`, between its values, inputs and outputs"
    arrow = scene.find(("->",), start, scene.line.stop)
    if arrow is not None:
        for deal in _deals(scene, start, arrow, _own_counts(scene)):
            yield Habit(
                scene.found,
                headline,
                scene.replace(start, arrow, f"{deal.strip()} " if start == arrow else deal.strip()),
            )
    elif scene.previous.kind == "=" and scene.found.kind in ("do", "plug", "halt", *_COMMANDS):
        advice = "It names the channels first, as in `proc run = | console => -> do`."
        edits = scene.replace(start, start, "| => -> ")
        yield Habit(scene.found, headline, edits, advice, must_check=True)


RECOGNISERS = (handle_arguments, missing_do, assignments, printing, verbs, calls, headings)
