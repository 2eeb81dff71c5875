"""Hello world needs nothing else, and no feature disconnects a program from its console."""

import pytest

from mpl_core.advice.report import diagnostics
from mpl_core.features.hover import hover
from mpl_core.features.rename import Renaming
from mpl_core.features.rename_checks import Refusal
from mpl_core.program.services.table import PROTOCOLS, SERVICES, declaration, working_service
from tests.support.actions import applied, check, offered, titles
from tests.support.programs import codes, load

HELLO = """\
-- Says hello.
proc run :: | Console => =
    | console => -> on console do
        hput $0ConsolePut
        put "Hello"
        hput ConsoleClose
        halt
"""
CONSOLE = """\
coprotocol S => Console =
    ConsolePut :: S => Get([Char] | S)
    ConsoleGet :: S => Put([Char] | S)
    ConsoleClose :: S => TopBot

"""


def test_every_declaration_of_the_table_is_one_that_works():
    order = sorted(PROTOCOLS, reverse=True)
    text = "\n".join("\n    ".join(declaration(protocol, SERVICES)) for protocol in order)
    symbols = [s for each in load(text).snapshot.statements() for s in each.exports.values()]
    assert codes(text) == []
    assert {symbol.name for symbol in symbols if working_service(symbol)} == set(SERVICES)


def test_an_undeclared_console_is_one_error_whose_fix_declares_it():
    assert codes(HELLO) == ["unknown-name"]
    assert applied(HELLO, "Declare `Console`") == CONSOLE + HELLO.replace("$0", "")


def test_a_file_beside_it_that_declares_the_console_is_preferred():
    text = f"{HELLO}--- Io.mpl\n{CONSOLE}"
    assert titles(text) == ["Add `include Io`"]
    assert codes(applied(text, "include Io") + f"--- Io.mpl\n{CONSOLE}") == []


def test_a_missing_prelude_can_be_created_and_serves_hello_world():
    hello = HELLO.replace("$0", "")
    _, (action,) = offered(f"include $0Prelude\n{hello}")
    assert action.fix.new_file.path.endswith("Prelude.mpl")
    assert codes(f"include Prelude\n{hello}--- Prelude.mpl\n{action.fix.new_file.text}") == []


@pytest.mark.parametrize("protocol", sorted(PROTOCOLS))
def test_each_type_can_be_declared_from_a_signature_alone(protocol):
    heading = "| => $0{} = | => c" if "Terminal" in protocol else "| $0{} => = | c =>"
    text = applied(f"proc run :: {heading.format(protocol)} -> _\n", "Declare")
    assert text.startswith(declaration(protocol)[0]) and codes(text) == ["hole"]


def test_a_handle_that_the_console_lacks_is_added():
    run = "proc run = | c => -> on c do { hput $0ConsoleGet; get _; hput ConsoleClose; halt }\n"
    heading, close = "coprotocol T => Console =\n", "    ConsoleClose :: T => TopBot\n"
    check(
        "Add `ConsoleGet`",
        heading + close + run,
        f"{heading}    ConsoleGet :: T => Put([Char] | T)\n{close}{run.replace('$0', '')}",
    )


def test_a_service_handle_with_an_error_in_its_type_is_declared_rightly():
    declaration = "coprotocol S => Console =\n    ConsolePut :: S => Get({} | S)\n"
    check("Declare `ConsolePut", declaration.format("$0Text"), declaration.format("[Char]"))


def program(handle, declared, value):
    return (
        f"coprotocol S => Console =\n    {handle.replace('$0', '')} :: S => {declared}\n"
        "    ConsoleClose :: S => TopBot\n"
        f"proc run = | c => -> on c do {{ hput {handle}; put {value}; hput ConsoleClose; halt }}\n"
    )


@pytest.mark.parametrize(
    ("wrong", "title", "right"),
    [
        (("$0Print", "Get([Char] | S)", '"a"'), "Rename", ("ConsolePut", "Get([Char] | S)", '"a"')),
        (("$0ConsolePut", "Get(Int | S)", "1"), "Rename", ("IntConsolePut", "Get(Int | S)", "1")),
        (("$0ConsolePut", "Get(Bool | S)", "_"), "Declare", ("ConsolePut", "Get([Char] | S)", "_")),
        (
            ("ConsolePut", "$0Put([Char] | S)", '"a"'),
            "Declare",
            ("ConsolePut", "Get([Char] | S)", '"a"'),
        ),
    ],
)
def test_a_handle_that_the_console_would_not_answer_is_mended(wrong, title, right):
    check(title, program(*wrong), program(*right))


@pytest.mark.parametrize(
    "text",
    [
        CONSOLE.replace("ConsoleGet", "NeverSent") + HELLO,
        CONSOLE.replace("Console =", "Screen =") + HELLO.replace("| Console", "| Screen"),
        program("Print", "Get(Int | S)", "1").replace("proc run", "proc other"),
        "proc run = | a => b -> a |=| b",
        "proc run = | c => -> halt c\nproc run = | a => b -> a |=| b",
    ],
)
def test_no_warning_is_due(text):
    assert codes(text) == []


