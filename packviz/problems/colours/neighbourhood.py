"""Where the tabu search for colours stands, the moves from there, and what one of them leads to."""

from typing import Any, NamedTuple

import numpy as np

from packviz.packing.layout import Layout
from packviz.problems.colours import moves
from packviz.problems.colours.base import ColourTask
from packviz.problems.colours.moves import NONE, ColourScanData
from packviz.solver.compiled import Ints


class TabuPlacement(NamedTuple):
    """An entry of the tabu list, made in the step with the number `step`.

    No item equal to `piece` may enter `bin`, counted from 0, up to and in iteration `until`.
    """

    piece: int
    bin: int
    until: int
    step: int


class ColourState(NamedTuple):
    """Where the search stands. It is immutable, so that any iteration can be replayed.

    The layout has every bin, empty or not. `value` is its fragments, and `record` the fewest so
    far.
    """

    layout: Layout
    homes: "np.ndarray[Any, np.dtype[np.int16]]"
    """Each piece's bin, in 16 bits since every step keeps this array."""
    value: int
    record: int
    bans: tuple[TabuPlacement, ...] = ()
    by_loss: bool = False


class ColourMove(NamedTuple):
    """A move: the pieces `going` leave `home` for the bin `to`, and `coming` go the other way."""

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


class ScanResult(NamedTuple):
    """The result of a scan: the move to make, and the number of moves that fit.

    `refused` is the best tabu move, if it would otherwise have been made.
    """

    move: ColourMove | None
    refused: ColourMove | None = None
    fitting: int = 0


class ColourNeighbourhood:
    """Translates between the search's states and moves, and the arrays of the kernel `scan`."""

    def __init__(self, task: ColourTask) -> None:
        self.task = task
        self._scan = moves.scan
        pairs = np.column_stack((task.colours, -task.sizes))
        self.kinds = np.unique(pairs, axis=0, return_inverse=True)[1].ravel()

    def state_of(self, bins: list[list[int]], record: int) -> ColourState:
        task = self.task
        homes = np.empty(len(self.kinds), np.int16)
        for index, bin in enumerate(bins):
            homes[bin] = index
        value = len(set(zip(homes.tolist(), task.colours.tolist(), strict=True)))
        return ColourState(task.layout(bins + [[]] * (task.bins - len(bins))), homes, value, record)

    def scan_data(self, state: ColourState) -> ColourScanData:
        """The arrays for scanning the moves from a state."""
        task = self.task
        homes = state.homes.astype(np.int64)
        parcels, order = moves.parcels_of(homes, task.colours, self.kinds, task.sizes)
        loads = np.zeros((task.bins, len(task.names)), np.int64)
        whole = parcels[parcels[:, moves.WHOLE] > 0]
        loads[whole[:, moves.BIN], whole[:, moves.COLOUR]] = whole[:, moves.WEIGHT]
        tabu = np.array([(self.kinds[ban.piece], ban.bin) for ban in state.bans], np.int64)
        return ColourScanData(
            parcels=parcels,
            order=order,
            kinds=self.kinds[order],
            loads=loads,
            room=task.capacity - loads.sum(axis=1),
            tabu=tabu.reshape(-1, 2),
            capacity=task.capacity,
            by_loss=int(state.by_loss),
            to_beat=state.record - state.value,
        )

    def scan(
        self, state: ColourState, scan_data: ColourScanData, log: Ints | None = None
    ) -> ScanResult:
        found = np.full((2, moves.VERDICT + 1), NONE)
        fitting = self._scan(scan_data, found, found[:0] if log is None else log)
        move, refused = (self.move(state, scan_data, row) for row in found)
        if move and refused and (move.change, -move.gain) <= (refused.change, -refused.gain):
            refused = None
        return ScanResult(move, refused, fitting)

    def move(self, state: ColourState, scan_data: ColourScanData, row: Ints) -> ColourMove | None:
        """The move in a row that the kernel wrote, or None if it wrote none."""
        one, other, to, change, gain, verdict = row.tolist()
        if one == NONE:
            return None
        home = int(scan_data.parcels[one, moves.BIN])
        ban = None
        if verdict != moves.ALLOWED:
            back = NONE if other == NONE else moves.barring(scan_data, other, home)
            ban = state.bans[max(moves.barring(scan_data, one, to), back)]
        return ColourMove(
            pieces_of(scan_data, one),
            pieces_of(scan_data, other),
            home,
            to,
            change,
            gain,
            verdict,
            ban,
        )

    def after(self, state: ColourState, move: ColourMove) -> ColourState:
        """The state after a move, with the tabu list as it was."""
        homes = state.homes.copy()
        bins = list(state.layout.bins)
        homes[list(move.going)] = move.to
        homes[list(move.coming)] = move.home
        for index in (move.home, move.to):
            bins[index] = self.task.bin(index + 1, np.flatnonzero(homes == index).tolist())
        value = state.value + move.change
        return ColourState(
            Layout(tuple(bins)), homes, value, min(value, state.record), state.bans, state.by_loss
        )


def pieces_of(scan_data: ColourScanData, parcel: int) -> tuple[int, ...]:
    """The pieces of a parcel; none for NONE."""
    first, count = scan_data.parcels[parcel, [moves.FIRST, moves.COUNT]]
    return () if parcel == NONE else tuple(scan_data.order[first : first + count].tolist())
