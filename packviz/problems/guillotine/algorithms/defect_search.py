"""A search around defects, for limited copies and for sheets that are too large for the tables."""

import random
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace

from packviz.common.roles import Role
from packviz.common.words import count
from packviz.methods.knapsack_base import by_yield
from packviz.methods.patterns import Cutout
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.guillotine_cuts import can_be_cut
from packviz.packing.instance import Instance
from packviz.packing.layout import Bin, Layout
from packviz.packing.marks import Marks
from packviz.packing.restrictions import Restriction
from packviz.problems.guillotine import board_table as clean_table
from packviz.problems.guillotine.base import SheetAlgorithm, needs_defects, on_shelves, sheet_of
from packviz.problems.guillotine.defects import board_table, segment_table
from packviz.problems.guillotine.defects.first_patterns import first_patterns
from packviz.problems.guillotine.repair import fill_gaps, filled_in_order
from packviz.solver.compiled import Kernel
from packviz.solver.family import Family
from packviz.solver.judge import objective
from packviz.solver.settings import Value
from packviz.solver.step import FixedStory, Line, Outcome, Step

MOST_TORN = 8
NOISE = 0.6
"""For the order of a refill, each item's value is changed at random by up to this share."""
TEMPERATURE = 0.01
"""The mean loss that a refill may make and still be kept, as a share of the best value."""


def within_quantities(instance: Instance, cutouts: list[Cutout]) -> list[Cutout]:
    """A pattern without the copies that exceed an item's quantity."""
    taken = Counter[int]()
    kept = []
    for cutout in cutouts:
        taken[cutout.row] += 1
        if taken[cutout.row] <= instance.copies[cutout.row]:
            kept.append(cutout)
    return kept


def torn(bin: Bin, rng: random.Random) -> Bin:
    """The sheet without the few items that are nearest to a random point."""
    x, y = (rng.uniform(0, side) for side in bin.size)
    nearest_first = sorted(
        bin.placements,
        key=lambda p: (
            abs(p.position[0] + p.size[0] / 2 - x) + abs(p.position[1] + p.size[1] / 2 - y)
        ),
    )
    return replace(bin, placements=tuple(nearest_first[rng.randint(1, MOST_TORN) :]))


class DefectSearch(SheetAlgorithm):
    """Starts from the tables' patterns, then tears items out and fills the gaps again."""

    name = "defect-search"
    title = "Search around defects"
    summary = "For limited copies and large sheets: it tears items out and refills their room."
    source = "PackViz itself"
    rank = 50
    family = Family.SEARCH
    searches = True
    holds = frozenset({Restriction.DEFECTS, Restriction.STAGES})
    pseudocode = (
        Line("shelves", 0, "best = shelves that pass the defects"),
        Line("table", 0, "try each table that is quick, less surplus copies"),
        Line("", 0, "repeat:"),
        Line("", 1, "tear out the items around a random point"),
        Line("", 1, "fill the gaps, valuable items first, with noise"),
        Line("", 1, "keep it unless it is much worse"),
        Line("best", 1, "better than the best: a new best"),
    )

    def own_refusal(self, instance: Instance) -> str | None:
        return needs_defects(instance, unlimited=False)

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return [clean_table.fill, board_table.fill, *segment_table.KERNELS]

    def work(self, job: PackingJob, recorder: PackingRecorder) -> Iterator[Step]:
        instance = job.instance
        shelves = on_shelves(instance)
        recorder.offer(shelves)
        worth = recorder.amount(objective(instance, shelves))
        text = f"Shelves that pass the defects give {worth}."
        yield recorder.step(shelves, "shelves", text, Outcome.PLACED)
        yield from self._from_the_tables(job, recorder)
        yield from self._refills(job, recorder)

    def _from_the_tables(self, job: PackingJob, recorder: PackingRecorder) -> Iterator[Step]:
        instance = job.instance
        for method, cutouts, bound in first_patterns(instance, job.control):
            if bound is not None:
                recorder.tighten_bound(bound)
            kept = within_quantities(instance, cutouts)
            layout = sheet_of(instance, kept)
            if not can_be_cut(instance, layout.bins[0]):
                text = f"{method} gives a pattern of too many stages, and so only an upper bound."
                yield recorder.step(recorder.best or layout, "table", text)
                continue
            layout = fill_gaps(instance, layout, job.control)
            recorder.offer(layout)
            text = f"{method} gives {count(len(cutouts), 'item')}, of which the quantities allow"
            text += f" {len(kept):,}. With its gaps filled, that is"
            text += f" {recorder.amount(objective(instance, layout))}."
            yield recorder.step(layout, "table", text, Outcome.PLACED)
            if recorder.is_settled:
                return

    def _refills(self, job: PackingJob, recorder: PackingRecorder) -> Iterator[Step]:
        """The main loop. Only a refill that gives a new best is a step."""
        instance = job.instance
        rng = random.Random(job.settings.seed)
        rows = by_yield(instance)
        current: Layout = recorder.best or on_shelves(instance)
        while recorder.goes_on():
            recorder.iteration += 1
            weights = {
                row: instance.values[row] * rng.uniform(1 - NOISE, 1 + NOISE) for row in rows
            }
            rest = torn(current.bins[0], rng)
            order = sorted(rows, key=weights.__getitem__, reverse=True)
            layout = filled_in_order(instance, rest, order, job.control)
            loss = objective(instance, current) - objective(instance, layout)
            out = len(current.bins[0].placements) - len(rest.placements)
            if loss <= TEMPERATURE * (recorder.value or 0) * rng.expovariate(1):
                current = layout
            if recorder.offer(layout):
                new = [placement.piece for placement in layout.bins[0].placements]
                new = new[len(rest.placements) :]
                text = f"With {count(out, 'item')} torn out and {len(new):,} put in, the sheet has"
                text += f" {recorder.amount(objective(instance, layout))}: a new best."
                story = FixedStory(text, Marks(pieces=dict.fromkeys(new, Role.PLACED)))
                yield recorder.step(layout, "best", story, Outcome.MOVED)


ALGORITHM = DefectSearch()
