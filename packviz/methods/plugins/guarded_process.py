"""A process whose memory, output and children are watched, and which is killed with all of them."""

import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import psutil

from packviz.common.process_limits import MEGABYTE, ProcessLimits
from packviz.methods.plugins.containment import kill_descendants, living_descendants

MEASURE_SECONDS = 0.05
"""How often the memory is measured and the processes are counted."""
DRAIN_SECONDS = 0.2
"""How long the last output of a process that was killed gets to arrive."""
ENVIRONMENT = {
    "PYTHONHASHSEED": "0",  # Sets keep their order from run to run.
    "OPENBLAS_NUM_THREADS": "1",  # Else numpy reserves memory for each core when it is imported.
}


def too_much_memory(limits: ProcessLimits) -> str:
    """The words for a process that has gone past its limit of memory."""
    return f"it took more than {limits.memory_megabytes:,} MB of memory, and was stopped"


class GuardedProcess:
    """A process with pipes to its standard input and output. Its standard error is passed on.

    Whoever waits for it asks `breach` now and then, and calls `kill` if there is one.
    """

    def __init__(self, command: Sequence[str], limits: ProcessLimits, folder: Path) -> None:
        self._limits = limits
        self._popen = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            cwd=folder if limits.is_unattended else None,
            env={**os.environ, **ENVIRONMENT},
            start_new_session=True,  # Windows ignores this, and only Windows has the next.
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        assert self._popen.stdin is not None and self._popen.stdout is not None
        self.stdin = self._popen.stdin
        self.stdout = self._popen.stdout
        self._process = psutil.Process(self._popen.pid)
        self._printed_bytes = 0
        self._has_flooded = False
        self._measured_at = time.monotonic()
        self._output_reader = threading.Thread(target=self._pass_on_output, daemon=True)
        self._output_reader.start()

    def count_output_afresh(self) -> None:
        self._printed_bytes = 0

    def breach(self) -> str | None:
        """The words for a limit that the process has gone past, or None."""
        limits = self._limits
        if self._has_flooded:
            return f"it printed more than {limits.output_megabytes:,} MB, and was stopped"
        if time.monotonic() - self._measured_at < MEASURE_SECONDS:
            return None
        family = [self._process, *living_descendants(self._process)]
        memory = sum(map(_memory_of, family))
        self._measured_at = time.monotonic()
        if len(family) > limits.processes:
            return f"it ran in more than {limits.processes} processes, and was stopped"
        return too_much_memory(limits) if memory > limits.memory_megabytes * MEGABYTE else None

    def kill(self) -> None:
        """Ends the process and all that it has started. A second call does nothing."""
        if self._popen.returncode is not None:
            return
        kill_descendants(self._process)
        if sys.platform != "win32":  # Its group also has the orphans that nobody has adopted.
            with suppress(OSError):
                os.killpg(self._popen.pid, signal.SIGKILL)
        self._popen.kill()
        self._popen.wait()
        self._output_reader.join(DRAIN_SECONDS)
        if self._has_flooded and self._popen.stderr is not None:
            self._popen.stderr.close()

    def _pass_on_output(self) -> None:
        """Copies what the process prints to our console, until it ends or is past its limit."""
        pipe = self._popen.stderr
        assert pipe is not None
        is_shown = sys.__stderr__ is not None and not self._limits.is_unattended
        while chunk := os.read(pipe.fileno(), 2**16):
            self._printed_bytes += len(chunk)
            if self._printed_bytes > self._limits.output_megabytes * MEGABYTE:
                self._has_flooded = True
                return
            if is_shown:
                with suppress(OSError):
                    os.write(2, chunk)
        pipe.close()


def _memory_of(process: psutil.Process) -> int:
    try:
        return int(process.memory_info().rss)
    except psutil.Error:
        return 0
