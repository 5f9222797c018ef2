"""Rows from the clipboard, after a table has been imported."""

import pytest

from packviz import Item
from packviz.formats.reader import File
from packviz.packing.formats.parts.pasting import pasted_parts
from packviz.solver.changes import Changes

KITCHEN = "Name,Length,Width,Thickness,Material,Qty,Grain\nSide,720,560,18,MFC,6,no\n"


@pytest.fixture
def paste(tmp_path):
    def paste(rows, after=KITCHEN, **changes):
        (tmp_path / "parts.csv").write_text(after)
        file = File(tmp_path / "parts.csv")
        instance = file.document(0, Changes(bin=(2800, 2070), **changes)).instance
        return pasted_parts(rows, instance, file.reading.details)

    return paste


@pytest.mark.parametrize("header", ["", KITCHEN.split()[0].replace(",", "\t") + "\r\n"])
def test_rows_in_the_same_layout_are_read_by_the_same_columns(paste, header):
    parts = paste(header + "Door\t715\t597\t18\tMFC\t3\tyes\r\n")
    door = Item((715, 597), 3, "Door", rotate=False, material="MFC 18", grain=True)
    assert (parts.items, parts.warnings) == ([door], [])


def test_the_order_and_the_unit_of_the_import_hold(paste):
    parts = paste("2\t40\t60\n", after="All sizes in cm\nQty,Height,Width\n1,5,5\n", unit="mm")
    assert parts.items == [Item((600, 400), 2)]


@pytest.mark.parametrize("rows", ["600\t400\n", "Height\tWidth\n400\t600\n", "600 x 400"])
def test_rows_in_another_layout_speak_for_themselves(paste, rows):
    assert paste(rows).items == [Item((600, 400))]


def test_pasted_rows_bring_new_materials_and_keep_the_spelling_of_old_ones(paste):
    parts = paste("Door\t715\t597\t18\tOak\t3\tno\nRail\t564\t100\t18.0\tmfc\t3\tno\n")
    assert [item.material for item in parts.items] == ["Oak 18", "MFC 18"]


def test_a_second_value_in_a_doubtful_column_is_a_warning_once(paste):
    table = "Name,Length,Width,Section\nSide,720,560,A\n"
    (warning,) = paste("Door\t715\t597\tB\n", after=table).warnings
    assert "'Section'" in warning and "A and B" in warning
    assert paste("Door\t715\t597\tB\n", after=table + "Back,716,596,C\n").warnings == []
