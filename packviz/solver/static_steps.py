"""Steps for what no run has made: the items of an instance, or a packing from a file."""

from collections.abc import Collection
from dataclasses import replace

from packviz.packing.checker import in_brief
from packviz.packing.instance import WARNING, Instance, Piece
from packviz.packing.judge import check, described, worth
from packviz.packing.layout import Bin, Layout
from packviz.packing.marks import Marks, Role
from packviz.packing.problem import problem_of
from packviz.solver.step import FixedStory, Outcome, Step

MOST_EMPTY_BINS = 300


def finished(instance: Instance, layout: Layout) -> Step:
    """A step that shows a result, with a caption to stand under it in a file."""
    step = static_step(instance, layout)
    if step.best is None:
        return step
    text = f"{instance.name}: {described(instance, layout)}, {layout.fill:.0%} full."
    return replace(step, story=FixedStory(text))


def task_of(instance: Instance) -> str:
    """What is to be done with an instance, in words: "pack 8 items into ..."."""
    problem, items, size = problem_of(instance), instance.items_title, instance.bin_title
    if problem.chooses:
        return f"from {items}, fill {instance.bins_title} with as much value as possible"
    if problem.is_open:
        return f"pack {items} into {instance.bins_title}, as low as possible"
    if problem.has_stock and not instance.goal.is_count:
        return f"cut {items} from {instance.bins_title}, at the least cost"
    if problem.has_stock:
        return f"cut {items} from as few {instance.bins_title} as possible"
    if instance.bins is not None:
        spread = "and spread each colour over as few as possible"
        return f"pack {items} into {instance.bins_title}, {spread}"
    return f"pack {items} into as few bins of {size} as possible"


def plain_description(instance: Instance) -> str:
    """The description without its warnings, which have a place of their own."""
    lines = instance.description.splitlines()
    return "\n".join(line for line in lines if not line.startswith(WARNING))


def static_step(
    instance: Instance,
    layout: Layout | None = None,
    bound: int | None = None,
    pins: Collection[Piece] = (),
) -> Step:
    """A step that shows a layout and says whether it is valid; with none, the task."""
    if layout is None:
        numbers = range(1, min(instance.bins or 1, MOST_EMPTY_BINS) + 1)
        sizes = instance.stock_sizes * len(numbers)
        layout = Layout(tuple(Bin(n, size) for n, size in enumerate(sizes, 1)), instance.pieces)
        story = FixedStory(f"The task: {task_of(instance)}. {plain_description(instance)}".strip())
        return Step(layout, "", Outcome.PREVIEW, story, bound=bound)
    if faults := check(instance, layout):
        marks = Marks(pieces={piece: Role.INVALID for fault in faults for piece in fault.pieces})
        story = FixedStory(f"This packing is not valid: {in_brief(faults)}.", marks)
        return Step(layout, "", Outcome.PREVIEW, story, bound=bound)
    pinned = Marks(pieces=dict.fromkeys(pins, Role.PINNED))
    story = FixedStory(f"This packing has {worth(instance, layout)}.", pinned)
    return Step(layout, "", Outcome.PREVIEW, story, best=layout, bound=bound)
