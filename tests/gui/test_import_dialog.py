"""The import dialog by itself."""

import pytest
from PySide6.QtTest import QTest

from packviz import Item
from packviz.formats.reader import File
from packviz.gui.dialogs.import_dialog import ImportDialog
from packviz.solver.changes import Changes

CUT_LIST = "Name,Length,Width,Material\nSide,720,560,Oak\nBack,716,596,HDF\n"
CARTONS = "SKU,Length,Width,Height,Cartons\nK1,60,40,35,5\n"


@pytest.fixture
def open_dialog(qapp, preferences, tmp_path):
    dialogs = []

    def open_dialog(text, **typed):
        (tmp_path / "list.csv").write_text(text)
        dialog = ImportDialog(File(tmp_path / "list.csv"), 0, Changes(), preferences, None)
        dialogs.append(dialog)
        for name, value in typed.items():
            dialog.form.entries[name].selectAll()
            QTest.keyClicks(dialog.form.entries[name], str(value))
        return dialog

    yield open_dialog
    for dialog in dialogs:
        dialog.reject()


def choose(menu, text):
    menu.setCurrentText(text)
    menu.activated.emit(menu.currentIndex())


def roles(dialog):
    return [menu.currentText() for menu in dialog.roles]


def imported(dialog):
    documents = []
    dialog.imported.connect(documents.append)
    dialog.accept()
    return documents[0].instance


def test_a_warning_is_shown_and_goes_with_the_instance(open_dialog):
    dialog = open_dialog(CUT_LIST, width=2440, height=1220)
    instance = imported(dialog)
    first, second, *_ = dialog.verdict.toPlainText().splitlines()
    assert first.endswith("with 1 warning.") and second == f"Warning: {instance.warnings[0]}."


def test_a_length_follows_the_bin_although_another_column_was_chosen(open_dialog):
    dialog = open_dialog(CUT_LIST, width=2440, height=1220)
    choose(dialog.roles[3], "label")
    assert roles(dialog) == ["not used", "width", "height", "label"]
    assert imported(dialog).items[0] == Item((720, 560), label="Oak")


def test_chosen_columns_stay_when_the_problem_changes(open_dialog):
    dialog = open_dialog("a,w,h,b\n2,60,40,7\n", width=100, height=100)
    for column, role in enumerate(["quantity", "height", "width"]):
        choose(dialog.roles[column], role)
    for problem in ("Strip packing", "Boxes", "Cutting stock: sheets"):
        choose(dialog.kind, problem)
        assert roles(dialog) == ["quantity", "height", "width", "not used"]
    choose(dialog.kind, "Vectors")
    assert roles(dialog) == ["quantity", "need 2", "need 1", "not used"]
    choose(dialog.kind, "Cutting stock: sheets")
    instance = imported(dialog)
    assert (instance.problem, instance.items) == ("cutting-stock", (Item((40, 60), 2),))


def test_a_problem_that_the_columns_do_not_suit_is_not_imported_as_another(open_dialog):
    dialog = open_dialog(CUT_LIST, width=2440, height=1220)
    choose(dialog.kind, "Boxes")
    QTest.keyClicks(dialog.form.entries["depth"], "900")
    dialog.accept()
    assert "the bin has a depth, but no column does" in dialog.verdict.toPlainText()


def test_cartons_do_not_get_the_kerf_of_a_saw(open_dialog):
    imported(open_dialog(CUT_LIST, width=2440, height=1220, kerf=3, trim=10))
    dialog = open_dialog(CARTONS)
    texts = [dialog.form.entries[name].text() for name in ("width", "kerf", "trim")]
    assert texts == ["", "0", "0"]
    cartons = imported(open_dialog(CARTONS, width=235, height=239, depth=589))
    assert (cartons.kerf.value, cartons.trim.value) == (0, 0)
    panels = imported(open_dialog(CUT_LIST))
    assert (panels.bin_size, panels.kerf.value, panels.trim.value) == ((2440, 1220), 3, 10)
