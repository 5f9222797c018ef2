"""The materials of a job. Items of different materials never share a bin."""

from collections.abc import Iterable

from packviz.packing.instance import Instance
from packviz.packing.layout import Bin, Layout
from packviz.packing.rules import rules_of


def materials_of(instance: Instance) -> list[str]:
    """The items' materials in the order in which they first come up; "" stands for none."""
    return list(instance.materials)


def material_of(instance: Instance, bin: Bin) -> str:
    """A bin's material, which is that of its first item; "" if it is empty."""
    return instance.items[bin.placements[0].piece.item].material if bin.placements else ""


def bins_by_material(instance: Instance, bins: Iterable[Bin]) -> dict[str, list[Bin]]:
    """Each of `materials_of` the instance with its bins, empty ones left out."""
    groups: dict[str, list[Bin]] = {material: [] for material in materials_of(instance)}
    for bin in bins:
        if bin.placements:
            groups[material_of(instance, bin)].append(bin)
    return groups


def layouts_by_material(instance: Instance, layout: Layout) -> dict[str, Layout]:
    """Each material's part of a layout in which no bin mixes them."""
    items = instance.items
    return {
        material: Layout(
            bins=tuple(bins),
            unplaced=tuple(p for p in layout.unplaced if items[p.item].material == material),
        )
        for material, bins in bins_by_material(instance, layout.bins).items()
    }


def has_materials(instance: Instance) -> bool:
    """Whether any item names its material."""
    return any(instance.materials)


def material_name(material: str) -> str:
    """A material in a sentence. Beside named ones, some items may have none."""
    return material or "unnamed material"


def sheet_noun(instance: Instance) -> str:
    """What a workshop calls a bin of this job: a sheet or a rod if it is sawn, and else a bin."""
    rules = rules_of(instance)
    if rules.has_stock:
        return rules.counts
    if rules.can_be_sawn and rules.holder == "bin":
        is_sawn = instance.guillotine or instance.kerf_ticks or has_materials(instance)
        return "sheet" if is_sawn else rules.holder
    is_a_bar = rules.dimensions == 1 and rules.is_cut_from_material
    return "rod" if is_a_bar and (instance.kerf_ticks or has_materials(instance)) else rules.holder


def grain_axis(instance: Instance) -> int:
    """The axis along which the grain runs, which is that of the sheet's longer side."""
    return 1 if len(instance.bin) > 1 and instance.bin_size[1] > instance.bin_size[0] else 0
