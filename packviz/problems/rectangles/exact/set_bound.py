"""L4 as a kernel, since the search needs it for every set of pieces that it meets.

`bin_count_bounds/rectangles.py` explains the bounds. A row of `shapes` is a width, a height and a
number of copies. A piece has the rows from its entry of `starts` to the next, which are squares if
it may turn.
"""

import numpy as np

from packviz.solver.compiled import INT, INT_LIST, INT_TABLE, Ints, helper, kernel, lean_helper

COPIES = 2
# Every threshold gives a valid bound, so of many shapes only every n-th one gives its sides.
SHAPES_PER_SKIP = 256
MOST_L3_WORK = 20_000_000
"""The most pairs of thresholds times shapes for L3: some 50 ms, which Stop can wait for."""


@kernel(INT(INT_TABLE, INT_LIST, INT_LIST, INT_LIST))
def set_bound(shapes: Ints, starts: Ints, bin_size: Ints, members: Ints) -> int:
    """L4 of the pieces in `members`."""
    return l4(shapes_of_members(shapes, starts, members), bin_size)


@kernel(INT(INT_TABLE, INT_LIST, INT_LIST, INT_LIST, INT_LIST, INT_LIST))
def may_join(
    shapes: Ints, starts: Ints, bin_size: Ints, members: Ints, others: Ints, halt: Ints
) -> int:
    """1 if L4 leaves room for one of the others in the members' bin, and else 0."""
    trial = np.append(members, members[:1])
    for other in others[::-1]:  # The smallest is the likeliest.
        trial[-1] = other
        if halt[0] or l4(shapes_of_members(shapes, starts, trial), bin_size) <= 1:
            return 1
    return 0


@helper
def shapes_of_members(shapes: Ints, starts: Ints, members: Ints) -> Ints:
    """The rows of `shapes` that belong to these pieces."""
    rows = 0
    for piece in members:
        rows += starts[piece + 1] - starts[piece]
    own = np.empty((rows, 3), np.int64)
    rows = 0
    for piece in members:
        for shape in range(starts[piece], starts[piece + 1]):
            for column in range(3):
                own[rows, column] = shapes[shape, column]
            rows += 1
    return own


@lean_helper
def l4(shapes: Ints, bin_size: Ints) -> int:
    """The best of L1, L2 and L3, over the thresholds that the shapes' sides give."""
    best = 0
    skip = 1 + len(shapes) // SHAPES_PER_SKIP
    for row in range(-1, len(shapes), skip):
        for across in range(2):
            p = threshold(shapes, row, 1 - across, bin_size)
            q = threshold(shapes, row, across, bin_size)
            if p:
                best = max(best, l1(shapes, across, bin_size, p))
            if q:
                best = max(best, l2(shapes, across, bin_size, q))
    large = small = 0
    for row in range(len(shapes)):
        wide, tall = 2 * shapes[row, 0] > bin_size[0], 2 * shapes[row, 1] > bin_size[1]
        large += shapes[row, COPIES] * (wide and tall)
        small += shapes[row, COPIES] * (not wide and not tall)
    while (len(shapes) // skip) ** 2 * len(shapes) > MOST_L3_WORK:
        skip *= 2
    for row in range(0, len(shapes), skip):
        for other in range(0, len(shapes), skip):
            p, q = threshold(shapes, row, 1, bin_size), threshold(shapes, other, 0, bin_size)
            # Most pairs could not beat the best even if no small piece fitted beside a large one.
            if p and q and small > (best - large) * (bin_size[1] // p) * (bin_size[0] // q):
                best = max(best, large + l3_extra(shapes, bin_size, p, q))
    return best


@lean_helper
def threshold(shapes: Ints, row: int, axis: int, bin_size: Ints) -> int:
    """A threshold to try: 1 for row -1, else the row's side, or 0 if it is over half the bin's."""
    if row < 0:
        return 1
    return int(shapes[row, axis]) if 2 * shapes[row, axis] <= bin_size[axis] else 0


@lean_helper
def l1(shapes: Ints, across: int, bin_size: Ints, p: int) -> int:
    """L1 with threshold p: pieces over half the bin along the axis `across` must be stacked."""
    room = bin_size[1 - across]
    tall = height_over = pieces_over = 0
    for row in range(len(shapes)):
        height = shapes[row, 1 - across]
        copies = shapes[row, COPIES]
        if 2 * shapes[row, across] <= bin_size[across]:
            continue
        if 2 * height > room:
            tall += copies
            if height <= room - p:
                height_over -= copies * (room - height)
                pieces_over -= copies * ((room - height) // p)
        elif height >= p:
            height_over += copies * height
            pieces_over += copies
    return int(tall + max(0, -(-height_over // room), -(-pieces_over // (room // p))))


@lean_helper
def l2(shapes: Ints, across: int, bin_size: Ints, q: int) -> int:
    """L2 with threshold q: a piece that leaves less than q beside it counts as a bin wide."""
    area = 0
    for row in range(len(shapes)):
        width = shapes[row, across]
        if width >= q:
            counted = bin_size[across] if width > bin_size[across] - q else width
            area += counted * shapes[row, 1 - across] * shapes[row, COPIES]
    return int(-(-area // (bin_size[0] * bin_size[1])))


@lean_helper
def l3_extra(shapes: Ints, bin_size: Ints, p: int, q: int) -> int:
    """The bins for those pieces of q × p or more that find no room around the large ones."""
    rows = bin_size[1] // p
    columns = bin_size[0] // q
    over = 0
    for row in range(len(shapes)):
        width = shapes[row, 0]
        height = shapes[row, 1]
        copies = shapes[row, COPIES]
        if 2 * width > bin_size[0] and 2 * height > bin_size[1]:
            beside, above = (bin_size[0] - width) // q, (bin_size[1] - height) // p
            over -= copies * (rows * beside + columns * above - above * beside)
        elif q <= width <= bin_size[0] // 2 and p <= height <= bin_size[1] // 2:
            over += copies
    return int(max(0, -(-over // (rows * columns))))
