"""The compiler crashes on `use` of anything but a variable, in the commands that it searches."""

from collections.abc import Iterator

from mpl_core.checks.unsupported.problems import CANNOT, Refused
from mpl_core.checks.unsupported.survey import Survey
from mpl_core.problem import Problem
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import branches_of


def problems(survey: Survey) -> Iterator[Problem]:
    for run in survey.each(tree.Run):
        use = run.process
        if isinstance(use, tree.Use) and not survey.variable(use.stored) and _is_met(survey, run):
            yield Refused(
                use.stored,
                f"{CANNOT} `use` of anything but a variable",
                "",
                "Pass this as a value to another process, and let that one `use` its parameter.",
            )


def _is_met(survey: Survey, run: tree.Run) -> bool:
    for node, child in survey.ancestors(run):
        if isinstance(node, tree.Switch) and branches_of(node):
            return False
        if isinstance(node, tree.Definition):
            return isinstance(node, tree.Process) and child is node.phrases[0]
    return False
