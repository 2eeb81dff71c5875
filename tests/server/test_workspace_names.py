"""Files with several names, links, and buffers that are only views."""

import contextlib
import sys

import pytest

from tests.support.programs import ROOT
from tests.support.project import CHAR_LIB, LIB, MAIN, Project, edited
from tests.support.wire import Wire

LITERALS = {"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}}


@pytest.mark.parametrize("closes_first", [False, True])
@pytest.mark.parametrize("twin", ["alias/Lib.mpl", "Same.mpl", "Hard.mpl"])
def test_a_rename_in_the_second_buffer_of_a_file_reaches_its_includers(project, twin, closes_first):
    project.link("alias", ".")
    project.link("Same.mpl", "Lib.mpl")
    (project.folder / "Hard.mpl").hardlink_to(project.folder / "Lib.mpl")
    project.start()
    project.open("Lib.mpl")
    project.open(twin, "\n" + LIB)
    if closes_first:
        project.notify("didClose", "Lib.mpl")
    edits = project.rename(twin, line=1)
    assert set(edits) == {twin, "main.mpl"}
    assert edited("\n" + LIB, edits[twin]) == "\n" + LIB.replace("one", "uno")
    assert edited(MAIN, edits["main.mpl"]) == MAIN.replace("one", "uno")


def test_includers_see_the_buffer_that_was_edited_last_and_then_the_one_that_is_left(project):
    project.link("alias", ".")
    project.start()
    project.open("Lib.mpl")
    project.open("alias/Lib.mpl")
    project.change("alias/Lib.mpl", CHAR_LIB)
    assert project.open("main.mpl") == ["type-mismatch"]
    project.change("Lib.mpl", LIB + "\n")
    assert project.errors("main.mpl") == []
    project.notify("didClose", "Lib.mpl")
    assert project.errors("main.mpl") == ["type-mismatch"]
    project.notify("didClose", "alias/Lib.mpl")
    assert project.errors("main.mpl") == []


@pytest.mark.parametrize("opened", ["lib.mpl", "LIB.mpl"])
def test_names_that_differ_in_case_are_one_file_where_the_disk_says_so(tmp_path, opened):
    command = [sys.executable, ROOT / "tests/support/caseless_server.py", tmp_path]
    with contextlib.closing(Wire(tmp_path / "log", command)) as wire:
        project = Project(wire, tmp_path / "project")
        (project.folder / "Lib.mpl").rename(project.folder / "lib.mpl")
        project.write({"sub/other.mpl": MAIN.replace("Lib", '"../../PROJECT/liB.mpl" : Lib')})
        project.start()
        project.open(opened, "\n\n" + LIB)
        edits = project.rename("main.mpl", 1, 14)
        assert set(edits) == {opened, "main.mpl", "sub/other.mpl"}
        assert edits[opened][0]["range"]["start"] == {"line": 2, "character": 4}


def test_names_that_differ_in_case_are_two_files_elsewhere(project):
    project.write({"lib.mpl": CHAR_LIB})
    project.start()
    project.open("lib.mpl")
    assert project.open("main.mpl") == []


@pytest.mark.parametrize("beside_target", [{}, {"../elsewhere/Lib.mpl": CHAR_LIB}])
def test_a_file_that_is_a_link_includes_from_the_links_folder(project, beside_target):
    top = "include Linked\nfun three = -> Linked.two()\n"
    project.write({"../elsewhere/real.mpl": MAIN, "top.mpl": top, **beside_target})
    project.link("Linked.mpl", "../elsewhere/real.mpl")
    project.start()
    assert project.errors("top.mpl") == []
    assert set(project.rename()) == {"Lib.mpl", "main.mpl", "Linked.mpl"}
    assert (
        project.name(project.ask("definition", "top.mpl", 1, 23)["result"]["uri"]) == "Linked.mpl"
    )
    assert project.open("Linked.mpl") == []
    assert project.errors("../elsewhere/real.mpl") != []
    assert project.errors("top.mpl") == []


def test_one_file_linked_into_two_folders_is_checked_against_each(project):
    project.write({"other/Lib.mpl": CHAR_LIB})
    project.link("other/main.mpl", "../main.mpl")
    project.start()
    assert (project.open("main.mpl"), project.open("other/main.mpl")) == ([], ["type-mismatch"])
    assert project.errors("main.mpl") == []
    assert project.referrers("other/Lib.mpl") == {"main.mpl"}


def test_a_file_reached_through_a_link_and_directly_is_loaded_once(project):
    project.write(
        {
            "shared/Types.mpl": "data T -> S = A :: -> S\n",
            "shared/Make.mpl": "include Types\nfun make :: -> T = -> A\n",
        }
    )
    project.link("Types.mpl", "shared/Types.mpl")
    project.start()
    text = 'include "shared/Make.mpl" : M\ninclude Types\nfun f :: -> T = -> M.make()\n'
    assert project.open("main.mpl", text) == []


def test_linked_folders_are_searched_and_named_inside_the_workspace(project):
    user = MAIN.replace("Lib", '"../../project/Lib.mpl" : Lib')
    project.write({"../outside/deep/user.mpl": user, "../outside/Far.mpl": LIB})
    project.write({"../unrelated/deep/user.mpl": user})
    project.link("vendor", "../outside")
    project.link("up", "..")
    project.link("../outside/loop", "../outside")
    project.link("knot", "knot")
    project.start()
    project.open("near.mpl", 'include "vendor/Far.mpl" : Far\nfun f = -> Far.one()')
    found = project.ask("definition", "near.mpl", 1, 16)["result"]
    assert project.name(found["uri"]) == "vendor/Far.mpl"
    assert set(project.rename()) == {"Lib.mpl", "main.mpl", "vendor/deep/user.mpl"}


@pytest.mark.parametrize(
    ("form", "finds_folder"),
    [
        ("git:{folder}/sub/main.mpl?%7B%22ref%22%3A%22a/b%22%7D", True),
        ("fugitive://{folder}/.git//0a1b2c/sub/main.mpl", True),
        ("review://42/gone/main.mpl", False),
    ],
)
def test_a_copy_from_history_is_read_but_never_edited(project, form, finds_folder):
    text = MAIN.replace("Lib", '"../Lib.mpl" : Lib') + "include Gone\nfun  f = total -> totl\n"
    copy = form.format(folder=project.folder)
    project.write({"sub/main.mpl": MAIN.replace("Lib", '"../Lib.mpl" : Lib')})
    project.start({"textDocument": LITERALS})
    assert "include-missing" not in project.open(copy, text)
    assert "include-missing" in project.open("untitled:Untitled-1", MAIN + "include Gone")
    assert bool(project.ask("definition", copy, 1, 14)["result"]) == finds_folder
    assert set(project.rename()) == {"Lib.mpl", "main.mpl", "sub/main.mpl", "untitled:Untitled-1"}
    assert "cannot be edited" in project.ask("prepareRename", copy, 1, 5)["error"]["message"]
    assert project.ask("rename", copy, 1, 5, newName="x")["result"] is None
    options = {"tabSize": 4, "insertSpaces": True}
    assert project.ask("formatting", copy, options=options)["result"] is None


@pytest.mark.parametrize(
    ("line", "codec", "is_refused"),
    [
        ("fun two = -> {- “a” -} one()", "cp1252", True),
        ("fun two = -> {- é\x81 -} one()", "latin-1", True),
        ("-- “a”\nfun two = -> one() -- “b”", "cp1252", False),
        ("fun two = -> {- “a” -} one()", "utf-8", False),
        ("fun two = -> {- “a” -} one()", "utf-16", False),
    ],
)
def test_a_rename_is_refused_where_an_editor_could_count_other_columns(
    project, line, codec, is_refused
):
    text = f"include Lib (one | )\n{line}\n"
    project.write({"main.mpl": text.encode(codec)})
    project.start()
    answer = project.ask("rename", "Lib.mpl", newName="uno")
    assert ("error" in answer) == is_refused
    if is_refused:
        assert "main.mpl is not saved as UTF-8" in answer["error"]["message"]
        project.open("main.mpl", text)
    assert set(project.rename()) == {"Lib.mpl", "main.mpl"}


def test_a_rename_is_refused_where_an_editor_could_count_other_lines(project):
    project.write({"main.mpl": MAIN.replace("\n", "\r")})
    project.start()
    refusal = project.ask("rename", "Lib.mpl", newName="uno")["error"]["message"]
    assert refusal.startswith("Line 1 of main.mpl ends in a lone CR")
    project.write({"main.mpl": MAIN.replace("\n", "\r\n")})
    assert set(project.rename()) == {"Lib.mpl", "main.mpl"}
