"""How the user looks at a solution: its colours, a move's close-up, and the view of boxes."""

from enum import Enum
from fractions import Fraction
from typing import NamedTuple

Focus = tuple[int, int | None]
"""A bin's number; for a layer that is in no bin yet, the strip's and the layer's index."""


class Mode(Enum):
    """Whether bins are drawn as solids, as the plans of their layers, or as both."""

    SOLID = "solid"
    LAYERS = "layers"
    BOTH = "both"


class Colouring(Enum):
    """What an item's colour stands for."""

    ITEM = "item"
    KIND = "kind"
    """All items with the same sides have one colour."""
    FILL = "fill"
    """An item's colour says how full its bin is."""


class Angle(NamedTuple):
    """Where the camera is, in degrees: from the front towards the right, and above the horizon."""

    yaw: float = 32.0
    pitch: float = 24.0


class Viewpoint(NamedTuple):
    """The user's settings for the picture. All but the last two are for boxes.

    `explode` lifts the layers apart and `peel` takes boxes off the top; both run from 0 to 1. With
    no `focus`, the bin in which the step happens is drawn large.

    A bin with no layers is cut across `axis` at `level`, in the user's units; with `cut`, all are.
    """

    mode: Mode = Mode.BOTH
    angle: Angle = Angle()
    explode: float = 0.0
    peel: float = 0.0
    focus: Focus | None = None
    cut: bool = False
    axis: int = 1  # Up.
    level: Fraction = Fraction(0)
    close_up: bool = True
    """Whether the bins that a step touches are drawn large, under a strip of all bins."""
    colouring: Colouring = Colouring.ITEM
