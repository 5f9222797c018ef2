"""The columns of the kernels' tables of placements."""

PIECE, X, Y, WIDTH, HEIGHT = range(5)
