"""Makes the instance of a packing that comes without one: its items are what it has placed."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from packviz.common.errors import InputError
from packviz.common.lengths import Length, format_size
from packviz.formats.source import make_items
from packviz.packing.changes import asked_rules, asked_size
from packviz.packing.formats.solutions import waivers
from packviz.packing.formats.solutions.naming import copy_in, number_in
from packviz.packing.formats.solutions.plain_packing import Entry, Lengths, PlainPacking
from packviz.packing.formats.solutions.precision import cleaned, with_each_length
from packviz.packing.instance import Instance
from packviz.packing.item import Item, kind_of_item
from packviz.packing.rules import BIN_PACKING, CUTTING_STOCK, PackingRules, rules_with
from packviz.packing.stock import Stock
from packviz.solver.changes import Changes
from packviz.solver.instance import with_warnings


class Implied(NamedTuple):
    """An instance, the packing with the row of each entry's item, and the line of each item."""

    instance: Instance
    packing: PlainPacking
    item_lines: Sequence[int]


def implied_by(
    packing: PlainPacking, name: str, changes: Changes, problem: str = BIN_PACKING
) -> Implied:
    """The instance that a packing implies, with the user's changes. Every entry needs a size.

    `problem` is the name of the problem that the file suggests.
    """
    packing = with_each_length(packing, cleaned)
    packing = packing._replace(left_out=[entry for entry in packing.left_out if entry.size])
    rules = _rules_of(packing, changes, problem)
    if asked_size(changes) is not None and not rules.has_stock:
        packing = packing._replace(bins=[bin._replace(size=None) for bin in packing.bins])
    groups = _groups_of(packing, rules)
    are_numbered = [number_in(entries[0].name) for entries in groups.entries] == [
        *range(1, len(groups.entries) + 1)
    ]
    items = make_items(
        (
            (entries[0].line, (entries, quantity))
            for entries, quantity in zip(groups.entries, groups.quantities, strict=True)
        ),
        lambda group: _item_of(*group, rules, are_numbered),
    )
    rows = groups.rows
    packing = packing.with_entries(lambda entry: entry._replace(row=rows[_key(entry, rules)]))
    values, warnings = _bins_of(packing, rules, changes)
    if rules.is_sawn and "problem" not in changes and rules.name != problem:
        warnings.append(waivers.FREE_CUTS)
    instance = Instance(
        items=items,
        name=name,
        description=with_warnings("", warnings),
        problem=rules.name,
        rotate=rules.can_turn and any(map(_has_turned, groups.entries)),
        unit=changes.get("unit", ""),
        **values,
    )
    lines = [entries[0].line for entries in groups.entries]
    return Implied(changes.applied_to(instance), packing, lines)


def _rules_of(packing: PlainPacking, changes: Changes, problem: str) -> PackingRules:
    """The problem that the user asks for, or else the one that suits the packing."""
    entries = [*packing.placed(), *packing.left_out]
    if not entries:
        raise InputError("nothing is placed")
    dimensions = len(entries[0].size or ())
    size = asked_size(changes)
    if changes.keys() & {"problem", "stock", "bins"} and (asked := asked_rules(changes)):
        problem = asked.name
    elif "problem" in changes:
        problem = changes["problem"]
    elif size is not None and len(size) == 1 and dimensions == 2:
        problem = "strip"
    elif size is None and len({bin.size for bin in packing.bins}) > 1:
        problem = CUTTING_STOCK
    rules = rules_with(dimensions, problem)
    if rules.dimensions != dimensions or (
        size and len(size) not in (dimensions, len(rules.bin_sides))
    ):
        raise InputError(
            f"the placements have {dimensions} of x, y and z, which does not suit"
            f" {f'a bin of {format_size(size)}' if size else rules.things}"
        )
    return rules


class _Groups(NamedTuple):
    """The entries and the quantity of each item, and each item's row by its `_key`."""

    entries: list[list[Entry]]
    quantities: list[int]
    rows: dict[object, int]


def _own_name(entry: Entry) -> str:
    """An entry's name without the letters of its copy."""
    return entry.name if copy_in(entry.name) is None else str(number_in(entry.name))


