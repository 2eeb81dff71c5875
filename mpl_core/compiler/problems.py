"""What the subjects' problems have in common."""

from __future__ import annotations

from typing import TYPE_CHECKING

from mpl_core.codes import Code
from mpl_core.problem import Problem

if TYPE_CHECKING:
    from mpl_core.reporting.draft import Draft

CANNOT = "the compiler cannot build"


class CompilerProblem(Problem):
    """Unlike other problems it carries its own words, so that they go when its subject does."""

    def word(self, draft: Draft) -> None:
        raise NotImplementedError


class Unsupported(CompilerProblem, code=Code.UNSUPPORTED):
    """The program is right, but the compiler cannot build it."""


class Refused(Unsupported):
    """One whose words need no facts."""

    headline: str
    detail: str
    advice: str

    def word(self, draft: Draft) -> None:
        draft.say(self.headline, self.detail, self.advice)


class Latent(Unsupported):
    """It builds in some programs and not in others, so only `program.py` reports it."""


class OnceIncluded(Latent):
    """It builds while its file is the main one."""
