"""Skyline: only the upper outline of a bin's items is kept, and room under it is given up.

Each level stretch of that outline is a row of `spaces`: the free column above it. The rows are in
order of bin, and from left to right.
"""

from collections.abc import Mapping

import numpy as np

from packviz.common.roles import Role
from packviz.methods.heuristic import HALTED, PACKER
from packviz.methods.placement.log import (
    FITS,
    NOWHERE,
    Place,
    note_put,
    note_queue,
    note_try,
    place_of,
    say,
)
from packviz.methods.placement.story_template import Decision, StoryTemplate
from packviz.methods.placement.tables import (
    BIN,
    HEIGHT,
    NONE,
    OUT_COLUMNS,
    TURNS,
    WIDTH,
    X,
    Y,
    lay_flat,
    tallest_first,
)
from packviz.packing.instance import Instance
from packviz.packing.marks import Ghost
from packviz.problems.rectangles.base import RectangleHeuristic
from packviz.problems.rectangles.free_space_story import FREE_SPACES, OPENING, placing
from packviz.problems.rectangles.free_spaces import add, note_spaces
from packviz.solver.compiled import Ints, kernel, lean_helper
from packviz.solver.parameters import Choice, Parameter, number_of
from packviz.solver.settings import Value
from packviz.solver.step import Line

# Reasons in the log. The first two are also the rules for choosing a place.
LEAST_LOST, LOWEST_TOP, SORTED, OPENS_BIN, RAISED = range(5)
RULES = {
    Choice("least-lost", "Loses least"): LEAST_LOST,
    Choice("lowest", "Lowest top"): LOWEST_TOP,
}


@kernel(PACKER)
def skyline(pieces: Ints, bin_size: Ints, out: Ints, log: Ints, halt: Ints) -> int:
    """Writes each piece's place into `out`, and returns the number of bins.

    After the bin's sides, `bin_size` holds the rule for choosing a place.
    """
    lay_flat(pieces, out)
    order = tallest_first(out)
    note_queue(log, out, order)
    say(log, SORTED, 0)
    spaces = np.empty((2 * len(out) + 1, OUT_COLUMNS), np.int64)
    spare = spaces.copy()
    rows = 0
    bins = 0
    for piece in order:
        if halt[0]:
            return HALTED
        place, score = best_place(out, piece, pieces[piece, TURNS], spaces[:rows], bin_size, log)
        why = bin_size[2]
        if place[BIN] == NONE:
            rows = add(spaces, rows, (bins, 0, 0, bin_size[0], bin_size[1]))
            place = (bins, 0, 0, out[piece, WIDTH], out[piece, HEIGHT])
            bins += 1
            why = OPENS_BIN
        add(out, piece, place)
        note_put(log, why, out, piece, score)
        rows, new = raise_skyline(spaces[:rows], place, bin_size[1], spare)
        spaces, spare = spare, spaces
        note_spaces(log, RAISED, piece, place[BIN], spaces[:rows], new, new + 1)
    return bins


@lean_helper
def best_place(
    out: Ints, piece: int, turns: int, spaces: Ints, bin_size: Ints, log: Ints
) -> tuple[Place, int]:
    """The piece's best place at the start of a stretch, and its score. Of equals the first wins."""
    best = NOWHERE
    least = (0, 0)
    for turned in range(1 + turns):
        width, height = out[piece, WIDTH + turned], out[piece, HEIGHT - turned]
        for row in range(len(spaces)):
            if height > spaces[row, HEIGHT]:
                continue
            y, lost = resting_level(spaces, row, width, bin_size[1])
            if y + height <= bin_size[1]:
                place = (spaces[row, BIN], spaces[row, X], y, width, height)
                rank = (lost, y + height) if bin_size[2] == LEAST_LOST else (y + height, lost)
                note_try(log, FITS, piece, place, rank[0])
                if best[BIN] == NONE or rank < least:
                    best = place
                    least = rank
    return best, least[0]


