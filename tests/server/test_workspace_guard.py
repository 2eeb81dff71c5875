"""No rename, move or code action changes a file that is not the user's to change."""

import os

import pytest

from tests.support.project import LIB, MAIN

SHARED = "../course/Lib.mpl"
STUDENT = MAIN.replace("Lib", f'"{SHARED}" : Lib')
CREATES = {"documentChanges": True, "resourceOperations": ["create"]}


def refusals(project, name="main.mpl", line=1, character=14):
    """Those of the two requests that make a rename."""
    answers = [
        project.ask("prepareRename", name, line, character),
        project.ask("rename", name, line, character, newName="uno"),
    ]
    return [answer.get("error", {}).get("message") for answer in answers]


def make_read_only(project, *names):
    for name in names:
        os.chmod(project.folder / name, 0o444)


@pytest.mark.parametrize("has_folder", [True, False])
def test_a_library_outside_the_workspace_is_renamed_in_only_while_it_is_open(project, has_folder):
    project.write({SHARED: LIB, "main.mpl": STUDENT})
    project.start() if has_folder else project.wire.initialize()
    project.open("main.mpl")
    for message in refusals(project):
        assert message.startswith("Lib.mpl would have to change, but it is outside the workspace")
    project.open(str((project.folder / SHARED).resolve()))
    assert set(project.rename("main.mpl", 1, 14)) == {SHARED, "main.mpl"}


def test_with_no_folder_the_files_beside_an_open_one_may_change(project):
    project.wire.initialize()
    project.open("Lib.mpl")
    assert set(project.rename()) == {"Lib.mpl", "main.mpl"}


def test_an_open_library_does_not_let_a_rename_into_its_other_includers(project):
    project.write({SHARED: LIB, "../course/theirs.mpl": MAIN, "main.mpl": STUDENT})
    project.start()
    project.open(str((project.folder / SHARED).resolve()))
    assert refusals(project)[1].startswith("theirs.mpl would have to change, but it is outside")


@pytest.mark.parametrize("is_open", [True, False])
def test_a_read_only_file_stops_a_rename_that_would_change_it_and_no_other(project, is_open):
    project.write({"user.mpl": MAIN})
    project.start()
    if is_open:
        project.open("Lib.mpl")
        project.open("user.mpl")
    make_read_only(project, "user.mpl")
    assert refusals(project) == [None, "user.mpl would have to change, but it is read-only."]
    make_read_only(project, "Lib.mpl")
    assert refusals(project) == ["Lib.mpl would have to change, but it is read-only."] * 2
    assert set(project.rename("main.mpl", 1, 5)) == {"main.mpl"}


def moving(project, old, new):
    files = [{"oldUri": project.uri(old), "newUri": project.uri(new)}]
    edit = project.wire.request("workspace/willRenameFiles", {"files": files})["result"]
    return {project.name(uri) for uri in edit["changes"]}


def test_a_move_mends_what_it_may_and_names_the_rest_in_one_message(project):
    locked = {f"[a](b){number}.mpl": MAIN for number in range(8)}
    project.write(locked)
    make_read_only(project, *locked)
    project.start()
    assert moving(project, "Lib.mpl", "Util.mpl") == {"main.mpl"}
    (message,) = project.messages()
    assert "[a] (b)0.mpl would have to change, but it is read-only" in message
    assert message.endswith("[a] (b)5.mpl and 2 more.")


def test_a_move_leaves_the_includers_outside_the_workspace_alone(project):
    project.write({SHARED: LIB, "../course/theirs.mpl": MAIN, "main.mpl": STUDENT})
    project.start()
    assert moving(project, SHARED, "../course/Util.mpl") == {"main.mpl"}
    assert "theirs.mpl would have to change, but it is outside" in project.messages()[0]


def creations(project, include, edits=CREATES, **actions):
    actions["codeActionLiteralSupport"] = {"codeActionKind": {"valueSet": []}}
    project.start({"textDocument": {"codeAction": actions}, "workspace": {"workspaceEdit": edits}})
    project.open("main.mpl", f"include {include}\n")
    cursor = {"line": 0, "character": 10}
    where = {"range": {"start": cursor, "end": cursor}, "context": {"diagnostics": []}}
    found = project.ask("codeAction", "main.mpl", **where)["result"]
    return [action for action in found if action["title"].startswith("Create")]


@pytest.mark.parametrize("shows_reasons", [True, False])
def test_no_prelude_is_created_outside_the_workspace(project, shows_reasons):
    found = creations(project, '"../Prelude.mpl" : Prelude', disabledSupport=shows_reasons)
    refused = (None, {"reason": "Prelude.mpl would be outside the workspace."})
    assert [(each.get("edit"), each["disabled"]) for each in found] == [refused] * shows_reasons


@pytest.mark.parametrize("lacking", [None, *CREATES])
def test_a_creation_needs_both_capabilities(project, lacking):
    edits = {name: value for name, value in CREATES.items() if name != lacking}
    assert bool(creations(project, "Prelude", edits)) == (lacking is None)
