"""A process goes round by calling itself, and its channel by a protocol."""

from collections.abc import Callable, Iterator
from itertools import takewhile

from mpl_core.advice.engine.case import ProblemCase, Proposers, told
from mpl_core.advice.engine.fix import Certainty, Fix, Lesson
from mpl_core.advice.engine.ranking import RIVALRY
from mpl_core.advice.idioms.shared import in_place_of, passed_channel, stepped_channel
from mpl_core.advice.templates.sites import CommandSite, command_site, open_end
from mpl_core.advice.wording.unfinished import as_at_the_start
from mpl_core.advice.writing.code import Fragment
from mpl_core.advice.writing.protocols import chain_text, protocol_lines
from mpl_core.advice.writing.recursion import LoopCall, loop_call
from mpl_core.advice.writing.stepping import ChannelEnd
from mpl_core.checks.problems import ClosedTooEarly, Fault, NeedsProtocol, TypeMismatch
from mpl_core.codes import Code
from mpl_core.inference.names.channel_problems import UnfinishedBlock
from mpl_core.inference.names.problems import CommandHole
from mpl_core.inference.types.model import PUT, Applied, head_of, parts_of
from mpl_core.inference.types.steps import Command
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import flat_commands, innermost, nodes_of
from mpl_core.text.phrasing import code, code_block, quoted
from mpl_core.text.spans import Replacement


def forgotten_call(case: ProblemCase, problem: UnfinishedBlock | CommandHole) -> Iterator[Fix]:
    site = open_end(case)
    call = loop_call(case.statement, problem.end) if site and site.is_last else None
    if site is None or call is None:
        return
    is_serving = any(end.command is Command.HCASE for end in call.ends)
    certainty = Certainty.LIKELY if is_serving and not site.is_hole else Certainty.GUESS
    yield from _calls(case, call, lambda code: site.continued([code]), certainty)


def halt_for_call(case: ProblemCase, fault: ClosedTooEarly) -> Iterator[Fix]:
    site, channel = command_site(case), stepped_channel(fault)
    if site is None or channel is None or site.is_hole:
        return
    commands = flat_commands(site.block)
    endings = list(takewhile(lambda c: isinstance(c, tree.Close | tree.Halt), reversed(commands)))
    call = loop_call(case.statement, endings[-1].start) if site.command in endings else None
    if call is None:
        return

    def written(code: Fragment) -> list[Replacement]:
        return in_place_of(site, endings[::-1], code)

    name = quoted(channel.text)
    end = next(end for end in call.ends if end.name == channel.text)
    if end.command is Command.HCASE and _can_end(site, end):
        lesson = Lesson(
            fault,
            f"{name} is not finished, but this ends it",
            f"To wait for the next handle, go round again: call {code(call.text())} here.",
            f"{as_at_the_start(case, call)}, and the other end may send another handle",
        )
        for fix in _calls(case, call, written, Certainty.LIKELY):
            yield fix._replace(lesson=lesson)
    elif len(call.process.phrases) > 1 or site.block is not call.phrase.body:
        # A process that tests its values, but never calls itself, was meant to count.
        callees = [case.text(run.process) for run in nodes_of(call.process, tree.Run)]
        is_meant = call.phrase.patterns and call.process.name.text not in callees
        fix = next(_calls(case, call, written, Certainty.LIKELY if is_meant else Certainty.GUESS))
        advice = f"Go round again, with {code(call.text())}."
        if is_meant:
            advice += f" To stop instead, first finish {name}."
        yield fix._replace(advice=advice)


def _can_end(site: CommandSite, end: ChannelEnd) -> bool:
    """If no handle leads out of the protocol, its declaration is more likely at fault."""
    afters = [after.type for _, after in site.stepper.handles(end)]
    can_leave = any(head_of(end.type) not in map(head_of, parts_of(type_)) for type_ in afters)
    branch = innermost(site.path, tree.HandleBranch)
    return can_leave or (branch is not None and len(flat_commands(branch.body)) > 1)


def _calls(
    case: ProblemCase,
    call: LoopCall,
    written: Callable[[Fragment], list[Replacement]],
    certainty: Certainty,
) -> Iterator[Fix]:
    """With holes, as only the user knows the next round's values. Then with this round's."""
    patterns = call.phrase.patterns
    same = [p.text for p in patterns if isinstance(p, tree.Name) and not p.text.startswith("_")]
    text = call.text()
    yield case.fix(f"Go round again: {quoted(text)}", written(Fragment(text)), certainty)._replace(
        is_template=True
    )
    if same and len(same) == len(patterns):
        text = call.text(same)
        fix = case.fix(f"Go round again: {quoted(text)}", written(Fragment(text)), Certainty.GUESS)
        yield fix._replace(odds=2 * RIVALRY)


def without_protocol(case: ProblemCase, fault: Fault) -> Iterator[Fix]:
    """A process takes some steps, and then calls itself to take the same ones again."""
    passed, process = passed_channel(case, fault), innermost(case.nodes, tree.Process)
    if passed is None or process is None or case.text(passed[0].process) != process.name.text:
        return
    (call, channel), phrase = passed, innermost(case.nodes, tree.ProcessPhrase)
    if phrase is None or _names(call) != _names(phrase):
        return  # some channel may just be in the wrong place
    if isinstance(fault, NeedsProtocol) and nodes_of(process, tree.HPut):
        return  # its author knows of handles, and may have left one out
    steps = [s for s in nodes_of(process, tree.Step) if s.channel.text == channel.text]
    if any(isinstance(step, tree.HPut | tree.HCase) for step in steps):
        return
    blocks = [node for node in case.nodes if isinstance(node, tree.Block)]
    taken = [
        c for block in blocks for c in flat_commands(block) if c in steps and c.end <= fault.start
    ]
    round_ = [type_ for step in taken if isinstance(type_ := case.statement.type_of(step), Applied)]
    heads = [head_of(part) for part in parts_of(fault.expected, fault.found)]
    if not round_ or any(head and head.has_handles for head in heads):
        return
    if not all(isinstance(step, tree.Put | tree.Get) for step in taken):
        return
    handles = {"More": chain_text(case.printer, round_, "S"), "Done": "TopBot"}
    lines = protocol_lines("Rounds", handles, output_chooses=round_[0].head is PUT)
    mine, theirs = "hput More", "hcase"
    if isinstance(taken[0], tree.Get):
        mine, theirs = theirs, mine
    name = quoted(channel.text)
    lead = (
        f"Give {name} a type like this, and start each round with `{mine}` here and "
        f"`{theirs}` at the other end"
    )
    yield told(
        Lesson(
            fault,
            f"{name} repeats its steps, so it needs a protocol",
            code_block(lead, lines),
            "each `Put` or `Get` in a type is one message, and only a protocol can go round",
            [(step, "each round takes this step") for step in taken[:1]],
            Code.NEEDS_PROTOCOL,
        )
    )


def _names(heading: tree.Run | tree.ProcessPhrase) -> list[str]:
    return [channel.text for channel in heading.inputs + heading.outputs]


PROPOSERS: Proposers = (
    (UnfinishedBlock | CommandHole, forgotten_call),
    (ClosedTooEarly, halt_for_call),
    (TypeMismatch | NeedsProtocol, without_protocol),
)
