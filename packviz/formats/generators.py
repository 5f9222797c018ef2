"""Random instances of the benchmark classes, numbered as in the published files.

Of rectangles, classes 1 to 6 are by Berkey and Wang (1987), 7 to 10 by Martello and Vigo (1998).
The eight classes of boxes are by Martello, Pisinger and Vigo (2000).
"""

import random
from typing import NamedTuple

from packviz.model.errors import InputError
from packviz.model.instance import MOST_PIECES, Instance
from packviz.model.lengths import format_size
from packviz.model.problem import BOXES, RECTANGLES, problem_with

Span = tuple[int, int]
Shape = tuple[Span, ...]
"""The least and the most of each side."""


class InstanceClass(NamedTuple):
    title: str
    bin_side: int
    shapes: tuple[Shape, ...]
    """Each item is of one of these, all equally likely."""


WIDE, TALL = ((67, 100), (1, 50)), ((1, 50), (67, 100))
LARGE, SMALL = ((50, 100), (50, 100)), ((1, 50), (1, 50))
SHORT, LONG, BIG = (1, 50), (66, 100), (50, 100)
BOX_SHAPES = {
    "narrow": (SHORT, LONG, LONG),
    "low": (LONG, SHORT, LONG),
    "shallow": (LONG, LONG, SHORT),
    "large": (BIG, BIG, BIG),
    "small": (SHORT, SHORT, SHORT),
}


def _uniform(most: int, bin_side: int, dimensions: int = 2) -> InstanceClass:
    title = f"sides up to {most}, bin {format_size([bin_side] * dimensions)}"
    return InstanceClass(title, bin_side, (((1, most),) * dimensions,))


def _mostly(word: str, shape: Shape) -> InstanceClass:
    title = f"70% {word} items, bin 100 × 100"
    return InstanceClass(title, 100, (WIDE, TALL, LARGE, SMALL, *[shape] * 6))


def _mostly_boxes(word: str) -> InstanceClass:
    title = f"60% {word} boxes, bin 100 × 100 × 100"
    return InstanceClass(title, 100, (*BOX_SHAPES.values(), *[BOX_SHAPES[word]] * 5))


RECTANGLE_CLASSES = {
    1: _uniform(10, 10),
    2: _uniform(10, 30),
    3: _uniform(35, 40),
    4: _uniform(35, 100),
    5: _uniform(100, 100),
    6: _uniform(100, 300),
    7: _mostly("wide", WIDE),
    8: _mostly("tall", TALL),
    9: _mostly("large", LARGE),
    10: _mostly("small", SMALL),
}
BOX_CLASSES = {
    **{number: _mostly_boxes(word) for number, word in enumerate(BOX_SHAPES, 1)},
    6: _uniform(10, 10, 3),
    7: _uniform(35, 40, 3),
    8: _uniform(100, 100, 3),
}
CLASSES = {RECTANGLES: RECTANGLE_CLASSES, BOXES: BOX_CLASSES}


def generate(instance_class: int, n: int, seed: int = 0, dimensions: int = 2) -> Instance:
    """An instance of `n` items. The same numbers always give the same one."""
    classes = CLASSES[problem_with(dimensions)]
    if instance_class not in classes:
        raise InputError(f"the class must be from 1 to {len(classes)}, not {instance_class}")
    if not 1 <= n <= MOST_PIECES:
        raise InputError(f"the number of items must be from 1 to {MOST_PIECES:,}, not {n}")
    kind, chance = classes[instance_class], random.Random(f"{instance_class} {n} {seed}")

    def draw(least: int, most: int) -> int:
        # Of Python's methods, only `random` promises the same numbers in every version.
        return least + int(chance.random() * (most - least + 1))

    shapes = (kind.shapes[draw(0, len(kind.shapes) - 1)] for _ in range(n))
    return Instance(
        [kind.bin_side] * dimensions,
        [[draw(*span) for span in shape] for shape in shapes],
        f"{'3d-' * (dimensions == 3)}class{instance_class}-n{n}-seed{seed}",
        description=f"Generated from class {instance_class}: {kind.title}.",
    )
