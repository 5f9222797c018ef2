"""Copying and pasting cells as text."""

import pytest

from packviz.common.errors import InputError
from packviz.gui.edit.table.blocks import Block, copied, pasted
from packviz.solver.editing import Axis
from tests.toy_problem import PriceEditing, Prices

EDITING = PriceEditing()
ZEROS = Prices(((0, 0), (0, 0)))
CORNER = [Block.at(0, 0)]


@pytest.mark.parametrize(
    "text",
    ["1\t2\n3\t4\n", "1\t2\r\n3\t4\r\n", "1,2\n3,4", "1; 2\n3; 4", " 1  2\n 3  4", '"1"\t2\n3\t4'],
)
def test_cells_come_from_spreadsheets_csv_files_and_plain_text(text):
    instance, blocks = pasted(EDITING, ZEROS, CORNER, text)
    assert (instance.cells, blocks) == (((1, 2), (3, 4)), [Block.at(0, 0, 2, 2)])


def test_the_table_grows_and_short_rows_end_in_empty_cells():
    instance, _ = pasted(EDITING, ZEROS, [Block.at(1, 1)], "1\t2\n3")
    assert instance.cells == ((0, 0, None), (0, 1, 2), (None, 3, None))


@pytest.mark.parametrize(("text", "price"), [("7\n", 7), ("\n", None)])
def test_one_cell_fills_the_selection(text, price):
    instance, _ = pasted(EDITING, ZEROS, [Block.at(0, 0, 1, 2), Block.at(1, 1)], text)
    assert instance.cells == ((price, price), (0, price))


@pytest.mark.parametrize(
    ("text", "rows", "columns"),
    [
        ("\tMow\tDig\nAnn\t1\t2\nBob\t3\t4", ["Ann", "Bob"], ["Mow", "Dig"]),
        ("Who,Mow,Dig\nAnn,1,2\nBob,3,4", ["Ann", "Bob"], ["Mow", "Dig"]),
        ("Mow\tDig\n1\t2\n3\t4", ["1", "2"], ["Mow", "Dig"]),
        ("Ann\t1\t2\nBob\t3\t4", ["Ann", "Bob"], ["1", "2"]),
    ],
)
def test_words_at_the_rim_become_headings(text, rows, columns):
    instance, _ = pasted(EDITING, ZEROS, CORNER, text)
    headings = [[EDITING.heading(instance, axis, index) for index in (0, 1)] for axis in Axis]
    assert (instance.cells, headings) == (((1, 2), (3, 4)), [rows, columns])


@pytest.mark.parametrize("text", ["1\tx\n3\t4", "x\t2\n3\t4", "1,2\n3,x", "x"])
def test_a_slip_is_refused_and_not_taken_for_a_heading(text):
    with pytest.raises(InputError, match="not 'x'"):
        pasted(EDITING, ZEROS, CORNER, text)


@pytest.mark.parametrize("cells", [((1, None), (None, 4)), ((None,), (2,), (None,))])
def test_what_is_copied_comes_back_with_its_empty_cells(cells):
    rows, columns = range(len(cells)), range(len(cells[0]))
    text = copied(EDITING, Prices(cells), rows, columns)
    assert pasted(EDITING, Prices(((9,),)), CORNER, text)[0].cells == cells
