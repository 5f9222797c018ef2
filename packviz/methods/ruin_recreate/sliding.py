"""Makes room for a piece that fits no space as things stand, by sliding the others aside.

Each pair of pieces keeps its order along the axis on which they are furthest apart. Then a piece
can go only so far either way, and what it covers wherever it goes is its core: from its latest
start to its earliest end. A new piece that misses every core can be let in. With much play, a
core's length is negative, and just keeps the new piece from reaching across it.
"""

from packviz.methods.ruin_recreate.free_spaces import carve, end, fill_in
from packviz.methods.ruin_recreate.tables import MOST_SLIDING, Record, Records
from packviz.solver.compiled import Ints, lean_helper, lean_routine


@lean_helper
def _parting_axis(a: Record, b: Record) -> int:
    """The axis along which two pieces are furthest apart."""
    best, widest = 0, -1
    for axis in range(len(a.low)):
        gap = max(b.low[axis] - end(a, axis), a.low[axis] - end(b, axis))
        if gap > widest:
            best, widest = axis, gap
    return best


@lean_routine
def find_cores(bin: Record, parts: Records, cores: Records) -> None:
    """Writes the core of each part into the same row of `cores`."""
    for axis in range(len(bin.low)):
        _order_along(parts, axis, cores)
        for rank in range(len(parts)):
            own = parts[cores[rank].part]
            start = 0
            for earlier in range(rank):
                other = parts[cores[earlier].part]
                if other.room[axis] > start and _parting_axis(own, other) == axis:
                    start = other.room[axis]
            own.room[axis] = start + own.sides[axis]  # Its earliest end.
        for rank in range(len(parts) - 1, -1, -1):
            index = cores[rank].part
            limit = bin.sides[axis]
            for later in range(rank + 1, len(parts)):
                other = cores[later].part
                is_nearer = cores[other].low[axis] < limit
                if is_nearer and _parting_axis(parts[index], parts[other]) == axis:
                    limit = cores[other].low[axis]
            cores[index].low[axis] = limit - parts[index].sides[axis]
            cores[index].sides[axis] = parts[index].room[axis] - cores[index].low[axis]


@lean_helper
def _order_along(parts: Records, axis: int, order: Records) -> None:
    """Writes the parts' indices into the field `part` of `order`, sorted along an axis."""
    for new in range(len(parts)):
        at = new
        while at and parts[order[at - 1].part].low[axis] > parts[new].low[axis]:
            order[at].part = order[at - 1].part
            at -= 1
        order[at].part = new


@lean_helper
def slide_aside(bin: Record, parts: Records, sides: Ints, cores: Records, offcuts: Records) -> bool:
    """Slides the parts to make room for a piece with these sides, and says whether it could.

    The room that was made is `cores[MOST_SLIDING]`.
    """
    spaces = cores[MOST_SLIDING:]
    count = 1
    fill_in(spaces[0], bin.low, bin.sides)
    for index in range(len(parts)):
        count = carve(spaces, count, cores[index], sides, offcuts)
        if not count:
            return False
    for index in range(len(parts)):
        core, part = cores[index], parts[index]
        low = spaces[0].low
        for axis in range(len(low)):
            goes_on = end(core, axis) > low[axis] and core.low[axis] >= low[axis] + sides[axis]
            part.low[axis] = core.low[axis] if goes_on else end(core, axis) - part.sides[axis]
    return True
