"""Finds the words for each problem. Each file that it calls matches its own sort exhaustively."""

from collections.abc import Callable
from types import UnionType

from mpl_core.checks.problems import CheckProblem, TypeProblem
from mpl_core.compiler.problems import Unnoticed, Unsupported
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
    services,
    syntax,
    tokens,
)
from mpl_core.reporting.draft import Draft
from mpl_core.reporting.habits.rewriting import explain_habit
from mpl_core.reporting.on_blocks import WrongChannelAfterOn
from mpl_core.reporting.outvoting import MisnamedType, OutvotedType
from mpl_core.services.problems import ServiceProblem

WRITERS: tuple[tuple[UnionType | type, Callable[..., None]], ...] = (
    (TokenProblem, tokens.write),
    (SyntaxProblem, syntax.write),
    (NameProblem, naming.write),
    (DeclarationProblem, declarations.write),
    (ChannelProblem, channels.write),
    (BlockProblem, blocks.write),
    (arities.ArityProblem, arities.write),
    (TypeProblem | OutvotedType | MisnamedType | WrongChannelAfterOn, faults.write),
    (CheckProblem, coverage.write),
    (Unsupported, lambda draft, problem: problem.word(draft)),
    (IncludeProblem, includes.write),
    (ServiceProblem, services.write),
    (own_limits.OwnProblem, own_limits.write),
)


def write(draft: Draft) -> None:
    if draft.problem.code.is_syntax and explain_habit(draft):
        return
    writer = next(w for sort, w in WRITERS if isinstance(draft.problem, sort))
    writer(draft, draft.problem)
    if isinstance(draft.problem, Unnoticed):
        draft.problem.amend(draft)
