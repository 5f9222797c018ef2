"""What an image of the chart is made from. It is plain data, as it goes to another process."""

from collections.abc import Sequence
from typing import NamedTuple

IMAGE_HEAD = "<II"
"""An answer starts with the image's width and height in this form; RGBA pixels follow."""
# At this resolution, a point of matplotlib's is a pixel of Qt's.
DOTS_PER_INCH = 72


class Series(NamedTuple):
    """`colour` names one of the palette's."""

    label: str
    colour: str
    dashes: str = "solid"
    width: float = 1.6
    whole_numbers: bool = True
    at_right: bool = False


class Panel(NamedTuple):
    series: Sequence[Series]
    top: float
    bottom: float


class ChartRequest(NamedTuple):
    """The lists have an entry for each step in view. A value that a step lacks is NaN."""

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
    """For each value of a parameter, what its runs reached, and after how many seconds."""

    label: str
    counted: str
    runs: dict[str, list[tuple[float, float]]]
    colours: dict[str, str]
    size: tuple[int, int]
    pixel_ratio: float
