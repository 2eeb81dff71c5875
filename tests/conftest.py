import pytest
from hypothesis import HealthCheck, settings

from tests.support.editor import start_editor

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
async def editor(tmp_path):
    async with start_editor(tmp_path) as started:
        yield started
