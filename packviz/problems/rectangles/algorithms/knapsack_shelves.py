"""Knapsack shelves (KP): each shelf is filled as well as a knapsack can, then stacked into bins."""

from collections.abc import Mapping

import numpy as np

from packviz.common.words import count
from packviz.methods.heuristic import HALTED, PACKER
from packviz.methods.placement.log import (
    AS_AT_FIRST,
    AS_THEY_ARE,
    BUNDLE,
    CHOSEN,
    LEFT_OUT,
    NOWHERE,
    RESTORE,
    SAY,
    note,
    note_queue,
    note_try,
    say,
)
from packviz.methods.placement.shelf_story import STACKING, sorted_for_shelves, sorting_line
from packviz.methods.placement.shelves import (
    SHELF_HEIGHT,
    TAKEN,
    new_shelves,
    next_place,
    open_strip_shelf,
    put_on_shelf,
    size_on_shelf,
)
from packviz.methods.placement.stacking import BACKTRACKS, move_with_shelves, stack_shelves
from packviz.methods.placement.story_template import Decision, Listing, StoryTemplate
from packviz.methods.placement.tables import (
    HEIGHT,
    NONE,
    OUT_COLUMNS,
    TURNS,
    area_bound,
    keep_as_given,
    lay_flat,
    tallest_first,
)
from packviz.methods.sorting import largest_first
from packviz.packing.instance import Instance
from packviz.problems.rectangles.base import ShelfHeuristic
from packviz.problems.rectangles.shelf_blocks import (
    FLAT,
    MIXED,
    UPRIGHT,
    copy_places,
    move_with_blocks,
    shelves_as_blocks,
)
from packviz.problems.rectangles.shelf_knapsack import fill_shelf
from packviz.solver.compiled import Ints, helper, kernel, lean_helper
from packviz.solver.family import Family
from packviz.solver.parameters import Parameter
from packviz.solver.settings import Value
from packviz.solver.step import Line, Milestone

# Reasons in the log. The three ways to turn blocks are reasons too, and have the numbers before.
SORTED, OPENS_SHELF, KNAPSACK, FROM_KNAPSACK, BLOCKS_WIN, BLOCKS_LOSE = range(FLAT + 1, FLAT + 7)
# The knapsack is NP-hard. The thesis cuts its search off after as many backtracks.
KNAPSACK_BACKTRACKS = 500
WITH_PHASE_4 = 2
"""The cell of `bin_size` that says whether phase 4 is on."""

PHASE_4 = Parameter(
    key="phase4",
    label="Knapsack Shelves' phase 4",
    default=True,
    help="With rotation, Knapsack Shelves also tries its shelves laid flat. The thesis does not.",
    added_later=True,
)


@kernel(PACKER)
def knapsack_shelves(pieces: Ints, bin_size: Ints, out: Ints, log: Ints, halt: Ints) -> int:
    """Writes each piece's place into `out`, and returns the number of bins."""
    lay_flat(pieces, out)
    shelf_of = np.empty(len(pieces), np.int64)
    bins, shelves = strip_then_bins(pieces, bin_size, out, shelf_of, SORTED, log, halt)
    if bins == HALTED or not any_may_turn(pieces):
        return bins
    return repack_as_blocks(pieces, bin_size, out, shelf_of, shelves, bins, log, halt)


@helper
def repack_as_blocks(
    pieces: Ints,
    bin_size: Ints,
    out: Ints,
    shelf_of: Ints,
    shelves: Ints,
    bins: int,
    log: Ints,
    halt: Ints,
) -> int:
    """Phases 3 and 4. `out` changes whenever a way of turning the blocks saves a bin."""
    first = out.copy(), shelf_of.copy(), shelves
    trial = out.copy()
    stood_up = 0
    for way in (UPRIGHT, FLAT, MIXED, FLAT):
        # FLAT goes on from the try before it; the others start from the shelves of phase 1.
        source = first if way == MIXED else (trial, shelf_of, shelves)
        blocks, turned = shelves_as_blocks(pieces, source[1], source[2], bin_size, way)
        if way == UPRIGHT:
            stood_up = turned
        elif not bin_size[WITH_PHASE_4]:
            break
        elif bins == area_bound(out, bin_size) or (way == MIXED and turned == stood_up):
            break  # Nothing can be saved, or these blocks have been packed already.
        elif way == FLAT and not turned:
            continue
        trial, shelf_of, shelves = source
        note(log, BUNDLE, AS_AT_FIRST if way == MIXED else AS_THEY_ARE, NONE, NOWHERE, 0)
        places = np.empty((len(blocks), OUT_COLUMNS), np.int64)
        keep_as_given(blocks, places)
        next_shelf = np.empty(len(blocks), np.int64)
        needed, next_shelves = strip_then_bins(blocks, bin_size, places, next_shelf, way, log, halt)
        if needed == HALTED:
            return HALTED
        move_with_blocks(trial, shelf_of, shelves, places, next_shelf)
        shelves = next_shelves
        if needed < bins:
            say(log, BLOCKS_WIN, bins)
            bins = needed
            copy_places(trial, out)
        else:
            note(log, RESTORE, 0, NONE, NOWHERE, 0)
            say(log, BLOCKS_LOSE, needed)
    return bins


