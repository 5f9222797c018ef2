import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

import packviz
from packviz.classroom.slides import Slide, as_bookmark
from packviz.formats import json_writer
from packviz.formats.reader import File
from packviz.gui.dialogs.bounds_dialog import BoundsDialog
from packviz.gui.dialogs.import_dialog import ImportDialog
from packviz.packing.problem import packing_problems
from packviz.solver.document import Document
from packviz.solver.step import Script
from tests.examples import sample


def header(user):
    own = user.window.watch_page.panes[0].header
    return own.value.text(), own.bound.text()


@pytest.mark.parametrize(
    ("number", "figures"),
    [
        (33, ("Value 20", "upper bound 20")),
        (36, ("87 rods", "lower bound 87")),
        (37, ("Cost 723", "lower bound 723")),
        (39, ("15 sheets", "lower bound 13")),
        (41, ("Height 12", "lower bound 10")),
        (45, ("Value 78", "upper bound 80")),
    ],
)
def test_a_sample_is_solved_painted_and_its_bounds_explained(user, number, figures):
    user.window.files.open(sample(number))
    user.window.canvas.grab()
    user.solve()
    for place in range(0, len(user.steps), 1 + len(user.steps) // 12):
        user.playback.go_to(place)
        user.window.canvas.grab()
    user.press("End", "F4")
    dialog = user.window.findChild(BoundsDialog)
    for tab in range(dialog.tabs.count()):
        dialog.tabs.setCurrentIndex(tab)
        dialog.grab()
    assert header(user) == figures and dialog.summary.text().startswith("No packing has")


@pytest.mark.parametrize("problem", packing_problems(), ids=lambda problem: problem.heading)
def test_from_nothing_to_a_packing(user, problem):
    user.window.commands[f"new-{problem.heading}"].trigger()
    user.window.editor_stack.page.viewer.grab()
    user.press("Ins", "Ins", "F7")
    user.wait_for_the_end()
    user.window.editor_stack.page.viewer.grab()
    assert user.document_model.problem is problem and user.document_model.draft.is_solved
    assert len(user.document_model.draft.spots) == 2 and user.window.banner.text == ""


def test_with_unlimited_copies_the_tray_offers_the_next_one(user):
    user.window.files.open(sample(33))
    user.press("Ctrl+E")
    into = user.window.editor_stack.page.viewer.picture.plans[0].frame.center().toPoint()
    for copy in range(2):
        user.drag(user.centre_of(1, copy), into + QPoint(100, 0))
    assert (
        user.document_model.draft.value == 20
        and "1 below the upper" in user.window.editor_stack.page.verdict.text()
    )
    user.tick(user.variant.entries["unlimited"])
    assert user.document_model.draft.value == 10
    user.press("Ctrl+Z")
    assert user.document_model.draft.value == 20


def test_a_pattern_gets_its_count_and_its_stock(user):
    user.window.files.open(sample(37))
    user.press("Ctrl+E", "N", "M")
    form = user.window.editor_stack.panel.stock
    form.times.setValue(7)
    user.choose(form.stock, "2400")
    assert (
        user.document_model.draft.value == 56
        and "supply is 6" in user.document_model.draft.faults[0].message
    )
    form.table.item(2, 2).setText("7")
    assert user.document_model.draft.faults == []
    form.table.item(2, 1).setText("cheap")
    assert "not a number" in user.window.banner.text and form.table.item(2, 1).text() == "8"
    form.table.item(3, 0).setText("3000")
    assert user.document_model.instance.stock_sizes == ((6000,), (4500,), (2400,), (3000,))


def test_an_item_dropped_high_in_a_strip_makes_it_higher(user):
    user.window.files.open(sample(40))
    user.press("Ctrl+E")
    user.drag(user.centre_of(0), user.point_in(1, 3.5, 7))
    assert (user.document_model.draft.value, user.document_model.draft.faults) == (9, [])


def test_a_table_is_imported_as_a_knapsack(user, tmp_path):
    (tmp_path / "a.csv").write_text("name,weight,value\ngold,6,2.5\n")
    user.window.files.open(tmp_path / "a.csv")
    dialog = user.window.findChild(ImportDialog)
    dialog.kind.setCurrentText("Knapsack")
    dialog.kind.activated.emit(dialog.kind.currentIndex())
    user.type_into(dialog.form.entries["size"], "13")
    user.tick(dialog.form.entries["unlimited"])
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    assert packviz.solve(user.document_model.instance).objective == 5


@pytest.mark.parametrize(("number", "place"), [(33, 9), (36, 6), (44, 27)])
def test_a_bookmark_keeps_its_table_and_its_counts(tmp_path, number, place):
    (instance,) = packviz.read(sample(number))
    step = list(packviz.steps(instance))[place]
    kept = as_bookmark(Slide(instance, Script("", ()), step))
    json_writer.write(tmp_path / "a.json", [Document(instance, bookmarks=(kept,))])
    (read,) = File(tmp_path / "a.json").document(0).bookmarks
    assert (read.layout, read.marks.grid) == (step.layout, step.story.marks().grid)
