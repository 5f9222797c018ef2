"""Starts Qt and the window."""

import gc
import os
import signal
import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from platformdirs import user_state_path
from PySide6.QtCore import QSettings, QTimer, QtMsgType, qInstallMessageHandler
from PySide6.QtWidgets import QApplication

from packviz.formats.tables.options import TableOptions
from packviz.gui.files import samples
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.window import Window
from packviz.solver.changes import Changes
from packviz.solver.compiling import background
from packviz.solver.problem_registry import problem_of
from packviz.solver.registry import AUTO, find_algorithm

# While another thread runs Python, the window waits this long each time it wants Python's lock.
SWITCH_SECONDS = 0.0005


def start(
    path: Path | None,
    format: str | None,
    index: int | None,
    changes: Changes,
    table: TableOptions,
    on_failure: Callable[[str], None],
    plugins: Sequence[Path] = (),
) -> int:
    """Opens the window with the command line's file and options, and returns the exit code."""
    application = make_application(on_failure)
    window = make_window(
        QSettings("PackViz", "PackViz"), user_state_path("packviz", appauthor=False)
    )
    asked_changes = changes if changes != Changes() else None
    if path is not None or asked_changes is not None:
        window.files.open(path or samples()[0], format, index, asked_changes, table)
    for plugin in plugins:
        window.state.messages.attempt(partial(window.classroom.own_heuristics.load, plugin))
    sys.excepthook = lambda kind, error, trace: window.state.messages.report(error)
    # Python sees Ctrl-C only when it runs, and an idle window never lets it.
    signal.signal(signal.SIGINT, lambda *_: QTimer.singleShot(0, window.close))
    wake_up = QTimer(window, interval=250)
    wake_up.timeout.connect(lambda: None)
    wake_up.start()
    window.show()
    window.recovery.offer_lost_work()
    QTimer.singleShot(0, partial(compile_ahead, window.state.document_model))
    try:
        return application.exec()
    finally:
        background.stop()


def compile_ahead(document_model: DocumentModel) -> None:
    """Has all kernels compiled while the window is open, those for what it shows first."""

    def request_the_next() -> None:
        instance = document_model.instance
        strongest = find_algorithm(AUTO, problem_of(instance), instance=instance)
        wanted = [
            *document_model.algorithm.kernels(instance, document_model.settings.parameters),
            *strongest.kernels(instance, strongest.values({})),
        ]
        if missing := [kernel for kernel in dict.fromkeys(wanted) if not kernel.ready]:
            background.request(missing)

    background.start_on_everything()
    request_the_next()
    document_model.opened.connect(request_the_next)


def make_application(on_failure: Callable[[str], None]) -> QApplication:
    """Makes Qt's application.

    Qt aborts if it cannot reach the display, so then `on_failure` gets the reason first.
    """
    first_lines: list[str] = []

    def listen(kind: QtMsgType, _: object, text: str) -> None:
        first_lines.append(text.splitlines()[0] if text else "")
        if kind == QtMsgType.QtFatalMsg:
            on_failure(first_lines[0])
            sys.stderr.flush()
            os._exit(1)

    qInstallMessageHandler(listen)
    application = QApplication(["packviz"])
    qInstallMessageHandler(None)
    dress(application)
    sys.setswitchinterval(SWITCH_SECONDS)
    return application


def dress(application: QApplication) -> None:
    """Gives an application that PackViz has made its name and its style."""
    application.setApplicationName("PackViz")
    application.setStyle("Fusion")  # The one style that follows our palette on every system.


def make_window(preferences: QSettings, unsaved_work: Path) -> Window:
    """Makes the window with the first sample open, which stays if the user's file is bad."""
    window = Window(preferences, unsaved_work)
    window.files.open(samples()[0])
    document_model = window.state.document_model
    # A full collection walks every step of a long run, and halts the window for 100 ms. Steps hold
    # no cycles, so it can wait until they are gone.
    gc.freeze()
    gc.set_threshold(*gc.get_threshold()[:2], 2**30)
    document_model.opened.connect(lambda: QTimer.singleShot(0, gc.collect))
    return window
