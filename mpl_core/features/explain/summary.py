"""A few plain sentences: where each part of a type came from, or which code disagrees."""

from itertools import zip_longest

from mpl_core.features.describing.excerpt import excerpt
from mpl_core.features.explain.reasons import in_words
from mpl_core.features.explain.solving import Solving
from mpl_core.inference.equations.model import Equation, Rule
from mpl_core.inference.equations.reasons import Aspect, OfChannel
from mpl_core.inference.packages.blame import Verdict
from mpl_core.inference.packages.proofs import ProofStep, last_equation
from mpl_core.inference.packages.unifier import Unifier
from mpl_core.inference.types.model import Applied, Type, Variable, resolved, variables_of
from mpl_core.inference.types.printing import Printer
from mpl_core.syntax.grammar import tree
from mpl_core.text.phrasing import code, listed, quoted_file
from mpl_core.text.spans import Span

_MOST_PARTS = 8
_MOST_SOURCES = 3
_MOST_STEPS = 200
_SOURCE_WIDTH = 32
_TYPE_PARTS = 20


def origins(solving: Solving, definition: tree.Definition) -> list[str]:
    """For a definition whose equations all hold."""
    snapshot, statement = solving.snapshot, solving.statement
    final = statement.general_type(definition.name)
    assumed = solving.solved.types.get(definition)
    if not isinstance(final, Applied) or not isinstance(assumed, Applied):
        return []
    printer = snapshot.printer(statement, None).introduce(final)
    if definition.signature:
        line = _line(solving, snapshot.span(statement, definition.signature))
        sentences = [f"The signature on line {line} gives the type, and the body agrees with it."]
        if names := [printer.show(variable) for variable in variables_of(final)]:
            sentences.append(f"The body works whatever the caller chooses for {listed(names)}.")
        return sentences
    unifier = solving.unifier()
    sentences = []
    earlier: dict[Type, str] = {}
    parts = zip(_titles(definition, final), final.arguments, assumed.arguments, strict=False)
    for title, type_, variable in list(parts)[:_MOST_PARTS]:
        shown = code(printer.show(type_, _TYPE_PARTS))
        is_open = isinstance(resolved(type_), Variable)
        twin = earlier.setdefault(resolved(type_), title)
        if is_open and twin != title:
            words = f"is {shown}, the same type as {twin}"
        elif is_open:
            words = f"can be any type, {shown}: nothing in the code narrows it"
        else:
            words = f"is {shown}{_because(solving, _sources(unifier, variable))}"
        sentences.append(f"{title[0].upper()}{title[1:]} {words}.")
    if len(final.arguments) > _MOST_PARTS:
        sentences.append(f"{len(final.arguments) - _MOST_PARTS} more parts are left out here.")
    return sentences


def _titles(definition: tree.Definition, type_: Applied) -> list[str]:
    """What to call each part of the definition's type."""
    head = type_.head
    is_function = isinstance(definition, tree.Function)
    parameters = head.values - 1 if is_function else head.values
    titles = [f"parameter {number + 1}" for number in range(parameters)]
    if is_function:
        return [*titles, "the result"]
    for phrase in definition.phrases:
        if isinstance(phrase, tree.ProcessPhrase):
            titles += [f"the input {code(channel.text)}" for channel in phrase.inputs]
            return titles + [f"the output {code(channel.text)}" for channel in phrase.outputs]
    return titles


def _sources(unifier: Unifier, type_: Type) -> list[Equation]:
    """The equations that brought in the type and its parts, from the outside in."""
    found: dict[tree.Node, Equation] = {}
    pending = [type_]
    for _ in range(_MOST_STEPS):
        if not pending:
            break
        part = pending.pop()
        if isinstance(part, Variable):
            part, proof = unifier.value_of(part)
            equation = last_equation(proof)
            if equation and isinstance(part, Applied):
                found.setdefault(equation.node, equation)
        if isinstance(part, Applied):
            pending += reversed(part.arguments)
    return list(found.values())


