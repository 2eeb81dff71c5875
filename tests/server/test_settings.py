"""Settings come at start-up, in notifications, or when the server asks."""

import re

import pytest

from mpl_lsp.settings import GROUPS
from tests.support.programs import ROOT

OFF = {"inlayHints": {"signatures": False}}
ASKS = {"workspace": {"configuration": True, "inlayHint": {"refreshSupport": True}}}
TELLS = {"workspace": {"inlayHint": {"refreshSupport": True}}}
RANGE = {"start": {"line": 0, "character": 0}, "end": {"line": 9, "character": 0}}


def refreshes(project):
    return [m.get("method") for m in project.wire.received].count("workspace/inlayHint/refresh")


def has_hints(project):
    return bool(project.ask("inlayHint", "main.mpl", range=RANGE)["result"])


def change(project, settings):
    before = refreshes(project)
    parameters = {"settings": settings}
    project.wire.send({"method": "workspace/didChangeConfiguration", "params": parameters})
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


def test_every_setting_that_the_server_reads_is_in_a_known_group():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "server").rglob("*.py"))
    assert set(re.findall(r'\bsetting\(f?"(\w+)', source)) == set(GROUPS)
