"""Nothing passes values to `run`, so the compiler refuses a use of its value parameters."""

from collections.abc import Iterator

from mpl_core.checks.unsupported.files import Found, ProgramFile, S
from mpl_core.checks.unsupported.problems import CANNOT, Refused
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import ENTRY_POINT, PROCESS
from mpl_core.syntax.grammar.walking import definitions_of, nodes_of


def problems(main: ProgramFile[S]) -> Iterator[Found[S]]:
    statement = main.exporter_of((PROCESS, ENTRY_POINT))
    if statement is None or any(problem.is_error for problem in statement.problems):
        return
    processes = [d for d in definitions_of(statement.tree) if isinstance(d, tree.Process)]
    phrases = [phrase for process in processes for phrase in process.phrases]
    patterns = [pattern for phrase in phrases for pattern in phrase.patterns]
    names = [name for pattern in patterns for name in nodes_of(pattern, tree.Name)]
    for name in names:
        symbol = statement.names.symbols.get(name)
        if symbol and symbol.path is None and symbol not in statement.names.unused:
            headline = f"{CANNOT} a `run` that uses a value parameter"
            advice = "Give this process another name, and call it with its values from a new `run`."
            yield statement, Refused(name, headline, "a program starts with channels only", advice)