def _because(solving: Solving, equations: list[Equation]) -> str:
    if not equations:
        return ""
    shown = equations[:_MOST_SOURCES]
    lines = [_line(solving, solving.span_of(equation)) for equation in shown]
    places = []
    for equation, line, next_line in zip_longest(shown, lines, lines[1:]):
        # Where the surroundings ask for the type, the code alone would not say why.
        is_asked_for = equation.rule is Rule.VARIABLE or isinstance(equation.found, Variable)
        place = _code_in_its_role(solving, equation) if is_asked_for else _code(solving, equation)
        places.append(place if line == next_line else f"{place} (line {line})")
    if len(equations) > _MOST_SOURCES:
        places.append("more")
    *others, last = places
    return f", because of {', '.join(others)} and {last}" if others else f", because of {last}"


def disagreement(solving: Solving, verdict: Verdict) -> list[str]:
    """The two ends of the clash, and the step between them that is blamed."""
    clash, steps = verdict.clash, [*verdict.before, verdict.step, *verdict.after]
    printer = Printer().introduce(clash.left, clash.right)
    blamed = verdict.step.equation
    culprit = f"{_code(solving, blamed)} on line {_line(solving, solving.span_of(blamed))}"
    if clash.loop is not None:
        return [f"{culprit} needs a type that contains itself, and no type does."]
    first, last = steps[0], steps[-1]
    sentences = [
        "Two pieces of code disagree about one type.",
        _end(solving, first, clash.left, printer, is_expected=first.is_forward),
        _end(solving, last, clash.right, printer, is_expected=not last.is_forward),
    ]
    for side in (clash.left, clash.right):
        if isinstance(side, Variable) and side.rigid:
            name = code(printer.show(side))
            sentences.append(f"The caller chooses what {name} is, so the body cannot.")
            break
    return [*sentences, f"The likeliest slip is {culprit}."]


def _end(
    solving: Solving, step: ProofStep, type_: Type, printer: Printer, *, is_expected: bool
) -> str:
    """`is_expected` tells that the surroundings of the step's code ask for the type."""
    equation, reason = step.equation, step.equation.reason
    shown = code(printer.show(type_, _TYPE_PARTS))
    is_only_handed_on = is_expected or equation.rule is Rule.VARIABLE
    if is_only_handed_on and (place := _where_written(solving, type_)):
        return f"On {place}, the type is written as {shown}."
    line = _line(solving, solving.span_of(equation))
    if step.depth:
        shown = f"a type with {shown} in it"
    if is_expected:
        verb = "must have" if step.depth else "must be"
        return f"On line {line}, {_code_in_its_role(solving, equation)} {verb} {shown}."
    if isinstance(reason, OfChannel) and reason.aspect is Aspect.STEP:
        channel = code(reason.channel.text)
        return f"On line {line}, {_code(solving, equation)} needs {channel} to be {shown}."
    verb = "has" if step.depth else "is"
    return f"On line {line}, {_code(solving, equation)} {verb} {shown}."


def _where_written(solving: Solving, type_: Type) -> str:
    """The line of a signature or declaration. Empty for a type that was inferred."""
    if type_.origin is None or not type_.origin.declared:
        return ""
    place = solving.snapshot.source_of(solving.statement, type_.origin)
    if place is None:
        return ""
    path, source, start, _ = place.location
    line = f"line {source.line_of(start) + 1}"
    return line if path == solving.snapshot.path else f"{line} of {quoted_file(path)}"


def _code(solving: Solving, equation: Equation) -> str:
    return code(excerpt(solving.snapshot.source.text, *solving.span_of(equation), _SOURCE_WIDTH))


def _code_in_its_role(solving: Solving, equation: Equation) -> str:
    """As in "`x` as argument 1 of `f`"."""
    return f"{_code(solving, equation)} {in_words(equation.reason, code)}".rstrip()


def _line(solving: Solving, span: Span) -> int:
    return solving.snapshot.source.line_of(span.start) + 1
