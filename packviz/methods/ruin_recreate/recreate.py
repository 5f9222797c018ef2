"""The second half of an iteration: each loose piece goes where it fits best."""

import math

from packviz.methods.ruin_recreate.bins import (
    back_up,
    closes_up,
    first_space,
    has_defects,
    is_cut,
    make_room,
    put,
)
from packviz.methods.ruin_recreate.cut_check import can_be_cut
from packviz.methods.ruin_recreate.exchanges import buy_room
from packviz.methods.ruin_recreate.free_spaces import fill_in, holds, put_in_a_corner, touching
from packviz.methods.ruin_recreate.random_numbers import below, uniform
from packviz.methods.ruin_recreate.sliding import find_cores, slide_aside
from packviz.methods.ruin_recreate.tables import (
    MOST_SLIDING,
    NONE,
    Record,
    RuinParameters,
    SearchTables,
)
from packviz.solver.compiled import Ints, inlined_helper, lean_helper, lean_routine

UNTRIED = NONE - 1
"""In place of a bin: the loose piece has not had its turn."""
# Volumes only rule bins out quickly; whole numbers decide what fits.
ROUNDING = 1e-9
LARGE_PRIME = 2**31 - 1


@inlined_helper
def recreate(work: SearchTables, rules: RuinParameters) -> bool:
    """Places the loose pieces, heavy ones first.

    Returns False if it was halted, or gave up since even placing all the rest could not have saved
    the iteration.
    """
    state = work.state[0]
    rest = _rank(work, rules)
    for row in range(state.loose):
        loose = work.loose[row]
        rest -= work.pieces[loose.piece].share
        if not _place_or_buy_room(work, rules, row):
            state.weight += loose.weight
            # A load is at most 1, so a piece adds at most twice its volume to the squared loads.
            if worsening(state, rules) - rules.fullness * 2 * rest > state.allowance:
                return False
        if work.halt[0]:
            return False
    return True


@inlined_helper
def _place_or_buy_room(work: SearchTables, rules: RuinParameters, turn: int) -> bool:
    """Places a loose piece. If it fits nowhere, an iteration that restocks buys room for it."""
    may_buy = work.state[0].restocks != 0
    while not place(work, rules, work.loose[turn]):
        if not (may_buy and buy_room(work, turn)):
            return False
        may_buy = False
    return True


@lean_helper
def worsening(state: Record, rules: RuinParameters) -> float:
    """The change in cost: the pool's weight, less a reward for bins that are full or empty."""
    return float(state.weight - state.weight_before - rules.fullness * state.gain)


@lean_helper
def _rank(work: SearchTables, rules: RuinParameters) -> float:
    """Sorts the loose pieces by their weight with noise, and gives their volume."""
    state = work.state[0]
    loose = work.loose
    volume = 0.0
    for new in range(state.loose):
        piece, weight = loose[new].piece, loose[new].weight
        at = new
        rank = weight * (1 + rules.noise * (2 * uniform(state) - 1))
        loose[new].bin = UNTRIED
        while at and loose[at - 1].rank < rank and not work.halt[0]:
            ahead, behind = loose[at - 1], loose[at]
            behind.piece, behind.weight, behind.rank = ahead.piece, ahead.weight, ahead.rank
            at -= 1
        loose[at].piece, loose[at].weight, loose[at].rank = piece, weight, rank
        volume += work.pieces[piece].share
    return volume


@lean_helper
def place(work: SearchTables, rules: RuinParameters, loose: Record) -> bool:
    """Puts a loose piece where it fits best, notes what became of it, and says if it fitted."""
    loose.bin, loose.fitting, loose.passed = NONE, 0, 0
    piece = work.pieces[loose.piece]
    state = work.state[0]
    index, way, row = NONE, 0, 0
    if state.alike and piece.kind != NONE:
        index, way, row = _best_space_turned_alike(work, rules, loose)
    loose.alike = index != NONE
    if index == NONE:
        loose.fitting = loose.passed = 0
        first_way = below(state, piece.ways) if piece.ways > 1 else 0
        index, way, row = _best_space(work, rules, loose, first_way, piece.ways)
    loose.slid = index == NONE and not closes_up(work) and not has_defects(work)
    if loose.slid:
        index, way = _slide_in(work, piece)
    if index != NONE and make_room(work, work.bins[index]):
        back_up(work, index)
        bin = work.bins[index]
        space = work.cores[MOST_SLIDING] if loose.slid else work.spaces[first_space(bin) + row]
        sides = piece.sides[way]
        put(work, bin, loose.piece, sides, space, loose.slid != 0, rules.corners)
        loose.bin = bin.number
    loose.log = work.state[0].log
    return bool(loose.bin != NONE)


