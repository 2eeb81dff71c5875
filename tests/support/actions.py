"""Asking for code actions, applying them, and judging the result by a fresh check."""

from collections import Counter
from textwrap import dedent

from mpl_core.advice.report import diagnostics
from mpl_core.features.actions.finder import code_actions
from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.text.spans import Span, replaced
from tests.support.programs import load


def offered(text, **options):
    program = load(text)
    spans = [Span(program.offset, program.offset)]
    return program, code_actions(program.snapshot, spans, **options)


def titles(text):
    return [action.title for action in offered(text)[1]]


def after(workspace, snapshot, action):
    """The edited file, checked from nothing."""
    edges = [edge for edit in action.edits for edge in edit[:2]]
    assert edges == sorted(edges), action
    fresh = Workspace(workspace.files)
    fresh.open(snapshot.path, replaced(snapshot.source.text, action.edits))
    return fresh.analyse(snapshot.path)


def starts(snapshot):
    return [(found.code, found.start) for found in diagnostics(snapshot)]


def faults(snapshot, edited, action):
    """The errors but holes that the action adds, and the diagnostics that it fails to remove."""
    old, new = (Counter(d.code for d in diagnostics(s)) for s in (snapshot, edited))
    if action.fix.uncovers_errors:  # those were there before, behind its own
        new = Counter(code for code, start in action.squiggles if (code, start) in starts(edited))
    cured = [problem.code for _, problem in action.fix.cures if problem.code.severity != "hint"]
    allowed = old - Counter(cured)
    watched = {d.code for d in diagnostics(edited) if d.severity == "error"}
    watched |= set(cured)
    return [code for code in new - allowed if code in watched and code != "hole"]


def applied(text, title):
    """The text after the one action with that in its title. It must not add an error."""
    program, actions = offered(text)
    chosen = [action for action in actions if title in action.title]
    assert len(chosen) == 1, [action.title for action in actions]
    edited = after(program.workspace, program.snapshot, chosen[0])
    assert faults(program.snapshot, edited, chosen[0]) == [], edited.source.text
    return edited.source.text


def check(title, text, expected, given=""):
    """`given` is declarations that stand before both texts."""
    given, text, expected = (dedent(part).lstrip("\n") for part in (given, text, expected))
    assert applied(given + text, title) == given + expected
