"""What the algorithms for a strip share."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress

import numpy as np

from packviz.packing.algorithm import PackingAlgorithm, PackingJob, PackingRecorder
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import STRIP, Bin, Layout, Placement, Shelf, top_of
from packviz.packing.marks import Stage
from packviz.problems.strips.problem import STRIPS
from packviz.solver.compiled import Ints, Kernel
from packviz.solver.control import Halted
from packviz.solver.settings import Value
from packviz.solver.step import Line, Outcome, Plot, Script, Step


def strip_of(
    instance: Instance,
    placements: Iterable[Placement],
    waiting: Iterable[Piece] = (),
    shelves: Iterable[Shelf] = (),
) -> Layout:
    """The layout with these placements: one bin, which ends at their top."""
    held = tuple(placements)
    size = instance.bin_size[0], top_of(held) or instance.bin_size[1]
    return Layout((Bin(1, size, held, tuple(shelves)),), tuple(waiting))


def placements_of(instance: Instance, table: Ints) -> list[Placement]:
    """The placements in a kernel's table."""
    pieces = instance.pieces
    return [Placement(pieces[index], (x, y), (w, h)) for index, x, y, w, h in table.tolist()]


def ways_table(instance: Instance) -> Ints:
    """For each piece its width and height one way round, and the other; or the same again."""
    ways = map(instance.fitting_orientations, range(len(instance.items)))
    rows = np.array([(*sizes[0], *sizes[-1]) for sizes in ways], np.int64).reshape(-1, 4)
    return rows[[piece.item for piece in instance.pieces]]


def staged(instance: Instance, top: int, queue: Iterable[Placement] = ()) -> Stage:
    """A stage with room for a strip so high, and for these pieces to wait in this order."""
    waiting = tuple((p._replace(position=(0, 0)),) for p in queue)
    return Stage(strip=Bin(STRIP, (instance.bin_size[0], max(top, 1))), queue=waiting)


def in_rows(instance: Instance, pieces: Iterable[Piece], level: int = 0) -> list[Placement]:
    """A packing in next to no time: next fit on shelves from this level up, tallest first."""
    flat = {p: min(instance.fitting_orientations(p.item), key=lambda s: s[1]) for p in pieces}
    placements = []
    x = instance.bin_size[0]
    top = level
    for piece in sorted(flat, key=lambda piece: -flat[piece][1]):
        if x + flat[piece][0] > instance.bin_size[0]:
            x = 0
            level = top
            top += flat[piece][1]
        placements.append(Placement(piece, (x, level), flat[piece]))
        x += flat[piece][0]
    return placements


def all_in_rows(instance: Instance) -> Layout:
    """The strip with every piece laid by `in_rows`."""
    return strip_of(instance, in_rows(instance, instance.pieces))


class StripAlgorithm(PackingAlgorithm):
    """An algorithm for a strip. A subclass gives its pseudocode as `lines`, and its `work`."""

    problem = STRIPS
    lines: tuple[Line, ...]
    plots: tuple[Plot, ...] = ()
    needed_kernels: tuple[Kernel, ...] = ()
    """The kernels that the algorithm calls."""

    @abstractmethod
    def work(self, job: PackingJob, recorder: PackingRecorder) -> Iterator[Step]:
        """The algorithm's own steps, for at least one piece. It may raise `Halted`."""

    def why_ended(self, recorder: PackingRecorder) -> str:
        """What ended the algorithm, for the last step; empty if a limit or the bound did."""
        return "" if self.searches else "Done"

    def steps(self, job: PackingJob) -> Iterator[Step]:
        recorder = PackingRecorder(job)
        with suppress(Halted):
            if job.instance.pieces:
                yield from self.work(job, recorder)
        if recorder.best is None:
            quick = all_in_rows(job.instance)
            recorder.offer(quick)
            if job.instance.pieces:
                text = "The algorithm was cut short, so the items are just laid in rows."
                yield recorder.step(quick, "", text, Outcome.PLACED)
        yield recorder.finished(self.why_ended(recorder))

    def script(self, instance: Instance) -> Script:
        return Script(self.title, (*self.lines, Line("done", 0, "done")), self.plots, self.about)

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return list(self.needed_kernels)
