"""Packs a sheet's items anew, with ruin and recreate, so that they leave one large rest."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from packviz.packing.algorithm import PackingJob
from packviz.packing.checker import faults_inside
from packviz.packing.defects import Defect
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.item import Item
from packviz.packing.kerf_adjusted import kerf_adjusted, to_adjusted, to_real
from packviz.packing.layout import Bin, Layout, defects_of
from packviz.packing.offcuts import offcuts_of
from packviz.solver.control import Control
from packviz.solver.job import Job
from packviz.solver.settings import Settings

MOST_ITEMS = 300
"""The most items on the sheets that are packed anew."""
PRECISION = 0.002
"""The share of a sheet's side to within which the shortest strip is looked for."""

Search = Callable[[PackingJob], Layout | None]
"""A search for bin packing, which gives the best packing that it finds within its job's limits."""


def largest_rest(instance: Instance, sheet: Bin) -> Size:
    """The size of the largest rectangle that the cuts leave; zeros if they leave none."""
    least = instance.least_offcut or tuple(max(min(sheet.size) // 50, 1) for _ in sheet.size)
    return next((offcut.size for offcut in offcuts_of(instance, sheet, least)), (0, 0))


class SheetRepacker:
    """Hands the items of a few sheets to a search, as a small bin packing instance of their own."""

    def __init__(self, instance: Instance, search: Search, settings: Settings, control: Control):
        self._instance = instance
        self._search = search
        self._settings = settings
        self._control = control

    def as_a_strip(self, sheet: Bin) -> Bin:
        """The sheet with its items packed towards one edge, if that leaves a larger rest."""
        if len(sheet.placements) > MOST_ITEMS:
            return sheet
        best, best_rest = sheet, math.prod(largest_rest(self._instance, sheet))
        for axis in sorted((0, 1), key=lambda axis: -sheet.size[axis]):
            for packed in self._ever_shorter(sheet, axis, best_rest):
                rest = math.prod(largest_rest(self._instance, packed))
                if rest > best_rest:
                    best, best_rest = packed, rest
        return best

    def _ever_shorter(self, sheet: Bin, axis: int, rest_to_beat: int) -> Iterator[Bin]:
        """Packings of the sheet's items that reach less and less far along an axis: a bisection."""
        kerf, trim = self._instance.kerf_ticks, self._instance.trim_ticks
        across = sheet.size[1 - axis] - 2 * trim
        area = sum(math.prod(side + kerf for side in p.size) for p in sheet.placements)
        least = math.ceil(area / (across + kerf)) - kerf
        most = sheet.size[axis] - 2 * trim - kerf - (rest_to_beat // across + 1)
        length = most
        while least <= length <= most and self._control.may_go_on():
            size = (
                (length + 2 * trim, sheet.size[1])
                if axis == 0
                else (sheet.size[0], length + 2 * trim)
            )
            if packed := self._packed([sheet], size):
                yield packed[0]
                most = max(p.position[axis] + p.size[axis] for p in packed[0].placements) - trim - 1
            elif length == most:
                return
            else:
                least = length + 1
            if most - least < PRECISION * sheet.size[axis] - 1:
                return
            length = (least + most) // 2

    def with_one_emptier(self, sheets: Sequence[Bin]) -> list[Bin] | None:
        """The same items on as many sheets of one type, if one of them can be made emptier."""
        if sum(len(sheet.placements) for sheet in sheets) > MOST_ITEMS:
            return None
        packed = self._packed(sheets, sheets[0].size, goes_on_from_them=True)
        is_better = packed and min(s.load for s in packed) < min(s.load for s in sheets)
        return packed if is_better else None

    def _packed(
        self, sheets: Sequence[Bin], size: Size, goes_on_from_them: bool = False
    ) -> list[Bin] | None:
        """The sheets with their items packed within `size`, if the search finds a way."""
        own: dict[int, list[Piece]] = {}
        for sheet in sheets:
            for placement in sheet.placements:
                own.setdefault(placement.piece.item, []).append(placement.piece)
        small = self._small_instance({row: len(own[row]) for row in own}, sheets[0], size)
        if small.misfits() or not self._control.may_go_on():
            return None
        task = kerf_adjusted(small)
        start = to_adjusted(task, _in_rows(list(own), sheets)) if goes_on_from_them else None
        settings = replace(self._settings, parameters={"empty_last": goes_on_from_them})
        found = self._search(Job(task, settings, len(sheets), self._control, False, start))
        if found is None or found.bin_count != len(sheets):
            return None
        pieces = list(own.values())
        packed = []
        for sheet, new in zip(sheets, to_real(task, found).used_bins, strict=True):
            placements = (
                p._replace(piece=pieces[p.piece.item][p.piece.copy]) for p in new.placements
            )
            packed.append(replace(sheet, placements=tuple(placements), shelves=()))
        has_faults = any(next(faults_inside(self._instance, sheet), None) for sheet in packed)
        return None if has_faults else packed

    def _small_instance(self, copies: dict[int, int], sheet: Bin, size: Size) -> Instance:
        """So many copies of these rows, for bins of `size` with the sheet's defects and rules."""
        instance = self._instance

        def in_units(ticks: Sequence[int]) -> list[Fraction]:
            return [Fraction(each, instance.scale) for each in ticks]

        items = []
        for row, quantity in copies.items():
            ways = instance.orientations(row)
            items.append(Item(in_units(ways[0]), quantity, rotate=len(ways) > 1))
        defects = []
        for position, sides in defects_of(instance, sheet):
            within = [min(s, room - at) for at, s, room in zip(position, sides, size, strict=True)]
            if min(within) > 0:
                defects.append(Defect(in_units(position), in_units(within)))
        return Instance(
            bin=in_units(size),
            items=items,
            guillotine=instance.guillotine,
            kerf=instance.kerf,
            trim=instance.trim,
            ticks=instance.scale,
            stages=instance.stages,
            first_cut=instance.first_cut,
            defects=defects,
        )


def _in_rows(rows: list[int], sheets: Sequence[Bin]) -> Layout:
    """The sheets as a layout of the small instance, whose items are these rows of the real one."""
    copies = Counter[int]()
    bins = []
    for number, sheet in enumerate(sheets, 1):
        placements = []
        for placement in sheet.placements:
            row = placement.piece.item
            placements.append(placement._replace(piece=Piece(rows.index(row), copies[row])))
            copies[row] += 1
        bins.append(Bin(number, sheet.size, tuple(placements)))
    return Layout(tuple(bins))
