"""The guillotine rule for bins with defects.

The pieces of a cut tree slide, and would slide onto a defect. So where there are defects, pieces
lie at fixed places as in a free layout, and a place counts only if the bin can still be cut.
"""

from packviz.methods.ruin_recreate.free_spaces import end
from packviz.methods.ruin_recreate.tables import Record, Records
from packviz.solver.compiled import lean_helper, lean_routine

FAR = 2**62


@lean_routine
def can_be_cut(bin: Record, parts: Records, new: Record, is_staged: bool) -> bool:
    """Whether edge-to-edge cuts part a bin's pieces, once the `new` one is among them."""
    if not is_staged:
        # The others could be parted before, and so can any group of them.
        return _is_freed(parts, new, len(parts), 0, len(parts) + 2)
    for axis in range(2):
        index = len(parts)
        while index >= 0 and _is_freed(parts, new, index, axis, bin.stages[axis]):
            index -= 1
        if index < 0:
            return True
    return False


@lean_helper
def _stretch(parts: Records, new: Record, index: int, axis: int) -> tuple[int, int]:
    """Where a piece starts and ends along an axis. The `new` one has the index after the last."""
    if index == len(parts):
        return new.low[axis], end(new, axis)
    return parts[index].low[axis], end(parts[index], axis)


@lean_routine
def _is_freed(parts: Records, new: Record, piece: int, first_axis: int, stages: int) -> bool:
    """Whether so many stages leave a piece alone on its board.

    Each stage cuts the piece's board down to the narrowest strip that splits no piece.
    """
    board_low, board_high = -FAR, FAR
    on_the_board = 0
    for stage in range(stages):
        axis = (first_axis + stage) % 2
        low, high = _stretch(parts, new, piece, axis)
        width = in_the_strip = 0
        while high - low > width:
            width, in_the_strip = high - low, 0
            for other in range(len(parts) + 1):
                start, stop = _stretch(parts, new, other, axis)
                across, _ = _stretch(parts, new, other, 1 - axis)
                if start < high and low < stop and board_low <= across < board_high:
                    low, high = min(low, start), max(high, stop)
                    in_the_strip += 1
        if in_the_strip == 1 or in_the_strip == on_the_board:
            return in_the_strip == 1
        board_low, board_high, on_the_board = low, high, in_the_strip
    return False
