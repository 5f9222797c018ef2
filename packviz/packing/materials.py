"""The materials of a job. Items of different materials never share a bin."""

from collections.abc import Iterable

from packviz.packing.instance import Instance
from packviz.packing.layout import Bin


def materials_of(instance: Instance) -> list[str]:
    """The items' materials in the order in which they first come up; "" stands for none."""
    return list(dict.fromkeys(item.material for item in instance.items)) or [""]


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
