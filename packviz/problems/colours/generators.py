"""Our own classes of coloured items. Their instances always have a packing."""

import math
from functools import partial

from packviz.methods.instance_classes import (
    draw_triplets,
    shuffled,
)
from packviz.packing.generators import Drawn, PackingClass
from packviz.packing.item import Item
from packviz.problems.colours.problem import COLOURS
from packviz.solver.generators import Draw


def _draw_coloured(percent: int, draw: Draw, n: int) -> Drawn:
    """Draws items by cutting up bins of 20, and gives them enough bins to be `percent` full."""
    items: list[Item] = []
    room = bins = 0
    while len(items) < n:
        if room == 0:
            room = 20
            bins += 1
        size = min(draw(2, 12), room)
        room -= size
        items.append(Item([size], colour=draw(1, math.ceil(n / 5))))
    return shuffled(items, draw), math.ceil(100 * bins / percent)


COLOUR_CLASSES = {
    1: PackingClass("five items a colour, bins 85% full", 20, partial(_draw_coloured, 85)),
    2: PackingClass("five items a colour, no bin to spare", 20, partial(_draw_coloured, 100)),
    3: PackingClass("triplets in three colours", 1000, partial(draw_triplets, 3)),
}


CLASSES = {COLOURS: COLOUR_CLASSES}
