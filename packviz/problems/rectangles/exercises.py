"""Worksheets for rectangles: the instances, and the heuristics' rules in full. No item turns."""

import math
from collections.abc import Mapping, Sequence

from packviz.methods.exercises import (
    SHELF_CHOICES,
    SHELVES,
    TALLEST_FIRST,
    PackingExercises,
    Rule,
    is_stacked_by_best_fit,
    stacked_by_best_fit,
)
from packviz.packing.instance import Instance
from packviz.solver.settings import Value
from packviz.solver.step import Step

LARGEST_FIRST = (
    "Sort the items by area, largest first; of equals, the one whose shorter side is longer goes"
    " first, and then the order of the list decides."
)
OR_A_NEW_BIN = "If it fits nowhere, it goes to (0, 0) in a new bin."
OPEN_FOR_THE_AREA = "Open as many bins as the items' total area needs, rounded up."
IN_A_STRIP = "First fill a strip that is as wide as a bin."
SPACE_CHOICES = {
    "short-side": "the least smaller gap; of equals, the least larger gap",
    "long-side": "the least larger gap; of equals, the least smaller gap",
    "area": "the least area; of equals, the least smaller gap",
    "lowest": "the lowest floor",
}
LEVEL_CUTS = {
    "larger-offcut": "the gap beside the item is no larger than that above it",
    "smaller-offcut": "the gap beside the item is larger than that above it",
    "shorter-cut": "the space is no wider than it is high",
}


def _into_the_best_space(values: Mapping[str, Value]) -> str:
    return (
        "Each item goes into the lower left corner of a space that holds it, where it leaves a gap"
        " beside it and one above it. Of all bins' spaces take the one with"
        f" {SPACE_CHOICES[str(values['rule'])]}; then the first bin, the lowest, the leftmost."
        f" {OR_A_NEW_BIN}"
    )


def _maxrects(values: Mapping[str, Value]) -> list[str]:
    return [
        LARGEST_FIRST,
        "A bin's spaces are all its empty rectangles that cannot be made larger. They may overlap.",
        _into_the_best_space(values),
    ]


def _guillotine_split(values: Mapping[str, Value]) -> list[str]:
    return [
        LARGEST_FIRST,
        f"A new bin is one space. {_into_the_best_space(values)}",
        "Cut the rest of that space into two new spaces: right across it along the item's top if"
        f" {LEVEL_CUTS[str(values['split'])]}, and else right up it along the item's right side."
        " Spaces are never joined.",
    ]


def _skyline(values: Mapping[str, Value]) -> list[str]:
    ranking = "the least lost area; of equals, the lowest"
    if values["rule"] == "lowest":
        ranking = "the lowest top; of equals, the least lost area"
    return [
        TALLEST_FIRST,
        "A bin's skyline is the upper outline of its items and its floor. Try each item at the left"
        " end of each level stretch, lowered from above until it rests. The empty area between it"
        " and the skyline under it is lost for good.",
        f"Of all bins' places take the one with {ranking}; then the first bin, then the leftmost."
        f" {OR_A_NEW_BIN}",
    ]


def _on_shelves_of_a_strip(choice: str) -> str:
    return (
        f"{IN_A_STRIP} Each item goes onto {SHELF_CHOICES[choice]}; if there is none, it starts a"
        f" shelf on top. {SHELVES}"
    )


