"""Rows that are pasted after an import, and the editor's bound for a long list."""

import pytest
from PySide6.QtWidgets import QApplication

from packviz import Instance
from packviz.gui.dialogs.import_dialog import ImportDialog
from packviz.gui.edit import editor_bound

CUT_LIST = "Name,Length,Width,Thickness,Material,Qty\nside,720,560,18,Oak,2\ntop,900,300,18,Oak,1\n"


def start_import(user, path, text):
    path.write_text(text)
    user.document_model.mark_saved()
    user.window.files.open(path)
    return next(each for each in user.window.findChildren(ImportDialog) if each.isVisible())


@pytest.fixture
def joiner(user, tmp_path):
    dialog = start_import(user, tmp_path / "parts.csv", CUT_LIST)
    for field, text in {"width": "2800", "height": "2070", "kerf": "3", "trim": "10"}.items():
        user.type_into(dialog.form.entries[field], text)
    dialog.accept()
    user.come_back()
    return user


def paste(user, text):
    QApplication.clipboard().setText(text)
    user.press("Ctrl+V")
    return user.document_model.instance.items[-1]


@pytest.mark.parametrize("header", ["", "Name\tLength\tWidth\tThickness\tMaterial\tQty\n"])
def test_rows_are_read_by_the_columns_of_the_import(joiner, header):
    pasted = paste(joiner, f"{header}door\t720\t560\t18\tOak\t4\n")
    side = joiner.document_model.instance.items[0]
    assert (pasted.label, pasted.size, pasted.quantity) == ("door", side.size, 4)


def test_a_pasted_row_brings_its_material(joiner):
    assert paste(joiner, "back\t700\t500\t6\tBirch\t1\n").material == "Birch 6"


def test_a_pasted_warning_is_taken_back_by_undo(joiner):
    bar = joiner.window.warning_bar
    assert not bar.isVisible()
    paste(joiner, "Length\tWidth\tOversize\n700\t500\t5\n")
    assert "Oversize" in bar.text
    joiner.press("Ctrl+Z")
    assert not bar.isVisible()


def test_the_columns_are_forgotten_with_the_job(joiner):
    joiner.document_model.open_instance(Instance((2800, 2070), []))
    assert joiner.document_model.imported is None


def test_cartons_after_a_cut_list_get_no_kerf_or_trim(joiner, tmp_path):
    dialog = start_import(joiner, tmp_path / "cartons.csv", "Length,Width,Height,Qty\n4,3,2,5\n")
    for side in ("width", "height", "depth"):
        joiner.type_into(dialog.form.entries[side], "100")
    dialog.accept()
    instance = joiner.document_model.instance
    assert (len(instance.bin), instance.kerf.value, instance.trim.value) == (3, 0, 0)


def test_the_bound_of_a_long_list_follows_an_edit(user, monkeypatch):
    monkeypatch.setattr(editor_bound, "LARGEST_AT_ONCE", 1)
    user.document_model.open_instance(Instance((10, 10), [(10, 10)] * 2))
    bound = user.window.editor_stack.page.bound
    user.press("Ctrl+E")
    user.wait(lambda: bound.text() == "lower bound 2")
    user.press("Insert")
    assert bound.text() == ""
    user.wait(lambda: bound.text() == "lower bound 3")
