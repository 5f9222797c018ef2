"""Chooses the rods and sheets whose rests are made larger, and keeps the plan's cost as it is."""

import math
from collections import Counter
from collections.abc import Collection
from dataclasses import replace

from packviz.methods.rests.rods import exchanged, rest_of_rod
from packviz.methods.rests.sheets import SheetRepacker
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Bin, Layout, type_of
from packviz.packing.materials import bins_by_material
from packviz.packing.rules import rules_of
from packviz.solver.control import Control

MOST_GATHERED = 20
"""With a least size for offcuts, the most bins of one material whose rests are made larger."""
MOST_EXCHANGES = 100
"""The most exchanges that are tried for one rod."""
MOST_SHEETS_EMPTIED = 6
"""The most sheets that take in items of the emptiest one."""


class Gathering:
    """A plan whose waste is being gathered. Bins with a pin stay as they are.

    Attributes:
        bins: The plan's bins by their numbers. A copy that leaves its pattern gets a new number.
        enlarged: The numbers of the bins whose rest has grown, in the order in which it did.
    """

    def __init__(
        self,
        instance: Instance,
        layout: Layout,
        pins: Collection[Piece],
        repacker: SheetRepacker,
        control: Control,
    ) -> None:
        self._instance = instance
        self._layout = layout
        self._pins = pins
        self._repacker = repacker
        self._control = control
        self.bins = {bin.number: bin for bin in layout.bins}
        self.enlarged: list[int] = []

    def run(self) -> Layout:
        """Treats the emptiest bin of each material; and more, if the user keeps offcuts."""
        materials = list(bins_by_material(self._instance, self._layout.bins))
        treated: set[int] = set()
        for turn in range(MOST_GATHERED if self._instance.min_offcut else 1):
            for material in materials:
                if not self._control.may_go_on():
                    break
                if free := self._emptiest_first(material, but=treated):
                    is_rod = self._instance.dimensions == 1
                    treat = self._treat_a_rod if is_rod else self._treat_a_sheet
                    treated.add(treat(free, is_first=turn == 0))
        if not self.enlarged:
            return self._layout
        return replace(self._layout, bins=self._with_distinct_copies())

    def _emptiest_first(self, material: str, but: Collection[int]) -> list[Bin]:
        bins = bins_by_material(self._instance, self.bins.values())[material]
        unpinned = (bin for bin in bins if not any(p.piece in self._pins for p in bin.placements))
        free = (bin for bin in unpinned if bin.number not in but)
        return sorted(free, key=lambda bin: (bin.load - math.prod(bin.size), -bin.number))

    def _treat_a_rod(self, rods: list[Bin], is_first: bool) -> int:
        """Fills the other rods with the first one's pieces, and returns its number."""
        instance = self._instance
        first = rods[0]
        emptier = first
        filled: list[Bin] = []
        tries = 0
        for other in rods:
            # Each copy of a pattern may take another of the pieces, until one gains nothing.
            for _ in range(round(other.count) - 1 if other is first else round(other.count)):
                tries += 1
                has_time = tries <= MOST_EXCHANGES and self._control.may_go_on()
                if not has_time or not (pair := exchanged(instance, emptier, other)):
                    break
                emptier = pair[0]
                filled.append(pair[1])
        # Each exchange makes one more pattern for the saw, which only an offcut is worth.
        least = instance.least_offcut or (0,)
        if not filled or (not is_first and rest_of_rod(instance, emptier) < least[0]):
            return first.number
        for rod in filled:
            self._replace_one_copy(rod)
        self.enlarged.append(self._replace_one_copy(emptier))
        return self.enlarged[-1]

    def _treat_a_sheet(self, sheets: list[Bin], is_first: bool) -> int:
        """Packs the first sheet as a strip, and returns its number."""
        sheet = before = sheets[0]
        # A search for bin packing has already made one of its bins as empty as it could.
        if is_first and rules_of(self._instance).has_stock:
            sheet = self._emptied(sheets)
        sheet = self.bins[sheet.number] = self._repacker.as_a_strip(sheet)
        if sheet is not before:
            self.enlarged.append(sheet.number)
        return sheet.number

    def _emptied(self, sheets: list[Bin]) -> Bin:
        """The emptiest sheet, after others of its type have taken in what they can."""
        own_type = type_of(self._instance, sheets[0])
        alike = [sheet for sheet in sheets if type_of(self._instance, sheet) == own_type]
        copies = [s for s in alike for _ in range(min(round(s.count), MOST_SHEETS_EMPTIED))]
        packed = len(copies) > 1 and self._repacker.with_one_emptier(copies[:MOST_SHEETS_EMPTIED])
        if not packed:
            return sheets[0]
        numbers = [self._replace_one_copy(sheet) for sheet in packed]
        return min((self.bins[number] for number in numbers), key=lambda sheet: sheet.load)

    def _replace_one_copy(self, new: Bin) -> int:
        """Puts a bin in place of one copy of the pattern with its number; returns its number."""
        old = self.bins[new.number]
        number = new.number
        if old.count > 1:
            self.bins[number] = replace(old, count=old.count - 1)
            number = max(*self.bins, 0) + 1
        self.bins[number] = replace(new, number=number, count=1)
        return number

    def _with_distinct_copies(self) -> tuple[Bin, ...]:
        """The bins with a new name for each piece that has left a pattern which still has it."""
        highest = Counter[int]()
        for bin in self.bins.values():
            for piece, _, _ in bin.placements:
                highest[piece.item] = max(highest[piece.item], piece.copy)
        seen: set[Piece] = set()
        bins = []
        for bin in self.bins.values():
            placements = []
            for placement in bin.placements:
                row = placement.piece.item
                if placement.piece in seen:
                    highest[row] += 1
                    placement = placement._replace(piece=Piece(row, highest[row]))
                seen.add(placement.piece)
                placements.append(placement)
            is_same = tuple(placements) == bin.placements
            bins.append(bin if is_same else replace(bin, placements=tuple(placements)))
        return tuple(bins)
