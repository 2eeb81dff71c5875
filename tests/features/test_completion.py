"""Completion of terms, patterns, types and keywords."""

import pytest

from mpl_core.features.completion.complete import complete
from mpl_core.features.completion.context import MOST_NAMES
from mpl_core.syntax.grammar.tree import Name
from mpl_core.syntax.grammar.walking import walk
from mpl_core.text.files import MemoryFiles
from tests.support.completion import SHARED, completions, fitting, items, labels, process, written
from tests.support.programs import EXAMPLES, beside_examples


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("fun f :: Int, Char -> Char = n, c -> $0", "c f"),
        ("fun f :: Int, Char -> Int = n, c -> s$0", "n f size"),
        ("fun f :: Char, Int -> Bool = c, n -> 1 + $0", "n size"),
        ("fun f :: Tree(Int), Int -> Bool = t, n -> insert($0", "n size"),
        ("fun f :: Tree(Int), Int -> Bool = t, n -> insert(n, $0)", "t insert Leaf Node"),
        ("fun f :: Tree(Char) -> Tree(Char) = t -> $0", "t f Leaf Node"),
        ("fun f :: A, B, Int -> [B] = a, b, n -> [$0]", "b"),
        ("fun f :: Bool, Int -> Int = b, n -> if $0", "b False True"),
        ("fun f :: Char, Int -> Tree(Char) = c, n -> Node(Leaf, $0", "c"),
        ("fun f :: Tree(Char) -> Char =\n    Leaf -> (\n    Node(_, c, _) ->\n        $0", "c f"),
        (process("Int, Char | => Put(Char | TopBot)", "n, c | => o", "put $0 on o"), "c"),
        (process("Int, Char | => Put(Char | TopBot)", "n, c | => o", "put $0"), "c"),
        (process("Int, Char | Feed =>", "n, c | feed =>", "sink($0"), "n size"),
        (process("| Put(Char | Get(Char | X)) =>", "| i =>", "get c on i\nput $0 on i"), "c"),
    ],
)
def test_what_fits_the_expected_type_comes_first(text, expected):
    assert fitting(text) == expected.split()
    assert labels(text)[: len(expected.split())] == expected.split()


def test_a_name_comes_with_its_type_its_comment_and_its_arguments():
    found = items("fun f = -> $0")
    assert (found["size"].detail, found["size"].comment) == (
        "Tree(A) -> Int",
        "How many nodes it has.",
    )
    assert (written(found["Node"]), found["Node"].plain) == ("Node(<_>, <_>, <_>)", "Node")
    assert written(found["Leaf"]) == "Leaf"
    assert written(items("fun f = -> si$0(Leaf)")["size"]) == "size"


def test_a_term_sees_only_its_own_namespaces():
    found = set(labels(process("| Feed =>", "| feed =>", "if $0")))
    assert {"size", "Leaf", "First", "case", "let"} <= found
    assert not found & {"sink", "Item", "Tree", "feed", "get", "fun"}


def test_the_nearest_definition_hides_the_others():
    text = "fun f :: Char -> Int = size -> $0"
    assert (labels(text).count("size"), items(text)["size"].detail) == (1, "Char")
    assert items("fun size = -> 'c'\nfun f = -> $0\nfun size = -> True")["size"].detail == "-> Char"


def test_what_is_out_of_scope_is_left_out():
    text = """\
defn
    fun a = -> secret
where
    fun secret = -> 1
fun f =
    0 -> let
            fun local = y -> y
        in $0
    other -> other
fun later = -> 1"""
    assert "local" in labels(text)
    assert not {"secret", "y", "other", "later"} & set(labels(text))


def test_a_defn_sees_its_members_and_its_where():
    text = "defn\n    fun a = -> $0\n    fun b = -> 1\nwhere\n    fun c = -> 2"
    assert {"a", "b", "c"} <= set(labels(text))
    text = "defn\n    fun a = -> 1\nwhere\n    fun b = -> 2\n    fun c = x -> $0\n    fun d = -> 3"
    assert set(labels(text)) & set("abcdx") == set("bcx")


def test_a_name_that_starts_like_a_keyword():
    assert "database" in labels("fun f =\n  database ->\n    data$0")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("fun f :: Tree(Int), Bool -> Int =\n    $0", "Leaf Node"),
        ("fun f :: Tree(Int), Bool -> Int =\n    Leaf, $0", "False True"),
        ("fun f :: Tree(Bool) -> Int =\n    Node(_, $0", "False True"),
        ("fun f :: Tree(Int) -> Int = t -> case t of\n    Leaf -> 0\n    N$0", "Node Leaf"),
        ("fun f :: Int -> Int =\n    $0", ""),
        ("proc p :: Bool | Feed => =\n    $0", "False True"),
        ("fun f :: Pair(Int, Int) -> Int =\n    ($0", "First Second"),
        ("fun f = -> (First := -> 1, $0", "Second"),
        ("fun f :: Tree(A) -> Int = t -> fold t of\n    Leaf : -> 0\n    $0", "Node"),
        ("fun f = n -> unfold n of\n    m of\n        First : -> m\n        $0", "Second"),
    ],
)
def test_patterns_and_phrases(text, expected):
    assert labels(text) == expected.split()


