"""The base class of the algorithms for coloured items, and what one run of them works on."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress

import numpy as np

from packviz.common.words import count
from packviz.methods import cp_sat
from packviz.methods.bin_count_bounds.lengths import Lengths
from packviz.methods.column_generation.covering_lp import linear_solver
from packviz.methods.stacks import exact_lengths
from packviz.methods.stacks.tables import sizes_of
from packviz.packing.algorithm import PackingAlgorithm, PackingJob, PackingRecorder
from packviz.packing.instance import Instance
from packviz.packing.layout import Bin, Layout
from packviz.packing.marks import Stage
from packviz.packing.stacks import stack
from packviz.problems.colours.problem import COLOURS
from packviz.solver import or_tools
from packviz.solver.compiled import Kernel
from packviz.solver.control import Halted
from packviz.solver.settings import Value
from packviz.solver.step import Line, Plot, Script, Step

PAPER = "Barkel, Delorme, Malaguti and Monaci, {}"


class ColourTask:
    """One run's instance as arrays, by the index of a piece, with its recorder and its solver."""

    def __init__(self, job: PackingJob) -> None:
        self.job = job
        self.instance = job.instance
        self.recorder = PackingRecorder(job)
        instance = job.instance
        self.values = job.settings.parameters
        self.sizes = sizes_of(instance)[:, 0]
        self.capacity = instance.bin_size[0]
        self.names = list(instance.colours)
        of_rows = [instance.colours[item.colour] for item in instance.items]
        self.colours = np.array([of_rows[piece.item] for piece in instance.pieces], np.int64)
        self.bins = min(instance.bins or 0, len(self.sizes))
        """The number of bins that could be used: no more than there are pieces."""
        self.length_solver = exact_lengths.ExactLengthSolver(self.capacity, job.control)
        """Packs lengths exactly, with no regard to colour."""
        self.why = ""
        """What ended the algorithm, unless a limit or the bound did."""
        self.waiting = Layout((), instance.pieces)
        self.all_places = Stage(tuple(range(1, self.bins + 1)))

    def bin(self, number: int, members: Iterable[int]) -> Bin:
        """A bin with these pieces. Each colour's stay together, so the fragments can be seen."""
        ordered = sorted(members, key=lambda i: (self.colours[i], -self.sizes[i], i))
        return stack(self.instance, number, [self.instance.pieces[index] for index in ordered])

    def layout(self, bins: Sequence[Iterable[int]]) -> Layout:
        return Layout(tuple(self.bin(number, bin) for number, bin in enumerate(bins, 1)))

    def refuted(self, needed: int, line: str) -> Step:
        """Notes that there is no packing, and makes the step that says why."""
        self.recorder.infeasible = True
        self.recorder.stage = self.all_places
        text = f"Even with their colours ignored, the items need at least {count(needed, 'bin')}."
        return self.recorder.step(self.waiting, line, text)


class ColourAlgorithm(PackingAlgorithm):
    """An algorithm for coloured items. `steps` settles the trivial cases, and then calls `work`."""

    problem = COLOURS
    pseudocode: tuple[Line, ...]
    plots: tuple[Plot, ...] = ()

    @abstractmethod
    def work(self, task: ColourTask) -> Iterator[Step]:
        """The algorithm's own steps, for at least one piece. It may raise `Halted`."""

    def script(self, instance: Instance) -> Script:
        return Script(self.title, self.pseudocode, self.plots, self.about)

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return list(exact_lengths.KERNELS)

    def own_refusal(self, instance: Instance) -> str | None:
        return or_tools.refusal()

    def prepare(self) -> None:
        linear_solver()
        cp_sat.cp_model()

    def steps(self, job: PackingJob) -> Iterator[Step]:
        task = ColourTask(job)
        recorder = task.recorder
        recorder.stage = task.all_places
        if self.searches and job.start is not None:
            recorder.offer(job.start)
        yield recorder.step(
            recorder.best or task.waiting, "", f"The task: {COLOURS.words.task(job.instance)}."
        )
        if not len(task.sizes):
            recorder.offer(Layout())
        elif (needed := Lengths(task.sizes, task.capacity).highest()) > task.bins:
            yield task.refuted(needed, "")
        elif not recorder.is_settled:
            with suppress(Halted):
                yield from self.work(task)
        yield recorder.finished(task.why)
