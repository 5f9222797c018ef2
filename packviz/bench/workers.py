"""Where the runs of a bench take place: in local processes, or on a Dask cluster."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor, as_completed
from contextlib import contextmanager

from packviz.bench.tasks import BenchTask, TaskOutcome, run_task
from packviz.common.errors import InputError

CONNECT_SECONDS = 10


@contextmanager
def local(jobs: int) -> Iterator[Executor]:
    """A pool of `jobs` processes. Leaving it ends them at once, even in the middle of a run."""
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _start_a_worker)
    try:
        yield pool
    finally:
        for worker in set(multiprocessing.active_children()) - others:
            worker.terminate()
        pool.shutdown(cancel_futures=True)


def _start_a_worker() -> None:
    """Makes a worker ignore Ctrl-C, which is for its parent, and end if the parent is killed."""

    def follow_the_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=follow_the_parent, daemon=True).start()


@contextmanager
def cluster(address: str) -> Iterator[Executor]:
    """An executor on the Dask cluster whose scheduler has this address."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError('--scheduler needs Dask; in a clone: pip install ".[cluster]"') from None
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"--scheduler {address}: no Dask scheduler answers ({error})") from None
    with client:
        yield client.get_executor(pure=False)


def outcomes(executor: Executor, tasks: Sequence[BenchTask]) -> Iterator[TaskOutcome]:
    """Runs the tasks, and yields their outcomes in the order in which they end."""
    try:
        for future in as_completed([executor.submit(run_task, task) for task in tasks]):
            yield future.result()
    except BrokenExecutor:
        cause = "a worker has died, perhaps for lack of memory; the same command goes on from here"
        raise InputError(cause) from None
    except ModuleNotFoundError as error:
        raise InputError(f"every worker needs PackViz installed: {error}") from None
