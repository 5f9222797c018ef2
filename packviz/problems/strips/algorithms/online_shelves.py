"""Shelves for items that come one by one: section 7.3.3 of Scheithauer (2018).

A shelf's height is rounded down to the instance's finest length, which changes no item's class.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial
from typing import NamedTuple

from packviz.common.roles import Role
from packviz.common.words import capital
from packviz.methods.sources import TEXTBOOK
from packviz.methods.unnumbered_steps import UnnumberedStep, recorded_steps
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.instance import Instance, Size
from packviz.packing.layout import Layout, Placement, Shelf
from packviz.packing.marks import Ghost, Marks
from packviz.problems.strips.algorithms.bottom_left import MOST_SHOWN, item_words
from packviz.problems.strips.base import StripAlgorithm, staged, strip_of
from packviz.solver.control import Control, Halted
from packviz.solver.family import Family
from packviz.solver.parameters import Parameter
from packviz.solver.settings import Value
from packviz.solver.step import FixedStory, Line, Outcome, Step


@dataclass
class OnlineShelf:
    """A shelf: its number from 1, the level of its floor, its height and the width taken."""

    number: int
    level: int
    height: int
    taken: int = 0


class ShelfPlacement(NamedTuple):
    """One item's placement, the number of its shelf, and that shelf's height at the time."""

    placement: Placement
    shelf: int
    is_new: bool
    height: int


Pick = Callable[[list[OnlineShelf], int], OnlineShelf | None]
"""A function that picks, from a class's shelves, one with no more than so much width taken."""
PICKS: dict[str, Pick] = {
    "Next": lambda own, most: own[-1] if own and own[-1].taken <= most else None,
    "First": lambda own, most: next((each for each in own if each.taken <= most), None),
    "Best": lambda own, most: max(
        (s for s in own if s.taken <= most), key=lambda s: s.taken, default=None
    ),
}


def shelf_height(tallest: int, ratio: Fraction, height: int) -> int:
    """The lowest of tallest · ratio^k that is high enough. For a taller item, k is negative."""
    k = math.floor(math.log(height / tallest, ratio)) + 1
    while tallest * ratio**k < height:
        k -= 1
    return math.floor(tallest * ratio**k)


def shelved(
    instance: Instance, pick: Pick, class_of: Callable[[int], int] | None, control: Control
) -> list[ShelfPlacement]:
    """Places the items as they come. `class_of` gives the height of the shelves for an item.

    With no classes there is one open shelf, which grows with its items.
    """
    classes = defaultdict[int, list[OnlineShelf]](list)
    puts = []
    top = 0
    shelves = 0
    for piece in instance.pieces:
        if not control.may_go_on():
            raise Halted
        size: Size = min(instance.fitting_orientations(piece.item), key=lambda way: way[1])
        height = class_of(size[1]) if class_of else 0
        own = classes[height]
        shelf = pick(own, instance.bin_size[0] - size[0])
        if shelf is None:
            shelves += 1
            shelf = OnlineShelf(shelves, top, height)
            own.append(shelf)
        shelf.height = max(shelf.height, size[1])
        placement = Placement(piece, (shelf.taken, shelf.level), size)
        puts.append(ShelfPlacement(placement, shelf.number, not shelf.taken, shelf.height))
        shelf.taken += size[0]
        top = max(top, shelf.level + shelf.height)
    return puts


def _layout(instance: Instance, puts: list[ShelfPlacement], done: int) -> Layout:
    """The strip with the first `done` items in it."""
    shelves = {put.shelf: Shelf(put.placement.position[1], put.height) for put in puts[:done]}
    placements = (put.placement for put in puts[:done])
    return strip_of(instance, placements, instance.pieces[done:], shelves.values())


