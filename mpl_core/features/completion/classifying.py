"""Decides, once for each request, which kind of place the cursor is in."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from mpl_core.features.completion import slots
from mpl_core.features.completion.items import KEYWORD
from mpl_core.features.completion.later import later_commands
from mpl_core.features.completion.probe import Placeholder, Probe, word_around
from mpl_core.features.completion.slots import Keywords, ProcessRole, Slot
from mpl_core.features.completion.type_slot import type_slot
from mpl_core.inference.names.symbols import Kind
from mpl_core.program.includes.spelling import path_in
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import PROCESS, VALUE
from mpl_core.syntax.grammar.tree import Channel, Node
from mpl_core.syntax.grammar.vocabulary import Part
from mpl_core.syntax.layout.columns import starts_line
from mpl_core.syntax.lexer.tokens import BRACE_DEPTHS, DEFINITION_WORDS, LOWER, RESERVED_WORDS
from mpl_core.text.spans import Span

_LOCAL_WORDS = (*DEFINITION_WORDS, "defn")
TOP_LEVEL_WORDS = (*_LOCAL_WORDS, "include")
_IN_A_PATH = re.compile(r'include\s*"((?:[^"\r\n]*(?:/|\\\\))?)[^"\r\n/\\]*')
_NOTHING = Keywords()


class Classified(NamedTuple):
    slot: Slot
    probe: Probe | None = None
    """None only where neither names nor types are needed."""
    also: Keywords = _NOTHING
    """The keywords that would give the place another reading altogether."""


def classify(snapshot: Snapshot, word: Span, cursor: int) -> Classified:
    text, statement = snapshot.source.text, snapshot.statement_before(cursor)
    if typed := statement and _IN_A_PATH.fullmatch(text, snapshot.start_of(statement), cursor):
        return Classified(slots.IncludePath(path_in(f'"{typed[1]}"'), typed.end(1)))
    lower = None if _is_in_a_number(text, word) else Probe.at(snapshot, word, Placeholder.LOWER)
    if lower is None:
        return Classified(_NOTHING)
    is_at_margin = snapshot.source.position(word.start)[1] == 0
    also = Keywords(TOP_LEVEL_WORDS if is_at_margin else (), KEYWORD)
    if lower.has_landed:
        if isinstance(lower.nodes[-1], Channel):
            lower = lower.without_later_commands()
            return Classified(_of_a_channel(lower.nodes), lower, also)
        binds = word.start < word.end and not text[word.start].isupper()
        return Classified(_of_a_lower_name(lower.nodes, binds), lower, _in_a_let(lower) or also)
    if lower.index is None:
        return Classified(_NOTHING)
    if lower.index == 0:
        return Classified(Keywords(TOP_LEVEL_WORDS, KEYWORD))
    if written_type := type_slot(lower.tokens, lower.index, lower.nodes):
        return Classified(written_type, lower)
    # Where `_` may stand but a bare name may not, a command is due.
    if (hole := Probe.at(snapshot, word, Placeholder.HOLE)) and hole.has_landed:
        return Classified(_of_a_hole(hole), hole.without_later_commands(), also)
    if (upper := Probe.at(snapshot, word, Placeholder.UPPER)) and upper.has_landed:
        return Classified(_of_an_upper_name(upper.nodes), upper, also)
    return Classified(Keywords(_expected_words(lower, lower.index, starts_line(text, word.start))))


def _is_in_a_number(text: str, word: Span) -> bool:
    if text[word.start - 1 : word.start] == ".":  # as in `1.`, but not `Module1.`
        word = word_around(text, word.start - 1)
    return text[word.start : word.end][:1].isdigit()


def _in_a_let(probe: Probe) -> Keywords | None:
    """A name that comes first in a `let` is read as the body of the classic form."""
    match probe.nodes:
        case [*_, tree.ClassicLet(body=body), tree.Call() as call, _] if body is call:
            return Keywords(_LOCAL_WORDS)
        case _:
            return None


def _of_a_lower_name(nodes: list[Node], binds: bool) -> Slot:
    """`binds` tells that the word so far would be a new variable, if it stood in a pattern."""
    match nodes:
        case [tree.Include() as include, name]:
            is_function = name in include.functions
            listed = [n.text for n in (include.functions if is_function else include.processes)]
            namespace = VALUE if is_function else PROCESS
            return slots.IncludedName(include.module.text, namespace, listed)
        case [*_, tree.Definition() | tree.Include(), _]:
            return _NOTHING
        case [*_, tree.Binding(), _]:
            return Keywords(_LOCAL_WORDS, KEYWORD)
        case [*_, parent, tree.Call() as call, _]:
            return slots.Term(call, parent)
        case [*_, parent, tree.Run(module=module) as run, _]:
            prefix = module.text if module else None
            if isinstance(parent, tree.Plug):
                return slots.ProcessName(ProcessRole.PLUG_PHRASE, prefix, run, parent)
            return slots.ProcessName(ProcessRole.COMMAND, prefix, run)
        case [*_, tree.Store(), _]:
            return slots.ProcessName(ProcessRole.STORED)
        case [*_, tree.Store(), tree.ProcessPhrase(start=start), name] if start == name.start:
            return slots.ProcessName(ProcessRole.STORED)
        case [*_, parent, name] if not binds:
            return slots.Pattern(name, isinstance(parent, tree.Tuple) and len(parent.items) == 1)
        case _:
            return _NOTHING


def _of_a_channel(nodes: list[Node]) -> Slot:
    match nodes:
        case [*_, tree.Step() as step, channel] if channel is step.channel:
            return slots.StepChannel(step)
        case [*_, tree.Race() as race, tree.RaceBranch(), _]:
            return slots.RaceChannel(race)
        case [*_, tree.On() as on, _]:
            return slots.OnChannel(on)
        case [*_, tree.Link() as link, Channel() as channel]:
            return slots.LinkChannel(link, channel)
        case [*_, tree.Fork() as fork, tree.ForkBranch(channel=new), channel] if channel is not new:
            return slots.DealtChannel(fork)
        case [*_, tree.Plug() as plug, tree.Run() | tree.ProcessPhrase() as phrase, Channel() as c]:
            passed = slots.ChannelArgument(c, phrase, plug.phrases)
            return slots.PlugPhraseStart(passed, plug) if phrase.start == c.start else passed
        case [*_, tree.Run() as call, Channel() as channel]:
            return slots.ChannelArgument(channel, call, [call])
        case _:
            return _NOTHING  # a new channel


def _of_a_hole(probe: Probe) -> Slot:
    match probe.nodes:
        case [*_, block, tree.On() as on, hole]:
            is_in_a_do = block.start != on.start
            may_end = is_in_a_do and len(on.steps) > 1 and hole is on.steps[-1]
            ends_on = on if may_end else None
            return slots.CommandStart(on.channel, later_commands(probe), ends_on=ends_on)
        case [*_, tree.Block() as block, hole]:
            return slots.CommandStart(None, later_commands(probe), block.start == hole.start)
        case _:
            return _NOTHING


def _of_an_upper_name(nodes: list[Node]) -> Slot:
    match nodes:
        case [tree.Include() as include, _]:
            return slots.IncludedModule(include)
        case [*_, tree.HPut() as hput, _]:
            return slots.HandleName(hput, hput)
        case [*_, tree.HCase() as hcase, tree.HandleBranch() as branch, _]:
            return slots.HandleName(hcase, branch)
        case [*_, tree.Record() as record, tree.Field(), _]:
            return slots.MemberName(Kind.DESTRUCTOR, [f.name for f in record.fields], record)
        case [*_, tree.Fold() as fold, tree.FoldPhrase(), _]:
            return slots.MemberName(Kind.CONSTRUCTOR, [p.name for p in fold.phrases], fold.subject)
        case [*_, tree.Unfold() as unfold, tree.UnfoldBlock() as block, tree.FoldPhrase(), _]:
            return slots.MemberName(Kind.DESTRUCTOR, [p.name for p in block.phrases], unfold)
        case _:
            return _NOTHING


def _expected_words(probe: Probe, index: int, is_first: bool) -> Sequence[str]:
    expected, nodes, before = probe.expected, probe.nodes, probe.tokens[:index]
    if expected in RESERVED_WORDS:
        return [expected]
    if expected == Part.DEFINITION:
        holder = next((n for n in reversed(nodes) if isinstance(n, tree.Let | tree.Defn)), None)
        where = holder.where if isinstance(holder, tree.Defn) else None
        is_member = where is not None and all(probe.offset < each.start for each in where)
        closers = ["in"] if isinstance(holder, tree.Let) else []
        return [*(DEFINITION_WORDS if is_member else _LOCAL_WORDS), *closers]
    if expected == "->" and any(isinstance(node, tree.Fork) for node in nodes):
        kinds = [token.kind for token in before[-2:]]
        return ["with"] if kinds in (["{", LOWER], [";", LOWER]) else []
    depth = sum(BRACE_DEPTHS.get(token.kind, 0) for token in before)
    if depth or not is_first:
        return []
    root = probe.statement.tree
    if isinstance(root, tree.Declaration):
        return [*TOP_LEVEL_WORDS, "and"]
    if isinstance(root, tree.Defn) and not root.where:
        return [*TOP_LEVEL_WORDS, "where"]
    return TOP_LEVEL_WORDS
