from mpl_core.features.inlay_hints import HintOptions, inlay_hints
from mpl_core.features.steady_hints import SteadyHints
from tests.features.test_inlay_hints import drawn
from tests.support.programs import MAIN, load

PROGRAM = """include Lib
proc p = | => c -> do
    hput Add on c
    put 1 on c
    hput Total on c
    get total on c
    halt c
--- Lib.mpl
protocol Sum => S =
    Add :: Put(Int | S) => S
    Total :: Get(Int | TopBot) => S
"""


class Editor:
    def __init__(self):
        self.snapshot, _, self.workspace = load(PROGRAM)
        self.steady = SteadyHints()
        self.lines()

    def lines(self, options=HintOptions()):  # noqa: B008 - immutable
        self.snapshot = self.workspace.analyse(MAIN)
        hints = self.steady.hints(self.snapshot, 0, len(self.snapshot.source.text), options)
        return [line.strip() for line in drawn(self.snapshot, hints).splitlines()]

    def press(self, after, keys):
        """The lines after each key. `\\b` is Backspace."""
        text = self.snapshot.source.text
        at, seen = text.index(after) + len(after), []
        for key in keys:
            start, added = (at - 1, "") if key == "\b" else (at, key)
            text, at = text[:start] + added + text[at:], start + len(added)
            self.workspace.open(MAIN, text)
            seen.append(self.lines())
        return seen

    def fresh(self):
        hints = inlay_hints(self.snapshot, 0, len(self.snapshot.source.text), HintOptions())
        return [line.strip() for line in drawn(self.snapshot, hints).splitlines()]


def test_retyping_a_handle_or_a_channel_moves_no_hint():
    for after, keys in [("hput Add", "\b\b\bAdd"), ("hput Add on c", "\bchan\b\b\b")]:
        editor = Editor()
        before = editor.lines()
        for lines in editor.press(after, keys):
            assert lines[2].endswith("«▸ put Int»")
            assert lines[:2] + lines[3:] == before[:2] + before[3:]


def test_a_hint_stays_while_a_term_is_open():
    for lines in Editor().press("put 1", ' + (size("ab") * 2)'):
        assert lines[3].endswith(" on c«▸ hput»")


def test_a_new_line_gets_its_hint_once_and_disturbs_no_other():
    editor = Editor()
    before = editor.lines()
    *half_typed, done = editor.press("put 1 on c", "\n    hput Add on c")
    for lines in half_typed:
        assert "«" not in lines[4]
        assert lines[:4] + lines[5:] == before
    assert done[4] == "hput Add on c«▸ put Int»"
    assert done == editor.fresh()


def test_a_name_keeps_its_hint_behind_it():
    editor = Editor()
    editor.press("get total on c", "x")
    assert editor.press("get total", "s,")[-1][5] == "get totals«:: Int», on cx«▸ close»"


def test_nothing_is_held_past_a_change_elsewhere():
    for change in (
        lambda editor: editor.press("halt c", "\n"),
        lambda editor: editor.workspace.open("Lib.mpl", "protocol Sum => S = Total :: S => S"),
        lambda editor: editor.lines(HintOptions(max_length=9)),
    ):
        editor = Editor()
        assert editor.press("hput Add", "\b")[-1] != editor.fresh()
        change(editor)
        assert editor.lines() == editor.fresh()


def test_lines_first_seen_while_holding_get_their_own_hints():
    editor = Editor()
    editor.steady = SteadyHints()
    editor.steady.hints(editor.snapshot, 0, PROGRAM.index("hput Add"), HintOptions())
    (lines,) = editor.press("hput Add", "\b")
    assert lines[2] == "hput Ad on c«▸ put Int»"
    assert lines[5] == "get total«:: Int» on c«▸ close»"
