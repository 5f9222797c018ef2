"""The processes of one rule. The solver and the lists beside a step may each need one at once."""

import pickle
import sys
import threading
import time
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any

from packviz.methods.plugins import worker
from packviz.methods.plugins.guarded_process import GuardedProcess, too_much_memory
from packviz.methods.plugins.session import Mistake, PackingRequest, Report
from packviz.methods.plugins.source import PluginSource
from packviz.solver.compiled import Ints

POLL_SECONDS = 0.01
"""How often a wait for a report looks whether Stop was pressed."""
STOP_SECONDS = 0.2
"""How long a worker that is being stopped gets to answer."""
GONE = Report([], [], Mistake("it ended the process that it ran in"))
SILENT = Report([], [], Mistake("it did not answer, and was stopped"))


class ReportUnpickler(pickle.Unpickler):
    """Reads a worker's answers. The rule can write to that pipe, so it makes only plain data."""

    def find_class(self, module: str, name: str) -> Any:
        is_ours = module.startswith(f"{__package__}.")
        found = getattr(sys.modules.get(module), name, None) if is_ours else None
        if not (isinstance(found, type) and issubclass(found, tuple)):
            raise pickle.UnpicklingError(f"{module}.{name} is no part of a report")
        return found


class Worker:
    """One process that runs a rule, seen from PackViz's side of the pipes."""

    def __init__(self, source: PluginSource) -> None:
        self._limits = source.limits
        # -P: a folder named packviz where the user stands must not be taken for ours.
        python = sys.executable, "-P", "-u", "-m", worker.__name__
        command = [*python, str(source.limits.memory_megabytes)]
        self._process = GuardedProcess(command, source.limits, source.path.parent)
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
        self._process.count_output_afresh()
        self._send(request)
        while not halt[0] and (self.alive or not self._answers.empty()):
            with suppress(Empty):
                return self._reworded(self._answers.get(timeout=POLL_SECONDS))
            if breach := self._process.breach():
                self.close()
                return Report([], [], Mistake(breach))
        return self._stop(time.monotonic() - began) if halt[0] else GONE

    def _reworded(self, report: Report) -> Report:
        """The report, with the limit in place of the error by which the system enforces it."""
        mistake = report.mistake
        if mistake is None or not mistake.text.partition(":")[0].endswith("MemoryError"):
            return report
        self.close()
        return report._replace(mistake=mistake._replace(text=too_much_memory(self._limits)))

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
        self._reader.join(STOP_SECONDS)
        with suppress(OSError):
            self._process.stdin.close()
        if not self.alive:  # Else closing would wait for the reader.
            self._process.stdout.close()

    def _send(self, message: object) -> None:
        with suppress(OSError):  # If it has gone, the reader says so.
            self._process.stdin.write(pickle.dumps(message))
            self._process.stdin.flush()

    def _read(self) -> None:
        with suppress(Exception):  # Bytes that are no pickle can raise nearly anything.
            while True:
                self._answers.put(ReportUnpickler(self._process.stdout).load())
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
        try:
            report = taken.ask(request, halt)
        except BaseException:  # Such as Ctrl-C, which does not reach the worker.
            taken.close()
            raise
        if taken.alive and report is not GONE:
            self._idle.append(taken)
        else:
            taken.close()
        return report

    def close(self) -> None:
        while self._idle:
            self._idle.pop().close()
