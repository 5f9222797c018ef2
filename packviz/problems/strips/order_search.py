"""What the searches over the order of the items share: section 7.4 of Scheithauer (2018).

An order is worth the height that Bottom-Left gives it, and a neighbour has two items swapped.
"""

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from packviz.common.roles import Role
from packviz.methods.sources import TEXTBOOK
from packviz.methods.unnumbered_steps import inner_run
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.layout import top_of
from packviz.packing.marks import Marks
from packviz.problems.strips.algorithms.bottom_left import (
    HOLES,
    LINES,
    order_parameter,
    ordered,
    placing,
)
from packviz.problems.strips.base import StripAlgorithm, placements_of, staged
from packviz.problems.strips.decoder import Decoder, measure
from packviz.solver.compiled import Ints
from packviz.solver.control import Control
from packviz.solver.family import Family
from packviz.solver.parameters import Parameter
from packviz.solver.step import FixedStory, InnerRun, Line, Milestone, Outcome, Script, Step, Table

START = Line("start", 0, "pack a first order by Bottom-Left; repeat:")
MOST_SWAPS = 2_000_000
"""The most swaps that one iteration tries."""
SHOWN_AT_FIRST = 300
PIECES_AT_FIRST = 30_000
SPACING = 1.05
"""So many iterations are all shown, or fewer with many pieces; later ones ever more rarely."""
MOST_CELLS = 1_000_000
"""The most entries of the orders that are decoded in one go."""


