"""What shows only in a process of its own: signals, terminals, displays and an installed copy."""

import json
import os
import select
import signal
import subprocess
import sys
import zipfile

import pytest

import packviz
from tests.examples import ENDLESS, ROOT, sample

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="uses a terminal or X11")
PACKVIZ = [sys.executable, "-m", "packviz"]
DISPLAYS = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
NO_DISPLAY = {key: value for key, value in os.environ.items() if key not in DISPLAYS}


def run(command, cwd=None, **environment):
    environment = NO_DISPLAY | environment
    return subprocess.run(
        command, capture_output=True, text=True, env=environment, cwd=cwd, timeout=240
    )


@on_linux
def test_a_terminal_gets_progress_and_ctrl_c_prints_the_best(tmp_path):
    packviz.write(tmp_path / "a.json", ENDLESS)
    ours, theirs = os.openpty()
    command = [*PACKVIZ, "solve", tmp_path / "a.json", "--time-limit", "200", "--json"]
    command += ["--param", "prove=off"]
    environment = NO_DISPLAY | {"TERM": "xterm"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=theirs, env=environment) as child:
        shown = b""
        while b"best 5 bins" not in shown and select.select([ours], [], [], 60)[0]:
            shown += os.read(ours, 4096)
        child.send_signal(signal.SIGINT)
        line = json.loads(child.communicate(timeout=60)[0])
    os.close(ours)
    os.close(theirs)
    assert b"lower bound 4" in shown
    assert (child.returncode, line["status"], line["objective"]) == (130, "feasible", 5)


@on_linux
@pytest.mark.parametrize("environment", [{}, {"QT_QPA_PLATFORM": "xcb"}])
def test_with_no_display_the_window_points_to_solve(environment):
    result = run(PACKVIZ, **environment)
    assert result.returncode == 1
    assert "display" in result.stderr and "packviz solve" in result.stderr
    assert "Traceback" not in result.stderr


def test_solving_loads_neither_qt_nor_matplotlib():
    code = (
        f"import sys; from packviz.cli.main import main; main(['solve', {str(sample(1))!r}]);"
        "print({'PySide6', 'matplotlib', 'numba'} & set(sys.modules))"
    )
    assert run([sys.executable, "-c", code]).stdout.endswith("{'numba'}\n")


OPEN_THE_WINDOW = """
import pathlib, sys, packviz
from PySide6.QtCore import QSettings
from packviz.gui.application import make_application, make_window
application = make_application(print)
window = make_window(QSettings("preferences.ini", QSettings.Format.IniFormat), pathlib.Path())
window.show()
icon = window.commands["play"].icon().pixmap(24).toImage()
print(packviz.__file__, window.windowTitle(), icon.pixelColor(12, 12).alpha(), sep="|", end="|")
print("matplotlib" in sys.modules)
window.close()
"""


def test_a_wheel_opens_the_window_with_its_icons_and_samples(tmp_path):
    built = run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], ROOT)
    assert built.returncode == 0, built.stderr
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path)
    environment = {"QT_QPA_PLATFORM": "offscreen", "NUMBA_CACHE_DIR": str(tmp_path)}
    result = run([sys.executable, "-X", "utf8", "-c", OPEN_THE_WINDOW], tmp_path, **environment)
    assert result.stdout.strip().split("|") == [
        *(str(tmp_path / "packviz" / "__init__.py"), "One bin too many[*] – PackViz"),
        *("255", "False"),
    ], result.stderr


def test_render_needs_no_display(tmp_path):
    result = run([*PACKVIZ, "render", sample(6), "--report", "--output", tmp_path / "a.pdf"])
    assert (result.returncode, result.stderr) == (0, "")
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
