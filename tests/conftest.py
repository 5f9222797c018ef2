import os

import pytest
from hypothesis import HealthCheck, settings

from packviz.solver import registry
from packviz.solver.plugins.plugin import rest_all

os.environ["QT_QPA_PLATFORM"] = "offscreen"

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def no_plugin_stays():
    yield
    rest_all()
    registry._added.clear()
