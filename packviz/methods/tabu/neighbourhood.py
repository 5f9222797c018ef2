"""The moves around a state: this module has the kernel in `scan.py` judge them, and makes one."""

import math
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import accumulate, chain, count
from typing import NamedTuple

import numpy as np

from packviz.methods.heuristic import HALTED, Packer
from packviz.methods.tabu import scan as kernel
from packviz.methods.tabu.packing_cache import PackingCache
from packviz.methods.tabu.state import Move, SearchBin, State
from packviz.methods.tabu.variant import TabuVariant
from packviz.packing.layout import Bin, Layout
from packviz.solver.compiled import Floats, Ints
from packviz.solver.control import Control, Halted

MOST_MOVES_LISTED = 500_000
_NO_LOG = np.zeros((0, 0))

Part = tuple[list[int], Ints]
"""A bin that has no number yet: its pieces by index, and their rows of the heuristic's `out`."""


class Scan(NamedTuple):
    """What an iteration found: the move to make and the first move that was refused as tabu."""

    move: Move | None
    refused: Move | None
    tried: int
    """The number of moves that were judged."""
    tabu: int
    """The number of moves that were refused as tabu."""
    is_users_move: bool = False
    """Whether the user has chosen `move`."""
    own_move: Move | None = None
    """Where the user has chosen, the move that the search would have made."""
    changes: str = ""
    """The sentence about the parameters that the user has changed in this iteration."""

    @property
    def is_overruled(self) -> bool:
        """Whether the user has chosen another move than the search would have."""
        return self.is_users_move and self.move != self.own_move


