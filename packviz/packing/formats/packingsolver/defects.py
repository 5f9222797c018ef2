"""PackingSolver's defects.csv, in which each defect names its bin by that one's row from 0."""

from collections.abc import Iterator

from packviz.common.errors import InputError
from packviz.packing.defects import Defect, DefectArea
from packviz.packing.formats.packingsolver.tables import FLAT_SIDES, Row, Table
from packviz.packing.instance import Instance
from packviz.packing.kerf_adjusted import kerf_adjusted

MAY_BE_CROSSED = "cut_through_defects"
"""The parameter that lets a cut cross a defect, as PackViz's cuts always may."""


def defects_by_bin(table: Table | None, bins: int) -> list[list[Defect]]:
    """The defects of each of so many bins."""
    found: list[list[Defect]] = [[] for _ in range(bins)]

    def read(row: Row) -> None:
        bin = row.whole("BIN", 0)
        if not 0 <= bin < bins:
            raise InputError(f"there is no bin {bin}; the first is 0, and the last is {bins - 1}")
        found[bin].append(Defect(row.numbers("XY"), row.numbers(FLAT_SIDES)))

    if table is not None:
        table.each(read)
    return found


def records_of(instance: Instance) -> Iterator[dict[str, object]]:
    """The rows of the file. Without guillotine cuts, they allow for the kerf as the sizes do."""
    written = instance if instance.guillotine else kerf_adjusted(instance)
    types = (bin_type for bin_type in written.bin_types if bin_type.supply != 0)
    on_bins = (
        (bin, _inside(defect, bin_type.size))
        for bin, bin_type in enumerate(types)
        for defect in bin_type.defects
    )
    for number, (bin, (position, size)) in enumerate(on_bins):
        lengths = zip(("X", "Y", *FLAT_SIDES), (*position, *size), strict=True)
        yield {"ID": number, "BIN": bin, **dict(lengths)}


def _inside(defect: DefectArea, bin: tuple[int, ...]) -> DefectArea:
    """The part of a defect that lies in a bin. One that the kerf has left no size gets a tick."""
    low = tuple(max(each, 0) for each in defect.position)
    size = tuple(max(min(defect.end(axis), bin[axis]) - low[axis], 1) for axis in (0, 1))
    return DefectArea(low, size)