@lean_helper
def resting_level(spaces: Ints, first: int, width: int, bin_height: int) -> tuple[int, int]:
    """The level at which a piece rests from stretch `first` on, and the area lost under it."""
    y = covered = filled = 0
    for row in range(first, len(spaces)):
        if spaces[row, BIN] != spaces[first, BIN] or spaces[row, X] != spaces[first, X] + covered:
            break  # The bin's wall, or a stretch that has reached the top.
        part = min(spaces[row, WIDTH], width - covered)
        y = max(y, spaces[row, Y])
        covered += part
        filled += part * spaces[row, Y]
        if covered == width:
            return y, y * width - filled
    return bin_height, 0


@lean_helper
def raise_skyline(spaces: Ints, place: Place, bin_height: int, after: Ints) -> tuple[int, int]:
    """Writes into `after` the skyline with a piece at `place`.

    Returns its number of rows, and the row above the piece, which is below 0 if there is none.
    """
    bin, left, y, width, height = place
    rows = 0
    new = NONE - 1
    top = y + height
    for row in range(len(spaces)):
        home, x, level, across, up = place_of(spaces, row)
        if home == bin and x == left and top < bin_height:
            rows = append_stretch(after, rows, (bin, left, top, width, bin_height - top))
            new = rows - 1
        if home == bin and left <= x < left + width:
            across = x + across - left - width
            x = left + width
        if across > 0:
            rows = append_stretch(after, rows, (home, x, level, across, up))
    return rows, new


@lean_helper
def append_stretch(spaces: Ints, rows: int, space: Place) -> int:
    """Appends a stretch, or joins it to the last if they meet at one level. Returns the rows."""
    if rows:
        bin, x, y, width, _ = place_of(spaces, rows - 1)
        if (bin, x + width, y) == (space[BIN], space[X], space[Y]):
            spaces[rows - 1, WIDTH] += space[WIDTH]
            return rows
    return add(spaces, rows, space)


def _outline(d: Decision) -> list[Ghost]:
    """The lines that draw the skylines."""
    spaces = (each.entry for each in d.tries)
    piece = d.instance.pieces[0]
    return [Ghost(piece, s.bin, s.position, (s.size[0], 0), Role.SKYLINE) for s in spaces]


def _raised_sentence(d: Decision) -> str:
    return (
        f"The skyline of {d.bin} rises to the top of item {d.name}. Only the room above a"
        " skyline is free; whatever is under it is never used again."
    )


class Skyline(RectangleHeuristic):
    """The heuristic Skyline, with its pseudocode and the sentence for each reason in its log."""

    name = "skyline"
    title = "Skyline"
    summary = "Tallest item first, onto the upper outline of what is packed. Holes are given up."
    source = "the practice of texture packers"
    rank = 61
    kernel = skyline

    def parameters(self) -> tuple[Parameter, ...]:
        help = "Where an item goes: where least room is lost under it, or where its top is lowest."
        return (
            Parameter(
                key="rule",
                label="Place",
                short_label="Place",
                default="least-lost",
                help=help,
                choices=tuple(RULES),
            ),
        )

    def settings(self, instance: Instance, values: Mapping[str, Value]) -> list[int]:
        return [number_of(values["rule"], RULES)]

    def pseudocode(self, instance: Instance) -> tuple[Line, ...]:
        return (
            Line("sort", 0, "sort the items, tallest first"),
            Line("", 0, "for each item:"),
            Line("", 1, "try it at the start of each level stretch"),
            Line("place", 1, "use the best place of any bin"),
            Line("new bin", 1, "if it fits nowhere, open a new bin"),
            Line("spaces", 1, "raise the skyline to its top"),
        )

    def story_templates(self) -> dict[int, StoryTemplate]:
        return {
            SORTED: StoryTemplate(
                "sort", lambda d: f"{d.waiting} sorted by height, tallest first."
            ),
            LEAST_LOST: placing("Area lost", lambda d: d.area, "and loses an area of {} under it"),
            LOWEST_TOP: placing("Top", lambda d: d.top, "with its top at {}"),
            OPENS_BIN: OPENING,
            RAISED: StoryTemplate(
                "spaces", _raised_sentence, FREE_SPACES, role=Role.PLACED, guides=_outline
            ),
        }


ALGORITHM = Skyline()
