"""Reads and writes the instance of a packing problem in PackViz's own files."""

from packviz.common.lengths import Length, positive_size
from packviz.formats.codec import InstanceHeading
from packviz.formats.json_text import JsonNumber, JsonObject
from packviz.formats.source import make_items
from packviz.formats.text import at_line
from packviz.packing.fields import BIN, INSTANCE_FIELDS, ITEM_FIELDS, SIZE, STOCK, STOCK_FIELDS
from packviz.packing.instance import Instance
from packviz.packing.item import Item, kind_of_item
from packviz.packing.rules import PackingRules, rules_of, rules_with
from packviz.packing.stock import Stock
from packviz.solver.field_types import Json
from packviz.solver.fields import fields_to_json

# Sizes and stock are lists, which are read entry by entry for the sake of exact messages.
_PLAIN_INSTANCE_FIELDS = [field for field in INSTANCE_FIELDS if field not in (BIN, STOCK)]
_PLAIN_ITEM_FIELDS = [field for field in ITEM_FIELDS if field.key != SIZE.key]
_PLAIN_STOCK_FIELDS = [field for field in STOCK_FIELDS if field.key != SIZE.key]
_ITEM_KEYS = [field.key for field in ITEM_FIELDS]


def to_json(instance: Instance) -> Json:
    """An instance's fields and items. Defaults are left out, except for the variant."""
    rules = rules_of(instance)
    body: Json = {}
    for field in INSTANCE_FIELDS:
        value = (
            instance.bin[: len(rules.bin_sides)] if field is BIN else getattr(instance, field.key)
        )
        is_written = rules.can_turn if field.is_variant else value != field.default
        if is_written:
            body[field.key] = field.type.to_json(value)
    return body | {"items": [fields_to_json(ITEM_FIELDS, item) for item in instance.items]}


def has_workshop_rules(instance: Instance) -> bool:
    """Whether an instance has anything that version 1 of the format cannot hold."""
    sizes = [stock.size for stock in instance.stock]
    return (
        any(item.material or item.grain for item in instance.items)
        or any(stock.material or stock.defects or stock.name for stock in instance.stocks)
        or bool(instance.min_offcut)
        or instance.stages is not None
        or bool(instance.first_cut)
        or len(set(sizes)) < len(sizes)
        or any(len(size) == 3 for size in sizes)
    )


def read(node: JsonObject, heading: InstanceHeading) -> Instance:
    has_stock = node.get(STOCK.key) is not None
    stock = [_read_stock(row) for row in node.objects(STOCK.key)] if has_stock else []
    bin = stock[0].size if stock else positive_size(read_lengths(node, BIN.key))
    rules = rules_with(len(bin), heading.problem)
    item_nodes = [(item.line, item) for item in node.objects("items")]
    return Instance(
        bin=bin,
        stock=stock,
        items=make_items(item_nodes, lambda item: _read_item(item, rules)),
        **heading._asdict(),
        **node.fields(_PLAIN_INSTANCE_FIELDS),
    )


def read_lengths(node: JsonObject, key: str, wanted: int | None = None) -> tuple[Length, ...]:
    """Reads a size or a position, which must have `wanted` lengths if that is given."""
    values = node.take(key, list)
    if not all(type(value) in (int, JsonNumber, str) for value in values):
        raise node.error(f"'{key}' must be a list of lengths")
    if wanted is not None and len(values) != wanted:
        raise node.error(f"'{key}' must have {wanted} lengths, but has {len(values)}")
    with at_line(node.line):
        return tuple(map(Length.of, values))


def _read_stock(node: JsonObject) -> Stock:
    node.allow_only(*(field.key for field in STOCK_FIELDS))
    with at_line(node.line):
        return Stock(read_lengths(node, SIZE.key), **node.fields(_PLAIN_STOCK_FIELDS))


def _read_item(node: JsonObject, rules: PackingRules) -> Item:
    node.allow_only(*_ITEM_KEYS)
    size = read_lengths(node, SIZE.key, rules.dimensions)
    return kind_of_item(size, rules)(size, **node.fields(_PLAIN_ITEM_FIELDS))
