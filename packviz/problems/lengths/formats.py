"""The benchmark files of lengths: BPPLIB, and the OR-Library's binpack."""

from collections.abc import Sequence
from itertools import pairwise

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
from packviz.packing.formats import vbp
from packviz.packing.formats.codec import PACKING_CODEC
from packviz.packing.instance import Instance
from packviz.packing.item import Item
from packviz.packing.rules import BIN_PACKING, CUTTING_STOCK
from packviz.packing.validity import MOST_PIECES
from packviz.solver.document import Document
from packviz.solver.field_types import whole_number

_QUOTES = ("'", '"')


def parse_bpplib(text: str, name: str) -> list[Source]:
    """Reads a file with the rows: number of items / bin / sizes, each perhaps with its copies.

    The original files put a name in quotes first, and some hold several instances.
    """
    if numbers_per_row(text, 1) != [0]:
        return [_bpplib_instance(checked_rows_of(text, "number of items", "bin size"), name)]
    rows = rows_of(text)
    starts = [at for at, row in enumerate(rows) if at == 0 or row.remark.startswith(_QUOTES)]
    sources = []
    for start, end in pairwise([*starts, len(rows)]):
        title, *block = rows[start:end]
        if len(block) < 2:
            raise LineError((rows[end - 1].line, "the instance ends before its bin size"))
        sources.append(_bpplib_instance(block, title.remark.strip("".join(_QUOTES) + " ") or name))
    return sources


def _bpplib_instance(lines: Sequence[NumberRow], name: str) -> Source:
    head, bin, *rows = lines
    with at_line(bin.line):
        size = positive_size(bin.expect("bin_size"))
    body = item_rows(head, count_in(head, "number_of_items"), rows)
    if 2 * sum(len(row.numbers) == 2 for row in rows) > len(rows):
        items = make_items(body, _item_with_copies)
    else:
        items = make_items(body, lambda row: Item(row.expect("size")))
    problem = BIN_PACKING
    notes = []
    if len(items) <= MOST_PIECES < sum(item.quantity for item in items):
        problem = CUTTING_STOCK
        notes.append(f"there are over {MOST_PIECES:,} copies, so this is read as cutting stock")
    with at_line(head.line):
        instance = Instance(size, items, name, problem=problem)
    return Source(Document(instance), [line for line, _ in body], notes)


def _item_with_copies(row: NumberRow) -> Item:
    size, copies = row.expect("size", "copies")
    return Item([size], whole_number(copies, "the number of copies", least=1))


def parse_binpack(text: str, name: str) -> list[Source]:
    """Reads a binpack file: the number of instances, and then a block of rows for each.

    A block is: its name / bin, number of items and best known result / sizes.
    """
    first, *rows = checked_rows_of(text, "number of instances")
    wanted = count_in(first, "number_of_instances")
    starts = [0, *(i for i in range(1, len(rows) - 1) if len(rows[i + 1].numbers) == 3)]
    blocks = [rows[start:end] for start, end in zip(starts, [*starts[1:], len(rows)], strict=True)]
    sources = [_binpack_instance(first, block) for block in blocks]
    if len(sources) != wanted:
        cause = f"this line announces {wanted} instances, but {len(sources)} follow"
        raise LineError((first.line, cause))
    return sources


def _binpack_instance(first: NumberRow, rows: Sequence[NumberRow]) -> Source:
    if len(rows) < 2:
        raise LineError(([first, *rows][-1].line, "the instance ends before its bin size"))
    title, head = rows[:2]
    with at_line(head.line):
        capacity, number, _ = head.expect("bin_size", "number_of_items", "best_known")
        bin = positive_size([capacity])
        wanted = whole_number(number, "the number of items")
    body = item_rows(head, wanted, rows[2:])
    items = make_items(body, lambda row: Item(row.expect("size")))
    with at_line(head.line):
        instance = Instance(bin, items, " ".join([*title.numbers, title.remark]).strip())
    return Source(Document(instance), [line for line, _ in body])


def _is_bpplib(text: str) -> bool:
    """Whether most lines look like BPPLIB's, so that a typing error gets its own message."""
    shape = numbers_per_row(text, 50)
    if shape[:3] == [0, 1, 1] and text.lstrip().startswith("'"):
        return True
    if shape[:3] == [1, 1, 2] and 2 * shape[2:].count(2) > len(shape[2:]):
        return True
    return shape[:3] == [1, 1, 1] and 2 * shape[3:].count(1) >= len(shape[3:])


CODEC = PACKING_CODEC
FORMATS = (
    Format(
        name="bpplib",
        title="BPPLIB (sizes, or size and copies)",
        parse=parse_bpplib,
        resembles=_is_bpplib,
        yields_to="2bp",
    ),
    Format(
        name="binpack",
        title="OR-Library binpack (sizes)",
        parse=parse_binpack,
        resembles=lambda text: numbers_per_row(text, 4) == [1, 0, 3, 1],
        prefix="binpack",
    ),
    vbp.FORMAT,
)
