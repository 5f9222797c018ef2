"""Floor-Ceiling (FC): shelves whose ceilings are packed too, from right to left."""

from collections.abc import Mapping

import numpy as np

from packviz.common.roles import Role
from packviz.methods.heuristic import HALTED, PACKER
from packviz.methods.placement.log import (
    FITS,
    IN_STRIP,
    NOWHERE,
    Place,
    note_put,
    note_queue,
    note_try,
    say,
)
from packviz.methods.placement.log_player import shelf_at
from packviz.methods.placement.shelf_story import STACKING, sorted_for_shelves, sorting_line
from packviz.methods.placement.shelves import (
    LEVEL,
    SHELF_HEIGHT,
    TAKEN,
    new_shelves,
    next_place,
    open_strip_shelf,
)
from packviz.methods.placement.stacking import BACKTRACKS, move_with_shelves, stack_shelves
from packviz.methods.placement.story_template import Decision, Listing, StoryTemplate
from packviz.methods.placement.tables import (
    HEIGHT,
    NONE,
    TURNS,
    WIDTH,
    Y,
    lay_flat,
    put,
    tallest_first,
)
from packviz.packing.instance import Instance
from packviz.packing.layout import STRIP
from packviz.packing.marks import Ghost
from packviz.problems.rectangles.base import RectangleHeuristic
from packviz.problems.rectangles.ceilings import (
    CUT_DEPTH,
    ON_CEILING,
    ON_FLOOR,
    Strip,
    ceiling_place,
    floor_room,
    hang,
    left_end,
    stand,
)
from packviz.solver.compiled import Ints, helper, kernel, lean_helper
from packviz.solver.family import Family
from packviz.solver.parameters import Choice, Parameter
from packviz.solver.settings import Value
from packviz.solver.step import Line

# Reasons in the log.
SORTED, STARTS_CEILING, HANGS, STANDS, OPENS_SHELF = range(5)
# The cells of `bin_size` that hold the settings, after the bin's sides.
GUILLOTINE, MOST_BACKTRACKS = 2, 3


@kernel(PACKER)
def floor_ceiling(pieces: Ints, bin_size: Ints, out: Ints, log: Ints, halt: Ints) -> int:
    """Writes each piece's place into `out`, and returns the number of bins."""
    lay_flat(pieces, out)
    order = tallest_first(out)
    piece_count = len(pieces)
    note_queue(log, out, order)
    say(log, SORTED, 0)
    lowest = out[order[-1], HEIGHT] if piece_count else 0
    strip = Strip(
        width=bin_size[0],
        guillotine=bin_size[GUILLOTINE] > 0,
        lowest_piece=lowest,
        out=out,
        shelves=new_shelves(piece_count),
        ends=np.empty((piece_count, 4), np.int64),
        earlier=np.empty(piece_count, np.int64),
    )
    shelf_of = np.empty(piece_count, np.int64)
    count = 0
    for piece in order:
        if halt[0]:
            return HALTED
        shelf_of[piece] = place_piece(strip, piece, pieces[piece, TURNS], count, log)
        count = max(count, shelf_of[piece] + 1)
    return into_bins(strip, count, shelf_of, bin_size, log)


@helper
def place_piece(strip: Strip, piece: int, turns: int, shelves: int, log: Ints) -> int:
    """Puts a piece on a ceiling, else on a floor, else on a new shelf. Returns its shelf."""
    out = strip.out
    shelf, place, score = best_ceiling(strip, piece, turns, shelves, log)
    if shelf != NONE:
        why = STARTS_CEILING if strip.ends[shelf, ON_CEILING] == NONE else HANGS
        put(out, piece, IN_STRIP, place[1], place[2], place[3], place[4])
        hang(strip, piece, shelf)
        note_put(log, why, out, piece, score)
        return shelf
    shelf, width, height = best_floor(strip, piece, turns, shelves, log)
    if shelf == NONE:
        shelf = shelves
        open_strip_shelf(strip.shelves, shelf, height, log)
        strip.ends[shelf, ON_FLOOR] = strip.ends[shelf, ON_CEILING] = NONE
        strip.ends[shelf, CUT_DEPTH] = 0
    stand(strip, piece, shelf, IN_STRIP, width, height)
    left = strip.width - strip.shelves[shelf, TAKEN]
    note_put(log, OPENS_SHELF if shelf == shelves else STANDS, out, piece, left)
    return shelf


