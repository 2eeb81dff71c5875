"""A `Neg` channel that is used as if it were the channel inside, or linked the wrong way round."""

from collections.abc import Iterator

from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Fix, Lesson
from mpl_core.advice.idioms.shared import passed_channel, stepped_channel
from mpl_core.advice.writing.code import Fragment
from mpl_core.advice.writing.nesting import nested, plug_heading
from mpl_core.advice.writing.stepping import Stepper, names_in, noun_for
from mpl_core.checks.problems import Fault, TypeMismatch
from mpl_core.inference.names.channel_problems import HandleDirection, WrongSide
from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.types.model import NEG, Applied, head_of
from mpl_core.inference.types.steps import COMMAND_OF, Side, next_command
from mpl_core.program.snapshot.surroundings import OpenChannel, channels_at
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Channel, Node
from mpl_core.syntax.grammar.walking import flat_commands, innermost, nodes_of
from mpl_core.text.phrasing import code, quoted
from mpl_core.text.spans import Replacement, moved_by

Misuse = Fault | HandleDirection | WrongSide


def reversed_link(case: ProblemCase, fault: TypeMismatch) -> Iterator[Fix]:
    link = fault.equation.node
    if not isinstance(link, tree.Link) or not link.negated:
        return
    left, right = (case.statement.type_of(channel) for channel in (link.left, link.right))
    if left and right and head_of(right) is NEG and fits(right, Applied(NEG, [left])):
        meant = f"{link.right.text} |=| neg {link.left.text}"
        lesson = Lesson(
            link,
            "this link is the wrong way round: the `Neg` channel stands left of `|=| neg`",
            f"Exchange the two: {code(meant)}.",
            f"{case.quote(link.right)} is {case.type(right)}, and {case.quote(link.left)} "
            f"is {case.type(left)}",
        )
        edits = [Replacement(link.start, link.end, meant)]
        yield case.fix(f"Write {quoted(meant)}", edits)._replace(lesson=lesson)


def used_directly(case: ProblemCase, problem: Misuse) -> Iterator[Fix]:
    block = innermost(case.nodes, tree.Block)
    commands = [c for c in flat_commands(block) if c.start <= problem.start] if block else []
    if block is None or not commands:
        return
    command, name = commands[-1], _channel_name(case, problem)
    channels = channels_at(case.statement, command.start)
    negated = next((channel for channel in channels if channel.name == name), None)
    if not (negated and negated.side and isinstance(negated.type, Applied)):
        return
    if negated.type.head is not NEG or not _is_meant_as_inner(case, problem, command, negated):
        return
    inner = negated.type.arguments[0]
    (new,) = Stepper(case.snapshot, case.statement, command.start).fresh(
        [noun_for(inner, "plain")], names_in([case.statement.tree])
    )
    turned = negated._replace(name=new, side=negated.side.opposite)
    link = f"{plug_heading([negated, negated._replace(name=new)])} -> {name} |=| neg {new}"
    rest = plug_heading([turned if channel is negated else channel for channel in channels])
    lesson = Lesson(
        problem,
        f"{quoted(name)} is {case.type(negated.type)}, and must be turned round before it is used",
        f"Write a `plug` with the phrase {code(link)}. In its other phrase, "
        f"{quoted(new)} is an {turned.side} of type {case.type(inner)}: use that.",
        "a `Neg` channel allows no command but `|=| neg`",
        [(negated.symbol, "it is introduced here")],
    )
    around = Fragment("plug", [Fragment(link), Fragment(f"{rest} -> do")])
    edits = nested(case.sheet, block, command, around, renamed=(negated.symbol, new))
    placed = moved_by(case.snapshot.start_of(case.statement), edits)
    yield Fix(f"Turn {quoted(name)} round in a `plug`", placed, lesson=lesson)


def _channel_name(case: ProblemCase, problem: Misuse) -> str:
    if isinstance(problem, HandleDirection):
        return problem.channel.name
    if isinstance(problem, WrongSide):
        return problem.symbol.name
    passed = passed_channel(case, problem)
    channel = passed[1] if passed else stepped_channel(problem)
    return channel.text if channel else ""


def _is_meant_as_inner(
    case: ProblemCase, problem: Misuse, command: Node, negated: OpenChannel
) -> bool:
    """Not if the code does link it, or if another channel would do: then a name has slipped."""
    assert isinstance(negated.type, Applied)
    inner = negated.type.arguments[0]
    if any(link.left.text == negated.name for link in nodes_of(case.statement.tree, tree.Link)):
        return False
    if isinstance(problem, HandleDirection):
        return problem.protocol == head_of(inner)
    if isinstance(problem, WrongSide):
        wanted = case.statement.type_of(innermost(case.nodes, Channel))
        return wanted is None or fits(wanted, inner)
    if not isinstance(command, tree.Step):
        return head_of(problem.expected) is not None and fits(problem.expected, inner)
    if isinstance(command, tree.HPut | tree.HCase):
        return head_of(problem.found) == head_of(inner)
    return any(next_command(inner, side) is COMMAND_OF[type(command)] for side in Side)


PROPOSERS: Proposers = ((TypeMismatch, reversed_link), (Misuse, used_directly))
