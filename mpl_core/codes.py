"""Every diagnostic code, with its severity. The spellings are public, and stay for good."""

from enum import StrEnum
from typing import Self


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    HINT = "hint"


class Code(StrEnum):
    severity: Severity

    def __new__(cls, spelling: str, severity: Severity = Severity.ERROR) -> Self:
        code = str.__new__(cls, spelling)
        code._value_, code.severity = spelling, severity
        return code

    @property
    def is_syntax(self) -> bool:
        return self.startswith("syntax")

    SYNTAX = "syntax"
    SYNTAX_BRACKET = "syntax-bracket"
    SYNTAX_CHARACTER = "syntax-character"
    SYNTAX_COUNT = "syntax-count"
    SYNTAX_LAYOUT = "syntax-layout"
    SYNTAX_LITERAL = "syntax-literal"
    SYNTAX_MINUS = "syntax-minus"
    SYNTAX_NAME = "syntax-name"
    SYNTAX_OPERATOR = "syntax-operator"
    SYNTAX_TABS = "syntax-tabs"
    SYNTAX_UNCLOSED_COMMENT = "syntax-unclosed-comment"
    SYNTAX_UNCLOSED_STRING = "syntax-unclosed-string"

    BUILT_IN_NAME = "built-in-name"
    CLAUSE_PARAMETERS = "clause-parameters"
    FOREIGN_MEMBER = "foreign-member"
    HOLE = "hole"
    KIND_MISMATCH = "kind-mismatch"
    NAME_CLASH = "name-clash"
    NOT_A_FUNCTION = "not-a-function"
    STATE_VARIABLE = "state-variable"
    TYPE_ARGUMENTS = "type-arguments"
    UNKNOWN_NAME = "unknown-name"
    WRONG_MEMBER = "wrong-member"

    INCLUDE_CLASH = "include-clash"
    INCLUDE_CYCLE = "include-cycle"
    INCLUDE_ERROR = "include-error"
    INCLUDE_MISSING = "include-missing"
    INCLUDE_NESTED = "include-nested"

    ARGUMENT_COUNT = "argument-count"
    DECLARATION_MISMATCH = "declaration-mismatch"
    INFINITE_TYPE = "infinite-type"
    MISSING_CASE = "missing-case"
    SIGNATURE_TOO_GENERAL = "signature-too-general"
    TYPE_MISMATCH = "type-mismatch"

    CHANNEL_DIRECTION = "channel-direction"
    CHANNEL_ENDED = "channel-ended"
    CHANNEL_LEFT_OPEN = "channel-left-open"
    CHANNEL_SIDE = "channel-side"
    CHANNEL_STEP = "channel-step"
    CHANNEL_UNAVAILABLE = "channel-unavailable"
    CLOSED_TOO_EARLY = "closed-too-early"
    COMMAND_AFTER_END = "command-after-end"
    FORK_CHANNELS = "fork-channels"
    HANDLE_DIRECTION = "handle-direction"
    NEEDS_PROTOCOL = "needs-protocol"
    PLUG_ENDS = "plug-ends"
    PLUG_MISMATCH = "plug-mismatch"
    PLUG_SHAPE = "plug-shape"
    SPLIT_OR_FORK = "split-or-fork"
    UNFINISHED_BLOCK = "unfinished-block"
    UNKNOWN_CHANNEL = "unknown-channel"
    WRONG_HANDLE = "wrong-handle"

    INTERNAL = "internal"
    LIMIT = "limit"
    NOT_MPL = "not-mpl"

    BURIED_RUN = "buried-run", Severity.WARNING
    CHANNEL_DROPPED = "channel-dropped", Severity.WARNING
    CHANNEL_REUSED = "channel-reused", Severity.WARNING
    COVERAGE_LIMIT = "coverage-limit", Severity.WARNING
    DUPLICATE = "duplicate", Severity.WARNING
    MISSING_FIELD = "missing-field", Severity.WARNING
    MISSING_HANDLE = "missing-handle", Severity.WARNING
    NON_EXHAUSTIVE = "non-exhaustive", Severity.WARNING
    PLUG_CYCLE = "plug-cycle", Severity.WARNING
    SERVICE = "service", Severity.WARNING
    TOO_MANY_DIAGNOSTICS = "too-many-diagnostics", Severity.WARNING
    UNKNOWN_LISTED_NAME = "unknown-listed-name", Severity.WARNING
    UNREACHABLE = "unreachable", Severity.WARNING
    UNSUPPORTED = "unsupported", Severity.WARNING

    NO_RUN = "no-run", Severity.HINT
    UNUSED_INCLUDE = "unused-include", Severity.HINT
    UNUSED_VARIABLE = "unused-variable", Severity.HINT
