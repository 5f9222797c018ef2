"""What the chart shows, and where. `chart_image` draws it."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from packviz.drawing.palette import Palette
from packviz.gui.reel import Reel
from packviz.solver.step import Step

TICK_ROOM, GAP = 18, 10


class Series(NamedTuple):
    label: str
    value: Callable[[Step], float | None]
    colour: str
    dashes: str = "solid"
    width: float = 1.6
    whole_numbers: bool = True
    at_right: bool = False


class Panel(NamedTuple):
    series: Sequence[Series]
    top: float
    bottom: float


class Order(NamedTuple):
    """All that an image is made from. `steps` are those from the first position of `span` on."""

    steps: Sequence[Step]
    span: tuple[int, int]
    panels: Sequence[Panel]
    palette: Palette
    width: int
    height: int
    margins: tuple[int, int]
    pixel_ratio: float


BINS = (
    Series("bins now", lambda step: step.layout.open_bins, "blue"),
    Series("best", lambda step: step.best.bin_count if step.best else None, "green", "dashed", 2.2),
    Series("lower bound", lambda step: step.bound, "ink", "dotted"),
)


def _figure(key: str, step: Step) -> float | None:
    return step.figures.get(key)


def panels(reel: Reel, height: int) -> list[Panel]:
    """The bins above; below them the algorithm's own figures, the second scaled at the right."""
    script = reel.script
    bins = [s for s in BINS if not reel.steps or s.value(reel.steps[0]) is not None]
    looks = (("orange", "solid"), ("purple", "dashed"))
    own = [
        Series(plot.label, partial(_figure, plot.key), *look, 1.4, plot.whole_numbers, index > 0)
        for index, (plot, look) in enumerate(
            zip(script.plots if script else (), looks, strict=False)
        )
    ]
    top, bottom = GAP / 2, height - TICK_ROOM
    if not own:
        return [Panel(bins, top, bottom)]
    middle = top + 0.54 * (bottom - top)
    return [Panel(bins, top, middle - GAP / 2), Panel(own, middle + GAP / 2, bottom)]
