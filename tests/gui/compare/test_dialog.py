"""Comparing two solutions and improving one, as a user does it."""

import math
from dataclasses import replace

import pytest
from PySide6.QtWidgets import QApplication

import packviz
from packviz.formats import json_writer
from packviz.gui.compare.dialog import CompareDialog
from packviz.gui.files import Files
from packviz.solver.document import Document
from packviz.solver.problem_registry import problem_of
from tests.examples import sample
from tests.trace_examples import write_trace


def saved(folder, number, algorithm=None, name="theirs.json"):
    """A file with a sample's solution; by default that of its usual heuristic."""
    instance = packviz.read(sample(number))[0]
    algorithm = algorithm or problem_of(instance).usual_heuristic(instance)
    packviz.write(folder / name, packviz.solve(instance, algorithm, iterations=50))
    return folder / name


def open_with_time_to_spare(user, path):
    user.window.files.open(path)
    user.document_model.set_settings(replace(user.document_model.settings, time_limit=60))


def stop_once_better_than(user, value):
    user.wait(lambda: user.solver.run.value is not None and user.solver.run.value < value)
    user.window.commands["stop"].trigger()
    user.wait(lambda: user.window.banner.remedies)


def dialog_of(user):
    dialog = user.window.findChild(CompareDialog)
    user.wait(dialog.isVisible)
    return dialog


def names(dialog):
    return [side.solution and side.solution.name for side in dialog.sides]


@pytest.fixture
def pick(monkeypatch):
    """Sets the file that the user picks."""
    return lambda path: monkeypatch.setattr(Files, "ask_for_file", lambda *_: path)


def test_a_files_packing_is_improved_and_shown_before_and_after(user, tmp_path, name):
    open_with_time_to_spare(user, saved(tmp_path, 7, "finite-next-fit"))
    original = user.document_model.draft
    sentence = user.window.watch_page.panes[0].sentence
    assert "Space" not in user.sentence
    assert "The lower bound is" in user.sentence
    user.click(sentence.improve)
    stop_once_better_than(user, original.value)
    assert user.window.banner.text.startswith(f"Improved from {original.value} bins to")
    assert user.document_model.draft is original
    assert not sentence.improve.isVisible()
    assert not user.warning
    user.click(user.window.banner.remedies[0])
    dialog = dialog_of(user)
    assert names(dialog) == ["theirs.json", "Improved"]
    assert "so the right is better" in dialog.sentence.text()
    user.click_row(dialog.differences, 0)
    left, right = (side.viewer for side in dialog.sides)
    assert left.zoomed
    assert left.picture.view[1:4] == right.picture.view[1:4]
    picture = name("both.png")
    user.click(dialog.export)
    assert picture.read_bytes().startswith(b"\x89PNG")


def test_a_faulty_file_in_finer_ticks_is_compared_and_mended(user, tmp_path, pick):
    open_with_time_to_spare(user, saved(tmp_path, 1))
    fine = replace(user.document_model.instance, ticks=2)
    layout = packviz.solve(fine, "finite-next-fit").layout
    first, *others = layout.bins
    heap = tuple(each._replace(position=(1, 0)) for each in first.placements)
    faulty = replace(layout, bins=(replace(first, placements=heap), *others))
    json_writer.write(tmp_path / "faulty.json", [Document(fine, layout=faulty)])
    user.click(user.window.watch_page.panes[0].sentence.compare)
    dialog = dialog_of(user)
    right = dialog.sides[1]
    assert right.hint.isVisible()
    pick(sample(1))
    user.click(right.from_file)
    assert "there is no packing" in dialog.banner.text
    pick(tmp_path / "faulty.json")
    user.click(right.from_file)
    assert names(dialog) == ["theirs.json", "faulty.json"]
    assert "fault" in dialog.sentence.text()
    user.click(right.improve)
    assert "mended first" in user.window.banner.text
    stop_once_better_than(user, math.inf)
    assert packviz.check(user.playback.instance, user.playback.step.layout) == []
    assert user.state.shown_packing.to_keep.is_solved


def test_two_runs_a_bookmark_and_the_users_own_can_be_chosen(user):
    user.solve()
    user.press("End", "E", "Ctrl+L", "Home")
    user.window.classroom.bookmarks.keep("the start")
    user.press("Ctrl+K")
    user.wait(lambda: user.state.controller.phase.name == "IDLE")
    user.press("End")
    user.click(user.window.tool_bar.compare_solutions)
    dialog = dialog_of(user)
    assert [name[:2] for name in names(dialog)] == ["A:", "B:"]
    user.choose(dialog.sides[0].chooser, "Your own")
    user.choose(dialog.sides[1].chooser, "Bookmark 1: the start")
    assert [each.name for each in dialog.comparison.solutions] == names(dialog)
    assert dialog.comparison.solutions[0].draft is user.document_model.draft


def test_the_editors_packing_is_improved_around_its_pins(user, tmp_path):
    open_with_time_to_spare(user, saved(tmp_path, 7, "finite-next-fit"))
    draft = user.document_model.draft
    pinned = draft.pinned([draft.layout.bins[0].placements[0].piece], pin=True)
    user.document_model.edit("pin", pinned)
    user.press("Ctrl+E")
    user.click(user.window.editor_stack.page.improve)
    stop_once_better_than(user, pinned.value)
    assert user.state.controller.result.best_with_the_pins.value < pinned.value
    assert user.document_model.draft is pinned


def test_the_last_step_of_a_trace_is_set_against_its_best(user, tmp_path):
    user.window.files.open(write_trace(tmp_path))
    user.wait(lambda: user.state.controller.trace_player.trace.is_surveyed)
    user.press("End")
    button = user.window.watch_page.panes[0].sentence.compare
    assert button.isVisible()
    user.click(button)
    dialog = dialog_of(user)
    assert names(dialog) == ["The trace, step 3", "The trace, its best"]
    assert dialog.sentence.text().startswith("The left has 1 bin with 1 fault and the right has 2")


@pytest.mark.parametrize("number", [9, 26, 27, 30, 34, 37, 39, 40, 46, 47])
def test_every_problem_is_drawn_and_each_difference_can_be_gone_to(user, tmp_path, pick, number):
    user.window.files.open(saved(tmp_path, number))
    pick(saved(tmp_path, number, "auto", "ours.json"))
    user.window.commands["compare-solutions"].trigger()
    dialog = dialog_of(user)
    user.click(dialog.sides[1].from_file)
    for at, row in enumerate(dialog.comparison.table.rows[:4]):
        user.click_row(dialog.differences, at)
        QApplication.processEvents()
        for index, side in enumerate(dialog.sides):
            assert side.viewer._pointed.selected == {p for on, p in row.parts if on == index}
    if number == 9:  # Both sides draw the same pair of bins large.
        left, right = (side.viewer.picture for side in dialog.sides)
        assert left.matched_focus(left.focus, right.step) == right.focus
    assert not dialog.grab().isNull()
    dialog.reject()