@lean_helper
def on_floor(strip: Strip, piece: int, turns: int, shelf: int) -> tuple[int, int, int]:
    """The width that a piece would leave on a shelf's floor, and its width and height there.

    It lies flat if it can, which keeps room above it; under a ceiling piece, upright wins.
    """
    width, height = strip.out[piece, WIDTH], strip.out[piece, HEIGHT]
    flat = floor_room(strip, shelf, width, height)
    if turns and (flat < 0 or strip.ends[shelf, ON_CEILING] != NONE):
        upright = floor_room(strip, shelf, height, width)
        if upright >= 0:
            return upright, height, width
    return flat, width, height


@lean_helper
def best_floor(
    strip: Strip, piece: int, turns: int, shelves: int, log: Ints
) -> tuple[int, int, int]:
    """The shelf on whose floor the piece leaves the least width (or NONE), and its size there."""
    best = (NONE, strip.out[piece, WIDTH], strip.out[piece, HEIGHT])
    least = strip.width
    for shelf in range(shelves):
        left, width, height = on_floor(strip, piece, turns, shelf)
        if left >= 0:
            note_try(log, FITS, piece, next_place(strip.shelves, shelf, width, height), left)
            if left < least:
                best = (shelf, width, height)
                least = left
    return best


@lean_helper
def best_ceiling(
    strip: Strip, piece: int, turns: int, shelves: int, log: Ints
) -> tuple[int, Place, int]:
    """The shelf whose ceiling suits the piece best (or NONE), the place and the width left.

    Only a piece that has no room on a shelf's floor may start its ceiling.
    """
    best = NONE
    place = NOWHERE
    least = strip.width
    for shelf in range(shelves):
        if strip.ends[shelf, ON_CEILING] == NONE and on_floor(strip, piece, turns, shelf)[0] >= 0:
            continue
        width, height = strip.out[piece, HEIGHT], strip.out[piece, WIDTH]  # Upright first.
        x = ceiling_place(strip, shelf, width, height) if turns else NONE
        if x < 0:
            width, height = height, width
            x = ceiling_place(strip, shelf, width, height)
        left = x - left_end(strip, shelf) if x >= 0 else NONE
        if left >= 0:
            y = strip.shelves[shelf, LEVEL] + strip.shelves[shelf, SHELF_HEIGHT] - height
            note_try(log, FITS, piece, (IN_STRIP, x, y, width, height), left)
            if left < least:
                best = shelf
                place = (IN_STRIP, x, y, width, height)
                least = left
    return best, place, least


@helper
def into_bins(strip: Strip, count: int, shelf_of: Ints, bin_size: Ints, log: Ints) -> int:
    """Phase 2: stacks the strip's shelves into bins, and returns the number of bins."""
    out = strip.out
    shelves = strip.shelves[:count]
    above_floor = np.empty(len(out), np.int64)
    for piece in range(len(out)):
        above_floor[piece] = out[piece, Y] - shelves[shelf_of[piece], LEVEL]
        if above_floor[piece]:
            shelves[shelf_of[piece], TAKEN] = strip.width
    bins = stack_shelves(shelves, bin_size[1], bin_size[MOST_BACKTRACKS], log)
    move_with_shelves(out, shelf_of, shelves)
    for piece in range(len(out)):
        out[piece, Y] += above_floor[piece]
    return bins


def _tightest(d: Decision, kind: str) -> str:
    """The end of a sentence that says why this floor or ceiling was chosen."""
    best = f"the least of {d.tried} {kind}s" if d.tried > 1 else f"no other {kind} takes it"
    return f"and leaves a width of {d.length} there: {best}."