class OnlineShelfHeuristic(StripAlgorithm):
    """Next, First or Best Fit Shelf: heights are rounded up to classes with their own shelves."""

    family = Family.SHELF_HEURISTIC
    source = f"Baker and Schwarz (1983), as in {TEXTBOOK.format('7.3.3')}"

    def __init__(self, word: str, shelf: str, rank: int) -> None:
        self.pick = PICKS[word]
        self.shelf = shelf
        self.rank = rank
        self.name = f"{word.lower()}-fit-shelf"
        self.title = f"Online: {word} Fit Shelf"
        self.summary = f"Rounds each height up to a class, and uses {shelf}."
        self.lines = (
            Line("start", 0, "shelves are h, r·h, r²·h … high; for each item:"),
            Line("", 1, "its class is the lowest that holds it"),
            Line("shelf", 1, f"use {shelf}"),
            Line("new shelf", 1, "else start one of that class on top"),
        )

    def parameters(self) -> tuple[Parameter, ...]:
        ratio = "Each class of shelf is so much of the one above. Higher means more classes."
        tallest = "The height of the first class; 0 takes the tallest item's."
        return (
            Parameter(
                key="ratio",
                label="Ratio of heights (r)",
                short_label="Ratio",
                default=0.6,
                help=ratio,
                span=(0.05, 0.95),
            ),
            Parameter(
                key="tallest",
                label="Tallest expected (h)",
                default=0.0,
                help=tallest,
                span=(0, 10**9),
            ),
        )

    def classes(
        self, instance: Instance, values: Mapping[str, Value]
    ) -> Callable[[int], int] | None:
        """The function from an item's height to that of its shelves, or None for no classes."""
        tallest = round(float(values["tallest"]) * instance.scale)
        flat = (min(h for _, h in instance.fitting_orientations(p.item)) for p in instance.pieces)
        return cache(partial(shelf_height, tallest or max(flat), Fraction(str(values["ratio"]))))

    def sentence(self, instance: Instance, put: ShelfPlacement) -> str:
        item = capital(item_words(instance, put.placement))
        height = instance.show_side(put.height)
        if put.is_new:
            return (
                f"{item} belongs on a shelf {height} high. No open one has room, so it starts"
                f" shelf {put.shelf}."
            )
        return f"{item} belongs on a shelf {height} high, and goes onto shelf {put.shelf}."

    def _shown(self, instance: Instance, puts: list[ShelfPlacement]) -> Iterator[UnnumberedStep]:
        text = "The items come in this order, and each is placed before the next is known."
        yield UnnumberedStep(_layout(instance, puts, 0), "start", FixedStory(text, Marks()))
        for done, put in enumerate(puts[:MOST_SHOWN], 1):
            piece, (_, level), _ = put.placement
            shelf = Ghost(piece, 1, (0, level), (instance.bin_size[0], put.height), Role.CHOSEN)
            story = FixedStory(
                self.sentence(instance, put), Marks(pieces={piece: Role.PLACED}, ghosts=[shelf])
            )
            yield UnnumberedStep(
                _layout(instance, puts, done),
                "new shelf" if put.is_new else "shelf",
                story,
                Outcome.PLACED,
            )

    def work(self, job: PackingJob, recorder: PackingRecorder) -> Iterator[Step]:
        instance = job.instance
        puts = shelved(
            instance, self.pick, self.classes(instance, job.settings.parameters), job.control
        )
        top = max(put.placement.position[1] + put.height for put in puts)
        recorder.stage = staged(instance, top, (put.placement for put in puts))
        yield from recorded_steps(recorder, self._shown(instance, puts))
        recorder.offer(_layout(instance, puts, len(puts)))


class NextFit(OnlineShelfHeuristic):
    """Next Fit with no classes: the top shelf grows to hold its items."""

    source = TEXTBOOK.format("7.3.3")

    def __init__(self) -> None:
        super().__init__("Next", "", 30)
        self.name = "next-fit"
        self.title = "Online: Next Fit"
        self.summary = "NFDH with no sorting. One tall item on each shelf can make it very poor."
        self.lines = (
            Line("start", 0, "for each item, as it comes:"),
            Line("shelf", 1, "use the top shelf, which grows to hold it"),
            Line("new shelf", 1, "with no room there, start a shelf on top"),
        )

    def parameters(self) -> tuple[Parameter, ...]:
        return ()

    def classes(self, instance: Instance, values: Mapping[str, Value]) -> None:
        return None

    def sentence(self, instance: Instance, put: ShelfPlacement) -> str:
        item = capital(item_words(instance, put.placement))
        height = instance.show_side(put.height)
        return (
            f"{item} {'starts' if put.is_new else 'fits onto'} shelf {put.shelf}, which is now"
            f" {height} high."
        )


ALGORITHMS = [
    NextFit(),
    OnlineShelfHeuristic("Next", "that class's last shelf, if it has room", 31),
    OnlineShelfHeuristic("First", "that class's lowest shelf with room", 32),
    OnlineShelfHeuristic("Best", "the one of that class that it fills best", 33),
]
