"""Makes a `Layout` of an instance from a packing from elsewhere, and mends nothing."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from packviz.common.bulk import in_bulk
from packviz.common.errors import InputError
from packviz.common.words import count
from packviz.formats.text import LineError
from packviz.packing.counts import with_the_rest
from packviz.packing.formats.solutions.matching import Matcher
from packviz.packing.formats.solutions.naming import naming_of
from packviz.packing.formats.solutions.plain_packing import Entry, Lengths, PlainBin, PlainPacking
from packviz.packing.formats.solutions.precision import on_common_ticks
from packviz.packing.formats.solutions.waivers import waived_faults
from packviz.packing.formats.stock_rows import with_types
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import Bin, Extra, Layout, Placement
from packviz.packing.rotation import UP
from packviz.packing.rules import rules_of
from packviz.packing.stock import BinType
from packviz.packing.validity import MOST_COPIES, MOST_PIECES
from packviz.solver.document import Document

LARGEST_LENGTH = 2**60
"""In ticks. The checker adds a position and a size in 64 bits."""


@in_bulk()
def document_of(instance: Instance, packing: PlainPacking, names_bind: bool = True) -> Document:
    """The instance, with finer ticks if the packing needs them, and the packing as its layout.

    Args:
        instance: The instance that the packing should solve.
        packing: The packing.
        names_bind: With False, an entry that has the size of a missing item is that item, whatever
            its name. That suits numbers that are only places in another list of the items.
    """
    instance, packing = on_common_ticks(instance, _with_repeated_bins(instance, packing))
    entries = packing.placed()
    sizes = [_size_of(instance, entry) for entry in entries]
    counts = [bin.times for bin in packing.bins for _ in bin.entries]
    naming = naming_of(instance, entries, sizes)
    naming = naming._replace(is_binding=naming.is_binding and names_bind)
    rows = Matcher(instance, entries, sizes, counts, naming).rows()
    found = zip(entries, _pieces(instance, entries, rows), sizes, strict=True)
    builder = _LayoutBuilder(instance)
    for bin in packing.bins:
        builder.add(bin, islice(found, len(bin.entries)))
    return Document(instance, layout=replace(builder.layout(), waived=waived_faults(instance)))


def _with_repeated_bins(instance: Instance, packing: PlainPacking) -> PlainPacking:
    """A pattern of stock is one bin that is cut so often; any other bin is repeated."""
    has_stock = rules_of(instance).has_stock
    for bin in packing.bins:
        if not 1 <= bin.times <= MOST_COPIES * MOST_PIECES:
            raise InputError(f"a bin cannot be used {bin.times:,} times")
    total = sum(max(1, len(bin.entries)) * (1 if has_stock else bin.times) for bin in packing.bins)
    if total > MOST_PIECES:
        raise InputError(f"{total:,} placements are too many; the limit is {MOST_PIECES:,}")
    if has_stock:
        return packing
    bins = [bin._replace(times=1) for bin in packing.bins for _ in range(bin.times)]
    return packing._replace(bins=bins)


def _ticks(instance: Instance, lengths: Lengths, what: str, line: int = 0) -> Size:
    """A position or a size in ticks. `what` says which, for an error."""
    scale = instance.scale
    ticks = tuple([length.numerator * scale // length.denominator for length in lengths])
    if len(ticks) != instance.dimensions:
        has = count(len(ticks), "length")
        things = rules_of(instance).things
        raise _error(line, f"a {what} has {has}, but {things} need {instance.dimensions}")
    if max(map(abs, ticks)) > LARGEST_LENGTH:
        raise _error(line, f"a {what} is too large")
    return ticks


def _error(line: int, cause: str) -> InputError:
    """An error with its line, unless that is 0."""
    return LineError((line, cause)) if line else InputError(cause)


def _size_of(instance: Instance, entry: Entry) -> Size | None:
    if entry.size is None:
        return None
    size = _ticks(instance, entry.size, "size", entry.line)
    if min(size) < (0 if rules_of(instance).allows_zero_sizes else 1):
        raise _error(
            entry.line, f"a size must be above zero, but {instance.show(min(size))} is not"
        )
    return size


def _pieces(
    instance: Instance, entries: Sequence[Entry], rows: Sequence[int | None]
) -> list[Piece | None]:
    """Each entry's piece: the copy that it names if that is free, and else the first that is."""
    pieces: list[Piece | None] = [None] * len(entries)
    taken: set[Piece] = set()
    for index, (entry, row) in enumerate(zip(entries, rows, strict=True)):
        if row is not None and entry.copy is not None:
            piece = Piece(row, entry.copy)
            if piece not in taken and 0 <= piece.copy < instance.items[row].quantity:
                pieces[index] = piece
                taken.add(piece)
    next_copy = Counter[int]()
    for index, row in enumerate(rows):
        while row is not None and pieces[index] is None:
            if Piece(row, next_copy[row]) not in taken:
                pieces[index] = Piece(row, next_copy[row])
            next_copy[row] += 1
    return pieces


