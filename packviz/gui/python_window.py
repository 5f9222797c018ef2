"""Opens the window inside a user's own Python process, which goes on when the window is closed."""

import atexit
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator
from typing import Any

from platformdirs import user_state_path
from PySide6.QtCore import QCoreApplication, QEvent, QEventLoop, QSettings, Qt, QThread, QTimer
from PySide6.QtWidgets import QApplication

from packviz.common.display import has_display
from packviz.drawing import devices
from packviz.formats.traces.given_steps import GivenSteps
from packviz.formats.traces.trace import Trace
from packviz.gui.application import SWITCH_SECONDS, dress
from packviz.gui.state.step_feeder import StepFeeder
from packviz.gui.window import Window
from packviz.solver.document import Document

WITHOUT_WINDOW = "Without a window, a result draws itself in a notebook, and packviz render does."
PROBE_SECONDS = 60
PROBE = """
import os
from PySide6.QtCore import QtMsgType, qInstallMessageHandler
from PySide6.QtGui import QGuiApplication

def listen(kind, _, text):
    print(text, flush=True)
    if kind == QtMsgType.QtFatalMsg:
        os._exit(1)

qInstallMessageHandler(listen)
QGuiApplication([])
os._exit(0)
"""
"""A program that fails if Qt cannot reach the display. In this process, Qt would abort."""

_open_windows: set[Window] = set()
"""The windows that no call is waiting for, which would otherwise be collected."""


def show(
    document: Document, steps: Iterator[Any] | None, solves: bool, title: str, block: bool | None
) -> None:
    """Opens a window on the document, with the `steps`, or with `solves` a run of its settings.

    Lost work of other windows is not offered here, and so stays for the next start of PackViz.
    """
    _make_sure_of_an_application()
    window = Window(QSettings("PackViz", "PackViz"), user_state_path("packviz", appauthor=False))
    state = window.state
    state.document_model.open_document(document)
    if steps is not None:
        lines = GivenSteps(document.instance)
        trace = Trace(document.instance, title, lines)
        state.controller.show_trace(trace, StepFeeder(steps, lines))
    elif solves:
        state.controller.run()
    window.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    _open_windows.add(window)
    atexit.unregister(_end_the_runs)
    atexit.register(_end_the_runs)  # After Qt's own handler, so that it runs before that.
    window.destroyed.connect(lambda: _open_windows.discard(window))
    window.show()
    if block or (block is None and not _has_a_running_loop()):
        _wait_for(window)


def _end_the_runs() -> None:
    """Ends the runs of windows that are open when Python exits. Qt would abort over a thread."""
    for window in _open_windows:
        window.state.controller.close()


def _make_sure_of_an_application() -> None:
    """Makes Qt's application if there is none. Raises `RuntimeError` if it can show no window."""
    if threading.current_thread() is not threading.main_thread():
        raise RuntimeError("the window can only be opened from the main thread")
    application = QCoreApplication.instance()
    if isinstance(application, QApplication) and not devices.is_only_for_drawing(application):
        return
    if application is not None and not isinstance(application, QApplication):
        raise RuntimeError(
            "the window cannot open, as this program's Qt application has no widgets"
        )
    _refuse_without_display()
    if application is not None:
        devices.end_the_application()
    dress(QApplication(["packviz"]))


def _refuse_without_display() -> None:
    if not has_display():
        raise RuntimeError(f"there is no display, so the window cannot open. {WITHOUT_WINDOW}")
    try:
        probe = subprocess.run(
            [sys.executable, "-c", PROBE],
            capture_output=True,
            text=True,
            errors="replace",
            timeout=PROBE_SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise RuntimeError("the window cannot open: the display does not answer") from None
    if probe.returncode != 0:
        cause = (probe.stdout or probe.stderr).strip().partition("\n")[0]
        raise RuntimeError(f"the window cannot open: {cause}\n{WITHOUT_WINDOW}")


def _has_a_running_loop() -> bool:
    """Whether Qt's events are handled without our help: in a Qt program, or between cells."""
    if QThread.currentThread().loopLevel() > 0:
        return True
    ipython = sys.modules.get("IPython")
    shell = ipython.get_ipython() if ipython else None
    return str(getattr(shell, "active_eventloop", "")).startswith("qt")


def _wait_for(window: Window) -> None:
    """Handles events until the window is closed. Ctrl-C closes it, and is then raised as usual."""
    loop = QEventLoop()
    is_interrupted = False

    def interrupt(*_: object) -> None:
        nonlocal is_interrupted
        is_interrupted = True
        QTimer.singleShot(0, window, window.close)

    window.destroyed.connect(loop.quit)
    # Python sees Ctrl-C only when it runs, and an idle window never lets it.
    wake_up = QTimer(loop, interval=250)
    wake_up.timeout.connect(lambda: None)
    wake_up.start()
    old_handler = signal.signal(signal.SIGINT, interrupt)
    old_interval = sys.getswitchinterval()
    sys.setswitchinterval(SWITCH_SECONDS)
    try:
        loop.exec()
    finally:
        wake_up.stop()
        sys.setswitchinterval(old_interval)
        signal.signal(signal.SIGINT, old_handler or signal.SIG_DFL)
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    if is_interrupted:
        raise KeyboardInterrupt
