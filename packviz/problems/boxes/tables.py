"""The columns of the arrays that the 3D kernels work on."""

from packviz.solver.compiled import Ints, lean_helper

# A row of `pieces` has the number of orientations that are allowed and fit, then three sides each.
WAYS, FIRST_SIDE = range(2)
PIECE_COLUMNS = FIRST_SIDE + 6 * 3
# Columns of `out`: the bin, the corner, the size as placed, and the axis and height of its layer.
BIN, CORNER, SIZE, AXIS, LAYER_HEIGHT = 0, 1, 4, 7, 8
OUT_COLUMNS = 9


@lean_helper
def side(pieces: Ints, piece: int, way: int, axis: int) -> int:
    """A piece's length along an axis, in one of its orientations."""
    return int(pieces[piece, FIRST_SIDE + 3 * way + axis])


@lean_helper
def floor_axes(axis: int) -> tuple[int, int]:
    """The two axes of a layer's floor, if the layers follow each other along this one."""
    across = 2 if axis == 0 else 0
    along = 2 if axis == 1 else 1
    return across, along


@lean_helper
def flattest(pieces: Ints, piece: int, ways: int, axis: int) -> int:
    """Of the first so many ways, the first that is lowest along the axis."""
    best = 0
    for way in range(1, ways):
        if side(pieces, piece, way, axis) < side(pieces, piece, best, axis):
            best = way
    return best


@lean_helper
def quick_bound(pieces: Ints, bin_size: Ints) -> int:
    """A lower bound: by volume, or by the pieces that pass the bin's middle however they lie."""
    volume = large = 0
    for piece in range(len(pieces)):
        volume += side(pieces, piece, 0, 0) * side(pieces, piece, 0, 1) * side(pieces, piece, 0, 2)
        long_sides = 0
        for axis in range(3):
            way = flattest(pieces, piece, pieces[piece, WAYS], axis)
            long_sides += 2 * side(pieces, piece, way, axis) > bin_size[axis]
        large += long_sides == 3
    return int(max(large, -(-volume // (bin_size[0] * bin_size[1] * bin_size[2]))))