class _LayoutBuilder:
    """Collects bins, and fills in the sizes and the positions that a file leaves out."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._rules = rules_of(instance)
        self._bins: list[Bin] = []
        self._extras: list[Extra] = []
        self._used = Counter[Size]()

    def add(
        self, plain: PlainBin, found: Iterator[tuple[Entry, Piece | None, Size | None]]
    ) -> None:
        """Adds a bin. `found` has each of its entries with its piece and its size."""
        instance = self._instance
        number = len(self._bins) + 1
        placements = []
        reach: Size = (0,) * instance.dimensions
        free_from: Size = (instance.trim_ticks,) * instance.dimensions
        for entry, piece, given_size in found:
            size = given_size or self._own_size(entry, piece)
            position = self._position(entry, free_from)
            end = tuple(map(sum, zip(position, size, strict=True)))
            reach = tuple(map(max, reach, end))
            free_from = tuple(along + instance.kerf_ticks for along in end)
            if piece is None:
                self._extras.append(Extra(_name_of(entry), number, position, size))
            else:
                placements.append(Placement(piece, position, size))
        size = self._bin_size(plain, reach)
        self._used[size] += plain.times
        bin = Bin(number, size, tuple(placements), diagonal=instance.is_diagonal, count=plain.times)
        self._bins.append(replace(bin, type_row=plain.stock) if self._rules.has_stock else bin)

    def layout(self) -> Layout:
        """The bins so far, with every piece that is in none of them as unplaced."""
        if self._rules.in_counts:
            bins = with_types(self._instance, self._bins)
            return replace(with_the_rest(self._instance, bins), extras=tuple(self._extras))
        placed = {placement.piece for bin in self._bins for placement in bin.placements}
        unplaced = tuple(piece for piece in self._instance.pieces if piece not in placed)
        return Layout(tuple(self._bins), unplaced, tuple(self._extras))

    def _own_size(self, entry: Entry, piece: Piece | None) -> Size:
        """The size of an entry that gives none: its item's, turned if it says so."""
        if piece is None:
            raise _error(entry.line, f"there is no item '{_name_of(entry)}', and no size is given")
        size = self._instance.sizes[piece.item]
        if entry.is_turned and len(size) == 3:
            raise _error(entry.line, "a box can turn in five ways, so give its size as placed")
        return size[::-1] if entry.is_turned else size

    def _position(self, entry: Entry, free_from: Size) -> Size:
        if entry.position is not None:
            return _ticks(self._instance, entry.position, "position", entry.line)
        if not self._rules.is_stacked:
            raise _error(entry.line, f"{self._rules.things} need a position")
        return free_from

    def _bin_size(self, plain: PlainBin, reach: Size) -> Size:
        """A bin's size. Where the file has none, it is the cheapest that holds its items."""
        instance = self._instance
        if self._rules.is_open and (plain.size is None or len(plain.size) == 1):
            sides = plain.size or (instance.bin[0].value,)
            width, _ = _ticks(instance, sides * 2, "strip's size")
            return width, instance.strip_height(reach[UP]) or instance.bin_size[UP]
        if plain.size is not None:
            size = _ticks(instance, plain.size, "bin's size")
            if min(size) <= 0:
                raise InputError(f"a bin cannot be {instance.show_size(size)}")
            return size
        if plain.stock is not None and 0 <= plain.stock < len(instance.stocks):
            return instance.stock_sizes[plain.stock]

        def rank(bin_type: BinType) -> tuple[bool, bool, int]:
            pairs = zip(reach, bin_type.size, strict=True)
            is_too_small = any(end + instance.trim_ticks > side for end, side in pairs)
            needed = self._used[bin_type.size] + plain.times
            is_used_up = bin_type.supply is not None and needed > bin_type.supply
            return is_too_small, is_used_up, bin_type.cost

        return min(instance.bin_types, key=rank).size


def _name_of(entry: Entry) -> str:
    return entry.label or entry.name or ("" if entry.row is None else str(entry.row))
