"""Reads the arguments, and runs one subcommand."""

import argparse
import gc
import io
import os
import sys
from importlib import import_module

from mpl_lsp import __version__

_BROKEN_PIPE = 141
_INTERRUPTED = 130


class _Help(argparse.HelpFormatter):
    """Asking for the terminal's width would load several modules that a check has no use for."""

    def __init__(self, prog: str) -> None:
        super().__init__(prog, width=78)


def _seconds(text: str) -> float:
    try:
        if float(text) > 0:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds above 0")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="mpl-lsp",
        formatter_class=_Help,
        description="Checks and runs MPL programs. With no command, it serves LSP on stdio.",
    )
    parser.add_argument("--version", action="version", version=f"mpl-lsp {__version__}")
    parser.set_defaults(module="serve")
    commands = parser.add_subparsers(metavar="COMMAND")

    def command(name: str, summary: str, module: str = "") -> argparse.ArgumentParser:
        subparser = commands.add_parser(
            name, help=summary, description=summary.capitalize() + ".", formatter_class=_Help
        )
        subparser.set_defaults(module=module or name)
        return subparser

    for server in (parser, command("serve", "speak LSP on standard input and output")):
        server.add_argument(
            "--stdio", action="store_true", help="accepted for editors that pass it"
        )
        server.add_argument("--clientProcessId", help=argparse.SUPPRESS)

    check = command("check", "report the errors in files, folders or standard input")
    check.add_argument(
        "paths", nargs="+", metavar="PATH", help="a file, a folder, or - for standard input"
    )
    check.add_argument("--format", choices=("text", "json"), default="text")
    check.add_argument("--color", choices=("auto", "always", "never"), default="auto")
    check.add_argument(
        "--no-unsupported",
        dest="unsupported",
        action="store_false",
        help="leave out the warnings about what the CaMPL compiler cannot build",
    )

    run = command("run", "run a program, with standard input and output as its console")
    run.add_argument("file", nargs="?", metavar="FILE", help="a file with a process named run")
    run.add_argument("--script", metavar="JSON", help="take what is typed from this file")
    run.add_argument("--format", choices=("text", "json"), default="text")
    run.add_argument("--seed", type=int, metavar="N", help="vary who wins each race")
    run.add_argument(
        "--time-limit",
        type=_seconds,
        metavar="SECONDS",
        help="stop after this long (default: none, but 30 with --script)",
    )
    run.add_argument(
        "--trace", metavar="OUT", help="write the messages to this file, as a Mermaid chart"
    )
    run.add_argument("--color", choices=("auto", "always", "never"), default="auto")
    run.add_argument("--editor", action="store_true", help=argparse.SUPPRESS)
    run.add_argument("--chart", action="store_true", help=argparse.SUPPRESS)

    evaluate = command("eval", "print the value of a term", "evaluate")
    evaluate.add_argument("file", metavar="FILE", help="a file, or - for standard input")
    evaluate.add_argument("term", metavar="TERM", help="a term that may use its definitions")
    evaluate.add_argument(
        "--time-limit", type=_seconds, metavar="SECONDS", help="stop after this long (default: 5)"
    )
    evaluate.add_argument("--color", choices=("auto", "always", "never"), default="auto")
    evaluate.add_argument("--editor", action="store_true", help=argparse.SUPPRESS)

    types = command(
        "types", "print the signatures of a file's functions and processes", "signatures"
    )
    types.add_argument("file", metavar="FILE", help="a file, or - for standard input")

    graph = command("graph", "draw a process's plug networks, or a protocol's state machine")
    graph.add_argument("file", metavar="FILE", help="a file, or - for standard input")
    graph.add_argument("name", metavar="NAME", help="a process, a protocol or a coprotocol")
    graph.add_argument("--format", choices=("mermaid", "dot"), default="mermaid")

    explain = command("explain", "show how the type of a function or process is inferred")
    explain.add_argument("file", metavar="FILE", help="a file, or - for standard input")
    explain.add_argument("name", metavar="NAME", help="a function, an operator or a process")

    format_ = command("format", "even out the indentation and spacing of files, in place")
    format_.add_argument(
        "paths", nargs="+", metavar="PATH", help="a file, a folder, or - to filter standard input"
    )
    format_.add_argument(
        "--check", action="store_true", help="write nothing, and exit 1 if a file would change"
    )
    return parser


def main(argv: list[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    if arguments.module != "serve":
        # A check makes next to no cycles, so collections would only rescan live trees.
        gc.disable()
    try:
        status: int = import_module(f"mpl_lsp.cli.{arguments.module}").run(arguments)
        sys.stdout.flush()
    except BrokenPipeError:
        if sys.platform != "emscripten":  # which has no such file, and no last flush either
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _BROKEN_PIPE
    except KeyboardInterrupt:
        return _INTERRUPTED
    gc.freeze()  # spares the interpreter a last collection over everything
    return status
