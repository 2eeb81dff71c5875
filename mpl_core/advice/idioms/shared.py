"""What several idioms need: the channel that a problem is about, and commands put before one."""

from mpl_core.advice.engine.case import ProblemCase
from mpl_core.advice.templates.sites import CommandSite
from mpl_core.advice.writing import placing
from mpl_core.advice.writing.code import Fragment, command_text
from mpl_core.advice.writing.nesting import has_comment
from mpl_core.checks.problems import Fault
from mpl_core.inference.equations.reasons import Aspect, OfChannel, PassedChannel
from mpl_core.inference.types.steps import Command
from mpl_core.program.snapshot.sheet import Sheet
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Channel, Node
from mpl_core.syntax.grammar.walking import innermost, path_to
from mpl_core.text.spans import Replacement


def stepped_channel(fault: Fault) -> Channel | None:
    """The channel whose type does not allow a command."""
    reason = fault.equation.reason
    return (
        reason.channel if isinstance(reason, OfChannel) and reason.aspect is Aspect.STEP else None
    )


def passed_channel(case: ProblemCase, fault: Fault) -> tuple[tree.Run, Channel] | None:
    """The call, and the channel that does not suit it."""
    node, call = fault.equation.node, innermost(case.nodes, tree.Run)
    is_passed = isinstance(fault.equation.reason, PassedChannel)
    return (call, node) if is_passed and call and isinstance(node, Channel) else None


def step_before(
    sheet: Sheet, command: Node, step: Command, channel: str, operand: str
) -> list[Replacement]:
    """Insert a step. Empty if the place is inside the `on` block of another channel."""
    path = path_to(sheet.statement.tree, command.start)
    if command not in path:
        return []
    *_, block, parent = path[: path.index(command)]
    if isinstance(parent, tree.On) and parent.channel.text == channel:
        return placing.surround(
            sheet, command, parent, [Fragment(command_text(step, None, operand))]
        )
    if isinstance(parent, tree.On):
        if parent.steps[0] is not command:
            return []
        command, parent = parent, block
    return placing.surround(
        sheet, command, parent, [Fragment(command_text(step, channel, operand))]
    )


def in_place_of(site: CommandSite, endings: list[Node], last: Fragment) -> list[Replacement]:
    """A call or a link for the `close`s and `halt` that end a block.

    It cannot stand in an `on` block, so it follows what is left of one.
    """
    first, end = endings[0], endings[-1].end
    on = next((c for c in site.block.commands if isinstance(c, tree.On) and first in c.steps), None)
    if on is None or on.steps[0] is first:
        return [Replacement((on or first).start, end, last.head)]
    kept = on.steps[: on.steps.index(first)]
    if placing.is_bare(on, site.block):  # it needs a `do` around it, so it is written anew
        steps = [Fragment(site.sheet.between(step.start, step.end)) for step in kept]
        written = [Fragment(f"on {on.channel.text} do", steps), last]
        is_safe = not has_comment(site.sheet.between(on.start, on.end))
        return placing.replace(site.sheet, on, site.block, written) if is_safe else []
    shortened = tree.On(on.start, kept[-1].end, on.channel, kept)
    edits = placing.surround(site.sheet, shortened, site.block, (), [last])
    return [*edits, Replacement(site.sheet.past_remarks(shortened.end), end, "")]
