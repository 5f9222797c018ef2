"""The benchmark files of rectangles: number of items / bin / one line for each item.

2DPackLib, the OR-Library and Bengtsson all use this shape, and differ only in an item's columns.
"""

from collections import Counter
from functools import partial

from packviz.common.lengths import Length, positive_size
from packviz.formats.source import Format, Source, item_rows, make_items
from packviz.formats.text import NumberRow, at_line, checked_rows_of, count_in, rows_of
from packviz.packing.instance import Instance
from packviz.packing.item import Item
from packviz.packing.rules import GUILLOTINE_KNAPSACK
from packviz.solver.document import Document
from packviz.solver.field_types import whole_number

Columns = tuple[str, ...]


def parse(columns: Columns, text: str, name: str) -> list[Source]:
    """Reads a file whose items have these columns."""
    rows = checked_rows_of(text, "number of items", "bin size")
    wanted = count_in(rows[0], "number_of_items")
    with at_line(rows[1].line):
        bin = positive_size(rows[1].expect("bin_width", "bin_height"))
    body = item_rows(rows[0], wanted, rows[2:])
    items = make_items(body, partial(_item, columns))

    def with_values() -> Instance:
        """The instance as a knapsack. A file with values but no copies has as many as fit."""
        offered = make_items(body, partial(_valued_item, columns))
        is_endless = "value" in columns and "copies" not in columns
        return Instance(bin, offered, name, problem=GUILLOTINE_KNAPSACK, unlimited=is_endless)

    with at_line(rows[0].line):
        document = Document(Instance(bin, items, name))
    lines = [line for line, _ in body]
    return [Source(document, lines, other_readings={GUILLOTINE_KNAPSACK: with_values})]


def _valued_item(columns: Columns, row: NumberRow) -> Item:
    cells = dict(zip(columns, row.numbers, strict=False))
    item = _item(columns, row)
    most = whole_number(cells["most"], "the most copies") if "most" in cells else 0
    value = cells.get("value", "0")
    return Item(item.size, most or item.quantity, value=value if Length.of(value).value else None)


def _item(columns: Columns, row: NumberRow) -> Item:
    cells = dict(zip(columns, row.expect(*columns), strict=True))
    for cell in cells.values():
        Length.of(cell)  # A column that bin packing has no use for must still hold a number.
    copies = whole_number(cells.get("copies", "1"), "the number of copies", least=1)
    return Item((cells["width"], cells["height"]), copies)


def resembles(columns: Columns, text: str) -> bool:
    """Whether most lines have these columns, so that a typing error gets its own message."""
    rows = rows_of(text[:10_000])
    body = rows[2:]
    if not body or len(rows[0].numbers) != 1 or len(rows[1].numbers) < 2:
        return False
    if len(body[0].numbers) == 1 or rows[1].numbers[0].endswith(","):  # Vectors, or Triplets.
        return False
    if Counter(len(row.numbers) for row in body).most_common(1)[0][0] != len(columns):
        return False
    numbered = sum(row.numbers[:1] == [str(place)] for place, row in enumerate(body, 1))
    return columns != BENGTSSON or 2 * numbered >= len(body)


def _format(
    name: str,
    title: str,
    columns: Columns,
    suffix: str | None = None,
    aliases: tuple[str, ...] = (),
) -> Format:
    return Format(
        name=name,
        title=f"{title} ({', '.join(columns)})",
        parse=partial(parse, columns),
        resembles=partial(resembles, columns),
        suffix=suffix,
        prefix=name,
        aliases=aliases,
    )


BENGTSSON = ("id", "height", "width")
FORMATS = (
    _format("ins2d", "2DPackLib", ("id", "width", "height", "copies", "most", "value"), ".ins2d"),
    _format("beng", "Bengtsson", BENGTSSON),
    _format("gcut", "OR-Library gcut", ("width", "height", "value")),
    _format(
        "cgcut",
        "OR-Library cgcut and ngcut",
        ("width", "height", "copies", "value"),
        aliases=("ngcut",),
    ),
    _format("hopper", "Hopper and Turton", ("width", "height")),
)
