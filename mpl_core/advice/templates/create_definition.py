"""Create the function or process that an unknown name stands for, with the type its uses need."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import NamedTuple

from mpl_core.advice.engine.case import ProblemCase, Proposers, as_choice
from mpl_core.advice.engine.fix import Fix
from mpl_core.advice.wording.spelling import near_names
from mpl_core.advice.wording.unknown_names import binder_beside, is_of_another_sort
from mpl_core.advice.writing.code import Fragment, branch, indented, process_heading
from mpl_core.advice.writing.definitions import start_with_comments
from mpl_core.advice.writing.stepping import Stepper, noun_for
from mpl_core.inference.names.problems import UnknownName
from mpl_core.inference.types.model import (
    STORE,
    Applied,
    Form,
    Head,
    Type,
    Variable,
    function_head,
    head_of,
    is_undecided,
)
from mpl_core.inference.types.numbering import TypeNumbers
from mpl_core.inference.types.printing import size_of
from mpl_core.inference.types.steps import Side
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.program.snapshot.surroundings import locals_at
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import PROCESS, TYPE, VALUE, Key, spelled
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.grammar.walking import bare_name, walk
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement

_MOST_USERS = 8
_LARGEST_TYPE = 200


class _Usage(NamedTuple):
    type: Applied
    arguments: Sequence[Node]
    """The call's values, then its channels. Empty for `store(p)`."""


def new_definition(case: ProblemCase, problem: UnknownName) -> Iterator[Fix]:
    snapshot, key = case.snapshot, (problem.namespace, problem.name)
    if (
        problem.namespace not in (VALUE, PROCESS)
        or "." in problem.name
        or snapshot.definers_of(key)
    ):
        return
    users = [
        home
        for home, other in case.all_findings
        if isinstance(other, UnknownName) and (other.namespace, other.name) == key
    ]
    homes = sorted({case.statement, *users}, key=snapshot.start_of)
    uses = [use for home in homes[:_MOST_USERS] for use in _uses(home, key)]
    if not uses or any(size_of(use.type) > _LARGEST_TYPE for use in uses):
        return
    is_constant = problem.namespace is VALUE and not uses[0].arguments
    if is_constant and near_names(problem.name, problem.nearby):
        return  # far more likely a misspelt variable
    if is_of_another_sort(case, problem) or (is_constant and binder_beside(case, problem)):
        return  # a new function of that name would hide the mistake
    if problem.namespace is PROCESS and problem.name in [
        v.name for v in locals_at(case.statement, problem.start)
    ]:
        return
    if made := _definition(snapshot, key, homes[0], uses):
        heading, edit = made
        yield as_choice(Fix(f"Create {quoted(heading)}", [edit]))


def _uses(statement: Statement, key: Key) -> Iterator[_Usage]:
    names = {
        name
        for problem in statement.problems
        if isinstance(problem, UnknownName) and (problem.namespace, problem.name) == key
        for name in (problem.at, *problem.others)
    }
    for node in walk(statement.tree):
        type_ = statement.type_of(node) if isinstance(node, tree.Run | tree.Store) else None
        if isinstance(node, tree.Run) and node.process in names and isinstance(type_, Applied):
            yield _Usage(type_, [*node.values, *node.inputs, *node.outputs])
        elif isinstance(node, tree.Store) and node.process in names and isinstance(type_, Applied):
            if type_.head is STORE and isinstance(stored := type_.arguments[0], Applied):
                yield _Usage(stored, ())
        elif isinstance(node, tree.Application) and node.name in names:
            arguments = node.arguments or []
            parts = [statement.type_of(part) or Variable() for part in (*arguments, node)]
            yield _Usage(Applied(function_head(len(arguments)), parts), arguments)


def _definition(
    snapshot: Snapshot, key: Key, first: Statement, uses: list[_Usage]
) -> tuple[str, Replacement] | None:
    """The new definition's heading, and the edit that writes it above its first use."""
    start = snapshot.extent_of(first, top_level=True).start
    at, top = start_with_comments(snapshot, start), snapshot.statement_before(start)
    if at is None or top is None:
        return None
    type_ = _common_type(
        [use.type for use in uses], lambda head: _can_be_named(snapshot, top, first, head)
    )
    if not isinstance(type_, Applied):
        return None  # the uses disagree on the number of arguments
    names = _parameters(Stepper(snapshot, top, 0), type_, uses[0].arguments)
    keyword, patterns = "fun", ", ".join(names)
    if type_.head.form is Form.PROCESS:
        inputs, outputs = type_.head.values, type_.head.values + type_.head.inputs
        keyword = "proc"
        patterns = process_heading(names[:inputs], names[inputs:outputs], names[outputs:])
    heading = f"{keyword} {spelled(key[1])} :: {snapshot.printer(top, None).show_whole(type_)}"
    sheet = snapshot.sheet(top)
    margin = sheet.alignment(0)
    code = indented(
        Fragment(f"{heading} =", [branch(patterns)]), sheet.line_end + margin, sheet.unit
    )
    return heading, Replacement(at, at, margin + code + sheet.line_end * 2)


def _can_be_named(snapshot: Snapshot, top: Statement, user: Statement, head: Head) -> bool:
    """Whether the type is in scope just above `top`."""
    if head.identity is None:
        return True
    symbol = snapshot.environment(top).find(TYPE, head.name)
    place = snapshot.declaration_of(user, head) if symbol and symbol.head == head else None
    return place is not None and (
        place.snapshot is not snapshot or place.location.start < snapshot.start_of(top)
    )


def _common_type(types: Sequence[Type], can_be_named: Callable[[Head], bool]) -> Type:
    """The most specific type of which all these are instances: their anti-unification."""
    numbers, variables = TypeNumbers(), dict[Hashable, Variable]()

    def common(column: Sequence[Type]) -> Type:
        column = [type_ for type_ in column if not is_undecided(type_)] or column
        head = head_of(column[0])
        if head and all(head_of(type_) == head for type_ in column) and can_be_named(head):
            rows = [type_.arguments for type_ in column if isinstance(type_, Applied)]
            return Applied(head, [common(parts) for parts in zip(*rows, strict=True)])
        return variables.setdefault(tuple(map(numbers.of, column)), Variable())

    return common(types)


def _parameters(stepper: Stepper, type_: Applied, arguments: Sequence[Node]) -> list[str]:
    """Named as the variables and channels that the use passes, or else after their types."""
    head = type_.head
    parts = type_.arguments if head.form is Form.PROCESS else type_.arguments[:-1]
    nouns = ["value"] * head.values + [Side.INPUT] * head.inputs + [Side.OUTPUT] * head.channels
    nouns = [noun_for(part, noun) for part, noun in zip(parts, nouns, strict=False)]
    for position, argument in enumerate(arguments):
        name = bare_name(argument) or argument
        if isinstance(name, tree.Name) and name.text:
            nouns[position] = name.text
    return stepper.fresh(nouns, ())


PROPOSERS: Proposers = ((UnknownName, new_definition),)
