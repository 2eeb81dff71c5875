"""A call or a `plug` that is expected to come back, as a subroutine would."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Fix, Lesson
from mpl_core.advice.idioms.shared import in_place_of
from mpl_core.advice.templates.sites import CommandSite, command_site
from mpl_core.advice.wording.returning import PLUG_STAYS, commands_after, hand_back
from mpl_core.advice.writing.code import Fragment, call_text
from mpl_core.advice.writing.nesting import has_comment, nested, plug_heading
from mpl_core.advice.writing.stepping import ChannelEnd, names_in
from mpl_core.checks.problems import ClosedTooEarly
from mpl_core.inference.names.channel_problems import (
    ChannelLeftOpen,
    CommandAfterEnd,
    UnfinishedBlock,
)
from mpl_core.inference.names.mentions import free_channels
from mpl_core.inference.types.steps import Side
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Place
from mpl_core.program.snapshot.surroundings import channels_at
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.grammar.walking import branches_of, enclosing, innermost, keyword_of
from mpl_core.text.phrasing import listed, quoted
from mpl_core.text.spans import Replacement, Span, moved_by


def waiting_calls(case: ProblemCase) -> list[tuple[Statement, tree.Run]]:
    """The calls of the problem's process, in other definitions, that have commands after them."""
    process = innermost(case.nodes, tree.Process)
    return [
        (statement, problem.after)
        for statement, problem in case.all_findings
        if isinstance(problem, CommandAfterEnd) and isinstance(problem.after, tree.Run)
        if process and statement is not case.statement
        if isinstance(problem.after.process, tree.Name) and not problem.after.module
        if problem.after.process.text == process.name.text
    ]


def expected_to_return(
    case: ProblemCase, problem: UnfinishedBlock | ClosedTooEarly
) -> Iterator[Fix]:
    """It just stops, or it says `halt` as one would say "return"."""
    calls, site = waiting_calls(case), command_site(case)
    process, has_halt = innermost(case.nodes, tree.Process), isinstance(problem, ClosedTooEarly)
    ends = site.ends(problem.start if has_halt else problem.end) if site and site.is_last else None
    if not (calls and process and site and ends):
        return
    helper, end = quoted(process.name.text), ends[0]
    lesson = Lesson(
        problem if has_halt else case.sheet.word_before(problem.end),
        f"{helper} stops here, but a process never returns to its caller",
        hand_back(helper, end.name, end.side),
        f"it has taken {listed([each.name for each in ends])} over for good",
        [
            (Place(case.snapshot, *call), "the commands after this call wait for it")
            for call in calls
        ],
    )
    edits = _handing_back(case, site, end, process, calls) if len(ends) == 1 else []
    yield Fix(f"Let {helper} hand {quoted(end.name)} back", edits, lesson=lesson)


def _handing_back(
    case: ProblemCase,
    site: CommandSite,
    end: ChannelEnd,
    process: tree.Process,
    calls: list[tuple[Statement, tree.Run]],
) -> list[Replacement]:
    phrase, signature = process.phrases[0], process.signature
    taken = [channel.text for channel in phrase.inputs + phrase.outputs]
    if len(process.phrases) > 1 or end.name not in taken:
        return []
    trees = [process, *[statement.tree for statement, _ in calls]]
    news = site.stepper.fresh(["back"] * len(calls), names_in(trees))
    link = Fragment(f"{end.name} |=| {news[0]}")
    has_halt = isinstance(site.command, tree.Halt)
    edits = in_place_of(site, [site.command], link) if has_halt else site.continued([link])
    edits.append(_added(case, phrase, end, news[0]))
    if signature:
        edits.append(_added(case, signature, end, case.printer.show_whole(end.type)))
    placed = list(case.sheet.placed(sorted(edits)))
    for (statement, call), new in zip(calls, news, strict=True):
        plugged = _plugged(case, statement, call, taken.index(end.name), new)
        if not plugged:
            return []
        placed += moved_by(case.snapshot.start_of(statement), plugged)
    placed.sort()
    return placed if all(a.end <= b.start for a, b in pairwise(placed)) else []


