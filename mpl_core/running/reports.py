"""The words for a run that did not end well."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from mpl_core.advice.diagnostic import Diagnostic, Related
from mpl_core.codes import Code
from mpl_core.program.snapshot.positions import Location
from mpl_core.running import stopping
from mpl_core.running.frames import MOST_CALLS, Activation, CallStack
from mpl_core.running.lowering.lowered import Site
from mpl_core.running.machine.services import ServiceSession
from mpl_core.running.misuse import Wording, misuse_of_service
from mpl_core.running.showing import show_value
from mpl_core.running.stopping import RunOutcome, Stoppage, StopReason
from mpl_core.running.values import RECORD, Value, list_of
from mpl_core.running.world import Wanted, name_of_screen
from mpl_core.text.files import file_name
from mpl_core.text.phrasing import code, counted, listed

_MOST_VALUES = 6
_MOST_WAITING = 20
_NOTABLE_QUEUE = 10_000
_NOUNS = {Wanted.STRING: "a line", Wanted.INT: "a number", Wanted.CHAR: "a character"}

DEADLOCK_CAUSES = {
    Code.PLUG_CYCLE: "a likely cause: these processes are plugged in a cycle",
    Code.CHANNEL_DROPPED: "a likely cause: this gives one of its channels to no process",
    Code.CHANNEL_REUSED: "a likely cause: this channel is passed twice",
}


class RunReport(NamedTuple):
    outcome: RunOutcome
    location: Location
    headline: str
    detail: str = ""
    advice: str = ""
    related: Sequence[Related] = ()
    calls: Sequence[Related] = ()
    """The latest first."""
    calls_left_out: int = 0
    code: str = ""
    """Of the diagnostic that it stands for, if it does."""
    errors: Sequence[Diagnostic] = ()
    """All those of the main file, for a program that is refused."""

    def advice_and_calls(self, spell_path: Callable[[str], str] = file_name) -> str:
        lines = []
        for (path, source, start, _), call in self.calls:
            line, column = source.position(start)
            lines.append(f"    {call}  at {spell_path(path)}:{line + 1}:{column + 1}")
        if self.calls_left_out:
            lines.insert(MOST_CALLS, f"    … and {self.calls_left_out:,} more")
        heading = " The last calls, latest first:" if lines else ""
        return "\n".join([(self.advice + heading).strip(), *lines])

    @property
    def message(self) -> str:
        return "\n".join(filter(None, (self.headline, self.detail, self.advice_and_calls())))


def _shown(values: Sequence[Value]) -> str:
    return code(", ".join([show_value(value) for value in values]))


def _wording(stop: Stoppage, site: Site, sites: Sequence[Site], backlog: int) -> Wording:
    values, name = stop.values, code(site.routine.name)
    match stop.reason:
        case StopReason.DIVISION:
            headline = (
                "this quotient is too large for an `Int`" if values[1] else "division by zero"
            )
            return Wording(headline, f"this is `{values[0]} / {values[1]}`")
        case StopReason.NO_PHRASE:
            return Wording(f"nothing here matches {_shown(values)}", "no pattern fits")
        case StopReason.NO_GUARD:
            return Wording("no guard of this `switch` is true", "", "End it with `True -> …`.")
        case StopReason.NO_BRANCH:
            sender = Related(sites[values[0].site].location, "it was sent here")
            headline = f"this `hcase` has no branch for {code(values[0].name)}"
            return Wording(headline, "that handle has arrived", related=[sender])
        case StopReason.NO_FIELD:
            return Wording(f"this record has no field {code(values[0])}", "that field is now read")
        case StopReason.HOLE:
            return Wording("the run has reached a hole", "this is still to be written")
        case StopReason.INCOMPARABLE:
            things = "records" if values[0][0].startswith(RECORD) else "stored processes"
            return Wording(f"{things} cannot be compared", f"this has come to {_shown(values[:1])}")
        case StopReason.STATE_OUT_OF_REACH:
            headline = f"this {code(values[0])} cannot reach a state of its type"
            advice = "It cannot convert a state that is an argument of a field, or in a `Store`."
            return Wording(headline, "", advice)
        case StopReason.RUN_PARAMETER:
            advice = "Nothing passes values to `run`. Read it from the console instead."
            return Wording("this parameter of `run` has no value", "it is needed now", advice)
        case StopReason.UNKNOWN_HANDLE | StopReason.NO_HANDLE | StopReason.NEVER_CLOSED:
            return misuse_of_service(stop, site, sites)
        case StopReason.DEPTH:
            headline = f"{name} has gone past {stopping.CALL_DEPTH:,} calls within each other"
            return Wording(
                headline, "this recursion may have no end", "Check that it nears a base case."
            )
        case StopReason.QUEUE:
            headline = f"over {stopping.QUEUED_MESSAGES:,} messages wait on {listed(site.channels)}"
            return Wording(headline, f"{name} keeps sending, and the other end does not take them")
        case StopReason.MEMORY:
            headline = f"the run needs over {stopping.MEMORY >> 30} GiB of memory"
            queue = f"{backlog:,} messages wait on one channel, whose other end does not take them."
            advice = queue if backlog > _NOTABLE_QUEUE else ""
            return Wording(headline, f"it ran out in {name}", advice)
        case StopReason.TIME:
            limit = "1 second" if values[0] == 1 else f"{values[0]:g} seconds"
            headline = f"the run has taken its limit of {limit}"
            return Wording(headline, f"{name} was here")
        case StopReason.OUTPUT:
            headline = f"the run has printed over {stopping.RECORDED_CHARACTERS:,} characters"
            return Wording(headline, "that is the most that is recorded")
        case StopReason.LINE:
            return Wording(f"a line of input has over {stopping.LINE_LENGTH:,} characters")


def stopped_by(
    stop: Stoppage, stack: CallStack, here: Activation, sites: Sequence[Site], backlog: int
) -> RunReport:
    words = _wording(stop, here.site, sites, backlog)
    outcome = RunOutcome.LIMIT if stop.reason in stopping.LIMITS else RunOutcome.FAULT
    return _with_context(outcome, words, stack, here)


def broken_down(
    error: Exception, stack: CallStack, here: Activation, shared: Location | None
) -> RunReport:
    """Types do not hold on a channel that two processes `shared`. Else the bug is ours."""
    words = Wording("mpl-lsp failed here; please report this", type(error).__name__)
    if shared:
        related = [Related(shared, "this channel is passed twice")]
        words = Wording("this channel is not as its type says", related=related)
    return _with_context(RunOutcome.FAULT, words, stack, here)


def _with_context(
    outcome: RunOutcome, words: Wording, stack: CallStack, here: Activation
) -> RunReport:
    sentences = [_values_in(here), words.advice]
    calls = [Related(call.site.location, call.call()) for call in stack.latest]
    if stack.process:
        sentences.append(f"This is in the process {code(stack.process.call())}.")
        calls.append(Related(stack.process.site.location, stack.process.call()))
    facts = words.headline, words.detail, " ".join(filter(None, sentences)), words.related
    location, left_out = words.location or here.site.location, stack.depth - len(stack.latest)
    return RunReport(outcome, location, *facts, calls if len(calls) > 1 else (), left_out)


def _values_in(here: Activation) -> str:
    """Those of the variables that the code names, or at a hole of all in scope."""
    _, source, start, end = here.site.location
    words = set(re.findall(r"[\w']+", source.text[start:end]))
    named = [item for item in here.variables().items() if item[0] in words or words == {"_"}]
    facts = [f"{code(name)} is {_shown([value])}" for name, value in named[-_MOST_VALUES:]]
    return f"Here {', '.join(facts)}." if facts else ""


def what_it_awaits(waiting: Activation) -> str:
    site = waiting.site
    if site.command == "race":
        return f"waits in a `race` on {listed(site.channels)}"
    awaited = {"get": "a value", "hcase": "a handle", "fork": "a `split`"}[site.command]
    return f"waits for {awaited} on {listed(site.channels)}"


def _others(waiting: Sequence[Activation]) -> tuple[list[Related], str]:
    related = [
        Related(each.site.location, f"{code(each.call())} {what_it_awaits(each)}")
        for each in waiting[:_MOST_WAITING]
    ]
    rest = len(waiting) - len(related)
    return related, f"This list leaves out {counted(rest, 'other')}. " if rest else ""


def deadlocked(waiting: Sequence[Activation], causes: Mapping[Code, Location]) -> RunReport:
    (first, *related), more = _others(waiting)
    who = f"all {len(waiting):,} processes wait" if len(waiting) > 1 else "the last process waits"
    who = "both processes wait" if len(waiting) == 2 else who
    related += [Related(place, DEADLOCK_CAUSES[cause]) for cause, place in causes.items()]
    headline = f"{who}, and nothing can send"
    return RunReport(
        RunOutcome.DEADLOCK, first.location, headline, first.message, more.strip(), related
    )


def out_of_input(session: ServiceSession, waiting: Sequence[Activation]) -> RunReport:
    """The reader is the first that is `waiting`."""
    (first, *related), advice = _others(waiting)
    noun, screen = _NOUNS[session.wanted], name_of_screen(session.screen)
    headline = f"the program wants {noun} from {screen}, whose input has ended"
    if session.skipped is not None:
        advice += f"The last line, {_shown([list_of(session.skipped)])}, is not {noun}."
    words = headline, first.message, advice.strip()
    return RunReport(RunOutcome.WAITING, first.location, *words, related)
