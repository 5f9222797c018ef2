import threading

import pytest
from PySide6.QtCore import QProcess, QSettings, QTimer

from packviz.gui.files import Files
from packviz.gui.window import Window
from packviz.solver.warm_up import all_kernels
from tests import toy_problem
from tests.examples import sample
from tests.gui.user import User


@pytest.fixture(scope="session")
def compiled():
    for kernel in all_kernels():
        kernel.load()


@pytest.fixture
def preferences(tmp_path):
    return QSettings(str(tmp_path / "preferences.ini"), QSettings.Format.IniFormat)


@pytest.fixture
def toy():
    """Adds a problem without bins. It comes before `user`, whose menus list the problems."""
    with toy_problem.registered() as problem:
        yield problem


@pytest.fixture
def user(qtbot, qapp, preferences, compiled, tmp_path):
    """Someone at a window of 1366 x 768. Closing it must leave nothing running."""
    threads = set(threading.enumerate())
    qapp.setStyle("Fusion")
    window = Window(preferences, tmp_path / "unsaved")
    qtbot.addWidget(window, before_close_func=lambda w: w.state.document_model.mark_saved())
    window.files.open(sample(1))
    window.showNormal()
    window.resize(1366, 740)
    with qtbot.waitActive(window):
        window.activateWindow()
    yield User(qtbot, window)
    thread = window.state.controller.solver._thread
    window.state.document_model.mark_saved()
    window.close()
    assert thread is None or thread.isFinished()
    # Python lists a QThread as a dummy for ever, so that one is asked above.
    left = {t for t in threading.enumerate() if not isinstance(t, threading._DummyThread)}
    assert left <= threads
    assert not any(timer.isActive() for timer in window.state.findChildren(QTimer))
    assert not any(process.processId() for process in window.findChildren(QProcess))


@pytest.fixture
def name(tmp_path, monkeypatch):
    """Sets what the user types when asked for a file's name."""

    def typed(text):
        monkeypatch.setattr(Files, "ask_for_name", lambda *_: text and tmp_path / text)
        return text and tmp_path / text

    return typed
