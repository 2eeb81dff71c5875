"""Wording for programs that cannot talk to their console or terminal."""

from mpl_core.advice.wording.draft import Draft
from mpl_core.inference.types.model import TOP_BOT
from mpl_core.inference.types.steps import Side
from mpl_core.program.services import problems
from mpl_core.program.services.spelling import right_spelling
from mpl_core.program.services.table import SERVICES, server_of
from mpl_core.text.phrasing import listed, quoted

_WAITS = "the compiled program waits for ever"
_CAN_HANG = "the compiled program can hang"


def write(draft: Draft, problem: problems.ServiceProblem) -> None:
    match problem:
        case problems.UnservedChannel():
            usual = "protocol such as `StringTerminal`"
            if problem.side is Side.INPUT:
                usual = "coprotocol such as `Console`"
            draft.say(
                f"{quoted(problem.name)} is joined to {server_of(problem.side)}, "
                "which first waits for an `hput`",
                f"it is {draft.type(problem.type, 6)}, so {_WAITS}",
                f"Give an {problem.side} of `run` a {usual}, or make this channel with `plug`.",
            )
        case problems.UnservedHandle():
            _unserved(draft, problem)
        case problems.UnservedSequel():
            _sequel(draft, problem)
        case problems.InterceptedHandle():
            name = quoted(problem.service.handle)
            draft.say(
                f"the compiler sends {name} to {server_of(problem.service.side)}, "
                "so this branch never gets it",
                f"{_CAN_HANG}, though `mpl-lsp run` gives the handle to the branch",
                "Between your own processes, use a protocol whose handles have other names.",
            )
            draft.note(problem.branch, "the branch is here")
        case problems.BuriedRun():
            draft.say(
                "this `run` stands in a `where`, so the program does not start here",
                "by its indentation it is a helper of the `defn` above",
                "Start it in the column of that `defn`.",
            )
        case problems.MainWithoutRun():
            advice = (
                "Rename it to `run`." if problem.is_process else "Write a `proc run` that uses it."
            )
            draft.say("a program starts at the process `run`, not at `main`", "", advice)


def _unserved(draft: Draft, problem: problems.UnservedHandle) -> None:
    name, server = quoted(problem.handle.name), server_of(problem.side)
    named, spelled = SERVICES.get(problem.handle.name), right_spelling(problem)
    headline, ways = f"{server} does not know the handle {name}", []
    if named and named.side is not problem.side:
        headline = f"{name} works on an {named.side} of `run`, not on an {problem.side}"
        ways.append(f"declare it in a {named.form}, and make that channel an {named.side}")
    elif named:
        headline = f"{server} does not know {name} with this type"
        ways.append(f"declare `{named.line()}`")
    if spelled and named and named.side is not problem.side:
        ways.append(f"call it `{spelled.handle}`")
    elif spelled:
        ways.insert(0, f"call it `{spelled.handle}`")
    usual = [s.handle for s in SERVICES.values() if s.side is problem.side][:3]
    advice = ", or ".join(ways) or f"use a handle that it knows, such as {listed(usual, 'or')}"
    _say(draft, problem, headline, f"{advice[0].upper()}{advice[1:]}.")


def _sequel(draft: Draft, problem: problems.UnservedSequel) -> None:
    name, side = quoted(problem.handle.name), problem.sequel_side
    opens_it = side is not problem.side
    server = f"the terminal that {name} opens" if opens_it else server_of(side)
    after = "" if opens_it else f"after {name}, "
    closing = "`ConsoleClose`" if side is Side.INPUT else "`StringTerminalClose`"
    if problem.sequel.head is TOP_BOT:
        headline = f"{after}{server} is closed without its closing handle"
    else:
        sequel = draft.type(problem.sequel, 6)
        headline = f"{after}{server} waits for an `hput`, but the channel is {sequel}"
    instead = "a protocol such as `StringTerminal`" if opens_it else "the state variable"
    advice = (
        f"In the type of {name}, write {instead} for {draft.type(problem.sequel, 6)}, "
        f"and end with a closing handle such as {closing}."
    )
    _say(draft, problem, headline, advice)


def _say(draft: Draft, problem: problems.SentHandle, headline: str, advice: str) -> None:
    draft.say(headline, _WAITS if problem.is_certain else _CAN_HANG, advice)
    draft.note(problem.declaration, "it is declared here")
    draft.note_all(problem.uses, "it is sent here")
