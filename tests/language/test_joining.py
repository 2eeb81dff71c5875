"""A file sees the types, constructors, handles and operators of every file joined before it."""

import contextlib
import random

import pytest

from mpl_core.advice.report import diagnostics
from mpl_core.api import json_report
from mpl_core.features.definition import definition
from mpl_core.features.hover import hover
from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.text.files import MemoryFiles
from mpl_core.text.spans import Replacement
from tests.incremental.exactness import Interrupted, interrupt_after
from tests.support.programs import MAIN, codes, errors, files_of, load, marked, types

LEANING = """
    include Base
    include Lib
    fun f = -> Lib.wrap(1)
    --- Base.mpl
    data Box(A) -> S = Box :: A -> S
    protocol Talk => S = Bye :: TopBot => S
    fun (<>) = a, _ -> a
    --- Lib.mpl
    fun wrap :: Int -> Box(Int) = n -> Box(n <> n)
    proc leave = | => c -> do { hput Bye on c; halt c }
"""


def joined(text):
    return [file.path.removesuffix(".mpl") for file in load(text).snapshot.reachable]


def test_files_are_listed_breadth_first_and_taken_when_their_includes_are():
    program = "include A\ninclude B\n--- A.mpl\ninclude C\n--- B.mpl\n{}--- C.mpl\n--- D.mpl\n"
    assert joined(program.format("")) == ["B", "C", "A"]
    assert joined(program.format("include D\n")) == ["C", "A", "D", "B"]
    assert joined(program.format("include A\n")) == ["C", "A", "B"]


def test_the_includer_of_a_leaning_library_is_right_and_needs_both_includes():
    snapshot = load(LEANING).snapshot
    assert diagnostics(snapshot) == []
    assert types(snapshot) == {"f": "-> Box(Int)"}


def test_an_include_that_only_a_library_needs_is_not_unused():
    assert [
        d.headline for d in diagnostics(load(LEANING.replace("Lib.wrap(1)", "1")).snapshot)
    ] == ["nothing from `Lib` is used"]


def test_a_library_cannot_lean_on_a_later_file_or_on_functions():
    swapped = LEANING.replace("include Base\n    include Lib", "include Lib\n    include Base")
    assert codes(swapped) == ["include-error"]
    calling = LEANING.replace("fun (<>)", "fun first").replace("n <> n", "Base.first(n, n)")
    assert codes(calling) == ["include-error"]


def test_hover_and_definition_work_through_a_leaning_library():
    snapshot, offset, _ = load(LEANING.replace("Lib.wrap", "Lib.$0wrap"))
    assert "Int -> Box(Int)" in str(hover(snapshot, offset))
    assert marked(definition(snapshot, offset)).startswith("fun «wrap»")
    library = snapshot.included("Lib.mpl")
    target = definition(library, library.source.text.index("Bye"))
    assert (target.path, marked(target)) == (
        "Base.mpl",
        "protocol Talk => S = «Bye» :: TopBot => S",
    )


def test_a_library_that_is_right_alone_can_be_wrong_in_a_program():
    program = load("""
        include Base
        include Lib
        --- Base.mpl
        data Item -> S = Item :: -> S
        --- Lib.mpl
        fun same :: Item -> Item = x -> x
        fun one = -> same(1)
    """)
    (error,) = errors(program.snapshot)
    assert error.detail == "here it also sees `Base.mpl`, which is joined before it"
    assert errors(program.workspace.analyse("Lib.mpl")) == []


def advice_alone(text, path="Lib.mpl"):
    return {error.advice for error in errors(Workspace(MemoryFiles(files_of(text))).analyse(path))}


def test_alone_a_library_is_told_which_include_it_lacks():
    assert advice_alone(LEANING) == {"Add `include Base` to this file."}


def test_the_lacking_include_is_spelt_as_in_the_includers_includer():
    text = LEANING.replace("include Base", 'include "sub/base.mpl" : B')
    text = text.replace("--- Base.mpl", "--- Middle.mpl\n    include Lib\n    --- sub/base.mpl")
    text = text.replace("include Lib", "include Middle", 1)
    assert advice_alone(text) == {'Add `include "sub/base.mpl" : B` to this file.'}


