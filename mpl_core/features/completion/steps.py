"""The commands that `Stepper` writes, as items with gaps to fill in."""

import re
from collections.abc import Collection, Iterator
from itertools import chain, count

from mpl_core.advice.writing.code import Fragment
from mpl_core.advice.writing.stepping import ChannelEnd, Stepper
from mpl_core.features.completion.items import Gap, Template
from mpl_core.inference.types.steps import Command
from mpl_core.syntax.grammar.namespaces import VALUE

_WORD = re.compile(r"([\w']+)")


class GapStepper(Stepper):
    """Its new names are there to be typed over, so they are plain: `value`, or `c1` and `c2`."""

    def new_name(self, end: ChannelEnd, part: int, taken: Collection[str]) -> str:
        stem = "value" if end.command is Command.GET else end.name
        names = chain([stem], (f"{stem}{number}" for number in count(1)))
        return next(n for n in names if n not in taken and (VALUE, n) not in self.scope.locals)


def template_of(code: Fragment) -> Template:
    """The code as a template, whose gaps are its holes and new names."""
    return list(_parts(code, "\n"))


def _parts(code: Fragment, margin: str) -> Iterator[str | Gap]:
    for part in _WORD.split(code.head):
        yield Gap(part) if part == "_" or part in code.binds else part
    for item in code.block:
        yield margin + "\t"
        yield from _parts(item, margin + "\t")
