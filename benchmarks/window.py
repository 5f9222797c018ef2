"""How quickly the window answers, on a generated instance. It needs a display.

python benchmarks/window.py start | jumps | solving | live | orbit | drag | pan | tree | memory

Start PackViz once before, so that the solver is compiled.
"""

import argparse
import math
import random
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

STARTS, JUMPS, STOPS, EDITS, FRAMES, PANS = 10, 1000, 20, 100, 600, 40
TICK_MILLISECONDS = 5
TREE_NODES = 100_000


def spread(seconds: list[float]) -> str:
    times = sorted(1000 * each for each in seconds)
    return (
        f"median {statistics.median(times):.1f} ms, 99% under {times[len(times) * 99 // 100]:.1f}"
        f" ms, longest {times[-1]:.1f} ms ({len(times)} measured)"
    )


def open_window():
    from PySide6.QtCore import QSettings
    from PySide6.QtTest import QTest

    from packviz.gui.application import make_application, make_window

    open_window.application = make_application(print)
    open_window.folder = tempfile.TemporaryDirectory()
    file = str(Path(open_window.folder.name) / "preferences.ini")
    window = make_window(QSettings(file, QSettings.Format.IniFormat), Path(open_window.folder.name))
    window.show()
    QTest.qWaitForWindowExposed(window)
    return window


def endless(window, options):
    """A search with no time limit, on an instance whose bound it does not meet."""
    from packviz.solver.generators import generate
    from packviz.solver.settings import Settings

    document_model = window.state.document_model
    document_model.open_instance(
        replace(generate(options.instance_class, options.items, 2), rotate=True)
    )
    document_model.set_settings(Settings(options.algorithm, time_limit=None))
    window.state.controller.run()


def wait(seconds: float) -> None:
    from PySide6.QtCore import QEventLoop, QTimer

    loop = QEventLoop()
    QTimer.singleShot(round(1000 * seconds), loop.quit)
    loop.exec()


def first_paint(options) -> None:
    window = open_window()
    window.repaint()
    print("painted", flush=True)
    window.close()


def start(options) -> None:
    """From the start of a new Python to the first whole picture."""
    times = []
    for _ in range(STARTS):
        began = time.perf_counter()
        command = [sys.executable, __file__, "first_paint"]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
            if process.stdout.readline().strip() != b"painted":
                sys.exit("start: the window did not open")
            times.append(time.perf_counter() - began)
    print("start:", spread(times))


def jumps(options) -> None:
    """From asking for a step until the window has been painted; its lists follow on their own."""
    window = open_window()
    endless(window, options)
    wait(options.seconds)
    window.state.controller.solver.stop()
    wait(2)
    playback, rng, times = window.state.playback, random.Random(0), []
    lists = []
    for jump in range(JUMPS):
        # Every other jump goes into the opening, where there are the most bins to draw.
        position = rng.randrange(100 if jump % 2 else playback.history.last)
        began = time.perf_counter()
        playback.go_to(position)
        open_window.application.sendPostedEvents()
        times.append(time.perf_counter() - began)
        while window.explanation.busy:
            wait(0.001)
        lists.append(time.perf_counter() - began)
        wait(0.03)
    print(f"jumps among {playback.history.last + 1} steps:", spread(times))
    print("until the lists are there too:", spread(lists))
    window.close()


