"""One pass of Height first-Area second: boxes go onto the floors of layers, one at a time.

"Height" is the side along the axis of the pass. A floor is a bin of rectangles, so its corners are
found by the code of Touching Perimeter, and noted in the same log.
"""

from typing import NamedTuple

import numpy as np

from packviz.methods.heuristic import HALTED
from packviz.methods.placement.corners import LAST, LOAD, best_in_bin
from packviz.methods.placement.log import NEW_SHELF, NOWHERE, Place, note, note_put, note_queue, say
from packviz.methods.placement.tables import BIN, HEIGHT, NONE, OUT_COLUMNS, WIDTH, put
from packviz.methods.sorting import largest_first
from packviz.packing.validity import MOST_PIECES
from packviz.problems.boxes.tables import WAYS, flattest, floor_axes, side
from packviz.solver.compiled import Ints, helper, lean_helper

# After the bin's three sides: the parameters, with shares in thousandths.
BETA, TAU_1, MU_1, TAU_2, MU_2, AXES, POSITIVE_ONLY = range(3, 10)
WHOLE = 1000
# More columns of `layers`, after LOAD and LAST: its height, and that of its tallest box.
TALL, NEEDED = 2, 3
HOPELESS = HALTED - 1
# Reasons in the log.
SORTED, BEST_PLACE, RAISES_LAYER, OPENS_LAYER, TRIMMED, BEGINS, ENDS = range(7)


class LayerPass(NamedTuple):
    """`step` is 1 or 2. Without `turning`, every box stays in its first orientation.

    The pass is given up as `HOPELESS` once its layers need more than `most_bins`.
    """

    axis: int
    step: int
    turning: int
    most_bins: int = MOST_PIECES


class LayerTables(NamedTuple):
    """`plan` has each box's base, in the columns of a 2D `out`, with its layer as the bin."""

    plan: Ints
    heights: Ints
    earlier: Ints
    layers: Ints
    floor: Ints


@helper
def new_work(pieces: int) -> LayerTables:
    plan, layers = np.empty((pieces, OUT_COLUMNS), np.int64), np.empty((2 * pieces, 4), np.int64)
    heights, earlier = np.empty(pieces, np.int64), np.empty(pieces, np.int64)
    return LayerTables(plan, heights, earlier, layers, np.empty(2, np.int64))


@helper
def fill_layers(
    pieces: Ints,
    settings: Ints,
    now: LayerPass,
    work: LayerTables,
    opened: int,
    log: Ints,
    halt: Ints,
) -> int:
    """The first `opened` layers start empty, with the heights that they have. Gives the count."""
    lay_out(pieces, settings, now, work)
    order = by_clusters(work, settings[BETA]) if now.step == 1 else largest_first(areas(work.plan))
    note_queue(log, work.plan, order)
    for layer in range(opened):
        open_layer(work.layers, layer, work.layers[layer, TALL], log)
    say(log, SORTED, 0)
    return place_in_order(pieces, settings, now, work, order, opened, log, halt)


@lean_helper
def place_in_order(
    pieces: Ints,
    settings: Ints,
    now: LayerPass,
    work: LayerTables,
    order: Ints,
    opened: int,
    log: Ints,
    halt: Ints,
) -> int:
    for piece in order:
        why, place, height = BEST_PLACE, NOWHERE, 0
        for raising in range(2):
            if place[0] == NONE:
                why = RAISES_LAYER if raising else BEST_PLACE
                place, height = best_place(
                    pieces, settings, now, work, piece, opened, raising, log, halt
                )
        if halt[0]:
            return HALTED
        if place[0] == NONE:
            place = opened, 0, 0, work.plan[piece, WIDTH], work.plan[piece, HEIGHT]
            why, height, opened = OPENS_LAYER, work.heights[piece], opened + 1
            open_layer(work.layers, place[0], height, log)
        put_in_layer(work, piece, place, height)
        note_put(log, why, work.plan, piece, 0)
        if height > work.layers[place[0], NEEDED]:
            work.layers[place[0], NEEDED] = height
            if needs_more(work.layers, opened, now.most_bins, settings[now.axis]):
                return HOPELESS
    return opened


@lean_helper
def needs_more(layers: Ints, opened: int, bins: int, bin_height: int) -> bool:
    """Than so many bins: by the sum of the heights, or by the layers that are over half a bin."""
    total = high = 0
    for layer in range(opened):
        total += layers[layer, NEEDED]
        high += 2 * layers[layer, NEEDED] > bin_height
    return bool(total > bins * bin_height or high > bins)


@lean_helper
def lay_out(pieces: Ints, settings: Ints, now: LayerPass, work: LayerTables) -> None:
    """A box that may turn waits as flat as it can be."""
    across, along = floor_axes(now.axis)
    work.floor[0], work.floor[1] = settings[across], settings[along]
    for piece in range(len(pieces)):
        way = flattest(pieces, piece, pieces[piece, WAYS] if now.turning else 1, now.axis)
        base = side(pieces, piece, way, across), side(pieces, piece, way, along)
        put(work.plan, piece, NONE, 0, 0, base[0], base[1])
        work.heights[piece] = side(pieces, piece, way, now.axis)


