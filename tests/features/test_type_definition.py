import pytest

from mpl_core.features.type_definition import type_definitions
from tests.support.navigation import assert_marked, load_marked

CASES = {
    "a variable": "data «T» -> S = C :: -> S\nfun f :: T -> T = x -> $0x",
    "a pattern's variable": "data «T» -> S = C :: -> S\nfun f :: T -> T = $0x -> x",
    "a function's result": "data A -> S = A :: -> S\ndata «B» -> S = B :: -> S\nfun $0f = A -> B",
    "a constructor": "data «T» -> S = C :: Int -> S\nfun f = -> $0C(1)",
    "a type's name": "data «T» -> S = C :: -> S\nfun f :: $0T -> Int = _ -> 1",
    "a state variable": "data «T» -> S = C :: $0S -> S",
    "a destructor's result": """
        data «T» -> S = C :: -> S
        codata S -> Box = Open :: S -> T
        fun f = box -> Op$0en(box)
        """,
    "every part": """
        data «Box»(A) -> S = Box :: A -> S
        data «T» -> S = C :: -> S
        fun f = -> case [(Box(C), C)] of $0x -> 1
        """,
    "a channel": """
        protocol «Feed» => S = Item :: Put(Int | S) => S
        proc p :: | Feed => = | c => -> hcase c of
            Item -> do
                get _ on $0c
                p(| c =>)
        """,
    "a step of an on block": """
        protocol «Feed» => S = Stop :: TopBot => S
        proc p = | => c -> on c do { hp$0ut Stop; halt }
        """,
    "a handle": """
        coprotocol S => «Feed» = Stop :: S => TopBot
        proc p = | c => -> do { hput St$0op on c; halt c }
        """,
    "a type that is hidden by now": """
        data «T» -> S = C :: -> S
        data T -> S = D :: -> S
        fun f = -> case C of $0x -> 1
        """,
    "an included type, in a half-typed definition": """
        include Lib
        fun f :: T -> Int = x -> g($0x,
        --- Lib.mpl
        data «T» -> S = C :: -> S
        """,
    "nothing for a type with no name yet": "coprotocol S => =\n  St$0op :: S => TopBot",
    "nothing for a built-in type": "fun f = $0x -> x + 1",
}


@pytest.mark.parametrize("text", CASES.values(), ids=CASES)
def test_type_definition(text):
    assert_marked(text, type_definitions(*load_marked(text)[:2]))
