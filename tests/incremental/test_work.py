"""What each kind of edit parses and solves again, as `mpl/stats` reports it over LSP."""

from argparse import Namespace

from mpl_core.program.analysis import unit
from mpl_lsp.cli import check

PROGRAM = """
    data Light -> S =
        Red :: -> S
        Amber :: Int -> S

    fun base = -> 1

    fun same = -> base

    fun ignores = -> [(base, 0)] ++ [] == []

    fun above = -> same

    fun later = -> ignores

    fun stop = -> Red

    fun wait = -> Amber(3)

    defn
        fun outer = -> second + 10
    where
        fun first = -> 20
        fun second = -> first * 30
"""


async def work(editor, document):
    stats = await editor.ask("mpl/stats", document)
    assert stats.version == document.version
    return stats.parsed, stats.solved


async def test_opening_parses_and_solves_each_statement_once(editor):
    stats = await editor.ask("mpl/stats", editor.open(PROGRAM))
    assert stats._asdict() == {
        "version": 1,
        "statements": 11,
        "parsed": 11,
        "solved": 11,
        "packages": 10,
    }


async def test_each_edit_costs_only_what_it_changes(editor):
    document = editor.open(PROGRAM)
    await work(editor, document)
    for why, old, new, cost in [
        ("a body that keeps its type", "-> 1\n", "-> 1 + 1\n", (1, 1)),
        ("a blank line", "fun same", "\nfun same", (0, 0)),
        ("a comment", "fun same", "-- the same\nfun same", (0, 0)),
        ("a block comment", "fun stop", "{- fun gone = -> 1 -}\nfun stop", (0, 0)),
        ("a type: its users, and theirs if they change", "-> 1 + 1", "-> 'c'", (1, 4)),
        ("a constructor: its users alone", "Amber :: Int", "Amber :: [Int]", (1, 2)),
        ("a new constructor that nothing matches on", "Red ::", "Green, Red ::", (1, 1)),
        ("a statement of a where", "-> 20", "-> 21", (1, 1)),
        ("the defn of a where", "+ 10", "+ 11", (1, 1)),
        ("a type in a where", "-> 21", "-> 'w'", (1, 2)),
        ("a new statement", "fun stop", "fun fresh = -> 1\nfun stop", (1, 1)),
        ("one that hides another", "fun above", "fun same = -> True\nfun above", (1, 2)),
        ("removing it", "fun same = -> True\n", "", (0, 1)),
    ]:
        editor.replace(document, old, new)
        assert await work(editor, document) == cost, why


async def test_an_edit_to_an_open_include_solves_only_the_statements_that_it_concerns(editor):
    other = editor.open("fun one = -> 1\nfun two = -> 2", "Other.mpl")
    document = editor.open("include Other (one | )\nfun f = -> one() + 1\nfun g = -> Other.two()")
    assert await editor.diagnostics(document) == []
    editor.replace(other, "-> 1", "-> 11")
    assert await work(editor, document) == (0, 0)
    editor.replace(other, "-> 11", "-> 'c'")
    assert [d.code for d in await editor.diagnostics(document, bool)] == ["type-mismatch"]
    assert await work(editor, document) == (0, 1)


async def test_creating_changing_and_deleting_an_include_on_disk_updates_its_includers(editor):
    document = editor.open("include Other\nfun f = -> Other.one() + 1")

    async def becomes(*codes):
        found = await editor.diagnostics(
            document, lambda found: tuple(d.code for d in found) == codes
        )
        assert len(found) == len(codes)

    await becomes("include-missing")
    editor.write("Other.mpl", "fun one = -> 1")
    await becomes()
    editor.write("Other.mpl", "fun one = -> 'c'")
    await becomes("type-mismatch")
    (editor.folder / "Other.mpl").unlink()
    await becomes("include-missing")


def test_a_check_of_many_files_parses_a_shared_include_once(tmp_path, monkeypatch):
    shared = "fun shared = -> 1"
    (tmp_path / "b.mpl").write_text(shared)
    for name in "ac":
        (tmp_path / f"{name}.mpl").write_text('include "b.mpl" : B\nfun f = -> B.shared()')
    parsed, real = [], unit.parse
    monkeypatch.setattr(unit, "parse", lambda piece, text: parsed.append(text) or real(piece, text))
    assert check.run(Namespace(paths=[str(tmp_path)], format="json", unsupported=True)) == 0
    assert parsed.count(shared) == 1
