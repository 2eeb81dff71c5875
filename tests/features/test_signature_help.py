import pytest

from mpl_core.features.signature_help import signature_help
from tests.support.programs import load

SHARED = """\
include Lib
data Tree(A) -> T =
    Node :: T, A, T -> T
codata F -> Function(A, B) =
    Apply :: A, F -> B
-- Picks one.
fun pick :: Int, Char -> Bool = _, _ -> True
fun (<+>) :: Int, Bool -> Int = a, _ -> a
proc pick :: Int, Char | Put(Int | X), TopBot => X = _, _ | a, b => c -> _
"""
LIBRARY = "\n--- Lib.mpl\nfun twice = x -> [x, x]\nproc stop = | c => -> halt c\n"
PROCESS = "proc p = job | a, b => c -> "


def help_at(text):
    snapshot, offset, _ = load(SHARED + text + LIBRARY)
    return signature_help(snapshot, offset)


def drawn(text):
    found = help_at(text)
    if found is None or found.active is None:
        return found and found.label
    start, end = found.parameters[found.active].span
    return f"{found.label[:start]}«{found.label[start:end]}»{found.label[end:]}"


FIRST, SECOND = "fun pick :: «Int», Char -> Bool", "fun pick :: Int, «Char» -> Bool"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("fun f = -> pick($0)", FIRST),
        ("fun f = -> pick($0", FIRST),
        ("fun f = -> pick(1$0, 'c')", FIRST),
        ("fun f = -> pick(1, $0\nfun g = -> 1", SECOND),
        ("fun f =\n    -> pick(1,\n        $0", SECOND),
        ("fun f = -> pick([1, (2, $0", FIRST),
        ('fun f = -> pick("a, (b" {- , -} $0', FIRST),
        ("fun f = -> pick(Lib.twice(1), $0", SECOND),
        ("fun f = -> pick(Lib.twice($0", "fun twice :: «A» -> [A]"),
        ("fun f =\n    x -> pick(case x of\n        (a, b) -> $0", FIRST),
        ("fun f = -> pick((Apply := a, b -> $0", FIRST),
        ("fun f = -> 1 + + pick(1, $0", SECOND),
        ("fun f = -> pick(1, 'c', $0", "fun pick :: Int, Char -> Bool"),
        ("fun f = t -> Node(t, $0", "Node :: Tree(A), «A», Tree(A) -> Tree(A)"),
        ("fun f = Node(l, x, $0", "Node :: Tree(A), A, «Tree(A)» -> Tree(A)"),
        ("fun f = g -> Apply(1, $0", "Apply :: A, «Function(A, B)» -> B"),
        ("fun f = -> (<+>)(1, $0", "fun (<+>) :: Int, «Bool» -> Int"),
        ("fun f = -> (+)($0", "fun (+) :: «Int», Int -> Int"),
        ("fun f :: Function(Int, Char) -> Char = (Apply := g) -> g($0", "g :: «Int» -> Char"),
        (
            "fun f =\n  -> let\n      fun pick = c -> [c, 'c']\n    in pick($0",
            "fun pick :: «Char» -> [Char]",
        ),
        (PROCESS + "pick(1, $0", "proc pick :: Int, «Char» | Put(Int | X), TopBot => X"),
        (PROCESS + "pick(1, 'c' |$0", "proc pick :: Int, Char | «Put(Int | X)», TopBot => X"),
        (PROCESS + "pick( | a, $0 => )", "proc pick :: Int, Char | Put(Int | X), «TopBot» => X"),
        (PROCESS + "pick(|=>$0)", "proc pick :: Int, Char | Put(Int | X), TopBot => «X»"),
        (PROCESS + "pick(pick($0", FIRST),
        (PROCESS + "plug\n    Lib.stop( | $0", "proc stop :: | «TopBot» =>"),
        (
            "proc p :: Store(Int | TopBot =>) | TopBot => = job | c => -> use(job)(1 | $0",
            "use :: Int | «TopBot» =>",
        ),
        ("fun f = -> pick$0(1, 'c')", None),
        ("fun f = -> pick(1, 'c')$0", None),
        ("fun f = -> pick(1,\n$0", None),
        ("fun f =\n    0 -> pick(1,\n    1 -> $0", None),
        ("fun f = pick -> pick($0", None),
        ("fun f = -> missing($0", None),
        ("fun f = -> pick(missing($0", None),
        ("fun f :: Node($0", None),
    ],
)
def test_the_call_and_its_active_parameter(text, expected):
    assert drawn(text) == expected


def test_it_has_the_comment_and_says_what_happens_on_a_channel():
    assert help_at("fun f = -> pick($0").comment == "Picks one."
    notes = [parameter.note for parameter in help_at(PROCESS + "pick($0").parameters]
    assert notes[1:3] == ["", "An input, on which it will receive an `Int` with `get`"]
