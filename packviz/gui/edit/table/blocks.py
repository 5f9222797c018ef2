"""Rectangles of a table's cells, and how they are copied and pasted as text. It needs no Qt."""

import csv
import io
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from packviz.common.errors import InputError
from packviz.solver.editing import Axis, TableEditing

AnyTableEditing = TableEditing[Any, Any]
Texts = list[list[str]]
"""The texts of a rectangle of cells, row by row."""


class Block(NamedTuple):
    """A rectangle of cells. An `Axis` is the index of its rows or its columns."""

    rows: range
    columns: range

    @staticmethod
    def at(top: int, left: int, height: int = 1, width: int = 1) -> "Block":
        return Block(range(top, top + height), range(left, left + width))

    def moved_inside(self, shape: tuple[int, int]) -> "Block":
        """The part of the block that a table of this shape has, or else the nearest cells."""
        rows, columns = (
            range(min(lines.start, size - 1), min(lines.stop, size))
            for lines, size in zip(self, shape, strict=True)
        )
        return Block(rows, columns)


def copied(
    editing: AnyTableEditing, instance: Any, rows: Sequence[int], columns: Sequence[int]
) -> str:
    """The cells where these lines cross, as the text that spreadsheets take."""
    text = io.StringIO()
    cells = ([editing.cell_text(instance, row, column) for column in columns] for row in rows)
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(cells)
    return text.getvalue()


def filled(editing: AnyTableEditing, instance: Any, blocks: Sequence[Block], text: str) -> Any:
    """The instance with one text in every cell of the blocks."""
    for rows, columns in blocks:
        texts = [[text] * len(columns)] * len(rows)
        instance = editing.with_cells(instance, rows.start, columns.start, texts)
    return instance


def pasted(
    editing: AnyTableEditing, instance: Any, selection: Sequence[Block], text: str
) -> tuple[Any, Sequence[Block]]:
    """The instance with copied text at the selection's corner, and the cells that it went into.

    The table grows as needed, and a single cell fills the whole selection. If the text is refused
    as it stands, it is tried with headings, and with other marks than tabs between its cells.
    """
    text = re.sub(r"\r\n?", "\n", text).removesuffix("\n")
    corner = min((block.rows.start, block.columns.start) for block in selection)
    errors = []
    for texts in _ways_to_split(text):
        try:
            if len(texts) == len(texts[0]) == 1:
                return filled(editing, instance, selection, texts[0][0]), selection
            return _with_block(editing, instance, corner, texts)
        except InputError as error:
            errors.append(error)
    raise errors[-1]


def _ways_to_split(text: str) -> list[Texts]:
    """The text's cells as spreadsheets part them, and else as CSV or plain text does."""
    ways = [_split(text, "\t")]
    if "\t" not in text:
        mark = next((mark for mark in ";, " if mark in text.strip()), "")
        if mark == " ":
            ways.append(_rectangle([line.split() for line in text.split("\n")]))
        elif mark:
            ways.append(_split(text, mark))
    return ways


def _split(text: str, mark: str) -> Texts:
    try:
        return _rectangle(list(csv.reader(io.StringIO(text + "\n"), delimiter=mark)))
    except csv.Error as error:
        raise InputError(f"they are not a table: {error}") from None


def _rectangle(rows: Texts) -> Texts:
    """The rows with their texts stripped, and with empty cells to make them equally long."""
    width = max(1, *map(len, rows))
    return [[text.strip() for text in row] + [""] * (width - len(row)) for row in rows]


def _with_block(
    editing: AnyTableEditing, instance: Any, corner: tuple[int, int], texts: Texts
) -> tuple[Any, Sequence[Block]]:
    """Pastes cells. A first row or column of words is taken for headings, if it is refused."""
    top, left = corner
    headings = {}
    corner_text, *others = texts[0]
    first_row = texts[0] if corner_text else others
    if len(texts) > 1 and _are_headings(editing, instance, first_row):
        headings[Axis.COLUMNS], *texts = texts
    first_cells = [row[0] for row in texts]
    if len(texts[0]) > 1 and _are_headings(editing, instance, first_cells):
        headings = {axis: names[1:] for axis, names in headings.items()}
        headings[Axis.ROWS] = first_cells
        texts = [row[1:] for row in texts]
    block = Block.at(top, left, len(texts), len(texts[0]))
    for axis in Axis:
        size = editing.shape(instance)[axis]
        if block[axis].stop > size:
            instance = editing.with_lines(instance, axis, size, block[axis].stop - size)
        if axis in headings:
            instance = editing.with_headings(instance, axis, block[axis].start, headings[axis])
    return editing.with_cells(instance, top, left, texts), [block]


def _are_headings(editing: AnyTableEditing, instance: Any, texts: Sequence[str]) -> bool:
    """Whether each text has a letter, and the first would be refused in a cell."""
    if not texts or not all(any(map(str.isalpha, text)) for text in texts):
        return False
    with suppress(InputError):
        editing.with_cells(instance, 0, 0, [texts[:1]])
        return False
    return True
