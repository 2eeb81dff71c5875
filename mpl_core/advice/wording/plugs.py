"""Wording for a `plug` whose phrases are too few, or are wired wrongly."""

from mpl_core.advice.engine.fix import Lesson
from mpl_core.advice.engine.site import CodeSite
from mpl_core.advice.wording.draft import Draft
from mpl_core.advice.writing.nesting import plug_heading
from mpl_core.advice.writing.plug_ends import called, ends_in_plug, holder_of, unplugged
from mpl_core.advice.writing.protocols import chain_text, messages_of
from mpl_core.checks.problems import Cycle, JoinedTwice
from mpl_core.codes import Code
from mpl_core.inference.names import channel_problems as problems
from mpl_core.inference.types.model import DUALS, TOP_BOT, Applied, head_of
from mpl_core.inference.types.steps import Side
from mpl_core.program.snapshot.surroundings import channels_at
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import enclosing
from mpl_core.text.phrasing import code, listed, quoted
from mpl_core.text.spans import Located


def empty_plug_lesson(site: CodeSite, keyword: Located) -> Lesson:
    rule = (
        "List them below it, indented: calls such as `p( | => c)` and `q( | c => )`, "
        "or phrases such as `c => -> do`."
    )
    if channels := channels_at(site.statement, keyword.start):
        rule += f" Give each open channel to one of them: {listed([c.name for c in channels])}."
    headline = "this `plug` is empty: it needs two or more processes to connect"
    return Lesson(keyword, headline, rule, code=Code.SYNTAX, is_unfinished=True)


def lone_phrase(draft: Draft, problem: problems.LonePlugPhrase) -> None:
    plug = enclosing(draft.statement.tree, problem.start, tree.Plug)
    assert plug is not None
    new, outer = unplugged(draft.statement, plug)
    draft.is_unfinished = True
    if not new:
        advice = "Add another, joined to this by a new channel. To run one process, just call it."
        draft.say("a `plug` needs at least two phrases", "", advice)
        return
    names = listed([channel.name for channel in new])
    draft.say(
        "this `plug` needs a second phrase",
        f"nothing holds the other end of {names} yet",
        f"Add a call that takes {quoted(new[0].name)} as an {new[0].side}, "
        f"or a phrase that starts {code(f'{plug_heading([new[0], *outer])} ->')}.",
    )


def loose_end(draft: Draft, problem: problems.LooseEnd) -> None:
    plug = enclosing(draft.statement.tree, problem.start, tree.Plug)
    spare = unplugged(draft.statement, plug)[1] if plug else []
    advice = "A new channel is an output of one phrase and an input of another."
    if spare:
        advice = (
            f"No phrase takes the open {listed([channel.name for channel in spare])}. "
            "A phrase lists an open channel by the name that it already has."
        )
    detail = "it is not open here, and no other phrase lists it"
    draft.say(f"{quoted(problem.name)} has only one end", detail, advice)
    draft.note_all(problem.loose, "this has only one end too")
    draft.is_unfinished = True


def crowded(draft: Draft, problem: problems.CrowdedChannel) -> None:
    name, sides = quoted(problem.name), problem.sides
    if len(sides) > 2:
        detail = "a channel joins exactly two processes, and cannot be shared"
        advice = "" if problem.loose else _a_channel_each(draft, problem)
        draft.say(
            f"{name} has more than two ends", detail, advice or "List it in two phrases only."
        )
    elif sides[0] is sides[1]:
        advice = "One end stands left of a `=>`, and the other right."
        draft.say(f"both ends of {name} are {sides[0]}s", "", advice)
    else:
        advice = "A new channel joins two different phrases."
        draft.say(f"both ends of {name} are in one phrase", "", advice)
    draft.note_all(problem.others, "another end" if len(sides) > 2 else "the other end")
    draft.note_all(problem.loose, "this has only one end")


def _a_channel_each(draft: Draft, problem: problems.CrowdedChannel) -> str:
    ends = ends_in_plug(draft.statement.tree, problem.others[0])
    by_side = ([p for p, end in ends if draft.statement.side_of(end) is side] for side in Side)
    few, many = sorted(by_side, key=len)
    if len(few) != 1:
        return ""
    clients = {called(phrase, "phrase") for phrase in many}
    each = clients.pop() if len(clients) == 1 else "process"
    names = listed([f"{problem.name}{number}" for number, _ in enumerate(many, 1)])
    own = next(end for phrase, end in ends if phrase is few[0])
    holder = holder_of(draft, few[0], own)
    sends = holder and holder.commands and isinstance(holder.commands[0], tree.Put | tree.HPut)
    how = "it sends on each in turn" if sends else "it can serve them in turn, or `race` them"
    return (
        f"Give each {each} its own channel, such as {names}, and let "
        f"{called(few[0], 'the other end')} take them all: {how}."
    )


def joined_twice(draft: Draft, problem: JoinedTwice) -> None:
    first, second = problem.channels
    readers = [ends_in_plug(draft.statement.tree, channel)[0][0] for channel in problem.channels]
    if readers[0] is readers[1]:
        advice = (
            "Send all the messages on one channel. Or join the two as one of type `A (*) B`, "
            "which one end `fork`s and the other `split`s."
        )
    else:
        advice = (
            "One channel carries messages both ways, so send the answer back on the same one: "
            f"{_both_ways(draft, first, second)}."
        )
    draft.say(
        f"{listed([first.text, second.text])} join the same two phrases",
        "two processes may share only one channel, as with two they could deadlock",
        advice,
    )
    draft.note_all(problem.channels, "the other channel")


def _both_ways(draft: Draft, request: tree.Channel, reply: tree.Channel) -> str:
    """The one type for two channels that run against each other. Both are given as inputs."""
    (reader, own), _ = ends_in_plug(draft.statement.tree, request)
    _, (_, written) = ends_in_plug(draft.statement.tree, reply)
    reads, writes = (holder_of(draft, reader, end) for end in (own, written))
    gets, puts = (holder.commands if holder else [] for holder in (reads, writes))
    if gets and puts and puts[0].start < gets[0].start:
        request, reply = reply, request
    asked, answered = (messages_of(draft.statement.type_of(end)) for end in (request, reply))
    if not all(each and head_of(each[-1].arguments[1]) is TOP_BOT for each in (asked, answered)):
        return "`Put(A | Get(B | TopBot))` sends an `A` one way, and then a `B` the other"
    turned = [Applied(DUALS[message.head], message.arguments) for message in answered]
    merged = chain_text(draft.printer, [*asked, *turned], TOP_BOT.name)
    return f"keep {quoted(request.text)}, with the type {code(merged)}"


def cycle(draft: Draft, problem: Cycle) -> None:
    lesson = cycle_lesson(problem)
    draft.say(lesson.headline, lesson.detail, lesson.rule)
    for at, message in lesson.notes:
        draft.note(at, message)


def cycle_lesson(problem: Cycle) -> Lesson:
    last = max(problem.channels, key=lambda channel: channel.start)
    return Lesson(
        problem,
        f"{listed([channel.text for channel in problem.channels])} form a cycle",
        f"Remove one channel, say {quoted(last.text)}, and pass its messages back along the "
        "others: a channel carries both ways, as in `Put(A | Get(B | TopBot))`.",
        "processes in a ring could all wait for each other, which is a deadlock",
        [(channel, "part of the cycle") for channel in problem.channels],
    )
