import pytest

from mpl_core.program.snapshot.surroundings import channels_at, locals_at
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import walk
from tests.support.programs import EXAMPLES, beside_examples, load


def at_cursor(text):
    snapshot, offset, _ = load(text)
    statement = snapshot.statement_before(offset)
    return snapshot, statement, offset - snapshot.start_of(statement)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("fun f = x, y : ys -> $0_", "ys y x"),
        ("fun f = x, $0y -> x", ""),
        ("fun f = x -> case x of\n  (a, x) -> $0_\n  b -> b", "x a"),
        ("fun f = x -> (case x of { a -> a }, $0_)", "x"),
        ("fun f =\n x -> let\n    fun g = y -> $0_\n    fun h = z -> z\n  in g(x)", "y g x"),
        ("fun f =\n x -> let\n    fun g = y -> y\n    fun h = z -> z\n  in $0_", "g h x"),
        ("fun f = x -> x + $0", "x"),
        ("proc p = n | c => -> do\n  get a on c\n  put $0_ on c\n  get b on c", "a n"),
        ("proc p = | c => -> on c do\n  get a\n  get b\n  $0", "b a"),
    ],
)
def test_locals(text, expected):
    _, statement, offset = at_cursor(text)
    assert [symbol.name for symbol in locals_at(statement, offset)] == expected.split()


HEADING = "proc p :: | Put(Int | TopBot (*) TopBot) => TopBot (*) TopBot = | a => b -> do\n"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("  get $0x on a", "input a Put(Int | TopBot (*) TopBot); output b TopBot (*) TopBot"),
        ("  get x on a$0", "input a TopBot (*) TopBot; output b TopBot (*) TopBot"),
        (
            "  get x on a\n  split a into l, r\n  close l\n  $0_",
            "output b TopBot (*) TopBot; input r TopBot",
        ),
        ("  fork b as\n    l -> $0_\n    r -> q(| a => r)", "output l TopBot"),
        ("  fork b as\n    l with -> $0_\n    r -> _", "output l TopBot"),
        (
            "  fork b as\n    l -> halt l\n    r -> $0_",
            "input a Put(Int | TopBot (*) TopBot); output r TopBot",
        ),
        ("  plug\n    a => m -> _\n    m => b -> $0_", "input m A; output b TopBot (*) TopBot"),
    ],
)
def test_channels(body, expected):
    snapshot, statement, offset = at_cursor(HEADING + body)
    printer = snapshot.printer(statement, offset)
    found = [f"{c.side} {c.name} {printer.show(c.type)}" for c in channels_at(statement, offset)]
    assert "; ".join(found) == expected


def in_the_examples(kind):
    """Each node of that kind, with its statement."""
    snapshots = [beside_examples(text) for text in EXAMPLES.values()]
    statements = [statement for snapshot in snapshots for statement in snapshot.statements()]
    return [(s, node) for s in statements for node in walk(s.tree) if isinstance(node, kind)]


def test_every_local_that_the_resolver_found_is_among_the_locals():
    uses = 0
    for statement, call in in_the_examples(tree.Call):
        symbol = statement.symbol_of(call.name)
        if symbol and not symbol.path:
            assert symbol in locals_at(statement, call.start)
            uses += 1
    assert uses > 50


def test_the_channel_of_every_step_has_the_side_and_type_that_the_solver_found():
    steps = in_the_examples(tree.Step)
    assert len(steps) > 40
    for statement, step in steps:
        channel = step.channel
        expected = (
            channel.text,
            statement.symbol_of(channel),
            statement.side_of(channel),
            statement.type_of(channel),
        )
        assert expected in channels_at(statement, step.start)
