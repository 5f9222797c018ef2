"""Plays a kernel's log back, row by row, and keeps the layout that it leads to."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from packviz.model.instance import Instance, Piece, Size
from packviz.model.layout import STRIP, Bin, Layout, Placement, Shelf
from packviz.solver.rectangles import log


class Entry(NamedTuple):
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
    def of(row: Sequence[int]) -> "Entry":
        kind, why, subject, bin, x, y, width, height, score, tried = row
        return Entry(kind, why, subject, bin + 1, (x, y), (width, height), score, tried)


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
        """Its pieces when its corner is at `position`; another `size` means that it is turned."""
        axes = (0, 1) if size == self.size else (1, 0)
        return tuple(
            Placement(
                p.piece,
                (position[0] + p.position[axes[0]], position[1] + p.position[axes[1]]),
                (p.size[axes[0]], p.size[axes[1]]),
            )
            for p in self.placements
        )


class Board:
    def __init__(self, instance: Instance, pieces: Sequence[Piece]) -> None:
        self.instance = instance
        self.units = [self._unit_of(piece) for piece in pieces]
        self.shelves: list[Unit] = []
        self.queue: list[Unit] = []
        self._bins: dict[int, Bin] = {}
        self._waiting: dict[Piece, None] = {}
        self._put_aside: dict[int, Bin] = {}
        self._first_blocks: list[Unit] = []

    def _unit_of(self, piece: Piece) -> Unit:
        size = self.instance.sizes[piece.item]
        return Unit(
            "item", self.instance.piece_name(piece), size, (Placement(piece, (0, 0), size),)
        )

    def layout(self) -> Layout:
        return Layout(tuple(self._bins[n] for n in sorted(self._bins)), tuple(self._waiting))

    def apply(self, entry: Entry) -> None:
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
            case log.PUT:
                self._put(self.units[entry.subject], entry)
            case log.MOVE_SHELF:
                self._move_shelf(self.shelves[entry.subject], entry)
            case log.BUNDLE:
                blocks = [shelf._replace(noun="block") for shelf in self.shelves]
                self._first_blocks = self._first_blocks or blocks
                self.units = self._first_blocks if entry.why == log.AS_AT_FIRST else blocks
                self._put_aside, self._bins, self.shelves, self.queue = self._bins, {}, [], []
            case log.RESTORE:
                self._bins = self._put_aside

    def _bin(self, number: int) -> Bin:
        return self._bins.get(number) or Bin(number, self.instance.bin_size)

    def _add_shelf(self, entry: Entry) -> None:
        bin, shelf = self._bin(entry.bin), Shelf(entry.position[1], entry.size[1])
        if entry.bin == STRIP:
            bin = replace(bin, size=(bin.size[0], shelf.level + shelf.height))
            self.shelves.append(Unit("shelf", str(len(self.shelves) + 1), (0, shelf.height), ()))
        self._bins[entry.bin] = replace(bin, shelves=(*bin.shelves, shelf))

    def _put(self, unit: Unit, entry: Entry) -> None:
        bin = self._bin(entry.bin)
        placed = unit.at(entry.position, entry.size)
        self._bins[entry.bin] = replace(bin, placements=bin.placements + placed)
        for piece in unit.pieces:
            self._waiting.pop(piece, None)
        if entry.bin == STRIP:
            x, level = entry.position
            index = [shelf.level for shelf in bin.shelves].index(level)
            shelf = self.shelves[index]
            self.shelves[index] = shelf._replace(
                size=(x + entry.size[0], shelf.size[1]),
                placements=shelf.placements + unit.at((x, 0), entry.size),
            )

    def _move_shelf(self, shelf: Unit, entry: Entry) -> None:
        strip, leaving = self._bins.pop(STRIP), set(shelf.pieces)
        if staying := tuple(p for p in strip.placements if p.piece not in leaving):
            self._bins[STRIP] = replace(strip, placements=staying)
        self._add_shelf(entry)
        self._put(shelf, entry)
