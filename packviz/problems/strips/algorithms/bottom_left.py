"""Bottom-Left as steps. The rule itself is in `decoder.py`."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from packviz.common.roles import Role
from packviz.common.words import capital
from packviz.methods.sources import TEXTBOOK
from packviz.methods.unnumbered_steps import UnnumberedStep, recorded_steps
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.instance import Instance
from packviz.packing.layout import Placement, top_of
from packviz.packing.marks import Ghost, Marks
from packviz.problems.strips.base import StripAlgorithm, placements_of, staged, strip_of
from packviz.problems.strips.decoder import Decoder, measure
from packviz.solver.compiled import Ints
from packviz.solver.parameters import Choice, Parameter
from packviz.solver.settings import Value
from packviz.solver.step import FixedStory, Line, Outcome, Step, Story

MOST_WITH_HOLES = 2000
"""The most items for which hole filling is offered."""
MOST_SHOWN = 1000
"""The most placements that become steps."""
ORDERS = {
    "given": "As given",
    "reversed": "Reversed",
    "width": "Widest first",
    "height": "Tallest first",
    "area": "Largest first",
}
LINES = (
    Line("start", 0, "take the items in the chosen order"),
    Line("place", 0, "put each as low as it goes, then as far left"),
    Line("hole", 1, "with hole filling: also under other items"),
)


def _too_many(instance: Instance) -> str | None:
    if len(instance.pieces) > MOST_WITH_HOLES:
        return f"it is too slow with over {MOST_WITH_HOLES:,} items; use No filling (holes=leave)"
    return None


HOLES = Parameter(
    key="holes",
    label="Holes",
    default="fill",
    help=(
        "BL looks into the holes under other items. BL₀ lowers each item from above, and is faster."
    ),
    choices=(Choice("fill", "Hole filling (BL)", _too_many), Choice("leave", "No filling (BL₀)")),
)


def order_parameter(label: str, default: str, more: Mapping[str, str]) -> Parameter:
    """The parameter that chooses an order: one of `more`, or of `ORDERS`."""
    choices = tuple(Choice(*each) for each in {**more, **ORDERS}.items())
    return Parameter(
        key="order",
        label=label,
        default=default,
        help="The order in which items are placed.",
        choices=choices,
    )


def ordered(instance: Instance, name: Value) -> Ints:
    """The pieces' indices in the order with this name."""
    widths, heights = instance.piece_sizes.T
    keys = {
        "width": widths,
        "height": heights,
        "area": widths * heights,
        "reversed": np.arange(len(widths)),
    }
    if str(name) not in keys:
        return np.arange(len(widths))
    return np.argsort(-keys[str(name)], kind="stable")


def item_words(instance: Instance, placement: Placement) -> str:
    """A placed item in words, such as "item 3 (turned, 4 × 2)"."""
    turned = "turned, " if placement.size != instance.sizes[placement.piece.item] else ""
    return (
        f"item {instance.piece_name(placement.piece)}"
        f" ({turned}{instance.show_size(placement.size)})"
    )


def skyline_of(placements: Sequence[Placement], width: int) -> list[Ghost]:
    """The lines that draw the upper outline of these placements."""
    edges = np.unique(
        [0, width, *(p.position[0] + far for p in placements for far in (0, p.size[0]))]
    )
    levels = np.zeros(len(edges) - 1, np.int64)
    for placement in placements:
        left = placement.position[0]
        x, _ = placement.size
        covered = slice(*np.searchsorted(edges, [left, left + x]))
        levels[covered] = np.maximum(levels[covered], top_of([placement]))
    return [
        Ghost(placements[0].piece, 1, (x, y), (end - x, 0), Role.SKYLINE)
        for x, end, y in zip(edges.tolist(), edges[1:].tolist(), levels.tolist(), strict=False)
        if placements
    ]


def _covering(earlier: Sequence[Placement], new: Placement) -> Placement | None:
    """An earlier placement that lies above the new one, which is then in a hole; or None."""
    x, y = new.position
    width = new.size[0]
    over = (p for p in earlier if p.position[1] > y and -p.size[0] < p.position[0] - x < width)
    return next(over, None)


@dataclass(frozen=True, slots=True)
class BottomLeftStory(Story):
    """The story of the last of the `placed` items."""

    instance: Instance
    placed: Sequence[Placement]
    holes: bool

    def sentence(self) -> str:
        instance = self.instance
        *earlier, new = self.placed
        goes = (
            f"{capital(item_words(instance, new))} goes to {instance.show_position(new.position)}"
        )
        if over := _covering(earlier, new):
            return (
                f"{goes}: the lowest place is a hole, under item {instance.piece_name(over.piece)}."
            )
        return (
            f"{goes}, the lowest place"
            f" {'with room' if self.holes else 'that it reaches from above'}."
        )

    def marks(self) -> Marks:
        line = [] if self.holes else skyline_of(self.placed[:-1], self.instance.bin_size[0])
        return Marks(pieces={self.placed[-1].piece: Role.PLACED}, ghosts=line)


def placing(
    instance: Instance, placements: Sequence[Placement], holes: bool
) -> Iterator[UnnumberedStep]:
    """The steps in which these placements are made, one by one."""
    pieces = [placement.piece for placement in placements]
    yield UnnumberedStep(
        strip_of(instance, [], pieces),
        "start",
        FixedStory("The items wait in this order.", Marks()),
    )
    for turn in range(1, min(len(placements), MOST_SHOWN) + 1):
        layout = strip_of(instance, placements[:turn], pieces[turn:])
        line = (
            "hole" if holes and _covering(placements[: turn - 1], placements[turn - 1]) else "place"
        )
        yield UnnumberedStep(
            layout,
            line,
            BottomLeftStory(instance, layout.bins[0].placements, holes),
            Outcome.PLACED,
        )


class BottomLeft(StripAlgorithm):
    """The heuristic Bottom-Left, with its parameters and pseudocode."""

    name = "bottom-left"
    title = "Bottom-Left"
    summary = "Puts each item in turn as low as it goes, and then as far left."
    source = f"Baker, Coffman and Rivest (1980), as in {TEXTBOOK.format('7.3.1')}"
    rank = 10
    lines = LINES
    needed_kernels = (measure,)

    def parameters(self) -> tuple[Parameter, ...]:
        return HOLES, order_parameter("Order", "given", {})

    def work(self, job: PackingJob, recorder: PackingRecorder) -> Iterator[Step]:
        instance = job.instance
        values = job.settings.parameters
        decoder = Decoder(instance, values["holes"] == "fill", job.control)
        placements = placements_of(instance, decoder.table(ordered(instance, values["order"])))
        recorder.stage = staged(instance, top_of(placements), placements)
        yield from recorded_steps(recorder, placing(instance, placements, decoder.holes))
        recorder.offer(strip_of(instance, placements))


ALGORITHM = BottomLeft()
