"""One term's value: where it stands, how it prints, and how it fails."""

import subprocess
from textwrap import dedent

import pytest

from mpl_core.features.evaluation import prompts, result_edit
from mpl_core.running.evaluating import evaluate
from mpl_core.running.launching import RunOptions
from mpl_core.text.spans import Span, replaced
from tests.support.editor import SERVER
from tests.support.programs import ROOT, load, marked
from tests.support.wire import at, changing, opening

PROGRAM = """
    data Tree -> S = { Leaf :: -> S; Node :: S, Int, S -> S }
    codata S -> Stream = { Head :: S -> Int; Tail :: S -> S }
    fun price = apples -> apples * 3
    fun wrong = n -> n + 'c'
    fun leans = n -> wrong(n)
    fun broken = n -> (n +
    fun upTo = { 0 -> []; n -> n : upTo(n - 1) }
    fun nest = { 0 -> Leaf; n -> Node(nest(n - 1), n, Leaf) }
    fun ones = -> (Head := -> 1, Tail := -> ones)
    fun spin = n -> spin(n)
    fun half = n -> 2 / n
    fun it = -> 7
    proc stop = | c => -> halt c
"""
VALUES = [
    *('"ab"', '""', "[4, 8]", "[]", "Node(Leaf, -1, Leaf)", "(True, 'x', ())", "1.5", "2.0e-7"),
    *(r'"a\"\n\\é"', r"'\''", '["", "a"]', '("", [[]])', "store(stop)"),
]


def shown(result):
    return result if isinstance(result, str) else (marked(result.location), result.headline)


def value(term, program=PROGRAM, seconds=None):
    return shown(evaluate(load(program).snapshot, term, None, RunOptions(seconds=seconds), 40))


def in_comments(program):
    main = load(program).snapshot
    spans = [(each.term, Span(each.start, each.end)) for each in prompts(main)]
    return [shown(evaluate(main, term, span, RunOptions(), 40)) for term, span in spans]


@pytest.mark.parametrize("term", VALUES)
def test_a_value_prints_as_one_would_write_it(term):
    assert value(term) == term


def test_records_and_huge_values_print_briefly():
    assert value("ones") == "(Head := …, Tail := …)"
    assert value("upTo(100000)") == "[100000, 99999, 99998, 99997, 99996, 99995, …]"
    assert value("nest(100000)").startswith("Node(Node(") and len(value("nest(100000)")) < 80


def test_only_the_definitions_that_it_uses_must_be_right():
    assert value("price(it) -- a remark") == "21"
    assert value("case 1 of\n  0 -> 1\n  n -> price(n)") == "3"
    assert value("leans(1)")[0] == "fun wrong = n -> n + «'c'»"
    assert value("broken(1)")[0].startswith("fun broken")
    assert value("1", "fun f = -> 1\n{- open")[0].startswith("«{-")
    assert "Missing" in value("Missing.f(1)", "include Missing")[1]
    assert (
        value("Lib.good()", "include Lib\n--- Lib.mpl\nfun bad = -> 1 + 'c'\nfun good = -> 1")
        == "1"
    )


def test_a_wrong_term_gets_its_usual_message():
    assert value("price('c')")[0] == "price(«'c'»)"
    assert value("prise(1)")[0] == "«prise»(1)"
    assert value("1 + _")[1] == "this hole needs a term of type `Int`"
    assert value("1\n} fun more = { -> 2")[1] == "this is not one term"
    assert not isinstance(value(""), str)
    assert value("half(0)") == ("fun half = n -> «2 / n»", "division by zero")
    assert "0.1 seconds" in value("spin(0)", seconds=0.1)[1]


def test_a_comment_sees_what_its_place_sees():
    first, second, member, within, private, outside, last = in_comments("""
        -- >>> f
        fun f = -> 1
        -- >>> f
        fun f = -> 2
        defn
            -- >>> h
            fun g =
                -- >>> g + secret
                -> h
            fun h = -> 3
        where
            fun secret = -> 40
            -- >>> secret
        -- >>> secret
        -- >>> f + g
    """)
    assert (second, member, within, private, last) == ("1", "3", "43", "40", "5")
    assert (first[0], outside[0]) == ("«f»", "«secret»")