class Neighbourhood:
    """Finds and makes the moves of one search, with `packer` as the heuristic that repacks."""

    def __init__(self, packer: Packer, alpha: float, variant: TabuVariant) -> None:
        self.packer = packer
        self.variant = variant
        self.instance = instance = packer.instance
        self.kernel = kernel.scan
        pieces = len(instance.pieces)
        self._volumes = [math.prod(instance.sizes[piece.item]) for piece in instance.pieces]
        keys = np.random.default_rng(0).integers(1, 2**63, pieces)
        self._keys = keys.tolist()
        members, table, out = self._scratch_tables()
        self.data = kernel.ScanData(
            pieces=packer.pieces,
            bin_size=packer.bin_size,
            volumes=np.array(self._volumes, np.int64),
            keys=keys,
            bin_volume=instance.bin_volume,
            alpha=alpha,
            items_are_tabu=int(variant.items_are_tabu),
            sign=variant.sign,
            members=members,
            table=table,
            out=out,
        )

    def _scratch_tables(self) -> tuple[Ints, Ints, Ints]:
        packer = self.packer
        out = np.empty((len(packer.pieces), packer.heuristic.out_columns), np.int64)
        return packer.everything.copy(), packer.pieces.copy(), out

    def scan(self, state: State, cache: PackingCache, control: Control) -> Scan:
        """Judges the state's moves until one can be made at once. Raises `Halted` at a limit."""
        return self._scan(state, self.data, cache, _NO_LOG, control)

    def replay(
        self, state: State, most: int, control: Control, first: Sequence[int] | None = None
    ) -> Floats:
        """Scans a state again, and returns a row for each of at most so many moves.

        It goes on past a move that can be made at once, and may begin at the choice `first`. It
        has its own tables, so it is safe while the search goes on in another thread.
        """
        members, table, out = self._scratch_tables()
        data = self.data._replace(members=members, table=table, out=out)
        cache = PackingCache.for_pieces(len(members), most_bits=16)
        log = np.empty((min(most, MOST_MOVES_LISTED), kernel.CHOICE + 1 + state.k))
        return log[: self._scan(state, data, cache, log, control, first).tried]

    def named_move(self, state: State, name: Hashable, control: Control) -> Move | None:
        """The move with this `Move.name`, judged; None if the state has no such move."""
        pieces, numbers = state.to_try.tolist(), [bin.number for bin in other_bins(state)]
        match name:
            case (j, tuple(bins)) if j in pieces:
                places = [place for place, number in enumerate(numbers) if number in bins]
                if len(places) == len(bins) == state.k:
                    (row,) = self.replay(state, 1, control, [pieces.index(j), *places]).tolist()
                    return read_move(state, other_bins(state), row)
        return None

    def first_moves(self, state: State, most: int, control: Control) -> list[Move]:
        """The first moves that a scan of the state judges."""
        others = other_bins(state)
        rows = self.replay(state, most, control).tolist()
        return [move for row in rows if (move := read_move(state, others, row))]

    def _scan(
        self,
        state: State,
        data: kernel.ScanData,
        cache: PackingCache,
        log: Floats,
        control: Control,
        first: Sequence[int] | None = None,
    ) -> Scan:
        others = other_bins(state)
        if len(others) < state.k:
            return Scan(move=None, refused=None, tried=0, tabu=0)
        arrays = [*(bin.members for bin in others), state.to_try]
        members = np.concatenate(arrays)
        starts = np.array([0, *accumulate(map(len, arrays))], np.int64)
        tabu = np.array([entry.move.value for entry in state.tabu[state.k - 1]], np.float64)
        choice = np.array(first or [0, *range(state.k)], np.int64)
        found = np.full((2, kernel.CHOICE + len(choice)), np.inf)
        tally = np.zeros(3, np.int64)
        pack, halt = self.packer.pack, control.halt
        while True:
            ending = self.kernel(
                pack, data, cache, members, starts, tabu, choice, found, tally, log, halt
            )
            if ending == HALTED or not control.may_go_on():
                raise Halted
            is_log_full = len(log) > 0 and tally[kernel.LOGGED] == len(log)
            if is_log_full or (ending == kernel.DONE and not len(log)):
                break
            if ending == kernel.DONE:
                if choice[0] == len(state.to_try):
                    break
                kernel.next_choice(choice, len(others))
        move, refused = (read_move(state, others, row) for row in found.tolist())
        return Scan(move, refused, int(tally[kernel.TRIED]), int(tally[kernel.TABU_COUNT]))

    def members_of(self, state: State, move: Move) -> Ints:
        """The set S of a move."""
        contents = [bin.members for bin in state.bins if bin.number in move.bins]
        return np.sort(np.concatenate([*contents, [move.j]]))

    def after(self, state: State, move: Move, control: Control) -> tuple[SearchBin, ...]:
        """The bins once the move is made; also for a move that the search would not make."""
        target = state.target
        old = [bin for bin in state.bins if bin.number in move.bins]
        parts = self.pack(self.members_of(state, move), control)
        rest = [index for index in target.members.tolist() if index != move.j]
        if move.is_swap:
            weakest = min(range(len(parts)), key=lambda part: self._filling(parts[part][0]))
            joined = np.array(sorted(rest + parts.pop(weakest)[0]), np.int64)
            new = [self.numbered_bin(target.number, *self.pack(joined, control))]
        else:
            new = [self._without(target, move.j, rest)] if rest else []
        spare = chain([] if new else [target.number], free_numbers(state.bins))
        new += self._in_place_of(old, parts, spare)
        by_number = {bin.number: bin for bin in new}
        gone = {target.number, *move.bins}
        kept = [by_number.pop(b.number, None) if b.number in gone else b for b in state.bins]
        return (*filter(None, kept), *by_number.values())

    def _in_place_of(
        self, old: list[SearchBin], parts: list[Part], spare: Iterator[int]
    ) -> list[SearchBin]:
        """Gives each new bin the number of the old one most like it, so that few items travel."""
        if len(old) == len(parts) == 1:
            return [self.numbered_bin(old[0].number, parts[0])]
        homes = {index: bin.number for bin in old for index in bin.members.tolist()}
        shared = {(part, bin.number): 0 for part in range(len(parts)) for bin in old}
        for part, (members, _) in enumerate(parts):
            for index in members:
                if index in homes:
                    shared[part, homes[index]] += self._volumes[index]
        numbers: dict[int, int] = {}
        for part, number in sorted(shared, key=shared.__getitem__, reverse=True):
            if part not in numbers and number not in numbers.values():
                numbers[part] = number
        return [
            self.numbered_bin(numbers.get(i) or next(spare), part) for i, part in enumerate(parts)
        ]

    def _without(self, bin: SearchBin, j: int, rest: list[int]) -> SearchBin:
        """The bin without piece j. The `rest` of its pieces stay where they are."""
        packed = self.packer.heuristic.without(self.instance, bin.packed, self.instance.pieces[j])
        return SearchBin(
            packed, np.array(rest, np.int64), bin.key ^ self._keys[j], self._filling(rest)
        )

    def pack(self, members: Ints, control: Control) -> list[Part]:
        """The heuristic's packing of these pieces. Raises `Halted` at a limit."""
        parts = self.packer.split(members, control)
        if parts is None:
            raise Halted
        return parts

    def numbered_bin(self, number: int, part: Part) -> SearchBin:
        return self._search_bin(
            self.packer.heuristic.make_bin(self.instance, number, *part), part[0]
        )

    def bins_of(self, layout: Layout) -> tuple[SearchBin, ...]:
        index = {piece: index for index, piece in enumerate(self.instance.pieces)}
        bins = layout.used_bins
        return tuple(
            self._search_bin(b, sorted(index[p.piece] for p in b.placements)) for b in bins
        )

    def rescored(self, bins: tuple[SearchBin, ...]) -> tuple[SearchBin, ...]:
        """Bins of a search with another α, with the filling values that they have here."""
        return tuple(self._search_bin(bin.packed, bin.members.tolist()) for bin in bins)

    def _search_bin(self, bin: Bin, members: list[int]) -> SearchBin:
        key = 0
        for index in members:
            key ^= self._keys[index]
        return SearchBin(bin, np.array(members, np.int64), key, self._filling(members))

    def packed_by(
        self, packer: Packer, members: Ints, numbers: Iterator[int], control: Control
    ) -> tuple[SearchBin, ...]:
        """The bins into which any heuristic packs these pieces, with the next of the `numbers`."""
        parts = packer.split(members, control)
        if parts is None:
            raise Halted
        return tuple(self.numbered_bin(next(numbers), part) for part in parts)

    def one_per_bin(
        self, members: Iterable[int], numbers: Iterator[int], control: Control
    ) -> tuple[SearchBin, ...]:
        """A bin for each of these pieces, with the next of the `numbers`."""
        alone = (self.pack(np.array([index], np.int64), control)[0] for index in members)
        return tuple(self.numbered_bin(next(numbers), part) for part in alone)

    def _filling(self, members: list[int]) -> float:
        return kernel.filling(self.data, sum(self._volumes[i] for i in members), len(members))


