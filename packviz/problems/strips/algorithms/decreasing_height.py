"""Next, First and Best Fit Decreasing Height (NFDH, FFDH and BFDH).

They differ only in the shelf that an item takes. Their strip is the one that the heuristics for
bins start with.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from packviz.methods.heuristic import BIN, HALTED, PACKER, Packer
from packviz.methods.placement import strip
from packviz.methods.placement.heuristic import PlacementHeuristic
from packviz.methods.placement.shelf_story import SHELVES, STRIP_FILLING
from packviz.methods.placement.story_template import StoryTemplate
from packviz.methods.sources import TEXTBOOK
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.instance import Instance
from packviz.packing.layout import with_floors
from packviz.problems.strips.base import StripAlgorithm, strip_of
from packviz.solver.compiled import Ints, kernel
from packviz.solver.control import Halted
from packviz.solver.family import Family
from packviz.solver.settings import Value
from packviz.solver.step import Line, Outcome, Step

RULE = 2
"""The cell of `bin_size` that says how a shelf is chosen."""
NEXT_FIT_TEMPLATES = {
    strip.LAST_SHELF: StoryTemplate(
        "shelf",
        lambda d: f"{d.item} still fits onto {d.shelf}, the top one, and leaves {d.length} free.",
        SHELVES,
    ),
    strip.OPENS_SHELF: StoryTemplate(
        "new shelf",
        lambda d: (
            f"{d.item} starts {d.shelf}, with its height of {d.height}"
            + (": the one below has too little width left, and is closed." if d.tried else ".")
        ),
        SHELVES,
    ),
}


@kernel(PACKER)
def on_shelves(pieces: Ints, bin_size: Ints, out: Ints, log: Ints, halt: Ints) -> int:
    """Writes each piece's place into `out`, with the strip as the only bin."""
    strip.fill_strip(pieces, bin_size[0], out, bin_size[RULE], log, halt)
    for piece in range(len(out)):
        out[piece, BIN] = 0
    return HALTED if halt[0] else 1


class DecreasingHeight(StripAlgorithm, PlacementHeuristic):
    """One of the three heuristics. `rule` chooses the shelf, and `shelf` says so in words."""

    family = Family.SHELF_HEURISTIC
    source = TEXTBOOK.format("7.3.1")
    kernel = on_shelves
    needed_kernels = (on_shelves,)

    def __init__(self, word: str, rule: int, shelf: str, rank: int) -> None:
        self.name = f"{word[0].lower()}fdh"
        self.rule = rule
        self.rank = rank
        self.title = f"{word} Fit on shelves ({self.name.upper()})"
        self.summary = f"Tallest first, each item goes onto {shelf}."
        self.lines = (
            Line("sort", 0, "sort the items, tallest first; for each:"),
            Line("shelf", 1, f"use {shelf}"),
            Line("new shelf", 1, "else start a shelf on top"),
        )

    def pseudocode(self, instance: Instance) -> tuple[Line, ...]:
        return self.lines

    def settings(self, instance: Instance, values: Mapping[str, Value]) -> list[int]:
        return [self.rule]

    def story_templates(self) -> dict[int, StoryTemplate]:
        return STRIP_FILLING | (NEXT_FIT_TEMPLATES if self.rule == strip.LAST_SHELF else {})

    def work(self, job: PackingJob, recorder: PackingRecorder) -> Iterator[Step]:
        packer = Packer(self, job.instance)
        packed = packer.layout(packer.everything, job.control)
        if packed is None:
            raise Halted
        steps = self.explained_steps(packer, packer.everything, job.control) if job.explain else ()
        for step in steps:
            if step.outcome is not Outcome.FINISHED:
                bins = (replace(bin, number=1) for bin in step.layout.bins)
                recorder.stage = step.stage
                yield recorder.step(
                    replace(step.layout, bins=tuple(bins)), step.line, step.story, step.outcome
                )
        bin = with_floors(packed.bins[0])
        recorder.offer(strip_of(job.instance, bin.placements, shelves=bin.shelves))


ALGORITHMS = [
    DecreasingHeight("Next", strip.LAST_SHELF, "the top shelf, if it has room", 20),
    DecreasingHeight("First", strip.FIRST_SHELF, "the lowest shelf with room", 21),
    DecreasingHeight("Best", strip.BEST_SHELF, "the shelf that it fills best", 22),
]
