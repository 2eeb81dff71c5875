"""What makes one item likelier than another, and by how much.

The points of an item's signs add up, with those of its rank. Four points make it about e times as
likely. They are the rounded weights of a logistic regression on `benchmarks/ranking.py`'s cases.
"""

# ruff: noqa: PIE796 - `__new__` gives each sign a value of its own

from enum import Enum


class Sign(Enum):
    points: int

    def __new__(cls, points: int) -> "Sign":
        sign = object.__new__(cls)
        sign._value_ = len(cls.__members__)
        sign.points = points
        return sign

    # Any name, from the text around the cursor
    NEARBY = 3
    """It is mentioned there."""
    AFTER_SAME_TOKEN = 2
    """A mention follows the same token as the cursor does."""
    AFTER_SAME_TWO = 2
    AFTER_SAME_FOUR = 6
    BEFORE_SAME_TWO = 4
    LATEST_ALIKE = 2
    """Of the items, it is the one that last followed the same two tokens."""

    # Anything that takes arguments
    ARGUMENTS_FIT = 13
    """Those already written after the cursor."""
    ARGUMENTS_CLASH = -8
    WRONG_ARITY = -12
    """It takes more or fewer than are written."""

    # Terms and patterns
    VARIABLE = 4
    FIRST_UNUSED = 6
    """Of the local names that fit and that nothing uses yet, the one that was bound first."""
    SAME_POSITION = 6
    """In a recursive call, it was bound by the parameter that is being passed."""
    RECURSIVE = 2
    ALREADY_MATCHED = -16
    """Another phrase starts its pattern with this constructor."""

    # Types
    INFERRED = 22
    """The body gives the definition this type at this place."""
    COMMON_TYPE = 2
    """`Int`, `Put` or `TopBot`."""
    IN_OWN_NAME = 4
    """It is a word of the name being declared, as `Int` is of `PutInt`."""
    ENDS_OWN_NAME = 9
    BEING_DECLARED = -17
    """In its own members, a type goes by its state variable."""
    STATE_AT_ITS_PLACE = 19
    """Every member must have its state variable here."""

    # Handles
    LEADS_ON = 19
    """It leaves the channel as the later commands need it."""
    LEADS_ASTRAY = -4
    ENDS_CHANNEL = -2

    # Commands
    MID_EXCHANGE = 3
    """The channel has moved, and is not back at a protocol."""
    JUST_CHOSEN = 7
    """The command before chose its handle."""
    JUST_READY = 3
    """The channel has won the `race` that the cursor is in."""
    ALREADY_NEXT = -9
    """The later commands take the channel as it is."""
    BINDS_MISSING = 9
    """A later command names something that nothing binds."""
    CUTS_OFF = -13
    """It ends the block, though commands follow."""
    CLOSES = 3
    CLOSES_LAST = -15
    """A `close` that leaves no channel for the block to end with."""
    EXACT_LINK = 9
    """A `|=|` between channels whose types are both known."""
    TAKES_ALL = 13
    """A process whose type has no open part where the channels are."""
    SPINS = -18
    """The process itself, before any channel has moved."""
    STARTS_NETWORK = 16
    """`plug` where no channel is open, or at the start of a `run` that has processes to join."""
    OPENS_PHRASE = -7
    """A channel at the start of a phrase of `plug`, where a call is more usual."""
    GUESSED = 11
    """A step on a channel whose type is undecided."""