def _cuts(d: Decision) -> list[Ghost]:
    """The guillotine cuts in the item's shelf: the level one, and those up to the ceiling."""
    strip = d.layout.bins[0]
    level, height = strip.shelves[shelf_at(strip, d.entry.position[1]) or 0]
    own = [p for p in strip.placements if level <= p.position[1] < level + height]
    first = next((p for p in own if p.position[1] > level), None)
    if first is None or not d.instance.guillotine:
        return []
    edges = [p.position[0] for p in own if p.position[1] == level]
    upright = [x for x in edges if x <= first.position[0]]
    cuts = [((x, level), (0, height)) for x in upright if x]
    cuts.append(((upright[-1], first.position[1]), (strip.size[0] - upright[-1], 0)))
    return [Ghost(first.piece, STRIP, *cut, Role.CUT) for cut in cuts]


def _listing(kind: str) -> Listing:
    return Listing(
        f"{kind}s that take it",
        (kind, "Size", "Width left"),
        lambda d: (d.shelf, d.size, d.length),
        badge=lambda d: f"{d.length} left",
    )


class FloorCeiling(RectangleHeuristic):
    """The heuristic FC, with its pseudocode and the sentence for each reason in its log."""

    name = "floor-ceiling"
    title = "Floor-Ceiling"
    summary = "Shelves whose ceilings take items too, above the low ones on the floor."
    source = "Lodi (2000), sections 4.2 and 5.2: algorithm FC, in the form that suits the variant"
    rank = 25
    family = Family.SHELF_HEURISTIC
    kernel = floor_ceiling
    guillotine = True

    def parameters(self) -> tuple[Parameter, ...]:
        ways = Choice("search", "By a short search"), Choice("best-fit", "By best fit")
        help = "How shelves go into bins: chapter 5 of the thesis searches, chapter 4 does not."
        return (
            Parameter(
                key="stacking",
                label="Stacking",
                default="search",
                help=help,
                choices=ways,
            ),
        )

    def settings(self, instance: Instance, values: Mapping[str, Value]) -> list[int]:
        backtracks = BACKTRACKS if values["stacking"] == "search" else 0
        return [instance.guillotine, backtracks]

    def pseudocode(self, instance: Instance) -> tuple[Line, ...]:
        cuts = [Line("", 2, "but never across a cut")] if instance.guillotine else []
        return (
            sorting_line(instance),
            Line("", 0, "phase 1, in a strip: for each item"),
            Line("ceiling", 1, "hang it from the tightest ceiling,"),
            *cuts,
            Line("new ceiling", 2, "an empty one only if its floor is full"),
            Line("floor", 1, "else stand it on the tightest floor"),
            Line("new shelf", 1, "else start a shelf on top"),
            Line("phase 2", 0, "phase 2: plan the shelves into few bins"),
            Line("bin", 1, "move each shelf into its bin"),
            Line("new bin", 1, "or into a new one, if none has room"),
        )

    def story_templates(self) -> dict[int, StoryTemplate]:
        return STACKING | {
            SORTED: StoryTemplate("sort", sorted_for_shelves),
            STARTS_CEILING: StoryTemplate(
                "new ceiling",
                lambda d: (
                    f"{d.item} has no room on the floor of {d.shelf}, so it starts the ceiling at"
                    f" the right end, {_tightest(d, 'ceiling')}"
                ),
                _listing("Ceiling"),
                guides=_cuts,
            ),
            HANGS: StoryTemplate(
                "ceiling",
                lambda d: (
                    f"{d.item} hangs from the ceiling of {d.shelf}, as far right as it may,"
                    f" {_tightest(d, 'ceiling')}"
                ),
                _listing("Ceiling"),
                guides=_cuts,
            ),
            STANDS: StoryTemplate(
                "floor",
                lambda d: (
                    f"{d.item} may use no ceiling, so it stands on the floor of {d.shelf},"
                    f" {_tightest(d, 'floor')}"
                ),
                _listing("Floor"),
                guides=_cuts,
            ),
            OPENS_SHELF: StoryTemplate(
                "new shelf",
                lambda d: (
                    f"{d.item} starts {d.shelf}, with its height of {d.height}"
                    + (": no ceiling and no floor takes it." if d.entry.position[1] else ".")
                ),
            ),
        }


ALGORITHM = FloorCeiling()