def _key(entry: Entry, rules: PackingRules) -> object:
    """What the copies of one item have in common."""
    size = tuple(entry.size or ())
    name = _own_name(entry), entry.label
    kind = entry.colour, entry.value, entry.material, entry.has_grain
    may_be_turned = rules.can_turn and (any(name) or entry.is_turned)
    if entry.is_turned and not any(name) and len(size) == 2:
        return name, size[::-1], kind
    return name, tuple(sorted(size)) if may_be_turned else size, kind


def _groups_of(packing: PlainPacking, rules: PackingRules) -> _Groups:
    """Groups the entries into items, which are sorted by their numbers if all have one."""
    counted = [(entry, bin.times) for bin in packing.bins for entry in bin.entries]
    counted += [(entry, entry.waiting) for entry in packing.left_out]
    if all(number_in(entry.name) is not None for entry, _ in counted):
        counted.sort(key=lambda pair: number_in(pair[0].name) or 0)
    else:
        counted.sort(key=lambda pair: pair[0].line)
    groups = _Groups([], [], {})
    for entry, copies in counted:
        row = groups.rows.setdefault(_key(entry, rules), len(groups.rows))
        if row == len(groups.entries):
            groups.entries.append([])
            groups.quantities.append(0)
        groups.entries[row].append(entry)
        groups.quantities[row] += copies
    return groups


def _has_turned(entries: Sequence[Entry]) -> bool:
    return any(entry.is_turned or entry.size != entries[0].size for entry in entries)


def _item_of(
    entries: Sequence[Entry], quantity: int, rules: PackingRules, are_numbered: bool
) -> Item:
    """The item of some copies. With `are_numbered`, names are no more than the items' numbers."""
    first = next((entry for entry in entries if not entry.is_turned), entries[0])
    size = first.size or ()
    if first.is_turned and len(size) == 2:
        size = size[::-1]
    is_a_number = are_numbered and first.name[:1].isdigit()
    return kind_of_item(size, rules)(
        size,
        quantity,
        label=first.label or ("" if is_a_number else _own_name(first)),
        colour=first.colour if rules.has_colours else "",
        value=first.value if rules.chooses else None,
        material=first.material,
        grain=first.has_grain,
    )


def _bins_of(
    packing: PlainPacking, rules: PackingRules, changes: Changes
) -> tuple[dict[str, Any], list[str]]:
    """The instance's values for its bins, and the warnings on them."""
    values: dict[str, Any] = {}
    if rules.has_fixed_bins:
        values["bins"] = changes.get("bins") or max(len(packing.bins), 1)
    if (size := asked_size(changes)) is not None:
        return values | {"bin": size, "stock": changes.get("stock", ())}, []
    sizes = list(dict.fromkeys(bin.size for bin in packing.bins if bin.size))
    if sizes and rules.has_stock:
        return values | {"bin": sizes[0], "stock": [Stock(size) for size in sizes]}, []
    if sizes:
        warnings = [waivers.SEVERAL_SIZES] if len(sizes) > 1 else []
        return values | {"bin": max(sizes, key=math.prod)}, warnings
    trim = Length.of(changes.get("trim", 0)).value
    reach = [Length.of(side + trim) for side in _reach_of(packing)][: len(rules.bin_sides)]
    warning = (
        f"the file does not say how large a {rules.holder} is, so it is taken to be"
        f" {rules.size_words(reach)}, as far as the items reach"
    )
    return values | {"bin": reach}, [warning]


def _reach_of(packing: PlainPacking) -> Lengths:
    """The least size that holds every bin's entries, and any entry alone."""
    ends = [entry.size or () for entry in (*packing.placed(), *packing.left_out)]
    for bin in packing.bins:
        end: Lengths = ()
        for entry in bin.entries:
            size = entry.size or ()
            start = entry.position or end or (Fraction(),) * len(size)
            end = tuple(along + side for along, side in zip(start, size, strict=True))
            ends.append(end)
    return tuple(map(max, zip(*ends, strict=True)))
