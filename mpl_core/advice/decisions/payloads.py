"""A message is one tuple, and the code sends or receives its parts one by one."""

from collections.abc import Iterator, Sequence

from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Fix, Lesson
from mpl_core.checks.problems import Fault
from mpl_core.codes import Code
from mpl_core.inference.types.model import GET, PUT, Applied, Form, Type, head_of
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import enclosing, flat_commands
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement, moved_by, replaced, respelled


def parts_for_tuple(case: ProblemCase, fault: Fault) -> Iterator[Fix]:
    statement = case.statement
    block = enclosing(statement.tree, fault.start, tree.Block)
    step = enclosing(statement.tree, fault.start, tree.Step)
    if block is None or not isinstance(step, tree.Get | tree.Put):
        return
    commands = flat_commands(block)
    alike = [
        c for c in commands if isinstance(c, type(step)) and c.channel.text == step.channel.text
    ]
    for first in alike:
        type_ = statement.type_of(first.channel)
        is_message = isinstance(type_, Applied) and type_.head in (PUT, GET)
        payload = type_.arguments[0] if is_message and isinstance(type_, Applied) else None
        head = head_of(payload)
        if payload and head and head.form is Form.TUPLE and head.values > 1:
            steps = commands[commands.index(first) :][: head.values]
            if len(steps) == head.values and step in steps and all(s in alike for s in steps):
                yield _as_one(case, [s for s in alike if s in steps], payload)


def _as_one(case: ProblemCase, steps: Sequence[tree.Get | tree.Put], payload: Type) -> Fix:
    parts = [step.pattern if isinstance(step, tree.Get) else step.value for step in steps]
    whole = f"({', '.join(map(case.text, parts))})"
    first = steps[0]
    does = "receives" if isinstance(first, tree.Get) else "sends"
    lesson = Lesson(
        first,
        f"{quoted(first.channel.text)} carries one {case.type(payload)} here, "
        f"but this {does} its parts one by one",
        detail="a tuple is a single message",
        code=Code.TYPE_MISMATCH,
    )
    edits = respelled(parts[:1], whole)
    new = replaced(case.text(first), moved_by(-first.start, edits))
    edits.append(Replacement(first.end, steps[-1].end, ""))
    return case.teach(lesson, f"Write {quoted(new)} for these {len(steps)} commands.", edits)


PROPOSERS: Proposers = ((Fault, parts_for_tuple),)
