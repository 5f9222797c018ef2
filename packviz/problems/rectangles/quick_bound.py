"""The better of L0 and L1, for kernels, which need it for every subset that a search packs.

`bin_count_bounds/rectangles.py` explains them, and works them out for whole instances in numpy.
"""

from packviz.methods.placement.tables import HEIGHT, WIDTH, area_bound
from packviz.solver.compiled import Ints, lean_helper

# Every threshold gives a valid bound, so of many pieces only every n-th one gives its sides.
PIECES_PER_SKIP = 128


@lean_helper
def quick_bound(out: Ints, bin_size: Ints) -> int:
    """A lower bound on the bins for the pieces, the way round that `out` has them."""
    best = area_bound(out, bin_size)
    for axis in range(2):
        across, up = (WIDTH, HEIGHT) if axis == 0 else (HEIGHT, WIDTH)
        room = bin_size[axis], bin_size[1 - axis]
        best = max(best, _stacked(out, across, up, room, 1))
        for piece in range(0, len(out), 1 + len(out) // PIECES_PER_SKIP):
            if 2 * out[piece, across] > room[0] and 2 * out[piece, up] <= room[1]:
                best = max(best, _stacked(out, across, up, room, out[piece, up]))
    return best


@lean_helper
def _stacked(out: Ints, across: int, up: int, room: tuple[int, int], p: int) -> int:
    """L1: the wide pieces of height p or more, on top of each other."""
    tall = height_over = pieces_over = 0
    for piece in range(len(out)):
        height = out[piece, up]
        if 2 * out[piece, across] <= room[0]:
            continue
        if 2 * height > room[1]:
            tall += 1
            if height <= room[1] - p:
                height_over -= room[1] - height
                pieces_over -= (room[1] - height) // p
        elif height >= p:
            height_over += height
            pieces_over += 1
    return tall + max(0, -(-height_over // room[1]), -(-pieces_over // (room[1] // p)))
