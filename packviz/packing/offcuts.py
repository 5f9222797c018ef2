"""The rests of a bin that are large enough to keep for another job."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from packviz.packing.guillotine_cuts import cuts_of
from packviz.packing.instance import Instance, Size, is_at_least
from packviz.packing.layout import Bin, Layout, times_cut, type_of
from packviz.packing.materials import material_of


class Offcut(NamedTuple):
    """A rest of a rod or a sheet, with its lower left corner and its size in ticks."""

    position: Size
    size: Size


class _Area(NamedTuple):
    """A stretch of a rod or a rectangle of a sheet, from one corner to the other."""

    low: Size
    high: Size

    @property
    def size(self) -> Size:
        return tuple(high - low for low, high in zip(self.low, self.high, strict=True))

    def meets(self, other: "_Area") -> bool:
        along = zip(self.low, self.high, other.low, other.high, strict=True)
        return all(low < end and start < high for low, high, start, end in along)

    def contains(self, other: "_Area") -> bool:
        along = zip(self.low, self.high, other.low, other.high, strict=True)
        return all(low <= start and end <= high for low, high, start, end in along)

    def within(self, other: "_Area") -> "_Area":
        return _Area(tuple(map(max, self.low, other.low)), tuple(map(min, self.high, other.high)))

    def before(self, axis: int, end: int) -> "_Area":
        return _Area(self.low, (*self.high[:axis], end, *self.high[axis + 1 :]))

    def beyond(self, axis: int, start: int) -> "_Area":
        return _Area((*self.low[:axis], start, *self.low[axis + 1 :]), self.high)


def offcuts_of(instance: Instance, bin: Bin, least: Size | None = None) -> list[Offcut]:
    """A bin's rests of at least the size `least`, either way round, the largest first.

    With guillotine cuts, they lie in the empty boards that the cuts leave. Otherwise the largest
    empty rectangle is taken, and then the largest beside it, and so on. A rest has no trim and no
    defect in it, and is a kerf away from the items and from the other rests.

    Args:
        instance: The instance that the bin belongs to.
        bin: The bin. An empty one is not cut, and has no rests.
        least: In ticks. By default it is the instance's own, and without that no rest is listed.
    """
    least = least or instance.least_offcut
    if least is None or not bin.placements:
        return []
    kerf, trim = instance.kerf_ticks, instance.trim_ticks
    trimmed = _Area((trim,) * len(bin.size), tuple(side - trim for side in bin.size))
    bin_type = type_of(instance, bin)
    taken = [_around(p.position, p.size, kerf) for p in bin.placements]
    # A cut may run through a defect, so a rest needs no kerf beside one.
    taken += [_around(*defect, 0) for defect in (bin_type.defects if bin_type else ())]
    free = [board.within(trimmed) for board in _boards(instance, bin)]
    free = [area for area in free if is_at_least(area.size, least)]
    for area in taken:
        free = _without(free, area, least)
    offcuts = []
    while free:
        largest = max(free, key=lambda area: (math.prod(area.size), min(area.size), area.low))
        offcuts.append(Offcut(largest.low, largest.size))
        free = _without(free, _around(*offcuts[-1], kerf), least)
    return offcuts


def all_offcuts(instance: Instance, layout: Layout) -> dict[tuple[str, Size], int]:
    """How many offcuts a layout leaves of each material and size, the largest size first."""
    counts = Counter[tuple[str, Size]]()
    for bins in layout.patterns() if instance.min_offcut else ():
        for offcut in offcuts_of(instance, bins[0]):
            counts[material_of(instance, bins[0]), offcut.size] += times_cut(bins)
    return dict(sorted(counts.items(), key=lambda entry: -math.prod(entry[0][1])))


def _around(position: Size, size: Size, margin: int) -> _Area:
    ends = (start + side + margin for start, side in zip(position, size, strict=True))
    return _Area(tuple(start - margin for start in position), tuple(ends))


def _boards(instance: Instance, bin: Bin) -> list[_Area]:
    """The boards that a bin's guillotine cuts leave, items included; without such cuts, the bin."""
    boards = [_Area((0,) * len(bin.size), bin.size)]
    cuts = cuts_of(instance, bin) if instance.guillotine and len(bin.size) == 2 else None
    for cut in cuts or ():
        on_the_saw = _Area(cut.board.low, cut.board.high)
        # The board that is cut is nearly always one of the last that were made.
        board = next((each for each in reversed(boards) if each.meets(on_the_saw)), None)
        if board is None:  # In an invalid packing, a cut may lie off the sheet.
            continue
        boards.remove(board)
        boards += [board.before(cut.axis, cut.start), board.beyond(cut.axis, cut.end)]
    return boards


def _without(free: Sequence[_Area], taken: _Area, least: Size) -> list[_Area]:
    """The largest areas within the free ones that keep off `taken` and are worth keeping."""
    kept = [area for area in free if not area.meets(taken)]
    parts = (part for area in free if area.meets(taken) for part in _beside(area, taken))
    new = list(dict.fromkeys(part for part in parts if is_at_least(part.size, least)))
    others = [*kept, *new]
    return kept + [a for a in new if not any(b is not a and b.contains(a) for b in others)]


def _beside(area: _Area, taken: _Area) -> Iterator[_Area]:
    """The parts of an area on each side of what is taken. They overlap, and may be empty."""
    for axis in range(len(area.low)):
        yield area.before(axis, taken.low[axis])
        yield area.beyond(axis, taken.high[axis])