@lean_routine
def _best_space_turned_alike(
    work: SearchTables, rules: RuinParameters, loose: Record
) -> tuple[int, int, int]:
    """The best space for a piece that lies the way round that this iteration gives its copies.

    Copies that lie alike form grids, which a free choice for each copy hardly ever finds.
    """
    piece = work.pieces[loose.piece]
    way = work.state[0].alike * (1 + piece.kind) % LARGE_PRIME % piece.ways
    return _best_space(work, rules, loose, way, 1)


@lean_helper
def _best_space(
    work: SearchTables, rules: RuinParameters, loose: Record, first_way: int, ways: int
) -> tuple[int, int, int]:
    """The bin, the way round and the space that suit a piece best; NONE as the bin if none does.

    It tries so many `ways`, from `first_way` on. Now and then a better space is passed over.
    """
    state = work.state[0]
    piece = work.pieces[loose.piece]
    share = piece.share - ROUNDING
    best = NONE, 0, 0
    least = math.inf
    for index in range(state.first_bin, state.end_bin):
        bin = work.bins[index]
        if not (bin.free >= share) & holds(bin.widest, piece.least):
            continue
        for turn in range(first_way, first_way + ways):
            way = turn - piece.ways * (turn >= piece.ways)
            sides = piece.sides[way]
            for row in range(bin.spaces):
                space = work.spaces[first_space(bin) + row]
                if not holds(space.sides, sides):
                    continue
                loose.fitting += 1
                score = _misfit(rules, space, sides)
                if rules.touch and not is_cut(work):
                    trial = work.offcuts[0]
                    put_in_a_corner(trial, bin, space, sides, rules.corners)
                    score -= rules.touch * touching(bin, work.parts, trial.low, sides)
                if score < least and not _keeps_the_cuts(work, bin, space, sides):
                    loose.fitting -= 1
                elif score < least and uniform(state) < rules.blink:
                    loose.passed += 1
                elif score < least:
                    best, least = (index, way, row), score
    return best


@lean_helper
def _keeps_the_cuts(work: SearchTables, bin: Record, space: Record, sides: Ints) -> bool:
    """Whether a piece in a space's lower left corner keeps to the guillotine rule, if it must."""
    state = work.state[0]
    if not (has_defects(work) and state.checks_cuts):
        return True
    fill_in(work.offcuts[0], space.low, sides)
    parts = work.parts[bin.first : bin.first + bin.parts]
    return can_be_cut(bin, parts, work.offcuts[0], state.is_staged != 0)


@lean_helper
def _misfit(rules: RuinParameters, space: Record, sides: Ints) -> float:
    """How badly a piece fills a space. With the root, one tight side beats two fairly close."""
    score = 0.0
    for axis in range(len(space.sides)):
        spare = space.sides[axis] - sides[axis]
        score += math.sqrt(spare / space.sides[axis]) - rules.exact_fit * (spare == 0)
    return score


@lean_helper
def _slide_in(work: SearchTables, piece: Record) -> tuple[int, int]:
    """Slides pieces aside in the first touched bin where that makes room; gives bin and way."""
    for row in range(work.state[0].old_bins):
        index = work.old_bins[row].index
        bin = work.bins[index]
        may_slide = 1 < bin.parts <= MOST_SLIDING and not bin.pinned
        if may_slide and bin.free >= piece.share - ROUNDING and make_room(work, bin):
            parts = work.parts[bin.first : bin.first + bin.parts]
            find_cores(bin, parts, work.cores)
            for way in range(piece.ways):
                sides = piece.sides[way]
                fits = holds(bin.sides, sides)  # A bin from stock may be too small even if empty.
                if fits and slide_aside(bin, parts, sides, work.cores, work.offcuts):
                    return index, way
    return NONE, 0
