"""Kernels: the inner loops that numba compiles, and that also run as plain Python until it has.

`helper` marks a function that kernels call; from Python it stays plain Python. `kernel` marks
a function that Python calls. Nothing is compiled before `Kernel.load`.
"""

import time
from collections.abc import Callable
from contextlib import nullcontext
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.extending import register_jitable
from numpy.typing import NDArray

from packviz.solver.compiling.cache import CacheEntry, cache_in
from packviz.solver.compiling.fingerprint import HELPER_OPTIONS, fingerprint, functions_used_by
from packviz.solver.compiling.plain_records import with_named_fields
from packviz.solver.control import Control

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Function = TypeVar("Function", bound=Callable[..., Any])

INT, FLOAT = numba.int64, numba.float64
INT_LIST, INT_TABLE = INT[::1], INT[:, ::1]
FLOAT_LIST, FLOAT_TABLE = FLOAT[::1], FLOAT[:, ::1]

LEAN_OPTIONS = {"_nrt": False, "error_model": "numpy"}
"""No reference counting, which is costly, and no check for a division by zero."""
LOOK_SECONDS = 0.25
"""How often a kernel that runs uncompiled looks whether it is in the cache by now."""
MOST_WORK_UNCOMPILED = 1_000_000
"""Passes of an inner loop that plain Python does in about a second."""


class Kernel:
    """A function with one signature. `py_func` is its plain source.

    A call runs the machine code if that is in the cache, and else the source. Both do the same,
    so a search may change over between two calls.
    """

    def __init__(
        self, function: Callable[..., int], signature: Any, variant: str, lean: bool
    ) -> None:
        self._options = {"nogil": True, **(LEAN_OPTIONS if lean else {})}
        self.py_func = function
        self.signature = signature
        self.name = f"{function.__module__}.{function.__name__}{variant}"
        self._compiled: Callable[..., int] | None = None
        self._next_look = 0.0
        self._takes_a_kernel = isinstance(signature.args[0], numba.types.FunctionType)

    def __call__(self, *arguments: Any) -> int:
        compiled = self._compiled or self.load_if_ready()
        if compiled and self._takes_a_kernel:
            # Machine code can only call machine code, and a user's rule never is that.
            first, *others = arguments
            if isinstance(first, Kernel) and (callee := first.load_if_ready()):
                return compiled(callee, *others)
        elif compiled:
            return compiled(*arguments)
        return self._uncompiled(*arguments)

    def _uncompiled(self, *arguments: Any) -> int:
        with np.errstate(all="ignore"):  # Hashes overflow on purpose.
            return int(self.py_func(*map(with_named_fields, arguments)))

    @cached_property
    def function_count(self) -> int:
        return len(functions_used_by(self.py_func))

    @cached_property
    def cache_entry(self) -> CacheEntry:
        return CacheEntry(self.name, fingerprint(self.py_func, self.signature, self._options))

    @property
    def ready(self) -> bool:
        """Whether `load` will be quick."""
        is_loaded = self._compiled is not None
        return is_loaded or bool(numba.config.DISABLE_JIT) or self.cache_entry.is_sound()

    def load(self) -> Callable[..., int]:
        """The machine code: from the cache, or else compiled here and now."""
        if self._compiled is None and numba.config.DISABLE_JIT:
            self._compiled = self._uncompiled
        if self._compiled is None:
            self._compiled = self._from_the_cache() or self._compile()
            self.cache_entry.mark_as_used()
        return self._compiled

    def load_if_ready(self) -> Callable[..., int] | None:
        if self._compiled is None and time.monotonic() >= self._next_look:
            self._next_look = time.monotonic() + LOOK_SECONDS
            if self.ready:
                self.load()
        return self._compiled

    def expect(self, work: int, control: Control | None = None) -> None:
        """Compiles now if the next call, with so many passes, would take too long uncompiled."""
        if self._compiled is None and work > MOST_WORK_UNCOMPILED:
            with control.off_the_clock() if control else nullcontext():
                self.load()

    def _from_the_cache(self) -> Callable[..., int] | None:
        if not self.cache_entry.is_sound():
            return None
        try:
            return self._dispatcher(self.cache_entry.folder)
        except Exception:  # Unpickling can raise anything, and compiling again mends it.
            self.cache_entry.remove()
            return None

    def _compile(self) -> Callable[..., int]:
        with self.cache_entry.writing() as folder:
            return self._dispatcher(folder)

    def _dispatcher(self, folder: Path | None) -> Callable[..., int]:
        dispatcher = numba.njit(**self._options)(self.py_func)
        if folder is not None:
            cache_in(dispatcher, folder)
        dispatcher.compile(self.signature)
        dispatcher.disable_compile()
        return cast(Callable[..., int], dispatcher)


KERNELS: list[Kernel] = []


def kernel(
    signature: Any, variant: str = "", lean: bool = False
) -> Callable[[Callable[..., int]], Kernel]:
    """`variant` tells apart the kernels that share a function. A `lean` one makes no array."""

    def declare(function: Callable[..., int]) -> Kernel:
        KERNELS.append(Kernel(function, signature, variant, lean))
        return KERNELS[-1]

    return declare


def helper(function: Function) -> Function:
    return _register(function)


def lean_helper(function: Function) -> Function:
    """A helper that makes no new array, and so can skip numba's costly reference counting."""
    return _register(function, forceinline=True, **LEAN_OPTIONS)


def lean_routine(function: Function) -> Function:
    """A lean helper that is too long to be copied into each of its callers.

    A call passes seven words for each array, also for those in a named tuple. So a routine in an
    inner loop must take only the few arrays that it needs.
    """
    return _register(function, **LEAN_OPTIONS)


def inlined_helper(function: Function) -> Function:
    """A lean helper with one caller, into whose source numba copies it.

    numba optimises a function again with each function that calls it, directly or not. So a long
    chain of calls is slow to compile, and this takes a link out of the chain.
    """
    # These two attributes are what numba looks for on a function made by njit(inline="always").
    vars(function).update(targetoptions={"inline": "always"}, py_func=function)
    return lean_helper(function)


def _register(function: Function, **options: Any) -> Function:
    HELPER_OPTIONS[function] = dict(options)
    decorator = register_jitable(**options) if options else register_jitable
    return cast(Function, decorator(function))
