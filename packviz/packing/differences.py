"""The differences of two packings as marks, as a sentence and as a list."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import count as count_from

from packviz.common.roles import Role
from packviz.common.words import capital, count, listed
from packviz.packing.bin_pairs import BinPair, kinds_of, packed_only_on, paired_bins
from packviz.packing.instance import Instance
from packviz.packing.layout import STRIP, Bin, Placement, bin_name
from packviz.packing.marks import ComparedStage, Marks, marks_of
from packviz.packing.rules import rules_of
from packviz.solver.differences import LEFT, RIGHT, SIDE_NAMES, ComparedSide, Differences
from packviz.solver.goal import Goal
from packviz.solver.inspection import PartsRow, PartsTable

SIDES = (LEFT, RIGHT)
NONE = "–"
NOT_OPTIMAL = " So many bins are matched in batches, and a better matching may exist."


def differences(left: ComparedSide, right: ComparedSide) -> Differences:
    """Matches the bins of two packings, and says what differs."""
    compared = _ComparedPackings(left, right)
    return Differences(
        marks=(compared.marks(LEFT), compared.marks(RIGHT)),
        stages=(compared.stage(LEFT), compared.stage(RIGHT)),
        summary=compared.summary(),
        table=compared.table(),
    )


class _ComparedPackings:
    """The matched bins of two packings, from which the parts of their `Differences` are made."""

    def __init__(self, left: ComparedSide, right: ComparedSide) -> None:
        self._sides = left, right
        self._instance: Instance = left.instance
        self._rules = rules_of(left.instance)
        self._pairs, self._is_optimal = paired_bins(left, right)
        self._unequal = [pair for pair in self._pairs if not pair.is_equal]
        self._only_on: list[set[Placement]] = [set(), set()]
        """For each side, the items that the other has not packed at all."""
        if not self._rules.has_stock:  # There, a placement stands for any number of items.
            kinds = kinds_of(left.instance)
            self._only_on = [packed_only_on(side, self._unequal, kinds) for side in SIDES]

    def marks(self, side: int) -> Marks:
        bins, pieces = {}, {}
        for pair in self._unequal:
            if bin := pair.bins[side]:
                bins[bin.number] = Role.DIFFERS if all(pair.bins) else Role.ONLY_HERE
            for placements in pair.shifted:
                pieces[placements[side].piece] = Role.OTHER_PLACE
            for placement in pair.unshared[side]:
                is_only_here = placement in self._only_on[side]
                pieces[placement.piece] = Role.ONLY_HERE if is_only_here else Role.OTHER_BIN
        faulty = self._sides[side].faulty
        # A fault must not step back, even in a bin that has it on both sides.
        for bin in self._sides[side].layout.bins if faulty else ():
            if any(placement.piece in faulty for placement in bin.placements):
                bins.setdefault(bin.number, Role.INVALID)
        marks = marks_of(pieces | dict(faulty))
        return marks if self._rules.has_one_bin else replace(marks, bins=bins, fade=True)

    def stage(self, side: int) -> ComparedStage:
        """Gives matched bins the same place. A missing bin's is kept by a number that is free."""
        highest = max((bin.number for bin in self._sides[side].layout.bins), default=0)
        free = count_from(highest + 1)
        own = (pair.bins[side] for pair in self._pairs)
        places = tuple(bin.number if bin else next(free) for bin in own)
        has_unplaced = any(each.layout.unplaced for each in self._sides)
        # Of the pairs that differ, one with a bin on each side shows most.
        ranks = [(pair.is_equal, not all(pair.bins)) for pair in self._pairs]
        first = places[ranks.index(min(ranks))] if places else None
        return ComparedStage(
            places,
            strip=self._strip(side),
            either_has_unplaced=has_unplaced,
            first_difference=first,
        )

    def _strip(self, side: int) -> Bin | None:
        """The higher of two strips in a side's ticks, so that both are drawn to one scale."""
        if not self._rules.is_open:
            return None
        instance = self._sides[side].instance
        heights = (
            bin.size[1] * instance.scale // each.instance.scale
            for each in self._sides
            for bin in each.layout.bins
        )
        return Bin(STRIP, (instance.bin_size[0], max(heights, default=1)))

    def summary(self) -> str:
        if not self._unequal:
            return "They are the same packing."
        clauses = [] if self._rules.has_one_bin else [listed(self._bin_counts())]
        if not self._rules.has_stock and (items := listed(self._item_counts())):
            clauses.append(items)
        sentence = capital("; ".join(clauses)) or "They differ only in what is no item"
        return f"{sentence}.{'' if self._is_optimal else NOT_OPTIMAL}"

    def _bin_counts(self) -> Iterator[str]:
        noun = self._rules.holder
        if equal := len(self._pairs) - len(self._unequal):
            yield f"{_are(equal, noun)} the same"
        if differing := sum(all(pair.bins) for pair in self._unequal):
            yield f"{_are(differing, noun)} different"
        for side in SIDES:
            if alone := sum(pair.bins[1 - side] is None for pair in self._unequal):
                yield f"{_are(alone, noun)} only on the {SIDE_NAMES[side]}"

    def _item_counts(self) -> Iterator[str]:
        unshared = sum(len(pair.unshared[LEFT]) for pair in self._unequal)
        if moved := unshared - len(self._only_on[LEFT]):
            yield f"{_are(moved, 'item')} in another {self._rules.holder}"
        if shifted := sum(len(pair.shifted) for pair in self._unequal):
            which = "the" if self._rules.has_one_bin else "the same"
            yield f"{_are(shifted, 'item')} elsewhere in {which} {self._rules.holder}"
        for side in SIDES:
            if only := len(self._only_on[side]):
                yield f"{_are(only, 'item')} packed only on the {SIDE_NAMES[side]}"

    def table(self) -> PartsTable:
        """A row for each pair of bins that differ; or for each item, if there is only one bin."""
        if self._rules.has_one_bin:
            rows = [self._item_row(both) for pair in self._unequal for both in _items_of(pair)]
            return PartsTable("Differences", ("Item", "Left", "Right"), rows)
        noun = self._rules.holder
        columns = [f"Left {noun}", f"Right {noun}", "Only in the left one", "Only in the right one"]
        if not self._rules.is_stacked:
            columns.append("In both, but elsewhere")
        return PartsTable("Differences", tuple(columns), list(map(self._bin_row, self._unequal)))

    def _bin_row(self, pair: BinPair) -> PartsRow:
        cells = [self._bin_text(side, pair.bins[side]) for side in SIDES]
        cells += [self._names(pair.unshared[side]) for side in SIDES]
        if not self._rules.is_stacked:
            cells.append(self._names(left for left, _ in pair.shifted))
        parts = set()
        for side in SIDES:
            if bin := pair.bins[side]:
                differing = [*pair.unshared[side], *(both[side] for both in pair.shifted)]
                parts |= {(side, placement.piece) for placement in differing or bin.placements}
        return PartsRow(tuple(cells), frozenset(parts))

    def _bin_text(self, side: int, bin: Bin | None) -> str:
        if bin is None:
            return NONE
        if not self._rules.has_stock:
            return bin_name(bin.number)
        size = self._sides[side].instance.show_size(bin.size)
        return f"{bin_name(bin.number)}: {Goal().show(bin.count)} of {size}"

    def _names(self, placements: Iterable[Placement]) -> str:
        """Items by their names, as in '3, 7a and 9 (2 times)'."""
        names = Counter(map(self._instance.piece_name, sorted(p.piece for p in placements)))
        texts = (
            name if times == 1 else f"{name} ({times:,} times)" for name, times in names.items()
        )
        return listed(texts) or NONE

    def _item_row(self, both: tuple[Placement | None, Placement | None]) -> PartsRow:
        present = [(side, placement) for side, placement in enumerate(both) if placement]
        names = dict.fromkeys(self._instance.piece_name(each.piece) for _, each in present)
        cells = " / ".join(names), *(self._where(side, both[side]) for side in SIDES)
        return PartsRow(cells, frozenset((side, each.piece) for side, each in present))

    def _where(self, side: int, placement: Placement | None) -> str:
        if placement is None:
            return "not packed"
        instance = self._sides[side].instance
        return (
            f"{instance.show_size(placement.size)} at {instance.show_position(placement.position)}"
        )


def _items_of(pair: BinPair) -> Iterator[tuple[Placement | None, Placement | None]]:
    """The items in which two bins differ, each as it lies on the left and on the right."""
    yield from ((placement, None) for placement in pair.unshared[LEFT])
    yield from ((None, placement) for placement in pair.unshared[RIGHT])
    yield from pair.shifted


def _are(number: int, noun: str) -> str:
    """The start of a clause: '1 bin is', '2 bins are'."""
    return f"{count(number, noun)} {'is' if number == 1 else 'are'}"
