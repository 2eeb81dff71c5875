"""The compiler's test for coverage, which looks at each column of patterns alone."""

from collections.abc import Hashable, Sequence

from mpl_core.checks.coverage import Match
from mpl_core.checks.matching import Notation, Shape
from mpl_core.checks.problems import MissingCase
from mpl_core.checks.unsupported.problems import Message, Refused, Unnoticed
from mpl_core.codes import Code
from mpl_core.problem import Problem


class UnnoticedGap(MissingCase, Unnoticed, code=Code.NON_EXHAUSTIVE):
    def amend(self, draft: Message) -> None:
        draft.detail = "the compiler misses this gap, and the program can crash on it"


def applied_to(problems: list[Problem], matches: list[Match]) -> list[Problem]:
    missed: dict[Problem, Problem] = {}
    unseen: list[Problem] = []
    for at, rows, gap in matches:
        passes = all(passes_column_test(column) for column in zip(*rows, strict=True))
        if gap and passes:
            missed[gap] = UnnoticedGap(**vars(gap))
        elif not gap and not passes:
            headline = "every value is matched, but the compiler's test cannot tell"
            advice = "Make the last phrase a catch-all, with `_` for each pattern."
            unseen.append(Refused(at, headline, "", advice))
    return [missed.get(problem, problem) for problem in problems] + unseen


def passes_column_test(column: Sequence[Shape | None]) -> bool:
    shapes = [shape for shape in column if shape is not None]
    if len(shapes) < len(column):
        return True
    signature = shapes[0].signature
    if signature is None or Notation.STRING in {shape.notation for shape in shapes}:
        return False
    if shapes[0].notation in (Notation.BRACKETS, Notation.CONS):
        has_empty = "[]" in {shape.name for shape in shapes}
        return has_empty and Notation.CONS in {shape.notation for shape in shapes}
    groups: dict[Hashable, list[Shape]] = {name: [] for name, _ in signature}
    for shape in shapes:
        groups.setdefault(shape.name, []).append(shape)
    for group in groups.values():
        if not group:
            return False
        for parts in zip(*[shape.parts for shape in group], strict=False):
            if not passes_column_test(parts):
                return False
    return True
