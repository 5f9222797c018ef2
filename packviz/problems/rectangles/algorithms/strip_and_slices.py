"""IH: all items go into one long strip as high as a bin, which is then cut into slices.

The strip is at least half full up to its front, and a slice gives at most two bins. So IH never
needs more than four times the bins that the area asks for.
"""

import heapq
from itertools import pairwise

import numpy as np

from packviz.common.roles import Role
from packviz.common.words import count
from packviz.methods.heuristic import HALTED, PACKER
from packviz.methods.placement.log import (
    CARRY,
    IN_STRIP,
    NEW_SLICE,
    SAY,
    note,
    note_put,
    note_queue,
    place_of,
    say,
)
from packviz.methods.placement.story_template import Decision, StoryTemplate
from packviz.methods.placement.tables import BIN, HEIGHT, NONE, WIDTH, X, keep_as_given, put
from packviz.methods.sorting import largest_first
from packviz.packing.instance import Instance
from packviz.packing.layout import STRIP
from packviz.packing.marks import Ghost
from packviz.problems.rectangles.base import RectangleHeuristic
from packviz.solver.compiled import Ints, helper, kernel, lean_helper
from packviz.solver.step import Line, Milestone

# Reasons in the log. The first four are also the kinds of bin that a slice gives, in their order.
INSIDE, ACROSS, PAST_FRONT, REST, SORTED, AT_FRONT, FRONT_MOVES, SLICED = range(8)
FINEST_CLASS_SHOWN = 4
"""The lanes of higher classes are too thin to draw."""


@kernel(PACKER)
def strip_and_slices(pieces: Ints, bin_size: Ints, out: Ints, log: Ints, halt: Ints) -> int:
    """Writes each piece's place into `out`, and returns the number of bins."""
    keep_as_given(pieces, out)
    classes = np.empty(len(out), np.int64)
    for piece in range(len(out)):
        classes[piece] = class_of(out[piece, HEIGHT], bin_size[1])
    order = largest_first(-classes)
    note_queue(log, out, order)
    say(log, SORTED, 0)
    front = fill_lanes(out, order, classes, bin_size[1], log)
    if halt[0]:
        return HALTED
    note_slices(out, bin_size, front, log)
    return slices_into_bins(out, bin_size[0], front, log)


@lean_helper
def class_of(height: int, bin_height: int) -> int:
    """A piece's class r: it fills at least half of a lane of the bin's height over 2**r."""
    halvings = 0
    while 2 * height < bin_height:
        height = 2 * height
        halvings += 1
    return halvings


@helper
def fill_lanes(out: Ints, order: Ints, classes: Ints, bin_height: int, log: Ints) -> int:
    """Puts the pieces into the strip's lanes. Returns the front: the x where the last starts."""
    # A heap. Each lane has the x from which it is free, its floor, its height and its class.
    lanes = [(0, 0, bin_height, 0)]
    front = 0
    for piece in order:
        x, y, height, halvings = heapq.heappop(lanes)
        while halvings < classes[piece]:
            halvings += 1
            lower = height // 2
            heapq.heappush(lanes, (x, y + lower, height - lower, halvings))
            height = lower
        put(out, piece, IN_STRIP, x, y, out[piece, WIDTH], out[piece, HEIGHT])
        note_put(log, FRONT_MOVES if x > front else AT_FRONT, out, piece, halvings)
        heapq.heappush(lanes, (x + out[piece, WIDTH], y, height, halvings))
        front = x
    return front


@lean_helper
def note_slices(out: Ints, bin_size: Ints, front: int, log: Ints) -> None:
    """Logs the slices that the strip is cut into, if the log is on."""
    slices = 0
    for piece in range(len(out) if len(log) else 0):
        while slices * bin_size[0] < out[piece, X] + out[piece, WIDTH]:
            place = (IN_STRIP, slices * bin_size[0], 0, bin_size[0], bin_size[1])
            note(log, NEW_SLICE, 0, NONE, place, 0)
            slices += 1
    note(log, SAY, SLICED, NONE, (IN_STRIP, front, 0, 0, 0), slices)


@helper
def slices_into_bins(out: Ints, bin_width: int, front: int, log: Ints) -> int:
    """Moves the pieces of each slice into one or two bins, and returns the number of bins.

    Pieces that cross one upright line lie above each other, so they can all move to the wall.
    """
    groups = np.empty(len(out), np.int64)
    for piece in range(len(out)):
        slice = out[piece, X] // bin_width
        end = out[piece, X] + out[piece, WIDTH]
        if slice < front // bin_width:
            groups[piece] = 4 * slice + (ACROSS if end > (slice + 1) * bin_width else INSIDE)
        else:
            groups[piece] = 4 * slice + (PAST_FRONT if end > front else REST)
    order = largest_first(-groups)
    bins = 0
    for rank, piece in enumerate(order):
        slice = groups[piece] // 4
        kind = groups[piece] % 4
        out[piece, BIN] = bins
        out[piece, X] = out[piece, X] % bin_width if kind in (INSIDE, REST) else 0
        note(log, CARRY, 0, piece, place_of(out, piece), 0)
        if rank + 1 == len(order) or groups[order[rank + 1]] != groups[piece]:
            note(log, SAY, kind, NONE, (bins, front, 0, 0, 0), slice + 1)
            bins += 1
    return bins


