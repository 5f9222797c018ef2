"""Writes an instance as PackingSolver's items, bins and parameters."""

from collections.abc import Iterable, Iterator, Sequence

from packviz.common.errors import InputError
from packviz.formats.file_sets import FileSet
from packviz.packing.formats.packingsolver import defects, mapping
from packviz.packing.formats.packingsolver.tables import BOX_AXES, BOX_SIDES, FLAT_SIDES
from packviz.packing.instance import Instance, Size
from packviz.packing.rules import rules_of

Record = dict[str, object]
"""The cells of a row by their headings."""


def files_of(instance: Instance) -> FileSet:
    """The files of an instance of rectangles or boxes. Their lengths are whole numbers."""
    rules = rules_of(instance)
    if rules.is_stacked:
        raise InputError(f"PackingSolver's files are for rectangles and boxes, not {rules.things}")
    if len(instance.materials) > 1:
        raise InputError(
            "PackingSolver's files have no materials, so it would mix them;"
            " convert one material at a time"
        )
    if not instance.items:
        raise InputError("the instance has no items")
    parameters: Record = {"objective": mapping.OBJECTIVES[rules.name]}
    if instance.guillotine:
        parameters |= {mapping.STAGES: instance.stages or "unlimited"}
        parameters |= {mapping.KERF: instance.kerf_ticks}
    if instance.has_saw_rules:
        parameters |= {mapping.FIRST_CUT: instance.first_cut or "any"}
    if instance.guillotine and instance.has_defects:
        parameters[defects.MAY_BE_CROSSED] = 1
    texts = {
        "items": _csv([_item(instance, row) for row in range(len(instance.items))]),
        "bins": _csv(list(_bins(instance))),
        "parameters": _csv([{"NAME": name, "VALUE": value} for name, value in parameters.items()]),
    }
    if records := list(defects.records_of(instance)):
        texts["defects"] = _csv(records)
    return FileSet(texts, list(_notes(instance)))


def _csv(records: Sequence[Record]) -> str:
    """A table of numbers and single words, which need no quotes."""
    lines: list[Iterable[object]] = [records[0], *(record.values() for record in records)]
    return "".join(",".join(map(str, cells)) + "\n" for cells in lines)


def _sides(size: Size, growth: int) -> Record:
    if len(size) == len(BOX_SIDES):
        return {name: size[axis] + growth for name, axis in zip(BOX_SIDES, BOX_AXES, strict=True)}
    return {name: side + growth for name, side in zip(FLAT_SIDES, size, strict=True)}


def _growth(instance: Instance) -> int:
    """What an item grows by. Only guillotine cuts have a kerf and trims in PackingSolver."""
    return 0 if instance.guillotine else instance.kerf_ticks


def _item(instance: Instance, row: int) -> Record:
    record: Record = {"ID": row} | _sides(instance.sizes[row], _growth(instance))
    record["COPIES"] = max(instance.copies[row], 1)
    if rules_of(instance).chooses:
        record["PROFIT"] = instance.goal.number(instance.values[row])
    if instance.dimensions == len(FLAT_SIDES):
        return record | {"ORIENTED": int(not instance.may_rotate(row))}
    ways = instance.ways(row)
    flags = {f"ROTATION_{name}": int(mapping.way_of(name) in ways) for name in mapping.ROTATIONS}
    return record | flags


def _bins(instance: Instance) -> Iterator[Record]:
    """A row for each type of bin. Where there is no limit, there is a bin for each piece."""
    rules = rules_of(instance)
    trim = instance.trim_ticks
    growth = 0 if instance.guillotine else _growth(instance) - 2 * trim
    for row, size, cost, supply, *_ in instance.bin_types:
        if supply == 0 or not instance.stocks[row].serves(instance.materials[0]):
            continue
        if rules.is_open:
            sizes = zip(instance.sizes, instance.copies, strict=True)
            height = sum((max(own) + _growth(instance)) * copies for own, copies in sizes)
            size = size[0], height + 2 * trim
        record: Record = {"ID": row} | _sides(size, growth)
        record["COPIES"] = 1 if rules.has_one_bin else supply or instance.item_count
        if rules.has_stock:
            record["COST"] = instance.goal.number(cost)
        if instance.guillotine and trim:
            record |= dict.fromkeys(mapping.TRIMS, trim)
        yield record


def _notes(instance: Instance) -> Iterator[str]:
    """What the files have in another way than the instance, or not at all."""
    solver = "rectangleguillotine" if instance.guillotine else "rectangle"
    if instance.dimensions == len(BOX_SIDES):
        yield "the files are for the solver 'box', in which the height is Z"
    else:
        yield f"the files are for the solver '{solver}'"
    if instance.scale > 1:
        yield f"lengths are multiplied by {instance.scale:,}, as they must be whole numbers"
    if not instance.guillotine and (instance.kerf_ticks or instance.trim_ticks):
        yield "the items and the bin have grown by the kerf, and the bin has lost its trim"
    if instance.unlimited:
        yield "each item has as many copies as the sheet could hold"
    if any(item.label for item in instance.items):
        yield "the labels are left out; an item's ID is its row from 0"
