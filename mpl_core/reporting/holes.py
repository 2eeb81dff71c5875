"""Wording for holes."""

from mpl_core.reporting.draft import Draft


def hole(draft: Draft) -> None:
    wanted = draft.facts["node"].type
    draft.say(
        f"this hole needs a term of type {draft.type(wanted)}"
        if wanted
        else "this hole needs a command"
    )
