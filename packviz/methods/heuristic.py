"""A heuristic: an algorithm whose kernel packs any set of pieces, and so can serve a search.

Every such kernel is `pack(pieces, bin_size, out, log, halt) -> bins used`. It gets one row of
`pieces` for each piece, and writes where that piece goes into the same row of `out`. It notes its
decisions in `log` unless that is empty, and gives up with `HALTED` once `halt[0]` is set.
A heuristic with parameters finds their values in `bin_size`, after the sides.
"""

from abc import abstractmethod
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

import numpy as np

from packviz.common.bulk import in_bulk
from packviz.common.words import count
from packviz.packing.algorithm import PackingAlgorithm, PackingJob, PackingRecorder
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Bin, Layout
from packviz.solver.compiled import INT, INT_LIST, INT_TABLE, Ints, Kernel
from packviz.solver.control import Control
from packviz.solver.settings import Value
from packviz.solver.step import InnerRun, Outcome, Step

PACKER = INT(INT_TABLE, INT_LIST, INT_TABLE, INT_TABLE, INT_LIST)
Pack = Callable[[Ints, Ints, Ints, Ints, Ints], int]
HALTED = -1
BIN = 0
"""The column of `out` that says which bin, from 0. The other columns are the problem's own."""
NO_LOG = np.zeros((0, 0), np.int64)


class Heuristic(PackingAlgorithm):
    """An algorithm that builds one packing with a kernel, which a search can also call."""

    is_heuristic = True
    kernel: Kernel
    out_columns: int
    compiled = True
    """Whether there is a kernel. If not, `pack_for` gives plain Python that does the same."""

    @abstractmethod
    def piece_table(self, instance: Instance) -> Ints:
        """The kernel's `pieces` for the whole instance."""

    @abstractmethod
    def make_bin(self, instance: Instance, number: int, members: list[int], out: Ints) -> Bin:
        """The bin that holds these pieces, by their indices, where their rows of `out` say."""

    @abstractmethod
    def explained_steps(self, packer: "Packer", members: Ints, control: Control) -> Iterator[Step]:
        """Packs these pieces with the log on, and turns the log into steps."""

    def without(self, instance: Instance, bin: Bin, gone: Piece) -> Bin:
        """The bin without one piece. The other pieces stay where they are."""
        return replace(bin, placements=tuple(p for p in bin.placements if p.piece != gone))

    def settings(self, instance: Instance, values: Mapping[str, Value]) -> list[int]:
        """The parameters' values as the kernel reads them, after the sides of the bin."""
        return []

    def pack_for(self, instance: Instance) -> Pack:
        """The function that packs pieces of this instance."""
        return self.kernel

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return [self.kernel]

    def steps(self, job: PackingJob) -> Iterator[Step]:
        packer = Packer(self, job.instance, job.settings.parameters)
        if job.explain:
            for step in self.explained_steps(packer, packer.everything, job.control):
                yield replace(step, bound=job.bound)
        elif (layout := packer.layout(packer.everything, job.control)) is not None:
            recorder = PackingRecorder(job)
            recorder.set_best(layout)
            recorder.iteration = len(packer.everything)
            text = f"{self.title} uses {count(layout.bin_count, 'bin')}."
            yield recorder.step(layout, "done", text, Outcome.FINISHED)


class Packer:
    """A heuristic set up for one instance. Pieces go by their index in `Instance.pieces`."""

    def __init__(
        self, heuristic: Heuristic, instance: Instance, given: Mapping[str, Value] | None = None
    ) -> None:
        self.heuristic = heuristic
        self.instance = instance
        self.pack = heuristic.pack_for(instance)
        self.pieces = heuristic.piece_table(instance)
        settings = heuristic.settings(instance, heuristic.values(given or {}))
        self.bin_size = np.array([*instance.bin_size, *settings], np.int64)
        self.everything = np.arange(len(self.pieces), dtype=np.int64)

    def run(self, members: Ints, control: Control, log: Ints = NO_LOG) -> tuple[int, Ints]:
        """Packs these pieces. Returns the number of bins, or HALTED, and the kernel's `out`."""
        out = np.empty((len(members), self.heuristic.out_columns), np.int64)
        return self.pack(self.pieces[members], self.bin_size, out, log, control.halt), out

    def split(self, members: Ints, control: Control) -> list[tuple[list[int], Ints]] | None:
        """For each bin of the packing its pieces and their rows of `out`; None if halted."""
        used, out = self.run(members, control)
        if used == HALTED:
            return None
        order = np.argsort(out[:, BIN], kind="stable")
        indices = members[order].tolist()
        out = out[order]
        starts = np.searchsorted(out[:, BIN], np.arange(used + 1)).tolist()
        return [(indices[start:end], out[start:end]) for start, end in pairwise(starts)]

    @in_bulk()
    def layout(self, members: Ints, control: Control) -> Layout | None:
        """The packing of these pieces; None if halted."""
        parts = self.split(members, control)
        if parts is None:
            return None
        make_bin = self.heuristic.make_bin
        return Layout(tuple(make_bin(self.instance, n, *part) for n, part in enumerate(parts, 1)))

    def inside(self, caption: str, members: Ints, control: Control) -> InnerRun:
        """The packing of these pieces as a run that the user can step into."""
        steps = list(self.heuristic.explained_steps(self, members, control))
        return InnerRun(caption, self.heuristic.script(self.instance), steps)
