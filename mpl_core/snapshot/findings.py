"""All of a file's problems, after the one step that looks across statements."""

import re
from collections.abc import Hashable
from typing import NamedTuple

from mpl_core.checks.saving import saving_problems
from mpl_core.problem import Problem, Span
from mpl_core.snapshot.snapshot import Place, Snapshot
from mpl_core.snapshot.statement import Statement
from mpl_core.types.model import Applied, Origin, Type

_MAPLE = re.compile(
    r":= *proc *\(|\bend (?:proc|module|do|if) *[;:]|^(?:restart|with\(\w+\)) *[;:]", re.M
)
_FOREIGN_SHARE = 0.6
_FEW = 5


class Finding(NamedTuple):
    statement: Statement | None
    """None for a problem of the whole file, whose offsets count from the file's start."""
    problem: Problem


def findings(snapshot: Snapshot) -> list[Finding]:
    module = snapshot.module
    if refusal := module.refusal or _foreign_language(snapshot):
        return [Finding(None, refusal)]
    troubled = sorted(module.troubled, key=lambda statement: statement.order)
    found = [
        Finding(statement, problem) for statement in troubled for problem in statement.problems
    ]
    found = _blame_declarations(snapshot, found) if module.erroneous else found
    found += [Finding(*pair) for pair in module.include_problems]
    return found + [
        Finding(None, problem) for problem in saving_problems(snapshot.source.text, module.encoding)
    ]


def _foreign_language(snapshot: Snapshot) -> Problem | None:
    """One error in place of a flood, for a file in which hardly anything is a definition."""
    module = snapshot.module
    nameless = [s for s in module.erroneous if s.parsed.is_broken and not s.defines]
    if not nameless or len(nameless) < _FOREIGN_SHARE * module.statement_count:
        return None
    if _MAPLE.search(snapshot.source.text):
        return Problem("not-mpl", Span(0, 0), "maple")
    return Problem("not-mpl", Span(0, 0)) if len(nameless) > _FEW else None


class _Dispute(NamedTuple):
    """The uses that all want the same thing in place of one part of a declared type."""

    place: Place
    declared: Type
    wanted: Type
    uses: list[Finding]


def _blame_declarations(snapshot: Snapshot, found: list[Finding]) -> list[Finding]:
    """Where several uses contradict a declared type alike and none bears it out, it is the slip."""
    suspects: dict[Hashable, list[tuple[Finding, Type, Type]]] = {}
    for finding in found:
        if fault := finding.problem.facts.get("fault"):
            clash = fault.clash
            for declared, wanted in ((clash.expected, clash.found), (clash.found, clash.expected)):
                origin = declared.origin
                is_ours = origin and origin.declared and origin.path in ("", snapshot.path)
                if is_ours and clash.kind == "mismatch":
                    want = wanted.head if isinstance(wanted, Applied) else wanted.name
                    suspects.setdefault((origin, want), []).append((finding, declared, wanted))
    disputes: dict[Hashable, _Dispute] = {}
    for key, alike in suspects.items():
        for finding, declared, wanted in alike if len(alike) > 1 else ():
            assert finding.statement is not None and declared.origin is not None
            if place := snapshot.source_of(finding.statement, declared.origin):
                dispute = _Dispute(place, declared, wanted, [])
                disputes.setdefault((key, place.statement), dispute).uses.append(finding)
    settled: set[Problem] = set()
    for dispute in sorted(disputes.values(), key=lambda dispute: -len(dispute.uses)):
        uses = [use for use in dispute.uses if use.problem not in settled]
        origin = dispute.declared.origin
        if (
            len(uses) > 1
            and origin
            and not _is_borne_out(snapshot, dispute.place.statement, origin)
        ):
            settled.update(use.problem for use in uses)
            code = (
                "declaration-mismatch"
                if isinstance(dispute.declared, Applied)
                else "signature-too-general"
            )
            facts = {"declared": dispute.declared, "wanted": dispute.wanted, "uses": uses}
            problem = Problem(code, dispute.place.at, "outvoted", name=origin.name, **facts)
            found.append(Finding(dispute.place.statement, problem))
    return [finding for finding in found if finding.problem not in settled]


def _is_borne_out(snapshot: Snapshot, definer: Statement, origin: Origin) -> bool:
    index, key = snapshot.module.index, (origin.namespace, origin.name)
    askers = [s for s in index.askers_of(origin.name) if index.definer(key, s) is definer]
    return any(s.analysis and origin in s.analysis.agreed for s in (definer, *askers))
