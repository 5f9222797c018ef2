"""Writes where each item goes as a table: CSV or xlsx."""

import csv
import io
from collections.abc import Iterator

from packviz.packing.counts import still_left
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.judge import in_order
from packviz.packing.layout import Bin, Layout
from packviz.packing.lengths import as_number
from packviz.packing.problem import problem_of

Cell = str | int | float


def rows_of(instance: Instance, layout: Layout) -> Iterator[list[Cell]]:
    """An item that is not packed has a row too, with no bin and no place.

    Boxes come in loading order.
    """
    unit = f" ({instance.unit})" if instance.unit else ""
    problem = problem_of(instance)
    lengths = [*"xyz"[: problem.dimensions], *problem.sides]
    more = (["colour"] if problem.has_colours else []) + (["turned"] if problem.can_turn else [])
    more += ["value"] * problem.chooses + (["count", "stock"] if problem.has_stock else [])
    left = still_left(instance, layout.bins) if problem.has_stock else []
    yield [
        "pattern" if problem.has_stock else "bin",
        "item",
        "label",
        *(name + unit for name in lengths),
        *more,
    ]
    placed: list[tuple[Bin | None, Piece, Size, Size]]
    placed = [(b, *p) for b in layout.used_bins for p in in_order(instance, b.placements)]
    placed += [(None, piece, (), instance.sizes[piece.item]) for piece in layout.unplaced]
    for bin, piece, position, size in placed:
        corner, sides = ([as_number(t, instance.scale) for t in part] for part in (position, size))
        item, turned = instance.items[piece.item], size != instance.sizes[piece.item]
        facts: dict[str, Cell] = {"colour": item.colour, "turned": "yes" if turned else "no"}
        if problem.chooses:
            facts["value"] = instance.goal.number(instance.values[piece.item])
        if problem.has_stock:
            facts["count"] = bin.count if bin else left[piece.item]
            facts["stock"] = instance.show_size(bin.size) if bin else ""
        blank: list[Cell] = [""] * problem.dimensions
        name = instance.piece_name(piece)
        yield [
            bin.number if bin else "",
            name,
            item.label,
            *(corner or blank),
            *sides,
            *(facts[key] for key in more),
        ]


def no_formula(text: str) -> str:
    """So that no spreadsheet takes it for one."""
    return f"'{text}" if text.lstrip()[:1] in ("=", "+", "-", "@") else text


def as_csv(instance: Instance, layout: Layout) -> bytes:
    """With a byte-order mark, or Excel would garble the labels."""

    def inert(cell: Cell) -> Cell:
        return no_formula(cell) if isinstance(cell, str) else cell

    text = io.StringIO()
    csv.writer(text).writerows(map(inert, row) for row in rows_of(instance, layout))
    return text.getvalue().encode("utf-8-sig", errors="replace")


def as_xlsx(instance: Instance, layout: Layout) -> bytes:
    import openpyxl  # It takes a moment to import.

    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = "Placements", "A2"
    sheet.column_dimensions["C"].width = 24
    for number, row in enumerate(rows_of(instance, layout), 1):
        for column, value in enumerate(row, 1):
            if isinstance(value, str):
                text = "".join(c for c in value if c.isprintable() or c in "\n\t")
                sheet.cell(number, column, text).data_type = "s"  # Else =1+1 becomes a formula.
            else:
                sheet.cell(number, column, value)
    book.save(data := io.BytesIO())
    return data.getvalue()
