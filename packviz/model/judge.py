"""What each problem makes of a layout: its faults, its value, and the order of a bin's items."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from packviz.model.bulk import in_bulk
from packviz.model.checker import Fault, check_packing
from packviz.model.instance import Instance
from packviz.model.layout import Layout, Placement
from packviz.model.problem import BOXES, COLOURS, LENGTHS, RECTANGLES, VECTORS, problem_of
from packviz.model.stack_checker import check_stacks, fragments
from packviz.model.stacks import along_the_bin
from packviz.model.support import loading_order, unsupported_boxes
from packviz.model.words import count


class Judge(NamedTuple):
    check: Callable[[Instance, Layout, bool], list[Fault]] = check_packing
    listed: Callable[[Iterable[Placement]], list[Placement]] = sorted
    objective: Callable[[Instance, Layout], int] = lambda instance, layout: layout.bin_count
    unsupported: Callable[[Instance, Layout], list[Fault]] = lambda instance, layout: []


JUDGES = {
    RECTANGLES: Judge(),
    BOXES: Judge(listed=loading_order, unsupported=unsupported_boxes),
    LENGTHS: Judge(check_stacks, along_the_bin),
    COLOURS: Judge(check_stacks, along_the_bin, fragments),
    VECTORS: Judge(check_stacks, along_the_bin),
}


@in_bulk()
def check(instance: Instance, layout: Layout, partial: bool = False) -> list[Fault]:
    """The faults of a layout; none if it is valid. A `partial` layout may be half built."""
    return JUDGES[problem_of(instance)].check(instance, layout, partial)


def unsupported(instance: Instance, layout: Layout) -> list[Fault]:
    """The boxes that rest neither on the floor nor on another box. The layout is valid even so."""
    return JUDGES[problem_of(instance)].unsupported(instance, layout)


def objective(instance: Instance, layout: Layout) -> int:
    """The number of bins, or whatever else the problem counts."""
    return JUDGES[problem_of(instance)].objective(instance, layout)


def objective_now(instance: Instance, layout: Layout) -> int:
    """In the middle of a run, where a bin that is open but still empty counts too."""
    return layout.open_bins if instance.bins is None else objective(instance, layout)


def worth(instance: Instance, layout: Layout) -> str:
    """The objective in words: '5 bins'."""
    return problem_of(instance).amount(objective(instance, layout))


def described(instance: Instance, layout: Layout) -> str:
    """'4 bins of 10 × 8', or '5 fragments in 4 bins of 6'."""
    bins = f"{count(layout.bin_count, 'bin')} of {instance.bin_title}"
    return bins if instance.bins is None else f"{worth(instance, layout)} in {bins}"


def in_order(instance: Instance, placements: Iterable[Placement]) -> list[Placement]:
    return JUDGES[problem_of(instance)].listed(placements)
