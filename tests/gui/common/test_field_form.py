"""The form that is made from a problem's fields."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit

from packviz.common.errors import InputError
from packviz.gui.common.field_form import FieldForm, typed_fields
from packviz.gui.common.layouts import column
from packviz.problems.boxes.problem import BOXES
from packviz.problems.colours.problem import COLOURS
from packviz.problems.lengths.problem import LENGTHS
from packviz.problems.stock.problem import RODS


@pytest.fixture
def form(qtbot):
    form = FieldForm()
    form.after = QLineEdit()
    window = column(QLineEdit(), form, form.after)
    qtbot.addWidget(window)
    window.show()
    with qtbot.waitActive(window):
        window.activateWindow()
    yield form


@pytest.mark.parametrize(
    ("problem", "lines"),
    [
        (BOXES, [["width", "height"], ["depth"], ["kerf", "trim"], ["unit"]]),
        (LENGTHS, [["size"], ["kerf", "trim"], ["min_offcut", "unit"]]),
        (COLOURS, [["size", "bins"], ["kerf", "trim"], ["unit"]]),
        (RODS, [["stock"], ["kerf", "trim"], ["min_offcut", "unit"]]),
    ],
)
def test_fields_that_belong_together_share_a_line(form, qapp, problem, lines):
    form.ask_for(typed_fields(problem.fields))
    qapp.processEvents()
    by_height = {}
    for key, entry in form.entries.items():  # A menu is a pixel higher than a line of text.
        centre = entry.geometry().center().y()
        by_height.setdefault(
            next((y for y in by_height if abs(y - centre) < 3), centre), []
        ).append(key)
    assert list(by_height.values()) == lines


def test_tab_goes_through_new_entries_where_the_form_is(form, qapp):
    form.ask_for(LENGTHS.fields)
    form.ask_for(BOXES.fields)
    form.entries["width"].setFocus()
    for key in ("height", "depth", "rotate", "kerf", "trim", "unit", None):
        QTest.keyClick(qapp.focusWidget(), Qt.Key.Key_Tab)
        assert qapp.focusWidget() is form.entries.get(key, form.after)


def test_a_size_is_read_in_the_unit_and_a_fault_names_its_side(form):
    bin = BOXES.fields[0]
    form.ask_for([bin])
    for key, text in {"width": "2 cm", "height": "7 1/2"}.items():
        QTest.keyClicks(form.entries[key], text)
    with pytest.raises(InputError, match="Depth: type it in"):
        form.read(bin, "mm")
    QTest.keyClicks(form.entries["depth"], "3")
    assert [side.value for side in form.read(bin, "mm")] == [20, 7.5, 3]
