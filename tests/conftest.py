import os

import pytest
from hypothesis import HealthCheck, settings

from packviz.solver import registry
from packviz.solver.plugins.plugin import rest_all
from packviz.solver.warm_up import all_kernels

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


@pytest.fixture(autouse=True, scope="session")
def share_the_compiling():
    """Parallel workers each compile a share of the kernels, and find the rest in the cache."""
    if worker := os.environ.get("PYTEST_XDIST_WORKER"):
        first, stride = int(worker.removeprefix("gw")), int(os.environ["PYTEST_XDIST_WORKER_COUNT"])
        # A function's 2D and 3D kernels share an index file in the cache, so they stay together.
        functions = list(dict.fromkeys(each.py_func.__qualname__ for each in all_kernels()))
        for each in all_kernels():
            if each.py_func.__qualname__ in functions[first::stride]:
                each.load()


@pytest.fixture(autouse=True)
def no_plugin_stays():
    yield
    rest_all()
    registry._added.clear()