def test_a_comment_sees_into_braces_only_from_inside():
    inside, outside, after = in_comments("""
        defn { fun a = -> b
               -- >>> a + b
             } where { fun b = { -> 2 } }
                       -- >>> b
        -- >>> a
    """)
    assert (inside, outside[0], after) == ("4", "«b»", "2")


def test_only_a_real_comment_on_its_own_line_is_a_prompt():
    text = '{-\n-- >>> 1\n-}\nfun f = -> "\n-- >>> 2\n" -- >>> 3\n-- >>>\n  -->>> 4 \n'
    assert [each.term for each in prompts(load(text).snapshot)] == ["4"]


def written(below, lines=("12",), is_error=False):
    text = f"  -- >>> f\n{below}"
    (prompt, *_) = prompts(load(f"--\n{text}").snapshot)
    return replaced(f"--\n{text}", [result_edit(f"--\n{text}", prompt, lines, is_error)])[14:]


@pytest.mark.parametrize("old", [*VALUES, "(Head := …, Tail := …)", "[1, …]", "error: a\n  --   b"])
def test_an_earlier_result_is_replaced(old):
    assert written(f"  -- {old}\n  -- Keep this.\n") == "  -- 12\n  -- Keep this.\n"


@pytest.mark.parametrize("other", ["The price.", "Hello, World", "(see below)", ">>> g", "3 each"])
def test_another_comment_is_kept(other):
    assert (
        written(f"  -- {other}\n", ["a", "b"], True) == f"  -- error: a\n  --   b\n  -- {other}\n"
    )


def test_the_command_line():
    def run(term):
        command = [*SERVER, "eval", ROOT / "examples/trees.mpl", term]
        return subprocess.run(command, capture_output=True, encoding="utf-8")

    right, wrong = run("insert(1, Leaf)"), run("sort(1)")
    assert (right.returncode, right.stdout) == (0, "Node(Leaf, 1, Leaf)\n")
    assert (wrong.returncode, wrong.stdout) == (1, "")
    assert "error[type-mismatch]" in wrong.stderr and "<term>:1:6" in wrong.stderr


def test_the_server_evaluates_unsaved_buffers_and_keeps_answering(wire, tmp_path):
    main, library = (tmp_path / "main.mpl").as_uri(), (tmp_path / "Lib.mpl").as_uri()
    (tmp_path / "Lib.mpl").write_text("fun price = n -> 0")
    text = dedent("""\
        include Lib (price |)
        -- >>> price(4)
        -- 11
    """)
    literals = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}
    wire.initialize({"workspace": {"applyEdit": True}, "textDocument": {"codeAction": literals}})
    wire.answers["workspace/applyEdit"] = {"applied": True}
    wire.send(opening(library, "fun price = n -> n * 3"), opening(main, text))
    (lens,) = wire.request("textDocument/codeLens", {"textDocument": {"uri": main}})["result"]
    assert (lens["command"]["title"], lens["range"]["start"]["line"]) == ("Evaluate", 1)

    asked = {"textDocument": {"uri": main}, "range": lens["range"], "context": {"diagnostics": []}}
    (action,) = wire.request("textDocument/codeAction", asked)["result"]
    assert action["command"] == lens["command"]

    wire.send({"id": 1, "method": "workspace/executeCommand", "params": lens["command"]})
    assert wire.request("textDocument/hover", at(library, 0, 5))["result"]
    assert not [
        message for message in wire.received if message.get("id") == 1 and "result" in message
    ]
    wire.send(changing(main, 2, {"text": f"\n{text}"}))
    applying = wire.wait_for(lambda message: message.get("method") == "workspace/applyEdit")
    (edit,) = applying["params"]["edit"]["changes"][main]
    assert (edit["newText"], edit["range"]["end"]) == ("\n-- 12", {"line": 3, "character": 5})
    assert "error" not in wire.response(1)
