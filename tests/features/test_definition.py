import pytest

from mpl_core.features.definition import definition
from tests.support.programs import load, marked

LIBRARY = """
--- Lib.mpl
include Deep
fun helper = -> 1
proc worker = | a => -> halt a
fun (<+>) = a, _ -> a
--- Deep.mpl
data Deep -> S = Bottom :: -> S
"""
FEED = "protocol Feed => S = Stop :: TopBot => S\n"

CASES = {
    "constructor": ("data T -> S = A, B :: -> S\nfun f = -> $0B", "data T -> S = A, «B» :: -> S"),
    "constructor in a pattern": (
        "data T -> S = C :: -> S\nfun f = C$0 -> 1",
        "data T -> S = «C» :: -> S",
    ),
    "the later of two": (
        "data T -> S = C :: -> S\ndata U -> S = C :: -> S\nfun f = -> $0C",
        "data U -> S = «C» :: -> S",
    ),
    "not one further down": (
        "data T -> S = C :: -> S\nfun f = -> $0C\ndata U -> S = C :: -> S",
        "data T -> S = «C» :: -> S",
    ),
    "destructor": (
        "codata S -> B = Open :: S -> Int\nfun f = -> ($0Open := -> 1)",
        "codata S -> B = «Open» :: S -> Int",
    ),
    "handle, not the constructor": (
        FEED + "data T -> S = Stop :: -> S\nproc p = | a => -> hcase a of $0Stop -> halt a",
        "protocol Feed => S = «Stop» :: TopBot => S",
    ),
    "type": (
        FEED + "proc p :: | $0Feed => = | a => -> p( | a => )",
        "protocol «Feed» => S = Stop :: TopBot => S",
    ),
    "state variable": ("data T -> S = C :: -> $0S", "data T -> «S» = C :: -> S"),
    "type variable": ("fun f :: A -> $0A = x -> x", "fun f :: «A» -> A = x -> x"),
    "function, not the process": (
        "fun p = -> 1\nproc p = | => -> p( | => )\nfun g = -> $0p",
        "fun «p» = -> 1",
    ),
    "later member of a defn": ("defn\n  fun f = -> $0g\n  fun g = -> 1", "fun «g» = -> 1"),
    "where": ("fun g = -> 0\ndefn\n  fun f = -> $0g\nwhere\n  fun g = -> 1", "fun «g» = -> 1"),
    "let": ("fun g = -> 0\nfun f =\n  -> let fun g = -> 1\n     in $0g", "-> let fun «g» = -> 1"),
    "innermost variable": ("fun f = x -> case x of x -> $0x", "fun f = x -> case x of «x» -> x"),
    "channel": ("proc p = | a => -> on $0a do halt", "proc p = | «a» => -> on a do halt"),
    "half of a split": (
        "proc p = | a => -> do\n  split a into a, b\n  close b\n  halt $0a",
        "split a into «a», b",
    ),
    "plug channel": (
        "proc p = | => -> plug\n  => c -> halt c\n  c => -> halt $0c",
        "=> «c» -> halt c",
    ),
    "in a half-typed line": ("fun g = x -> x\nfun f = y -> $0g(y,", "fun «g» = x -> x"),
    "qualified": ("include Lib\nfun f = -> Lib.$0helper()" + LIBRARY, "fun «helper» = -> 1"),
    "listed": (
        "include Lib ( | worker)\nproc p = | a => -> $0worker( | a => )" + LIBRARY,
        "proc «worker» = | a => -> halt a",
    ),
    "in the list": ("include Lib ($0helper | )" + LIBRARY, "fun «helper» = -> 1"),
    "included operator": ("include Lib\nfun f = -> 1 $0<+> 2" + LIBRARY, "fun («<+>») = a, _ -> a"),
    "through two includes": (
        "include Lib\nfun f = -> $0Bottom" + LIBRARY,
        "data Deep -> S = «Bottom» :: -> S",
    ),
    "include": ("include $0Lib" + LIBRARY, "«»include Deep"),
    "include by path": ('include "Li$0b.mpl" : L' + LIBRARY, "«»include Deep"),
    "prefix": ("include Lib\nfun f = -> $0Lib.helper()" + LIBRARY, "«»include Deep"),
    "built in": ("fun f = -> $0True", None),
    "unknown": ("fun f = -> $0nothing", None),
    "white space": ("fun f = -> 1\n$0\nfun g = -> 2", None),
}


@pytest.mark.parametrize(("text", "expected"), CASES.values(), ids=CASES)
def test_definition(text, expected):
    snapshot, offset, _ = load(text)
    found = definition(snapshot, offset)
    assert (found and marked(found)) == expected
