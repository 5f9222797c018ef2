import os
from contextlib import suppress

import pytest
from hypothesis import HealthCheck, settings

from packviz.methods.plugins.plugin import close_plugin_workers
from packviz.solver import registry
from packviz.solver.compiling.preparation import WAIT_VARIABLE
from packviz.solver.warm_up import all_kernels
from tests.effort import case_count
from tests.first_start import empty_cache, no_compiler  # noqa: F401

os.environ["QT_QPA_PLATFORM"] = "offscreen"
# Time limits would mean little uncompiled. The tests of the first start take this away again.
os.environ[WAIT_VARIABLE] = "1"

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=case_count(75),
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def share_the_compiling(tmp_path_factory):
    """Parallel workers each take the next kernel that is free, and find the rest in the cache."""
    if "PYTEST_XDIST_WORKER" not in os.environ:
        return
    shared = tmp_path_factory.getbasetemp().parent
    for kernel in all_kernels():
        with suppress(FileExistsError):
            (shared / f"{kernel.name}.taken").touch(exist_ok=False)
            kernel.load()


@pytest.fixture(autouse=True)
def no_plugin_stays():
    yield
    close_plugin_workers()
    registry._added.clear()
