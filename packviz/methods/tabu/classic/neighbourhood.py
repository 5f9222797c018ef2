"""The shifts and swaps around a state: the kernel in `scan.py` judges them, and this makes one."""

from collections.abc import Hashable
from functools import reduce
from itertools import accumulate
from math import prod
from operator import xor
from typing import NamedTuple

import numpy as np

from packviz.common.errors import InputError
from packviz.methods.heuristic import HALTED, NO_LOG, Packer
from packviz.methods.tabu.classic import scan as kernel
from packviz.methods.tabu.classic.state import LoadedBin, Move, State, Transfer
from packviz.packing.layout import Bin, Layout
from packviz.solver.compiled import Ints
from packviz.solver.control import Control, Halted

MOST_MOVES_LISTED = 200_000
SEARCH_CACHE_BITS, REPLAY_CACHE_BITS = 20, 12


class Scan(NamedTuple):
    """What an iteration found."""

    move: Move | None
    """The best allowed move."""
    refused: Move | None
    """The best tabu move that fits, if that is better than `move`."""
    tried: int
    """The number of moves that change the packing and leave no bin more than full."""


class MoveList:
    """The moves of an iteration, best first. There may be very many, so each is made on demand."""

    def __init__(self, state: State, log: Ints) -> None:
        self._state = state
        self._log = log[np.argsort(-log[:, kernel.VALUE], kind="stable")]

    def __len__(self) -> int:
        return len(self._log)

    def __getitem__(self, row: int) -> Move:
        return read_move(self._state, self._log[row].tolist())

    def rows_with(self, *verdicts: int) -> list[int]:
        rows: list[int] = np.flatnonzero(np.isin(self._log[:, kernel.VERDICT], verdicts)).tolist()
        return rows

    def row_of(self, transfers: Hashable) -> int | None:
        """The row of the move with these transfers, if it is listed."""
        match transfers:
            case ((int(piece), _, _), *_):
                rows = np.flatnonzero(self._log[:, kernel.PIECE] == piece).tolist()
                return next((row for row in rows if self[row].transfers == transfers), None)
        return None


