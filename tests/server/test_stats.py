import contextlib

from tests.support.wire import Wire, changing, opening

URI = "untitled:stats"
TEXT = """\
defn
    fun even = n -> if n == 0 then True else odd(n - 1)
    fun odd = n -> if n == 0 then False else even(n - 1)
data Unit -> S = Unit :: -> S
fun one = -> 1
fun two = -> [one(), one()]
"""


def test_stats_count_the_work_of_the_latest_edit(tmp_path):
    with contextlib.closing(Wire(tmp_path / "log")) as wire:

        def stats():
            return wire.request("mpl/stats", {"textDocument": {"uri": URI}})["result"]

        def expected(version, parsed, solved, packages):
            work = {"parsed": parsed, "solved": solved, "packages": packages}
            return {"version": version, "statements": 4, **work}

        wire.initialize()
        wire.send(opening(URI, TEXT))
        assert stats() == expected(1, parsed=4, solved=4, packages=4)

        text = TEXT.replace("odd(n - 1)", "odd(n - 3)")
        wire.send(changing(URI, 2, {"text": text}))
        assert stats() == expected(2, parsed=1, solved=1, packages=1)

        # `one` gets another type, so its caller needs a new package too.
        wire.send(changing(URI, 3, {"text": text.replace("-> 1", "-> 'c'")}))
        assert stats() == expected(3, parsed=1, solved=2, packages=2)
