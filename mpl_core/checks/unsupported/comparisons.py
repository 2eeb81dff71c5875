"""The compiler types `>` and `/=`, but has no code for them."""

from collections.abc import Iterator

from mpl_core.checks.unsupported.problems import CANNOT, Message, Unsupported
from mpl_core.checks.unsupported.survey import Survey
from mpl_core.problem import Problem
from mpl_core.syntax.grammar import tree

_INSTEAD = {">": "`b < a` for `a > b`", "/=": "`(a == b) == False` for `a /= b`"}


class MissingComparison(Unsupported):
    node: tree.Binary | tree.Call

    def describe(self, draft: Message) -> None:
        operator = self.node.name.text
        draft.say(f"{CANNOT} `{operator}`", "", f"Write {_INSTEAD[operator]}.")


def problems(survey: Survey) -> Iterator[Problem]:
    for node in survey.names.notable:
        if isinstance(node, tree.Binary | tree.Call) and node.name.text in _INSTEAD:
            yield MissingComparison(node.name, node)
