"""Wording for calls, phrases and types with the wrong number of arguments."""

from mpl_core.reporting.draft import Draft, counted, quoted
from mpl_core.types.model import NEG, Head


def _takings(head: Head) -> str:
    if head.form == "function":
        return counted(head.values - 1, "argument")
    values, inputs = counted(head.values, "value"), counted(head.inputs, "input")
    return f"{values}, {inputs} and {counted(head.channels - head.inputs, 'output')}"


def argument_count(draft: Draft) -> None:
    facts, variant = draft.facts, draft.variant
    name = quoted(facts["name"])
    if variant == "field pattern":
        draft.say(
            f"{name} takes arguments, so its field can only be bound to a name",
            "",
            "Write a name here, and call it.",
        )
    elif variant == "member":
        draft.say(
            f"{name} needs {counted(facts['takes'], 'pattern')} here, but has {facts['given']}",
            "",
            "Give one pattern for each argument of its declaration.",
        )
    else:
        takes, given = _takings(facts["takes"]), _takings(facts["given"])
        if variant == "call":
            is_bare = facts["given"].form == "function" and facts["given"].values == 1
            draft.say(
                f"{name} takes {takes}, but is given {given}",
                "its type is "
                f"`{draft.snapshot.printer(draft.statement, None).show(facts['type'])}`",
                "Functions and constructors are not values: give it its arguments."
                if is_bare
                else "Give it exactly what its type lists.",
            )
        elif variant == "signature":
            draft.say(
                f"this signature has {takes}, but every phrase of {name} has {given}",
                "",
                "Make them the same.",
            )
            draft.note(facts["other"], "the first phrase")
        else:
            where = "its signature" if variant == "declared phrase" else "another phrase"
            draft.say(
                f"this phrase of {name} has {given}, but {where} has {takes}",
                "",
                "Make them the same.",
            )
            draft.note(facts["other"], f"this has {takes}")
    if symbol := facts.get("symbol"):
        draft.note(draft.snapshot.definition_of(draft.statement, symbol), f"{name} is defined here")


def type_arguments(draft: Draft) -> None:
    name = quoted(draft.facts["name"])
    if draft.variant == "variable":
        draft.say(
            f"{name} is a type variable here, so it takes no arguments",
            "",
            "Remove the brackets, or name a declared type.",
        )
        return
    head: Head = draft.facts["head"]
    values, channels = ", ".join("A" * head.values), ", ".join("X" * head.channels)
    inside = channels if head is NEG else values
    if head is not NEG and (head.channels or head.form.endswith("protocol")):
        inside = f"{values} | {channels}"
    shape = f"{head.name}({inside})" if head.values + head.channels else head.name
    counts = ((head.values, "value type"), (head.channels, "channel type"))
    takes = " and ".join(counted(*count) for count in counts if count[0]) or "no arguments"
    draft.say(
        f"{name} takes {takes}",
        "",
        f"Write it like `{shape}`.",
    )
    draft.note(
        draft.snapshot.definition_of(draft.statement, draft.facts["symbol"]), "it is declared here"
    )
