"""The commands of a process, as other languages write them."""

from collections.abc import Iterator

from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.habits.scene import INDENT, Scene
from mpl_core.inference.types.model import head_of
from mpl_core.program.snapshot.surroundings import channels_at
from mpl_core.syntax.grammar.namespaces import HANDLE, PROCESS
from mpl_core.syntax.grammar.vocabulary import Part
from mpl_core.syntax.lexer.tokens import COMMAND_WORDS, LOWER, OPERATOR
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement

_PRINTING = ("print", "println", "printf", "puts", "putStr", "putStrLn")
_READING = ("input", "getLine", "readLine", "readLn")
_VERBS = {"send": "put", "write": "put", "receive": "get", "recv": "get", "read": "get"}
COMMANDS = ("get", "put", "hput", "close", "split", "on")
_MOST_CHANNELS = 3
_ENDINGS = ("exit", "return", "stop", "end", "quit", "done")
_BODY_FOLLOWS = ("->", "then", "else")


def command_start(scene: Scene) -> int | None:
    """The first word of the command in which the parser stopped."""
    if not scene.is_in_process or scene.is_in_type or scene.is_before_arrow:
        return None
    arrow = scene.latest(_BODY_FOLLOWS, scene.item_start)
    return scene.item_start if arrow is None else arrow + 1


def missing_do(scene: Scene) -> Iterator[Fix]:
    arrow = scene.latest(_BODY_FOLLOWS)
    if arrow is None or scene[arrow + 1].kind not in COMMANDS or not scene.starts_line(scene.at):
        return
    if scene.is_at_break and scene.expected != ";":  # the first command is unfinished
        return
    gap = scene.statement.text[scene[arrow].end : scene[arrow + 1].start]
    if not scene.starts_line(arrow + 1):
        gap = "\n" + " " * scene.margin(scene.at)
    yield scene.habit(
        scene.found,
        f"{quoted(scene.found.text)} starts a second command, but there is no `do`",
        [Replacement(scene[arrow].end, scene[arrow + 1].start, f" do{gap}")],
        certainty=Certainty.CERTAIN if scene.found.kind in COMMAND_WORDS else Certainty.LIKELY,
    )


def assignments(scene: Scene) -> Iterator[Fix]:
    """`let m = n + 1`, `m = n + 1` and `n <- get ch`."""
    start, end = command_start(scene), scene.line.stop
    if start != scene.at or scene.expected not in (Part.COMMAND, Part.STEP):
        return
    name = start + 1 if scene.found.text in ("let", "var", "val") else start
    sign = scene.find(("=", "<-", ":=", "+=", "-="), name, end)
    if sign is None or len(scene.atoms(name, sign)) != 1:
        return
    pattern = scene.text(name, sign)
    channel = scene.latest(("on",)) if scene.item is Part.STEP else None
    if _VERBS.get(scene[sign + 1].text, scene[sign + 1].text) == "get":
        names = [word.text for word in scene.words[sign + 2 : end] if word.kind == LOWER]
        command = f"get {pattern} on {names[-1]}" if names and not channel else f"get {pattern}"
        advice = "It is written like `get x on ch`."
        yield scene.habit(
            scene.found, "`get` names its value itself", scene.replace(start, end, command), advice
        )
    elif scene[sign + 1].text in _READING:
        advice = "Send `hput ConsoleGet on console`, and then `get line on console`."
        headline = f"there is no {quoted(scene[sign + 1].text)}: input comes over a channel"
        yield scene.habit(scene[sign + 1], headline, (), advice)
    else:
        value, margin = scene.text(sign + 1, end), scene.column(start) - 1
        if scene[sign].text in ("+=", "-="):
            value = f"{pattern} {scene[sign].text[0]} {value}"
        last = scene.extent(start, margin - 1)
        case = f"case {value} of {pattern} -> do{scene.moved(end, last, margin + INDENT)}"
        what = "`let` command" if scene.found.kind == "let" else "assignment"
        yield scene.habit(
            scene.found,
            f"there is no {what}: in a process, a value gets its name from `case`",
            scene.replace(start, last, case) if last > end else (),
            "Use the term where it is needed, or write `case n + 1 of m -> do` before the rest.",
        )


