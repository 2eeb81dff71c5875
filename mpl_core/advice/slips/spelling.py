"""A name is unknown, and a name that is in scope was meant."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Certainty, Fix, Lesson
from mpl_core.advice.slips.odd_name import (
    at_its_binding,
    has_another_meaning,
    is_more_foreign,
    is_written_elsewhere,
    one_name_for_both,
)
from mpl_core.advice.wording.handles import other_handles
from mpl_core.advice.wording.spelling import MOST_COMPARED, alike, near_names
from mpl_core.advice.wording.too_general import NOT_TYPES
from mpl_core.advice.wording.unknown_names import (
    is_defined_nowhere,
    is_of_another_sort,
    let_sibling,
    qualifiers,
    variables_at,
)
from mpl_core.inference.names import builtins
from mpl_core.inference.names.channel_problems import LooseEnd, UnknownChannel
from mpl_core.inference.names.problems import UnknownName
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.types.steps import Command, next_command
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.in_scope import members_of
from mpl_core.program.snapshot.surroundings import channels_at
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import (
    CHANNEL,
    CONSTRUCTOR,
    HANDLE,
    MODULE,
    PROCESS,
    TYPE,
    VALUE,
    Namespace,
)
from mpl_core.syntax.grammar.walking import (
    bare_name,
    enclosing,
    flat_commands,
    innermost,
    keyword_of,
    nodes_of,
    parent_in,
    path_to,
)
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Located, Replacement, Span, respelled

_UNRELATED = 3.0
"""The odds against a name that is not near, beside one that is."""
_MOST_UNRELATED = 2
_MOST_OPEN_CHANNELS = 4
_CHOICES = (tree.HCase, tree.Case, tree.If, tree.Switch, tree.Race)


def missing_prefix(case: ProblemCase, problem: UnknownName) -> Iterator[Fix]:
    key = problem.namespace, problem.name
    if case.snapshot.definers_of(key) or let_sibling(case, key):
        return
    modules = qualifiers(case.snapshot, key)
    certainty = Certainty.CERTAIN if len(modules) == 1 else Certainty.LIKELY
    for module in modules:
        title = f"Write {quoted(f'{module}.{problem.name}')}"
        fix = case.fix(title, prefixed(case.statement, problem, module), certainty)
        yield fix._replace(advice=f"{title}, or list it after the `include`.")


def prefixed(statement: Statement, problem: UnknownName, module: str) -> list[Replacement]:
    """Every use of an unknown name. With a prefix, a call needs its brackets."""
    name, edits = problem.name, []
    bare = {call.start for call in nodes_of(statement.tree, tree.Call) if call.arguments is None}
    for start in sorted({place.start for place in problem.places}):
        brackets = "()" if start in bare else ""
        edits.append(Replacement(start, start + len(name), f"{module}.{name}{brackets}"))
    return edits


def put_for_get(case: ProblemCase, problem: UnknownName) -> Iterator[Fix]:
    """A variable that first shows as all that a `put` sends was to be received."""
    put = enclosing(case.statement.tree, problem.start, tree.Put)
    if put is None or problem.namespace is not VALUE or not is_defined_nowhere(case, problem):
        return
    name = bare_name(put.value)
    if name is None or name.start != problem.start or is_of_another_sort(case, problem):
        return
    statement = case.statement
    due = next_command(statement.type_of(put.channel), statement.side_of(put.channel))
    is_due = due is Command.GET
    if is_due and _is_received_later(case, problem):
        return  # the steps are more likely in the wrong order
    if is_due or (problem.others and not _near_in_scope(case, problem)):
        lesson = Lesson(
            put,
            f"{quoted(name.text)} has no value yet, so it cannot be sent",
            "Write `get` to receive it." if is_due else "",
            "`put` sends a value, and `get` receives one and names it",
        )
        fix = case.fix("Change `put` to `get`", respelled([keyword_of(put, "put")], "get"))
        certainty = Certainty.LIKELY if is_due else Certainty.GUESS
        yield fix._replace(
            advice="Write `get` for `put`.", lesson=lesson if is_due else None, certainty=certainty
        )


def _is_received_later(case: ProblemCase, problem: UnknownName) -> bool:
    block = enclosing(case.statement.tree, problem.start, tree.Block)
    gets = [step for step in flat_commands(block) if isinstance(step, tree.Get)] if block else []
    return any(get.start > problem.end and case.text(get.pattern) == problem.name for get in gets)


def near_name(case: ProblemCase, problem: UnknownName) -> Iterator[Fix]:
    if not is_defined_nowhere(case, problem) or is_of_another_sort(case, problem):
        return
    unqualified = problem.name.rpartition(".")[2]
    places = [Span(at.end - len(unqualified), at.end) for at in problem.places]
    if problem.namespace is HANDLE and (others := other_handles(case, problem)):
        near = near_names(problem.name, others)
        yield from case.respellings([problem], near)
        if not near:
            yield from _misnamed_handle(case, problem, others)
            yield from case.respellings([problem], others, Certainty.GUESS)
    elif near := _near_in_scope(case, problem):
        unused = {symbol.name: symbol for symbol in _unused(case, problem.namespace)}
        for name in near:  # a variable that nothing uses is as likely to be the one
            is_likeliest = name in unused or not unused or problem.namespace is not VALUE
            certainty = Certainty.LIKELY if is_likeliest else Certainty.GUESS
            yield from _respelt(case, places, name, unused.get(name), certainty)
    elif unqualified == problem.name:
        yield from _old_name(case, problem)
        for idle in islice(_unused(case, problem.namespace), _MOST_UNRELATED):
            yield from one_name_for_both(case, places, idle)


def _respelt(
    case: ProblemCase, uses: Sequence[Located], near: str, idle: Symbol | None, certainty: Certainty
) -> list[Fix]:
    """`idle` binds the near name, if nothing uses that. Uses that agree may be the right ones."""
    if idle is None or len(uses) == 1:
        return list(case.respellings(uses, [near], certainty))
    at_uses = case.respellings(uses, [near], Certainty.GUESS)
    binding = at_its_binding(case, idle, case.text(uses[0]))
    is_borrowed = is_written_elsewhere(case, [idle])
    return [binding, *at_uses] if is_borrowed else [*at_uses, binding]


def has_a_slip_of_its_own(case: ProblemCase, problem: UnknownName) -> bool:
    """Whether a near name, an unused variable or a lost command may explain an unknown variable."""
    others = [other for other in case.statement.problems if not isinstance(other, UnknownName)]
    has_others = any(other.is_error for other in others)
    return has_others or bool(_near_in_scope(case, problem)) or any(_unused(case, VALUE))


def _misnamed_handle(case: ProblemCase, problem: UnknownName, names: list[str]) -> Iterator[Fix]:
    """A declared handle that nothing uses may be the odd one out, as in `one_name_for_both`."""
    snapshot = case.snapshot
    is_outvoted = len(snapshot.askers_of(problem.name)) > 1 or bool(problem.others)
    for name in names:
        key = HANDLE, name
        for definer in snapshot.definers_of(key)[-1:]:
            is_odd = is_outvoted or len(name) == 1 or has_another_meaning(case, name, HANDLE)
            if is_odd and not snapshot.is_named(definer, key):
                span = snapshot.span(definer, definer.defines[key])
                line = snapshot.source.line_of(span.start) + 1
                title = f"Change {quoted(name)} to {quoted(problem.name)} on line {line}"
                advice = f"Nothing uses {quoted(name)}: was it meant to be {quoted(problem.name)}?"
                edits = respelled([span], problem.name)
                yield Fix(title, edits, Certainty.GUESS, advice=advice, name=name)


def _old_name(case: ProblemCase, problem: UnknownName) -> Iterator[Fix]:
    """A definition was renamed, and its recursive calls were not."""
    statement = case.statement
    sort = {PROCESS: tree.Process, VALUE: tree.Function}.get(problem.namespace)
    path = path_to(statement.tree, problem.start)
    definition = innermost(path, tree.Definition)
    if sort is None or definition is None or not isinstance(definition, sort):
        return
    own = statement.symbol_of(definition.name)
    is_recursive = sum(symbol is own for symbol in statement.names.symbols.values()) > 1
    can_stop = len(definition.phrases) > 1 or any(isinstance(node, _CHOICES) for node in path)
    is_wanted_elsewhere = any(s is not statement for s in case.snapshot.askers_of(problem.name))
    call = parent_in(path)
    is_call = isinstance(call, tree.Run) or (isinstance(call, tree.Call) and bool(call.arguments))
    is_free = not is_wanted_elsewhere and not has_another_meaning(
        case, problem.name, problem.namespace
    )
    if is_call and can_stop and is_free and not is_recursive:
        name = definition.name.text
        advice = f"Did you mean {quoted(name)}? It fits, and has no recursive call yet."
        for fix in case.respellings(problem.places, [name], Certainty.GUESS):
            yield fix._replace(advice=advice)


def _near_in_scope(case: ProblemCase, problem: UnknownName) -> list[str]:
    snapshot, namespace = case.snapshot, problem.namespace
    qualifier, _, name = problem.name.rpartition(".")
    if namespace is MODULE:
        return near_names(name, [line.node.module.text for line in snapshot.includes])
    if qualifier:
        return near_names(name, [s.name for s in members_of(snapshot, qualifier, namespace)])
    if namespace is TYPE and name in NOT_TYPES:
        return [NOT_TYPES[name]]
    built_in = {TYPE: builtins.TYPES, CONSTRUCTOR: builtins.BOOLEANS}.get(namespace, {})
    files = (snapshot, *snapshot.reachable)
    defined = sorted(text for file in files for text in file.defined_in(namespace))
    environment = snapshot.environment(case.statement)
    in_scope = (text for text in alike(name, tuple(defined)) if environment.find(namespace, text))
    return near_names(name, [*problem.nearby, *built_in, *islice(in_scope, MOST_COMPARED)])


def _unused(case: ProblemCase, namespace: Namespace) -> Iterator[Symbol]:
    """A variable that nothing mentions may be the unknown one, misnamed where it is bound."""
    statement = case.statement
    mentions = Counter(statement.names.symbols.values())
    for symbol in variables_at(statement, case.offset):
        if symbol.namespace is namespace and mentions[symbol] == 1 and symbol.name[0] != "_":
            yield symbol


def unknown_channel(case: ProblemCase, problem: UnknownChannel) -> Iterator[Fix]:
    places = _mentions_of(case.statement, problem)
    near = near_names(problem.name, problem.open)
    mentions = Counter(case.statement.names.symbols.values())
    open_ = channels_at(case.statement, problem.start)
    idle = {channel.name: channel.symbol for channel in open_ if mentions[channel.symbol] == 1}
    for name in near:
        yield from _respelt(case, places, name, idle.get(name), Certainty.LIKELY)
    others = [channel for channel in open_ if channel.name not in near]
    for channel in others[:_MOST_OPEN_CHANNELS]:
        fixes = case.respellings(places, [channel.name], Certainty.GUESS)
        if channel.name in idle:
            fixes = one_name_for_both(case, places, channel.symbol)
        yield from (fix._replace(odds=_UNRELATED if near else 0) for fix in fixes)


def _mentions_of(statement: Statement, problem: UnknownChannel) -> list[tree.Channel]:
    """Only the first use of an unknown channel is reported, so the others go with it."""
    path = path_to(statement.tree, problem.start)
    phrase = next((node for node in path if isinstance(node, tree.ProcessPhrase)), statement.tree)
    channels = nodes_of(phrase, tree.Channel)
    return [c for c in channels if c.text == problem.name and statement.symbol_of(c) is None]


def other_end(case: ProblemCase, problem: LooseEnd) -> Iterator[Fix]:
    """Of two ends with nearly one name, the misspelt one is the rarer word, or else the later.

    Of two unrelated names, the wrong one is the one that belongs somewhere else.
    """
    if len(problem.loose) != 1:
        return
    ends: list[Located] = [problem, *problem.loose]
    is_near = bool(near_names(problem.name, [problem.loose[0].text]))
    if is_near:
        text = case.snapshot.source.text
        ends.sort(key=lambda end: (text.count(case.text(end)), -end.start))
    elif not has_another_meaning(case, problem.name, CHANNEL) and is_more_foreign(
        case, problem.loose, [problem], CHANNEL
    ):
        ends.reverse()
    wrong, right = ends
    lesson = Lesson(
        wrong,
        f"{case.quote(wrong)} has only one end",
        detail="it is not open here, and no other phrase lists it",
        notes=[(right, "this has only one end too")],
    )
    certainty = Certainty.LIKELY if is_near else Certainty.GUESS
    yield from case.respellings([wrong], [case.text(right)], certainty, lesson)


PROPOSERS: Proposers = (
    (UnknownName, missing_prefix),
    (UnknownName, put_for_get),
    (UnknownName, near_name),
    (UnknownChannel, unknown_channel),
    (LooseEnd, other_end),
)
