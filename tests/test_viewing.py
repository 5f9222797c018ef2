"""`packviz.view`, in this process and in scripts of their own."""

import os
import subprocess
import sys
from itertools import count, islice
from types import SimpleNamespace

import numpy as np
import pytest
from PySide6.QtCore import QSettings

import packviz
from packviz.formats.traces import given_steps
from packviz.gui import python_window
from packviz.gui.state.step_feeder import STEPS_AHEAD

RODS = packviz.Instance((10,), [(6,), (7,), (3,), (4,)])


@pytest.fixture
def view(qtbot, tmp_path, monkeypatch):
    """Calls `packviz.view` as under IPython's `%gui qt`, and gives the window."""
    shell = SimpleNamespace(active_eventloop="qt")
    monkeypatch.setitem(sys.modules, "IPython", SimpleNamespace(get_ipython=lambda: shell))
    preferences = QSettings(str(tmp_path / "preferences.ini"), QSettings.Format.IniFormat)
    monkeypatch.setattr(python_window, "QSettings", lambda *_: preferences)
    monkeypatch.setattr(python_window, "user_state_path", lambda *_, **__: tmp_path)

    def call(*arguments, **options):
        before = set(python_window._open_windows)
        packviz.view(*arguments, **options)
        (window,) = python_window._open_windows - before
        return window

    yield call
    for window in list(python_window._open_windows):
        window.close()
    qtbot.waitUntil(lambda: not python_window._open_windows)


def trace_at_its_end(qtbot, window):
    trace = window.state.controller.trace_player.trace
    qtbot.waitUntil(lambda: trace.is_complete and trace.is_surveyed, timeout=30_000)
    return trace


def test_an_instance_a_result_and_a_faulty_layout(view):
    assert view(RODS).state.playback.step.sentence.startswith("The task")
    assert view(packviz.solve(RODS)).state.playback.step.sentence == "This packing has 2 bins."
    assert "is not valid" in view(RODS, [[0, 1], [2, 3]]).state.playback.step.sentence


def test_our_steps_come_with_their_algorithm(view, qtbot):
    sentences = [step.sentence for step in packviz.steps(RODS, "next-fit")]
    playback = view(packviz.steps(RODS, "next-fit")).state.playback
    qtbot.waitUntil(lambda: len(playback.history.steps) == len(sentences), timeout=30_000)
    assert playback.history.script.pseudocode and playback.step.sentence == sentences[0]
    trace = trace_at_its_end(qtbot, view(RODS, islice(packviz.steps(RODS, "next-fit"), 1, 3)))
    assert [step.sentence for step in trace] == sentences[1:3]


def test_own_steps_are_copied_and_outlive_a_failure(view, qtbot):
    def search():
        bins = []
        for item in np.arange(4):
            bins.append([item])
            yield bins, f"Item {item}."
        yield object(), "No layout."
        yield packviz.Layout.from_dict(RODS, [[0, 3], [1, 2]]), "Better."
        raise KeyError("lost")

    window = view(RODS, steps=search())
    trace = trace_at_its_end(qtbot, window)
    assert [each.value for each in trace.figures] == [1, 2, 3, 4, None, 2]
    assert trace.errors[0].startswith("step 4: expected a layout and a sentence")
    assert "failed while it made step 6: KeyError" in window.banner.text
    assert trace.errors[0] in window.banner.text


def test_an_endless_iterator_is_taken_only_as_far_as_needed(view, qtbot, monkeypatch):
    numbers = count()
    window = view(RODS, (([[0]], f"Step {number}.") for number in numbers))
    playback = window.state.playback
    qtbot.waitUntil(lambda: len(playback.history.charted) == STEPS_AHEAD, timeout=30_000)
    playback.go_to(10)
    qtbot.waitUntil(lambda: len(playback.history.charted) == STEPS_AHEAD + 10, timeout=30_000)
    assert next(numbers) == STEPS_AHEAD + 10 and playback.step.sentence == "Step 10."
    monkeypatch.setattr(given_steps, "MOST_BYTES", 0)
    playback.go_to_last()
    trace_at_its_end(qtbot, window)
    assert "no more are taken" in window.banner.text


def test_steps_without_their_instance_are_refused():
    with pytest.raises(TypeError, match="need their instance"):
        packviz.view([([[0]], "A sentence.")])


def run_script(text, tmp_path, **variables):
    unset = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    environment = {name: value for name, value in os.environ.items() if name not in unset}
    environment |= {"XDG_STATE_HOME": str(tmp_path), "XDG_CONFIG_HOME": str(tmp_path), **variables}
    script = f"import packviz\nrods = packviz.Instance((10,), [(6,), (7,)])\n{text}"
    command = [sys.executable, "-c", script]
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0 and "Traceback" not in done.stderr, done.stderr
    return done.stdout


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
@pytest.mark.parametrize("variables", [{}, {"QT_QPA_PLATFORM": "none-such"}])
def test_without_a_display_python_goes_on(tmp_path, variables):
    script = "try:\n    packviz.view(rods)\nexcept RuntimeError as error:\n    print(error)"
    assert "the window cannot open" in run_script(script, tmp_path, **variables)


@pytest.mark.skipif(sys.platform != "linux", reason="the script's folders are set the XDG way")
def test_python_may_end_while_a_window_is_solving(tmp_path):
    steps = "packviz.steps(packviz.generate(3, 100, 1), 'tabu', time_limit=None)"
    script = f"packviz.view({steps}, block=False)\nprint('returned')"
    assert run_script(script, tmp_path, QT_QPA_PLATFORM="offscreen") == "returned\n"


TWICE = """
from PySide6.QtCore import QTimer
from packviz.gui.window import Window

def show_and_close(window, show=Window.show):
    show(window)
    QTimer.singleShot(300, lambda: (print(repr(window.banner.text)), window.close()))

Window.show = show_and_close
result = packviz.solve(rods, "next-fit")
result._repr_svg_()
packviz.view(result)
print("between")
packviz.view(rods, [([[0]], "One.")])
print(result._repr_svg_()[:5])
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the script's folders are set the XDG way")
def test_a_script_views_twice_after_drawing_and_leaves_lost_work_alone(tmp_path):
    lost = tmp_path / "packviz" / "unsaved-0.json"
    lost.parent.mkdir()
    packviz.write(lost, RODS)
    output = run_script(TWICE, tmp_path, QT_QPA_PLATFORM="offscreen")
    assert output.split() == ["''", "between", "''", "<?xml"]
    assert list(lost.parent.iterdir()) == [lost]