def solving(options) -> None:
    """How late a 5 ms timer fires while the picture keeps up with the solver; then Stop."""
    from PySide6.QtCore import Qt, QTimer

    from packviz.gui.state.solver import Phase

    window = open_window()
    endless(window, options)
    window.state.playback.go_to_last()
    ticks = []
    timer = QTimer(interval=TICK_MILLISECONDS, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    timer.start()
    wait(options.seconds)
    timer.stop()
    if window.state.controller.solver.phase is not Phase.SOLVING:
        window.close()
        sys.exit("The search met its bound too soon; try another --class or --items.")
    # An event can come at any moment, and waits until the loop next comes round.
    gaps = [after - before for before, after in pairwise(ticks)]
    print("events:", spread([ms / 1000 for gap in gaps for ms in range(round(1000 * gap))]))

    times = []
    for stop in range(STOPS):
        window.state.controller.run()
        wait(0.3 + stop / 13)
        began = time.perf_counter()
        window.commands["stop"].trigger()
        while window.state.controller.solver.phase is not Phase.IDLE:
            wait(0.001)
        times.append(time.perf_counter() - began)
    print("stop:", spread(times))
    window.close()


def live(options) -> None:
    """From an edit, with "Solve as I edit" on, until the new packing has been painted."""
    from packviz.packing.fields import GUILLOTINE
    from packviz.packing.instance import Item

    window, rng, times = open_window(), random.Random(0), []
    endless(window, options)
    wait(1)
    editor = window.editors.current
    editor.resolver.toggle_live()
    mended, searched = [], []
    for edit in range(EDITS):
        wait(0.3)
        searched.append(editor.draft.value)
        editor.set_field(GUILLOTINE, edit >= EDITS // 2)
        item = Item((rng.randint(10, 90), rng.randint(10, 90)))
        began = time.perf_counter()
        editor.set_item(rng.randrange(options.items), item)
        open_window.application.sendPostedEvents()
        times.append(time.perf_counter() - began)
        assert editor.draft.is_solved
        mended.append(editor.draft.value)
    print("re-solve after an edit:", spread(times))
    print(
        f"mean bins: {statistics.mean(mended):.2f} at once,"
        f" {statistics.mean(searched[1:]):.2f} after 0.3 s of search"
    )
    window.state.document_model.mark_saved()
    window.close()


def orbit(options) -> None:
    """From a turn of the viewpoint until the window has been painted, with 200 boxes in one bin."""
    import packviz
    from packviz.drawing.viewpoint import Mode

    window, rng = open_window(), random.Random(0)
    sizes = [[rng.randint(8, 22) for _ in range(3)] for _ in range(200)]
    result = packviz.solve(packviz.Instance((110, 110, 110), sizes), "height-area")
    assert result.objective == 1
    window.state.document_model.open_document(result.document)
    for mode in (Mode.SOLID, Mode.BOTH):
        window.state.viewpoint_model.set(mode=mode)
        wait(2)
        times = []
        for frame in range(FRAMES):
            began = time.perf_counter()
            window.state.viewpoint_model.orbit(1.3, 0.4 if frame % 200 < 100 else -0.4)
            open_window.application.sendPostedEvents()
            times.append(time.perf_counter() - began)
            wait(0.005)
        print(f"orbit, {mode.value}:", spread(times))
    window.close()


def drag(options) -> None:
    """From a move of the pointer until the window has been painted, with a box among 240."""
    from PySide6.QtCore import QPoint, Qt
    from PySide6.QtTest import QTest

    import packviz

    window, rng, left = open_window(), random.Random(0), Qt.MouseButton.LeftButton
    sizes = [[rng.randint(8, 22) for _ in range(3)] for _ in range(240)]
    for side in (120, 60):
        result = packviz.solve(packviz.Instance((side,) * 3, sizes), "height-area")
        window.state.document_model.open_document(result.document)
        window.state.mode.set_editing(True)
        wait(1)
        canvas, times = window.viewer, []
        (pane,) = canvas.picture.main
        QTest.mousePress(canvas, left, pos=pane.solids[-1].spot.toPoint())
        for frame in range(FRAMES):
            turn = frame / 40
            away = QPoint(round(150 * math.sin(turn)), round(170 * math.sin(0.7 * turn)))
            began = time.perf_counter()
            QTest.mouseMove(canvas, pane.room.center().toPoint() + away)
            open_window.application.sendPostedEvents()
            times.append(time.perf_counter() - began)
            wait(0.005)
        QTest.mouseRelease(canvas, left)
        assert window.state.document_model.history.undoText() == "move"
        print(f"drag, bins {result.objective}:", spread(times))
        window.state.document_model.mark_saved()
    window.close()


def pan(options) -> None:
    """From a drag of the zoomed picture until it has been painted, with 10,000 items."""
    from PySide6.QtCore import QPoint, Qt
    from PySide6.QtTest import QTest
    from scale import instance_of

    import packviz

    window, left = open_window(), Qt.MouseButton.LeftButton
    for kind in ("2D", "2D crowded", "3D", "3D crowded"):
        result = packviz.solve(instance_of(kind, 10_000), iterations=0)
        window.state.document_model.open_document(result.document)
        for zoom in (1.1, 1.6, 2.5, 4, 10):
            canvas, times = window.canvas, []
            canvas.show_all()
            canvas.zoom_by(zoom)
            wait(0.5)
            grip = QPoint(canvas.width() - 80, canvas.height() // 2)
            QTest.mousePress(canvas, left, pos=grip)
            for frame in range(1, PANS + 1):
                began = time.perf_counter()
                QTest.mouseMove(canvas, grip + QPoint(1, 1) * min(frame, PANS - frame))
                open_window.application.sendPostedEvents()
                times.append(time.perf_counter() - began)
                wait(0.005)
            QTest.mouseRelease(canvas, left, pos=grip)
            began = time.perf_counter()
            canvas.redraw()
            canvas.repaint()
            sharp = f"sharp again in {1000 * (time.perf_counter() - began):.0f} ms"
            print(f"pan, {kind}, zoom {zoom}: {spread(times)}; {sharp}", flush=True)
    window.close()


def tree(options) -> None:
    """From a click on a node until the window has been painted."""
    from PySide6.QtCore import Qt
    from PySide6.QtTest import QTest

    import packviz
    from packviz.gui.state.solver import Phase
    from packviz.solver.settings import Settings

    window, rng, times = open_window(), random.Random(0), []
    window.state.document_model.open_instance(packviz.generate(1, 60, 2))
    window.state.document_model.set_settings(Settings("branch-and-bound", {}, None, TREE_NODES))
    window.state.controller.to_the_end()
    while window.state.controller.solver.phase is not Phase.IDLE:
        wait(0.1)
    wait(1)
    panel = window.explanation.tree
    for _ in range(FRAMES):
        point = rng.choice(panel.view.picture.spots).centre.toPoint()
        began = time.perf_counter()
        QTest.mouseClick(panel.view, Qt.MouseButton.LeftButton, pos=point)
        open_window.application.sendPostedEvents()
        times.append(time.perf_counter() - began)
        wait(0.005)
    print(f"{panel.title.text()}, a click:", spread(times))
    window.close()


def memory(options) -> None:
    import psutil

    window = open_window()
    endless(window, options)
    window.state.playback.go_to_last()
    most, end = 0, time.perf_counter() + options.seconds
    while time.perf_counter() < end:
        wait(1)
        processes = [psutil.Process(), *psutil.Process().children()]
        most = max(most, sum(process.memory_info().rss for process in processes))
    run, kept = window.state.controller.solver.run, len(window.state.playback.history.steps)
    print(
        f"memory: at most {most / 1e6:.0f} MB in {run.control.seconds:.0f} s of solving,"
        f" {run.iterations} iterations, {kept} steps kept"
    )
    window.close()


def main() -> None:
    measures = {
        each.__name__: each
        for each in (start, jumps, solving, live, orbit, drag, pan, tree, memory, first_paint)
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measure", choices=measures)
    parser.add_argument("--seconds", type=float, default=20, help="of solving")
    parser.add_argument("--algorithm", default="tabu")
    parser.add_argument("--items", type=int, default=100)
    parser.add_argument("--class", dest="instance_class", type=int, default=7)
    options = parser.parse_args()
    measures[options.measure](options)


if __name__ == "__main__":
    main()
