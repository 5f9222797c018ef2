"""Patterns to start a search from: what the two dynamic programmes give within a short time."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from packviz.methods.patterns import Cutout
from packviz.packing.instance import Instance
from packviz.packing.saw_rules import VERTICAL, allows
from packviz.problems.guillotine.board_table import Boards, points_of
from packviz.problems.guillotine.defects.board_table import (
    BoardsAroundDefects,
    cut_points,
    work_for,
)
from packviz.problems.guillotine.defects.segment_table import (
    ANY,
    SHORT,
    SINGLE,
    Segments,
    is_within,
)
from packviz.solver.compiled import Ints
from packviz.solver.control import Control

MOST_WORK = 400_000_000
"""The most passes of an inner loop for each table, which take about half a second."""
KEPT_BY_THINNING = 0.9


class FirstPattern(NamedTuple):
    """A pattern that ignores quantities, its `method` in words, and perhaps an upper bound."""

    method: str
    cutouts: list[Cutout]
    bound: int | None = None


def first_patterns(instance: Instance, control: Control) -> Iterator[FirstPattern]:
    """The pattern of each programme that is quick enough. Raises `Halted` if time runs out."""
    has_few_stages = instance.stages is not None and instance.stages < 3
    if not has_few_stages and (boards := _from_boards(instance, control)):
        yield boards
    if allows(instance, 3, VERTICAL):
        quick = (which for which in (ANY, SHORT, SINGLE) if is_within(MOST_WORK, instance, which))
        if which := next(quick, None):
            tables = Segments(instance, which, control)
            yield FirstPattern("The programme for three stages", tables.pattern(tables.width))


def _from_boards(instance: Instance, control: Control) -> FirstPattern | None:
    """The pattern of the table of boards, on fewer places to cut at if all are too many."""
    widths, heights = points_of(instance, reduced=False)
    xs, ys = (cut_points(instance, axis) for axis in (0, 1))
    if widths is None or heights is None or xs is None or ys is None:
        return None
    if len(widths) * len(heights) * (len(widths) + len(heights)) // 4 > MOST_WORK:
        return None
    clean = Boards(instance, reduced=False, control=control)
    counts = [len(xs), len(ys)]
    while work_for(*counts) > MOST_WORK:
        longer = counts.index(max(counts))
        counts[longer] = int(KEPT_BY_THINNING * counts[longer])
    points = _thinned(instance, 0, xs, counts[0]), _thinned(instance, 1, ys, counts[1])
    boards = BoardsAroundDefects(clean, *points, control)
    pattern = boards.pattern(boards.whole)
    if counts == [len(xs), len(ys)]:
        return FirstPattern("The table of boards", pattern, boards.value(boards.whole))
    # On fewer points the table proves nothing, but a clean sheet is worth at least as much.
    method = "The table of boards, on some of the places to cut at,"
    return FirstPattern(method, pattern, int(clean.cells[clean.last]))


def _thinned(instance: Instance, axis: int, points: Ints, most: int) -> Ints:
    """At most so many places to cut at: the rims, the defects' edges, and some of the `points`."""
    if len(points) <= most:
        return points
    defects = instance.bin_types[0].defects
    edges = [edge for defect in defects for edge in (defect.position[axis], defect.end(axis))]
    first = _spread(np.unique(np.clip([0, *edges, points[-1]], 0, points[-1])), most)
    return np.union1d(first, _spread(np.setdiff1d(points, first), most - len(first)))


def _spread(points: Ints, most: int) -> Ints:
    """At most so many of the points, evenly spread from the first to the last."""
    places = np.linspace(0, len(points) - 1, min(most, len(points)))
    return np.asarray(points[places.round().astype(int)])
