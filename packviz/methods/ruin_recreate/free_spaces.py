"""The empty room of a bin as its maximal rectangles or boxes, which overlap each other."""

from packviz.methods.ruin_recreate.tables import Record, Records
from packviz.solver.compiled import Ints, lean_helper, lean_routine

# In a crowded bin, only so many of the latest pieces count as neighbours.
MOST_NEIGHBOURS = 48


@lean_helper
def fill_in(block: Record, low: Ints, sides: Ints) -> None:
    """Sets the corner and the sides of a part or a space."""
    for axis in range(len(block.low)):
        block.low[axis], block.sides[axis] = low[axis], sides[axis]


@lean_helper
def end(block: Record, axis: int) -> int:
    """Where a part or a space ends along an axis."""
    return int(block.low[axis] + block.sides[axis])


@lean_helper
def put_in_a_corner(part: Record, bin: Record, space: Record, sides: Ints, nearest: bool) -> None:
    """Puts a part into the lower left corner of a space, or into the one `nearest` to the rim.

    The latter keeps the free room in one piece.
    """
    for axis in range(len(sides)):
        is_far = nearest and space.low[axis] > bin.sides[axis] - end(space, axis)
        part.low[axis] = end(space, axis) - sides[axis] if is_far else space.low[axis]
        part.sides[axis] = sides[axis]


@lean_helper
def volume(sides: Ints) -> float:
    product = 1.0
    for axis in range(len(sides)):
        product *= sides[axis]
    return product


@lean_helper
def holds(room: Ints, sides: Ints) -> bool:
    """Whether a room with the first sides is large enough for the second."""
    fits = True
    for axis in range(len(room)):
        fits &= sides[axis] <= room[axis]
    return fits


@lean_helper
def _overlap(a: Record, b: Record) -> bool:
    meet = True
    for axis in range(len(a.low)):
        meet &= (a.low[axis] < end(b, axis)) & (b.low[axis] < end(a, axis))
    return meet


@lean_helper
def _is_within(space: Record, others: Records, first: int, last: int) -> bool:
    """Whether a space lies wholly inside one of `others[first:last]`."""
    for index in range(first, last):
        other = others[index]
        within = True
        for axis in range(len(space.low)):
            within &= (other.low[axis] <= space.low[axis]) & (end(space, axis) <= end(other, axis))
        if within:
            return True
    return False


@lean_routine
def carve(spaces: Records, count: int, taken: Record, least: Ints, offcuts: Records) -> int:
    """Takes a block out of the first `count` spaces, and gives their new number.

    A space that is thinner than `least` is of no use, and is dropped.
    """
    kept = cut = 0
    for index in range(count):
        if _overlap(spaces[index], taken):
            cut = _add_offcuts(spaces[index], taken, least, offcuts, cut)
        else:
            spaces[kept] = spaces[index]
            kept += 1
    for index in range(cut):
        new = offcuts[index]
        if _is_within(new, offcuts, index + 1, cut) or _is_within(new, spaces, 0, kept):
            continue
        if kept < len(spaces):
            spaces[kept] = new
            kept += 1
        else:
            _replace_the_smallest(spaces, new)
    return kept


@lean_helper
def _add_offcuts(space: Record, taken: Record, least: Ints, offcuts: Records, count: int) -> int:
    """Adds what is left of a space on each side of the block. Returns the new count."""
    for axis in range(len(space.low)):
        before = taken.low[axis] - space.low[axis]
        after = end(space, axis) - end(taken, axis)
        if before >= least[axis]:
            offcuts[count] = space
            offcuts[count].sides[axis] = before
            count += 1
        if after >= least[axis]:
            offcuts[count] = space
            offcuts[count].low[axis], offcuts[count].sides[axis] = end(taken, axis), after
            count += 1
    return count


@lean_helper
def _replace_the_smallest(spaces: Records, new: Record) -> None:
    smallest, least = -1, volume(new.sides)
    for index in range(len(spaces)):
        if volume(spaces[index].sides) < least:
            smallest, least = index, volume(spaces[index].sides)
    if smallest >= 0:
        spaces[smallest] = new


@lean_helper
def touching(bin: Record, parts: Records, low: Ints, sides: Ints) -> float:
    """The share of a piece's outline that would touch the bin or other pieces."""
    contact = outline = 0.0
    for axis in range(len(low)):
        face = volume(sides) / sides[axis]
        outline += 2 * face
        contact += face * (int(low[axis] == 0) + int(low[axis] + sides[axis] == bin.sides[axis]))
    for index in range(max(0, bin.parts - MOST_NEIGHBOURS), bin.parts):
        other = parts[bin.first + index]
        shared = 1  # The area that the two have in common, along the axes on which they overlap.
        flush = 0  # The axes along which they just meet.
        for axis in range(len(low)):
            overlap = min(low[axis] + sides[axis], end(other, axis))
            overlap -= max(low[axis], other.low[axis])
            flush += overlap == 0
            shared *= max(overlap, 0) + (overlap == 0)
        contact += shared * (flush == 1)
    return contact / outline
