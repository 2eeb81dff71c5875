import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mpl_core.features.occurrences import occurrences
from mpl_core.features.rename import prepare_rename
from mpl_core.features.rename_checks import Refusal
from mpl_core.program.services.table import working_service
from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.text.files import MemoryFiles
from tests.support.navigation import renamed, types_and_diagnostics
from tests.support.programs import EXAMPLES, MAIN, files_of, load


def rename(text, new_name):
    snapshot, offset, workspace = load(text)
    return renamed(workspace, snapshot.path, offset, new_name)


def check(before, new_name, after):
    assert rename(before, new_name) == files_of(after)


def test_prepare_gives_the_name_without_its_qualifier():
    snapshot, offset, _ = load("include L\nfun f = -> L.o$0ne()\n--- L.mpl\nfun one = -> 1")
    start, end = prepare_rename(snapshot, offset).span
    assert snapshot.source.text[start:end] == "one"


def test_include_lists_and_qualified_uses_are_updated():
    program = """
        include Lib ({0} | go)
        fun f = -> {0}(Lib.{0}(1)) -- go
        --- Lib.mpl
        fun {1} = x -> x
        proc go = | c => -> halt c
        """
    check(program.format("go", "g$0o"), "same", program.format("same", "same"))


def test_a_module_gets_a_local_name_and_its_file_keeps_its_own():
    rest = "\n--- Lib.mpl\nfun one = -> 1"
    after = 'include "Lib.mpl" : L\nfun f = -> L.one()' + rest
    check("include Lib\nfun f = -> Li$0b.one()" + rest, "L", after)


@pytest.mark.parametrize(
    ("before", "new_name", "after"),
    [
        ("fun f = x$0 -> x", "x", "fun f = x -> x"),
        ("fun f = x$0 -> x + ", "y", "fun f = y -> y + "),
        ("fun f = x$0 -> x\nfun g = ) x", "y", "fun f = y -> y\nfun g = ) x"),
        ("fun f = x$0 -> 1", "_x", "fun f = _x -> 1"),
        ("fun f = x$0 ->x", "_é", "fun f = _é -> _é"),
        ("fun (+$0+) = a, b -> a ++ b", "(+>)", "fun (+>) = a, b -> a +> b"),
        ("proc p = x | $0c => -> halt c", "x", "proc p = x | x => -> halt x"),
        ("fun g = -> 1\nfun f = $0x -> x", "g", "fun g = -> 1\nfun f = g -> g"),
    ],
)
def test_accepted(before, new_name, after):
    check(before, new_name, after)


LAYOUTS = {
    "a block that starts on the name's line": (
        """
        fun lo$0ng = 0 -> 1
                   -- the rest
                   n -> case long(n) of 0 -> 1
                                        _ ->
                                           2
        -- stays
        fun g =
            -> long(1)
        """,
        "longer",
        """
        fun longer = 0 -> 1
                     -- the rest
                     n -> case longer(n) of 0 -> 1
                                            _ ->
                                               2
        -- stays
        fun g =
            -> longer(1)
        """,
    ),
    "not a block that starts on a line of its own": (
        "proc p$0 = | c => -> do\n    halt c",
        "longer",
        "proc longer = | c => -> do\n    halt c",
    ),
    "a shorter name": (
        "proc p = | chan$0nel => -> do get _ on channel\n" + " " * 28 + "halt channel",
        "c",
        "proc p = | c => -> do get _ on c\n" + " " * 22 + "halt c",
    ),
    "a line that must still close the block": (
        "fun f =\n  a_long_na$0me -> if case a_long_name of _ -> True\n"
        "                            then 1 else 2",
        "a",
        "fun f =\n  a -> if case a of _ -> True\n                   then 1 else 2",
    ),
    "a statement that must still close the block": (
        "fun long$0name = -> 1\n            fun g = -> 2",
        "f",
        "fun f = -> 1\n       fun g = -> 2",
    ),
    "tabs and CRLF": (
        "fun f$0 = 0 -> 1\r\n\t_ -> 2\r\n",
        "fff",
        "fun fff = 0 -> 1\r\n\t  _ -> 2\r\n",
    ),
    "a change that reaches the next tab stop": (
        "fun f$0 =\t0 -> 1\n\t_ -> 2",
        "ff",
        "fun ff =\t0 -> 1\n\t\t_ -> 2",
    ),
    "not the inside of a string": (
        'fun f$0 = 0 -> "a\n         b"\n        _ -> ""',
        "ff",
        'fun ff = 0 -> "a\n         b"\n         _ -> ""',
    ),
}


@pytest.mark.parametrize(("before", "new_name", "after"), LAYOUTS.values(), ids=LAYOUTS)
def test_lines_are_shifted(before, new_name, after):
    check(before, new_name, after)


