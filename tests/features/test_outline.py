from textwrap import dedent

from mpl_core.features.outline import flattened, outline, search
from tests.support.programs import load


def drawn(items, indent=""):
    return "".join(
        f"{indent}{item.kind} {item.name}: {item.detail}\n{drawn(item.children, indent + '  ')}"
        for item in items
    )


def check(text, expected):
    assert drawn(outline(load(text).snapshot)) == dedent(expected).lstrip("\n")


def test_members_and_local_definitions_are_children():
    check(
        """
        include Lib
        data Maybe(A) -> M =
            None, Nil :: -> M
            Some :: A -> M
        protocol Feed => S = Stop :: TopBot => S
        fun f = x -> let fun g = -> [1]
                     in g
        proc p = | c => -> halt c
        """,
        """
        module Lib: Lib.mpl
        data Maybe: data Maybe(A)
          constructor None: -> Maybe(A)
          constructor Nil: -> Maybe(A)
          constructor Some: A -> Maybe(A)
        protocol Feed: protocol Feed
          handle Stop: TopBot => Feed
        function f: A -> [Int]
          function g: -> [Int]
        process p: | TopBot =>
        """,
    )


def test_a_where_stands_under_one_definition_and_beside_several():
    check(
        """
        defn
            fun f = -> b
        where
            fun a = -> 1
            fun b = -> a
        defn
            fun g = -> c
            fun h = -> c
        where
            fun c = -> 'c'
        """,
        """
        function f: -> Int
          function a: -> Int
          function b: -> Int
        function g: -> Char
        function h: -> Char
        function c: -> Char
        """,
    )


def test_a_half_typed_definition_is_listed_once_it_has_a_name():
    check("fun f :: Int -> Int = x -> x +\nfun", "function f: Int -> Int\n")


def test_an_item_spans_its_whole_definition():
    snapshot = load("-- note\ndata T -> S =\n  C :: -> S\n").snapshot
    spans = [item.span for item, _ in flattened(outline(snapshot))]
    texts = [snapshot.source.text[start:end] for start, end in spans]
    assert texts == ["data T -> S =\n  C :: -> S", "C :: -> S"]


def test_search_ranks_exact_names_before_prefixes_parts_and_scattered_letters():
    names = ["my_app", "other", "remap", "mapAll", "map"]
    snapshot = load("".join(f"fun {name} = -> 1\n" for name in names)).snapshot
    found = sorted(search(snapshot, "map"), key=lambda match: match.rank)
    assert [match.item.name for match in found] == ["map", "mapAll", "remap", "my_app"]


def test_search_takes_symbols_literally():
    snapshot = load("fun (^-^) = a, b -> a\nfun f = -> 1").snapshot
    assert [match.item.name for match in search(snapshot, "^-")] == ["^-^"]
    assert search(snapshot, "].\\") == []
