"""Steps for what no run has made: the items of an instance, or a packing from a file."""

from dataclasses import replace

from packviz.model.checker import in_brief
from packviz.model.instance import Instance
from packviz.model.layout import Bin, Layout
from packviz.model.marks import Marks, Role
from packviz.model.problem import check
from packviz.model.words import count
from packviz.solver.step import Outcome, Step, Told


def finished(instance: Instance, layout: Layout) -> Step:
    """A result, with a caption to stand under it in a file."""
    step = still(instance, layout)
    if step.best is None:
        return step
    size = instance.bin_title
    text = f"{instance.name}: {count(layout.bin_count, 'bin')} of {size}, {layout.fill:.0%} full."
    return replace(step, story=Told(text))


def still(instance: Instance, layout: Layout | None = None, bound: int | None = None) -> Step:
    if layout is None:
        layout = Layout((Bin(1, instance.bin_size),), instance.pieces)
        task = (
            f"The task: pack {count(len(instance.pieces), 'item')} into as few bins of"
            f" {instance.show_size(instance.bin_size)} as possible."
        )
        story = Told(f"{task} {instance.description}".strip())
        return Step(layout, "", Outcome.PREVIEW, story, bound=bound)
    if faults := check(instance, layout):
        marks = Marks(pieces={piece: Role.INVALID for fault in faults for piece in fault.pieces})
        story = Told(f"This packing is not valid: {in_brief(faults)}.", marks)
        return Step(layout, "", Outcome.PREVIEW, story, bound=bound)
    story = Told(f"This packing has {count(layout.bin_count, 'bin')}.")
    return Step(layout, "", Outcome.PREVIEW, story, best=layout, bound=bound)
