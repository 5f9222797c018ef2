"""Each problem's checker and objective, and the order in which it lists a bin's items."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from packviz.packing.bulk import in_bulk
from packviz.packing.checker import Fault, check_packing
from packviz.packing.count_checker import check_choice, check_patterns, check_strip
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout, Placement, times_cut, top_of
from packviz.packing.problem import (
    BOXES,
    COLOURS,
    GUILLOTINE,
    KNAPSACK,
    LENGTHS,
    RECTANGLES,
    RODS,
    SHEETS,
    STRIPS,
    VECTORS,
    problem_of,
)
from packviz.packing.stack_checker import check_stacks, fragments
from packviz.packing.stacks import along_the_bin
from packviz.packing.support import loading_order, unsupported_boxes
from packviz.packing.words import count, listed


class Judge(NamedTuple):
    """The functions by which a problem judges a layout. The defaults are those of rectangles."""

    check: Callable[[Instance, Layout, bool], list[Fault]] = check_packing
    listed: Callable[[Iterable[Placement]], list[Placement]] = sorted
    objective: Callable[[Instance, Layout], float] = lambda instance, layout: layout.bin_count
    unsupported: Callable[[Instance, Layout], list[Fault]] = lambda instance, layout: []


def _value(instance: Instance, layout: Layout) -> int:
    return sum(instance.values[p.piece.item] for bin in layout.bins for p in bin.placements)


def _cost(instance: Instance, layout: Layout) -> float:
    costs = dict(zip(instance.stock_sizes, instance.costs, strict=True))
    return sum(bin.count * costs.get(bin.size, 0) for bin in layout.used_bins)


def _height(instance: Instance, layout: Layout) -> int:
    top = top_of(p for bin in layout.bins for p in bin.placements)
    return top and instance.strip_height(top)


JUDGES = {
    RECTANGLES: Judge(),
    BOXES: Judge(listed=loading_order, unsupported=unsupported_boxes),
    LENGTHS: Judge(check_stacks, along_the_bin),
    COLOURS: Judge(check_stacks, along_the_bin, fragments),
    VECTORS: Judge(check_stacks, along_the_bin),
    KNAPSACK: Judge(check_choice, along_the_bin, _value),
    RODS: Judge(check_patterns, along_the_bin, _cost),
    SHEETS: Judge(check_patterns, objective=_cost),
    STRIPS: Judge(check_strip, objective=_height),
    GUILLOTINE: Judge(check_choice, objective=_value),
}


@in_bulk()
def check(instance: Instance, layout: Layout, partial: bool = False) -> list[Fault]:
    """Gives the faults of a layout, or an empty list if it is a valid packing.

    Args:
        instance: The instance that the layout should pack.
        layout: The layout, such as a result's or a step's.
        partial: Whether the layout may be half built, with items that are not yet placed.
    """
    return JUDGES[problem_of(instance)].check(instance, layout, partial)


def unsupported(instance: Instance, layout: Layout) -> list[Fault]:
    """Gives a warning for each box that rests neither on the floor nor on another box.

    Such a layout is valid even so. Problems other than boxes give an empty list.

    Args:
        instance: The instance that the layout packs.
        layout: The layout.
    """
    return JUDGES[problem_of(instance)].unsupported(instance, layout)


def is_whole(instance: Instance, layout: Layout) -> bool:
    """Whether nothing waits that has to be packed."""
    return problem_of(instance).chooses or not layout.unplaced


def objective(instance: Instance, layout: Layout) -> int:
    """The number of bins, or whatever else the instance's goal is."""
    return round(JUDGES[problem_of(instance)].objective(instance, layout))


def objective_now(instance: Instance, layout: Layout) -> float:
    """The objective in mid-run, when an open but empty bin counts, and so does part of a rod."""
    if instance.goal.noun == "bin":
        return layout.open_bins
    return JUDGES[problem_of(instance)].objective(instance, layout)


def worth(instance: Instance, layout: Layout) -> str:
    """The objective in words: '5 bins'."""
    return instance.goal.amount(objective(instance, layout))


def described(instance: Instance, layout: Layout) -> str:
    """A result in words: '4 bins of 10 × 8', or 'height 9 in a strip of width 20'."""
    problem = problem_of(instance)
    if problem.has_one_bin:
        return f"{worth(instance, layout)} in {instance.bins_title}"
    noun = problem.counts if problem.has_stock else "bin"
    sizes = (
        f"{count(used, noun)} of {instance.show_size(size)}"
        for size in instance.stock_sizes
        if (used := times_cut(bin for bin in layout.used_bins if bin.size == size))
    )
    bins = f"{count(times_cut(layout.used_bins), noun)} of {instance.bin_title}"
    bins = f"{listed(sizes)} {instance.unit}".strip() if len(instance.stock) > 1 else bins
    return bins if instance.goal.noun == noun else f"{worth(instance, layout)} in {bins}"


def in_order(instance: Instance, placements: Iterable[Placement]) -> list[Placement]:
    """A bin's placements in the order in which its problem lists them."""
    return JUDGES[problem_of(instance)].listed(placements)
