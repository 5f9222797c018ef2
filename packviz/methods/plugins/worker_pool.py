"""The processes of one rule. The solver and the lists beside a step may each need one at once."""

import os
import pickle
import subprocess
import sys
import threading
import time
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any

from packviz.methods.plugins import worker
from packviz.methods.plugins.session import Mistake, PackingRequest, Report
from packviz.methods.plugins.source import PluginSource
from packviz.solver.compiled import Ints

POLL_SECONDS = 0.01
"""How often a wait for a report looks whether Stop was pressed."""
STOP_SECONDS = 0.2
"""How long a worker that is being stopped gets to answer."""
GONE = Report([], [], Mistake("it ended the process that it ran in"))
SILENT = Report([], [], Mistake("it did not answer, and was stopped"))


def _console_options() -> dict[str, Any]:
    """A rule prints to our console. If we have none, its process must neither open nor miss one."""
    if sys.__stderr__ is not None:
        return {}
    no_window = getattr(subprocess, "CREATE_NO_WINDOW", 0)  # Only Windows has it.
    return {"stderr": subprocess.DEVNULL, "creationflags": no_window}


class Worker:
    """One process that runs a rule, seen from PackViz's side of the pipes."""

    def __init__(self, source: PluginSource) -> None:
        # -P: a folder named packviz where the user stands must not be taken for ours.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-u", "-m", worker.__name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "PYTHONHASHSEED": "0"},  # Sets keep their order from run to run.
            **_console_options(),
        )
        self._answers: SimpleQueue[Any] = SimpleQueue()
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()
        self._send((str(source.path), source.text))
        self._answers.get()

    @property
    def alive(self) -> bool:
        return self._reader.is_alive()

    def ask(self, request: PackingRequest, halt: Ints) -> Report | None:
        """Sends a request and waits for the report. None if it is halted while all is well."""
        began = time.monotonic()
        self._send(request)
        while not halt[0] and (self.alive or not self._answers.empty()):
            with suppress(Empty):
                report: Report = self._answers.get(timeout=POLL_SECONDS)
                return report
        return self._stop(time.monotonic() - began) if halt[0] else GONE

    def _stop(self, seconds: float) -> Report | None:
        """Ends the process. If it has been busy for long, asks it first where the rule is."""
        try:
            if seconds < worker.STUCK_SECONDS:
                return None
            self._send(worker.WHERE_ARE_YOU)
            report: Report | None = self._answers.get(timeout=STOP_SECONDS)
            return report
        except Empty:
            return SILENT
        finally:
            self.close()

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        self._reader.join(STOP_SECONDS)
        for pipe in filter(None, (self._process.stdin, self._process.stdout)):
            with suppress(OSError):
                pipe.close()

    def _send(self, message: object) -> None:
        assert self._process.stdin is not None
        with suppress(OSError):  # If it has gone, the reader says so.
            self._process.stdin.write(pickle.dumps(message))
            self._process.stdin.flush()

    def _read(self) -> None:
        assert self._process.stdout is not None
        with suppress(EOFError, OSError, ValueError, pickle.UnpicklingError):
            while True:
                self._answers.put(pickle.load(self._process.stdout))
        self._answers.put(GONE)


class WorkerPool:
    """The idle workers of one rule. Another is started whenever none is idle."""

    def __init__(self, source: PluginSource) -> None:
        self._source = source
        self._idle: list[Worker] = []

    def _take(self) -> Worker:
        with suppress(IndexError):
            return self._idle.pop()
        return Worker(self._source)

    def get_ready(self) -> None:
        self._idle.append(self._take())

    def ask(self, request: PackingRequest, halt: Ints) -> Report | None:
        if halt[0]:
            return None
        taken = self._take()
        report = taken.ask(request, halt)
        if taken.alive and report is not GONE:
            self._idle.append(taken)
        else:
            taken.close()
        return report

    def close(self) -> None:
        while self._idle:
            self._idle.pop().close()
