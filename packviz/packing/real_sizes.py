"""Takes the kerf and the trim back out of an algorithm's steps, and of all that they lead to."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from packviz.packing.instance import Instance, Size
from packviz.packing.kerf_adjusted import KerfAdjustedInstance, grown, resized
from packviz.packing.layout import Bin, Layout
from packviz.packing.marks import Marks, Stage
from packviz.solver.step import Step
from packviz.solver.wrapped_story import WrappedStory


def in_real_sizes(task: Instance, steps: Iterable[Step]) -> Iterator[Step]:
    """The steps of a run on `task`, as they are for the instance with its kerf and trim."""
    if not isinstance(task, KerfAdjustedInstance) or not (
        task.real.kerf_ticks or task.real.trim_ticks
    ):
        return iter(steps)
    return map(Converter(task.real.kerf_ticks, task.real.trim_ticks).step, steps)


class Converter:
    """Converts steps to real sizes, one after another. What two steps shared, they still share."""

    def __init__(self, kerf: int, trim: int) -> None:
        self.kerf, self.trim = kerf, trim
        self._bins: dict[int, tuple[Bin, Bin]] = {}
        """Each bin of the last step and its real counterpart, by the first one's `id`."""
        self._best: Layout | None = None
        self._real_best: Layout | None = None
        self._stage = self._real_stage = Stage()

    def step(self, step: Step) -> Step:
        known = self._bins
        self._bins = {id(b): known.get(id(b)) or (b, self._bin(b)) for b in step.layout.bins}
        if step.best is not self._best:
            self._best = step.best
            self._real_best = step.best and self._layout(step.best)
        if step.stage is not self._stage:
            self._stage = step.stage
            self._real_stage = self._new_stage(step.stage)
        return replace(
            step,
            layout=self._layout(step.layout),
            best=self._real_best,
            stage=self._real_stage,
            story=RealStory(step.story, self.kerf, self.trim),
        )

    def _bin(self, bin: Bin) -> Bin:
        return resized(bin, self.kerf, self.trim)

    def _layout(self, layout: Layout) -> Layout:
        bins = (self._bins[id(b)][1] if id(b) in self._bins else self._bin(b) for b in layout.bins)
        return Layout(tuple(bins), layout.unplaced)

    def _new_stage(self, stage: Stage) -> Stage:
        queue = tuple(
            tuple(p._replace(size=grown(p.size, -self.kerf)) for p in block)
            for block in stage.queue
        )
        return replace(stage, strip=stage.strip and self._bin(stage.strip), queue=queue)


@dataclass(frozen=True, slots=True)
class RealStory(WrappedStory):
    """A story whose marks, previews and inner runs are converted to real sizes."""

    kerf: int
    trim: int

    def marks(self) -> Marks:
        marks: Marks = self.story.marks()
        ghosts = [
            g._replace(position=grown(g.position, self.trim), size=self._shrunk(g.size))
            for g in marks.ghosts
        ]
        arcs = [a._replace(tail=a.tail + self.trim, head=a.head + self.trim) for a in marks.arcs]
        before = [resized(bin, self.kerf, self.trim) for bin in marks.before]
        return replace(marks, ghosts=ghosts, arcs=arcs, before=before)

    def _shrunk(self, size: Size) -> Size:
        """A size without the kerf. A side of 0, as a line has, stays 0."""
        return tuple(max(side - self.kerf, 0) for side in size)

    def preview(self, step: Step) -> Step:
        return Converter(self.kerf, self.trim).step(step)

    def inner_steps(self, steps: Iterable[Step]) -> list[Step]:
        return list(map(Converter(self.kerf, self.trim).step, steps))
