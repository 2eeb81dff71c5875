"""Write a step that an open channel allows, at a `_` command or the end of an unfinished block."""

from collections.abc import Iterator
from itertools import islice

from mpl_core.advice.engine.case import ProblemCase, Proposers, as_choice
from mpl_core.advice.engine.fix import Fix
from mpl_core.advice.templates.sites import CommandSite, OpenEnd, open_end
from mpl_core.advice.writing import placing
from mpl_core.advice.writing.code import HOLE, branch
from mpl_core.advice.writing.nesting import plug_heading
from mpl_core.advice.writing.plug_ends import unplugged
from mpl_core.advice.writing.stepping import ChannelEnd, Move
from mpl_core.inference.names.channel_problems import LonePlugPhrase
from mpl_core.problem import Problem
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import innermost
from mpl_core.text.phrasing import quoted

_MOST_STEPS = 12


def next_steps(case: ProblemCase, _problem: Problem) -> Iterator[Fix]:
    site = open_end(case)
    if site is None:
        return
    for move in islice(_moves(site, site.ends_after or []), _MOST_STEPS):
        step = move.code
        if move.is_final:
            ways = [[step]] if site.is_last else []
        elif site.is_last:
            ways = [[step, HOLE]]
        else:  # the commands that follow may need more than this one step
            ways = [[step], [step, HOLE]]
        for commands in ways:
            title = f"Write the next step: {quoted(step.head)}"
            yield as_choice(case.fix(title, site.next_in_its_block(commands)))


def _moves(site: CommandSite, ends: list[ChannelEnd]) -> Iterator[Move]:
    is_short, recursion = site.stays_in_on_block, site.recursion()[0]
    recurring = recursion.channels if recursion else ()
    for end in ends:
        if not (is_short and site.on) or end.name == site.on.channel.text:
            yield from site.stepper.moves(end, ends, site.taken(), is_short, recurring)
    if not is_short and (link := site.stepper.link(ends)):
        yield Move(link, is_final=True)


def second_phrase(case: ProblemCase, _problem: LonePlugPhrase) -> Iterator[Fix]:
    plug = innermost(case.nodes, tree.Plug)
    new, outer = unplugged(case.statement, plug) if plug else ([], [])
    if plug and len(new) == 1:
        phrase = branch(plug_heading([*new, *outer]))
        edits = placing.append(case.sheet, plug.phrases[0], [phrase])
        yield as_choice(case.fix(f"Add the phrase {quoted(phrase.head)}", edits))


PROPOSERS: Proposers = ((OpenEnd, next_steps), (LonePlugPhrase, second_phrase))
