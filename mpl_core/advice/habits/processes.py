"""The calls, headings and signatures of processes, as other languages write them."""

from collections.abc import Iterator
from itertools import islice

from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.habits.commands import COMMANDS, command_start
from mpl_core.advice.habits.scene import Scene
from mpl_core.inference.types.model import head_of
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import PROCESS, VALUE
from mpl_core.syntax.grammar.walking import enclosing
from mpl_core.syntax.lexer.tokens import LOWER, UPPER
from mpl_core.text.phrasing import quoted

_MOST_DEALS = 4
_SIGNATURE = "a process's type always has `|` and `=>`, between its values, inputs and outputs"


def _deals(scene: Scene, start: int, end: int, counts: tuple[int, int] | None) -> Iterator[str]:
    """The ways to put the missing `|` and `=>` among the items. `counts` are values and inputs."""
    parts = [part for part in scene.split((",", "|", "=>"), start, end) if part.start < part.end]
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


def calls(scene: Scene) -> Iterator[Fix]:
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
            yield scene.habit(name, f"{quoted(name.text)} is a function, not a process", (), advice)
        return
    callee = environment.find(PROCESS, name.text)
    head = head_of(callee.scheme) if callee and callee.scheme else None
    counts = (head.values, head.inputs) if head else _own_counts(scene)
    for deal in _deals(scene, opener + 1, closer, counts):
        yield scene.habit(
            scene.span(opener - 1, closer + 1),
            "a call of a process always has `|` and `=>`, between its values, inputs and outputs",
            scene.replace(opener, closer + 1, f"({deal})"),
        )


def headings(scene: Scene) -> Iterator[Fix]:
    start = scene.item_start
    if not (scene.is_in_process and scene.is_before_arrow and scene.expected in ("|", "=>")):
        return
    headline = "a process's phrase always has `|` and `=>`, between its values, inputs and outputs"
    arrow = scene.find(("->",), start, scene.line.stop)
    if arrow is not None:
        for deal in _deals(scene, start, arrow, _own_counts(scene)):
            yield scene.habit(
                scene.found,
                headline,
                scene.replace(start, arrow, f"{deal.strip()} " if start == arrow else deal.strip()),
            )
    elif scene.previous.kind == "=" and scene.found.kind in ("do", "plug", "halt", *COMMANDS):
        advice = "It names the channels first, as in `proc run = | console => -> do`."
        edits = scene.replace(start, start, "| => -> ")
        yield scene.habit(scene.found, headline, edits, advice, certainty=Certainty.LIKELY)


def bare_calls(scene: Scene) -> Iterator[Fix]:
    """`serve ch`. Once it has brackets, `calls` finds the places of `|` and `=>`."""
    at, atoms = scene.at, scene.atoms(scene.at + 1, scene.line.stop)
    end = atoms[-1].end if atoms else at + 1
    is_alone = command_start(scene) == at and end == scene.line.stop
    if is_alone and scene.is_defined(PROCESS, scene.found.text):
        yield scene.habit(
            scene.span(at, end),
            "a call of a process has brackets, and passes on each open channel",
            scene.replace(at, end, f"{scene.found.text}({scene.listed(atoms)})") if atoms else (),
            "It is written like `p(values | inputs => outputs)`.",
            certainty=Certainty.LIKELY,
        )


def signatures(scene: Scene) -> Iterator[Fix]:
    """`proc run :: Console =`."""
    start = (scene.latest(("::",)) or 0) + 1
    is_cut_short = scene.found.kind == "=" and scene.expected in ("|", "=>")
    if scene.is_in_type and scene.is_in_process and is_cut_short and scene.opener(scene.at) is None:
        for deal in _deals(scene, start, scene.at, None):
            edits = scene.replace(start, scene.at, deal.strip())
            yield scene.habit(scene.span(start, scene.at), _SIGNATURE, edits)


RECOGNISERS = (calls, bare_calls, headings, signatures)
