"""The benchmark files of coloured items: the four data sets of BPPMCF, and the Triplets."""

import re
from collections.abc import Sequence

from packviz.formats.source import Format, Source, each, item_rows
from packviz.formats.text import LineError, NumberRow, at_line, count_in, first_rows, rows_of
from packviz.packing.instance import Instance
from packviz.packing.item import Item
from packviz.packing.lengths import Length, positive_size
from packviz.packing.problem import COLOURS
from packviz.packing.settings import Document

TRIPLET_BIN = 1000


def parse_bppmcf(text: str, name: str) -> list[Source]:
    """1 / number of bins / bin / a row of zeros for each bin / colours / items / the items."""
    _, bins, bin, *rows = first_rows(text, "first line", "number of bins", "bin size")
    number = count_in(bins, "number_of_bins")
    with at_line(bin.line):
        size = positive_size(bin.expect("bin_size"))
    for row in rows[:number]:
        if set(row.numbers) != {"0"}:
            raise LineError((row.line, f"expected a row of zeros for each of the {number} bins"))
    if len(rows) < number + 2:
        raise LineError(([bin, *rows][-1].line, "the file ends before the number of items"))
    count_in(rows[number], "number_of_colours")
    return [_source(rows[number + 1 :], size, number, name)]


def parse_triplets(text: str, name: str) -> list[Source]:
    """Number of items / the items. Every three of them fill one bin."""
    rows = first_rows(re.sub(r",(?=\s)", " ", text), "number of items")
    number, rest = divmod(count_in(rows[0], "number_of_items"), 3)
    if rest or not number:
        raise LineError((rows[0].line, "the number of items must be a multiple of three"))
    return [_source(rows, positive_size([TRIPLET_BIN]), number, name)]


def _source(rows: Sequence[NumberRow], bin: Sequence[Length], bins: int, name: str) -> Source:
    def item(row: NumberRow) -> Item:
        colour, size = row.expect("colour", "size")
        return Item([size], colour=colour)

    body = item_rows(rows[0], count_in(rows[0], "number_of_items"), rows[1:])
    items = each(body, item)
    with at_line(rows[0].line):
        instance = Instance(bin, items, name, problem=COLOURS.name, bins=bins)
    return Source(Document(instance), [line for line, _ in body])


def _is_bppmcf(text: str) -> bool:
    rows = rows_of(text[:10_000])[:4]
    return [len(r.numbers) for r in rows[:3]] == [1] * 3 and {*rows[-1].numbers} == {"0"}


def _is_triplets(text: str) -> bool:
    return re.match(r"\s*\d+\s*\n\s*\d+, \d+\s*\n", text) is not None


FORMATS = (
    Format("bppmcf", "Coloured items of BPPMCF (colour, size)", parse_bppmcf, _is_bppmcf),
    Format("triplets", "Coloured Triplets (colour, size)", parse_triplets, _is_triplets),
)
