"""Makes an instance of a list of parts and the bin that the user gives."""

from contextlib import suppress

from packviz.common.errors import InputError, TooManyDigits
from packviz.common.lengths import Length, positive_size
from packviz.common.words import count, listed
from packviz.formats.codec import TableReading
from packviz.formats.tables.options import TableOptions
from packviz.formats.tables.sheets import TableSheet
from packviz.packing.changes import asked_rules, asked_size
from packviz.packing.formats.parts.material_names import materials_found
from packviz.packing.formats.parts.parts_reader import Parts, PartsOptions, PartsReader
from packviz.packing.formats.parts.pasting import ImportedTable
from packviz.packing.formats.parts.rounding import roundings_of
from packviz.packing.instance import Instance
from packviz.packing.materials import grain_axis
from packviz.packing.rules import PackingRules
from packviz.packing.stock import largest_of
from packviz.solver.changes import Changes
from packviz.solver.instance import with_warnings


def read_list_of_parts(
    sheet: TableSheet, name: str, changes: Changes, options: TableOptions
) -> TableReading:
    """Reads a sheet as an instance called `name`, with the bin that `changes` gives."""
    parts_options = PartsOptions(
        columns=options.columns,
        decimal=options.decimal,
        unit=changes.get("unit"),
        problem=asked_rules(changes),
        bin=largest_bin(changes),
        may_rotate=bool(changes.get("rotate")),
        ignore_materials=options.ignore_materials,
    )
    parts = PartsReader(sheet, parts_options).read()
    if asked_size(changes) is None:
        raise missing_bin(parts.problem)
    parts, instance = _instance_rounded_if_needed(parts, changes, name)
    notes = [*_notes_on_the_grain(instance, parts), *parts.notes]
    if parts.unit and not changes.get("unit"):
        notes.append(f"the sizes are in {parts.unit}, so the bin, kerf and trim are too (--unit)")
    return TableReading(
        instance=instance,
        found=f"{count(len(parts.items), 'row')}, {count(instance.item_count, 'item')}",
        notes=notes,
        item_lines=[row.number for row in parts.rows],
        details=ImportedTable(sheet, parts, options.decimal, options.ignore_materials),
        materials=materials_found(instance.items),
    )


def _notes_on_the_grain(instance: Instance, parts: Parts) -> list[str]:
    """Says along which side the grain is taken to run, wherever that is not plain."""
    if len(instance.bin) != 2 or not any(item.grain for item in instance.items):
        return []
    axis = grain_axis(instance)
    notes = []
    if axis == 1:
        lie = "lengths lie along it" if parts.columns.has_length else "parts lie as they are given"
        notes.append(
            "the sheet is given with its short side first; its grain is taken to run along the"
            f" long side, {instance.bin[1]}, and {lie}"
        )
    across = [s.size for s in instance.stock if s.size[axis].value < s.size[1 - axis].value]
    if across:
        sizes = listed(map(instance.size_words, across))
        notes.append(
            f"stock of {sizes} is given the other way round, so its grain is taken to run along"
            " its short side"
        )
    return notes


def missing_bin(problem: PackingRules) -> InputError:
    """The error for a table that comes without the size of its bin."""
    example = ("6000", "2800x2070", "235x239x590")[len(problem.bin_sides) - 1]
    return InputError(
        f"a table does not say how large the bin is; give that, as in --bin {example}"
    )


def largest_bin(changes: Changes) -> tuple[Length, ...] | None:
    """The bin that is asked for, or a size that holds all of the stock."""
    if changes.get("stock"):
        return largest_of(tuple(changes["stock"]))
    return positive_size(changes["bin"]) if "bin" in changes else None


def _instance_rounded_if_needed(
    parts: Parts, changes: Changes, name: str
) -> tuple[Parts, Instance]:
    """The parts and their instance. Sizes are rounded up only if they have too many digits."""
    try:
        return parts, _instance_of(parts, changes, name)
    except TooManyDigits:
        for rounded in roundings_of(parts):
            with suppress(TooManyDigits):
                return rounded, _instance_of(rounded, changes, name)
        raise


def _instance_of(parts: Parts, changes: Changes, name: str) -> Instance:
    instance = Instance(
        bin=asked_size(changes) or (),
        items=parts.items,
        name=name,
        description=with_warnings("", parts.warnings),
        unit=parts.unit,
        problem=parts.problem.name,
        bins=changes.get("bins"),
    )
    return changes.applied_to(instance)
