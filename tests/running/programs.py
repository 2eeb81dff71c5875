"""Tiny programs to run."""

from textwrap import dedent

import mpl_core

SERVICES = """\
protocol Terminal => S =
    StringTerminalPut :: Put([Char] | S) => S
    StringTerminalGet :: Get([Char] | S) => S
    IntTerminalGet :: Get(Int | S) => S
    StringTerminalClose :: TopBot => S

protocol Ints => S =
    More :: Put(Int | S) => S
    Done :: TopBot => S

coprotocol S => Console =
    ConsolePut :: S => Get([Char] | S)
    ConsoleGet :: S => Put([Char] | S)
    IntConsolePut :: S => Get(Int | S)
    IntConsoleGet :: S => Put(Int | S)
    CharConsolePut :: S => Get(Char | S)
    CharConsoleGet :: S => Put(Char | S)
    ConsoleStringTerminal :: S => S (*) Neg(Terminal)
    Timer :: S => Get(Int | S (*) Put(() | TopBot))
    ConsoleClose :: S => TopBot

proc report :: Int | Console => =
    n | c => -> on c do { hput IntConsolePut; put n; hput ConsoleClose; halt }

proc say :: [Char] | Console => =
    s | c => -> on c do { hput ConsolePut; put s; hput ConsoleClose; halt }

proc count :: Int, Int | => Ints =
    a, b | => o -> if b < a
        then do { hput Done on o; halt o }
        else do { hput More on o; put a on o; count(a + 1, b | => o) }

proc total :: Int | Ints, Console => =
    sum | i, c => -> hcase i of
        More -> do { get n on i; total(sum + n | i, c => ) }
        Done -> do { close i; report(sum | c => ) }
"""


def whole(text):
    """The include comes last, so that the text's lines keep their numbers."""
    return dedent(text).lstrip("\n") + "\ninclude Services ( | report, say, count, total)\n"


def run(text, **options):
    return mpl_core.run(whole(text), {"Services.mpl": SERVICES}, **options)


def reporting(term, definitions=""):
    return f"{dedent(definitions)}\nproc run = {{ | c => -> report({term} | c => ) }}"


def printed(text, **options):
    result = run(text, **options)
    assert result["outcome"] == "ended", result["problem"]["message"]
    return result["console"]


def number(term, definitions=""):
    (line,) = printed(reporting(term, definitions))
    return int(line)


def stop(text, **options):
    """The outcome, the code that is marked, and the message."""
    result = run(text, **options)
    start, end = result["problem"]["range"].values()
    line = whole(text).split("\n")[start["line"]]
    marked = line[start["character"] : end["character"] if end["line"] == start["line"] else None]
    return result["outcome"], marked, result["problem"]["message"]


def saved(folder, text):
    (folder / "Services.mpl").write_text(SERVICES, "utf-8")
    (folder / "main.mpl").write_text(whole(text), "utf-8")
    return folder / "main.mpl"