@pytest.mark.parametrize(
    ("text", "new_name", "reason"),
    [
        ("fun f = -> $01", "x", "no name"),
        ("fun f = -> Tr$0ue", "Yes", "`True` is built in"),
        ("fun $0f = -> 1", "plug", "`plug` is a reserved word"),
        ("fun $0f = -> 1", "F", "starts with a lower-case letter"),
        ("fun $0f = -> 1", "a b", "cannot name this function"),
        ("fun $0f = -> 1", "", "cannot name this function"),
        ("fun f = $0x -> x", "_", "cannot name this variable"),
        ("data $0T -> S = C :: -> S", "t", "starts with an upper-case letter"),
        ("data $0T -> S = C :: -> S", "Int", "`Int` is built in"),
        ("fun ($0%%) = a, b -> a", "--", "cannot name this operator"),
        ("fun ($0%%) = a, b -> a %% b + 1", "&>", "another precedence"),
        ("fun g = -> 1\nfun f = $0x -> g + x", "g", "would capture the `g` on line 2 of main.mpl"),
        ("fun $0g = -> 1\nfun f = x -> g", "x", "line 2 of main.mpl would be captured by the var"),
        ("data $0T -> S = C :: -> S\nfun f :: A -> A = x -> x", "A", "would capture the `A`"),
        ("fun f :: A, $0B -> A = x, _ -> x", "A", "would be captured by the type variable"),
        ("fun ($0+>) = a, b -> a\nfun f = -> [] ++ []", "++", "would capture the `++`"),
        ("fun f = $0x -> missing", "missing", "would capture the `missing`"),
        ("fun f = $0x, y -> 1", "y", "would cause the `name-clash` diagnostic on line 1"),
        ("proc p = | a, $0b => -> do { close a; halt b }", "a", "would capture the `a`"),
        ("fun f = $0x -> 1 ) x", "y", "An error hides what `x` means on line 1"),
        (
            "data $0T -> S = C :: -> S\nfun f :: T, ( = x -> x",
            "U",
            "hides what `T` means on line 2",
        ),
        (
            "include L (f |)\nfun g = -> 1\n--- L.mpl\nfun $0f = -> 1",
            "g",
            "would cause the `include-clash` diagnostic on line 1 of main.mpl",
        ),
        (
            "include K\ninclude L\nfun f = -> A\n--- K.mpl\ndata K -> S = A :: -> S\n"
            "--- L.mpl\ndata L -> S = $0B :: -> S",
            "A",
            "`A` is already defined on line 1 of K.mpl",
        ),
    ],
)
def test_refused(text, new_name, reason):
    with pytest.raises(Refusal, match=re.escape(reason)):
        rename(text, new_name)


HANGING = """\
data Tree(A) -> T = Leaf :: -> T
                    Node :: T, A, T -> T
protocol Feed(A | ) => S = Item :: Put(A | S) => S
                           Stop :: TopBot => S
fun size :: Tree(A) -> Int = Leaf -> 0
                             Node(left, _, right) -> let fun both = -> size(left) + size(right)
                                                         fun one = -> 1
                                                     in both + one
proc sink = tree | feed => -> hcase feed of Item -> do get item on feed
                                                       sink(Node(tree, item, Leaf) | feed => )
                                            Stop -> halt feed
proc run = | => -> plug sink(Leaf | line => )
                        => line -> on line do hput Stop
                                              halt
"""
PROGRAMS = [
    {MAIN: HANGING},
    {MAIN: re.sub(r"(?m)^(?: {8})+", lambda blanks: "\t" * (len(blanks[0]) // 8), HANGING)},
    *[{"Prelude.mpl": EXAMPLES["Prelude.mpl"], name: text} for name, text in EXAMPLES.items()],
]


@settings(max_examples=150)
@given(st.sampled_from([*PROGRAMS, *PROGRAMS[:2] * 3]), st.booleans(), st.data())
def test_an_accepted_rename_leaves_every_type_and_diagnostic_the_same(files, is_fresh, data):
    workspace = Workspace(MemoryFiles(files))
    snapshot = workspace.analyse(list(files)[-1])
    names = [found for each in snapshot.statements() for found in occurrences(snapshot, each)]
    own = [found for found in names if found.entity.path in files]
    target = data.draw(st.sampled_from(own))
    if is_fresh:
        first, rest = target.name.text[0], "zq" if target.symbol.kind != "operator" else "#?"
        new_name = first + rest * data.draw(st.integers(1, 8))
    else:
        alike = [f.name.text for f in names if f.entity.namespace == target.entity.namespace]
        new_name = data.draw(st.sampled_from(alike))
    try:
        after = renamed(workspace, snapshot.path, target.span.start, new_name)
    except Refusal:
        assert not is_fresh or target.name.text == "run" or working_service(target.symbol)
        return
    assert (after == files) == (new_name == target.name.text)
    assert types_and_diagnostics(Workspace(MemoryFiles(after))) == types_and_diagnostics(workspace)
