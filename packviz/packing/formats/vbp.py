"""`.vbp`: the benchmark files of vector packing. A file with only one need is one of lengths."""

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
from packviz.packing.instance import Instance
from packviz.packing.item import Item, kind_of_item
from packviz.packing.rules import BIN_PACKING, VECTOR, rules_with
from packviz.solver.document import Document
from packviz.solver.field_types import whole_number


def parse(text: str, name: str) -> list[Source]:
    """Reads a file with the rows: number of needs / bin / number of items / needs and copies."""
    first, bin, head, *rows = checked_rows_of(
        text, "number of needs", "bin size", "number of items"
    )
    needs = count_in(first, "number_of_needs")
    if needs not in (1, 2):
        raise LineError((first.line, f"PackViz packs vectors of two needs, and these have {needs}"))
    rules = rules_with(needs, VECTOR if needs > 1 else BIN_PACKING)
    columns = [f"need_{axis + 1}" for axis in range(needs)]

    def item(row: NumberRow) -> Item:
        *size, copies = row.expect(*columns, "copies")
        kind = kind_of_item(size, rules)
        return kind(size, whole_number(copies, "the number of copies", least=1))

    with at_line(bin.line):
        size = positive_size(bin.expect(*(f"bin_{column}" for column in columns)))
    body = item_rows(head, count_in(head, "number_of_items"), rows)
    items = make_items(body, item)
    with at_line(head.line):
        instance = Instance(size, items, name, problem=rules.name)
    return [Source(Document(instance), [line for line, _ in body])]


def resembles(text: str) -> bool:
    return numbers_per_row(text, 4) == [1, 2, 1, 3] and rows_of(text[:10_000])[0].numbers == ["2"]


FORMAT = Format("vbp", "Vectors (need 1, need 2, copies)", parse, resembles, suffix=".vbp")
