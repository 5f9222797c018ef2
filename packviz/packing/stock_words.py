"""The English for the rows of a stock list."""

from packviz.packing.instance import Instance
from packviz.packing.kerf_adjusted import KerfAdjustedInstance
from packviz.packing.stock import BinType


def stock_title(instance: Instance, bin_type: BinType, with_unit: bool = False) -> str:
    """A row's size, with its name; or with its number, if nothing else tells it from another."""
    if isinstance(instance, KerfAdjustedInstance):  # Its own stock has lost the trim.
        return stock_title(instance.real, instance.real.bin_types[bin_type.row], with_unit)
    size = instance.show_size(bin_type.size)
    if with_unit and instance.unit:
        size += f" {instance.unit}"
    if name := instance.stocks[bin_type.row].name:
        return f"{size} ({name})"
    alike = [
        other
        for other in instance.bin_types
        if other.size == bin_type.size and other.material == bin_type.material
    ]
    return f"{size} (stock {bin_type.row + 1})" if len(alike) > 1 else size
