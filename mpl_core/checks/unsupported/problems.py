"""The base classes for problems with the compiler's bugs and limits. Each words itself."""

from typing import Protocol

from mpl_core.codes import Code
from mpl_core.inference.types.model import Type
from mpl_core.problem import Problem
from mpl_core.text.spans import Located

CANNOT = "the compiler cannot build"
RUNS_HERE = (
    "Only the CaMPL compiler cannot build this: the program does run here, with `mpl-lsp run`."
)


class Message(Protocol):
    """The draft of a message, which `advice` supplies. Only `text` comes without backticks."""

    headline: str
    detail: str
    advice: str

    def say(self, headline: str, detail: str = "", advice: str = "") -> None: ...
    def note(self, at: Located, message: str) -> None: ...
    def type(self, type_: Type) -> str: ...
    def text(self, at: Located) -> str: ...
    def quote(self, at: Located) -> str: ...
    def pass_on(self, path: str, statement_start: int | None, cause: "Unsupported") -> None: ...


class Unnoticed(Problem):
    """An error that the compiler lets through, and that is therefore only a warning."""

    def amend(self, draft: Message) -> None:
        """The draft has the words of the error."""
        raise NotImplementedError


class Unsupported(Problem, code=Code.UNSUPPORTED):
    """The program is right, but the compiler cannot build it."""

    def word(self, draft: Message) -> None:
        self.describe(draft)
        draft.advice = f"{draft.advice} {RUNS_HERE}"

    def describe(self, draft: Message) -> None:
        """Say what the compiler fails on, and what to write for it instead."""
        raise NotImplementedError


class Refused(Unsupported):
    """An unsupported form whose message is fixed text."""

    headline: str
    detail: str
    advice: str

    def describe(self, draft: Message) -> None:
        draft.say(self.headline, self.detail, self.advice)


class Latent(Unsupported):
    """Code that builds in some programs only, so that only `program.py` reports it."""


class OnceIncluded(Latent):
    """Code that builds in the main file, but not in an included one."""
