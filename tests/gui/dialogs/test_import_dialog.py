"""The import dialog by itself."""

import pytest
from PySide6.QtTest import QTest

from packviz import Item, Stock
from packviz.common.lengths import Length
from packviz.formats.reader import File
from packviz.gui.dialogs.import_dialog import ImportDialog
from packviz.problems.rectangles.problem import RECTANGLES
from packviz.solver.changes import Changes

CUT_LIST = "Name,Length,Width,Material\nSide,720,560,Oak\nBack,716,596,HDF\n"
CARTONS = "SKU,Length,Width,Height,Cartons\nK1,60,40,35,5\n"
MATRIX = "7,3,9,12,4\n2,8,6,1,7\n1,2,3,4,5\n"
NO_CHANGES = Changes()


@pytest.fixture
def open_dialog(qapp, preferences, tmp_path):
    dialogs = []

    def open_dialog(text, given=NO_CHANGES, **typed):
        (tmp_path / "list.csv").write_text(text)
        dialog = ImportDialog(File(tmp_path / "list.csv"), 0, given, preferences, None)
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
    choose(dialog.roles[3], "not used")
    instance = imported(dialog)
    first, second, *_ = dialog.verdict.toPlainText().splitlines()
    assert first.endswith("with 1 warning.") and second == f"Warning: {instance.warnings[0]}."


def test_the_materials_are_named_and_can_be_ignored(open_dialog):
    dialog = open_dialog(CUT_LIST, width=2440, height=1220)
    choose(dialog.decimal, "point")
    assert "2 materials: Oak (1 item) and HDF (1 item)." in dialog.verdict.toPlainText()
    assert dialog.ignore_materials.isVisibleTo(dialog)
    dialog.ignore_materials.click()
    assert imported(dialog).materials == ("",)


def test_the_materials_are_named_before_the_sheet_is_typed_in(open_dialog):
    assert "2 materials: Oak (1 item) and HDF" in open_dialog(CUT_LIST).verdict.toPlainText()


def test_a_list_without_materials_offers_no_choice_on_them(open_dialog):
    dialog = open_dialog("w,h\n6,4\n", width=9, height=9)
    assert not dialog.ignore_materials.isVisibleTo(dialog)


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


def test_the_turning_of_boxes_is_chosen_and_remembered(open_dialog):
    dialog = open_dialog(CARTONS, width=235, height=239, depth=589)
    choose(dialog.form.entries["rotate"], "This side up")
    assert imported(dialog).rotate == imported(open_dialog(CARTONS)).rotate == "upright"


def test_the_command_line_fills_in_the_form_and_gives_the_stock(open_dialog):
    stock = (Stock((2440, 1220)), Stock((1000, 1000)))
    dialog = open_dialog(CUT_LIST, Changes(stock=stock, kerf=Length.of(3), rotate=True))
    instance = imported(dialog)
    assert "width" not in dialog.form.entries
    assert (instance.stock, instance.kerf.value, instance.rotate) == (stock, 3, True)


def test_a_matrix_opens_as_the_problem_that_recognises_it(toy, open_dialog):
    dialog = open_dialog(MATRIX, spared=1)
    assert (dialog.kind.currentText(), roles(dialog)) == ("Prices", [])
    assert dialog.verdict.toPlainText().startswith("3 rows: ready to import.")
    instance = imported(dialog)
    assert (instance.cells[2], instance.spared) == ((1, 2, 3, 4, 5), 1)
    assert imported(open_dialog(MATRIX)).spared == 0


def test_a_proposal_can_be_turned_down_and_a_bin_rules_it_out(toy, open_dialog):
    dialog = open_dialog(MATRIX)
    choose(dialog.kind, "from the columns")
    assert len(roles(dialog)) == 5 and "spared" not in dialog.form.entries
    with_a_bin = open_dialog(MATRIX, Changes(bin=(Length.of(9), Length.of(9))))
    assert with_a_bin.kind.currentText() == "Rectangles"


def test_a_bare_list_stays_a_list_and_the_other_reading_is_named(toy, open_dialog):
    dialog = open_dialog("4,3\n2,5\n", width=9, height=9)
    assert roles(dialog) == ["width", "height"]
    assert "choose 'Prices'" in dialog.verdict.toPlainText()
    choose(dialog.kind, "Prices")
    assert imported(dialog).cells == ((4, 3), (2, 5))
    assert "Prices" not in open_dialog(CUT_LIST).verdict.toPlainText()


def test_named_costs_that_suit_no_list_open_as_an_assignment(open_dialog):
    dialog = open_dialog(
        "Name,Welding,Painting,Final inspection\nAlice,120,,45.50\nBob,n/a,80,65\n"
    )
    assert dialog.kind.currentText() == "Assignment"
    assert imported(dialog).row_names == ("Alice", "Bob")


def test_a_list_with_a_faulty_row_stays_a_list(open_dialog):
    assert open_dialog("600,400\n0,300\n").kind.currentText() == "from the columns"


def test_the_saw_rules_show_and_count_only_with_guillotine_cuts(open_dialog):
    dialog = open_dialog(CUT_LIST, Changes(stages=3), width=2440, height=1220)
    entries = dialog.form.entries
    assert entries["guillotine"].isChecked() and not entries["stages"].isHidden()
    choose(entries["first_cut"], "horizontal")
    changes = dialog.form.changes(RECTANGLES)
    assert (changes["stages"], changes["first_cut"]) == (3, "horizontal")
    entries["guillotine"].click()
    assert entries["stages"].isHidden() and entries["first_cut"].isHidden()
    instance = imported(dialog)
    assert not instance.guillotine and not instance.has_saw_rules
