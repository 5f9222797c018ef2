"""A packing as a file or a program gives it, before it is matched to an instance."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from packviz.packing.instance import Instance
from packviz.packing.layout import Layout, row_to_save

Lengths = tuple[Fraction, ...]
"""A position or a size in the user's units."""


class Entry(NamedTuple):
    """One thing in a packing. All that the source does not say is left at its default.

    Attributes:
        position: Its corner nearest to the origin. Lengths without one follow each other.
        size: Its size as placed. Without one it has its item's.
        row: Its item's row from 0, where the source is sure to count in that way.
        copy: Which of the item's copies it is, from 0.
        name: What the source calls it. That may be a label, or a number from 0 or from 1.
        label: A second name, where the source has two.
        is_turned: Whether the source says that it is turned.
        colour: Its colour, for colour fragmentation.
        value: Its worth in a knapsack.
        waiting: How many copies it stands for, if it is left out.
        line: Its line in the file, or 0.
        material: What it is made of.
        has_grain: Whether the source says that it has a grain.
    """

    position: Lengths | None = None
    size: Lengths | None = None
    row: int | None = None
    copy: int | None = None
    name: str = ""
    label: str = ""
    is_turned: bool = False
    colour: str = ""
    value: Fraction | None = None
    waiting: int = 1
    line: int = 0
    material: str = ""
    has_grain: bool = False


class PlainBin(NamedTuple):
    """The entries of a bin that is used so many `times`. Without a size it has the instance's.

    `stock` is its row of the stock list, where the source says so.
    """

    entries: Sequence[Entry]
    size: Lengths | None = None
    times: int = 1
    stock: int | None = None


class PlainPacking(NamedTuple):
    """Bins, and what the source lists as not packed."""

    bins: Sequence[PlainBin]
    left_out: Sequence[Entry] = ()

    def placed(self) -> list[Entry]:
        return [entry for bin in self.bins for entry in bin.entries]

    def lengths(self) -> Iterator[Fraction]:
        """Every length of the bins and of what is in them."""
        for bin in self.bins:
            yield from bin.size or ()
            for entry in bin.entries:
                yield from entry.position or ()
                yield from entry.size or ()

    def with_entries(self, change: Callable[[Entry], Entry]) -> "PlainPacking":
        """The packing with each entry changed."""
        bins = [bin._replace(entries=list(map(change, bin.entries))) for bin in self.bins]
        return PlainPacking(bins, list(map(change, self.left_out)))

    def with_lengths(self, change: Callable[[Lengths], Lengths]) -> "PlainPacking":
        """The packing with each position and each size changed."""

        def changed(lengths: Lengths | None) -> Lengths | None:
            return None if lengths is None else change(lengths)

        moved = self.with_entries(
            lambda entry: entry._replace(position=changed(entry.position), size=changed(entry.size))
        )
        return moved._replace(bins=[bin._replace(size=changed(bin.size)) for bin in moved.bins])

    def along(self, order: Sequence[int]) -> "PlainPacking":
        """The packing with the axes that have these indices as its x, y and z."""

        def reordered(lengths: Lengths) -> Lengths:
            return (
                tuple([lengths[axis] for axis in order]) if len(lengths) == len(order) else lengths
            )

        return self.with_lengths(reordered)


def plain_packing_of(instance: Instance, layout: Layout) -> PlainPacking:
    """A layout without its instance. Each entry is named by its item's label and number from 1."""

    def lengths(ticks: Sequence[int]) -> Lengths:
        return tuple(Fraction(each, instance.scale) for each in ticks)

    bins = []
    for bin in layout.bins:
        entries = [
            Entry(
                position=lengths(position),
                size=lengths(size),
                copy=piece.copy,
                name=str(piece.item + 1),
                label=instance.items[piece.item].label,
                colour=instance.items[piece.item].colour,
                material=instance.items[piece.item].material,
            )
            for piece, position, size in bin.placements
        ]
        entries += [
            Entry(lengths(extra.position), lengths(extra.size), label=extra.name)
            for extra in layout.extras
            if extra.bin == bin.number
        ]
        stock = row_to_save(instance, bin)
        bins.append(PlainBin(entries, lengths(bin.size), round(bin.count), stock))
    return PlainPacking(bins)
