"""Alternate Directions (AD): bins are filled in bands, from the right and the left in turn."""

import numpy as np

from packviz.common.words import count
from packviz.methods.heuristic import HALTED, PACKER
from packviz.methods.placement.log import (
    FITS,
    NEW_BIN,
    SAY,
    TOO_TALL,
    TOO_WIDE,
    note,
    note_bins,
    note_put,
    note_queue,
    note_try,
    say,
)
from packviz.methods.placement.story_template import Listing, StoryTemplate
from packviz.methods.placement.tables import (
    BIN,
    HEIGHT,
    NONE,
    WIDTH,
    X,
    Y,
    keep_as_given,
    put,
    tallest_first,
)
from packviz.packing.instance import Instance
from packviz.problems.rectangles.base import RectangleHeuristic
from packviz.problems.rectangles.quick_bound import quick_bound
from packviz.solver.compiled import Ints, helper, kernel, lean_helper
from packviz.solver.step import Line, Milestone

# Reasons in the log.
SORTED, OPENED, ON_FLOOR, WAITS, FLOORS_DONE, OPENS_BIN = range(6)
FROM_RIGHT, FROM_LEFT, TURNS_AROUND, BIN_DONE = range(6, 10)


@kernel(PACKER)
def alternate_directions(pieces: Ints, bin_size: Ints, out: Ints, log: Ints, halt: Ints) -> int:
    """Writes each piece's place into `out`, and returns the number of bins."""
    keep_as_given(pieces, out)
    order = tallest_first(out)
    note_queue(log, out, order)
    say(log, SORTED, 0)
    # The thesis allows any bound. L2 would open three bins in its example, which has two.
    opened = quick_bound(out, bin_size)
    note_bins(log, opened)
    say(log, OPENED, opened)

    waiting = cover_floors(out, order, opened, bin_size[0], log, halt)
    if halt[0]:
        return HALTED
    if waiting:
        say(log, FLOORS_DONE, waiting)
    bin = 0
    while waiting:
        if bin >= opened:
            note(log, NEW_BIN, 0, NONE, (bin, 0, 0, 0, 0), 0)
            note(log, SAY, OPENS_BIN, NONE, (bin, 0, 0, 0, 0), waiting)
        waiting = fill_in_bands(out, order, bin, waiting, bin_size, log, halt)
        if halt[0]:
            return HALTED
        bin += 1
    return max(bin, opened)


@helper
def cover_floors(out: Ints, order: Ints, bins: int, bin_width: int, log: Ints, halt: Ints) -> int:
    """Phase 1: best fit onto the floors of the bins. Returns the number of pieces left over."""
    taken = np.full(bins, 0)
    waiting = 0
    for piece in order:
        if halt[0]:
            break
        width, height = out[piece, WIDTH], out[piece, HEIGHT]
        best = NONE
        least = bin_width
        for bin in range(bins):
            left = bin_width - taken[bin] - width
            place = (bin, taken[bin], 0, width, height)
            note_try(log, FITS if left >= 0 else TOO_WIDE, piece, place, left)
            if 0 <= left < least:
                best = bin
                least = left
        if best == NONE:
            waiting += 1
            note(log, SAY, WAITS, piece, (NONE, 0, 0, width, height), 0)
        else:
            put(out, piece, best, taken[best], 0, width, height)
            taken[best] += width
            note_put(log, ON_FLOOR, out, piece, least)
    return waiting


@helper
def fill_in_bands(
    out: Ints, order: Ints, bin: int, waiting: int, bin_size: Ints, log: Ints, halt: Ints
) -> int:
    """Phase 2 for one bin, until no piece fits from either side. Returns how many still wait."""
    inside = np.empty(len(out), np.int64)
    size = 0
    for piece in range(len(out)):
        if out[piece, BIN] == bin:
            inside[size] = piece
            size += 1
    from_right = True
    band = 0
    failures = 0
    while waiting and failures < 2 and not halt[0]:
        piece = put_first_that_fits(out, order, bin, inside[:size], from_right, band, bin_size, log)
        if piece == NONE:
            from_right = not from_right
            band = 0
            failures += 1
            why = TURNS_AROUND if failures < 2 else BIN_DONE
            note(log, SAY, why, NONE, (bin, 0, 0, 0, 0), int(from_right))
        else:
            note_put(log, FROM_RIGHT if from_right else FROM_LEFT, out, piece, out[piece, Y])
            inside[size] = piece
            size += 1
            band += out[piece, WIDTH]
            failures = 0
            waiting -= 1
    return waiting