RULES: dict[str, Rule] = {
    "finite-next-fit": [
        TALLEST_FIRST,
        "Each item goes onto the latest shelf, if that has room. Else it starts a shelf on top of"
        f" that one, or, if the bin is too low for it, in a new bin. {SHELVES}",
    ],
    "finite-first-fit": [
        TALLEST_FIRST,
        "For each item go through the bins in order. If a shelf of the bin has room, use the lowest"
        " such shelf; else, if the bin is high enough, start a shelf on top; else try the next bin."
        f" {OR_A_NEW_BIN}",
        SHELVES,
    ],
    "hybrid-first-fit": [
        TALLEST_FIRST,
        _on_shelves_of_a_strip("first"),
        "Take the shelves from the bottom up, and stack each in the first bin that has room. If"
        " none has, open one.",
    ],
    "finite-best-strip": [
        TALLEST_FIRST,
        _on_shelves_of_a_strip("best"),
        stacked_by_best_fit("shelf"),
    ],
    "floor-ceiling": [
        TALLEST_FIRST,
        f"{IN_A_STRIP} A shelf is as high as its first item. Its floor is filled from the left."
        " Its ceiling is filled from the right: the first item there must touch the right"
        " wall, and a later one hangs as far right as it can, left of the one before.",
        "Hang each item from a ceiling if you can, but from an empty ceiling only if the item has"
        " no room on that shelf's floor. Take the ceiling where it leaves the least width to its"
        " left, measured to the last floor item above which not even the lowest of all items fits.",
        "Else stand it on the floor where it leaves the least width, or else start a shelf on top."
        " Of equal shelves take the lowest.",
        stacked_by_best_fit("shelf"),
    ],
    "knapsack-shelves": [
        TALLEST_FIRST,
        f"{IN_A_STRIP} The first waiting item starts a shelf. Add, in their order, the set of"
        " waiting items that fits the rest of its width and has the largest area. Of two equally"
        f" good sets, take the one with the earliest item that is not in both. {SHELVES}",
        stacked_by_best_fit("shelf"),
    ],
    "strip-and-slices": [
        "An item's class is how often its height must be doubled to be at least half the bin's."
        " Sort the items by class, from 0 up; equal ones stay in the order of the list.",
        "Fill a long strip that is as high as a bin, and starts as one lane of class 0. Each item"
        " goes to the lane whose free part starts furthest left; of equals, to the lowest. While"
        " that lane's class is below the item's, halve its free part into two lanes of the next"
        " class, and go on with the lower, whose height is rounded down. The item stands on its"
        " lane's floor.",
        "The front is the x at which the last item starts. Cut the strip into slices as wide as a"
        " bin. An item belongs to the slice in which it starts, and keeps its y.",
        "Each slice before the front's gives a bin for the items inside it, as they lie, and then"
        " one for those that cross its right edge, moved to x = 0. The front's slice gives a bin"
        " for the items that end beyond the front, moved to x = 0, and then one for the rest, as"
        " they lie. Empty bins are left out.",
    ],
    "finite-bottom-left": [
        "Sort the items by width, widest first; equal ones stay in the order of the list.",
        "Each item goes to the lowest free place in any open bin, even under other items. Of equals"
        f" take the first bin, and there the leftmost. {OR_A_NEW_BIN}",
    ],
    "alternate-directions": [
        f"{TALLEST_FIRST} {OPEN_FOR_THE_AREA}",
        "Stand each item, as far left as it can, on the floor on which it leaves the least width;"
        " of equals, in the first bin. If no floor has room, the item waits.",
        "Then fill bin after bin in bands, and open new bins as needed. A bin's first band starts"
        " at the right wall. Add to a band the first waiting item that fits when it is lowered from"
        " above, next to the band's last item, or at the wall if it is the first.",
        "If none fits, start a band at the other wall. If none fits there either, go to the next"
        " bin.",
    ],
    "touching-perimeter": [
        f"{LARGEST_FIRST} {OPEN_FOR_THE_AREA}",
        "Try each item at every free place where its left side and its bottom each touch a wall or"
        " an item. The score is the length of its outline that touches walls and items.",
        "Take the highest score; of equals the fullest bin, then the first bin, the lowest place,"
        f" the leftmost. {OR_A_NEW_BIN}",
    ],
    "maxrects": _maxrects,
    "skyline": _skyline,
    "guillotine-split": _guillotine_split,
}


class RectangleExercises(PackingExercises):
    """Exercises with rectangles in bins."""

    usual_algorithm = "finite-first-fit"
    usual_parameters = {  # noqa: RUF012
        "tabu-classic": {"inner": "finite-first-fit", "tenure": 2, "search_anyway": True}
    }
    bin = (10, 10)
    sides = (range(2, 9), range(2, 8))
    rules = RULES

    def conventions(self) -> str:
        return (
            "No item may be turned. Bins are numbered from 1 as they are opened. Give each item's"
            " lower left corner as x and y, from (0, 0) at its bin's lower left."
        )

    def suits(self, instance: Instance, steps: Sequence[Step]) -> bool:
        return (
            super().suits(instance, steps)
            and all(_opens_only_for_the_area(instance, step) for step in steps)
            and is_stacked_by_best_fit(instance, steps[-1].layout)
        )


def _opens_only_for_the_area(instance: Instance, step: Step) -> bool:
    """Whether the bins that are open before any item is placed are those that the area needs.

    A heuristic may open more by a finer bound, which its rule on the sheet does not explain.
    """
    layout = step.layout
    if not layout.open_bins or len(layout.unplaced) < len(instance.pieces):
        return True
    area = sum(math.prod(size) for size in instance.sizes)
    return bool(layout.open_bins == math.ceil(area / instance.bin_volume))


EXERCISES = RectangleExercises()
