"""Where the tabu search for colours stands, the moves from there, and what one of them leads to."""

from typing import Any, NamedTuple

import numpy as np

from packviz.packing.layout import Layout
from packviz.problems.colours import moves
from packviz.problems.colours.base import ColourArrays
from packviz.problems.colours.moves import NONE, ColourScanData
from packviz.solver.compiled import Ints


class TabuPlacement(NamedTuple):
    """No item equal to `piece` may enter `bin`, from 0, up to and in iteration `until`."""

    piece: int
    bin: int
    until: int
    step: int


class ColourState(NamedTuple):
    """Immutable, so that any iteration can be replayed. The layout has every bin, empty or not."""

    layout: Layout
    homes: "np.ndarray[Any, np.dtype[np.int16]]"
    """Small numbers, since every step keeps them."""
    value: int
    record: int
    bans: tuple[TabuPlacement, ...] = ()
    by_loss: bool = False


class ColourMove(NamedTuple):
    """`going` leaves `home` for the bin `to`, and `coming` goes the other way."""

    going: tuple[int, ...]
    coming: tuple[int, ...]
    home: int
    to: int
    change: int
    gain: int = 0
    verdict: int = moves.ALLOWED
    barred_by: TabuPlacement | None = None

    @property
    def is_super(self) -> bool:
        return len(self.going) > 1 or len(self.coming) > 1

    @property
    def kind(self) -> str:
        return f"{'super' if self.is_super else 'single'} {'swap' if self.coming else 'transfer'}"


class Found(NamedTuple):
    """`refused` is the best tabu move, if it would have been made."""

    move: ColourMove | None
    refused: ColourMove | None = None
    fitting: int = 0


class ColourNeighbourhood:
    def __init__(self, task: ColourArrays) -> None:
        self.task, self._scan = task, moves.scan
        pairs = np.column_stack((task.colours, -task.sizes))
        self.kinds = np.unique(pairs, axis=0, return_inverse=True)[1].ravel()

    def state_of(self, bins: list[list[int]], record: int) -> ColourState:
        task, homes = self.task, np.empty(len(self.kinds), np.int16)
        for index, bin in enumerate(bins):
            homes[bin] = index
        value = len(set(zip(homes.tolist(), task.colours.tolist(), strict=True)))
        return ColourState(task.layout(bins + [[]] * (task.bins - len(bins))), homes, value, record)

    def board(self, state: ColourState) -> ColourScanData:
        task, homes = self.task, state.homes.astype(np.int64)
        parcels, order = moves.parcels_of(homes, task.colours, self.kinds, task.sizes)
        loads, whole = (
            np.zeros((task.bins, len(task.names)), np.int64),
            parcels[parcels[:, moves.WHOLE] > 0],
        )
        loads[whole[:, moves.BIN], whole[:, moves.COLOUR]] = whole[:, moves.WEIGHT]
        tabu = np.array([(self.kinds[ban.piece], ban.bin) for ban in state.bans], np.int64)
        tables = parcels, order, self.kinds[order], loads, task.capacity - loads.sum(axis=1)
        rules = task.capacity, int(state.by_loss), state.record - state.value
        return ColourScanData(*tables, tabu.reshape(-1, 2), *rules)

    def scan(self, state: ColourState, board: ColourScanData, log: Ints | None = None) -> Found:
        found = np.full((2, moves.VERDICT + 1), NONE)
        fitting = self._scan(board, found, found[:0] if log is None else log)
        move, refused = (self.move(state, board, row) for row in found)
        if move and refused and (move.change, -move.gain) <= (refused.change, -refused.gain):
            refused = None
        return Found(move, refused, fitting)

    def move(self, state: ColourState, board: ColourScanData, row: Ints) -> ColourMove | None:
        """From a row that the kernel wrote; None if it wrote none."""
        one, other, to, change, gain, verdict = row.tolist()
        if one == NONE:
            return None
        home, ban = int(board.parcels[one, moves.BIN]), None
        if verdict != moves.ALLOWED:
            back = NONE if other == NONE else moves.barring(board, other, home)
            ban = state.bans[max(moves.barring(board, one, to), back)]
        return ColourMove(
            pieces_of(board, one), pieces_of(board, other), home, to, change, gain, verdict, ban
        )

    def after(self, state: ColourState, move: ColourMove) -> ColourState:
        homes, bins = state.homes.copy(), list(state.layout.bins)
        homes[list(move.going)], homes[list(move.coming)] = move.to, move.home
        for index in (move.home, move.to):
            bins[index] = self.task.bin(index + 1, np.flatnonzero(homes == index).tolist())
        value = state.value + move.change
        return ColourState(
            Layout(tuple(bins)), homes, value, min(value, state.record), state.bans, state.by_loss
        )


def pieces_of(board: ColourScanData, parcel: int) -> tuple[int, ...]:
    first, count = board.parcels[parcel, [moves.FIRST, moves.COUNT]]
    return () if parcel == NONE else tuple(board.order[first : first + count].tolist())
