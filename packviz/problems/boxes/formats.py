"""The benchmark files of boxes: by Martello, Pisinger and Vigo, and the OR-Library's thpack."""

from collections.abc import Sequence
from itertools import pairwise

from packviz.common.errors import InputError
from packviz.common.lengths import positive_size
from packviz.formats.source import Format, Source, item_rows, make_items
from packviz.formats.text import (
    LineError,
    NumberRow,
    at_line,
    checked_rows_of,
    count_in,
    numbers_per_row,
    rows_of,
)
from packviz.packing.formats.codec import PACKING_CODEC
from packviz.packing.instance import Instance
from packviz.packing.item import Item
from packviz.packing.rotation import SIDES, with_sides_up
from packviz.solver.document import Document
from packviz.solver.field_types import whole_number

HEAD_ROWS = 3
"""The rows before the items of a thpack instance: its number, its bin and its number of items."""
FLAGS = {"0", "1"}
THPACK_ITEM = ("id", "length", "up", "width", "up", "height", "up", "copies")


def parse_mpv(text: str, name: str) -> list[Source]:
    """Reads a file with the rows: bin / number of items / each item's width, height and depth."""
    rows = checked_rows_of(text, "bin size", "number of items")
    with at_line(rows[0].line):
        bin = positive_size(rows[0].expect(*(f"bin_{side}" for side in SIDES)))
    body = item_rows(rows[1], count_in(rows[1], "number_of_items"), rows[2:])
    items = make_items(body, lambda row: Item(row.expect(*SIDES)))
    with at_line(rows[1].line):
        return [Source(Document(Instance(bin, items, name)), [line for line, _ in body])]


def parse_thpack(text: str, name: str) -> list[Source]:
    """Reads a thpack file: the number of instances, and then a block of rows for each.

    A block is: its number / bin / number of items / items.
    """
    first, *rows = rows_of(text) or [NumberRow(1, [], "")]
    wanted = count_in(first, "number_of_instances")
    # A bin's three numbers come between two short lines, and no item does.
    short = [len(row.numbers) < 3 for row in rows]
    starts = [0, *(i for i in range(HEAD_ROWS, len(rows) - 2) if short[i] and short[i + 2])]
    starts = [i for i in starts if i == 0 or len(rows[i + 1].numbers) < len(THPACK_ITEM) - 2]
    sources = [
        _thpack_instance(first, rows[start:end], f"{name} #{number}")
        for number, (start, end) in enumerate(pairwise([*starts, len(rows)]), 1)
    ]
    if len(sources) != wanted:
        cause = f"this line announces {wanted} instances, but {len(sources)} follow"
        raise LineError((first.line, cause))
    return sources


def _thpack_instance(first: NumberRow, rows: Sequence[NumberRow], name: str) -> Source:
    if len(rows) < HEAD_ROWS:
        raise LineError(([first, *rows][-1].line, "the instance ends before its number of items"))
    with at_line(rows[1].line):
        length, width, height = positive_size(rows[1].expect("length", "width", "height"))
    body = item_rows(rows[2], count_in(rows[2], "number_of_items"), rows[HEAD_ROWS:])
    mended = {line: whole for line, row in body if (whole := _with_missing_flag(row))}
    items = make_items(body, lambda row: _thpack_item(mended.get(row.line, row)))
    notes = [f"line {line} lacks a flag, so that side may stand up" for line in mended]
    with at_line(rows[2].line):
        instance = Instance((length, height, width), items, name, rotate=True)
    return Source(Document(instance), [line for line, _ in body], notes)


def _with_missing_flag(row: NumberRow) -> NumberRow | None:
    """The row with its second flag set, if it lacks that flag; or else None.

    Three rows of the published thpack9 do, and no other reading fits them.
    """
    numbers = row.numbers
    if len(numbers) == 7 and {numbers[2], numbers[5]} <= FLAGS and FLAGS.isdisjoint(numbers[3:5]):
        return row._replace(numbers=[*numbers[:4], "1", *numbers[4:]])
    return None


def _thpack_item(row: NumberRow) -> Item:
    """The item of a row, in which each side has a flag that says whether it may stand upright.

    The file's length is our x, and its width our z.
    """
    _, length, length_up, width, width_up, height, height_up, copies = row.expect(*THPACK_ITEM)
    flags = length_up, height_up, width_up
    if "1" not in flags or not FLAGS.issuperset(flags):
        raise InputError("each side's flag must be 0 or 1, and at least one side must stand up")
    rule = with_sides_up(side for side, flag in enumerate(flags) if flag == "1")
    quantity = whole_number(copies, "the number of copies", least=1)
    return Item((length, height, width), quantity, rotate=None if rule is True else rule)


CODEC = PACKING_CODEC
FORMATS = (
    Format(
        name="mpv",
        title="Martello, Pisinger and Vigo (width, height, depth)",
        parse=parse_mpv,
        resembles=lambda text: numbers_per_row(text, 2) == [3, 1],
    ),
    Format(
        name="thpack",
        title="OR-Library thpack (boxes, and which sides may stand up)",
        parse=parse_thpack,
        resembles=lambda text: numbers_per_row(text, 4) in ([1, 1, 3, 1], [1, 2, 3, 1]),
        prefix="thpack",
        has_variant=True,
    ),
)
