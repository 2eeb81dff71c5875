"""One wrong decision gives one error, whose first fix undoes the whole of it.

Each case is a program in which `«wrong¦right»` marks what the decision changed.
"""

import re
from pathlib import Path

import pytest

from mpl_core.advice.report import diagnostics
from mpl_core.text.spans import replaced
from tests.support.programs import load

CASE = re.compile(r"(?ms)^=== (.*?)\n>>> (.*?)\n(.*?)(?=^=== |\Z)")
CASES = CASE.findall((Path(__file__).parent / "decisions.txt").read_text("utf-8"))
CHOICE = re.compile(r"(?s)«(.*?)¦(.*?)»")


def errors(text):
    return [found for found in diagnostics(load(text).snapshot) if found.severity == "error"]


def words(found):
    return " ".join([found.headline, found.detail, found.advice])


def without_spacing(text):
    """Indentation and line ends count, and other spaces do not."""
    return re.sub(r"(?<=\S) +", "", text).strip()


@pytest.mark.parametrize(("title", "said", "program"), CASES, ids=[case[0] for case in CASES])
def test_one_error_with_the_whole_change(title, said, program):
    wrong, right = CHOICE.sub(r"\1", program), CHOICE.sub(r"\2", program)
    (found,) = errors(wrong)
    assert said in words(found)
    if wrong == right:
        assert not found.fixes
        return
    assert errors(right) == []
    assert without_spacing(replaced(wrong, found.fixes[0].edits)) == without_spacing(right)
    assert found.fixes[0].is_sure == ("a guess" not in title)


def test_a_protocol_that_some_code_uses_rightly_is_not_turned_round():
    (found,) = errors(
        "protocol Bell => S = Ring :: TopBot => S\n"
        "proc good = | => b -> do { hput Ring on b; halt b }\n"
        "proc bad = | b => -> do { hput Ring on b; halt b }\n"
    )
    assert [fix.title for fix in found.fixes] == ["Make `b` an output of `bad`"]


def test_one_command_does_not_outvote_its_type():
    (found,) = errors("proc p :: | => Get(Int | TopBot) = | => c -> do { put 1 on c; halt c }\n")
    assert found.code == "channel-direction"


@pytest.mark.parametrize(
    ("text", "is_unfinished"),
    [
        ("defn\n    fun even = n -> odd(n)\n", True),
        ("defn\n    proc ping = | c => -> other( | c => )\n", True),
        ("defn\n    fun even = n -> total\n", False),
        ("fun even = n -> odd(n)\n", False),
    ],
)
def test_a_defn_may_yet_define_what_it_calls(text, is_unfinished):
    (found,) = errors(text)
    assert found.is_unfinished == is_unfinished


def test_a_run_in_a_where_is_moved_out_with_what_follows():
    text = "defn\n    fun f = -> g\nwhere\n    fun g = -> 1\n"
    buried = "\n    proc run = | c => -> halt c\n\n    fun h = -> 2\n"
    (found,) = [d for d in diagnostics(load(text + buried).snapshot) if d.code == "buried-run"]
    assert replaced(text + buried, found.fixes[0].edits) == text + buried.replace("    ", "")


def test_the_commands_against_a_type_are_noted_in_source_order():
    users = [
        f"proc user{n} :: | => Count = | => c -> do {{ hput Next on c; get _ on c; halt c }}"
        for n in range(12)
    ]
    (found,) = errors("\n".join(["protocol Count => S = Next :: Put(Int | TopBot) => S", *users]))
    places = [note.location for note in found.related]
    lines = [place.source.line_of(place.start) for place in places]
    assert len(lines) > 2 and lines == list(range(1, len(lines) + 1))
