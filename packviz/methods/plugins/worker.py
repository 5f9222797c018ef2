"""The process in which a rule runs. It answers each request on its standard input with a report."""

import io
import os
import pickle
import signal
import sys
import threading
import time
import traceback
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue

from packviz.methods.plugins.containment import contain, exit_with_children
from packviz.methods.plugins.session import Mistake, PackingRequest, Report, RuleSession

READY = "ready"
WHERE_ARE_YOU = "where are you?"
STUCK_SECONDS = 1.0
"""How long a rule must have been busy with one item to be reported as stuck at Stop."""


class Server:
    """The worker's main loop, which talks to PackViz in pickles over two pipes."""

    def __init__(self) -> None:
        # The rule may print and ask for input, but not on the two pipes that we talk through.
        self._requests, self._answers = open(os.dup(0), "rb"), open(os.dup(1), "wb")  # noqa: SIM115
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        if isinstance(sys.stdout, io.TextIOWrapper):  # On Windows its encoding lacks most signs.
            sys.stdout.reconfigure(errors="backslashreplace")
        self._waiting: SimpleQueue[PackingRequest] = SimpleQueue()
        self._session: RuleSession | None = None
        self._send_lock = threading.Lock()

    def serve(self) -> None:
        path, text = pickle.load(self._requests)
        sys.path.append(str(Path(path).parent))  # For the rule's own modules.
        code = compile(text, path, "exec")
        threading.Thread(target=self._listen, daemon=True).start()
        self._send(READY)
        while True:
            self._session = RuleSession(code, self._waiting.get())
            self._send(self._session.run())

    def _send(self, answer: object) -> None:
        with self._send_lock, suppress(OSError):
            self._answers.write(pickle.dumps(answer))
            self._answers.flush()

    def _listen(self) -> None:
        """Reads the requests, in a thread, so that an endless loop ends once PackViz has gone."""
        with suppress(EOFError, OSError, pickle.UnpicklingError):
            while (request := pickle.load(self._requests)) != WHERE_ARE_YOU:
                self._waiting.put(request)
            self._send(self._report_if_stuck())
        exit_with_children()

    def _report_if_stuck(self) -> Report | None:
        """A report with the line that the rule is at, or None if it has not been long about it."""
        session = self._session
        if session is None or (seconds := time.monotonic() - session.since) < STUCK_SECONDS:
            return None
        frame = sys._current_frames()[threading.main_thread().ident or 0]
        line = session.last_line(list(traceback.walk_stack(frame))[::-1])
        text = f"it had not answered after {seconds:.1f} s, and was stopped. Is this loop endless?"
        return Report(session.queue, list(session.decisions), Mistake(text, line, session.item))


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for PackViz, which then stops us.
    contain(memory_megabytes=int(sys.argv.pop()))
    Server().serve()