def _lane(d: Decision) -> str:
    """The start of a sentence: the item's class, and the lane that it needs."""
    lanes = 2**d.entry.score
    takes = (
        "needs a lane of the full height"
        if lanes == 1
        else f"needs a lane of 1/{lanes:,} of the height"
    )
    return f"{d.item} is of class {d.entry.score}, so it {takes}"


def _front_guide(d: Decision) -> list[Ghost]:
    """The line that draws the strip's front."""
    place = (d.entry.position[0], 0), (0, d.instance.bin_size[1])
    return [Ghost(d.instance.pieces[0], STRIP, *place, Role.FRONT)]


def _lane_guides(d: Decision) -> list[Ghost]:
    """The lanes of the item's class, drawn along its width, and the front."""
    edges = [0, d.instance.bin_size[1]]
    for _ in range(d.entry.score if d.entry.score <= FINEST_CLASS_SHOWN else 0):
        edges = sorted({*edges, *((low + high) // 2 for low, high in pairwise(edges))})
    x, _ = d.entry.position
    width, _ = d.entry.size
    piece = d.instance.pieces[0]
    lanes = [Ghost(piece, STRIP, (x, a), (width, b - a), Role.LANE) for a, b in pairwise(edges)]
    return [*lanes, *_front_guide(d)] if len(lanes) > 1 else _front_guide(d)


def _slice_story(line: str, where: str) -> StoryTemplate:
    """The story of one bin of a slice. `where` says which items it takes."""

    def sentence(d: Decision) -> str:
        place = where.format(slice=d.entry.score, next=d.entry.score + 1, front=d.x)
        return f"{d.bin} takes {d.carried}: all that {place}."

    return StoryTemplate(line, sentence, guides=_front_guide)


class StripAndSlices(RectangleHeuristic):
    """The heuristic IH, with its pseudocode and the sentence for each reason in its log."""

    name = "strip-and-slices"
    title = "Strip and Slices (IH)"
    summary = "Items into the lanes of one long strip, and each slice of it into one or two bins."
    source = "Lodi (2000), section 3.2: algorithm IH, after Martello and Vigo (1998)"
    rank = 35
    kernel = strip_and_slices
    guillotine = True

    def pseudocode(self, instance: Instance) -> tuple[Line, ...]:
        return (
            Line("sort", 0, "sort the items into classes by height"),
            Line("", 0, "in a long strip: for each item"),
            Line("lane", 1, "use the lowest free lane at the front"),
            Line("front", 1, "none is free: move the front to the right"),
            Line("slice", 0, "cut the strip into slices, each a bin wide"),
            Line("inside", 1, "one bin for what lies inside a slice"),
            Line("across", 1, "one for what crosses its right edge"),
            Line("past", 0, "one for what ends beyond the front"),
            Line("rest", 0, "one for the rest of the front's slice"),
        )

    def story_templates(self) -> dict[int, StoryTemplate]:
        return {
            SORTED: StoryTemplate(
                "sort",
                lambda d: (
                    f"{d.waiting} sorted by class: class 0 is at least half as high as a bin,"
                    " class 1 at least a quarter, class 2 an eighth, and so on."
                ),
            ),
            AT_FRONT: StoryTemplate(
                "lane",
                lambda d: f"{_lane(d)}; it goes to the front, x = {d.x}, as low as it can.",
                guides=_lane_guides,
            ),
            FRONT_MOVES: StoryTemplate(
                "front",
                lambda d: f"{_lane(d)}; none is free until x = {d.x}, so the front moves there.",
                guides=_lane_guides,
            ),
            SLICED: StoryTemplate(
                "slice",
                lambda d: (
                    f"The strip is done, with its front at x = {d.x}, and is cut into"
                    f" {count(d.entry.score, 'slice')} as wide as a bin."
                ),
                milestone=Milestone.NEW_PHASE,
                guides=_front_guide,
            ),
            INSIDE: _slice_story("inside", "lies inside slice {slice}"),
            ACROSS: _slice_story("across", "crosses from slice {slice} into slice {next}"),
            PAST_FRONT: _slice_story("past", "remains and ends beyond the front, x = {front}"),
            REST: _slice_story("rest", "remains of slice {slice}"),
        }


ALGORITHM = StripAndSlices()
