"""The tree of type equations."""

from __future__ import annotations

from collections.abc import Sequence
from enum import StrEnum

from mpl_core.inference.equations.reasons import Reason
from mpl_core.inference.types.model import Applied, Type, Variable
from mpl_core.problem import Problem
from mpl_core.record import record
from mpl_core.syntax.grammar.namespaces import Key
from mpl_core.syntax.grammar.tree import Name, Node


class Rule(StrEnum):
    """The typing rules. Each value is the rule's name for a reader."""

    DEFINITION = "definition"
    LOCAL_DEFINITIONS = "local definitions"
    PHRASE = "phrase"

    CONSTANT = "constant"
    VARIABLE = "variable"
    CALL = "call"
    CONSTRUCTOR = "constructor"
    PRODUCT = "product"
    LIST = "list"
    IF = "if"
    SWITCH = "switch"
    CASE = "case"
    LET = "let"
    RECORD = "record"
    FIELD = "field"
    FOLD = "fold"
    UNFOLD = "unfold"
    STORE = "store"

    CONSTANT_PATTERN = "constant pattern"
    CONSTRUCTOR_PATTERN = "constructor pattern"
    PRODUCT_PATTERN = "product pattern"
    LIST_PATTERN = "list pattern"
    RECORD_PATTERN = "record pattern"

    GET = "get"
    PUT = "put"
    HPUT = "hput"
    HCASE = "hcase"
    HANDLE = "handle"
    CLOSE = "close"
    HALT = "halt"
    SPLIT = "split"
    FORK = "fork"
    RACE = "race"
    LINK = "link"
    PROCESS_CALL = "process call"
    CHANNEL = "channel"
    PLUG = "plug"


@record
class Equation:
    """`expected = found`: what the surroundings need, and what `node` itself gives."""

    expected: Type
    found: Type
    node: Node
    rule: Rule
    reason: Reason
    statement: Node
    """The tree that holds `node`."""
    premise: Equation | None = None
    """If the premise is blamed, this one is not: a wrong handle says nothing of what follows it."""


@record
class Instance:
    """`use` is a copy of a `let` definition's type, in which its own variables are renamed."""

    general: Type
    use: Applied
    group: Quantified
    """The definition's node. A variable at least as deep as that is the definition's own."""
    node: Name


@record
class Quantified:
    """∀ `universals`. ∃ `existentials`. `parts`: what one typing rule gives for `node`."""

    rule: Rule
    node: Node
    depth: int
    existentials: list[Variable]
    parts: list[Equation | Instance | Quantified]
    universals: Sequence[Variable] = ()
    own_uses: Sequence[Equation] = ()
    """Each equates a local universal with its copy in a recursive call. It counts only if that
    universal turns out to stand for a type of the enclosing scope."""


@record
class Equations:
    """What this stage hands back for one statement."""

    root: Quantified
    size: int
    types: dict[object, Type]
    """The types of nodes, local symbols and channel states, before any solving."""
    siblings: dict[Key, Applied]
    """The types assumed for the other unannotated members of its `defn` that it names."""
    muted: list[Equation]
    """The equations of broken code. They are outside the tree, for hover and completion."""
    problems: list[Problem]
