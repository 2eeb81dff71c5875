"""Repair by search. Most cases make one slip in a right program, which a repair must undo."""

import re
from textwrap import dedent

import pytest

from mpl_core.advice.engine import judge
from mpl_core.advice.engine.fix import Aftermath
from mpl_core.advice.report import diagnostics
from mpl_core.advice.search import clues
from mpl_core.features.actions.finder import ActionFinder, ActionKind, code_actions
from mpl_core.text.spans import Span, replaced
from tests.support.programs import errors, load

FEED = """\
protocol Feed => S =
    Item :: Put(Int | S) => S
    Done :: TopBot => S

proc pump :: Int | Feed => Put(Int | TopBot) =
    total | feed => out -> hcase feed of
        Item -> do
            get n on feed
            pump(total + n | feed => out)
        Done -> do
            close feed
            put total on out
            halt out

proc give :: | => Feed =
    | => feed -> do
        hput Item on feed
        put 1 on feed
        hput Done on feed
        halt feed

proc both :: | => Put(Int | TopBot) =
    | => result -> plug
        give( | => wire)
        pump(0 | wire => result)

fun join :: [Char], [[Char]] -> [Char] =
    _, [] -> ""
    gap, word : rest -> word ++ gap ++ join(gap, rest)

fun twice :: Char -> [Char] =
    c -> c : [c]
"""


def at_first_error(text):
    snapshot = load(text).snapshot
    first = errors(snapshot)[0]
    return snapshot, [Span(first.start, first.end)]


def offered(text):
    return code_actions(*at_first_error(text), [ActionKind.QUICK_FIX])


def titles(text):
    return [action.title for action in offered(text)]


def assert_undone(text, meant, title):
    action = {action.fix.title: action for action in offered(text)[:3]}.get(title)
    assert action, titles(text)
    assert replaced(text, action.edits) == meant


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("meant", "slip", "title"),
    [
        ("get n on feed", "put n on feed", "Change `put` to `get`"),
        ("get n on feed", "get m on feed", "Change `m` to `n` on line 8"),
        ("put total on out", "put total on feed", "Change `feed` to `out`"),
        ("put total on out", "put pump on out", "Change `pump` to `total`"),
        ("hput Item on", "hput Done on", "Change `Done` to `Item`"),
        ("give( | => wire)", "both( | => wire)", "Change `both` to `give` on line 24"),
        ("proc give", "proc wire", "Change `wire` to `give` where it is defined, on line 15"),
        ("join(gap, rest)", "join(gap, gap)", "Change the fourth `gap` to `rest`"),
        ("join(gap, rest)", "join(rest, gap)", "Exchange `rest` and `gap`"),
        ("c : [c]", "c ++ [c]", "Change `++` to `:`"),
        ("put 1 on", 'put "1" on', 'Change `"1"` to `1`'),
        ("twice :: Char", "twice : Char", "Write `fun twice :: Char -> [Char] =`"),
        ("c -> c :", "c => c :", "Write `c -> c : [c]`"),
        ("hcase feed", "hcsae feed", "Change `hcsae` to `hcase`"),
        ("n on feed", "n on on feed", "Remove the second `on`"),
        ("get n on feed", "get n feed", "Insert `on` between `n` and `feed`"),
        ("get n on feed", "get on feed", "Insert `n` between `get` and `on`"),
        ("Put(Int | S) =>", "Put(Int | S =>", "Put `)` before `=>`"),
        ("        hput Item on feed\n", "", "Insert `hput Item on feed` before line 17"),
        ("            get n on feed\n", "", "Insert `get n on feed` before line 8"),
        (
            "hput Item on feed\n        put 1 on feed",
            "put 1 on feed\n        hput Item on feed",
            "Move `hput Item on feed` above `put 1 on feed`",
        ),
    ],
)
def test_a_slip_is_undone(meant, slip, title, line_end):
    text = FEED.replace(meant, slip, 1)
    assert_undone(text.replace("\n", line_end), FEED.replace("\n", line_end), title)


