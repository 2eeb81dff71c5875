"""Whatever the text and the position, each feature answers, and in a form that clients accept."""

from contextlib import suppress
from itertools import combinations, pairwise
from random import Random

from mpl_core.features.call_hierarchy import callable_at, incoming_calls, outgoing_calls
from mpl_core.features.folding import folds
from mpl_core.features.links import links
from mpl_core.features.occurrences import occurrence_at
from mpl_core.features.outline import flattened, outline
from mpl_core.features.references import highlights
from mpl_core.features.rename_checks import Refusal
from mpl_core.features.selection import selection_ranges
from mpl_core.features.semantic_tokens import semantic_tokens
from mpl_core.features.type_definition import type_definitions
from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.text.files import MemoryFiles
from tests.support.damage import damaged
from tests.support.navigation import renamed, types_and_diagnostics
from tests.support.programs import EXAMPLES, MAIN


def holds(outer, inner):
    return outer.start <= inner.start <= inner.end <= outer.end


def check_file(snapshot):
    assert outline(snapshot) and semantic_tokens(snapshot)
    for item, _ in flattened(outline(snapshot)):
        assert snapshot.source.text[slice(*item.name_span)] == item.name != ""
        assert holds(item.span, item.name_span)
        assert all(holds(item.span, child.span) for child in item.children)
    for one, later in combinations(folds(snapshot), 2):
        assert one.first < later.first and (later.last <= one.last or one.last < later.first)
    assert all(start < end for (start, end), _ in links(snapshot))
    assert all(one.end <= next_.start for one, next_ in pairwise(semantic_tokens(snapshot)))


def check_position(snapshot, offset):
    """Gives the calls to and from what is named there."""
    steps = selection_ranges(snapshot, offset)
    assert steps[0].start <= offset <= steps[0].end
    assert all(holds(outer, inner) for inner, outer in pairwise(steps))
    near = [t for t in semantic_tokens(snapshot) if offset < t.end and t.start < offset + 30]
    assert semantic_tokens(snapshot, offset, offset + 30) == near
    assert all(found.start < found.end for found in type_definitions(snapshot, offset))
    if found := occurrence_at(snapshot, offset):
        assert found.span in [each.location[2:] for each in highlights(snapshot, offset)]
        if callee := callable_at(snapshot, offset):
            assert callee.item.name == found.name.text
            calls = incoming_calls(snapshot, found.entity) + outgoing_calls(snapshot, offset)
            assert all(spans for _, spans in calls)
            return calls
    return []


def is_renamed_safely(workspace, offset):
    """False if it is refused."""
    found = occurrence_at(workspace.analyse(MAIN), offset)
    with suppress(Refusal):
        after = renamed(workspace, MAIN, offset, found.name.text * 2 if found else "x")
        now = types_and_diagnostics(Workspace(MemoryFiles(after)))
        assert now == types_and_diagnostics(workspace)
        return after[MAIN] != workspace.analyse(MAIN).source.text
    return False


def workspace_of(text):
    return Workspace(MemoryFiles({MAIN: text, "Prelude.mpl": EXAMPLES["Prelude.mpl"]}))


def test_every_position_of_the_damaged_examples():
    calls = folded = linked = 0
    for name, original in EXAMPLES.items():
        snapshot = workspace_of(text := damaged(Random(name), original, 4)).analyse(MAIN)
        check_file(snapshot)
        calls += sum(len(check_position(snapshot, offset)) for offset in range(len(text) + 1))
        folded += len(folds(snapshot))
        linked += len(links(snapshot))
    assert calls > 50 and folded > 20 and linked > 2


def test_most_renames_in_damaged_examples_go_through_and_change_no_meaning():
    outcomes = []
    for name, text in EXAMPLES.items():
        rng = Random(name)
        workspace = workspace_of(damaged(rng, text, 4))
        tokens = semantic_tokens(workspace.analyse(MAIN))
        chosen = rng.sample(tokens, min(len(tokens), 6))
        outcomes += [is_renamed_safely(workspace, token.start) for token in chosen]
    assert sum(outcomes) > len(outcomes) / 2 > 20


def test_a_tree_far_deeper_than_the_c_stack():
    snapshot = workspace_of("fun f = x -> x" + " + x" * 10_000).analyse(MAIN)
    check_file(snapshot)
    assert len(highlights(snapshot, len("fun f = x"))) == 10_002
