"""Compilation with numba, and a cache on disk that notices every change to a kernel.

`helper` marks a function that kernels call; from Python it stays plain Python. `kernel` marks
a function that Python calls. Nothing is compiled before `Kernel.load`.
"""

import hashlib
import re
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.extending import register_jitable
from numpy.typing import NDArray
from platformdirs import user_cache_path

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Function = TypeVar("Function", bound=Callable[..., Any])

INT, FLOAT = numba.int64, numba.float64
INT_LIST, INT_TABLE = INT[::1], INT[:, ::1]
FLOAT_LIST, FLOAT_TABLE = FLOAT[::1], FLOAT[:, ::1]


@cache
def cache_folder() -> Path:
    """numba misses a change to a callee in another file, so each set of sources has a folder."""
    digest = hashlib.sha256(f"{sys.version} {numba.__version__}".encode())
    for path in sorted(Path(__file__).parent.rglob("*.py")):
        source = path.read_bytes()
        if path.stem == "tables" or re.search(rb"^@(kernel|helper|lean_)", source, re.MULTILINE):
            # numba also keys its files by the place and the time of the source.
            digest.update(f"{path} {path.stat().st_mtime}".encode() + source)
    base = numba.config.CACHE_DIR or user_cache_path("packviz", appauthor=False)
    return Path(base) / f"kernels-{digest.hexdigest()[:16]}"


class Kernel:
    """A function with one signature, compiled when first needed. `py_func` is its plain source."""

    def __init__(self, function: Callable[..., int], signature: Any, variant: str = "") -> None:
        self.py_func = function
        self.signature = signature
        self.name = f"{function.__module__}.{function.__name__}{variant}"
        self._compiled: Callable[..., int] | None = None

    @property
    def _stamp(self) -> Path:
        return cache_folder() / f"{self.name}.ready"

    @property
    def ready(self) -> bool:
        """Whether `load` will be quick."""
        return self._compiled is not None or self._stamp.exists()

    def load(self) -> Callable[..., int]:
        if self._compiled is None:
            dispatcher = numba.njit(nogil=True)(self.py_func)
            _cache_in_our_folder(dispatcher)
            dispatcher.compile(self.signature)
            dispatcher.disable_compile()
            self._compiled = cast(Callable[..., int], dispatcher)
            with suppress(OSError):
                self._stamp.touch()
        return self._compiled


def _cache_in_our_folder(dispatcher: Any) -> None:
    """Borrows numba's setting for a moment, so that other numba code is not affected."""
    ours, theirs = str(cache_folder()), numba.config.CACHE_DIR
    numba.config.CACHE_DIR = ours
    try:
        with suppress(RuntimeError):  # Nowhere to write: compile at every start.
            dispatcher.enable_caching()
    finally:
        numba.config.CACHE_DIR = theirs


KERNELS: list[Kernel] = []


def kernel(signature: Any, variant: str = "") -> Callable[[Callable[..., int]], Kernel]:
    """`variant` tells apart the kernels that share a function."""

    def declare(function: Callable[..., int]) -> Kernel:
        KERNELS.append(Kernel(function, signature, variant))
        return KERNELS[-1]

    return declare


def helper(function: Function) -> Function:
    return cast(Function, register_jitable(function))


def lean_helper(function: Function) -> Function:
    """A helper that makes no new array, and so can skip numba's costly reference counting."""
    return cast(
        Function, register_jitable(_nrt=False, forceinline=True, error_model="numpy")(function)
    )


def lean_routine(function: Function) -> Function:
    """A lean helper that is too long to be copied into each of its callers."""
    return cast(Function, register_jitable(_nrt=False, error_model="numpy")(function))
