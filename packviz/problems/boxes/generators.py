"""The eight classes of boxes of Martello, Pisinger and Vigo (2000)."""

from packviz.methods.instance_classes import class_of_shapes, uniform_class
from packviz.packing.generators import PackingClass
from packviz.problems.boxes.problem import BOXES

SHORT = (1, 50)
LONG = (66, 100)
BIG = (50, 100)
BOX_SHAPES = {
    "narrow": (SHORT, LONG, LONG),
    "low": (LONG, SHORT, LONG),
    "shallow": (LONG, LONG, SHORT),
    "large": (BIG, BIG, BIG),
    "small": (SHORT, SHORT, SHORT),
}


def _mostly_boxes(word: str) -> PackingClass:
    """The class with 60% boxes of one shape, and 10% of each of the other four."""
    title = f"60% {word} boxes, bin 100 × 100 × 100"
    return class_of_shapes(title, 100, *BOX_SHAPES.values(), *[BOX_SHAPES[word]] * 5)


BOX_CLASSES = {
    **{number: _mostly_boxes(word) for number, word in enumerate(BOX_SHAPES, 1)},
    6: uniform_class(10, 10, 3),
    7: uniform_class(35, 40, 3),
    8: uniform_class(100, 100, 3),
}


CLASSES = {BOXES: BOX_CLASSES}
