"""A file that defines `++`, `&&` or `||` takes the built-in from the files before it as well."""

from collections.abc import Iterator

from mpl_core.compiler.files import File, Found, S
from mpl_core.compiler.problems import Message, Unsupported
from mpl_core.names.builtins import REPLACEABLE_OPERATORS


class LostOperator(Unsupported):
    definer: str

    def word(self, draft: Message) -> None:
        operator, definer = draft.quote(self), draft.file(self.definer)
        draft.say(
            f"the compiler has no built-in {operator}, since {definer} defines its own",
            "it takes the built-in from every file of the program",
            f"Give the operator in {definer} another name.",
        )


def problems(main: File[S], file: File[S]) -> Iterator[Found[S]]:
    for text, built_in in REPLACEABLE_OPERATORS.items():
        if definer := main.operator_definer(text):
            for statement in file.askers_of(text):
                for name, symbol in statement.names.symbols.items():
                    if symbol is built_in:
                        yield statement, LostOperator(name, definer)
