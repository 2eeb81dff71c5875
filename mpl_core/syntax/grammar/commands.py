"""The grammar of process commands."""

from collections.abc import Callable
from typing import Any

from parsy import Parser, forward_declaration, success

from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.combinators import (
    accept,
    block,
    choose,
    commas,
    inside,
    missing,
    name,
    resuming_at,
    rule,
    when,
)
from mpl_core.syntax.grammar.patterns import pattern, patterns, wildcard
from mpl_core.syntax.grammar.terms import case_of, if_of, process_phrase, switch_of, term, terms
from mpl_core.syntax.grammar.tree import Channel, Node
from mpl_core.syntax.grammar.vocabulary import Part
from mpl_core.syntax.lexer.tokens import LOWER, UPPER

__all__ = ["process_phrase"]

command = forward_declaration()
body = resuming_at(
    "do",
    choose(
        {"do": rule(tree.Block, "do", block(command, Part.COMMAND))},
        rule(lambda start, end, only: tree.Block(start, end, [only]), command),
    ),
)

_channel = name(LOWER, Part.CHANNEL, Channel)
_channels = commas(_channel, {LOWER})
_handle = name(UPPER, Part.HANDLE)

process_phrase.become(
    rule(tree.ProcessPhrase, patterns, "|", _channels, "=>", _channels, "->", body)
)


def _channel_last(cls: Callable[..., Node]) -> Callable[..., Node]:
    return lambda start, end, operand, channel: cls(start, end, channel, operand)


def _steps(channel: Parser, *on: str) -> dict[str, Parser]:
    """The commands that exist both with a channel and, in an `on` block, without."""
    handle_branch = rule(tree.HandleBranch, _handle, "->", body)
    fork_branch = rule(
        tree.ForkBranch, _channel, when("with", inside("with", _channels)), "->", body
    )
    return {
        "get": rule(_channel_last(tree.Get), "get", pattern, *on, channel),
        "put": rule(_channel_last(tree.Put), "put", term, *on, channel),
        "hput": rule(_channel_last(tree.HPut), "hput", _handle, *on, channel),
        "close": rule(tree.Close, "close", channel),
        "halt": rule(tree.Halt, "halt", channel),
        "split": rule(tree.Split, "split", channel, "into", _channel, ",", _channel),
        "fork": rule(tree.Fork, "fork", channel, "as", block(fork_branch, Part.BRANCH)),
        "hcase": rule(
            tree.HCase, "hcase", channel, "of", block(handle_branch, Part.BRANCH, may_be_empty=True)
        ),
        "_": wildcard,
    }


def _on(start: int, end: int, channel: Channel, steps: list[Node]) -> Node:
    for step in steps:
        if isinstance(step, tree.Step):
            step.channel = Channel(channel.start, channel.end, channel.text, implicit=True)
    return tree.On(start, end, channel, steps)


def _unqualified(start: int, end: int, *parts: Any) -> Node:
    return tree.Run(start, end, None, *parts)


_ARGUMENTS = ("(", terms, "|", _channels, "=>", _channels, ")")
_runs = {
    LOWER: rule(_unqualified, name(LOWER, Part.PROCESS), *_ARGUMENTS),
    UPPER: rule(tree.Run, name(UPPER, Part.MODULE), ".", name(LOWER, Part.PROCESS), *_ARGUMENTS),
    "use": rule(_unqualified, rule(tree.Use, "use", "(", term, ")"), *_ARGUMENTS),
}

_inline = rule(tree.ProcessPhrase, success(()).map(list), _channels, "=>", _channels, "->", body)
_plugged = choose({**_runs, LOWER: choose({"(": _runs[LOWER]}, _inline, ahead=1)}, _inline)
_link = rule(tree.Link, _channel, "|=|", accept("neg").optional().map(bool), _channel)
_step = choose(_steps(success(None)), missing(Part.STEP))
_race_branch = rule(tree.RaceBranch, _channel, "->", body)

command.become(
    choose(
        {
            **_steps(_channel, "on"),
            **_runs,
            LOWER: choose({"(": _runs[LOWER], "|=|": _link}, missing(Part.COMMAND), ahead=1),
            "on": rule(_on, "on", _channel, "do", block(_step, Part.STEP, may_be_empty=True)),
            "race": rule(
                tree.Race, "race", block(_race_branch, Part.BRANCH, may_end_in_semicolon=True)
            ),
            "plug": rule(tree.Plug, "plug", block(_plugged, Part.PHRASE)),
            "if": if_of(body),
            "case": case_of(pattern, body),
            "switch": switch_of(body),
        },
        missing(Part.COMMAND),
    )
)