def verbs(scene: Scene) -> Iterator[Fix]:
    """`send x to ch`, `put(x, ch)`, `close(ch)` and `ch.put(x)`."""
    start, end = command_start(scene), scene.line.stop
    if start is None or start not in scene.line:
        return
    is_method = scene[start + 1].kind == "."
    word = scene[start + 2 if is_method else start]
    verb, first = _VERBS.get(word.text, word.text), word.number + 1
    if verb not in ("get", "put", "hput", "close", "halt"):
        return
    if word.text == verb and not is_method and scene.find(("on",), first, end) is not None:
        return
    is_call = scene[first].kind == "(" and scene.closer(first) == end - 1
    inside = (first + 1, end - 1) if is_call else (first, end)
    parts = [scene.text(*part) for part in scene.split((",", "to", "from", "on", "into"), *inside)]
    parts = [part for part in parts if part]
    if is_method:
        parts.append(scene[start].text)
    shape = f"{verb} ch" if verb in ("close", "halt") else f"{verb} x on ch"
    if len(parts) != shape.count(" on ") + 1:
        return
    for order in dict.fromkeys([tuple(parts), tuple(reversed(parts))]):
        command = f"{verb} {' on '.join(order)}"
        if command.split() != scene.text(start, end).split():
            at = scene.span(start, end)
            yield scene.habit(
                at, f"this command is written like `{shape}`", scene.replace(start, end, command)
            )


def handle_arguments(scene: Scene) -> Iterator[Fix]:
    """`hput Item(1) on ch`, and the branch `Item(n) ->` of an `hcase`."""
    handle, atoms = scene.at - 1, scene.atoms(scene.at, scene.line.stop)
    if not atoms or handle not in scene.line or not scene.is_defined(HANDLE, scene[handle].text):
        return
    after, name = atoms[-1].end, scene[handle].text
    if scene.is_glued(scene.at):
        atoms = scene.split((",",), scene.at + 1, atoms[0].end - 1)
    values, edits = [scene.bare(*atom) for atom in atoms], list[Replacement]()
    if scene[handle - 1].kind == "hput" and (scene[after].kind == "on" or scene.item is Part.STEP):
        verb, margin = "put", scene.line_under(handle - 1)
        on = f" {scene.text(after, scene.line.stop)}".rstrip()
        commands = [f"{name}{on}", *[f"put {value}{on}" for value in values]]
        edits = scene.replace(handle, scene.line.stop, margin.join(commands))
    elif handle == scene.item_start and scene[after].kind == "->":
        verb, indent = "get", scene.column(handle) - 1 + INDENT
        hcase = scene.latest(("hcase",))
        body = after + 2 if scene[after + 1].kind == "do" else after + 1
        end = scene.extent(handle, indent - INDENT)
        if hcase is not None and scene[hcase + 1].kind == LOWER and body < end:
            gets = [f"\n{' ' * indent}get {value} on {scene[hcase + 1].text}" for value in values]
            branch = f"{name} -> do{''.join(gets)}{scene.moved(body, end, indent)}"
            edits = scene.replace(handle, end, branch)
    else:
        return
    yield scene.habit(
        scene.span(handle, after),
        "a handle has no arguments: the values follow it on the channel",
        edits,
        f"After the handle, each value takes a `{verb}` of its own.",
        certainty=Certainty.LIKELY,
    )


def printing(scene: Scene) -> Iterator[Fix]:
    start, end = command_start(scene), scene.line.stop
    word = "" if start is None else scene[start].text
    if start is None or word not in _PRINTING or scene.is_defined(PROCESS, word):
        return
    edits: list[Replacement] = []
    for channel in channels_at(scene.statement, scene[start].start):
        head = head_of(channel.type) if channel.type else None
        if head and head.name.endswith(("Console", "Terminal")) and not edits:
            lines = [f"hput {head.name}Put", f"put {scene.bare(start + 1, end)}"]
            margin = scene.line_under(start)
            edits = scene.replace(start, end, margin.join(f"{s} on {channel.name}" for s in lines))
    yield scene.habit(
        scene[start],
        f"there is no {quoted(word)}: text goes to the console over a channel",
        edits,
        'Send `hput ConsolePut on console`, and then `put "text" on console`.',
        certainty=Certainty.LIKELY,
    )


