"""The top edge of a packing, as the kernels keep it.

Each row is a level stretch, with where it starts and how high it is. One more row marks the end.
"""

from packviz.solver.compiled import Ints, lean_helper

START, LEVEL = range(2)


@lean_helper
def flatten(line: Ints, width: int) -> int:
    """Makes the skyline one stretch at level 0. Returns the number of stretches, as `lift` does."""
    line[0, START] = 0
    line[0, LEVEL] = 0
    line[1, START] = width
    return 1


@lean_helper
def lift(line: Ints, stretches: int, x: int, width: int, level: int) -> int:
    """Sets the skyline to a level, from x on for this width. Returns the number of stretches."""
    first = 0
    while line[first, START] < x:
        first += 1
    after = first
    while after < stretches and line[after, START] <= x + width:
        after += 1
    beyond = line[after - 1, LEVEL]
    has_own = first == 0 or line[first - 1, LEVEL] != level
    has_rest = x + width < line[stretches, START] and beyond != level
    shift = first + int(has_own) + int(has_rest) - after
    for step in range(stretches + 1 - after if shift else 0):
        row = stretches - step if shift > 0 else after + step
        line[row + shift, START], line[row + shift, LEVEL] = line[row, START], line[row, LEVEL]
    if has_own:
        line[first, START] = x
        line[first, LEVEL] = level
    if has_rest:
        line[first + int(has_own), START] = x + width
        line[first + int(has_own), LEVEL] = beyond
    return stretches + shift
