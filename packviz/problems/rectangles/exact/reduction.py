"""The reduction of section 5.2: bins that some optimal packing is sure to have.

If piece i is a match for piece j, and whatever else could share j's bin would fit into i's own
outline, then a swap puts i beside j in any packing, and costs no bin.
"""

from collections.abc import Generator, Iterator
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from packviz.methods.placement.tables import TURNS
from packviz.problems.rectangles.exact.one_bin_tester import EMPTY, OneBinResult, OneBinTester
from packviz.solver.compiled import Ints

Flags = NDArray[np.bool_]


def sure_bins(tester: OneBinTester) -> Iterator[OneBinResult | None]:
    """Yields each bin that is sure, and None in between, so that the caller can pause."""
    left = np.ones(len(tester.table), bool)
    for j in range(len(left)):
        yield None
        if not left[j]:
            continue
        members = yield from _sure_with(tester, j, left)
        if members:
            left[members] = False
            fit = yield from _fit_of(tester, members)
            yield fit


def _sure_with(tester: OneBinTester, j: int, left: Flags) -> Generator[None, None, list[int]]:
    """The pieces of j's bin, or none if that is not sure."""
    table = tester.table
    tester.work += 30 + len(table) // 20
    mates = np.flatnonzero(left & side_by_side(table[j], table, tester.bin_size))
    mates = mates[mates != j]
    if not len(mates):
        return [j]
    room = tester.instance.bin_volume - tester.areas[j]
    if len(mates) > 2 and tester.area_of(mates[-3:].tolist()) <= room:
        return []
    largest, *others = mates.tolist()
    outlines = [size for size, may in _ways(table[largest]) if may]
    if not all(_within(table[others], outline).all() for outline in outlines):
        return []
    for a, b in combinations([largest, *others], 2):
        yield None
        if tester.areas[a] + tester.areas[b] > room:
            continue
        gives_way = a != largest and all(side_by_side(table[a], table[b], o) for o in outlines)
        if not gives_way and (yield from _fit_of(tester, [j, a, b])).out is not None:
            return []
    return [j, largest]


def _fit_of(tester: OneBinTester, members: list[int]) -> Generator[None, None, OneBinResult]:
    *first, last = sorted(members)
    held = EMPTY._replace(members=tuple(first), area=tester.area_of(first))
    return tester.with_piece(held, last)


def _ways(pieces: Ints) -> list[tuple[Ints, Flags]]:
    """Both ways round, and whether each is allowed; for one row of the table or for many."""
    return [
        (pieces[..., :2], pieces[..., TURNS] >= 0),
        (pieces[..., 1::-1], pieces[..., TURNS] > 0),
    ]


def _within(pieces: Ints, room: Ints) -> Flags:
    """Whether each of the pieces fits into the room, in a way round that is allowed."""
    return np.asarray(np.any([may & (s <= room).all(axis=-1) for s, may in _ways(pieces)], axis=0))


def side_by_side(piece: Ints, others: Ints, room: Ints) -> Flags:
    """Whether the piece fits into the room together with each of the others."""
    fitting = [
        may
        & also
        & (np.maximum(own, size) <= room).all(axis=-1)
        & (own + size <= room).any(axis=-1)
        for own, may in _ways(piece)
        for size, also in _ways(others)
        if may
    ]
    return np.asarray(np.any(fitting, axis=0))