def _added(
    case: ProblemCase, heading: tree.ProcessPhrase | tree.ProcessType, end: ChannelEnd, text: str
) -> Replacement:
    """One more item, as the last on the side that is opposite to the end's."""
    items: Sequence[Node] = heading.outputs if end.side is Side.INPUT else heading.inputs
    if items:
        return Replacement(items[-1].end, items[-1].end, f", {text}")
    sheet = case.sheet
    arrow = sheet[sheet.find(["=>"], sheet.index_at(heading.start), len(sheet.words)) or 0]
    if end.side is Side.INPUT:
        return Replacement(arrow.end, arrow.end, f" {text}")
    return Replacement(arrow.start, arrow.start, f"{text} ")


def _plugged(
    case: ProblemCase, statement: Statement, call: tree.Run, position: int, new: str
) -> list[Replacement]:
    """The call as the first phrase of a `plug`, whose second goes on with the channel."""
    sheet, passed = case.snapshot.sheet(statement), [c.text for c in call.inputs + call.outputs]
    block, channels = (
        enclosing(statement.tree, call.start, tree.Block),
        channels_at(statement, call.start),
    )
    lent = next((c for c in channels if c.name in passed[position : position + 1]), None)
    if block is None or lent is None:
        return []
    inputs, outputs = passed[: len(call.inputs)], passed[len(call.inputs) :]
    (outputs if lent.side is Side.INPUT else inputs).append(new)
    values = [sheet.between(value.start, value.end) for value in call.values]
    first = call_text(sheet.between(call.process.start, call.process.end), values, inputs, outputs)
    kept = [lent._replace(name=new), *[c for c in channels if c.name not in passed]]
    plug = Fragment("plug", [Fragment(first), Fragment(f"{plug_heading(kept)} -> do")])
    return nested(sheet, block, call, plug, is_kept=False, renamed=(lent.symbol, new))


def continued_after_plug(case: ProblemCase, problem: ChannelLeftOpen) -> Iterator[Fix]:
    """A phrase leaves a channel open, for the commands after its `plug`."""
    plug = innermost(case.nodes, tree.Plug)
    later = commands_after(case, plug) if plug else []
    names = [symbol.name for symbol in problem.open]
    if not plug or not later or set(names) != set(free_channels(tree.Block(0, 0, later))):
        return
    lesson = Lesson(
        problem,
        f"this phrase ends with {listed(names)} still open, and the commands after the "
        "`plug` never run",
        "Move those commands to the end of this phrase.",
        PLUG_STAYS,
        [(later[0], "this is never run")],
    )
    site, edits = command_site(case), list[Replacement]()
    moved = Span(case.sheet.past_remarks(plug.end), later[-1].end)
    is_plain = not any(branches_of(c) or isinstance(c, tree.Fork | tree.Plug) for c in later)
    if (
        site
        and isinstance(site.command, tree.Halt)
        and is_plain
        and not has_comment(case.text(moved))
    ):
        commands = [Fragment(_with_its_channel(case, command)) for command in later]
        close = Replacement(*keyword_of(site.command, "halt"), "close")
        edits = sorted([close, *site.continued(commands), Replacement(*moved, "")])
    yield case.fix("Move the commands after the `plug` into this phrase", edits)._replace(
        lesson=lesson
    )


def _with_its_channel(case: ProblemCase, command: Node) -> str:
    """The command's text, as it reads outside an `on` block."""
    text = case.text(command)
    if not isinstance(command, tree.Step) or not command.channel.implicit:
        return text
    if isinstance(command, tree.Get | tree.Put | tree.HPut):
        return f"{text} on {command.channel.text}"
    keyword, *rest = text.split(maxsplit=1)
    return " ".join([keyword, command.channel.text, *rest])


PROPOSERS: Proposers = (
    (UnfinishedBlock | ClosedTooEarly, expected_to_return),
    (ChannelLeftOpen, continued_after_plug),
)
