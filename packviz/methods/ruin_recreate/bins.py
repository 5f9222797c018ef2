"""Changes to a bin, free, under the guillotine rule or stacked, and how they are taken back."""

from packviz.methods.ruin_recreate import cut_tree
from packviz.methods.ruin_recreate.free_spaces import carve, fill_in, holds, put_in_a_corner
from packviz.methods.ruin_recreate.tables import (
    MOST_SPACES,
    SPACES_A_PART,
    Record,
    Records,
    SearchTables,
)
from packviz.solver.compiled import Ints, lean_helper, lean_routine


@lean_helper
def is_cut(work: SearchTables) -> bool:
    """Whether the bins are cut trees, as under the guillotine rule."""
    state = work.state[0]
    return len(state.smallest) == 2 and bool(state.guillotine)


@lean_helper
def is_stack(work: SearchTables) -> bool:
    """Whether the pieces of a bin lie corner to corner, as lengths and vectors do."""
    state = work.state[0]
    return len(state.smallest) == 2 and bool(state.stacked)


@lean_helper
def has_defects(work: SearchTables) -> bool:
    """Whether any type of bin has defects. Then no piece ever slides."""
    state = work.state[0]
    return len(state.smallest) == 2 and bool(state.clean)


@lean_helper
def closes_up(work: SearchTables) -> bool:
    """Whether the pieces of a bin move when another comes or goes."""
    return is_cut(work) or is_stack(work)


@lean_helper
def first_space(bin: Record) -> int:
    """The row of `spaces` at which the bin's spaces begin."""
    return int(bin.first * SPACES_A_PART[len(bin.low)])


@lean_helper
def _most_spaces(work: SearchTables, bin: Record) -> int:
    most = int(bin.capacity * SPACES_A_PART[len(bin.low)])
    return most if is_cut(work) else min(most, MOST_SPACES)


@lean_helper
def _copy(source: Records, start: int, target: Records, to: int, count: int) -> None:
    for row in range(count):
        target[to + row] = source[start + row]


@lean_helper
def back_up(work: SearchTables, index: int) -> None:
    """Copies a bin before its first change in an iteration. Other bins are never copied."""
    state = work.state[0]
    bin = work.bins[index]
    if not bin.touched and not state.for_good:
        bin.touched = True
        bin.index = index
        work.old_bins[state.old_bins] = bin
        _copy(work.parts, bin.first, work.old_parts, state.old_parts, bin.parts)
        _copy(work.spaces, first_space(bin), work.old_spaces, state.old_spaces, bin.spaces)
        state.old_bins += 1
        state.old_parts += bin.parts
        state.old_spaces += bin.spaces


@lean_helper
def keep_or_restore(work: SearchTables, keep: bool) -> None:
    """Keeps the changes to all touched bins, or takes them back."""
    state = work.state[0]
    parts = spaces = 0
    for row in range(state.old_bins):
        old = work.old_bins[row]
        bin = work.bins[old.index]
        if not keep:
            old.first, old.capacity = bin.first, bin.capacity  # It may have moved.
            work.bins[old.index] = old
            _copy(work.old_parts, parts, work.parts, bin.first, bin.parts)
            _copy(work.old_spaces, spaces, work.spaces, first_space(bin), bin.spaces)
            parts += bin.parts
            spaces += bin.spaces
        bin.touched = False
    state.old_bins = state.old_parts = state.old_spaces = 0


@lean_helper
def make_room(work: SearchTables, bin: Record) -> bool:
    """Makes sure that the bin has rows for one more piece; False if the tables are full."""
    state = work.state[0]
    rows = 2 if is_cut(work) else 1
    if bin.parts + rows <= bin.capacity:
        return True
    if state.parts + 2 * bin.capacity > len(work.parts):
        return False
    parts, spaces = bin.first, first_space(bin)
    bin.first, bin.capacity = state.parts, 2 * bin.capacity
    state.parts += bin.capacity
    _copy(work.parts, parts, work.parts, bin.first, bin.parts)
    _copy(work.spaces, spaces, work.spaces, first_space(bin), bin.spaces)
    return True


