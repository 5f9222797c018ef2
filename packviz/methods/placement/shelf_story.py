"""The pseudocode, sentences and lists that the shelf algorithms share."""

from packviz.common.words import count
from packviz.methods.placement import stacking, strip
from packviz.methods.placement.story_template import Decision, Listing, StoryTemplate
from packviz.packing.instance import Instance
from packviz.solver.step import Line, Milestone


def sorting_line(instance: Instance) -> Line:
    flat = "lay the items flat and sort them" if instance.rotates else "sort the items"
    return Line("sort", 0, f"{flat}, tallest first")


def sorted_for_shelves(d: Decision) -> str:
    flat = "laid flat where allowed, and " if d.instance.rotates else ""
    return f"{d.waiting} {flat}sorted by height, so that a shelf's first item is its tallest."


SHELVES = Listing(
    "Shelves tried",
    ("Shelf", "Width left"),
    lambda d: (d.shelf, d.length_if_fits),
    badge=lambda d: f"{d.length} left",
)
BINS = Listing(
    "Bins tried",
    ("Bin", "Height left"),
    lambda d: (d.bin, d.length_if_fits),
    badge=lambda d: f"{d.length} left",
)

STRIP_FILLING = {
    strip.SORTED: StoryTemplate("sort", sorted_for_shelves),
    strip.BEST_SHELF: StoryTemplate(
        "shelf",
        lambda d: (
            f"{d.item} goes onto {d.shelf}, where it leaves the least width free: {d.length}."
        ),
        SHELVES,
    ),
    strip.FIRST_SHELF: StoryTemplate(
        "shelf",
        lambda d: (
            f"{d.item} goes onto {d.shelf}, the lowest with room, and leaves {d.length} free."
        ),
        SHELVES,
    ),
    strip.OPENS_SHELF: StoryTemplate(
        "new shelf",
        lambda d: (
            f"{d.item} starts {d.shelf}, with its height of {d.height}"
            + (": no shelf has enough width left." if d.tried else ".")
        ),
        SHELVES,
    ),
}

STACKING = {
    stacking.STRIP_DONE: StoryTemplate(
        "phase 2",
        lambda d: (
            f"The strip is done, with {count(d.entry.score, 'shelf')} and a height of"
            f" {d.strip_height}; now the shelves go into bins, tallest first."
        ),
        milestone=Milestone.NEW_PHASE,
    ),
    stacking.SEARCH_WINS: StoryTemplate(
        "phase 2",
        lambda d: (
            f"A short search finds a plan that needs {count(d.entry.score, 'bin')} fewer"
            " than putting each shelf where it fits best."
        ),
    ),
    stacking.BEST_BIN: StoryTemplate(
        "bin",
        lambda d: f"{d.item} goes into {d.bin}, where it leaves the least height free: {d.length}.",
        BINS,
    ),
    stacking.FIRST_BIN: StoryTemplate(
        "bin",
        lambda d: f"{d.item} goes into {d.bin}, the first with room, and leaves {d.length} free.",
        BINS,
    ),
    stacking.PLANNED_BIN: StoryTemplate(
        "bin",
        lambda d: (
            f"{d.item} goes into {d.bin}, as the search planned, and leaves a height of"
            f" {d.length} free."
        ),
        BINS,
    ),
    stacking.OPENS_BIN: StoryTemplate(
        "new bin",
        lambda d: (
            f"{d.item} opens {d.bin}" + (": no bin has that much height left." if d.tried else ".")
        ),
        BINS,
    ),
}
