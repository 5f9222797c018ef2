"""Saving, the question on leaving, recovery after a kill, import and export."""

import hashlib
import os
import subprocess
import sys

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox

import packviz
from packviz import Item
from packviz.formats.reader import File
from packviz.gui.dialogs.import_dialog import ImportDialog
from tests.examples import FIRST
from tests.gui.dialog_user import export

Answer = QMessageBox.StandardButton


def test_an_invalid_draft_is_saved_as_it_is_with_its_pins(user, name):
    user.press("Ctrl+E", "N", "M", "P", "N", "M")
    draft, path = user.document_model.draft, name("draft.json")
    assert draft.faults
    user.press("Ctrl+S", "Alt+3")
    user.window.files.open(path)
    assert user.document_model.draft == draft
    name(None)
    user.press("Insert", "Ctrl+S")
    assert len(File(path).document(0).instance.items) == 12


def test_after_a_new_run_its_packing_is_saved_and_not_the_broken_draft(user, name):
    user.press("Ctrl+E", "N", "M", "N", "M")
    draft, path = user.document_model.draft, name("job.json")
    user.solve()
    user.press("Ctrl+S")
    document = File(path).document(0)
    assert (
        packviz.check(document.instance, document.layout) == [] and not user.document_model.unsaved
    )
    user.press("Ctrl+Z")
    assert user.document_model.draft == draft


def test_closing_and_opening_ask_about_unsaved_work(user, name):
    user.press("Ctrl+E", "Insert")
    user.answer(Answer.Cancel, lambda: user.press("Alt+3"))
    name(None)
    user.answer(Answer.Save, user.window.close)
    assert user.window.isVisible() and len(user.document_model.instance.items) == 12
    path = name("kept.json")
    user.answer(Answer.Save, lambda: user.press("Alt+2"))
    assert (
        user.document_model.instance == FIRST and len(File(path).document(0).instance.items) == 12
    )
    user.press("Insert")
    user.wait(user.window.recovery.path.exists)
    user.answer(Answer.Discard, user.window.close)
    assert not user.window.isVisible() and not any(user.window.recovery.path.parent.iterdir())


@pytest.mark.parametrize(
    "error", [OSError(28, "No space left on device"), OSError(30, "Read-only")]
)
def test_a_save_that_fails_says_so_and_keeps_both_the_file_and_the_work(
    user, name, monkeypatch, error
):
    def fail(_):
        raise error

    (path := name("old.json")).write_text("old")
    user.press("Ctrl+E", "Insert")
    monkeypatch.setattr(os, "fsync", fail)
    user.press("Ctrl+S")
    assert error.strerror.lower() in user.window.banner.text
    assert path.read_text() == "old" and user.document_model.unsaved


EDIT_AND_WAIT = """
import pathlib, sys
from PySide6.QtCore import QSettings
from packviz.gui.application import make_application, make_window
application, folder = make_application(print), pathlib.Path(sys.argv[1])
preferences = QSettings(str(folder / "other.ini"), QSettings.Format.IniFormat)
window = make_window(preferences, folder / "unsaved")
window.files.save(folder / "job.json")
window.editors.current.add()
application.exec()
"""


def test_after_a_kill_the_work_is_offered_back_but_not_before(user, tmp_path):
    with subprocess.Popen([sys.executable, "-c", EDIT_AND_WAIT, tmp_path]) as other:
        try:
            user.wait(lambda: any((tmp_path / "unsaved").glob("*.origin")))
            user.window.recovery.offer_lost_work()
            assert user.window.banner.text == ""
        finally:
            other.kill()
    user.window.recovery.offer_lost_work()
    user.click(user.window.banner.remedies[0])
    assert len(user.document_model.instance.items) == 11 and user.document_model.unsaved
    assert user.window.files.path == tmp_path / "job.json"
    assert (
        user.window.files.digest == hashlib.sha256(user.window.files.path.read_bytes()).hexdigest()
    )
    assert list((tmp_path / "unsaved").glob("*.json")) == [user.window.recovery.path]


def test_import_shows_the_guess_takes_a_change_and_waits_for_the_bin(user, tmp_path):
    (path := tmp_path / "parts.csv").write_text("Name;Width;Length;Qty\nside;1,200;400;2\n")
    user.window.files.open(path)
    dialog = user.window.findChild(ImportDialog)
    assert [box.currentText() for box in dialog.roles] == ["label", "width", "height", "quantity"]
    assert "could mean 1200 or 1.2" in dialog.verdict.toPlainText()
    QTest.keyClicks(dialog.decimal, "p")
    QTest.keyClicks(dialog.roles[1], "h")
    QTest.keyClicks(dialog.roles[2], "w")
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    assert dialog.isVisible() and "Bin width" in dialog.verdict.toPlainText()
    for field, text in (("width", "2800"), ("height", "2070"), ("kerf", "3")):
        user.type_into(dialog.form.entries[field], text)
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    instance = user.document_model.instance
    assert (instance.items, instance.kerf.value) == ((Item((400, 1200), 2, "side"),), 3)
    assert user.window.files.path is None and user.document_model.unsaved


def test_export_report_and_clipboard(user, name):
    user.solve()
    user.go_to("into bin 11 is tabu")
    step = name("step.svg")
    export(user, "Ctrl+Shift+E", "Vector picture (SVG)")
    user.press("Ctrl+Shift+C", "End")
    assert "is tabu" in step.read_text() and QApplication.clipboard().image().width() == 2000
    table = name("places.csv")
    export(user, "Ctrl+Shift+E", "Table (CSV)")
    assert {line[0] for line in table.read_text().splitlines()[1:]} == {"1", "2", "3"}
    report = name("report.pdf")
    export(user, "Ctrl+P")
    assert report.read_bytes().startswith(b"%PDF")
