"""Asking for completions, after declarations that the tests share."""

from mpl_core.features.completion.complete import complete
from mpl_core.features.completion.items import FITS, Gap
from tests.support.programs import load

SHARED = """\
data Tree(A) -> T =
    Leaf :: -> T
    -- A fork in the tree.
    Node :: T, A, T -> T
codata S -> Pair(A, B) =
    First :: S -> A
    Second :: S -> B
protocol Feed => S =
    -- One more number.
    Item :: Put(Int | S) => S
    Stop :: TopBot => S
coprotocol S => Tap =
    Open :: S => Get(Char | S)
    Shut :: S => TopBot
-- How many nodes it has.
fun size :: Tree(A) -> Int = _ -> 0
fun insert :: Int, Tree(Int) -> Tree(Int) = _, t -> t
proc sink :: Int | Feed => = _ | feed => -> sink(0 | feed => )
proc source :: | => Feed = | => feed -> source( | => feed)
"""


def completions(text):
    snapshot, offset, workspace = load(text)
    return complete(snapshot, offset, workspace.files)


def items(text):
    return {item.label: item for item in completions(SHARED + text).items}


def labels(text):
    return [item.label for item in completions(SHARED + text).items if item.kind != "snippet"]


def fitting(text):
    return [item.label for item in completions(SHARED + text).items if item.rank == FITS]


def written(item):
    return "".join(f"<{p.text}>" if isinstance(p, Gap) else p for p in item.template) or item.label


def process(signature, heading, body):
    return f"proc p :: {signature} =\n    {heading} -> do\n        " + body.replace(
        "\n", "\n        "
    )