def other_bins(state: State) -> list[SearchBin]:
    """The bins that a move may repack: all but the target and the fixed ones."""
    return [bin for bin in state.bins if bin is not state.target and bin.number not in state.fixed]


def read_move(state: State, others: list[SearchBin], row: list[float]) -> Move | None:
    """The move in a row that the kernel wrote; None if it wrote none."""
    verdict, needs, value, j, *bins = row
    if verdict == math.inf:
        return None
    numbers = tuple(sorted(others[int(bin)].number for bin in bins))
    return Move(int(verdict), int(needs), value, int(state.to_try[int(j)]), numbers)


def row_of(state: State, move: Move) -> int:
    """How many moves a scan of the state judges before this one."""
    others = other_bins(state)
    n, k = len(others), state.k
    places = [place for place, bin in enumerate(others) if bin.number in move.bins]
    # In dictionary order, a later choice of bins agrees up to some digit, and is higher there.
    later = sum(math.comb(n - 1 - place, k - digit) for digit, place in enumerate(places))
    pieces: list[int] = state.to_try.tolist()
    return (pieces.index(move.j) + 1) * math.comb(n, k) - 1 - later


def free_numbers(bins: Iterable[SearchBin]) -> Iterator[int]:
    """The bin numbers, from 1 up, that none of these bins has."""
    taken = {bin.number for bin in bins}
    yield from (number for number in count(1) if number not in taken)
