"""Finds the words for each problem. Each file that it calls matches its own sort exhaustively."""

from collections.abc import Callable
from types import UnionType

from mpl_core.checks.problems import CheckProblem, TypeProblem
from mpl_core.compiler.problems import CompilerProblem
from mpl_core.grammar.problems import SyntaxProblem, TokenProblem
from mpl_core.includes.problems import IncludeProblem
from mpl_core.names.channel_problems import BlockProblem, ChannelProblem
from mpl_core.names.problems import DeclarationProblem, NameProblem
from mpl_core.reporting import (
    arities,
    blocks,
    channels,
    coverage,
    declarations,
    faults,
    includes,
    naming,
    own_limits,
    syntax,
    tokens,
)
from mpl_core.reporting.draft import Draft
from mpl_core.reporting.on_blocks import WrongChannelAfterOn
from mpl_core.reporting.outvoting import MisnamedType, OutvotedType

WRITERS: tuple[tuple[UnionType, Callable[..., None]], ...] = (
    (TokenProblem, tokens.write),
    (SyntaxProblem, syntax.write),
    (NameProblem, naming.write),
    (DeclarationProblem, declarations.write),
    (ChannelProblem, channels.write),
    (BlockProblem, blocks.write),
    (arities.ArityProblem, arities.write),
    (TypeProblem | OutvotedType | MisnamedType | WrongChannelAfterOn, faults.write),
    (CheckProblem, coverage.write),
    (IncludeProblem, includes.write),
    (own_limits.OwnProblem, own_limits.write),
)


def write(draft: Draft) -> None:
    """A compiler's problem words itself, or amends the words of the error that it softens."""
    problem = draft.problem
    writer = next((w for sort, w in WRITERS if isinstance(problem, sort)), None)
    if writer:
        writer(draft, problem)
    if isinstance(problem, CompilerProblem):
        problem.word(draft)
    elif writer is None:
        raise TypeError(f"{type(problem).__name__} has no wording")
