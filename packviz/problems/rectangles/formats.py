"""The files of rectangles. `.2bp` holds the ten benchmark classes, with many instances in a file.

Its blocks are: class / number of items / two instance numbers / bin / items. Heights come first.
"""

from collections.abc import Sequence
from itertools import takewhile

from packviz.common.lengths import positive_size
from packviz.formats.source import Format, Source, item_rows, make_items
from packviz.formats.text import LineError, NumberRow, at_line, numbers_per_row, rows_of
from packviz.packing.formats import or_datasets, rectangle_lists
from packviz.packing.formats.codec import PACKING_CODEC
from packviz.packing.instance import Instance
from packviz.packing.item import Item
from packviz.solver.document import Document
from packviz.solver.field_types import whole_number

HEAD_ROWS = 4


def parse(text: str, name: str) -> list[Source]:
    """Reads every instance of a `.2bp` file."""
    rows = rows_of(text)
    # Only the class and the number of items stand alone on a line, so two such lines start a block.
    alone = [len(row.numbers) == 1 for row in rows]
    starts = [0, *(i for i in range(HEAD_ROWS, len(rows) - 1) if alone[i] and alone[i + 1])]
    ends = [*starts[1:], len(rows)]
    blocks = enumerate(zip(starts, ends, strict=True), 1)
    return [_read_block(rows[start:end], f"{name} #{place}") for place, (start, end) in blocks]


def _read_block(rows: Sequence[NumberRow], name: str) -> Source:
    if len(rows) < HEAD_ROWS:
        raise LineError((rows[-1].line if rows else 1, "the instance ends before its bin size"))
    (class_number,) = rows[0].expect("class")
    with at_line(rows[1].line):
        wanted = whole_number(rows[1].expect("number_of_items")[0], "the number of items")
    number, _ = rows[2].expect("relative_number", "absolute_number")
    with at_line(rows[3].line):
        bin = positive_size(reversed(rows[3].expect("height", "width")))
    body = item_rows(rows[1], wanted, rows[HEAD_ROWS:])
    items = make_items(body, lambda row: Item(reversed(row.expect("height", "width"))))
    with at_line(rows[1].line):
        about = f"Class {class_number}, instance {number} of those with {wanted} items."
        instance = Instance(bin, items, name, description=about)
    return Source(Document(instance), [line for line, _ in body])


def resembles(text: str) -> bool:
    """Whether the text looks like a `.2bp` file.

    BPPLIB's sizes with copies begin alike, but there the first number counts the rows.
    """
    if numbers_per_row(text, HEAD_ROWS) != [1, 1, 2, 2]:
        return False
    first, second, *rest = rows_of(text[:1_000_000])
    if not (first.numbers[0].isdecimal() and second.numbers[0].isdecimal()):
        return False
    pairs = len(list(takewhile(lambda row: len(row.numbers) != 1, rest)))
    has_more_blocks = pairs < len(rest) - 1
    # The count that is nearer decides, so that a file with a row too few gets a message about it.
    items_off = abs(float(second.numbers[0]) - (pairs - 2))
    return has_more_blocks or items_off <= abs(float(first.numbers[0]) - pairs)


CLASS_BLOCKS = Format(
    name="2bp",
    title="Benchmark classes (height, width)",
    parse=parse,
    resembles=resembles,
    suffix=".2bp",
)
CODEC = PACKING_CODEC
FORMATS = (or_datasets.FORMAT, CLASS_BLOCKS, *rectangle_lists.FORMATS)