VALUES = "Bool Char Double Int Pair Tree Store"
CHANNELS = "Get Neg Put TopBot Tap Feed"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("fun f :: $0", VALUES),
        ("fun f :: A, [B] -> $0 = a, b -> a", f"A B {VALUES}"),
        ("proc p :: A | X, $0", f"X {CHANNELS}"),
        ("proc p :: A | => Put($0", f"A {VALUES}"),
        ("proc p :: A | => Put(Int | $0) =\n    _ | => c -> _", CHANNELS),
        ("proc p :: | Neg($0", CHANNELS),
        ("proc p :: | (TopBot (*) $0", CHANNELS),
        ("fun f :: Store(Int | $0", CHANNELS),
        ("protocol P(A | X) => S =\n    H :: $0", "S X Get Neg Put TopBot P Tap Feed"),
        ("data D(A) -> S =\n    C :: Int, $0", "S A Bool Char Double Int D Pair Tree Store"),
    ],
)
def test_types_are_of_the_kind_that_is_needed(text, expected):
    assert sorted(labels(text)) == sorted(expected.split())


def test_a_type_comes_with_its_parameters():
    assert written(items("proc p :: | $0")["Put"]) == "Put(<A> | <X>)"
    assert written(items("fun f :: $0")["Pair"]) == "Pair(<A>, <B>)"


STATEMENTS = "fun proc data codata protocol coprotocol defn include"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("$0", STATEMENTS),
        ("\npr$0\n\nfun f = -> 1", STATEMENTS),
        ("fun$0 f = -> 1", STATEMENTS),
        ("fun f = -> 1 +\n$0", STATEMENTS),
        ("data D -> S =\n    C :: -> S\n$0", f"{STATEMENTS} and"),
        ("defn\n    fun f = -> 1\n$0", f"{STATEMENTS} where"),
        ("defn\n    fun f = -> 1\n    $0", "fun proc data codata protocol coprotocol"),
        ("fun f = b -> if b $0", "then"),
        ("fun f = b -> if b then 1 e$0", "else"),
        ("fun f = b -> case b $0", "of"),
        ("fun f =\n    b -> let\n            fun g = -> 1\n        $0", "in"),
        ("proc p = | c => -> get x $0", "on"),
        ("proc p = | c => -> split c $0", "into"),
        ("proc p = | c => -> on c $0", "do"),
        ("proc p = | c => -> fork c as\n    a $0", "with"),
        ("fun $0", ""),
        ("fun f = x -> x $0", ""),
        ("proc p = | $0", ""),
        ("proc p = | c => -> split c into $0", ""),
        ("fun f = x -> x -- s$0", ""),
        ("fun f = x -> x\n{- s$0 -}", ""),
        ('fun f = x -> "a s$0"', ""),
        ("fun f = x -> 's$0'", ""),
        ("fun f = x -> 1$0", ""),
    ],
)
def test_keywords_and_places_with_nothing_to_offer(text, expected):
    assert labels(text) == expected.split()


@pytest.mark.parametrize(
    "body",
    [
        *("put 4$0", "put $042", "put -4$0", "put 4.$0", "put 4.5e$0", "on c do\n    put 42$0"),
        *("get n$0", "get _$0", "get (a, n$0) on c", "get Node(l$0", "on c do\n    get d$0"),
        *("split c into l$0", "split c into l, r$0", "on c do\n    split into l, r$0"),
        *("fork c as\n    r$0", "case 1 of\n    n$0", "put (First := n$0"),
        *("put let fun f$0", "put fold Leaf of\n    Node : l$0"),
    ],
)
def test_nothing_is_offered_on_a_number_or_a_new_name_in_a_process(body):
    assert items(process("| Put(Tree(Int) | X) =>", "| c =>", body)) == {}


@pytest.mark.parametrize(
    "text",
    [
        *("fun r$0", "proc r$0", "data D$0", "data D(A$0", "data D -> S$0", "protocol P$0"),
        *("data D -> S =\n    N$0", "protocol P => S =\n    I$0", "codata S -> D$0"),
        *("fun f =\n    d$0", "fun f =\n    x -> 1\n    n$0", "fun f = x : r$0"),
        *("proc p =\n    n$0", "proc p =\n    | c$0", "proc p =\n    | c => d$0"),
    ],
)
def test_nothing_is_offered_on_a_new_name_in_a_definition(text):
    assert items(text) == {}


def test_an_empty_file_and_the_start_of_a_let():
    assert [i.label for i in completions("$0").items if i.kind == "keyword"] == STATEMENTS.split()
    assert labels("fun f = x -> let $0")[:2] == ["fun", "proc"]
    assert "if" not in labels("fun f = x -> x + $0")


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_name_used_in_an_example_is_offered_in_its_place(name):
    snapshot, files = beside_examples(EXAMPLES[name]), MemoryFiles(EXAMPLES)
    uses = 0
    for statement in snapshot.statements():
        for node in walk(statement.tree):
            symbol = statement.symbol_of(node) if isinstance(node, Name) else None
            if symbol and symbol.start != node.start and symbol.kind != "operator":
                found = complete(snapshot, snapshot.span(statement, node).end, files)
                assert node.text in [item.label for item in found.items]
                uses += 1
    assert uses > 0


def test_a_long_list_is_cut_and_narrows_with_the_prefix():
    many = "".join(f"fun number{n} = -> {n}\n" for n in range(300)) + "fun letter = -> 'c'\n"
    found = completions(many + "fun f = -> 1 + $0")
    assert found.is_incomplete
    assert sum(item.kind == "function" for item in found.items) == MOST_NAMES
    for prefix, expected in [("ltr", "letter"), ("number1", "number1")]:
        assert expected in [i.label for i in completions(f"{many}fun f = -> 1 + {prefix}$0").items]
    assert not completions(SHARED + "fun f = -> $0").is_incomplete
