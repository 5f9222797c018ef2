"""Fixtures that put the solver back to how it is on a first start."""

import pytest

from packviz.solver.compiling import background, cache
from packviz.solver.compiling.preparation import WAIT_VARIABLE
from packviz.solver.warm_up import all_kernels


@pytest.fixture
def empty_cache(tmp_path, monkeypatch):
    """As on a first start: nothing is loaded or cached, here or for the processes started here."""
    monkeypatch.delenv(WAIT_VARIABLE)
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(cache, "_BASE", tmp_path)
    for kernel in all_kernels():
        entry = cache.CacheEntry(kernel.name, kernel.cache_entry.folder.name.rpartition("-")[2])
        monkeypatch.setattr(kernel, "cache_entry", entry)
        monkeypatch.setattr(kernel, "_compiled", None)
    yield tmp_path
    background.stop()


@pytest.fixture
def no_compiler(empty_cache, monkeypatch):
    """A worker that takes every request, and never gets done."""
    monkeypatch.setattr(background, "request", lambda kernels: True)
    monkeypatch.setattr(background, "is_working", lambda: True)
