"""A bin under the guillotine rule, as a tree of cuts whose places are not fixed.

Each part of the tree is only as large as its pieces need, so all the slack around it can be given
to a new neighbour. The tree is stored children first: a cut follows its two halves, and a part's
`span` counts the rows of its subtree. A cut's `piece` is `cut_along(axis)`.

Cuts along one axis that follow each other down the tree are of one stage. Taking pieces out never
adds a stage, so a limit on stages is kept by offering only the spaces that stay within it.
"""

from packviz.methods.ruin_recreate.free_spaces import fill_in
from packviz.methods.ruin_recreate.tables import Record, Records
from packviz.solver.compiled import Ints, lean_helper, lean_routine

# How much of a part is `gone`.
NOT, CUT_ONLY, SUBTREE = range(3)


@lean_helper
def cut_along(axis: int) -> int:
    """The `piece` of a cut whose halves follow each other along this axis, and the reverse."""
    return -1 - axis


@lean_helper
def first_half(parts: Records, cut: int) -> int:
    """The row of a cut's first half. Its second half is the row just before the cut."""
    return int(cut - 1 - parts[cut - 1].span)


@lean_routine
def find_spaces(bin: Record, parts: Records, least: Ints, spaces: Records) -> int:
    """Writes the spaces of a tree, and returns their number.

    Sizes are passed up the tree, and then rooms and places are passed down.
    """
    _measure(parts)
    root = parts[len(parts) - 1]
    for axis in range(2):
        root.low[axis], root.room[axis] = bin.low[axis], bin.sides[axis]
    count = _add_space(parts, len(parts) - 1, 0, least, spaces, 0)
    count = _add_space(parts, len(parts) - 1, 1, least, spaces, count)
    for index in range(len(parts) - 1, 0, -1):
        if parts[index].piece < 0:
            # Along the cut's own axis, the halves have the same space beside them as the whole.
            across = 1 - cut_along(parts[index].piece)
            _share_out(parts[index], parts[first_half(parts, index)], parts[index - 1])
            count = _add_space(parts, first_half(parts, index), across, least, spaces, count)
            count = _add_space(parts, index - 1, across, least, spaces, count)
    return count


@lean_helper
def _measure(parts: Records) -> None:
    """Gives each cut the span and the sides of its two halves together."""
    for index in range(2, len(parts)):
        cut = parts[index]
        if cut.piece < 0:
            axis = cut_along(cut.piece)
            first, second = parts[first_half(parts, index)], parts[index - 1]
            cut.span = first.span + second.span + 1
            cut.sides[axis] = first.sides[axis] + second.sides[axis]
            cut.sides[1 - axis] = max(first.sides[1 - axis], second.sides[1 - axis])


@lean_helper
def _share_out(cut: Record, first: Record, second: Record) -> None:
    """Gives each half of a cut its place, and all the room that the other does not need."""
    for axis in range(2):
        along = axis == cut_along(cut.piece)
        first_needs = first.sides[axis] if along else 0
        second_needs = second.sides[axis] if along else 0
        first.low[axis] = cut.low[axis]
        second.low[axis] = cut.low[axis] + first_needs
        first.room[axis] = cut.room[axis] - second_needs
        second.room[axis] = cut.room[axis] - first_needs


@lean_helper
def _add_space(
    parts: Records, index: int, axis: int, least: Ints, spaces: Records, count: int
) -> int:
    """Adds the space beside a part along an axis, if a piece might fit. Returns the new count."""
    part = parts[index]
    if part.room[axis] - part.sides[axis] < least[axis]:
        return count
    space = spaces[count]
    fill_in(space, part.low, part.room)
    space.sides[axis] -= part.sides[axis]
    space.part, space.axis = index, axis
    return count + 1


@lean_routine
def keep_within_stages(bin: Record, parts: Records, spaces: Records, count: int) -> int:
    """Drops the spaces whose cut would break the limit on stages. Returns how many are left."""
    _count_stages(bin, parts)
    kept = 0
    for row in range(count):
        space = spaces[row]
        part = parts[space.part]
        if space.part == len(parts) - 1:
            left = bin.stages[space.axis]
        else:
            # Another part's space lies across the cut above it. If that is also across the part's
            # own cut, the new cut is of the stage after the part's.
            left = part.stages_left - (part.piece == cut_along(1 - space.axis))
        if _stages_with_a_cut(part, space.axis) <= left:
            spaces[kept] = space
            kept += 1
    return kept


@lean_helper
def _count_stages(bin: Record, parts: Records) -> None:
    """Gives each part the `stages` of its subtree, and the `stages_left` that it may take."""
    root = len(parts) - 1
    for index in range(len(parts)):
        part = parts[index]
        part.stages = 0
        if part.piece < 0:
            axis = cut_along(part.piece)
            first, second = parts[first_half(parts, index)], parts[index - 1]
            part.stages = max(_stages_with_a_cut(first, axis), _stages_with_a_cut(second, axis))
    if parts[root].piece < 0:
        parts[root].stages_left = bin.stages[cut_along(parts[root].piece)]
    for index in range(root, 0, -1):
        cut = parts[index]
        if cut.piece < 0:
            _pass_down(cut, parts[first_half(parts, index)])
            _pass_down(cut, parts[index - 1])


@lean_helper
def _pass_down(cut: Record, half: Record) -> None:
    """A half that is cut along the same axis goes on with the cut's stage; any other is later."""
    half.stages_left = cut.stages_left - (half.piece != cut.piece)


@lean_helper
def _stages_with_a_cut(part: Record, axis: int) -> int:
    """The stages that a part takes together with a cut along this axis that frees it."""
    return int(part.stages + (part.piece != cut_along(axis)))


@lean_helper
def insert(parts: Records, count: int, space: Record, sides: Ints) -> int:
    """Adds a cut, and before it a row for the new piece, whose index it gives."""
    beside = space.part
    cut = cut_along(space.axis)
    across = 1 - space.axis
    # Small neighbours are kept in one subtree, so that the room above them all is one space.
    while parts[beside].piece == cut and parts[beside - 1].sides[across] > sides[across]:
        beside = first_half(parts, beside)
    for index in range(count - 1, beside, -1):
        parts[index + 2] = parts[index]
    parts[beside + 2].piece = cut
    return int(beside + 1)


@lean_helper
def prune(parts: Records) -> int:
    """Drops the pieces that are `gone`, and each cut that has lost a half. Gives the new count."""
    for index in range(2, len(parts)):
        cut = parts[index]
        if cut.piece < 0:
            first, second = parts[first_half(parts, index)], parts[index - 1]
            cut.gone = SUBTREE if first.gone == second.gone == SUBTREE else NOT
            if (first.gone == SUBTREE) != (second.gone == SUBTREE):
                cut.gone = CUT_ONLY
    count = 0
    for index in range(len(parts)):
        if parts[index].gone == NOT:
            parts[count] = parts[index]
            count += 1
    return count
