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
"""What a pass returns when it cannot beat the best packing."""
# Reasons in the log.
SORTED, BEST_PLACE, RAISES_LAYER, OPENS_LAYER, TRIMMED, BEGINS, ENDS = range(7)


class LayerPass(NamedTuple):
    """One pass of HA. `step` is 1 or 2. Without `turning`, each box keeps its first orientation.

    The pass is given up as `HOPELESS` once its layers need more than `most_bins`.
    """

    axis: int
    step: int
    turning: int
    most_bins: int = MOST_PIECES


class LayerTables(NamedTuple):
    """The arrays that a pass works on.

    `plan` has each box's base, in the columns of a 2D `out`, with its layer as the bin. `heights`
    has each box's height, `earlier` the box before it in its layer, and `floor` a floor's sides.
    """

    plan: Ints
    heights: Ints
    earlier: Ints
    layers: Ints
    floor: Ints


@helper
def new_tables(pieces: int) -> LayerTables:
    """Empty tables for so many pieces."""
    plan = np.empty((pieces, OUT_COLUMNS), np.int64)
    layers = np.empty((2 * pieces, 4), np.int64)
    heights = np.empty(pieces, np.int64)
    earlier = np.empty(pieces, np.int64)
    return LayerTables(plan, heights, earlier, layers, np.empty(2, np.int64))


@helper
def fill_layers(
    pieces: Ints,
    settings: Ints,
    this_pass: LayerPass,
    tables: LayerTables,
    opened: int,
    log: Ints,
    halt: Ints,
) -> int:
    """Sorts the boxes and puts them into layers. Returns the layers, HALTED or HOPELESS.

    The first `opened` layers start empty, with the heights that they have.
    """
    lay_out(pieces, settings, this_pass, tables)
    order = (
        by_clusters(tables, settings[BETA])
        if this_pass.step == 1
        else largest_first(areas(tables.plan))
    )
    note_queue(log, tables.plan, order)
    for layer in range(opened):
        open_layer(tables.layers, layer, tables.layers[layer, TALL], log)
    say(log, SORTED, 0)
    return place_in_order(pieces, settings, this_pass, tables, order, opened, log, halt)


@lean_helper
def place_in_order(
    pieces: Ints,
    settings: Ints,
    this_pass: LayerPass,
    tables: LayerTables,
    order: Ints,
    opened: int,
    log: Ints,
    halt: Ints,
) -> int:
    """Puts each box into a layer that is high enough, else a raised one, else a new one."""
    for piece in order:
        why = BEST_PLACE
        place = NOWHERE
        height = 0
        for raising in range(2):
            if place[0] == NONE:
                why = RAISES_LAYER if raising else BEST_PLACE
                place, height = best_place(
                    pieces, settings, this_pass, tables, piece, opened, raising, log, halt
                )
        if halt[0]:
            return HALTED
        if place[0] == NONE:
            place = opened, 0, 0, tables.plan[piece, WIDTH], tables.plan[piece, HEIGHT]
            why = OPENS_LAYER
            height = tables.heights[piece]
            opened += 1
            open_layer(tables.layers, place[0], height, log)
        put_in_layer(tables, piece, place, height)
        note_put(log, why, tables.plan, piece, 0)
        if height > tables.layers[place[0], NEEDED]:
            tables.layers[place[0], NEEDED] = height
            if needs_more(tables.layers, opened, this_pass.most_bins, settings[this_pass.axis]):
                return HOPELESS
    return opened


@lean_helper
def needs_more(layers: Ints, opened: int, bins: int, bin_height: int) -> bool:
    """Whether the layers need more than so many bins.

    That shows in the sum of their heights, or in how many are over half a bin high.
    """
    total = high = 0
    for layer in range(opened):
        total += layers[layer, NEEDED]
        high += 2 * layers[layer, NEEDED] > bin_height
    return bool(total > bins * bin_height or high > bins)


@lean_helper
def lay_out(pieces: Ints, settings: Ints, this_pass: LayerPass, tables: LayerTables) -> None:
    """Writes each box's base and height into the tables. One that may turn lies flattest."""
    across, along = floor_axes(this_pass.axis)
    tables.floor[0] = settings[across]
    tables.floor[1] = settings[along]
    for piece in range(len(pieces)):
        way = flattest(
            pieces, piece, pieces[piece, WAYS] if this_pass.turning else 1, this_pass.axis
        )
        base = side(pieces, piece, way, across), side(pieces, piece, way, along)
        put(tables.plan, piece, NONE, 0, 0, base[0], base[1])
        tables.heights[piece] = side(pieces, piece, way, this_pass.axis)


@helper
def areas(plan: Ints) -> Ints:
    found = np.empty(len(plan), np.int64)
    for piece in range(len(plan)):
        found[piece] = plan[piece, WIDTH] * plan[piece, HEIGHT]
    return found


