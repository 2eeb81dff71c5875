import contextlib
import os

import pytest
from hypothesis import HealthCheck, settings

from tests.support.editor import start_editor
from tests.support.project import Project
from tests.support.quick import Quick
from tests.support.wire import Wire

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="run only each file's cheap tests")


def pytest_configure(config):
    if config.getoption("quick", default=False):
        config.pluginmanager.register(Quick())


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers(config):
    """Workers would lose what `-s` is to show, and each other's changes to a file of snapshots."""
    if config.getoption("capture") == "no" or os.environ.get("UPDATE_SNAPSHOTS"):
        return 0
    return None


@pytest.fixture
async def editor(tmp_path):
    async with start_editor(tmp_path) as started:
        yield started


@pytest.fixture
def wire(tmp_path):
    """A server that is not initialized yet."""
    with contextlib.closing(Wire(tmp_path / "server.log")) as started:
        yield started


@pytest.fixture
def project(wire, tmp_path):
    """`Lib.mpl`, a `main.mpl` that includes it, and a server that is not initialized yet."""
    return Project(wire, tmp_path / "project")
