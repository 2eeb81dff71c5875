"""The compiler lifts a stored phrase out to a process of its own, but only from some places."""

from collections.abc import Iterator

from mpl_core.checks.unsupported.problems import CANNOT, Refused
from mpl_core.checks.unsupported.survey import Survey
from mpl_core.inference.names.symbols import Kind
from mpl_core.problem import Problem
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Name, Node
from mpl_core.syntax.grammar.walking import keyword_of, nodes_of, without_brackets

_ADVICE = (
    "Define the phrase with `proc`, with parameters for the values that it needs, "
    "and `store` that by name."
)


def problems(survey: Survey) -> Iterator[Problem]:
    holders: set[Node] = set()
    for store in survey.each(tree.Store):
        phrase = store.process
        if not isinstance(phrase, tree.ProcessPhrase):
            continue
        process, keyword = survey.process_around(store), keyword_of(store, "store")
        place = _unsearched_place(survey, store, process) if process else "inside a function"
        if place or not process:
            if phrase.inputs or phrase.outputs:  # one without channels needs no lifting
                yield Refused(keyword, f"{CANNOT} `store` of a phrase {place}", "", _ADVICE)
            continue
        branches = (n for n, _ in survey.ancestors(store) if isinstance(n, tree.HandleBranch))
        holder = next(branches, process)
        if holder in holders:
            where = "process" if holder is process else "branch"
            headline = f"{CANNOT} a second `store` of a phrase in one {where}"
            yield Refused(keyword, headline, "", _ADVICE)
        else:
            yield from _captures(survey, store, process.phrases[0])
        holders.add(holder)


def _unsearched_place(survey: Survey, store: tree.Store, process: tree.Process) -> str | None:
    if survey.is_in_where:
        return "inside a `where`"
    for node, child in survey.ancestors(store):
        if isinstance(node, tree.Switch):
            return "inside a `switch`"
        if isinstance(node, tree.Let | tree.ClassicLet):
            return "inside a `let`"
        if isinstance(node, tree.Store):
            return "inside another `store`"
        if node is process and child is not process.phrases[0]:
            return "after a process's first phrase"
    return None


def _captures(survey: Survey, store: tree.Store, around: tree.ProcessPhrase) -> Iterator[Problem]:
    """The lifted process is given the parameters of the phrase around it, and nothing else."""
    if not all(isinstance(without_brackets(pattern), Name) for pattern in around.patterns):
        yield Refused(
            keyword_of(store, "store"),
            f"{CANNOT} `store` of a phrase unless the process's parameters are all variables",
            "",
            "Make each parameter a variable, or define the phrase with `proc` and store its name.",
        )
        return
    for name in nodes_of(store, Name):
        symbol = survey.names.symbols.get(name)
        is_variable = symbol and symbol.kind in (Kind.VARIABLE, Kind.FIELD_FUNCTION)
        if symbol and is_variable and around.body.start <= symbol.start < store.start:
            yield Refused(
                name,
                f"{CANNOT} a stored phrase that uses this variable",
                "it may use only the parameters of the process around it",
                "Pass the variable to another process, and put the `store` there.",
            )
            return
