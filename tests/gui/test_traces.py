"""A trace in the window."""

import pytest

from packviz.formats.reader import File
from packviz.formats.traces import trace as trace_module
from packviz.formats.traces.reader import read_trace
from packviz.gui.state import trace_player
from packviz.gui.watch.side_panel import Tab
from tests.gui.dialog_user import export
from tests.trace_examples import STEPS, bins, write_trace


def opened(user, path):
    user.window.files.open(path)
    trace = user.state.controller.trace_player.trace
    user.wait(lambda: len(user.playback.history.charted) == len(trace))
    return trace


@pytest.fixture
def watching(user, tmp_path):
    opened(user, write_trace(tmp_path))
    return user


def test_space_plays_the_trace_and_no_algorithm_of_ours_is_named(watching, tmp_path):
    window = watching.window
    assert watching.sentence == "The first." and window.files.recent[0].name == "run.jsonl"
    assert watching.box.isHidden() and window.tool_bar.trace_box.title.text() == "Trace: Mine"
    assert watching.status == "A trace of 4 steps. Best: 2 bins."
    assert Tab.PSEUDOCODE not in window.side_panel.offered
    watching.playback.set_speed(7)
    watching.press("Space")
    watching.wait(lambda: not watching.playback.playing)
    assert watching.position == 3 and watching.solver.run is None
    watching.press("B")
    assert watching.sentence == "Two together." and window.canvas.picture.close_up


def test_closing_the_trace_or_solving_brings_our_algorithms_back(watching, tmp_path):
    watching.click(watching.window.tool_bar.trace_box.close_button)
    assert watching.box.isVisible() and not watching.steps
    opened(watching, write_trace(tmp_path))
    watching.solve()
    assert watching.box.isVisible() and watching.status.startswith("Finished")


def test_a_faulty_step_goes_into_the_editor_and_the_trace_stays(watching):
    watching.press("End", "E")
    assert [fault.kind for fault in watching.document_model.draft.faults] == ["overlap"]
    watching.state.mode.set_editing(False)
    assert watching.sentence.startswith("All in one.") and not watching.warning


def test_saving_keeps_the_best_and_the_bookmarks(watching, tmp_path):
    watching.press("End")
    watching.window.classroom.bookmarks.keep("Wrong")
    assert watching.window.classroom.bookmarks.positions() == [3]
    assert watching.window.files.path is None and watching.window.files.save(tmp_path / "a.json")
    saved = File(tmp_path / "a.json").document(0)
    assert saved.layout.bin_count == 2 and watching.position == 2
    assert [(each.note, each.algorithm) for each in saved.bookmarks] == [("Wrong", "Mine")]


def test_a_presentation_gives_the_picture_all_the_width(watching):
    watching.window.classroom.presenter.switch(True)
    watching.press("Right")
    assert watching.sentence == "All apart." and not watching.window.presented.isVisible()


def test_the_chart_has_the_values_of_the_trace(watching):
    watching.open_tab(Tab.CHARTS)
    chart = watching.window.side_panel.chart
    watching.wait(lambda: chart.image is not None)
    now, best, bound = map(list, chart._lines.values((1, 3)).values())
    assert (now, best, bound) == ([3, 2, 1], [3, 2, 2], [2, 2, 2])


def test_lost_lines_are_named(user, tmp_path):
    opened(user, write_trace(tmp_path, [*STEPS, '{"layout']))
    assert "line 6: it is cut off" in user.window.banner.text and "1 lost" in user.status


def test_a_trace_without_an_instance_leaves_what_is_open(user, tmp_path):
    instance = user.document_model.instance
    offers = []
    user.state.messages.offered.connect(lambda _, action: offers.append(action))
    user.window.files.open(write_trace(tmp_path, [{"layout": bins([(0, 0, 0)])}], heading={}))
    assert "names no instance" in user.window.banner.text and not user.steps
    offers[0]()
    assert len(user.steps) == 1 and user.document_model.instance is instance


def test_only_the_lines_that_are_shown_are_read(user, tmp_path, name, monkeypatch):
    read = []
    read_entry = trace_module.read_entry
    monkeypatch.setattr(trace_module, "read_entry", lambda *a: read.append(1) or read_entry(*a))
    monkeypatch.setattr(trace_player, "SLICE_SECONDS", 0)
    monkeypatch.setattr(trace_player, "FIRST_SLICE_SECONDS", 0)
    user.window.files.open(write_trace(tmp_path, STEPS * 1000))
    user.open_tab(Tab.CHARTS)
    user.press("End", "Left")
    assert user.sentence == "Two together." and "0% checked" in user.status
    name(None)
    assert export(user, "Ctrl+Shift+E", "All steps", "Table of steps") == "4,000 steps."
    assert len(read) < 500


def test_the_export_dialog_writes_a_run_and_a_trace_as_a_trace(user, name):
    user.solve()
    sentences = [step.sentence for step in user.steps]
    for file_name in ("run.jsonl", "again.jsonl"):
        path = name(file_name)
        export(user, "Ctrl+Shift+E", "All steps", "Trace")
        assert [step.sentence for step in read_trace(path)] == sentences
        opened(user, path)
