"""Wording for names that are unknown, repeated or of the wrong sort."""

from mpl_core.advice.wording import holes
from mpl_core.advice.wording.draft import Draft
from mpl_core.advice.wording.records import how_it_is_built, record_form
from mpl_core.advice.wording.unknown_names import unknown_name
from mpl_core.inference.names import problems
from mpl_core.inference.names.symbols import Kind
from mpl_core.program.snapshot.snapshot import Place
from mpl_core.syntax.grammar import tree
from mpl_core.text.phrasing import quoted

THE_OTHER = "the other one is here"
_FIRST_COUNTS = "only the first one counts"
_MEMBERS_SEE_THE_LAST = "the members of this `defn` see the last one, and later code sees the first"
_RENAME = "Rename or remove one."


def write(draft: Draft, problem: problems.NameProblem) -> None:
    match problem:
        case problems.UnknownName():
            unknown_name(draft, problem)
        case problems.Duplicate():
            detail = _MEMBERS_SEE_THE_LAST if problem.among_members else _FIRST_COUNTS
            if problem.kind is Kind.VARIABLE:
                detail = "the later one hides the earlier"
            draft.say(f"{quoted(problem.name)} is given twice", detail, _RENAME)
            draft.note(Place(draft.snapshot, draft.statement, problem.first), THE_OTHER)
        case problems.Redefined():
            detail = _MEMBERS_SEE_THE_LAST if problem.among_members else _FIRST_COUNTS
            draft.say(f"{quoted(problem.key[1])} is given twice", detail, _RENAME)
            start = draft.snapshot.extent_of(draft.statement, top_level=True).start
            definers = draft.snapshot.definers_of(problem.key)
            first = next(d for d in definers if draft.snapshot.start_of(d) >= start)
            draft.note(Place(draft.snapshot, first, first.defines[problem.key]), THE_OTHER)
        case problems.DuplicateField():
            detail = "only the last one counts" if problem.is_overridden else ""
            draft.say(f"the field {quoted(problem.name)} is given twice", detail, "Remove one.")
            draft.note(problem.other, THE_OTHER)
        case problems.NeighbouringParameters():
            _neighbours(draft, quoted(problem.name), problem.kind)
            draft.note(problem.first, THE_OTHER)
        case problems.NeighbouringDefinitions():
            draft.say(
                f"{quoted(problem.name)} is also defined by the statement before this one",
                "neighbours in a `where` may not share a name",
                "Rename one.",
            )
        case problems.BuiltInName():
            headline = f"{quoted(problem.name)} is built in, and cannot be defined again"
            draft.say(headline, "", "Choose another name.")
        case problems.WrongMember():
            _wrong_member(draft, problem)
        case problems.NestedInclude():
            advice = "Move it out of this definition."
            draft.say("an `include` can stand at the top level only", "", advice)
        case problems.TermHole():
            holes.term(draft, draft.statement.type_of(problem.node))
        case problems.CommandHole():
            holes.command(draft)


def _neighbours(draft: Draft, name: str, kind: Kind) -> None:
    if kind is Kind.CHANNEL:
        draft.say(f"two channels are named {name}", "", "Rename one.")
    elif kind is Kind.TYPE_VARIABLE:
        draft.say(f"this declaration has two type variables named {name}", "", "Rename one.")
    else:
        advice = "Rename one. To compare them, use `==` in the body."
        draft.say(f"two parameters are named {name}", "", advice)


def _wrong_member(draft: Draft, problem: problems.WrongMember) -> None:
    roles: dict[type, str]
    roles = {tree.Record: "a record", tree.Fold: "a `fold`", tree.Unfold: "an `unfold`"}
    role = roles.get(type(problem.holder), "a pattern")
    name = quoted(problem.symbol.name)
    head = problem.symbol.head
    if problem.symbol.kind is Kind.DESTRUCTOR:
        advice = "To take a record apart, write `(Field := x)`."
        if head:
            form = record_form(draft, head, is_pattern=True)
            advice = f"Codata has no cases: apply {name} to the value, or match it with {form}."
        draft.say(f"{name} is a destructor, but {role} needs a constructor", "", advice)
    else:
        advice = how_it_is_built(draft, head) if head else "Use the destructors of a `codata` type."
        draft.say(f"{name} is a constructor, but {role} needs a destructor", "", advice)
    draft.note(problem.symbol, "it is declared here")
