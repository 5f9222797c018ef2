"""Asks another process to compile kernels, and tells how far it has got.

Compiling holds Python's lock for seconds, and a command may be over before it is done. So one
worker for each installation does it, and outlives the command. Its queue is a folder of files.
"""

import os
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from filelock import FileLock, Timeout

from packviz.solver.compiled import KERNELS, Kernel
from packviz.solver.compiling.cache import INSTALLATION, cache_folder

WORKER = "packviz.solver.compiling.worker"
EVERYTHING = "--everything"
MOST_WORKERS = 12
"""One process starts no more than so many."""

_started: list["subprocess.Popen[bytes]"] = []


def queue_folder() -> Path:
    return cache_folder() / f"queue-{INSTALLATION}"


def worker_lock() -> FileLock:
    """The worker holds it for as long as it compiles."""
    return FileLock(queue_folder() / "worker.lock")


def request_file(kernel: Kernel) -> Path:
    """It holds the kernel's priority: the highest goes first."""
    return queue_folder() / f"{kernel.name}.wanted"


def progress_file(kernel: Kernel) -> Path:
    """It holds how many of the kernel's functions are compiled."""
    return queue_folder() / f"{kernel.name}.progress"


def request(kernels: Sequence[Kernel]) -> bool:
    """Puts these at the head of the queue, in this order. False if no worker can take them."""
    if any(process.poll() for process in _started) or len(_started) >= MOST_WORKERS:
        return False  # One has failed, or they end with nothing in the cache, as on a full disk.
    try:
        queue_folder().mkdir(parents=True, exist_ok=True)
        now = time.time_ns()
        for place, kernel in enumerate(kernels):
            request_file(kernel).write_text(str(now - place))
        if not is_working():
            _start()
    except OSError:
        return False
    return True


def start_on_everything() -> None:
    """Has all kernels compiled, the requested ones first, until `stop` is called."""
    with suppress(OSError):
        queue_folder().mkdir(parents=True, exist_ok=True)
        _start(EVERYTHING)


def stop() -> None:
    """Ends the workers that this process has started."""
    while _started:
        process = _started.pop()
        process.kill()
        process.wait()


def is_working() -> bool:
    if any(process.poll() is None for process in _started):
        return True
    try:
        with worker_lock().acquire(blocking=False):
            return False
    except Timeout:
        return True
    except OSError:
        return False


def in_progress() -> list[Kernel]:
    return [kernel for kernel in KERNELS if progress_file(kernel).exists()]


def progress(kernels: Sequence[Kernel]) -> float:
    """The share of these kernels' functions that are compiled."""
    total = sum(kernel.function_count for kernel in kernels)
    return sum(map(_functions_done, kernels)) / total if total else 1.0


def number_in(path: Path) -> int:
    """The file may be gone, or half written."""
    try:
        return int(path.read_text())
    except (OSError, ValueError):
        return 0


def _functions_done(kernel: Kernel) -> int:
    return kernel.function_count if kernel.ready else number_in(progress_file(kernel))


def _start(*arguments: str) -> None:
    # The worker must import the very PackViz that we did, wherever that was found.
    search_path = os.pathsep.join(os.path.abspath(folder) for folder in sys.path)
    process = subprocess.Popen(
        [sys.executable, "-P", "-m", WORKER, *arguments],
        env={**os.environ, "PYTHONPATH": search_path},
        cwd=cache_folder().anchor or None,  # Windows cannot delete a folder that a process is in.
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
        creationflags=_windows_flags(),
    )
    _started.append(process)


def _windows_flags() -> int:
    if sys.platform == "win32":
        return subprocess.CREATE_NO_WINDOW | subprocess.BELOW_NORMAL_PRIORITY_CLASS
    return 0