class OrderEvaluator:
    """What a search over orders works with: it measures orders and swaps, and makes steps.

    A `top` is a height as the decoder gives it; `height` words one as the strip measures it.
    """

    def __init__(self, job: PackingJob, recorder: PackingRecorder) -> None:
        self.job = job
        self.recorder = recorder
        self.instance = job.instance
        self.values = job.settings.parameters
        self.size = len(job.instance.pieces)
        self.decoder = Decoder(job.instance, self.values["holes"] == "fill", job.control)
        self.rng = np.random.default_rng(job.settings.seed)
        self._next_shown = 0.0
        self._at_first = min(SHOWN_AT_FIRST, PIECES_AT_FIRST // self.size)

    def first_order(self) -> Ints:
        """The order to start from. A packing to go on from gives its own, from the bottom up."""
        if self.job.start is not None:
            index = {piece: row for row, piece in enumerate(self.instance.pieces)}
            placed = sorted(self.job.start.bins[0].placements, key=lambda p: p.position[::-1])
            return np.array([index[placement.piece] for placement in placed], np.int64)
        if self.values["order"] == "random":
            return self.rng.permutation(self.size)
        return ordered(self.instance, self.values["order"])

    def measure(self, order: Ints) -> int:
        """The top of the packing that Bottom-Left makes of an order."""
        return int(self.decoder.heights(order[None])[0])

    def height(self, top: float) -> str:
        return self.recorder.goal.show(self.instance.strip_height(0) + top)

    def swaps(self, most: int) -> Ints:
        """Pairs of places in random order: all of them, or so many."""
        pairs = self.size * (self.size - 1) // 2
        numbers = self.rng.choice(pairs, min(pairs, most), replace=False)
        later = ((1 + np.sqrt(1 + 8 * numbers)) / 2).astype(np.int64)
        return np.column_stack([numbers - later * (later - 1) // 2, later])

    def scan(self, order: Ints, swaps: Ints, goal: int = 0) -> Ints:
        """The height after each swap, up to the first that is below the goal."""
        heights = [np.zeros(0, np.int64)]
        batch = max(MOST_CELLS // self.size, 1)
        for start in range(0, len(swaps), batch):
            one, other = swaps[start : start + batch].T
            orders = np.tile(order, (len(one), 1))
            rows = np.arange(len(one))
            orders[rows, one] = order[other]
            orders[rows, other] = order[one]
            heights.append(self.decoder.heights(orders, goal))
            if heights[-1][-1] < goal:
                break
        return np.concatenate(heights)

    def names(self, order: Ints, swap: Sequence[int] | Ints) -> str:
        """The names of the two items that a swap exchanges."""
        pieces = (self.instance.pieces[order[place]] for place in swap)
        return " and ".join(map(self.instance.piece_name, pieces))

    def is_due(self, top: int) -> bool:
        """Whether this iteration, which has come to this height, is a step."""
        if self.recorder.goal.beats(self.instance.strip_height(top), self.recorder.value):
            return True
        now = self.recorder.iteration
        if not self.job.explain or now < self._next_shown:
            return False
        self._next_shown = 0 if now < self._at_first else SPACING * now
        return True

    def preview(self, order: Ints, text: str, swap: Sequence[int] | Ints = ()) -> Step:
        """A step that shows an order's packing, and is no part of the run."""
        layout = Decoder(self.instance, self.decoder.holes, Control()).layout(order)
        return Step(
            layout, "", Outcome.PREVIEW, self._story(order, text, swap), self.recorder.stage
        )

    def step(
        self,
        order: Ints,
        line: str,
        text: str,
        swap: Sequence[int] | Ints = (),
        lists: Sequence[Table] = (),
        flags: Milestone = Milestone.NONE,
        figures: Mapping[str, float] | None = None,
    ) -> Step:
        """The run's next step, which shows an order's packing and offers it as a new best."""
        recorder = self.recorder
        layout = self.decoder.layout(order)
        if recorder.stage.strip is None:
            recorder.stage = staged(self.instance, top_of(layout.bins[0].placements))
        recorder.offer(layout)
        story = replace(self._story(order, text, swap), lists=lists)
        return recorder.step(layout, line, story, Outcome.MOVED, flags, figures)

    def _story(self, order: Ints, text: str, swap: Sequence[int] | Ints) -> FixedStory:
        roles = {self.instance.pieces[order[place]]: Role.SWAPPED for place in swap}
        return FixedStory(text, Marks(pieces=roles), partial(self.opened, order))

    def opened(self, order: Ints, control: Control) -> InnerRun:
        """The steps in which Bottom-Left packs an order."""
        instance = self.instance
        holes = self.decoder.holes
        placements = placements_of(instance, Decoder(instance, holes, Control()).table(order))
        run = inner_run(
            "Bottom-Left on this order",
            Script("Bottom-Left", LINES),
            placing(instance, placements, holes),
        )
        stage = staged(instance, top_of(placements), placements)
        return run._replace(steps=[replace(step, stage=stage) for step in run.steps])


def swapped(order: Ints, swap: Sequence[int] | Ints) -> Ints:
    """A copy of the order, with the items at two places exchanged."""
    other = order.copy()
    other[swap[0]] = order[swap[1]]
    other[swap[1]] = order[swap[0]]
    return other


class OrderSearch(StripAlgorithm):
    """A search over the order in which Bottom-Left places the items."""

    family = Family.SEARCH
    source = TEXTBOOK.format("7.4")
    searches = True
    needed_kernels = (measure,)
    own_parameters: tuple[Parameter, ...] = ()

    def parameters(self) -> tuple[Parameter, ...]:
        return (
            HOLES,
            order_parameter("First order", "random", {"random": "Random"}),
            *self.own_parameters,
        )

    @abstractmethod
    def search(self, evaluator: OrderEvaluator, order: Ints, top: int) -> Iterator[Step]:
        """The steps that go on from a first order, whose packing has this top."""

    def work(self, job: PackingJob, recorder: PackingRecorder) -> Iterator[Step]:
        evaluator = OrderEvaluator(job, recorder)
        order = evaluator.first_order()
        top = evaluator.measure(order)
        yield evaluator.step(
            order, "start", f"Bottom-Left packs the first order to height {evaluator.height(top)}."
        )
        if evaluator.size > 1:
            yield from self.search(evaluator, order, top)
