"""Renaming or moving files mends the includes of them and in them."""

import os

import pytest

from tests.support.project import LIB, MAIN, edited

MOVING = {"workspace": {"fileOperations": {"willRename": True, "didRename": True}}}


def move(project, moves):
    """As an editor does it. The new first lines, by old name."""
    files = [{"oldUri": project.uri(old), "newUri": project.uri(new)} for old, new in moves.items()]
    edit = project.wire.request("workspace/willRenameFiles", {"files": files})["result"]
    texts = {
        project.name(uri): edited((project.folder / project.name(uri)).read_text(), edits)
        for uri, edits in (edit["changes"] if edit else {}).items()
    }
    project.write(texts)
    for old, new in moves.items():
        os.renames(project.folder / old, project.folder / new)
    project.wire.send({"method": "workspace/didRenameFiles", "params": {"files": files}})
    return {name: text.split("\n")[0].removesuffix(" (one | )") for name, text in texts.items()}


def including(file):
    return MAIN.replace("Lib", f'"{file}" : Lib')


@pytest.mark.parametrize(
    ("moves", "expected"),
    [
        (
            {"Lib.mpl": "Util.mpl"},
            {"main.mpl": "include Util", "a/user.mpl": 'include "../Util.mpl" : Lib'},
        ),
        (
            {"Lib.mpl": "a/Lib.mpl"},
            {"main.mpl": 'include "a/Lib.mpl" : Lib', "a/user.mpl": 'include "Lib.mpl" : Lib'},
        ),
        ({"main.mpl": "new/main.mpl"}, {"main.mpl": 'include "../Lib.mpl" : Lib'}),
        ({"main.mpl": "start.mpl"}, {}),
        ({"a": "b"}, {"far.mpl": 'include "b/Inner.mpl" : Lib'}),
        (
            {"a": "b/c"},
            {
                "far.mpl": 'include "b/c/Inner.mpl" : Lib',
                "a/user.mpl": 'include "../../Lib.mpl" : Lib',
            },
        ),
        (
            {"Lib.mpl": "b/Lib.mpl", "main.mpl": "b/main.mpl"},
            {"a/user.mpl": 'include "../b/Lib.mpl" : Lib'},
        ),
    ],
)
def test_every_file_still_checks_after_a_move(project, moves, expected):
    project.write({"a/user.mpl": including("../Lib.mpl"), "far.mpl": including("a/Inner.mpl")})
    project.write({"a/Inner.mpl": LIB, "a/near.mpl": including("./Inner.mpl"), "ab/Lib.mpl": LIB})
    assert project.start(MOVING)["capabilities"]["workspace"]["fileOperations"]["willRename"]
    assert move(project, moves) == expected
    checked = project.wire.request("workspace/executeCommand", {"command": "mpl.checkWorkspace"})
    assert checked["result"] == {"files": 7, "errors": 0, "warnings": 0}


def test_a_missing_include_is_left_alone_and_an_absolute_one_stays_absolute(project):
    project.write({"a/lost.mpl": MAIN, "fixed.mpl": including(project.folder / "Lib.mpl")})
    project.start(MOVING)
    assert move(project, {"a/lost.mpl": "lost.mpl", "fixed.mpl": "b/fixed.mpl"}) == {}
    mended = move(project, {"Lib.mpl": "Util.mpl"})
    assert mended["b/fixed.mpl"] == f'include "{project.folder}/Util.mpl" : Lib'


def test_moves_of_links_and_of_files_in_linked_folders(project):
    project.write({"../outside/Far.mpl": LIB, "far.mpl": including("vendor/Far.mpl")})
    project.write({"linked.mpl": MAIN.replace("Lib", "Link")})
    project.link("vendor", "../outside")
    project.link("Link.mpl", "Lib.mpl")
    project.start(MOVING)
    assert move(project, {"Link.mpl": "Tie.mpl"}) == {"linked.mpl": "include Tie"}
    assert move(project, {"vendor": "third"}) == {"far.mpl": 'include "third/Far.mpl" : Lib'}
    moved = move(project, {"main.mpl": "third/main.mpl"})
    assert moved == {"main.mpl": 'include "../project/Lib.mpl" : Lib'}
    assert project.errors("third/main.mpl") == []


def test_an_open_buffer_is_mended_at_its_own_positions(project):
    project.start(MOVING)
    project.open("main.mpl", "\n" + MAIN)
    files = [{"oldUri": project.uri("Lib.mpl"), "newUri": project.uri("Util.mpl")}]
    changes = project.wire.request("workspace/willRenameFiles", {"files": files})["result"][
        "changes"
    ]
    assert edited("\n" + MAIN, changes[project.uri("main.mpl")]).startswith("\ninclude Util (")


def test_the_user_is_told_of_a_file_whose_columns_are_uncertain(project):
    project.write({"main.mpl": ("{- “a” -} " + MAIN).encode("cp1252")})
    project.start(MOVING)
    assert move(project, {"Lib.mpl": "Util.mpl"}) == {}
    assert "main.mpl is not saved as UTF-8" in project.messages()[0]