@lean_helper
def update_spaces(work: SearchTables, bin: Record, known: int) -> None:
    """Brings a bin's spaces up to date. Those of a free layout know its first `known` parts."""
    least = work.state[0].smallest
    parts = work.parts[bin.first : bin.first + bin.parts]
    spaces = work.spaces[first_space(bin) : first_space(bin) + _most_spaces(work, bin)]
    if not known or is_stack(work):
        fill_in(spaces[0], bin.low, bin.sides)
        bin.spaces = 1
        if has_defects(work):
            bin.spaces = _copy_clean_spaces(work.clean, work.state[0], bin.type, spaces)
    if is_cut(work) and bin.parts:
        bin.spaces = cut_tree.find_spaces(bin, parts, least, spaces)
        if work.state[0].is_staged:
            bin.spaces = cut_tree.keep_within_stages(bin, parts, spaces, bin.spaces)
    elif is_stack(work):
        _restack(parts, spaces[0])
    else:
        for index in range(known, bin.parts):
            if not work.halt[0]:
                bin.spaces = carve(spaces, bin.spaces, parts[index], least, work.offcuts)
    bin.free = bin.volume - bin.load
    for axis in range(len(bin.widest)):
        widest = 0
        for index in range(bin.spaces):
            widest = max(widest, spaces[index].sides[axis])
        bin.widest[axis] = widest


@lean_routine
def _copy_clean_spaces(clean: Records, state: Record, type_row: int, spaces: Records) -> int:
    """Writes the spaces of an empty bin of this type, and returns their number."""
    count = 0
    for row in range(type_row * state.clean, (type_row + 1) * state.clean):
        if holds(clean[row].sides, state.smallest):
            spaces[count] = clean[row]
            count += 1
    return count


@lean_helper
def _restack(parts: Records, space: Record) -> None:
    """Starts each piece where the last one ends; the one space is what lies beyond."""
    for index in range(len(parts)):
        for axis in range(len(space.low)):
            parts[index].low[axis] = space.low[axis]
            space.low[axis] += parts[index].sides[axis]
            space.sides[axis] -= parts[index].sides[axis]


@lean_helper
def put(
    work: SearchTables,
    bin: Record,
    piece: int,
    sides: Ints,
    space: Record,
    slid: bool,
    corners: bool,
) -> None:
    """Puts a piece with these sides into a space of a bin. `slid` says that others have moved."""
    row = bin.parts
    known = 0 if slid else bin.parts
    if is_cut(work) and bin.parts:
        row = cut_tree.insert(work.parts[bin.first :], bin.parts, space, sides)
        work.parts[bin.first + row + 1].gone = cut_tree.NOT
        bin.parts += 1
    part = work.parts[bin.first + row]
    part.piece = piece
    part.span = 1
    part.gone = cut_tree.NOT
    put_in_a_corner(part, bin, space, sides, corners and not slid)
    bin.parts += 1
    add_load(work, bin, work.pieces[piece].share)
    update_spaces(work, bin, known)
    log_parts(work, bin, 0 if is_cut(work) else known)


@lean_helper
def add_load(work: SearchTables, bin: Record, share: float) -> None:
    """Changes a bin's load, and with it the iteration's gain in the sum of the squared loads."""
    work.state[0].gain += bin.reward * share * (2 * bin.load + share)
    bin.load += share


@lean_helper
def log_parts(work: SearchTables, bin: Record, first: int) -> None:
    """Logs where the pieces are, from the `first` part on. A log that is full only counts."""
    state = work.state[0]
    if not state.logging:
        return
    for index in range(first, bin.parts):
        part = work.parts[bin.first + index]
        if part.piece >= 0:
            row = work.log[min(state.log, len(work.log) - 1)]
            row.piece, row.bin = part.piece, bin.number
            fill_in(row, part.low, part.sides)
            state.log += 1
