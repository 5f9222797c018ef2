"""The ten classes of rectangles, numbered as in the published files.

Classes 1 to 6 are by Berkey and Wang (1987), and 7 to 10 by Martello and Vigo (1998).
"""

from packviz.methods.instance_classes import Shape, class_of_shapes, uniform_class
from packviz.packing.generators import PackingClass
from packviz.problems.rectangles.problem import RECTANGLES

WIDE = ((67, 100), (1, 50))
TALL = ((1, 50), (67, 100))
LARGE = ((50, 100), (50, 100))
SMALL = ((1, 50), (1, 50))


def _mostly_rectangles(word: str, shape: Shape) -> PackingClass:
    """The class with 70% items of one shape, and 10% of each of the other three."""
    title = f"70% {word} items, bin 100 × 100"
    return class_of_shapes(title, 100, WIDE, TALL, LARGE, SMALL, *[shape] * 6)


RECTANGLE_CLASSES = {
    1: uniform_class(10, 10),
    2: uniform_class(10, 30),
    3: uniform_class(35, 40),
    4: uniform_class(35, 100),
    5: uniform_class(100, 100),
    6: uniform_class(100, 300),
    7: _mostly_rectangles("wide", WIDE),
    8: _mostly_rectangles("tall", TALL),
    9: _mostly_rectangles("large", LARGE),
    10: _mostly_rectangles("small", SMALL),
}


CLASSES = {RECTANGLES: RECTANGLE_CLASSES}