@helper
def strip_then_bins(
    pieces: Ints, bin_size: Ints, out: Ints, shelf_of: Ints, why: int, log: Ints, halt: Ints
) -> tuple[int, Ints]:
    """Phases 1 and 2: fills shelves, and stacks them. Returns the bins used and the shelves."""
    waiting = tallest_first(out)
    note_queue(log, out, waiting)
    say(log, why, len(pieces))
    shelves = new_shelves(len(pieces))
    shelf_of.fill(NONE)
    # The knapsack's rows are made once: new arrays would cost more than the knapsack itself.
    scratch = np.empty((5, len(pieces)), np.int64)
    shelf = 0
    while len(waiting):
        if halt[0]:
            return HALTED, shelves
        open_strip_shelf(shelves, shelf, out[waiting[0], HEIGHT], log)
        put_on_shelf(pieces, out, waiting[0], shelves, shelf, bin_size[0], log, OPENS_SHELF)
        shelf_of[waiting[0]] = shelf
        room = bin_size[0] - shelves[shelf, TAKEN]
        for piece in knapsack_choice(pieces, out, waiting[1:], shelves, shelf, room, scratch, log):
            put_on_shelf(pieces, out, piece, shelves, shelf, bin_size[0], log, FROM_KNAPSACK)
            shelf_of[piece] = shelf
        waiting = still_waiting(waiting, shelf_of)
        shelf += 1
    bins = stack_shelves(shelves[:shelf], bin_size[1], BACKTRACKS, log)
    move_with_shelves(out, shelf_of, shelves)
    return bins, shelves[:shelf]


@helper
def knapsack_choice(
    pieces: Ints,
    out: Ints,
    waiting: Ints,
    shelves: Ints,
    shelf: int,
    room: int,
    scratch: Ints,
    log: Ints,
) -> Ints:
    """The waiting pieces that cover the most area in the `room` that the shelf has left."""
    offered: Ints = scratch[0]
    narrow = scratch[1]
    widths = scratch[2]
    heights = scratch[3]
    shelf_height = shelves[shelf, SHELF_HEIGHT]
    size = 0
    for piece in waiting:
        width, heights[size] = size_on_shelf(pieces, out, piece, shelf_height)
        if width <= room:
            narrow[size] = piece
            size += 1
    if size == 0:
        return offered[:0]
    for element, index in enumerate(largest_first(heights[:size])):
        offered[element] = narrow[index]
        widths[element], heights[element] = size_on_shelf(pieces, out, narrow[index], shelf_height)
    taken = scratch[4, :size]
    fill_shelf(widths[:size], heights[:size], room, KNAPSACK_BACKTRACKS, taken, narrow[:size])
    chosen = area = 0
    for element in range(size):
        piece = offered[element]
        worth = widths[element] * heights[element]
        place = next_place(shelves, shelf, widths[element], heights[element])
        note_try(log, CHOSEN if taken[element] else LEFT_OUT, piece, place, worth)
        if taken[element]:
            offered[chosen] = piece
            chosen += 1
            area += worth
    place = next_place(shelves, shelf, room, shelf_height)
    note(log, SAY, KNAPSACK, NONE, place, area)
    return offered[:chosen]


@helper
def still_waiting(waiting: Ints, shelf_of: Ints) -> Ints:
    """The pieces of `waiting` that are on no shelf yet, moved to the front of that array."""
    left = 0
    for piece in waiting:
        if shelf_of[piece] == NONE:
            waiting[left] = piece
            left += 1
    return waiting[:left]


@lean_helper
def any_may_turn(pieces: Ints) -> bool:
    turning = 0
    for piece in range(len(pieces)):
        turning += pieces[piece, TURNS]
    return turning > 0


