"""Lists where each item goes, as the rows of a table."""

from collections.abc import Iterator

from packviz.common.lengths import as_number
from packviz.formats.codec import Cell
from packviz.packing.counts import still_left
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import Bin, Layout
from packviz.packing.listing_order import in_order
from packviz.packing.materials import has_materials
from packviz.packing.rules import PackingRules, rules_of


def rows_of(instance: Instance, layout: Layout) -> Iterator[list[Cell]]:
    """Yields the header, and then a row for each piece; boxes come in loading order.

    A piece that is not packed has a row too, with no bin and no position.
    """
    unit = f" ({instance.unit})" if instance.unit else ""
    problem = rules_of(instance)
    lengths = [name + unit for name in (*"xyz"[: problem.dimensions], *problem.sides)]
    extra_columns = _extra_columns(problem)
    if has_materials(instance):
        extra_columns.append("material")
    if any(item.grain for item in instance.items):
        extra_columns.append("grain")
    yield ["pattern" if problem.has_stock else "bin", "item", "label", *lengths, *extra_columns]

    left = still_left(instance, layout.bins) if problem.has_stock else []
    pieces: list[tuple[Bin | None, Piece, Size, Size]]
    pieces = [(b, *p) for b in layout.used_bins for p in in_order(instance, b.placements)]
    pieces += [(None, piece, (), instance.sizes[piece.item]) for piece in layout.unplaced]
    no_corner: list[Cell] = [""] * problem.dimensions
    for bin, piece, position, size in pieces:
        corner = [as_number(ticks, instance.scale) for ticks in position]
        sides = [as_number(ticks, instance.scale) for ticks in size]
        item = instance.items[piece.item]
        is_turned = size != instance.sizes[piece.item]
        facts: dict[str, Cell] = {"colour": item.colour, "turned": "yes" if is_turned else "no"}
        facts |= {"material": item.material, "grain": "yes" if item.grain else "no"}
        if problem.chooses:
            facts["value"] = instance.goal.number(instance.values[piece.item])
        if problem.has_stock:
            facts["count"] = bin.count if bin else left[piece.item]
            facts["stock"] = instance.show_size(bin.size) if bin else ""
        yield [
            bin.number if bin else "",
            instance.piece_name(piece),
            item.label,
            *(corner or no_corner),
            *sides,
            *(facts[column] for column in extra_columns),
        ]


def _extra_columns(problem: PackingRules) -> list[str]:
    """The columns after the sizes, which only some problems have."""
    columns = []
    if problem.has_colours:
        columns.append("colour")
    if problem.can_turn:
        columns.append("turned")
    if problem.chooses:
        columns.append("value")
    if problem.has_stock:
        columns += ["count", "stock"]
    return columns
