"""A file that defines `++`, `&&` or `||` takes the built-in from the files before it as well."""

from collections.abc import Iterator

from mpl_core.checks.unsupported.files import Found, ProgramFile, S
from mpl_core.checks.unsupported.problems import Message, Unsupported
from mpl_core.inference.names.builtins import REPLACEABLE_OPERATORS
from mpl_core.text.phrasing import quoted_file


class LostOperator(Unsupported):
    definer: str

    def describe(self, draft: Message) -> None:
        operator, definer = draft.quote(self), quoted_file(self.definer)
        draft.say(
            f"the compiler has no built-in {operator}, since {definer} defines its own",
            "it takes the built-in from every file of the program",
            f"Give the operator in {definer} another name.",
        )


def definers(main: ProgramFile[S]) -> dict[str, str]:
    """The built-in operators that the program defines, each with the path of a file that does."""
    return {text: path for text in REPLACEABLE_OPERATORS if (path := main.operator_definer(text))}


def problems(file: ProgramFile[S], replaced: dict[str, str]) -> Iterator[Found[S]]:
    for text, definer in replaced.items():
        for statement in file.askers_of(text):
            for name, symbol in statement.names.symbols.items():
                if symbol is REPLACEABLE_OPERATORS[text]:
                    yield statement, LostOperator(name, definer)
