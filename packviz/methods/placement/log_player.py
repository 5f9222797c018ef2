"""Plays a kernel's log back, row by row, and keeps the layout that it leads to."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from packviz.methods.placement import log
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import STRIP, Bin, Layout, Placement, Shelf
from packviz.packing.rotation import ACROSS


class LogEntry(NamedTuple):
    """A row of the log. `subject` indexes the kernel's pieces, or its shelves."""

    kind: int
    why: int
    subject: int
    bin: int
    position: Size
    size: Size
    score: int
    tried: int

    @staticmethod
    def of(row: Sequence[int]) -> "LogEntry":
        kind, why, subject, bin, x, y, width, height, score, tried = row
        return LogEntry(kind, why, subject, bin + 1, (x, y), (width, height), score, tried)


class Unit(NamedTuple):
    """What moves as one: an item, a shelf, or a block that was a shelf."""

    noun: str
    name: str
    size: Size
    placements: tuple[Placement, ...]

    @property
    def pieces(self) -> list[Piece]:
        return [placement.piece for placement in self.placements]

    def at(self, position: Size, size: Size) -> tuple[Placement, ...]:
        """The unit's placements with its corner at `position`; another `size` turns it."""
        axes = (0, 1) if size == self.size else (1, 0)
        return tuple(
            Placement(
                p.piece,
                (position[0] + p.position[axes[0]], position[1] + p.position[axes[1]]),
                (p.size[axes[0]], p.size[axes[1]]),
            )
            for p in self.placements
        )


def shelf_at(bin: Bin, y: int) -> int | None:
    """The index of the shelf that this level is in."""
    index = bisect_right(bin.shelves, y, key=lambda shelf: shelf.level) - 1
    return index if index >= 0 and y < sum(bin.shelves[index]) else None


class LogPlayer:
    """The bins, the strip and the waiting pieces, as the rows applied so far leave them."""

    def __init__(self, instance: Instance, pieces: Sequence[Piece]) -> None:
        self.instance = instance
        self.units = [self._unit_of(piece) for piece in pieces]
        self.shelves: list[Unit] = []
        self.queue: list[Unit] = []
        self._bins: dict[int, Bin] = {}
        self._waiting: dict[Piece, None] = {}
        self._in_strip: dict[Piece, Placement] = {}
        self._strip_has_shrunk = False
        self._put_aside: dict[int, Bin] = {}
        self._first_blocks: list[Unit] = []

    def _unit_of(self, piece: Piece) -> Unit:
        size = self.instance.sizes[piece.item]
        return Unit(
            "item", self.instance.piece_name(piece), size, (Placement(piece, (0, 0), size),)
        )

    def layout(self) -> Layout:
        self._update_the_strip()
        return Layout(tuple(self._bins[n] for n in sorted(self._bins)), tuple(self._waiting))

    def apply(self, entry: LogEntry) -> None:
        """Carries out one row of the log."""
        match entry.kind:
            case log.QUEUE:
                unit = self.units[entry.subject]
                placements = unit.at((0, 0), entry.size)
                self.queue.append(unit._replace(size=entry.size, placements=placements))
                self._waiting.update(dict.fromkeys(unit.pieces))
            case log.NEW_BIN:
                self._bins[entry.bin] = self._bin(entry.bin)
            case log.NEW_SHELF:
                self._add_shelf(entry)
            case log.NEW_SLICE:
                strip = self._bins[STRIP]
                slice = Shelf(entry.position[0], entry.size[0])
                self._bins[STRIP] = replace(strip, shelves=(*strip.shelves, slice))
            case log.PUT:
                self._put(self.units[entry.subject], entry)
            case log.CARRY:
                self._take_from_strip(self.units[entry.subject])
                self._put(self.units[entry.subject], entry)
            case log.MOVE_SHELF:
                self._take_from_strip(self.shelves[entry.subject])
                self._add_shelf(entry)
                self._put(self.shelves[entry.subject], entry)
            case log.BUNDLE:
                self._update_the_strip()
                blocks = [shelf._replace(noun="block") for shelf in self.shelves]
                self._first_blocks = self._first_blocks or blocks
                self.units = self._first_blocks if entry.why == log.AS_AT_FIRST else blocks
                self._put_aside = self._bins
                self._bins = {}
                self.shelves = []
                self.queue = []
            case log.RESTORE:
                self._bins = self._put_aside

    def _bin(self, number: int) -> Bin:
        return self._bins.get(number) or Bin(number, self.instance.bin_size)

    def _add_shelf(self, entry: LogEntry) -> None:
        bin = self._bin(entry.bin)
        shelf = Shelf(entry.position[1], entry.size[1])
        if entry.bin == STRIP:
            bin = replace(bin, size=(bin.size[0], shelf.level + shelf.height))
            self.shelves.append(Unit("shelf", str(len(self.shelves) + 1), (0, shelf.height), ()))
        self._bins[entry.bin] = replace(bin, shelves=(*bin.shelves, shelf))

    def _put(self, unit: Unit, entry: LogEntry) -> None:
        bin = self._bin(entry.bin)
        placed = unit.at(entry.position, entry.size)
        self._bins[entry.bin] = replace(bin, placements=bin.placements + placed)
        for piece in unit.pieces:
            self._waiting.pop(piece, None)
        if entry.bin == STRIP:
            self._in_strip.update((placement.piece, placement) for placement in placed)
            self._grow_strip(self._bins[STRIP], unit, entry)

    def _grow_strip(self, strip: Bin, unit: Unit, entry: LogEntry) -> None:
        """Notes a unit that was put into the strip, which lies on its side if it has no shelves."""
        x, y = entry.position
        right = x + entry.size[0]
        if (index := shelf_at(strip, y)) is None:
            size = max(strip.size[0], right), strip.size[1]
            self._bins[STRIP] = replace(strip, size=size, axis=ACROSS)
            return
        shelf = self.shelves[index]
        above_floor = y - strip.shelves[index].level
        self.shelves[index] = shelf._replace(
            size=(max(right, shelf.size[0]), shelf.size[1]),
            placements=shelf.placements + unit.at((x, above_floor), entry.size),
        )

    def _take_from_strip(self, unit: Unit) -> None:
        """Notes that a unit leaves the strip. Many may leave in one step, so its bin can wait."""
        for piece in unit.pieces:
            del self._in_strip[piece]
        self._strip_has_shrunk = True

    def _update_the_strip(self) -> None:
        """Drops from the strip's bin the pieces that have left it, and the bin if none stays."""
        if not self._strip_has_shrunk:
            return
        self._strip_has_shrunk = False
        strip = self._bins.pop(STRIP)
        if self._in_strip:
            self._bins[STRIP] = replace(strip, placements=tuple(self._in_strip.values()))
