"""A variable is used beside the phrase or branch that binds it, and not inside."""

from collections.abc import Iterator

from mpl_core.advice.engine.case import ProblemCase, Proposers, told
from mpl_core.advice.engine.fix import Fix, Lesson
from mpl_core.advice.slips.spelling import has_a_slip_of_its_own
from mpl_core.advice.wording.unknown_names import binder_beside, is_defined_nowhere
from mpl_core.advice.writing.code import command_text
from mpl_core.inference.names.mentions import listed_channels
from mpl_core.inference.names.problems import UnknownName
from mpl_core.inference.types.steps import Command
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import VALUE
from mpl_core.syntax.grammar.tree import Channel, Name
from mpl_core.syntax.grammar.walking import branches_of, enclosing
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement


def bound_elsewhere(case: ProblemCase, problem: UnknownName) -> Iterator[Fix]:
    """Only what a `get` binds, as a pattern of another phrase is as likely a misnamed one here."""
    statement = case.statement
    if problem.namespace is not VALUE or not is_defined_nowhere(case, problem):
        return
    found = binder_beside(case, problem)
    if found is None or has_a_slip_of_its_own(case, problem):
        return
    binder, parent = found
    name = quoted(problem.name)
    if isinstance(parent, tree.Plug | tree.Fork):
        keyword = "plug" if isinstance(parent, tree.Plug) else "fork"
        lesson = Lesson(
            problem,
            f"{name} belongs to another process of this `{keyword}`",
            "Send it over a channel: `put` it there, and `get` it here. "
            f"Or bind it before the `{keyword}`.",
            "processes that run side by side share only the variables from before they started",
            [(binder, "only this process has it")],
        )
        yield told(lesson)
        if isinstance(parent, tree.Plug):
            yield from _sent_across(case, lesson, parent, binder)
    elif enclosing(statement.tree, binder.start, tree.Get) and branches_of(parent):
        yield told(
            Lesson(
                problem,
                f"{name} belongs to another branch",
                "To keep a value for a later round, make it a parameter of the process, "
                "and pass it in the recursive call.",
                "only one branch runs, so nothing has bound it here",
                [(binder, "only this branch has it")],
            )
        )


def _sent_across(case: ProblemCase, lesson: Lesson, plug: tree.Plug, binder: Name) -> Iterator[Fix]:
    """One more message, just before both phrases close the channel between them."""
    phrases = [phrase for phrase in plug.phrases if isinstance(phrase, tree.ProcessPhrase)]
    giver, taker = (
        next((p for p in phrases if p.start <= at.start < p.end), None)
        for at in (binder, case.problem)
    )
    if giver is None or taker is None:
        return
    for channel, _ in listed_channels(giver):
        put = _before_end(case, giver, channel, Command.PUT, binder.text, giver.end)
        get = _before_end(case, taker, channel, Command.GET, binder.text, case.problem.start)
        if put and get:
            name, over = quoted(binder.text), quoted(channel.text)
            advice = f"Send {name} over {over}, with a `put` there and a `get` here."
            yield case.teach(lesson, advice, sorted([put, get]))


def _before_end(
    case: ProblemCase,
    phrase: tree.ProcessPhrase,
    channel: Channel,
    command: Command,
    variable: str,
    latest: int,
) -> Replacement | None:
    """A new line before the channel is closed, and at most before the command at `latest`."""
    if channel.text not in [own.text for own, _ in listed_channels(phrase)]:
        return None
    for outer in phrase.body.commands:
        for step in outer.steps if isinstance(outer, tree.On) else [outer]:
            is_own = isinstance(step, tree.Step) and step.channel.text == channel.text
            is_end = is_own and isinstance(step, tree.Close | tree.Halt)
            if not is_end and step.end <= latest:
                continue
            anchor = step if is_own else outer
            if not case.sheet.is_first_on_line(anchor.start):
                return None
            text = command_text(command, channel.text if anchor is outer else None, variable)
            margin = case.sheet.line_end + case.sheet.alignment(anchor.start)
            return Replacement(anchor.start, anchor.start, text + margin)
    return None


PROPOSERS: Proposers = ((UnknownName, bound_elsewhere),)