class Neighbourhood:
    """Finds and makes the moves of one search, with `packer` as the heuristic that repacks."""

    def __init__(self, packer: Packer) -> None:
        self.packer = packer
        self.instance = instance = packer.instance
        # Only a bin of over a billion units needs a coarser one, and then volumes are rounded down.
        unit = -(-instance.bin_volume // kernel.MOST_CAPACITY)
        self.capacity = instance.bin_volume // unit
        self._volumes = [prod(instance.sizes[piece.item]) // unit for piece in instance.pieces]
        random = np.random.default_rng(0)
        self._keys = random.integers(1, 2**62, len(instance.pieces)).tolist()
        self._shapes = self._shape_numbers(random)
        self._data = self._scan_data(SEARCH_CACHE_BITS)

    def _shape_numbers(self, random: np.random.Generator) -> list[int]:
        """A random number for each piece, the same for pieces that can lie in the same ways."""
        instance = self.instance
        ways = [frozenset(instance.fitting_orientations(row)) for row in range(len(instance.items))]
        numbers = dict(zip(ways, random.integers(1, 2**45, len(ways)).tolist(), strict=True))
        return [numbers[ways[piece.item]] for piece in instance.pieces]

    def _scan_data(self, cache_bits: int) -> kernel.ScanData:
        packer = self.packer
        pieces = len(packer.pieces)
        return kernel.ScanData(
            pieces=packer.pieces,
            bin_size=packer.bin_size,
            volumes=np.array(self._volumes, np.int64),
            capacity=self.capacity,
            keys=np.array(self._keys, np.int64),
            shapes=np.array(self._shapes, np.int64),
            cache=np.zeros(2 ** min(cache_bits, pieces + 3), np.int64),
            table=packer.pieces.copy(),
            out=np.empty((pieces, packer.heuristic.out_columns), np.int64),
        )

    # Judging moves

    def scan(self, state: State, control: Control) -> Scan:
        """Finds the best allowed move. Raises `Halted` at a limit."""
        return self._scan(state, self._data, kernel.PACK_CONTENDERS, NO_LOG, control)

    def replay(self, state: State, tried: int, to_pack: int, control: Control) -> MoveList:
        """Scans a state again with the log on; `to_pack` says which moves get a full verdict.

        It has its own tables, so it is safe while the search goes on in another thread.
        """
        log = np.empty((min(tried, MOST_MOVES_LISTED), kernel.MOVE_COLUMNS), np.int64)
        if tried:
            self._scan(state, self._scan_data(REPLAY_CACHE_BITS), to_pack, log, control)
        return MoveList(state, log)

    def named_move(self, state: State, tried: int, name: Hashable, control: Control) -> Move:
        """The move that a `Row.move` names. Raises `InputError` unless it fits."""
        moves = self.replay(state, tried, kernel.PACK_ALL, control)
        row = moves.row_of(name)
        if row is None or moves[row].verdict == kernel.NO_FIT:
            raise InputError(f"the chosen move cannot be made in iteration {state.iteration + 1}")
        return moves[row]

    def _scan(
        self, state: State, data: kernel.ScanData, to_pack: int, log: Ints, control: Control
    ) -> Scan:
        arrays = _scan_state(state)
        found = np.full((2, kernel.MOVE_COLUMNS), kernel.NO_VALUE, np.int64)
        progress = np.zeros(2, np.int64)
        pack, halt = self.packer.pack, control.halt
        while True:
            ending = kernel.scan(pack, data, arrays, to_pack, found, progress, log, halt)
            if ending == HALTED or not control.may_go_on():
                raise Halted
            is_log_full = 0 < len(log) <= progress[kernel.MOVES]
            if ending == kernel.DONE or is_log_full:
                break
        chosen, refused = found.tolist()
        has_a_move = chosen[kernel.VALUE] > kernel.NO_VALUE
        is_tabu_better = refused[kernel.VALUE] > chosen[kernel.VALUE]
        return Scan(
            move=read_move(state, chosen) if has_a_move else None,
            refused=read_move(state, refused) if is_tabu_better else None,
            tried=int(progress[kernel.MOVES]),
        )

    # Making moves

    def members_after(self, state: State, move: Move, number: int) -> list[int]:
        """The pieces that the bin with this number has once the move is made."""
        members = set(state.bin(number).members.tolist())
        return sorted(members ^ {transfer.piece for transfer in move.transfers})

    def after(self, state: State, move: Move, control: Control) -> tuple[LoadedBin, ...]:
        """The bins once a move that fits is made. A bin that gets a piece is packed anew."""
        first = move.transfers[0]
        changed: dict[int, LoadedBin | None] = {}
        for transfer in move.transfers:
            members = self.members_after(state, move, transfer.destination)
            (packed,) = self.packed(members, control, first_number=transfer.destination)
            changed[transfer.destination] = packed
        if first.source not in changed:
            changed[first.source] = self._without(state.bin(first.source), first.piece)
        return tuple(filter(None, (changed.get(bin.number, bin) for bin in state.bins)))

    def _without(self, bin: LoadedBin, piece: int) -> LoadedBin | None:
        """The bin without one piece, or None if it is empty then. The others stay in place."""
        rest = [index for index in bin.members.tolist() if index != piece]
        if not rest:
            return None
        gone = self.instance.pieces[piece]
        return self._loaded(self.packer.heuristic.without(self.instance, bin.packed, gone), rest)

    def packed(
        self, members: list[int], control: Control, first_number: int = 1
    ) -> tuple[LoadedBin, ...]:
        """The heuristic's packing of these pieces. Raises `Halted` at a limit."""
        parts = self.packer.split(np.array(members, np.int64), control)
        if parts is None:
            raise Halted
        make_bin = self.packer.heuristic.make_bin
        return tuple(
            self._loaded(make_bin(self.instance, number, pieces, out), pieces)
            for number, (pieces, out) in enumerate(parts, first_number)
        )

    def bins_of(self, layout: Layout) -> tuple[LoadedBin, ...]:
        index = {piece: index for index, piece in enumerate(self.instance.pieces)}
        return tuple(
            self._loaded(bin, sorted(index[placement.piece] for placement in bin.placements))
            for bin in layout.used_bins
        )

    def load_of(self, members: list[int]) -> int:
        return sum(self._volumes[index] for index in members)

    def _loaded(self, bin: Bin, members: list[int]) -> LoadedBin:
        return LoadedBin(
            packed=bin,
            members=np.array(members, np.int64),
            load=self.load_of(members),
            key=reduce(xor, (self._keys[index] for index in members)),
            shape=sum(self._shapes[index] for index in members),
        )


def _scan_state(state: State) -> kernel.ScanState:
    """A state as the kernel reads it."""
    bins = state.bins
    sizes = [len(bin.members) for bin in bins]
    members = np.concatenate([bin.members for bin in bins])
    homes = np.empty_like(members)
    homes[members] = np.repeat(np.arange(len(bins)), sizes)
    index = {bin.number: index for index, bin in enumerate(bins)}
    tabu = [(entry.piece, index[entry.bin]) for entry in state.tabu if entry.bin in index]
    # A move that saves a bin beats the best, however far the score has fallen.
    to_the_best = min(state.best_score - state.score, kernel.SAVES_A_BIN - 1)
    return kernel.ScanState(
        members=members,
        starts=np.array([0, *accumulate(sizes)], np.int64),
        homes=homes,
        loads=np.array([bin.load for bin in bins], np.int64),
        keys=np.array([bin.key for bin in bins], np.int64),
        shapes=np.array([bin.shape for bin in bins], np.int64),
        tabu=np.array(tabu, np.int64).reshape(-1, 2),
        aspiration_level=to_the_best if state.rules.aspiration else np.iinfo(np.int64).max,
    )


def read_move(state: State, row: list[int]) -> Move:
    """The move in a row that the kernel wrote."""
    verdict, value, piece, destination_index, partner = row
    source = next(bin.number for bin in state.bins if piece in bin.members.tolist())
    destination = state.bins[destination_index].number
    transfers = [Transfer(piece, source, destination)]
    if partner != kernel.NO_PIECE:
        transfers.append(Transfer(partner, destination, source))
    saves_a_bin = value >= kernel.SAVES_A_BIN
    gain = value - kernel.SAVES_A_BIN if saves_a_bin else value
    return Move(tuple(transfers), verdict, gain, saves_a_bin)