@pytest.mark.parametrize(
    ("code", "meant", "slip", "title"),
    [
        ("declaration-mismatch", "Item :: Put", "Item :: Get", "Change `Get` to `Put`"),
        ("declaration-mismatch", "Put(Int | S)", "Put([Char] | S)", "Change `[Char]` to `Int`"),
        ("syntax-layout", "    put total", "     put total", "Outdent line 12 to column 13"),
        ("syntax-layout", "    put total", "   put total", "Indent line 12 to column 13"),
        ("plug-ends", "| wire =>", "| cable =>", "Change `cable` to `wire` on line 25"),
        ("command-after-end", "close feed", "halt feed", "Change `halt` to `close`"),
        ("state-variable", "TopBot => S", "TopBot => Feed", "Change `Feed` to `S`"),
        ("state-variable", "Feed => S =", "Feed => T =", "Change `T` to `S`"),
    ],
)
def test_the_fix_that_a_message_states_is_offered(code, meant, slip, title):
    text = FEED.replace(meant, slip, 1)
    assert errors(load(text).snapshot)[0].code == code
    assert_undone(text, FEED, title)


@pytest.mark.parametrize(
    ("text", "title"),
    [
        ("fun f = x -> (case x of y -> y«→\n              »)\n", "Move `)` to a new line"),
        (
            """\
            proc p = | => -> plug
                => c -> halt c
                «=> c→c =>» -> halt c
            """,
            "Make `c` an input",
        ),
        ("proc p :: | Neg(A), A => = | a, b => -> a |=|«→ neg» b", "Write `|=| neg`"),
    ],
)
def test_other_repairs(text, title):
    slip, meant = (re.sub(r"«(.*?)→([^»]*)»", side, dedent(text)) for side in (r"\1", r"\2"))
    assert_undone(slip, meant, title)


def test_a_mistake_in_another_definition_does_not_stand_in_the_way():
    other = "\nfun wrong = -> 1 + twice('c')\nproc worse = | => c -> do { give( | => c); halt c }\n"
    text = FEED.replace("Item :: Put", "Item :: Get") + other
    assert_undone(text, FEED + other, "Change `Get` to `Put`")


@pytest.mark.parametrize(
    "text",
    [
        "fun double = n -> 2 * n\nfun f = n -> factorial(n)",  # it is still to be written
        "fun f = -> Leaf",
        "fun f = x -> (x + 1) (x * 2) 3",  # deleting two terms would silence it
        "fun f = -> [1..10]",  # `[1, 10]` is another list
        "fun apply :: (Int -> Int), Int -> Int = f, x -> x",  # and `(Int, Int)` another type
    ],
)
def test_nothing_is_offered_that_only_silences_the_error(text):
    assert errors(load(text).snapshot)
    assert [title for title in titles(text) if not title.startswith("Create")] == []


def test_a_stray_backslash_among_patterns_is_no_lambda():
    text = "fun f = -> 1\nfun g = n, \\ m -> n + m"
    assert "lambdas" not in errors(load(text).snapshot)[0].headline
    assert titles(text) == ["Remove the `\\` after `,`"]


def test_no_repair_brings_a_warning():
    text = "data T -> S = A, B :: -> S\nfun f :: T -> Int =\n    A -> 1\n    True -> 2"
    assert titles(text) == ["Change `True` to `B` (a guess)"]  # `A` would be unreachable


def test_every_offer_for_a_lost_word_leaves_a_right_program():
    judged = 0
    for word in list(re.finditer(r"\w+|[-=]>|::|[^\w\s]", FEED))[::3]:
        text = FEED[: word.start()] + FEED[word.end() :]
        snapshot = load(text).snapshot
        found = offered(text) if errors(snapshot) else []
        repairs = [a for a in found if a.fix.aftermath is Aftermath.NOTHING]
        for action in repairs:
            before, after = (
                [d.code for d in diagnostics(each) if d.severity != "hint"]
                for each in (snapshot, load(replaced(text, action.edits)).snapshot)
            )
            assert len(after) < len(before) and set(after) <= set(before), (text, action)
            judged += 1
    assert judged > 40


HOPELESS = "proc p :: | TopBot => = | c => -> do\n" + "    put 1 on c\n" * 150 + "    halt c\n"


def test_the_search_is_bounded_by_work(monkeypatch):
    trials, trial = [], judge.Trial
    monkeypatch.setattr(judge, "Trial", lambda *given: trials.append(given) or trial(*given))
    for work in (10_000, 20_000):
        trials.clear()
        assert ActionFinder(*at_first_error(HOPELESS), work=work).run() == []
        assert 0 < len(trials) * len(HOPELESS) < work + len(HOPELESS)


