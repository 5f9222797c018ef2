"""The benchmark files of coloured items: the four data sets of BPPMCF, and the Triplets."""

import re
from collections.abc import Sequence

from packviz.common.lengths import Length, positive_size
from packviz.formats.source import Format, Source, item_rows, make_items
from packviz.formats.text import (
    LineError,
    NumberRow,
    at_line,
    checked_rows_of,
    count_in,
    rows_of,
)
from packviz.packing.formats.codec import PACKING_CODEC
from packviz.packing.instance import Instance
from packviz.packing.item import Item
from packviz.problems.colours.problem import COLOURS
from packviz.solver.document import Document

TRIPLET_BIN = 1000


def parse_bppmcf(text: str, name: str) -> list[Source]:
    """Reads a file of BPPMCF.

    Its rows are: 1 / number of bins / bin / a row of zeros for each bin / number of colours /
    number of items / items.
    """
    _, bins, bin, *rows = checked_rows_of(text, "first line", "number of bins", "bin size")
    bin_count = count_in(bins, "number_of_bins")
    with at_line(bin.line):
        size = positive_size(bin.expect("bin_size"))
    for row in rows[:bin_count]:
        if set(row.numbers) != {"0"}:
            raise LineError((row.line, f"expected a row of zeros for each of the {bin_count} bins"))
    if len(rows) < bin_count + 2:
        raise LineError(([bin, *rows][-1].line, "the file ends before the number of items"))
    count_in(rows[bin_count], "number_of_colours")
    return [_read_items(rows[bin_count + 1 :], size, bin_count, name)]


def parse_triplets(text: str, name: str) -> list[Source]:
    """Reads a file with the rows: number of items / items. There is a bin for every three."""
    rows = checked_rows_of(re.sub(r",(?=\s)", " ", text), "number of items")
    bin_count, rest = divmod(count_in(rows[0], "number_of_items"), 3)
    if rest or not bin_count:
        raise LineError((rows[0].line, "the number of items must be a multiple of three"))
    return [_read_items(rows, positive_size([TRIPLET_BIN]), bin_count, name)]


def _read_items(rows: Sequence[NumberRow], bin: Sequence[Length], bins: int, name: str) -> Source:
    """The instance whose rows are its number of items, and then each item's colour and size."""

    def item(row: NumberRow) -> Item:
        colour, size = row.expect("colour", "size")
        return Item([size], colour=colour)

    body = item_rows(rows[0], count_in(rows[0], "number_of_items"), rows[1:])
    items = make_items(body, item)
    with at_line(rows[0].line):
        instance = Instance(bin, items, name, problem=COLOURS.name, bins=bins)
    return Source(Document(instance), [line for line, _ in body])


def _is_bppmcf(text: str) -> bool:
    rows = rows_of(text[:10_000])[:4]
    return [len(r.numbers) for r in rows[:3]] == [1] * 3 and {*rows[-1].numbers} == {"0"}


def _is_triplets(text: str) -> bool:
    return re.match(r"\s*\d+\s*\n\s*\d+, \d+\s*\n", text) is not None


CODEC = PACKING_CODEC
FORMATS = (
    Format("bppmcf", "Coloured items of BPPMCF (colour, size)", parse_bppmcf, _is_bppmcf),
    Format("triplets", "Coloured Triplets (colour, size)", parse_triplets, _is_triplets),
)
