"""The benchmark files of boxes: by Martello, Pisinger and Vigo, and the OR-Library's thpack."""

from collections.abc import Sequence

from packviz.formats.source import Format, Source, each, item_rows
from packviz.formats.text import (
    LineError,
    NumberRow,
    at_line,
    count_in,
    first_rows,
    rows_of,
    shape_of,
    whole_number,
)
from packviz.packing.errors import InputError
from packviz.packing.instance import Instance
from packviz.packing.item import Item
from packviz.packing.lengths import positive_size
from packviz.packing.rotation import SIDES, with_sides_up
from packviz.packing.settings import Document

HEAD_ROWS = 3
FLAGS = {"0", "1"}
THPACK_ITEM = ("id", "length", "up", "width", "up", "height", "up", "copies")


def parse_mpv(text: str, name: str) -> list[Source]:
    """Bin / number of items / items, each as width, height and depth."""
    rows = first_rows(text, "bin size", "number of items")
    with at_line(rows[0].line):
        bin = positive_size(rows[0].expect(*(f"bin_{side}" for side in SIDES)))
    body = item_rows(rows[1], count_in(rows[1], "number_of_items"), rows[2:])
    items = each(body, lambda row: Item(row.expect(*SIDES)))
    with at_line(rows[1].line):
        return [Source(Document(Instance(bin, items, name)), [line for line, _ in body])]


def parse_thpack(text: str, name: str) -> list[Source]:
    """Number of instances; then for each: its number / bin / number of items / items."""
    first, *rows = rows_of(text) or [NumberRow(1, [], "")]
    wanted = count_in(first, "number_of_instances")
    # A bin's three numbers come between two short lines, and no item does.
    short = [len(row.numbers) < 3 for row in rows]
    starts = [0, *(i for i in range(HEAD_ROWS, len(rows) - 2) if short[i] and short[i + 2])]
    starts = [i for i in starts if i == 0 or len(rows[i + 1].numbers) < len(THPACK_ITEM) - 2]
    blocks = enumerate(zip(starts, [*starts[1:], len(rows)], strict=True), 1)
    sources = [_block(first, rows[start:end], f"{name} #{place}") for place, (start, end) in blocks]
    if len(sources) != wanted:
        cause = f"this line announces {wanted} instances, but {len(sources)} follow"
        raise LineError((first.line, cause))
    return sources


def _block(first: NumberRow, rows: Sequence[NumberRow], name: str) -> Source:
    if len(rows) < HEAD_ROWS:
        raise LineError(([first, *rows][-1].line, "the instance ends before its number of items"))
    with at_line(rows[1].line):
        length, width, height = positive_size(rows[1].expect("length", "width", "height"))
    body = item_rows(rows[2], count_in(rows[2], "number_of_items"), rows[HEAD_ROWS:])
    mended = {line: whole for line, row in body if (whole := _with_missing_flag(row))}
    items = each(body, lambda row: _thpack_item(mended.get(row.line, row)))
    notes = [f"line {line} lacks a flag, so that side may stand up" for line in mended]
    with at_line(rows[2].line):
        instance = Instance((length, height, width), items, name, rotate=True)
    return Source(Document(instance), [line for line, _ in body], notes)


def _with_missing_flag(row: NumberRow) -> NumberRow | None:
    """Three rows of the published thpack9 lack the second flag. No other reading fits them."""
    numbers = row.numbers
    if len(numbers) == 7 and {numbers[2], numbers[5]} <= FLAGS and FLAGS.isdisjoint(numbers[3:5]):
        return row._replace(numbers=[*numbers[:4], "1", *numbers[4:]])
    return None


def _thpack_item(row: NumberRow) -> Item:
    """A flag says whether that side may stand upright. The length is our x, and the width our z."""
    _, length, length_up, width, width_up, height, height_up, copies = row.expect(*THPACK_ITEM)
    flags = length_up, height_up, width_up
    if not {"1"} <= {*flags} <= FLAGS:
        raise InputError("each side's flag must be 0 or 1, and at least one side must stand up")
    rule = with_sides_up(side for side, flag in enumerate(flags) if flag == "1")
    quantity = whole_number(copies, "the number of copies", least=1)
    return Item((length, height, width), quantity, rotate=None if rule is True else rule)


FORMATS = (
    Format(
        name="mpv",
        title="Martello, Pisinger and Vigo (width, height, depth)",
        parse=parse_mpv,
        resembles=lambda text: shape_of(text, 2) == [3, 1],
    ),
    Format(
        name="thpack",
        title="OR-Library thpack (boxes, and which sides may stand up)",
        parse=parse_thpack,
        resembles=lambda text: shape_of(text, 4) in ([1, 1, 3, 1], [1, 2, 3, 1]),
        prefix="thpack",
        has_variant=True,
    ),
)
