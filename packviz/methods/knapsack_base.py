"""What the knapsack and guillotine cutting share: bounds by pouring, and the frame of a run."""

import math
from abc import abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import partial

from packviz.methods.stacks.arguments import THICKNESS
from packviz.packing.algorithm import PackingAlgorithm, PackingJob, PackingRecorder
from packviz.packing.instance import Instance, Size
from packviz.packing.layout import Layout
from packviz.packing.proof_figures import Group, Shape, added, decimal
from packviz.solver.control import Halted
from packviz.solver.proof import Argument, Proof, WorkedArgument
from packviz.solver.step import Line, Outcome, Script, Step


def copies_that_fit(instance: Instance) -> list[int]:
    """For each item, the most copies that are on offer and could fit into the bin."""
    return [min(n, instance.most_in_a_bin(row)) for row, n in enumerate(instance.copies)]


def is_unbounded(instance: Instance) -> bool:
    """Whether no quantity is less than what would fit anyway."""
    enough = [n >= instance.most_in_a_bin(row) for row, n in enumerate(instance.copies)]
    return instance.unlimited or (all(enough) and bool(enough))


def by_yield(instance: Instance) -> list[int]:
    """The items that fit and are worth something, the most value for their size first."""
    values, sizes = instance.values, instance.sizes
    rows = (row for row, n in enumerate(copies_that_fit(instance)) if n and values[row])
    # Two yields that differ do so by at least 1 / fine, so whole numbers sort them exactly.
    fine = instance.bin_volume**2
    return sorted(rows, key=lambda row: -(fine * values[row] // math.prod(sizes[row])))


def poured(instance: Instance, is_limited: bool) -> list[tuple[int, Fraction]]:
    """The copies of each item that fill the bin best, if they could be cut and poured."""
    room = Fraction(instance.bin_volume)
    copies = copies_that_fit(instance)
    parts = []
    for row in by_yield(instance):
        volume = math.prod(instance.sizes[row])
        taken = room / volume
        if is_limited:
            taken = min(taken, Fraction(copies[row]))
        parts.append((row, taken))
        room -= taken * volume
        if room == 0:
            break
    return parts


def _worth(instance: Instance, parts: Iterable[tuple[int, Fraction]]) -> int:
    return math.floor(sum(instance.values[row] * copies for row, copies in parts))


def as_drawn(instance: Instance, size: Size) -> Size:
    """A size as a proof draws it: a length becomes a bar, and other sizes stay."""
    return size if len(size) > 1 else (size[0] * THICKNESS, instance.bin_size[0])


def _proof(instance: Instance, name: str, is_limited: bool) -> Proof:
    """The working and the sets of items for a bound by pouring."""
    parts = poured(instance, is_limited)
    show = instance.goal.show
    terms = [Shape(f"{decimal(float(n))} · {show(instance.values[row])}", ()) for row, n in parts]

    def group(symbol: str, words: str, rows: Iterable[tuple[int, int]]) -> Group:
        shapes = [
            Shape(show(instance.values[row]), as_drawn(instance, instance.sizes[row]), copies)
            for row, copies in rows
        ]
        return Group(symbol, words, [shape for shape in shapes if shape.copies])

    used = dict(parts)
    groups = [
        group("A", "taken whole; each shows its value", ((r, int(n)) for r, n in parts)),
        group("B", "taken in part, to fill the rest", ((r, int(n % 1 > 0)) for r, n in parts)),
        group(
            "", "worth less for their size", ((r, 1) for r in by_yield(instance) if r not in used)
        ),
    ]
    value = _worth(instance, parts)
    total = added(terms, lambda term: term.name, show(value), ", rounded down:").replace(" ,", ",")
    working = [f"Copies times values: {total}.", f"{name} = {show(value)}"]
    return Proof(value, working, groups, frame=as_drawn(instance, instance.bin_size))


BOUNDS = {
    "B0": (
        "Best yield",
        "Nothing beats filling all the room with the item that is worth most for its size.",
    ),
    "LP": (
        "Poured in order",
        "Take the items by their value for their size, each as often as it is on offer and fits"
        " on its own, and cut the last one to fill the room. Whole items can do no better.",
    ),
}


class ChoiceAlgorithm(PackingAlgorithm):
    """An algorithm that chooses the items for one bin, for the most value."""

    pseudocode: tuple[Line, ...]

    @abstractmethod
    def work(self, job: PackingJob, recorder: PackingRecorder) -> Iterator[Step]:
        """The algorithm's own steps, without the last one. They may raise `Halted`."""

    def why_ended(self, recorder: PackingRecorder) -> str:
        """The words for what ended the algorithm; empty if a limit or the bound did."""
        return ""

    def script(self, instance: Instance) -> Script:
        return Script(self.title, (*self.pseudocode, Line("done", 0, "done")), about=self.about)

    @abstractmethod
    def stand_in(self, job: PackingJob) -> Layout:
        """A quick packing, for when time runs out."""

    def steps(self, job: PackingJob) -> Iterator[Step]:
        recorder = PackingRecorder(job)
        with suppress(Halted):
            yield from self.work(job, recorder)
        if job.control.halt[0] and recorder.offer(quick := self.stand_in(job)):
            text = "The algorithm was cut short, so a quick greedy packing stands in."
            yield recorder.step(quick, "", text, Outcome.PLACED)
        yield recorder.finished(self.why_ended(recorder))


def bounds(instance: Instance) -> dict[str, int]:
    """The two bounds that pour the items in, by name."""
    return {name: _worth(instance, poured(instance, name == "LP")) for name in BOUNDS}


def arguments(instance: Instance) -> list[Argument]:
    """The arguments that show why the bounds hold."""
    return [
        WorkedArgument(name, *words, partial(_proof, instance, name, name == "LP"))
        for name, words in BOUNDS.items()
    ]
