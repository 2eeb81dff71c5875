"""Diagnostics that follow from other files, in open documents and in the rest of the workspace."""

import pytest

from mpl_lsp.workspace.unopened import MOST_FILES_UNASKED
from tests.support.project import CHAR_LIB, LIB, MAIN, PULLING
from tests.support.wire import opening

BROKEN = MAIN + "fun old = -> missing\n"
WITNESS = {"z/Lib.mpl": LIB, "z/witness.mpl": MAIN}


def command(project, name="mpl.checkWorkspace"):
    return project.wire.request("workspace/executeCommand", {"command": name})["result"]


def panel_after_all_rounds(project):
    """A break elsewhere is shown and mended, so the earlier changes have had their turn."""
    project.open("z/Lib.mpl")
    project.change("z/Lib.mpl", CHAR_LIB)
    project.until(lambda: "z/witness.mpl" in project.panel())
    project.change("z/Lib.mpl", LIB)
    project.until(lambda: "z/witness.mpl" not in project.panel())
    return project.panel()


@pytest.mark.parametrize("refresh", [{}, {"diagnostic": {"refreshSupport": True}}])
def test_a_client_that_cannot_be_told_to_pull_again_is_pushed_to(project, refresh):
    offered = project.start({"textDocument": {"diagnostic": {}}, "workspace": refresh})
    assert "diagnosticProvider" not in offered["capabilities"]
    project.open("main.mpl")
    project.write({"Lib.mpl": CHAR_LIB})
    project.until_panel_has("main.mpl")
    project.open("Lib.mpl", LIB)
    project.until_panel_has()


def test_a_new_reason_why_an_include_fails_is_shown(project):
    project.start()
    project.open("main.mpl", "include Other")
    assert "no such file" in project.wire.published(project.uri("main.mpl"), 1)[0]["message"]
    (project.folder / "Other.mpl").mkdir()
    project.wire.wait_for(lambda message: "it is a folder" in str(message))


def test_a_client_that_can_is_told_to_pull_again(project):
    assert project.start(PULLING)["capabilities"]["diagnosticProvider"]
    assert project.open("main.mpl") == []
    project.write({"Lib.mpl": CHAR_LIB})
    project.wire.wait_for(lambda message: message.get("method") == "workspace/diagnostic/refresh")
    assert (project.errors("main.mpl"), project.panel()) == (["type-mismatch"], {})


@pytest.mark.parametrize("capabilities", [{}, PULLING])
def test_a_change_shows_the_files_that_it_breaks_and_no_others(project, capabilities):
    project.write({"old.mpl": BROKEN, "apart.mpl": "fun f = -> missing", **WITNESS})
    project.write({"Mid.mpl": "include Lib\nfun mid = -> Lib.one()"})
    project.write({"sub/top.mpl": 'include "../Mid.mpl" : M\nfun f = -> M.mid() + 1'})
    project.start(capabilities)
    project.open("Lib.mpl")
    project.change("Lib.mpl", CHAR_LIB)
    broken = {"main.mpl": ["type-mismatch"], "sub/top.mpl": ["type-mismatch"]}
    assert panel_after_all_rounds(project) == broken
    project.notify("didClose", "Lib.mpl")
    project.until_panel_has()


def test_a_change_on_disk_counts_and_so_does_mending_the_broken_file_there(project):
    project.write(WITNESS)
    project.start()
    assert panel_after_all_rounds(project) == {}
    project.write({"Lib.mpl": CHAR_LIB})
    project.until_panel_has("main.mpl")
    project.write({"main.mpl": MAIN.replace(" + 1", "")})
    project.until_panel_has()
    (project.folder / "Lib.mpl").unlink()
    project.until(lambda: project.panel() == {"main.mpl": ["include-missing"]})
    (project.folder / "main.mpl").unlink()
    project.until_panel_has()


def test_a_file_that_was_broken_once_and_mended_is_shown_when_a_change_breaks_it(project):
    project.write({"main.mpl": BROKEN})
    project.start(PULLING)
    assert project.open("main.mpl") == ["unknown-name"]
    project.write({"main.mpl": MAIN})
    project.notify("didClose", "main.mpl")
    project.open("Lib.mpl")
    project.change("Lib.mpl", CHAR_LIB)
    project.until(lambda: project.panel() == {"main.mpl": ["type-mismatch"]})


def test_half_typed_code_is_not_repeated_for_includers_until_it_is_saved(project):
    project.write(WITNESS)
    project.start()
    project.open("Lib.mpl")
    project.change("Lib.mpl", LIB + "fun half = -> (")
    assert set(panel_after_all_rounds(project)) == {"Lib.mpl"}
    project.write({"Lib.mpl": LIB + "fun half = -> ("})
    project.notify("didSave", "Lib.mpl")
    project.until_panel_has("Lib.mpl", "main.mpl")


