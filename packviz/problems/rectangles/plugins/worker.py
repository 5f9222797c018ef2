"""The process in which a rule runs. It answers each order on its standard input with a report."""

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

from packviz.problems.rectangles.plugins.session import Mistake, PackingRequest, Report, Session

READY, WHERE_ARE_YOU = "ready", "where are you?"
STUCK_SECONDS = 1.0
MOST_BYTES = 4 * 2**30


class Server:
    def __init__(self) -> None:
        # The rule may print and ask for input, but not on the two pipes that we talk through.
        self._orders, self._answers = open(os.dup(0), "rb"), open(os.dup(1), "wb")  # noqa: SIM115
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        if isinstance(sys.stdout, io.TextIOWrapper):  # On Windows its encoding lacks most signs.
            sys.stdout.reconfigure(errors="backslashreplace")
        self._waiting: SimpleQueue[PackingRequest] = SimpleQueue()
        self._session: Session | None = None
        self._speaking = threading.Lock()

    def serve(self) -> None:
        path, text = pickle.load(self._orders)
        sys.path.append(str(Path(path).parent))  # For the rule's own modules.
        code = compile(text, path, "exec")
        threading.Thread(target=self._listen, daemon=True).start()
        self._say(READY)
        while True:
            self._session = Session(code, self._waiting.get())
            self._say(self._session.run())

    def _say(self, answer: object) -> None:
        with self._speaking, suppress(OSError):
            self._answers.write(pickle.dumps(answer))
            self._answers.flush()

    def _listen(self) -> None:
        """In a thread, so that an endless loop also ends once PackViz has gone."""
        with suppress(EOFError, OSError, pickle.UnpicklingError):
            while (order := pickle.load(self._orders)) != WHERE_ARE_YOU:
                self._waiting.put(order)
            self._say(self._if_stuck())
        os._exit(0)

    def _if_stuck(self) -> Report | None:
        session = self._session
        if session is None or (seconds := time.monotonic() - session.since) < STUCK_SECONDS:
            return None
        frame = sys._current_frames()[threading.main_thread().ident or 0]
        line = session.last_line(list(traceback.walk_stack(frame))[::-1])
        text = f"it had not answered after {seconds:.1f} s, and was stopped. Is this loop endless?"
        return Report(session.queue, list(session.decisions), Mistake(text, line, session.item))


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for PackViz, which then stops us.
    if sys.platform == "linux":
        import resource

        with suppress(ValueError):  # A list that grows for ever is then an error with a line.
            resource.setrlimit(resource.RLIMIT_DATA, (MOST_BYTES, MOST_BYTES))
    Server().serve()