def _knapsack_sentence(d: Decision) -> str:
    area = d.instance.show(d.entry.score, power=2)
    left = f"{d.shelf} has a width of {d.width} left"
    if d.tried == 1:
        return f"{left}, and only {d.chosen} is narrow enough: it adds an area of {area}."
    return (
        f"{left}; of the {count(d.tried, d.noun)} narrow enough, the knapsack picks {d.chosen},"
        f" for an area of {area}."
    )


KNAPSACK_LISTING = Listing(
    "Offered to the knapsack",
    ("Item", "Width", "Area"),
    lambda d: (d.name, d.width, d.instance.show(d.entry.score, power=2)),
)


class KnapsackShelves(ShelfHeuristic):
    """The heuristic KP, with its pseudocode and the sentence for each reason in its log."""

    name = "knapsack-shelves"
    title = "Knapsack Shelves"
    summary = "The tallest item starts a shelf, a knapsack fills it, and shelves go into bins."
    source = "Lodi (2000), sections 5.3.1 and 5.3.2: algorithm KP; phase 4, for rotation, is ours"
    rank = 30
    family = Family.SHELF_HEURISTIC
    kernel = knapsack_shelves

    def parameters(self) -> tuple[Parameter, ...]:
        return (PHASE_4,)

    def settings(self, instance: Instance, values: Mapping[str, Value]) -> list[int]:
        return [int(values[PHASE_4.key])]

    def pseudocode(self, instance: Instance) -> tuple[Line, ...]:
        phase_3 = (
            Line("phase 3", 0, "phase 3: make each shelf one upright block,"),
            Line("", 1, "and do phases 1 and 2 with the blocks"),
            Line("", 0, "phase 4 (ours), if on and a bin might be saved:"),
            Line("flat", 1, "again, with narrow shelves laid flat"),
            Line("phase 4", 1, "both again, with long, thin blocks flat"),
            Line("better", 0, "keep the packing with the fewest bins"),
        )
        return (
            sorting_line(instance),
            Line("", 0, "phase 1, in a strip: while items are left"),
            Line("new shelf", 1, "start a shelf with the tallest one"),
            Line("knapsack", 1, "choose the items that fill it best"),
            Line("shelf", 1, "put them on the shelf"),
            Line("phase 2", 0, "phase 2: plan the shelves into few bins"),
            Line("bin", 1, "move each shelf into its bin"),
            Line("new bin", 1, "or into a new one, if none has room"),
            *(phase_3 if instance.rotates else ()),
        )

    def story_templates(self) -> dict[int, StoryTemplate]:
        return STACKING | {
            SORTED: StoryTemplate("sort", sorted_for_shelves),
            OPENS_SHELF: StoryTemplate(
                "new shelf",
                lambda d: (
                    f"{d.item} is the tallest left, so it starts {d.shelf}, of height"
                    f" {d.height}, and leaves a width of {d.length} to fill."
                ),
            ),
            KNAPSACK: StoryTemplate("knapsack", _knapsack_sentence, KNAPSACK_LISTING),
            FROM_KNAPSACK: StoryTemplate(
                "shelf",
                lambda d: (
                    f"{d.item}, picked by the knapsack, goes onto {d.shelf} and leaves a"
                    f" width of {d.length} free."
                ),
            ),
            MIXED: StoryTemplate(
                "phase 4",
                lambda d: (
                    "For another try, which is not in the thesis, the first blocks stand upright"
                    " except for the long, thin ones, which can lie on top of the others."
                ),
                milestone=Milestone.NEW_PHASE,
            ),
            FLAT: StoryTemplate(
                "flat",
                lambda d: (
                    "For another try, which is not in the thesis, the new shelves become blocks"
                    " in their turn, and those that are taller than wide are laid flat."
                ),
                milestone=Milestone.NEW_PHASE,
            ),
            UPRIGHT: StoryTemplate(
                "phase 3",
                lambda d: (
                    f"For a second try, each shelf becomes a block ({d.entry.score} in all),"
                    " stood upright where it can be, and sorted by height."
                ),
                milestone=Milestone.NEW_PHASE,
            ),
            BLOCKS_WIN: StoryTemplate(
                "better",
                lambda d: (
                    f"The blocks need only {d.bins}, against {d.entry.score}"
                    " before, so this packing is kept."
                ),
            ),
            BLOCKS_LOSE: StoryTemplate(
                "better",
                lambda d: (
                    f"The blocks need {count(d.entry.score, 'bin')}, which is no better, so"
                    f" the earlier packing with {d.bins} is kept."
                ),
            ),
        }


ALGORITHM = KnapsackShelves()
