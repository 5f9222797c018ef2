"""The moves around a state: has the kernel scan them, and carries one out."""

import math
from collections.abc import Iterable, Iterator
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
    """What an iteration found: the move to make, the first tabu move, and how many of each."""

    move: Move | None
    refused: Move | None
    tried: int
    tabu: int


class Neighbourhood:
    def __init__(self, packer: Packer, alpha: float, variant: TabuVariant) -> None:
        self.packer, self.variant = packer, variant
        self.instance = instance = packer.instance
        self.kernel = kernel.scan
        pieces = len(instance.pieces)
        self._volumes = [math.prod(instance.sizes[piece.item]) for piece in instance.pieces]
        keys = np.random.default_rng(0).integers(1, 2**63, pieces)
        self._keys = keys.tolist()
        volumes, room = np.array(self._volumes, np.int64), self._workspace()
        rules = int(variant.by_item), variant.sign
        self.data = kernel.ScanData(
            packer.pieces, packer.bin_size, volumes, keys, instance.bin_volume, alpha, *rules, *room
        )

    def _workspace(self) -> tuple[Ints, Ints, Ints]:
        packer = self.packer
        out = np.empty((len(packer.pieces), packer.heuristic.out_columns), np.int64)
        return packer.everything.copy(), packer.pieces.copy(), out

    def scan(self, state: State, memory: PackingCache, control: Control) -> Scan:
        return self._scan(state, self.data, memory, _NO_LOG, control)

    def replay(self, state: State, tried: int, control: Control) -> Floats:
        """The same scan again, with every move logged. Safe while the search goes on elsewhere."""
        members, table, out = self._workspace()
        data = self.data._replace(members=members, table=table, out=out)
        memory = PackingCache.for_pieces(len(members), most_bits=16)
        log = np.empty((min(tried, MOST_MOVES_LISTED), kernel.CHOICE + 1 + state.k))
        self._scan(state, data, memory, log, control)
        return log

    def _scan(
        self,
        state: State,
        data: kernel.ScanData,
        memory: PackingCache,
        log: Floats,
        control: Control,
    ) -> Scan:
        others = other_loads(state)
        if len(others) < state.k:
            return Scan(None, None, 0, 0)
        arrays = [*(load.members for load in others), state.to_try]
        bins = np.concatenate(arrays), np.array([0, *accumulate(map(len, arrays))], np.int64)
        tabu = np.array([entry.move.value for entry in state.tabu[state.k - 1]], np.float64)
        choice = np.array([0, *range(state.k)], np.int64)
        found, tally = np.full((2, kernel.CHOICE + len(choice)), np.inf), np.zeros(3, np.int64)
        ending = kernel.UNFINISHED
        while ending == kernel.UNFINISHED and not 0 < len(log) == tally[kernel.LOGGED]:
            progress = (choice, found, tally, log, control.halt)
            ending = self.kernel(self.packer.pack, data, memory, *bins, tabu, *progress)
            if ending == HALTED or not control.may_go_on():
                raise Halted
        move, refused = (read_move(state, others, row) for row in found.tolist())
        return Scan(move, refused, int(tally[kernel.TRIED]), int(tally[kernel.TABU_COUNT]))

    def members_of(self, state: State, move: Move) -> Ints:
        """The set S of a move."""
        loads = [load.members for load in state.loads if load.number in move.bins]
        return np.sort(np.concatenate([*loads, [move.j]]))

    def after(self, state: State, move: Move, control: Control) -> tuple[SearchBin, ...]:
        """The bins once the move is made; also for a move that the search would not make."""
        target = state.target
        old = [load for load in state.loads if load.number in move.bins]
        parts = self.pack(self.members_of(state, move), control)
        rest = [index for index in target.members.tolist() if index != move.j]
        if move.needs > state.k and move.verdict in (kernel.PENALISED, kernel.TABU):
            weakest = min(range(len(parts)), key=lambda part: self._filling(parts[part][0]))
            joined = np.array(sorted(rest + parts.pop(weakest)[0]), np.int64)
            new = [self.load(target.number, *self.pack(joined, control))]
        else:
            new = [self._without(target, move.j, rest)] if rest else []
        spare = chain([] if new else [target.number], free_numbers(state.loads))
        new += self._in_place_of(old, parts, spare)
        by_number = {load.number: load for load in new}
        gone = {target.number, *move.bins}
        kept = [by_number.pop(b.number, None) if b.number in gone else b for b in state.loads]
        return (*filter(None, kept), *by_number.values())

    def _in_place_of(
        self, old: list[SearchBin], parts: list[Part], spare: Iterator[int]
    ) -> list[SearchBin]:
        """Gives each new bin the number of the old one most like it, so that few items travel."""
        if len(old) == len(parts) == 1:
            return [self.load(old[0].number, parts[0])]
        homes = {index: load.number for load in old for index in load.members.tolist()}
        shared = {(part, load.number): 0 for part in range(len(parts)) for load in old}
        for part, (members, _) in enumerate(parts):
            for index in members:
                if index in homes:
                    shared[part, homes[index]] += self._volumes[index]
        numbers: dict[int, int] = {}
        for part, number in sorted(shared, key=shared.__getitem__, reverse=True):
            if part not in numbers and number not in numbers.values():
                numbers[part] = number
        return [self.load(numbers.get(i) or next(spare), part) for i, part in enumerate(parts)]

    def _without(self, load: SearchBin, j: int, rest: list[int]) -> SearchBin:
        bin = self.packer.heuristic.without(self.instance, load.bin, self.instance.pieces[j])
        return SearchBin(
            bin, np.array(rest, np.int64), load.key ^ self._keys[j], self._filling(rest)
        )

    def pack(self, members: Ints, control: Control) -> list[Part]:
        parts = self.packer.split(members, control)
        if parts is None:
            raise Halted
        return parts

    def load(self, number: int, part: Part) -> SearchBin:
        return self._load_of(self.packer.heuristic.make_bin(self.instance, number, *part), part[0])

    def loads_of(self, layout: Layout) -> tuple[SearchBin, ...]:
        index = {piece: index for index, piece in enumerate(self.instance.pieces)}
        bins = layout.used_bins
        return tuple(self._load_of(b, sorted(index[p.piece] for p in b.placements)) for b in bins)

    def _load_of(self, bin: Bin, members: list[int]) -> SearchBin:
        key = 0
        for index in members:
            key ^= self._keys[index]
        return SearchBin(bin, np.array(members, np.int64), key, self._filling(members))

    def packed_by(
        self, packer: Packer, members: Ints, numbers: Iterator[int], control: Control
    ) -> tuple[SearchBin, ...]:
        """The packer may be of another heuristic than the one that makes the moves."""
        if (parts := packer.split(members, control)) is None:
            raise Halted
        return tuple(self.load(next(numbers), part) for part in parts)

    def one_per_bin(
        self, members: Iterable[int], numbers: Iterator[int], control: Control
    ) -> tuple[SearchBin, ...]:
        alone = (self.pack(np.array([index], np.int64), control)[0] for index in members)
        return tuple(self.load(next(numbers), part) for part in alone)

    def _filling(self, members: list[int]) -> float:
        return kernel.filling(self.data, sum(self._volumes[i] for i in members), len(members))


def other_loads(state: State) -> list[SearchBin]:
    return [
        load for load in state.loads if load is not state.target and load.number not in state.fixed
    ]


def read_move(state: State, others: list[SearchBin], row: list[float]) -> Move | None:
    """The move in a row that the kernel wrote; None if it wrote none."""
    verdict, needs, value, j, *bins = row
    if verdict == math.inf:
        return None
    numbers = tuple(sorted(others[int(bin)].number for bin in bins))
    return Move(int(verdict), int(needs), value, int(state.to_try[int(j)]), numbers)


def free_numbers(loads: Iterable[SearchBin]) -> Iterator[int]:
    taken = {load.number for load in loads}
    yield from (number for number in count(1) if number not in taken)
