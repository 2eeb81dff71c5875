"""Comments and strings cannot inject anything into a hover or a terminal."""

import re
import subprocess

import pytest
from lsprotocol import types
from markdown_it import MarkdownIt

from tests.support.editor import SERVER

ATTACKS = [
    "[run](command:workbench.action.quit) ![image](file:///x.png) <file:///x>",
    "<img src=x> <b>bold</b> &amp; **strong** $(alert)",
    "``` ` [a](b) ` ~~~",
]
INERT = {
    "fence",
    "hr",
    "paragraph_open",
    "paragraph_close",
    "inline",
    "text",
    "hardbreak",
    "code_inline",
}


@pytest.mark.parametrize("attack", ATTACKS)
async def test_a_hover_shows_comments_and_strings_literally(editor, attack):
    document = editor.open(f'-- {attack}\n-- # {attack}\nfun f = -> "\n{attack}"\n')
    shown = []
    for position in (types.Position(2, 4), types.Position(2, 11)):
        hover = await editor.client.text_document_hover_async(
            types.HoverParams(document.id, position)
        )
        blocks = MarkdownIt().parse(hover.contents.value)
        tokens = blocks + [child for block in blocks for child in block.children or ()]
        assert {token.type for token in tokens} <= INERT
        shown.append([token.content for token in tokens if token.type == "text"])
    assert shown[0] == [attack, f"# {attack}"]


@pytest.mark.parametrize("colour", ["never", "always"])
def test_no_escape_sequence_of_a_file_reaches_the_terminal(tmp_path, colour):
    nasty = "\x1b]0;title\x07\x1b[2J\x9b2J\u202e\x08"
    text = f'include "{nasty}" : M\nfun f = -> "{nasty}" + 1 -- {nasty}\nfun g = {nasty}\n'
    (tmp_path / "a\x1b[2J.mpl").write_text(text, "utf-8")
    done = subprocess.run(
        [*SERVER, "check", "--color", colour, tmp_path, "\x1b[2J"], capture_output=True
    )
    shown = (done.stdout + done.stderr).decode()
    assert "type-mismatch" in shown
    assert re.sub(r"\x1b\[[\d;]+m|\n", "", shown).isprintable()
