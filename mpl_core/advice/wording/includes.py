"""Wording for includes."""

from mpl_core.advice.wording.draft import Draft
from mpl_core.program.includes import problems
from mpl_core.program.snapshot.snapshot import Place, Snapshot
from mpl_core.text.phrasing import quoted, quoted_file


def write(draft: Draft, problem: problems.IncludeProblem) -> None:
    match problem:
        case problems.MissingInclude():
            draft.say(
                f"cannot read {quoted(problem.file)}: {problem.why}",
                "the path is relative to this file",
                "MPL has no built-in prelude: keep each included file at that path.",
            )
        case problems.IncludeCycle():
            if problem.is_itself:
                draft.say("this file includes itself", "", "Remove this line.")
            else:
                draft.say(
                    f"{quoted(problem.file)} includes this file in turn",
                    "includes may not form a cycle",
                    "Move what both need into a third file.",
                )
        case problems.FaultyInclude():
            # Nothing of the included text is shown, as it may be any file at all.
            draft.say(f"{quoted(problem.file)} has errors", "", "Open it and fix them first.")
            if target := draft.snapshot.included(problem.path):
                draft.note(_first_error(target), "the first one is here")
                _mention_earlier_files(draft, target)
        case problems.IncludeNameTaken():
            advice = 'Give one another name, as in `include "File.mpl" : Other`.'
            draft.say(f"two includes are named {quoted(problem.name)}", "", advice)
        case problems.ListedTwice():
            name, include = quoted(problem.name), quoted(problem.include)
            headline = f"{name} is already listed by the include {include}"
            draft.say(headline, "", "Remove it from one list, and use the prefix there.")
        case problems.ListedAndDefined():
            headline = f"{quoted(problem.name)} is listed here, and also defined in this file"
            draft.say(headline, "", "Remove it from the list, and use the prefix.")
        case problems.UnknownListedName():
            noun, rule = "function", "functions are listed before"
            if problem.is_process:
                noun, rule = "process", "processes are listed after"
            headline = f"{quoted(problem.file)} defines no {noun} {quoted(problem.name)}"
            draft.say(headline, f"{rule} the bar", "Correct or remove it.")
        case problems.UnusedInclude():
            draft.say(f"nothing from {quoted(problem.name)} is used")


def _mention_earlier_files(draft: Draft, target: Snapshot) -> None:
    """Name the files joined before it, since on its own it may have other errors or none."""
    for file in target.reachable:
        if target.uses(file.path) and not target.leads_to(file.path):
            draft.detail = f"here it also sees {quoted_file(file.path)}, which is joined before it"
            draft.advice = "Fix them there, and look for a name that both files use."
            return


def _first_error(file: Snapshot) -> Place | None:
    found = [(s, p) for s in file.erroneous() for p in s.problems] + [*file.include_findings()]
    places = [Place(file, statement, p) for statement, p in found if p.is_error]
    return min(places, key=lambda place: place.location.start, default=None)
