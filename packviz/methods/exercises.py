"""What the packing problems' exercises share, with the rules that several problems have."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from random import Random

from packviz.common.roles import Role
from packviz.methods.plugins.plugin import Plugin
from packviz.methods.tabu.classic.search import ClassicTabuSearch
from packviz.packing.instance import Instance, Size
from packviz.packing.layout import STRIP, Layout, Placement
from packviz.packing.rotation import UP
from packviz.packing.rules import BIN_PACKING
from packviz.packing.sheet_room import fits_on_the_sheet
from packviz.solver.algorithm import AnyAlgorithm
from packviz.solver.exercises import Exercises
from packviz.solver.settings import Value
from packviz.solver.step import Outcome, Step

Rule = list[str] | Callable[[Mapping[str, Value]], list[str]]
"""A heuristic's rule in paragraphs, or the function that words it for its parameters' values."""

TALLEST_FIRST = "Sort the items by height, tallest first; equal ones stay in the order of the list."
SHELVES = (
    "A shelf is as high as its first item. An item stands on its shelf's floor, as far left as it"
    " can."
)
SHELF_CHOICES = {
    "next": "the top shelf, if it has room",
    "first": "the lowest shelf with room",
    "best": "the shelf on which it leaves the least width free, and of equals the lowest",
}


def stacked_by_best_fit(noun: str) -> str:
    """The rule by which shelves or layers go into bins."""
    return (
        f"Take each {noun}, the tallest first and of equals the oldest, and stack it in the bin in"
        " which it leaves the least height free; of equals, in the first. If no bin has room, open"
        " one."
    )


class PackingExercises(Exercises):
    """Exercises in which items of random sides are packed by a heuristic or by the classic search.

    A bin of rectangles or boxes holds 100, so that the search's fills in per cent are its loads.
    """

    sizes = range(6, 13)
    usual_size = 8
    problem_name = BIN_PACKING
    bin: Size
    sides: tuple[range, ...]
    """The lengths that an item can have along each axis."""
    rules: Mapping[str, Rule]
    """The heuristics' rules, by name."""
    last_touch: tuple[str, ...] = ()
    """What ends the rule of every heuristic that runs by itself."""

    def serves(self, algorithm: AnyAlgorithm) -> bool:
        return algorithm.name in self.rules or isinstance(algorithm, ClassicTabuSearch | Plugin)

    def rule(self, algorithm: AnyAlgorithm, values: Mapping[str, Value]) -> list[str]:
        if isinstance(algorithm, ClassicTabuSearch):
            example = self.instance(Random(0), self.usual_size, algorithm)
            inner = algorithm.inner(example, values["inner"])
            first, *rest = self._heuristics_rule(inner, inner.values({}))
            return [*_classic_search(values), f"The heuristic is {inner.title}. {first}", *rest]
        return [*self._heuristics_rule(algorithm, values), *self.last_touch]

    def _heuristics_rule(self, algorithm: AnyAlgorithm, values: Mapping[str, Value]) -> list[str]:
        if isinstance(algorithm, Plugin):
            return [algorithm.summary]
        rule = self.rules[algorithm.name]
        return rule(values) if callable(rule) else rule

    def instance(self, chance: Random, size: int, algorithm: AnyAlgorithm) -> Instance:
        items = [[chance.choice(lengths) for lengths in self.sides] for _ in range(size)]
        return Instance(self.bin, items, problem=self.problem_name)

    def task(self, instance: Instance) -> str:
        return f"Pack the {instance.items_title} into {instance.bins_title}"

    def suits(self, instance: Instance, steps: Sequence[Step]) -> bool:
        layouts = [step.layout for step in steps]
        needs_several = self.problem_name != BIN_PACKING or steps[-1].best.bin_count > 1
        return (
            needs_several
            and fits_on_the_sheet(instance, layouts[0])
            and fits_on_the_sheet(instance, layouts[-1])
        )

    def choices(self, instance: Instance, steps: Sequence[Step]) -> int:
        if "tabu" in steps[0].figures:  # A search: the tabu list has to matter.
            return sum(step.line in ("tabu", "aspired") for step in steps)
        placings = (pair for pair in pairwise(steps) if pair[1].outcome is Outcome.PLACED)
        return sum(self.is_a_choice(before.layout, step) for before, step in placings)

    def is_a_choice(self, before: Layout, step: Step) -> bool:
        """Whether a step puts its item back among earlier ones, or passes over another place."""
        levels = [_level(number, placement) for number, placement in _placements(before)]
        for number, placement in _placements(step.layout) - _placements(before):
            if levels and _level(number, placement) < max(levels):
                return True
        return any(row.role is Role.CANDIDATE for table in step.tables() for row in table.rows)

    def in_brief(self, instance: Instance, layout: Layout) -> str:
        parts = []
        for bin in layout.used_bins:
            pieces = sorted(placement.piece for placement in bin.placements)
            parts.append(f"bin {bin.number}: {', '.join(map(instance.piece_name, pieces))}")
        return " | ".join(parts)


def _placements(layout: Layout) -> set[tuple[int, Placement]]:
    """Each placement with the number of its bin."""
    return {(bin.number, placement) for bin in layout.bins for placement in bin.placements}


def _level(number: int, placement: Placement) -> tuple[int, int]:
    """How far on a place is: by its bin, and in that by its height."""
    return number, placement.position[UP]


def is_stacked_by_best_fit(instance: Instance, layout: Layout) -> bool:
    """Whether best fit needs no more bins for a whole packing's shelves than the packing has.

    If it needs more, a search has stacked them, which a student cannot be asked to repeat.
    """
    if layout.unplaced or any(bin.number == STRIP and bin.placements for bin in layout.bins):
        return True
    bins = layout.used_bins
    free: list[int] = []
    for height in sorted((shelf.height for bin in bins for shelf in bin.shelves), reverse=True):
        fitting = [room for room in free if room >= height]
        if fitting:
            free[free.index(min(fitting))] -= height
        else:
            free.append(instance.bin_size[bins[0].axis] - height)
    return len(free) <= len(bins)


def _classic_search(values: Mapping[str, Value]) -> list[str]:
    """The rule of the classic tabu search, without that of its heuristic."""
    tenure = int(values["tenure"])
    how_long = f"next {tenure} iterations" if tenure > 1 else "next iteration"
    tabu = f"An item that leaves a bin may not return to it in the {how_long}: such a move is tabu."
    if tenure == 0:
        tabu = "The tenure is 0, so no move is tabu."
    elif values["aspiration"]:
        tabu += " It is allowed even so if it empties a bin, or beats the best score so far."
    return [
        "Start from the heuristic's packing. The score is the sum of the squares of the bins' fills"
        " in per cent. When a bin is emptied, the others keep their numbers, and the best score so"
        " far starts afresh.",
        "A move shifts one item into another bin, or swaps two items of different bins. It fits if,"
        " for each bin that gets an item, the heuristic packs that bin's items into one bin; that"
        " is the bin's new packing. It is no move to swap equal items, or to have two bins just"
        " trade their contents.",
        tabu,
        "In each iteration make the best allowed move that fits, even if it loses: one that empties"
        " a bin, or else the one that gains most. Of equals take the one with the lowest item; for"
        " that, a shift before a swap; and then the lowest bin or partner.",
    ]