def test_a_problem_is_shown_once_as_its_file_is_opened_and_closed(project):
    project.write(WITNESS)
    project.start(PULLING)
    project.open("Lib.mpl")
    project.change("Lib.mpl", CHAR_LIB)
    project.until_panel_has("main.mpl")
    project.wire.send(opening(project.uri("main.mpl"), MAIN))  # out of sight, so never pulled
    assert set(panel_after_all_rounds(project)) == {"main.mpl"}
    assert (project.errors("main.mpl"), project.panel()) == (["type-mismatch"], {})
    project.notify("didClose", "main.mpl")
    project.until_panel_has("main.mpl")


def test_only_so_many_files_are_shown_unasked_and_a_setting_hides_them(project):
    project.write({f"user{number}.mpl": MAIN for number in range(MOST_FILES_UNASKED + 5)})
    project.start()
    project.open("Lib.mpl")
    project.change("Lib.mpl", CHAR_LIB)
    project.until(lambda: len(project.panel()) == MOST_FILES_UNASKED)
    settings = {"mpl": {"diagnostics": {"unopenedFiles": False}}}
    project.wire.send(
        {"method": "workspace/didChangeConfiguration", "params": {"settings": settings}}
    )
    project.until_panel_has()
    pushed = {m["params"]["uri"] for m in project.wire.received if "publish" in m.get("method", "")}
    assert len(pushed) == MOST_FILES_UNASKED + 1


def test_the_command_checks_everything_with_progress_and_keeps_it_up_to_date(project):
    project.write({"old.mpl": BROKEN, "sub/apart.mpl": "fun f = unused -> missing"})
    project.link("alias", ".")
    offered = project.start({"window": {"workDoneProgress": True}})["capabilities"]
    assert "mpl.checkWorkspace" in offered["executeCommandProvider"]["commands"]
    assert command(project) == {"files": 4, "errors": 2, "warnings": 0}
    assert project.panel() == {"old.mpl": ["unknown-name"], "sub/apart.mpl": ["unknown-name"]}
    assert project.messages() == ["Checked 4 files: 2 errors, no warnings."]
    steps = [m["params"]["value"] for m in project.wire.received if m.get("method") == "$/progress"]
    assert [step["kind"] for step in steps] == ["begin", "report", "report", "report", "end"]
    project.write({"old.mpl": MAIN})
    project.until_panel_has("sub/apart.mpl")
    command(project, "mpl.clearWorkspaceProblems")
    assert project.panel() == {}


def test_the_check_can_be_cancelled_and_lets_typing_through(project):
    body = "".join(f"fun f{number} = -> one() + {number}\n" for number in range(200))
    project.write({f"user{number}.mpl": MAIN + body for number in range(300)})
    project.start({"window": {"workDoneProgress": True}})
    project.open("main.mpl")
    parameters = {"command": "mpl.checkWorkspace"}
    project.wire.send({"id": "all", "method": "workspace/executeCommand", "params": parameters})
    begun = project.wire.wait_for(lambda message: message.get("method") == "$/progress")
    project.change("main.mpl", BROKEN)
    assert project.wire.published(project.uri("main.mpl"), 2)
    token = {"token": begun["params"]["token"]}
    project.wire.send({"method": "window/workDoneProgress/cancel", "params": token})
    assert project.wire.response("all")["result"]["files"] < 300
    assert project.messages()[0].startswith("Stopped after")


def change_folders(project, added=(), removed=()):
    event = {
        key: [{"uri": project.uri(name), "name": name} for name in names]
        for key, names in (("added", added), ("removed", removed))
    }
    method = "workspace/didChangeWorkspaceFolders"
    project.wire.send({"method": method, "params": {"event": event}})


@pytest.mark.parametrize("capabilities", [{}, PULLING])
def test_a_folder_takes_its_problems_along_when_it_leaves(project, capabilities):
    project.write({f"{folder}/bad.mpl": "fun f = -> missing" for folder in ("a", "a/in", "b")})
    folders = [{"uri": project.uri(name), "name": name} for name in ("a", "a/in", "b")]
    project.start(capabilities, workspaceFolders=folders)
    assert command(project)["errors"] == 3
    change_folders(project, added=["b"], removed=["a", "b"])
    project.until_panel_has("a/in/bad.mpl", "b/bad.mpl")
    change_folders(project, removed=["a/in", "b"])
    project.until_panel_has()
    assert command(project)["files"] == 0


def test_a_change_breaks_files_only_in_the_folders_that_the_workspace_has_now(project):
    user = MAIN.replace("Lib", '"../Lib.mpl" : Lib')
    project.write({"a/user.mpl": user, "b/user.mpl": user})
    project.start(workspaceFolders=[{"uri": project.uri("a"), "name": "a"}])
    project.open("Lib.mpl")
    project.change("Lib.mpl", CHAR_LIB)
    project.until_panel_has("a/user.mpl")
    change_folders(project, added=["b"], removed=["a"])
    project.until_panel_has()
    project.change("Lib.mpl", CHAR_LIB + "\n")
    project.until_panel_has("b/user.mpl")