def test_making_guesses_counts_as_work_too(monkeypatch):
    walks, path_to = [], clues.path_to
    monkeypatch.setattr(clues, "path_to", lambda *both: walks.append(both) or path_to(*both))
    assert offered("fun f = x -> x" + " + x" * 2_000 + " + 'c'") == []
    assert 0 < len(walks) < 400


def test_a_paused_search_goes_on_from_where_it_was():
    def pause(_done, _total):
        raise TimeoutError

    text, pauses = FEED.replace("give( | => wire)", "both( | => wire)"), 0
    finder = ActionFinder(*at_first_error(text), [ActionKind.QUICK_FIX])
    while True:
        try:
            assert [action.title for action in finder.run(pause)] == titles(text) != []
            break
        except TimeoutError:
            pauses += 1
    assert pauses > 10


def test_the_edit_that_a_message_names_comes_before_a_general_fix():
    text = """\
proc two :: | TopBot, TopBot => = | a, b => -> do { close a; halt b }
proc p :: | TopBot, TopBot => =
    | left, right => -> two(| left, left =>)
"""
    first, *others = offered(text)
    assert replaced(text, first.edits) == text.replace("left, left", "left, right")
    assert first.is_preferred and not any(action.is_preferred for action in others)


def test_a_needless_neg_is_taken_out():
    text = "proc p :: | TopBot => TopBot =\n    | a => b -> a |=| neg b\n"
    assert replaced(text, offered(text)[0].edits) == text.replace(" neg", "")


def test_only_a_sure_fix_is_preferred_and_a_guess_says_so():
    (sure,) = offered(FEED.replace("get n on feed", "get n feed"))
    assert sure.is_preferred and sure.title == "Insert `on` between `n` and `feed`"
    guess = offered(FEED.replace("give( | => wire)", "both( | => wire)"))[0]
    assert not guess.is_preferred and guess.title.endswith("(a guess)")


@pytest.mark.parametrize(
    ("meant", "slip", "mended"),
    [
        ("        put 1 on feed\n", "", "        put _ on feed\n"),
        ("put total on out", "put on out", "put _ on out"),
        ("pump(total + n |", "pump( |", "pump(_ |"),
    ],
)
def test_a_missing_value_becomes_a_hole_and_not_some_variable(meant, slip, mended):
    text = FEED.replace(meant, slip)
    assert replaced(text, offered(text)[0].edits) == FEED.replace(meant, mended)


def test_where_several_values_would_do_a_hole_comes_first():
    text = "fun f :: Int -> Bool = _ -> Int"
    hole, *guesses = [replaced(text, action.edits).split()[-1] for action in offered(text)]
    assert (hole, sorted(guesses)) == ("_", ["False", "True"])


@pytest.mark.parametrize("term", ["x ^ y", "x ** y", "[x] !! y"])
def test_no_fix_contradicts_a_message_that_knows_the_mistake(term):
    assert [title.split()[0] for title in titles(f"fun f = x, y -> {term}")] == ["Create"]


@pytest.mark.parametrize(
    ("term", "meant"),
    [("x ^ 2", "x * x"), ("x ** 3", "x * x * x"), ("100 / 2x", "100 / (2 * x)"), ("2x", "2 * x")],
)
def test_arithmetic_is_rewritten_with_its_meaning(term, meant):
    text = f"fun f = x -> {term}"
    assert replaced(text, offered(text)[0].edits) == f"fun f = x -> {meant}"


def test_behind_a_sure_syntax_fix_the_second_mistake_has_its_own_fix():
    text = FEED.replace("hcase feed of", "hcase feed").replace("put total", "put totl")
    snapshot = load(text).snapshot
    edits = []
    for error in errors(snapshot):
        edits += code_actions(snapshot, [Span(error.start, error.end)])[0].edits
    assert len(edits) == 2 and replaced(text, edits) == FEED


def test_a_lost_step_is_offered_although_another_is_lost_too():
    one = FEED.replace("        hput Done on feed\n", "")
    assert_undone(
        one.replace("        hput Item on feed\n", ""),
        one,
        "Insert `hput Item on feed` before line 17",
    )
