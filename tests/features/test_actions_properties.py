"""Each action is judged by a fresh check of the whole edited file."""

import re
from collections import Counter
from random import Random

from hypothesis import given, settings
from hypothesis import strategies as st

from mpl_core.advice.report import diagnostics
from mpl_core.features.actions.finder import code_actions
from mpl_core.inference.names.problems import CommandHole
from mpl_core.program.incremental import results
from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.text.files import MemoryFiles
from mpl_core.text.spans import Span
from tests.support.actions import after, faults, offered
from tests.support.damage import damaged
from tests.support.programs import EXAMPLES, MAIN, errors, load

SLIPS = [
    (r" - 1", "-1"),
    (r" < ", " > "),
    (r" < ", " /= "),
    (r"\[Char\]", "String"),
    (r"Prelude\.", ""),
    (r"(?m)^include .*\n", ""),
    (r"(?m)^ +\S.*\n", ""),
    (r"(?<=\w{3})\w\b", ""),
    (r"(?m)(?<=  )(get|put|hput|close|halt)\b.*$", "_"),
    (r"halt", "close"),
    (r" :: [^=\n]*(=>[^=\n]*)?(?= =\n)", ""),
]


def slipped(rng, text):
    places = [(list(re.finditer(pattern, text)), new) for pattern, new in SLIPS]
    found, new = rng.choice([entry for entry in places if entry[0]])
    start, end = rng.choice(found).span()
    return text[:start] + new + text[end:]


def opened(text):
    workspace = Workspace(MemoryFiles({"Prelude.mpl": EXAMPLES["Prelude.mpl"], MAIN: text}))
    return workspace, workspace.analyse(MAIN)


def is_for_a_character(action):
    return action.title.startswith(("Write plain", "Replace", "Remove the invisible"))


def test_a_fix_removes_its_diagnostic_and_adds_no_error_but_holes():
    judged = Counter()
    for seed in range(120):
        rng = Random(seed)
        text = slipped(rng, EXAMPLES[rng.choice(sorted(EXAMPLES))])
        text = damaged(rng, text, rng.choice([0, 0, 1, 2]))
        workspace, snapshot = opened(text.replace("\n", rng.choice(["\n", "\r\n"])))
        before = [(d.start, d.message) for d in diagnostics(snapshot)]
        offsets = [start for start, _ in before[:4]] + [rng.randint(0, len(text)) for _ in range(5)]
        for offset in offsets:
            for action in code_actions(snapshot, [Span(offset, offset)]):
                edited = after(workspace, snapshot, action)
                assert is_for_a_character(action) or not faults(snapshot, edited, action), action
                judged[action.title.split()[0]] += 1
        assert [(d.start, d.message) for d in diagnostics(workspace.analyse(MAIN))] == before
    assert judged.total() >= 200 and len(judged) >= 10, judged


def channel_types(leaves):
    values = st.sampled_from(["Int", "[Char]", "A", "(Int, Bool)"])
    return st.recursive(
        st.sampled_from(leaves),
        lambda inner: (
            st.builds("{}({} | {})".format, st.sampled_from(["Put", "Get"]), values, inner)
            | st.builds("({} {} {})".format, inner, st.sampled_from(["(*)", "(+)"]), inner)
            | st.builds("Neg({})".format, inner)
        ),
        max_leaves=4,
    )


@st.composite
def signatures(draw):
    """Some protocols, then the heading of a process over them."""
    lines, declared = [], []
    for number in range(draw(st.integers(1, 3))):
        name, is_protocol = f"P{number}(A | X)", draw(st.booleans())
        lines.append(f"protocol {name} => S =" if is_protocol else f"coprotocol S => {name} =")
        types = channel_types(["S", "S", "TopBot", "X", f"P{number}([A] | X)", *declared])
        for handle, type_ in enumerate(draw(st.lists(types, min_size=1, max_size=3))):
            sides = f"{type_} => S" if is_protocol else f"S => {type_}"
            lines.append(f"    H{number}{handle} :: {sides}")
        declared += [f"P{number}(Int | TopBot)", f"P{number}(A | X)"]
    lists = st.lists(st.sampled_from(declared) | channel_types(["TopBot", *declared]), max_size=2)
    inputs, outputs = draw(lists), draw(lists)
    lines.append(f"proc $0p :: Int | {', '.join(inputs)} => {', '.join(outputs)} =")
    return "\n".join(lines)


def test_a_body_and_its_next_steps_have_no_error_but_holes():
    steps = []

    @settings(max_examples=40, derandomize=True)
    @given(signatures(), st.integers())
    def check(text, seed):
        steps.append(steps_taken_after_a_body(text, Random(seed)))

    check()
    assert sum(steps) >= 5, steps


def steps_taken_after_a_body(text, rng):
    program, (action,) = offered(text)
    workspace, snapshot = program.workspace, after(program.workspace, program.snapshot, action)
    taken = 0
    for _ in range(2):
        assert {error.code for error in errors(snapshot)} <= {"hole"}
        assert not [d for d in diagnostics(snapshot) if d.code in ("missing-handle", "unreachable")]
        holes = [
            error for error in errors(snapshot) if isinstance(error.finding.problem, CommandHole)
        ]
        spans = [Span(hole.start, hole.start) for hole in rng.sample(holes, min(len(holes), 1))]
        if actions := spans and code_actions(snapshot, spans):
            snapshot = after(workspace, snapshot, rng.choice(actions))
            taken += 1
    assert {error.code for error in errors(snapshot)} <= {"hole"}
    return taken


def test_a_request_analyses_only_what_the_fix_can_affect(monkeypatch):
    solved, solve = [], results.solve
    chain = "".join(f"fun f{n + 1} :: -> Int = -> f{n}()\n" for n in range(1, 300))
    program = load("fun f0 = total -> $0totl\nfun f1 :: -> Int = -> f0(1)\n" + chain)
    monkeypatch.setattr(results, "solve", lambda *both: solved.append(both) or solve(*both))
    actions = code_actions(program.snapshot, [Span(program.offset, program.offset)])
    assert [action.title for action in actions] == ["Change `totl` to `total`"]
    assert len(solved) == 2
