"""The compiler joins files by renaming their text: in `M.mpl`, each `f(…)` becomes `M.f(…)`.

So it renames local functions, which it should not, and misses a name that has no brackets, is
stored, or stands among the arguments of a `use` call.
"""

from collections.abc import Iterator, Sequence

from mpl_core.checks.unsupported.files import Found, ProgramFile, S
from mpl_core.checks.unsupported.problems import CANNOT, Message, OnceIncluded, Unsupported
from mpl_core.checks.unsupported.survey import Survey
from mpl_core.inference.names.symbols import Kind
from mpl_core.problem import Problem
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import VALUE
from mpl_core.syntax.grammar.tree import Name, Node
from mpl_core.syntax.grammar.walking import walk
from mpl_core.text.files import file_name
from mpl_core.text.phrasing import quoted


class MissedName(Unsupported):
    """The compiler fails to rename a use of an included file's function or process."""

    node: Node
    """A `Store`, or the call."""
    is_use_argument: bool

    def describe(self, draft: Message) -> None:
        name = draft.quote(self)
        if isinstance(self.node, tree.Store):
            what = f"`store` of {name}"
            advice = f"In the main file, define a process that calls {name}, and store that."
        elif self.is_use_argument:
            what = f"{name} among the arguments of `use`"
            advice = "Pass the value to another process, and let that one give it to `use`."
        else:
            what = f"{name} without brackets"
            advice = f"Write {quoted(f'{draft.text(self)}()')}."
        draft.say(f"{CANNOT} {what}", "it does not find an included file's name there", advice)


class MissedOwnName(MissedName, OnceIncluded):
    pass


class LocalCall(OnceIncluded):
    name: str
    kind: Kind

    def describe(self, draft: Message) -> None:
        advice = {
            Kind.FUNCTION: "Move the function out of its `let`, to the top level.",
            Kind.FIELD_FUNCTION: "Bind the whole record, and call its destructor instead.",
        }
        draft.say(
            f"{CANNOT} the call of the local {draft.quote(self)}",
            "in an included file, it takes every call for one of a top-level function",
            advice.get(self.kind, "Remove the brackets."),
        )


def problems(survey: Survey) -> Iterator[Problem]:
    values = [value for run in survey.each(tree.Run) for value in run.values]
    inside_values = [node for value in values for node in walk(value)]
    in_use = dict.fromkeys(n for n in inside_values if isinstance(n, tree.Call | tree.Run))
    nodes: list[tree.Call | tree.Run | tree.Store] = [*in_use]
    nodes += [n for n in survey.names.notable if isinstance(n, tree.Call | tree.Store)]
    for node in dict.fromkeys(nodes):
        name = node.name if isinstance(node, tree.Call) else node.process
        symbol = survey.names.symbols.get(name) if isinstance(name, Name) else None
        if symbol is None or symbol.kind is Kind.OPERATOR:
            continue
        has_brackets = isinstance(node, tree.Call) and node.arguments is not None
        if symbol.path is None:
            if has_brackets and node not in in_use:
                yield LocalCall(name, symbol.name, symbol.kind)
        elif symbol.path == survey.path:
            yield MissedOwnName(name, node, node in in_use)
        elif isinstance(node, tree.Store) or not _has_final_prefix(node, symbol.path):
            yield MissedName(name, node, node in in_use)


def _has_final_prefix(call: tree.Call | tree.Run, path: str) -> bool:
    """The prefix that the compiler gives is the file's name, so that one needs no renaming."""
    stem = file_name(path).rpartition(".")[0]
    return call.module is not None and call.module.text.lower() == stem.lower()


def once_included(file: ProgramFile[S], latent: Sequence[Found[S]]) -> Iterator[Found[S]]:
    """A local call with a top-level namesake is renamed to call that one, and so may well build."""
    for statement, problem in latent:
        find = file.environment(statement).find
        if not (isinstance(problem, LocalCall) and find(VALUE, problem.name)):
            yield statement, problem