def other_words(scene: Scene) -> Iterator[Fix]:
    """`exit`, `hget`, a handle with no `hput`, and `get` inside a term."""
    start, word = command_start(scene), scene.found
    if start is None:
        return
    if start == scene.at and word.text in _ENDINGS and scene.line.stop == start + 1:
        names = [channel.name for channel in channels_at(scene.statement, word.start)]
        edits = scene.replace(start, start + 1, f"halt {names[0]}") if len(names) == 1 else []
        headline = f"there is no {quoted(word.text)}: a process ends when it ends its last channel"
        yield scene.habit(
            word, headline, edits, "That is written like `halt ch`.", certainty=Certainty.LIKELY
        )
    elif start == scene.at and word.text == "hget":
        advice = "Write `hcase ch of`, and under it a branch for each handle."
        yield scene.habit(word, "there is no `hget`, as a handle is not a value", (), advice)
    elif scene.at == start + 1 and scene.is_defined(HANDLE, scene[start].text):
        edits = scene.replace(start, start, "hput ")
        yield scene.habit(scene[start], "a handle is sent by `hput`", edits)
    elif word.kind == "get" and scene.previous.kind in ("(", "put", OPERATOR):
        advice = "Write `get x on ch` on a line before this one, and use `x` here."
        yield scene.habit(word, "`get` is a command, so it cannot be part of a term", (), advice)


def no_channel(scene: Scene) -> Iterator[Fix]:
    """`put x` outside an `on` block."""
    start, end = command_start(scene), scene.previous.end
    if start is not None and scene.expected == "on" and scene.is_at_break:
        headline = f"{quoted(scene[start].text)} needs `on` and a channel"
        for channel in channels_at(scene.statement, scene[start].start)[:_MOST_CHANNELS]:
            edits = [Replacement(end, end, f" on {channel.name}")]
            yield scene.habit(scene.span(start, scene.at), headline, edits)


def several_at_once(scene: Scene) -> Iterator[Fix]:
    """`get x, y on ch` and `close a, b`."""
    start, end = command_start(scene), scene.line.stop
    if start is None or scene.found.kind != "," or start not in scene.line:
        return
    verb, on = scene[start].kind, scene.find(("on",), start, end) or end
    if verb not in ("get", "put", "close", "halt"):
        return
    items = [scene.text(*part) for part in scene.split((",",), start + 1, on)]
    channel, noun = scene.text(on, end), "value" if verb in ("get", "put") else "channel"
    *operands, last = [f"{item} {channel}".rstrip() for item in items]
    lines = [f"{'close' if verb == 'halt' else verb} {operand}" for operand in operands]
    margin = scene.line_under(start)
    if not scene.starts_line(start):
        lines, margin = ["do", *lines], "\n" + " " * (scene.margin(start) + INDENT)
    for last_verb in ("close", "halt") if verb == "close" else (verb,):
        edits = scene.replace(start, end, margin.join([*lines, f"{last_verb} {last}"]))
        yield scene.habit(scene.found, f"{quoted(verb)} takes one {noun} at a time", edits)


def split_into_a_pair(scene: Scene) -> Iterator[Fix]:
    closer = scene.closer(scene.at)
    if scene.previous.kind == "into" and scene.found.kind == "(" and closer:
        edits = scene.replace(scene.at, closer + 1, scene.text(scene.at + 1, closer))
        yield scene.habit(scene.found, "the two channels of a `split` have no brackets", edits)


def any_handle(scene: Scene) -> Iterator[Fix]:
    if scene.expected == Part.HANDLE and scene.found.text in ("_", "else", "default", "otherwise"):
        advice = "Give each handle a branch, since the channel goes on differently after each."
        yield scene.habit(scene.found, "an `hcase` has no branch for all other handles", (), advice)


RECOGNISERS = (
    *(handle_arguments, missing_do, assignments, printing, several_at_once, verbs, other_words),
    *(no_channel, split_into_a_pair, any_handle),
)
