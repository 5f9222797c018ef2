"""The editor that works like a spreadsheet, driven by keys and clicks."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from packviz.solver.editing import Axis
from tests.examples import sample
from tests.gui.user import LEFT
from tests.problems.assignment.matrices import WORKSHOP
from tests.toy_problem import PriceEditing, Prices


@pytest.fixture
def typist(toy, user):
    """A user who has just made the new table 4 1 3 over 2 7 5."""
    user.window.commands["new-Prices"].trigger()
    return user


def page(user):
    return user.window.editor_stack.page


def cells(user):
    return user.document_model.instance.cells


def type_in(user, text, *keys):
    for letter in text:
        QTest.keyClicks(QApplication.focusWidget(), letter)
    for key in keys:
        user.press(key)
        QApplication.processEvents()  # Qt takes the text after Enter only then.


def click_on(user, row, column, modifier=Qt.KeyboardModifier.NoModifier):
    grid = page(user).grid
    point = grid.visualRect(grid.source.index(row, column)).center()
    QTest.mouseClick(grid.viewport(), LEFT, modifier, point)


def point_on(header, index):
    along = header.sectionViewportPosition(index) + 10
    return (
        QPoint(along, 10)
        if header.orientation() == Qt.Orientation.Horizontal
        else QPoint(10, along)
    )


def test_typing_replaces_a_cell_and_enter_tab_and_arrows_move_on(typist):
    type_in(typist, "10", "Return")
    type_in(typist, "20", "Tab")
    type_in(typist, "30", "Right")
    type_in(typist, "40", "Up")
    type_in(typist, "50", "Esc")
    assert cells(typist) == ((10, 1, 3), (20, 30, 40))
    typist.press("Ctrl+Z", "Ctrl+Z")
    assert cells(typist) == ((10, 1, 3), (20, 7, 5)) and typist.document_model.unsaved


def test_a_refused_text_leaves_the_cell_and_says_why(typist):
    type_in(typist, "D", "Return")
    assert "not 'D'" in typist.window.banner.text and cells(typist)[0] == (4, 1, 3)


def current(user):
    index = page(user).grid.currentIndex()
    return index.row(), index.column()


@pytest.mark.parametrize("key", ["Return", "Tab", "Right", "Down"])
def test_a_refused_text_names_its_cell_which_stays_selected(typist, key):
    typist.document_model.open_instance(WORKSHOP)
    click_on(typist, 1, 2)
    type_in(typist, "$135", key)
    assert "(Bob, Sanding)" in typist.window.banner.text and current(typist) == (1, 2)
    type_in(typist, "135", key)
    assert page(typist).grid.source.text(1, 2) == "135" and current(typist) != (1, 2)


def test_tab_goes_on_to_the_next_row_but_not_from_the_last_cell_to_the_first(typist):
    click_on(typist, 0, 2)
    type_in(typist, "8", "Tab")
    assert current(typist) == (1, 0)
    click_on(typist, 1, 2)
    type_in(typist, "9", "Tab")
    assert current(typist) == (1, 2) and QApplication.focusWidget() is page(typist).grid
    typist.press("Tab")
    assert current(typist) == (1, 2) and cells(typist) == ((4, 1, 8), (2, 7, 9))


def test_one_long_heading_takes_two_lines_and_does_not_widen_all_columns(typist):
    typist.document_model.open_instance(WORKSHOP)
    grid = page(typist).grid
    grid.setFixedSize(600, 400)
    header = grid.headers[Axis.COLUMNS]
    assert header.length() <= grid.viewport().width()
    assert header.height() >= 2 * header.fontMetrics().height()


def test_blocks_are_copied_pasted_and_cleared(typist):
    typist.press("Shift+Right", "Shift+Down", "Ctrl+C")
    assert QGuiApplication.clipboard().text() == "4\t1\n2\t7\n"
    click_on(typist, 1, 2)
    typist.press("Ctrl+V")
    assert cells(typist) == ((4, 1, 3, None), (2, 7, 4, 1), (None, None, 2, 7))
    click_on(typist, 0, 0, Qt.KeyboardModifier.ControlModifier)
    typist.press("Del")
    assert cells(typist) == ((None, 1, 3, None), (2, 7, None, None), (None,) * 4)
    typist.press("Ctrl+Z", "Ctrl+Z")
    assert cells(typist) == ((4, 1, 3), (2, 7, 5))
    type_in(typist, "9", "Return")
    assert sum(row.count(9) for row in cells(typist)) == 1


def test_buttons_add_and_remove_lines_after_what_is_being_typed(typist):
    buttons = page(typist).buttons
    type_in(typist, "8")
    typist.click(buttons["add-row"])
    type_in(typist, "6", "Return")
    typist.click(buttons["add-column"])
    assert cells(typist) == ((8, 1, 3, None), (2, 7, 5, None), (6, None, None, None))
    typist.press("Shift+Left", "Shift+Down")
    typist.click(buttons["remove-columns"])
    typist.click(buttons["remove-rows"])
    assert cells(typist) == ((2, 7), (6, None))
    typist.press("Ctrl+A", "Ctrl+Del")
    assert "at least one has to stay" in typist.window.banner.text and len(cells(typist)) == 2


def test_a_right_click_on_a_heading_selects_the_line_that_the_menu_acts_on(typist):
    header = page(typist).grid.headers[Axis.COLUMNS]
    QTest.mousePress(header.viewport(), Qt.MouseButton.RightButton, pos=point_on(header, 1))
    typist.window.commands["insert-column"].trigger()
    assert cells(typist) == ((4, None, 1, 3), (2, None, 7, 5))


def test_a_heading_is_typed_over_and_the_solution_stays(typist):
    typist.press("F7")
    typist.wait(lambda: typist.document_model.layout)
    grid = page(typist).grid
    header = grid.headers[Axis.COLUMNS]
    QTest.mouseDClick(header.viewport(), LEFT, pos=point_on(header, 1))
    type_in(typist, "Dig", "Return", "Shift+F2")
    type_in(typist, "Ann", "Esc")
    assert typist.window.editor_stack.panel.table.source.cells(0) == ("1", "Dig", "1")
    assert grid.hasFocus() and typist.document_model.layout == (1, 0)


@pytest.mark.parametrize("dark", [False, True])
def test_the_cells_of_a_run_are_highlighted_until_the_next_edit(typist, dark):
    def colours():
        grid = page(typist).grid
        image = grid.viewport().grab().toImage()
        corners = (grid.visualRect(grid.source.index(1, column)).topLeft() for column in range(3))
        return [image.pixel(corner + QPoint(4, 4)) for corner in corners]

    typist.window.theme.set_dark(dark)
    typist.solve()
    typist.press("Ctrl+E")
    used, unused, also_unused = colours()
    assert used != unused == also_unused
    assert (page(typist).value.text(), page(typist).bound.text()) == ("Price 3", "lower bound 3")
    assert "optimal" in page(typist).verdict.text()
    type_in(typist, "9", "Return", "Up")
    assert len(set(colours())) == 1 and page(typist).value.text() == "2 rows"


def test_each_edit_is_solved_anew_and_undone_with_its_solution(typist):
    typist.tick(page(typist).live)
    typist.wait(lambda: typist.document_model.layout == (1, 0))
    type_in(typist, "0", "Return")
    typist.wait(lambda: typist.document_model.layout == (0, 0))
    typist.press("Ctrl+Z")
    assert (cells(typist)[0], typist.document_model.layout) == ((4, 1, 3), (1, 0))
    typist.press("Ctrl+I")
    typist.wait(lambda: page(typist).verdict.text() == "There is no choice: a row is empty.")


def test_the_form_has_the_problem_s_fields(typist):
    entry = typist.window.editor_stack.panel.form.entries["spared"]
    for text in ("1", "2"):
        typist.type_into(entry, text)
        typist.press("Return")
    assert "one row must be left" in typist.window.banner.text
    assert (typist.document_model.instance.spared, entry.text()) == (1, "1")


def test_a_click_in_the_list_of_the_solution_goes_to_the_cell(typist):
    typist.document_model.open_instance(Prices(((5,) * 99 + (1,),) * 60))
    typist.press("F7")
    typist.wait(lambda: typist.document_model.layout)
    typist.click_row(typist.window.editor_stack.panel.table, 50)
    grid = page(typist).grid
    assert (grid.currentIndex().row(), grid.currentIndex().column()) == (50, 99)
    assert grid.viewport().rect().contains(grid.visualRect(grid.currentIndex()).center())


def test_a_large_table_is_asked_only_for_about_the_cells_in_view(typist, monkeypatch):
    asked = []
    monkeypatch.setattr(PriceEditing, "cell_text", lambda *cell: asked.append(cell) or "1")
    typist.document_model.open_instance(Prices(((1,) * 1000,) * 1000))
    typist.press("Ctrl+End", "Ctrl+A")
    typist.window.grab()
    assert 100 < len(asked) < 10_000


@pytest.mark.parametrize("other", [Prices(((1, 1, 1), (1, 1, 1))), None])
def test_what_is_being_typed_does_not_go_into_the_next_document(typist, other):
    type_in(typist, "9")
    if other is None:
        typist.window.files.open(sample(1))
    else:
        typist.document_model.open_instance(other)
    typist.press("Return", "Ctrl+L")
    QApplication.processEvents()
    assert not typist.document_model.unsaved