@helper
def by_clusters(tables: LayerTables, beta: int) -> Ints:
    """The order of step 1: the tallest cluster first, and in each the largest base first.

    Each box's cluster is noted in `plan`, as its bin.
    """
    order = largest_first(tables.heights)
    base = areas(tables.plan)
    cluster = first = 0
    for rank in range(1, len(order) + 1):
        lowest = float(beta) * tables.heights[order[first]]
        if rank == len(order) or float(WHOLE) * tables.heights[order[rank]] < lowest:
            sort_cluster(order[first:rank], base)
            for piece in order[first:rank]:
                tables.plan[piece, BIN] = cluster
            cluster += 1
            first = rank
    return order


@helper
def sort_cluster(members: Ints, base: Ints) -> None:
    if len(members) > 1:
        ordered = members[largest_first(base[members])]
        for rank in range(len(members)):
            members[rank] = ordered[rank]


@lean_helper
def open_layer(layers: Ints, layer: int, height: int, log: Ints) -> None:
    layers[layer, LOAD] = 0
    layers[layer, LAST] = NONE
    layers[layer, TALL] = height
    layers[layer, NEEDED] = 0
    note(log, NEW_SHELF, 0, NONE, (layer, 0, 0, 0, 0), height)


@lean_helper
def put_in_layer(tables: LayerTables, piece: int, place: Place, height: int) -> None:
    layer, x, y, width, depth = place
    put(tables.plan, piece, layer, x, y, width, depth)
    tables.heights[piece] = height
    tables.earlier[piece] = tables.layers[layer, LAST]
    tables.layers[layer, LAST] = piece
    tables.layers[layer, LOAD] += width * depth
    tables.layers[layer, TALL] = max(tables.layers[layer, TALL], height)


@lean_helper
def best_place(
    pieces: Ints,
    settings: Ints,
    this_pass: LayerPass,
    tables: LayerTables,
    piece: int,
    opened: int,
    raising: int,
    log: Ints,
    halt: Ints,
) -> tuple[Place, int]:
    """The best place and the box's height: in a layer high enough, or with `raising` in another.

    Of equal scores the first wins. A layer is raised only for a box that lies as flat as it can.
    With no log, a layer is passed over if it could not win even by touching all around.
    """
    best = NOWHERE
    best_height = 0
    most = 0.0 if settings[POSITIVE_ONLY] else -np.inf
    across, along = floor_axes(this_pass.axis)
    layers = tables.layers
    floor = tables.floor[0] * tables.floor[1]
    for way in range(pieces[piece, WAYS] if this_pass.turning else 1):
        height = side(pieces, piece, way, this_pass.axis)
        base = side(pieces, piece, way, across), side(pieces, piece, way, along)
        for layer in range(0 if raising and height > tables.heights[piece] else opened):
            load = layers[layer, LOAD]
            tall = layers[layer, TALL]
            if (height > tall) != raising or load + base[0] * base[1] > floor or halt[0]:
                continue
            around = 2 * (base[0] + base[1])
            at_best = score(
                terms(settings, this_pass.step, around, base, load / floor, tall, height)
            )
            if (at_best <= most and not len(log)) or is_blocked(tables, layer, base):
                continue
            touching, x, y = best_in_bin(
                tables.plan, piece, base, layer, layers, tables.earlier, tables.floor, log
            )
            found = score(
                terms(settings, this_pass.step, touching, base, load / floor, tall, height)
            )
            if touching and found > most:
                best = (layer, x, y, base[0], base[1])
                best_height = height
                most = found
    return best, best_height


@lean_helper
def is_blocked(tables: LayerTables, layer: int, base: tuple[int, int]) -> bool:
    """Whether the layer has a box that this base fits neither beside nor behind: a quick test."""
    other = tables.layers[layer, LAST]
    beside = tables.floor[0] - base[0]
    behind = tables.floor[1] - base[1]
    while other != NONE and (
        tables.plan[other, WIDTH] <= beside or tables.plan[other, HEIGHT] <= behind
    ):
        other = tables.earlier[other]
    return bool(other != NONE)


@lean_helper
def score(parts: tuple[float, float, float]) -> float:
    """The score (6.1), from its three terms."""
    return parts[0] + parts[1] - parts[2]


@lean_helper
def weights(settings: Ints, step: int) -> tuple[float, float, float]:
    """The weights of touching, of the covered floor and of the gap in height, in step 1 or 2."""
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
    """The three terms of the score (6.1): touching, the covered floor, and the gap in height."""
    tau, mu, rest = weights(settings, step)
    return (
        tau * touching / (2 * (base[0] + base[1])),
        mu * covered,
        rest * abs(tall - height) / tall,
    )
