"""Write a process's body from its signature, or the rest of it from its channels' types."""

from collections.abc import Iterator

from mpl_core.advice.engine.case import ProblemCase, Proposers, as_choice
from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.engine.site import CodeSite
from mpl_core.advice.templates.sites import OpenEnd, open_end, recursion_of
from mpl_core.advice.writing import placing
from mpl_core.advice.writing.body_writer import BodyWriter
from mpl_core.advice.writing.code import HOLE, branch, process_heading
from mpl_core.advice.writing.definitions import stops_at_signature, with_phrases
from mpl_core.advice.writing.stepping import ChannelEnd, Stepper, names_in, noun_for
from mpl_core.inference.names.mentions import listed_channels
from mpl_core.inference.names.problems import CommandHole
from mpl_core.inference.types.model import Applied
from mpl_core.inference.types.steps import Side
from mpl_core.problem import Problem
from mpl_core.program.snapshot.sheet import Sheet
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.problems import Unexpected
from mpl_core.syntax.grammar.walking import innermost
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement


def the_rest(case: ProblemCase, _problem: Problem) -> Iterator[Fix]:
    site = open_end(case)
    if site and site.is_last and site.ends_after:
        recursion, has_moved = site.recursion()
        commands = BodyWriter(site.stepper, recursion).write(
            site.ends_after, site.taken(), has_moved
        )
        if commands != [HOLE]:
            fix = case.fix("Write the rest from the channels' types", site.continued(commands))
            yield as_choice(fix)._replace(is_template=True)


def _is_blank(phrase: tree.ProcessPhrase) -> bool:
    commands = phrase.body.commands
    return len(commands) < 2 and all(isinstance(c, tree.Wildcard | tree.Broken) for c in commands)


def from_signature(site: CodeSite) -> Iterator[Fix]:
    statement, process = site.statement, innermost(site.nodes, tree.Process)
    if process is None or process.signature is None:
        return
    blank = [phrase for phrase in process.phrases if _is_blank(phrase)]
    started = [phrase for phrase in process.phrases if phrase.start <= site.offset]
    stepper = Stepper(site.snapshot, statement, process.signature.end)
    sheet = site.sheet
    if stops_at_signature(sheet, process):
        area: tree.Node = process
        edits = _whole_phrase(sheet, process, stepper)
    elif phrase := next((p for p in blank if not started or p is started[-1]), None):
        area, edits = phrase, _body(sheet, process, phrase, stepper)
    else:
        return
    cured = statement.problems_in(area, CommandHole, Unexpected)
    title = f"Write the body of {quoted(process.name.text)} from its signature"
    yield site.fix(title, edits, Certainty.CERTAIN, cured)._replace(is_template=True)


def _whole_phrase(sheet: Sheet, process: tree.Process, stepper: Stepper) -> list[Replacement]:
    recursion, own = recursion_of(sheet.statement, process), sheet.statement.type_of(process)
    if recursion is None or not isinstance(own, Applied):
        return []
    nouns = [noun_for(type_, side) for side, type_ in recursion.channels]
    nouns += [noun_for(type_, "value") for type_ in own.arguments[: recursion.values]]
    names = stepper.fresh(nouns, ())
    ends = [ChannelEnd(name, *end) for name, end in zip(names, recursion.channels, strict=False)]
    inputs, outputs = ([e.name for e in ends if e.side is side] for side in Side)
    commands = BodyWriter(stepper, recursion).write(ends, set(names), False)
    phrase = branch(process_heading(names[len(ends) :], inputs, outputs), commands)
    return with_phrases(sheet, process, [phrase])


def _body(
    sheet: Sheet, process: tree.Process, phrase: tree.ProcessPhrase, stepper: Stepper
) -> list[Replacement]:
    statement, channels = sheet.statement, listed_channels(phrase)
    ends = [
        ChannelEnd(c.text, side, t)
        for c, side in channels
        if c.text and (t := statement.type_of(c))
    ]
    if len(ends) < len(channels):
        return []
    writer = BodyWriter(stepper, recursion_of(statement, process))
    commands = writer.write(ends, names_in([phrase]), False)
    hole = next((c for c in phrase.body.commands if isinstance(c, tree.Wildcard)), None)
    if hole is not None:
        return [] if commands == [HOLE] else placing.replace(sheet, hole, phrase.body, commands)
    return placing.fill(sheet, phrase.end, commands)


PROPOSERS: Proposers = ((OpenEnd, the_rest),)
