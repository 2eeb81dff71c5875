"""What a client shows as plain text has no backticks but the user's own."""

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from mpl_core import check
from mpl_core.text.phrasing import quoted
from mpl_lsp.protocol.markup import markup
from mpl_lsp.protocol.quotes import plain


@pytest.mark.parametrize(
    "code", ["x'", "`", "``", "'`'", '"a` b"', '"`a`, `b`"', "a `div`\n  b", '"` and `"', '"\a` `"']
)
def test_quoted_code_is_kept_as_it_is(code):
    text = f"-- `left` and `right`\nfun f = -> {code}\n"
    inside = quoted(code)[1:-1]
    sentence = f"`left` and `right` differ: {quoted(code)} is an `Int`."
    assert plain(sentence, text) == f"‘left’ and ‘right’ differ: ‘{inside}’ is an ‘Int’."


def test_a_shortened_quotation_keeps_its_backticks():
    code = '"`a` ' + "long " * 40 + '"'
    assert plain(f"{quoted(code)} is `[Char]`", code) == f"‘{quoted(code)[1:-1]}’ is ‘[Char]’"


def test_curly_quotes_stand_out_from_those_around_them():
    assert plain("`‘a’` is no character") == "“‘a’” is no character"


def test_a_note_has_backticks_only_in_markdown():
    assert markup(["plaintext"], [], ["Is `Int`"], "`mine`").value == "Is ‘Int’\n\n`mine`"
    assert markup(["markdown"], [], ["Is `Int`"]).value == "Is `Int`"


async def test_diagnostics_and_their_related_information(editor):
    text = "fun f :: -> Int = -> 'c'\ninclude \"a` `b.mpl\" : M"
    mismatch, missing = await editor.diagnostics(editor.open(text))
    messages = [mismatch.message, *[related.message for related in mismatch.related_information]]
    assert all("‘Int’" in message and "`" not in message for message in messages)
    assert missing.message.startswith("cannot read ‘a` `b.mpl’: ")
    assert "`Int`" in check(text)["diagnostics"][0]["message"]


async def test_a_refused_name_is_shown_as_it_was_typed(editor):
    document = editor.open("fun $0f = -> 1")
    parameters = types.RenameParams(document.id, document.cursor, "`a` b")
    with pytest.raises(JsonRpcException, match="‘`a` b’ cannot name this function: [^`]*$"):
        await editor.client.text_document_rename_async(parameters)