def test_main_can_become_run():
    check(
        "Rename `main`", "proc $0main = | a => b -> a |=| b\n", "proc run = | a => b -> a |=| b\n"
    )


def test_hover_says_what_a_service_handle_does():
    snapshot, offset, _ = load(CONSOLE + HELLO)
    assert hover(snapshot, offset).notes == [
        "Prints a line on the console. It works on an input of `run`."
    ]
    snapshot, offset, _ = load(program("$0ConsolePut", "Get(Int | S)", "1"))
    assert hover(snapshot, offset).notes == []


@pytest.mark.parametrize(
    ("text", "new", "reason"),
    [
        (CONSOLE + HELLO, "Say", "The console knows `ConsolePut` by its name"),
        ("proc $0run = | a => b -> a |=| b", "start", "starts at the process named `run`"),
        ("fun $0one = -> 1\nfun two = -> 2", "two", "`two` is already defined on line 2"),
        ("fun one = -> 1\nfun $0two = -> 2", "one", "`one` is already defined on line 1"),
        ("include L\ndata $0T -> S = A :: -> S\n--- L.mpl\ndata U -> S = B :: -> S", "U", "L.mpl"),
    ],
)
def test_rename_refuses(text, new, reason):
    snapshot, offset, _ = load(text)
    with pytest.raises(Refusal, match=reason):
        Renaming(snapshot, offset, new).visit(snapshot)


def service_warnings(text):
    snapshot = load(text).snapshot
    assert not snapshot.has_errors
    return [found for found in diagnostics(snapshot) if found.code == "service"]


def marked_handles(text):
    return [text[found.start : found.end] for found in service_warnings(text)]


def opening_a_terminal(handle):
    return f"""\
protocol Window => S = {handle} :: TopBot => S
coprotocol S => Console =
    ConsoleStringTerminal :: S => S (*) Neg(Window)
    ConsoleClose :: S => TopBot
proc run = | c => -> do
    hput ConsoleStringTerminal on c
    split c into d, n
    on d do {{ hput ConsoleClose; close }}
    plug {{ => t -> on t do {{ hput {handle}; halt }}; n, t => -> n |=| neg t }}
"""


def through_a_parameter(handle):
    return f"""\
coprotocol S => Last = {handle} :: S => TopBot
coprotocol S => Once( | X) = IntConsolePut :: S => Get(Int | X)
proc run = | c => -> on c do
    {{ hput IntConsolePut; put 1; hput IntConsolePut; put 2; hput {handle}; halt }}
"""


def forwarded_with_neg(handle):
    return f"""\
protocol Window => S = {handle} :: TopBot => S
proc run = | n => -> plug {{ => t -> on t do {{ hput {handle}; halt }}; n, t => -> n |=| neg t }}
"""


@pytest.mark.parametrize(
    ("program_with", "closing"),
    [
        (opening_a_terminal, "IntTerminalClose"),
        (through_a_parameter, "ConsoleClose"),
        (forwarded_with_neg, "StringTerminalClose"),
    ],
)
def test_a_service_is_followed_to_its_closing_handle(program_with, closing):
    assert marked_handles(program_with("Goodbye")) == ["Goodbye"]
    assert marked_handles(program_with(closing)) == []


def test_what_follows_a_handle_that_is_never_sent_is_harmless():
    unused = CONSOLE.replace("Put([Char] | S)", "Put([Char] | TopBot)")
    assert service_warnings(unused + HELLO) == []


def test_a_protocol_whose_parameter_grows_is_followed_only_so_far():
    text = """\
coprotocol S => Deep( | X) =
    IntConsolePut :: S => Get(Int | Deep( | Neg(X)))
    ConsoleClose :: S => TopBot
proc run :: | Deep( | TopBot) => =
    | c => -> on c do { hput IntConsolePut; put 1; hput ConsoleClose; halt }
"""
    assert service_warnings(text) == []


QUITTING = "coprotocol S => Console = { Quit :: S => TopBot; ConsoleClose :: S => TopBot }\n"
QUIT = "on c do { hput Quit; halt }"
CLOSE = "on c do { hput ConsoleClose; halt }"


@pytest.mark.parametrize(
    ("processes", "outcome"),
    [
        (f"proc run = | c => -> {QUIT}", "waits for ever"),
        (f"proc run = | c => -> if True then do {{ {CLOSE} }} else do {{ {QUIT} }}", "can hang"),
        (f"proc uncalled = | c => -> {QUIT}\nproc run = | c => -> {CLOSE}", "can hang"),
    ],
)
def test_only_a_handle_that_must_reach_the_service_is_said_to_wait_for_ever(processes, outcome):
    (warning,) = service_warnings(QUITTING + processes)
    assert warning.detail.endswith(outcome)


def test_a_branch_for_a_service_handle_matters_only_if_that_is_sent():
    serving = """\
coprotocol S => Console = { ConsoleClose :: S => TopBot; TimerClose :: S => TopBot }
proc serve = | => c -> hcase c of { ConsoleClose -> halt c; TimerClose -> halt c }
"""
    assert marked_handles(f"{serving}proc run = | c => -> {CLOSE}") == ["ConsoleClose"]
