"""A channel that is sent as a value. It travels as one half of a `(*)` or a `(+)`."""

from collections.abc import Iterator

from mpl_core.advice.engine.case import ProblemCase, Proposers, told
from mpl_core.advice.engine.fix import Fix, Lesson
from mpl_core.advice.writing.code import Fragment
from mpl_core.advice.writing.nesting import nested
from mpl_core.advice.writing.stepping import Stepper, names_in
from mpl_core.inference.names.channel_problems import UnknownChannel
from mpl_core.inference.names.problems import UnknownName, WrongKind
from mpl_core.inference.types.model import GET, PAR, PUT, TENSOR
from mpl_core.inference.types.steps import Command, shape_needed
from mpl_core.program.analysis.sent_channels import SentChannel, sent_channels
from mpl_core.program.snapshot.surroundings import channels_at
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.text.phrasing import code, quoted
from mpl_core.text.spans import Replacement, moved_by

_OPERATORS = {PUT.name: TENSOR.name, GET.name: PAR.name}
"""The end that would `put` is the one that forks."""
_WHY = "`put` and `get` carry only values"


def in_a_type(case: ProblemCase, problem: WrongKind) -> Iterator[Fix]:
    messages = [node for node in case.nodes if _carries(node, problem)]
    if problem.needs_channel or not messages:
        return
    message = messages[0]
    assert isinstance(message, tree.NamedType) and message.values and message.channels
    (sent,), (rest,) = message.values, message.channels
    own = sent_channels(case.statement)
    is_spelt_out = isinstance(sent, tree.Binary) or (
        isinstance(sent, tree.NamedType) and sent.channels
    )
    others = dict.fromkeys(statement for statement, found in case.all_findings if found.is_error)
    if not (is_spelt_out or any(map(sent_channels, others))):
        return  # it may be just the wrong name for a value's type
    half = _operand(case, sent)
    if own and _is_on_the_carriers_side(case, own[0]):
        half = f"Neg({case.text(sent)})"
    pair = f"{half} {_OPERATORS[message.name.text]} {_operand(case, rest)}"
    how = (
        _how(case, own[0])
        if own
        else "The end that gives it does a `fork`, and the other a `split`."
    )
    lesson = Lesson(
        problem,
        f"a channel cannot be sent as a value with `{message.name.text}`",
        f"Hand it over as one half of a pair: write {code(pair)}. {how}",
        f"{_WHY}, and {case.quote(sent)} is a channel's type",
        [(each.step, f"{quoted(each.name.text)} is treated as a value here") for each in own],
    )
    edits = [Replacement(message.start, message.end, pair)]
    if own:
        yield _rewritten(case, own[0], lesson, edits)
    else:
        yield told(lesson)


def in_a_command(case: ProblemCase, problem: UnknownName | UnknownChannel) -> Iterator[Fix]:
    is_put = isinstance(problem, UnknownName)
    for sent in sent_channels(case.statement):
        step, name = sent.step, quoted(problem.name)
        if sent.name.text != problem.name or isinstance(step, tree.Put) != is_put:
            continue
        if not step.start <= problem.start < (step if is_put else sent.block).end:
            continue
        side = case.statement.side_of(step.channel)
        operator = shape_needed(Command.FORK if is_put else Command.SPLIT, side).name
        lesson = Lesson(
            problem,
            f"{name} is a channel, so `put` cannot send it"
            if is_put
            else f"{name} comes from a `get`, so it is a value, not a channel",
            f"A channel is handed over as one half of a pair: {quoted(step.channel.text)} needs a "
            f"type like `A {operator} B`. {_how(case, sent)}",
            _WHY,
            [] if is_put else [(step, "it is received here")],
        )
        yield _rewritten(case, sent, lesson, [])
        return


def _carries(node: Node, problem: WrongKind) -> bool:
    """Whether it is a `Put` or a `Get` whose value is the problem."""
    if not isinstance(node, tree.NamedType) or node.name.text not in _OPERATORS:
        return False
    values, channels = node.values or [], node.channels or []
    return len(values) == len(channels) == 1 and values[0].start == problem.start


def _operand(case: ProblemCase, type_: Node) -> str:
    return f"({case.text(type_)})" if isinstance(type_, tree.Binary) else case.text(type_)


def _is_on_the_carriers_side(case: ProblemCase, sent: SentChannel) -> bool:
    side = case.statement.side_of(sent.step.channel)
    channels = channels_at(case.statement, sent.step.start)
    return any(each.name == sent.name.text and each.side is side for each in channels)


def _giving_branch(case: ProblemCase, sent: SentChannel) -> str:
    stepper = Stepper(case.snapshot, case.statement, sent.step.start)
    (half,) = stepper.fresh(["given"], names_in([case.statement.tree]))
    sign = "|=| neg" if _is_on_the_carriers_side(case, sent) else "|=|"
    return f"{half} -> {half} {sign} {sent.name.text}"


def _split(sent: SentChannel) -> str:
    carrier = sent.step.channel.text
    channel = "" if sent.step.channel.implicit else f" {carrier}"
    return f"split{channel} into {sent.name.text}, {carrier}"


def _how(case: ProblemCase, sent: SentChannel) -> str:
    if isinstance(sent.step, tree.Get):
        return f"Take it with {code(_split(sent))}; the other end does a `fork`."
    fork = code(f"fork {sent.step.channel.text} as")
    giving = code(_giving_branch(case, sent))
    return f"Give it with {fork} and a branch {giving}; the other end does a `split`."


def _rewritten(
    case: ProblemCase, sent: SentChannel, lesson: Lesson, retyping: list[Replacement]
) -> Fix:
    step, name = sent.step, quoted(sent.name.text)
    if isinstance(step, tree.Get):
        title, edits = (
            f"Take {name} with `split`",
            [Replacement(step.start, step.end, _split(sent))],
        )
    else:
        carrier = step.channel.text
        branches = [Fragment(_giving_branch(case, sent)), Fragment(f"{carrier} -> do")]
        fork = Fragment(f"fork {carrier} as", branches)
        title = f"Hand {name} over with `fork`"
        edits = nested(case.sheet, sent.block, step, fork, is_kept=False)
    placed = moved_by(case.snapshot.start_of(case.statement), sorted(retyping + edits))
    return Fix(title, placed if edits else (), lesson=lesson)


PROPOSERS: Proposers = ((WrongKind, in_a_type), (UnknownName | UnknownChannel, in_a_command))
