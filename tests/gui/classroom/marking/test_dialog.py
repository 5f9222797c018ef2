import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from packviz.gui.classroom.marking.dialog import MarkingDialog
from packviz.gui.classroom.marking.files_dialog import NO_TEXT, FilesDialog
from packviz.gui.classroom.marking.marks_table import RESULT
from packviz.gui.watch.side_panel import Tab
from packviz.solver.document import Document
from packviz.solver.judge import check
from tests.examples import sample
from tests.made_up_class import ONE_BIN, OVERLAPPING, SMALL, TWO_BINS, zipped
from tests.misbehaving_rules import FAILING, ONE_BIN_EACH, starting_sleepers, surviving_sleepers


@pytest.fixture
def start(user, tmp_path):
    def start(files):
        (tmp_path / "class.zip").write_bytes(zipped(files))
        user.document_model.open_document(Document(SMALL))
        user.press("Ctrl+Shift+X")
        dialog = user.window.findChild(MarkingDialog)
        assert dialog.form.warning.isVisible() and not dialog.go.isEnabled()
        dialog.form.export.setText(str(tmp_path / "class.zip"))
        dialog.form.seconds.setValue(60)
        dialog.go.click()
        return dialog

    return start


def click_row(user, dialog, row):
    user.click(
        dialog.table.viewport(), dialog.table.visualRect(dialog.model.index(row, 0)).center()
    )


def test_rows_arrive_sort_save_and_open(user, start, name):
    files = {"s1.json": TWO_BINS, "s2.json": OVERLAPPING, "s3/tabu.py": ONE_BIN_EACH}
    dialog = start(files | {"s4.json": ONE_BIN})
    user.wait(lambda: not dialog.marking.is_running)
    assert dialog.status.text() == "4 students: 3 valid, 1 invalid."
    click_row(user, dialog, 1)
    model = user.document_model
    assert "s2" in model.instance.name and check(model.instance, model.layout)
    assert dialog.isVisible() and dialog.width() < 500
    # Only the left button opens a row on its release, so another must not hold up the keys.
    QTest.mousePress(dialog.status, Qt.MouseButton.MiddleButton)
    QTest.keyClick(dialog.table, Qt.Key.Key_Down)
    QTest.mouseRelease(dialog.status, Qt.MouseButton.MiddleButton)
    user.wait(lambda: user.solver.run.value == 3 and len(user.steps) > 3)
    assert model.algorithm.title == "s3"
    dialog.unfold.click()
    dialog.table.sortByColumn(RESULT, Qt.SortOrder.AscendingOrder)
    assert dialog.model.mark_at(dialog.table.currentIndex().row()).student == "s3"
    path = name("marks.csv")
    dialog.save.click()
    assert [line[:2] for line in path.read_text().splitlines()[1:]] == ["s4", "s1", "s3", "s2"]
    assert dialog.form.instances.placeholderText() == "The open one: small"


def test_stop_keeps_the_rows_so_far_and_ends_the_heuristic(user, start, tmp_path):
    witness = tmp_path / "ids"
    looping = starting_sleepers(witness, "while True: pass")
    dialog = start({"s1.json": ONE_BIN, "s2.py": looping, "s3.json": ONE_BIN})
    user.wait(lambda: dialog.model.length == 1 and witness.exists() and witness.read_text())
    dialog.go.click()
    user.wait(lambda: not dialog.marking.is_running)
    assert dialog.status.text() == "Stopped, with 2 students left. 1 student: 1 valid."
    assert surviving_sleepers(witness) == []


def test_an_export_that_cannot_be_used_is_named(user, start):
    dialog = start({})
    user.wait(lambda: not dialog.marking.is_running)
    assert "class.zip: there are no submissions" in dialog.status.text()


def test_a_students_files_are_read_at_the_line_of_the_error(user, start):
    typo = "# Mine\ndef place(item, bins)\n\tpass\n"
    dialog = start({"ann/a.docx": b"PK\3\4\0\0", "ann/rule.py": typo, "bo/": ""})
    user.wait(lambda: not dialog.marking.is_running)
    click_row(user, dialog, 1)
    assert not dialog.read.isEnabled()
    click_row(user, dialog, 0)
    dialog.read.click()
    files = dialog.findChild(FilesDialog)
    assert files.text.toPlainText().startswith("1  # Mine\n")
    assert files.text.textCursor().selectedText() == "2  def place(item, bins)"
    files.chooser.setCurrentText("a.docx")
    assert files.text.toPlainText() == NO_TEXT
    files.reject()


def test_nothing_of_one_student_stays_in_view_for_the_next(user, start):
    dialog = start({"s1.json": OVERLAPPING, "s2.docx": b"\0", "s3.py": FAILING["raises"][0]})
    user.wait(lambda: not dialog.marking.is_running)
    model = user.document_model
    click_row(user, dialog, 1)
    assert model.instance.name == "small"
    click_row(user, dialog, 0)
    assert user.window.side_panel.current is Tab.INSPECT and not model.draft.is_empty
    click_row(user, dialog, 1)
    assert "s2" in model.instance.name and model.draft.is_empty
    assert dialog.detail.text().startswith("Nothing to open for s2")
    assert user.window.side_panel.current is Tab.WHY
    click_row(user, dialog, 0)
    click_row(user, dialog, 2)
    assert user.window.side_panel.current is Tab.PSEUDOCODE
    click_row(user, dialog, 0)
    assert model.algorithm.title != "s3"


def test_the_path_of_the_instances_can_be_typed(user, start):
    dialog = start({"s1.py": ONE_BIN_EACH})
    user.wait(lambda: not dialog.marking.is_running)
    QTest.keyClicks(dialog.form.instances, f'"{sample(0)}"; {sample(1)}')
    dialog.go.click()
    user.wait(lambda: not dialog.marking.is_running)
    assert dialog.status.text() == "1 student, 2 rows: 2 valid."
    dialog.form.use_the_open.click()
    assert dialog.form.instances.text() == ""
