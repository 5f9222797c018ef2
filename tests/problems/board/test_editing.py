"""The edits of a board's table of kinds."""

import pytest

from packviz import InputError, PieceKind
from packviz.gui.edit.table.blocks import Block, pasted
from packviz.problems.board.editing import KindEditing
from packviz.solver.editing import Axis
from tests.problems.board.boards import EXAMPLE_9_2

EDITING = KindEditing()


def test_cells_are_typed_and_cleared():
    board = EDITING.with_cells(EXAMPLE_9_2, 0, 1, [["", "1/2", "5-9"], ["any", "3", ""]])
    assert board.kinds == (
        PieceKind("clear", 30, None, 0.5, "5-9"),
        PieceKind("knotty", 20, None, 3),
    )


def test_rows_are_pasted_with_their_names_and_headings():
    text = "name\tleast\tmost\tvalue\tstretches\noak\t10\t20\t2\t0-50\nash\t5\t\t1\t\n"
    board, _ = pasted(EDITING, EXAMPLE_9_2, [Block.at(1, 0)], text)
    assert board.kinds[1:] == (PieceKind("oak", 10, 20, 2, "0-50"), PieceKind("ash", 5, None, 1))


def test_kinds_come_and_go_but_columns_stay():
    longer = EDITING.with_lines(EXAMPLE_9_2, Axis.ROWS, 1, 1)
    assert [longer.kind_name(row) for row in range(3)] == ["clear", "kind 2", "knotty"]
    assert EDITING.without_lines(longer, Axis.ROWS, [1]) == EXAMPLE_9_2
    with pytest.raises(InputError, match="four columns"):
        EDITING.with_lines(EXAMPLE_9_2, Axis.COLUMNS, 0, 1)
