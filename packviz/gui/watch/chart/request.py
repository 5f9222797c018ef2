"""What an image of the chart is made from. It is plain data, as it goes to another process."""

from collections.abc import Sequence
from typing import NamedTuple

IMAGE_HEAD = "<II"
"""An answer starts with the image's width and height in this form; RGBA pixels follow."""
# At this resolution, a point of matplotlib's is a pixel of Qt's.
DOTS_PER_INCH = 72


class Series(NamedTuple):
    """The look of one line. `colour` is the name of a colour of the palette."""

    label: str
    colour: str
    dashes: str = "solid"
    width: float = 1.6
    whole_numbers: bool = True
    at_right: bool = False


class Panel(NamedTuple):
    """Lines that share a pair of axes, and its top and bottom in pixels."""

    series: Sequence[Series]
    top: float
    bottom: float


class ChartRequest(NamedTuple):
    """A run's chart. Each list has an entry for each step in view, NaN if it has no value."""

    span: tuple[int, int]
    numbers: Sequence[float]
    opening: Sequence[float]
    values: dict[Series, Sequence[float]]
    panels: Sequence[Panel]
    colours: dict[str, str]
    size: tuple[int, int]
    margins: tuple[int, int]
    pixel_ratio: float


class SweepRequest(NamedTuple):
    """A sweep's plot. `runs` has, for each value, what its runs reached and in how long."""

    label: str
    counted: str
    runs: dict[str, list[tuple[float, float]]]
    colours: dict[str, str]
    size: tuple[int, int]
    pixel_ratio: float
    iteration_limit: int | None = None
    """With a limit, `runs` has iterations in place of seconds; infinitely many stand for never."""
