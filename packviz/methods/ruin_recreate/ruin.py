"""The first half of an iteration: pieces are torn out of a few bins."""

from packviz.methods.ruin_recreate import cut_tree
from packviz.methods.ruin_recreate.bins import (
    add_load,
    back_up,
    closes_up,
    is_cut,
    log_parts,
    update_spaces,
)
from packviz.methods.ruin_recreate.random_numbers import below, uniform
from packviz.methods.ruin_recreate.tables import Record, Records, RuinParameters, SearchTables
from packviz.solver.compiled import inlined_helper, lean_helper

# An iteration sees a row of bins with about so many pieces, so that its cost has a limit.
PIECES_SEEN = 500
FEWEST_BINS_SEEN = 8
MOST_TORN = 64
"""The most pieces that are torn out of one bin, roughly."""
MOST_SUBTREES = 4


@inlined_helper
def ruin(work: SearchTables, rules: RuinParameters) -> None:
    """Picks the row of bins that this iteration sees, and tears pieces out of a few of them."""
    state = work.state[0]
    seen = min(state.bins, max(FEWEST_BINS_SEEN, state.bins * PIECES_SEEN // len(work.pieces)))
    state.first_bin = min(max(below(state, state.bins + seen) - seen, 0), state.bins - seen)
    state.end_bin = state.first_bin + seen
    for _ in range(min(1 + below(state, rules.most_ruined), seen)):
        index = _an_emptier_bin(work, rules)
        if not work.bins[index].touched:
            back_up(work, index)
            _tear(work, rules, work.bins[index])


@lean_helper
def _an_emptier_bin(work: SearchTables, rules: RuinParameters) -> int:
    """The emptiest of a few bins that are drawn at random: `rules.lean` of them, on average."""
    state = work.state[0]
    best = -1
    for _ in range(int(rules.lean + uniform(state))):
        index = state.first_bin + below(state, state.end_bin - state.first_bin)
        if best < 0 or work.bins[index].free > work.bins[best].free:
            best = index
    return best


@inlined_helper
def _tear(work: SearchTables, rules: RuinParameters, bin: Record) -> None:
    """Tears pieces out of a bin: all, all but one, a few subtrees, or the last that were placed."""
    state = work.state[0]
    parts = work.parts[bin.first + bin.pinned : bin.first + bin.parts]
    if not len(parts):
        return
    pieces = (len(parts) + 1) // 2 if is_cut(work) else len(parts)
    clear = rules.clear_cut if is_cut(work) else rules.clear_free
    if pieces <= MOST_TORN and uniform(state) < clear:
        _mark(parts, 0, len(parts))
        if uniform(state) < rules.spare_one:
            parts[_largest(work, parts) if is_cut(work) else 0].gone = cut_tree.NOT
    elif closes_up(work):
        _mark_subtrees(state, parts, 1 + below(state, min(pieces, MOST_TORN)))
    else:
        _mark(parts, len(parts) - 1 - below(state, min(pieces, MOST_TORN)), len(parts))
    for index in range(len(parts)):
        if parts[index].gone and parts[index].piece >= 0:
            loosen(work, parts[index].piece)
            add_load(work, bin, -work.pieces[parts[index].piece].share)
    bin.parts = bin.pinned + cut_tree.prune(parts)
    update_spaces(work, bin, 0)
    log_parts(work, bin, 0 if closes_up(work) else bin.parts)


@lean_helper
def _mark(parts: Records, first: int, end: int) -> None:
    """Marks these parts to be taken out."""
    for index in range(first, end):
        parts[index].gone = cut_tree.SUBTREE


@lean_helper
def _mark_subtrees(state: Record, parts: Records, wanted: int) -> None:
    """Marks random subtrees to be taken out, until they hold about `wanted` pieces."""
    for _ in range(MOST_SUBTREES):
        if wanted > 0:
            root = below(state, len(parts))
            rows = min(parts[root].span, 2 * MOST_TORN)
            _mark(parts, root + 1 - rows, root + 1)
            wanted -= (rows + 1) // 2


@lean_helper
def _largest(work: SearchTables, parts: Records) -> int:
    """The index of the part that is the largest piece."""
    best = 0  # The first row of a tree is always a piece.
    for index in range(len(parts)):
        piece = parts[index].piece
        if piece >= 0 and work.pieces[piece].share > work.pieces[parts[best].piece].share:
            best = index
    return best


@lean_helper
def loosen(work: SearchTables, piece: int) -> float:
    """Adds a piece to those that are to be placed, and returns its weight."""
    state = work.state[0]
    own = work.pieces[piece]
    row = work.loose[state.loose]
    row.piece, row.weight = piece, own.share * (1 + own.boost)
    state.loose += 1
    return float(row.weight)