@lean_helper
def put_first_that_fits(
    out: Ints,
    order: Ints,
    bin: int,
    inside: Ints,
    from_right: bool,
    band: int,
    bin_size: Ints,
    log: Ints,
) -> int:
    """Adds the tallest piece that fits to a band that is `band` wide so far.

    Returns that piece, or NONE. `inside` lists the pieces that are in the bin already.
    """
    for piece in order:
        if out[piece, BIN] != NONE:
            continue
        width, height = out[piece, WIDTH], out[piece, HEIGHT]
        x = bin_size[0] - band - width if from_right else band
        y = resting_level(out, inside, x, width)
        place = (bin, x, y, width, height)
        if band + width > bin_size[0]:
            note_try(log, TOO_WIDE, piece, place, bin_size[0] - band - width)
        elif y + height > bin_size[1]:
            note_try(log, TOO_TALL, piece, place, bin_size[1] - y - height)
        else:
            note_try(log, FITS, piece, place, y)
            put(out, piece, bin, x, y, width, height)
            return int(piece)
    return NONE


@lean_helper
def resting_level(out: Ints, inside: Ints, x: int, width: int) -> int:
    """Where a piece comes to rest when it is lowered from above."""
    level = 0
    for other in inside:
        if out[other, X] < x + width and x < out[other, X] + out[other, WIDTH]:
            level = max(level, out[other, Y] + out[other, HEIGHT])
    return level


FLOORS = Listing("Floors tried", ("Floor of", "Width left"), lambda d: (d.bin, d.length_if_fits))
BAND = Listing(
    "Items tried in this band",
    ("Item", "Size", "Level"),
    lambda d: (d.name, d.size, d.length_if_fits),
)


def _in_band(side: str) -> StoryTemplate:
    """The story of an item that joins the band from this side."""
    return StoryTemplate(
        "band",
        lambda d: (
            f"{d.item} is the tallest that fits into the band from the {side} in {d.bin},"
            f" and sinks to level {d.length}."
        ),
        BAND,
    )


class AlternateDirections(RectangleHeuristic):
    """The heuristic AD, with its pseudocode and the sentence for each reason in its log."""

    name = "alternate-directions"
    title = "Alternate Directions"
    summary = "Covers the floors, then fills each bin in bands from the right and the left."
    source = "Lodi (2000), section 5.3.3: algorithm AD"
    rank = 40
    kernel = alternate_directions

    def pseudocode(self, instance: Instance) -> tuple[Line, ...]:
        return (
            Line("sort", 0, "sort the items, tallest first"),
            Line("open", 0, "open as many bins as the lower bound"),
            Line("", 0, "phase 1: for each item"),
            Line("floor", 1, "use the floor that it leaves least room on"),
            Line("wait", 1, "if no floor has room, let it wait"),
            Line("phase 2", 0, "phase 2: bin by bin, starting at the right"),
            Line("band", 1, "lower the tallest item that fits into the band"),
            Line("turn", 1, "if none fits, start a band at the other side"),
            Line("next", 1, "if none fits there either, go to the next bin"),
        )

    def story_templates(self) -> dict[int, StoryTemplate]:
        return {
            SORTED: StoryTemplate(
                "sort",
                lambda d: (
                    f"{d.waiting} sorted by height, tallest first"
                    + ("; this method does not try turning them." if d.instance.rotates else ".")
                ),
            ),
            OPENED: StoryTemplate(
                "open",
                lambda d: (
                    f"{'Unturned, the' if d.instance.rotates else 'The'} items need at least"
                    f" {count(d.entry.score, 'bin')} (bounds L0, L1), so that many are opened."
                ),
            ),
            ON_FLOOR: StoryTemplate(
                "floor",
                lambda d: (
                    f"{d.item} goes onto the floor of {d.bin}, where it leaves the least"
                    f" width free: {d.length}."
                ),
                FLOORS,
            ),
            WAITS: StoryTemplate(
                "wait", lambda d: f"{d.item} is too wide for every floor, so it waits.", FLOORS
            ),
            FLOORS_DONE: StoryTemplate(
                "phase 2",
                lambda d: (
                    f"The floors are done; the {count(d.entry.score, 'item')} left will go on"
                    " top in bands, beginning at the right of bin 1."
                ),
                milestone=Milestone.NEW_PHASE,
            ),
            FROM_RIGHT: _in_band("right"),
            FROM_LEFT: _in_band("left"),
            TURNS_AROUND: StoryTemplate(
                "turn",
                lambda d: (
                    f"No waiting item fits into this band of {d.bin} ({d.tried} tried), so"
                    f" a new band starts at the {'right' if d.entry.score else 'left'}."
                ),
                BAND,
            ),
            BIN_DONE: StoryTemplate(
                "next",
                lambda d: (
                    f"No waiting item fits from this side either ({d.tried} tried), so"
                    f" {d.bin} is finished."
                ),
                BAND,
            ),
            OPENS_BIN: StoryTemplate(
                "next",
                lambda d: (
                    f"All open bins are finished, so {d.bin} is opened for the"
                    f" {count(d.entry.score, 'item')} left."
                ),
            ),
        }


ALGORITHM = AlternateDirections()
