"""What the parser can be reading, or wanting, other than one particular token."""

from enum import StrEnum


class Part(StrEnum):
    """Each value is the word that a message uses. None is also the kind of a token."""

    STATEMENT = "statement"
    DEFINITION = "definition"
    PHRASE = "phrase"
    BRANCH = "branch"
    GUARD = "guard"
    COMMAND = "command"
    STEP = "step"
    """A command in an `on` block."""
    TERM = "term"
    PATTERN = "pattern"
    TYPE = "type"

    # Names
    NAME = "name"
    FUNCTION = "function"
    PROCESS = "process"
    OPERATOR = "operator"
    VARIABLE = "variable"
    CHANNEL = "channel"
    MODULE = "module"
    TYPE_NAME = "type name"
    TYPE_VARIABLE = "type variable"
    STATE_VARIABLE = "state variable"
    CONSTRUCTOR = "constructor"
    DESTRUCTOR = "destructor"
    HANDLE = "handle"