def test_a_library_in_a_folder_is_told_too():
    text = LEANING.replace("include Lib", 'include "lib/Lib.mpl" : Lib')
    advice = advice_alone(text.replace("--- Lib", "--- lib/Lib"), "lib/Lib.mpl")
    assert advice == {"Move this file beside `Base.mpl`, and add `include Base` to it."}


def test_a_type_that_became_a_variable_names_the_prelude():
    text = """
        fun one :: -> Count = -> 1
        --- Prelude.mpl
        data Count -> S = Count :: Int -> S
    """
    assert advice_alone(text, MAIN) == {"Add `include Prelude` to this file."}


def test_an_unrelated_neighbour_is_not_advised():
    advice = advice_alone(LEANING.replace("include Lib", ""))
    assert advice
    assert not any("include" in each for each in advice)


def test_an_edit_solves_no_more_for_a_library_with_two_versions():
    files = files_of(LEANING)
    files["Lib.mpl"] += "".join(f"fun f{n} = x -> (x, {n})\n" for n in range(50))
    workspace = Workspace(MemoryFiles(files))
    workspace.analyse("Lib.mpl")
    assert workspace.analyse(MAIN).included("Lib.mpl").stats.solved == 2
    workspace.open("Lib.mpl", files["Lib.mpl"].replace("(x, 7)", "(x, 77)"))
    alone, main = workspace.analyse("Lib.mpl"), workspace.analyse(MAIN)
    assert (alone.stats.solved, main.included("Lib.mpl").stats.solved) == (1, 1)
    assert main.stats.solved == 0
    revisions = [workspace.analyse(path).revision for path in ("Lib.mpl", MAIN)]
    assert revisions == [alone.revision, main.revision]


NAMES = "ABCD"
LINES = [
    *[f"include {name}" for name in NAMES * 2],
    *["data T -> S = K :: -> S", "data T -> S = K :: Int -> S", "data U -> S = K :: -> S"],
    *["fun f = -> K", "fun f :: T -> T = x -> x", "fun g = -> f", "fun h = x -> x ++ x"],
    *["fun (++) = a, b -> a + b", "fun (<>) = a, _ -> a", "fun k = -> 1 <> 2", "fun broken = ("],
    *[f"fun from{name} = -> {name}.f()" for name in NAMES],
    "defn { fun m = { -> n() }; fun n = { -> K } }",
]


def random_text(rng, name):
    later = [line for line in LINES if not line.startswith("include") or line[-1] > name]
    return "".join(f"{line}\n" for line in rng.sample(rng.choice([LINES, *[later] * 9]), 4))


def observed(snapshot):
    return [(file.path, json_report(file)) for file in (snapshot, *snapshot.reachable)]


@pytest.mark.parametrize("seed", range(6))
def test_results_do_not_depend_on_history_or_on_which_file_came_first(seed):
    rng = random.Random(seed)
    disk = MemoryFiles({f"{name}.mpl": random_text(rng, name) for name in NAMES})
    workspace, buffers = Workspace(disk), {}
    for _ in range(60):
        name, main = rng.choice(NAMES), f"{rng.choice('AAABBC')}.mpl"
        path, other = f"{name}.mpl", random_text(rng, name).splitlines(keepends=True)
        lines = (disk.contents | buffers)[path].splitlines(keepends=True)
        lines[rng.randrange(4)] = other[0]
        if rng.random() < 0.6:
            buffers[path] = "".join(lines)
            workspace.open(path, buffers[path])
        else:
            disk.contents[path] = "".join(lines)
            if buffers.pop(path, None):
                workspace.close(path)
        with contextlib.suppress(Interrupted):
            workspace.analyse(f"{rng.choice(NAMES)}.mpl", interrupt_after(rng.randrange(40)))
        snapshot, texts = workspace.analyse(main), disk.contents | buffers
        supposed = snapshot.edited([Replacement(0, 0, other[1])])
        fresh = Workspace(MemoryFiles(texts | {main: other[1] + texts[main]})).analyse(main)
        assert observed(supposed) == observed(fresh), texts
        assert observed(snapshot) == observed(Workspace(MemoryFiles(texts)).analyse(main)), texts
