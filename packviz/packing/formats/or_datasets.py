"""The JSON files of Oliveira's OR-Datasets: `Objects` to cut from, and `Items` to cut."""

from collections.abc import Sequence
from typing import Any

from packviz.formats.json_text import JsonNumber, JsonObject, parse_json, refuse_too_many_items
from packviz.formats.source import Format, Source, make_items
from packviz.formats.text import LineError, at_line
from packviz.packing.instance import Instance
from packviz.packing.item import Item
from packviz.packing.rotation import SIDES, Rotation, with_sides_up
from packviz.packing.rules import CUTTING_STOCK, GUILLOTINE_KNAPSACK
from packviz.packing.stock import Stock
from packviz.solver.document import Document

MAY_STAND = "C1_"
"""Before a size's key, this names the flag that lets that side of a box stand upright."""


def parse(text: str, name: str) -> list[Source]:
    """Reads the one instance of a file; as cutting stock, if it has several objects."""
    refuse_too_many_items(text, "Items")
    top = parse_json(text)
    if not isinstance(top, JsonObject):
        raise LineError((1, "expected an object with 'Objects' and 'Items'"))
    objects = top.objects("Objects")
    rows = top.objects("Items")
    if not objects:
        raise top.error("'Objects' is empty, so there is nothing to pack into")
    keys = _keys_along_the_axes(objects[0], rows)
    if len(objects) > 1 and len(keys) == len(SIDES):
        raise top.error(f"boxes go into bins of one size, and there are {len(objects)}")
    name = top.take("Name", str, int, default=name)
    lines = [row.line for row in rows]
    items = make_items(zip(lines, rows, strict=True), lambda row: _item(row, keys))
    stock = [_stock(node, keys) for node in objects]

    def with_values() -> Instance:
        offered = make_items(zip(lines, rows, strict=True), lambda row: _valued_item(row, keys))
        return Instance(stock[0].size, offered, str(name), problem=GUILLOTINE_KNAPSACK)

    with at_line(top.line):
        if len(stock) > 1:
            instance = Instance(stock[0].size, items, str(name), problem=CUTTING_STOCK, stock=stock)
            note = "there are several objects, so this is read as cutting stock"
            return [Source(Document(instance), lines, [note])]
        instance = Instance(stock[0].size, items, str(name))
    notes = [] if stock[0].supply is None else ["the limit on the number of objects is not used"]
    other_readings = {GUILLOTINE_KNAPSACK: with_values} if len(keys) == 2 else {}
    return [Source(Document(instance), lines, notes, other_readings)]


def _keys_along_the_axes(bin: JsonObject, rows: Sequence[JsonObject]) -> list[str]:
    """The keys of the sizes that run along x, y and z.

    Every box may stand as it is given, so if some may not stand on 'Height', 'Depth' is up.
    """
    further = (key for key in ("Height", "Depth") if any(node.get(key) for node in (bin, *rows)))
    keys = ["Length", *further]
    always_up = [key for key in keys if all(row.get(MAY_STAND + key, 1) for row in rows)]
    if len(keys) == len(SIDES) and "Height" not in always_up and "Depth" in always_up:
        return ["Length", "Depth", "Height"]
    return keys


def _size(node: JsonObject, keys: Sequence[str]) -> list[Any]:
    return [node.take(key, JsonNumber, int) for key in keys]


def _stock(node: JsonObject, keys: Sequence[str]) -> Stock:
    with at_line(node.line):
        cost = node.take("Cost", JsonNumber, int, default=None) or None
        return Stock(_size(node, keys), cost, node.take("Stock", int, default=None))


def _item(node: JsonObject, keys: Sequence[str]) -> Item:
    """An item with its 'Demand' as its quantity, or else its 'DemandMax', as in a knapsack."""
    copies = node.take("Demand", int, default=0) or node.take("DemandMax", int, default=1)
    return Item(_size(node, keys), copies, rotate=_rotation_rule(node, keys))


def _valued_item(node: JsonObject, keys: Sequence[str]) -> Item:
    """An item of a knapsack, with its value and the most copies that are wanted."""
    copies = node.take("DemandMax", int, default=0) or node.take("Demand", int, default=1)
    value = node.take("Value", JsonNumber, int, default=None) or None
    return Item(_size(node, keys), copies, value=value)


def _rotation_rule(node: JsonObject, keys: Sequence[str]) -> Rotation | None:
    """The rule that a box's flags give, or None if it has none that is set."""
    up = [side for side, key in enumerate(keys) if node.get(MAY_STAND + key)]
    return with_sides_up(up) if up and len(keys) == len(SIDES) else None


def resembles(text: str) -> bool:
    has_its_keys = '"Objects"' in text and '"Items"' in text
    return has_its_keys and text.lstrip().startswith("{") and '"packviz"' not in text


FORMAT = Format(
    name="or-datasets",
    title="OR-Datasets (Objects, Items)",
    parse=parse,
    resembles=resembles,
    is_unmistakable=True,
)
