"""The table for a stock list, in the editor and in the import dialog."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

from packviz import Stock
from packviz.formats.reader import File
from packviz.gui.dialogs.import_dialog import ImportDialog
from packviz.paths import SAMPLES
from packviz.solver.changes import Changes


def rows_in_the_editor(user):
    user.window.files.open(SAMPLES / "37-window-frames.json")
    user.press("Ctrl+E")
    return user.window.editor_stack.panel.stock.rows


def test_rows_are_pasted_deleted_and_brought_back(user):
    rows = rows_in_the_editor(user)
    model = user.document_model
    old, items = model.instance.stock, model.instance.items
    QGuiApplication.clipboard().setText("1900\t0\t1\n1900\t0\t1\t\tshelf: 2\n")
    rows.table.setFocus()
    user.press("Ctrl+V")
    new = (Stock([1900], 0, 1), Stock([1900], 0, 1, name="shelf: 2"))
    assert (model.instance.stock, model.instance.items) == ((*old, *new), items)
    rows.table.setCurrentCell(1, 2)
    rows.delete.click()
    assert model.instance.stock == (old[0], old[2], *new)
    user.press("Ctrl+Z", "Ctrl+Z")
    assert model.instance.stock == old and len(rows.table.texts) == len(old)


def test_a_blank_cost_is_warned_of_until_it_is_filled_in(user):
    rows = rows_in_the_editor(user)
    rows.table.setCurrentCell(2, 1)
    QTest.keyClick(rows.table, Qt.Key.Key_Delete)
    [warning] = user.document_model.instance.warnings
    assert "the blank cost is 2400" in warning
    rows.table.item(2, 1).setText("0")
    assert user.document_model.instance.warnings == ()


def test_a_file_replaces_the_rows_unless_it_has_a_fault(user, tmp_path):
    rows = rows_in_the_editor(user)
    old = user.document_model.instance.stock
    path = tmp_path / "rack.csv"
    path.write_text("length (m),cost\n6.5,much\n")
    rows.load_file(path)
    assert "rack.csv, line 2" in user.window.banner.text
    assert user.document_model.instance.stock == old
    path.write_text("length (m),cost\n6.5,20\n")
    rows.load_file(path)
    assert user.document_model.instance.stock == (Stock([6500], 20),)


def test_the_import_dialog_grows_a_list_from_the_bin_and_remembers_it(qapp, preferences, tmp_path):
    (tmp_path / "list.csv").write_text("length,width,qty\n700,400,3\n")
    documents = []

    def dialog_with_stock(**typed):
        dialog = ImportDialog(File(tmp_path / "list.csv"), 0, Changes(), preferences, None)
        dialog.imported.connect(documents.append)
        for key, text in typed.items():
            QTest.keyClicks(dialog.form.entries[key], text)
        dialog.with_stock.click()
        return dialog, dialog.form.entries["stock"].table

    dialog, table = dialog_with_stock(width="2800", height="2070")
    table.item(0, 1).setText("54")
    table.item(1, 0).setText("900xwide")
    assert "Stock, row 2" in dialog.verdict.toPlainText()
    table.item(1, 0).setText("900x500")
    assert "the blank cost is 450000" in dialog.verdict.toPlainText()
    table.item(1, 4).setText("a; b")
    dialog.accept()
    dialog_with_stock()[0].accept()
    stock = (Stock((2800, 2070), 54), Stock((900, 500), name="a; b"))
    assert [document.instance.stock for document in documents] == [stock, stock]