@helper
def areas(plan: Ints) -> Ints:
    found = np.empty(len(plan), np.int64)
    for piece in range(len(plan)):
        found[piece] = plan[piece, WIDTH] * plan[piece, HEIGHT]
    return found


@helper
def by_clusters(work: LayerTables, beta: int) -> Ints:
    """Tallest cluster first, and in each the largest base. `plan` notes a cluster as the bin."""
    order, base = largest_first(work.heights), areas(work.plan)
    cluster = first = 0
    for rank in range(1, len(order) + 1):
        lowest = float(beta) * work.heights[order[first]]
        if rank == len(order) or float(WHOLE) * work.heights[order[rank]] < lowest:
            sort_cluster(order[first:rank], base)
            for piece in order[first:rank]:
                work.plan[piece, BIN] = cluster
            cluster, first = cluster + 1, rank
    return order


@helper
def sort_cluster(members: Ints, base: Ints) -> None:
    if len(members) > 1:
        ordered = members[largest_first(base[members])]
        for rank in range(len(members)):
            members[rank] = ordered[rank]


@lean_helper
def open_layer(layers: Ints, layer: int, height: int, log: Ints) -> None:
    layers[layer, LOAD], layers[layer, LAST] = 0, NONE
    layers[layer, TALL], layers[layer, NEEDED] = height, 0
    note(log, NEW_SHELF, 0, NONE, (layer, 0, 0, 0, 0), height)


@lean_helper
def put_in_layer(work: LayerTables, piece: int, place: Place, height: int) -> None:
    layer, x, y, width, depth = place
    put(work.plan, piece, layer, x, y, width, depth)
    work.heights[piece], work.earlier[piece] = height, work.layers[layer, LAST]
    work.layers[layer, LAST] = piece
    work.layers[layer, LOAD] += width * depth
    work.layers[layer, TALL] = max(work.layers[layer, TALL], height)


@lean_helper
def best_place(
    pieces: Ints,
    settings: Ints,
    now: LayerPass,
    work: LayerTables,
    piece: int,
    opened: int,
    raising: int,
    log: Ints,
    halt: Ints,
) -> tuple[Place, int]:
    """In the layers that are high enough, or with `raising` in the others; and the box's height.

    Of equal scores the first wins. A layer is raised only for a box that lies as flat as it can.
    With no log, a layer is passed over if it could not win even by touching all around.
    """
    best, best_height, most = NOWHERE, 0, 0.0 if settings[POSITIVE_ONLY] else -np.inf
    across, along = floor_axes(now.axis)
    layers, floor = work.layers, work.floor[0] * work.floor[1]
    for way in range(pieces[piece, WAYS] if now.turning else 1):
        height = side(pieces, piece, way, now.axis)
        base = side(pieces, piece, way, across), side(pieces, piece, way, along)
        for layer in range(0 if raising and height > work.heights[piece] else opened):
            load, tall = layers[layer, LOAD], layers[layer, TALL]
            if (height > tall) != raising or load + base[0] * base[1] > floor or halt[0]:
                continue
            around = 2 * (base[0] + base[1])
            at_best = score(terms(settings, now.step, around, base, load / floor, tall, height))
            if (at_best <= most and not len(log)) or is_blocked(work, layer, base):
                continue
            touching, x, y = best_in_bin(
                work.plan, piece, base, layer, layers, work.earlier, work.floor, log
            )
            found = score(terms(settings, now.step, touching, base, load / floor, tall, height))
            if touching and found > most:
                best, best_height, most = (layer, x, y, base[0], base[1]), height, found
    return best, best_height


@lean_helper
def is_blocked(work: LayerTables, layer: int, base: tuple[int, int]) -> bool:
    """Rules a layer out quickly: it has a box that this one fits neither beside nor behind."""
    other, beside, behind = (
        work.layers[layer, LAST],
        work.floor[0] - base[0],
        work.floor[1] - base[1],
    )
    while other != NONE and (
        work.plan[other, WIDTH] <= beside or work.plan[other, HEIGHT] <= behind
    ):
        other = work.earlier[other]
    return bool(other != NONE)


@lean_helper
def score(parts: tuple[float, float, float]) -> float:
    return parts[0] + parts[1] - parts[2]


@lean_helper
def weights(settings: Ints, step: int) -> tuple[float, float, float]:
    tau, mu = (settings[TAU_1], settings[MU_1]) if step == 1 else (settings[TAU_2], settings[MU_2])
    return tau / WHOLE, mu / WHOLE, (WHOLE - tau - mu) / WHOLE


@lean_helper
def terms(
    settings: Ints,
    step: int,
    touching: int,
    base: tuple[int, int],
    covered: float,
    tall: int,
    height: int,
) -> tuple[float, float, float]:
    """Of the score (6.1): for touching, for the covered floor, and for the gap in height."""
    tau, mu, rest = weights(settings, step)
    return (
        tau * touching / (2 * (base[0] + base[1])),
        mu * covered,
        rest * abs(tall - height) / tall,
    )
