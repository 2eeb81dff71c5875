"""Settings come at start-up, in notifications, or when the server asks."""

import re

import pytest

from mpl_lsp.settings import GROUPS, Settings
from tests.support.programs import ROOT
from tests.support.project import PULLING

OFF = {"inlayHints": {"signatures": False}}
ASKS = {"workspace": {"configuration": True, "inlayHint": {"refreshSupport": True}}}
TELLS = {"workspace": {"inlayHint": {"refreshSupport": True}}}
RANGE = {"start": {"line": 0, "character": 0}, "end": {"line": 9, "character": 0}}
UNBUILDABLE = "fun half = -> 0.5\n"
HIDDEN = {"diagnostics": {"unsupported": False}}


def refreshes(project):
    return [m.get("method") for m in project.wire.received].count("workspace/inlayHint/refresh")


def has_hints(project):
    return bool(project.ask("inlayHint", "main.mpl", range=RANGE)["result"])


def send(project, settings):
    parameters = {"settings": settings}
    project.wire.send({"method": "workspace/didChangeConfiguration", "params": parameters})


def change(project, settings):
    before = refreshes(project)
    send(project, settings)
    project.until(lambda: refreshes(project) > before)


@pytest.mark.parametrize("capabilities", [ASKS, TELLS])
@pytest.mark.parametrize("ours", [OFF, {"mpl": OFF}])
def test_another_section_leaves_ours_alone(project, capabilities, ours):
    project.start(capabilities)
    assert has_hints(project)
    change(project, ours)
    assert not has_hints(project)
    change(project, {"python": {"inlayHints": {"signatures": True}}})
    assert not has_hints(project)


@pytest.mark.parametrize("capabilities", [ASKS, TELLS])
@pytest.mark.parametrize("ours", [OFF, {"mpl": OFF}])
def test_a_removed_setting_goes_back_to_its_default(project, capabilities, ours):
    project.start(capabilities)
    for removal in ({"mpl": {}}, {"mpl": None}, {"inlayHints": {}}, {}, None):
        change(project, ours)
        assert not has_hints(project)
        change(project, removal)
        assert has_hints(project), removal


@pytest.mark.parametrize("removal", [None, {}, {"inlayHints": {}}])
def test_the_first_answer_is_followed_by_a_refresh_and_a_later_one_replaces_it(project, removal):
    project.wire.answers["workspace/configuration"] = [OFF]
    project.start(ASKS)
    project.until(lambda: refreshes(project))
    assert not has_hints(project)
    project.wire.answers["workspace/configuration"] = [removal]
    change(project, {"python": {}})
    assert has_hints(project)


def test_a_client_with_no_settings_keeps_its_initialization_options(project):
    project.wire.answers["workspace/configuration"] = [None]
    project.start(ASKS, initializationOptions=OFF)
    change(project, {})
    assert not has_hints(project)


def check_workspace(project):
    command = {"command": "mpl.checkWorkspace"}
    return project.wire.request("workspace/executeCommand", command)["result"]


def test_unsupported_warnings_go_and_come_back_without_an_edit(project):
    project.write({"closed.mpl": UNBUILDABLE, "wrong.mpl": UNBUILDABLE + "fun f = -> x\n"})
    project.start()
    project.open("open.mpl", UNBUILDABLE)
    assert check_workspace(project) == {"files": 5, "errors": 1, "warnings": 3}
    project.until_panel_has("open.mpl", "closed.mpl", "wrong.mpl")
    everything = project.panel()
    errors = {"wrong.mpl": everything["wrong.mpl"][1:]}
    send(project, HIDDEN)
    project.until(lambda: project.panel() == errors)
    assert check_workspace(project) == {"files": 5, "errors": 1, "warnings": 0}
    send(project, {"mpl": {}})
    project.until(lambda: project.panel() == everything)


def test_a_pull_after_hiding_unsupported_warnings_is_not_called_unchanged(project):
    project.start(PULLING)
    project.open("open.mpl", UNBUILDABLE)
    first = project.ask("diagnostic", "open.mpl")["result"]
    assert [each["code"] for each in first["items"]] == ["unsupported"]
    send(project, HIDDEN)
    project.wire.wait_for(lambda m: m.get("method") == "workspace/diagnostic/refresh")
    second = project.ask("diagnostic", "open.mpl", previousResultId=first["resultId"])["result"]
    assert (second["kind"], second["items"]) == ("full", [])


@pytest.mark.parametrize(("sent", "style"), [("type", "type"), ("wide", "step"), (None, "step")])
def test_the_channel_style_is_one_that_we_know(sent, style):
    settings = Settings(server=None)
    settings.start({"inlayHints": {"channelStyle": sent}})
    assert settings.channel_style == style


def test_every_setting_that_the_server_reads_is_in_a_known_group():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "server").rglob("*.py"))
    assert set(re.findall(r'\b(?:setting|self.get)\(f?"(\w+)', source)) == set(GROUPS)
