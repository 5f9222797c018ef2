"""Touching Perimeter (TP): each item goes where the most of its outline touches something."""

import numpy as np

from packviz.methods.heuristic import HALTED, PACKER
from packviz.methods.placement.corners import LAST, LOAD, best_in_bin
from packviz.methods.placement.log import NOWHERE, Place, note_bins, note_put, note_queue, say
from packviz.methods.placement.story_template import (
    Decision,
    Listing,
    StoryTemplate,
    opened_for_area,
)
from packviz.methods.placement.tables import (
    HEIGHT,
    NONE,
    TURNS,
    WIDTH,
    area_bound,
    largest_area_first,
    lay_flat,
    put,
)
from packviz.packing.instance import Instance
from packviz.problems.rectangles.base import RectangleHeuristic
from packviz.solver.compiled import Ints, kernel, lean_helper
from packviz.solver.step import Line

# Reasons in the log.
SORTED, OPENED, BEST_PLACE, OPENS_BIN = range(4)


@kernel(PACKER)
def touching_perimeter(pieces: Ints, bin_size: Ints, out: Ints, log: Ints, halt: Ints) -> int:
    """Writes each piece's place into `out`, and returns the number of bins.

    A bin's pieces form a linked list: its LAST, and then `earlier` of each.
    """
    lay_flat(pieces, out)
    order = largest_area_first(out)
    note_queue(log, out, order)
    say(log, SORTED, 0)
    opened = area_bound(out, bin_size)
    note_bins(log, opened)
    say(log, OPENED, opened)

    bins = np.empty((len(out), 2), np.int64)
    earlier = np.empty(len(out), np.int64)
    for bin in range(len(bins)):
        bins[bin, LOAD] = 0
        bins[bin, LAST] = NONE
    for piece in order:
        if halt[0]:
            return HALTED
        touching, place = best_place(pieces, out, piece, bins[:opened], earlier, bin_size, log)
        why = BEST_PLACE if touching else OPENS_BIN
        if not touching:
            place = (opened, 0, 0, out[piece, WIDTH], out[piece, HEIGHT])
            opened += 1
        bin, x, y, width, height = place
        put(out, piece, bin, x, y, width, height)
        earlier[piece] = bins[bin, LAST]
        bins[bin, LAST] = piece
        bins[bin, LOAD] += width * height
        note_put(log, why, out, piece, touching)
    return opened


@lean_helper
def best_place(
    pieces: Ints, out: Ints, piece: int, bins: Ints, earlier: Ints, bin_size: Ints, log: Ints
) -> tuple[int, Place]:
    """The most that the piece's outline can touch, and where. Of equals the fuller bin wins."""
    best = NOWHERE
    most = 0
    load = 0
    width, height = out[piece, WIDTH], out[piece, HEIGHT]
    for bin in range(len(bins)):
        if bins[bin, LOAD] + width * height > bin_size[0] * bin_size[1]:
            continue
        for turned in range(1 + pieces[piece, TURNS]):
            size = (height, width) if turned else (width, height)
            touching, x, y = best_in_bin(out, piece, size, bin, bins, earlier, bin_size, log)
            if touching > most or (touching == most > 0 and bins[bin, LOAD] > load):
                best = (bin, x, y, size[0], size[1])
                most = touching
                load = bins[bin, LOAD]
    return most, best


def _perimeter(d: Decision) -> int:
    return 2 * sum(d.entry.size)


def _share(d: Decision) -> str:
    """The share of the item's outline that touches something, in percent."""
    return f"{d.entry.score / _perimeter(d):.0%}"


def _best_place_sentence(d: Decision) -> str:
    equals = sum(other.entry.score == d.entry.score for other in d.tries)
    why = f"the best of {len(d.tries)} places" if len(d.tries) > 1 else "the only place that fits"
    if equals > 1:
        why += f" ({equals} tie: the fuller bin wins, then the flatter, lower place)"
    return (
        f"{d.item} goes to {d.corner} in {d.bin}, where {d.length} of its outline of"
        f" {d.instance.show(_perimeter(d))} touches ({_share(d)}): {why}."
    )


PLACES = Listing(
    "Places that fit",
    ("Place", "Size", "Touches"),
    lambda d: (f"{d.bin} at {d.corner}", d.size, _share(d)),
    badge=_share,
)


class TouchingPerimeter(RectangleHeuristic):
    """The heuristic TP, with its pseudocode and the sentence for each reason in its log."""

    name = "touching-perimeter"
    title = "Touching Perimeter"
    summary = "Largest item first, to the place where most of its outline touches something."
    source = "Lodi (2000), section 5.3.4: algorithm TP"
    rank = 50
    kernel = touching_perimeter

    def pseudocode(self, instance: Instance) -> tuple[Line, ...]:
        turning = ", turned and not" if instance.rotates else ""
        return (
            Line("sort", 0, "sort the items, largest area first"),
            Line("open", 0, "open as many bins as the area needs"),
            Line("", 0, "for each item:"),
            Line("", 1, f"try every corner of every bin{turning}"),
            Line("", 1, "score = share of its outline that touches"),
            Line("place", 1, "use the place with the best score"),
            Line("new bin", 1, "if it fits nowhere, open a new bin"),
        )

    def story_templates(self) -> dict[int, StoryTemplate]:
        return {
            SORTED: StoryTemplate("sort", lambda d: f"{d.waiting} sorted by area, largest first."),
            OPENED: StoryTemplate("open", opened_for_area),
            BEST_PLACE: StoryTemplate("place", _best_place_sentence, PLACES),
            OPENS_BIN: StoryTemplate(
                "new bin",
                lambda d: f"{d.item} fits into no corner of an open bin, so it opens {d.bin}.",
            ),
        }


ALGORITHM = TouchingPerimeter()
