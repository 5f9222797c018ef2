"""Random instances of the benchmark classes, numbered as in the published files.

Of rectangles, classes 1 to 6 are by Berkey and Wang (1987), 7 to 10 by Martello and Vigo (1998).
The eight classes of boxes are by Martello, Pisinger and Vigo (2000). Of lengths, 1 and 2 are
by Falkenauer (1996); of vectors, 1 to 3 are by Spieksma (1994) and 4 to 6 by Caprara and Toth
(2001). The coloured classes are our own, and always have a packing; so are those of
knapsacks, cutting stock and strips.
"""

import math
import random
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from packviz.packing.errors import InputError
from packviz.packing.instance import Instance
from packviz.packing.item import Item
from packviz.packing.lengths import format_size
from packviz.packing.problem import (
    BIN_PACKING,
    BOXES,
    COLOURS,
    GUILLOTINE,
    KNAPSACK,
    LENGTHS,
    RECTANGLES,
    RODS,
    SHEETS,
    STRIPS,
    VECTORS,
    ProblemKind,
    problem_with,
    problems_named,
)
from packviz.packing.validity import MOST_PIECES

Span = tuple[int, int]
"""The least and the greatest value of a length."""
Shape = tuple[Span, ...]
"""A span for each side of an item."""


Draw = Callable[[int, int], int]
"""A function that draws a random whole number between two ends, both included."""
Drawn = tuple[list[Item], int | None]
"""The items, and the number of bins if that is given."""


class InstanceClass(NamedTuple):
    """A benchmark class. `make(draw, n)` draws its n items; every side of its bin is `bin_side`."""

    title: str
    bin_side: int
    make: Callable[[Draw, int], Drawn]


def _draw_from_shapes(shapes: tuple[Shape, ...], draw: Draw, n: int) -> Drawn:
    """Draws n items, each of one of the shapes. A shape that is listed twice is twice as likely."""
    chosen = (shapes[draw(0, len(shapes) - 1)] for _ in range(n))
    return [Item([draw(*span) for span in shape]) for shape in chosen], None


def _class_of_shapes(title: str, bin_side: int, *shapes: Shape) -> InstanceClass:
    return InstanceClass(title, bin_side, partial(_draw_from_shapes, shapes))


WIDE = ((67, 100), (1, 50))
TALL = ((1, 50), (67, 100))
LARGE = ((50, 100), (50, 100))
SMALL = ((1, 50), (1, 50))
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


def _uniform_class(most: int, bin_side: int, dimensions: int = 2) -> InstanceClass:
    """The class in which every side of an item is from 1 to `most`."""
    title = f"sides up to {most}, bin {format_size([bin_side] * dimensions)}"
    return _class_of_shapes(title, bin_side, ((1, most),) * dimensions)


def _mostly_rectangles(word: str, shape: Shape) -> InstanceClass:
    """The class with 70% items of one shape, and 10% of each of the other three."""
    title = f"70% {word} items, bin 100 × 100"
    return _class_of_shapes(title, 100, WIDE, TALL, LARGE, SMALL, *[shape] * 6)


def _mostly_boxes(word: str) -> InstanceClass:
    """The class with 60% boxes of one shape, and 10% of each of the other four."""
    title = f"60% {word} boxes, bin 100 × 100 × 100"
    return _class_of_shapes(title, 100, *BOX_SHAPES.values(), *[BOX_SHAPES[word]] * 5)


def _span_class(least: int, most: int, bin_side: int, needs: int = 1) -> InstanceClass:
    """The class of lengths, or of vectors with so many `needs`, from `least` to `most`."""
    title = f"{'sizes' if needs == 1 else 'needs'} from {least} to {most}, bin {bin_side}"
    return _class_of_shapes(title, bin_side, ((least, most),) * needs)


def _shuffled(items: list[Item], draw: Draw) -> list[Item]:
    return sorted(items, key=lambda _: draw(0, 2**40))


def _draw_triplets(colours: int, draw: Draw, n: int) -> Drawn:
    """Draws items that fill bins of 1000 exactly, in threes; no two or four of them can.

    With `colours`, each item has one of so many, and the number of bins is given.
    """
    if n % 3:
        raise InputError(f"triplets need a multiple of three items, not {n}")
    sizes: list[int] = []
    while len(sizes) < n:
        first = draw(380, 490)
        second = draw(250, (1000 - first) // 2)
        sizes += [first, second, 1000 - first - second]
    items = [Item([size], colour=draw(1, colours) if colours else "") for size in sizes]
    return _shuffled(items, draw), n // 3 if colours else None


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
    return _shuffled(items, draw), math.ceil(100 * bins / percent)


def _draw_orders(shape: Shape, most: int, draw: Draw, n: int) -> Drawn:
    """Draws n sizes, each with a quantity of up to `most`."""
    return [Item([draw(*span) for span in shape], draw(1, most)) for _ in range(n)], None


def _draw_valued(shape: Shape, spread: int, draw: Draw, n: int) -> Drawn:
    """Draws n items, each worth its size, give or take `spread` percent."""
    sizes = [[draw(*span) for span in shape] for _ in range(n)]
    items = []
    for size in sizes:
        percent = draw(100 - spread, 100 + spread)
        items.append(Item(size, value=math.ceil(math.prod(size) * percent / 100)))
    return items, None


def _cutting_stock_class(bin_side: int, most: int, *shape: Span) -> InstanceClass:
    title = f"sides from {shape[0][0]} to {shape[0][1]:,} in {bin_side:,}, up to {most:,} of each"
    return InstanceClass(title, bin_side, partial(_draw_orders, shape, most))


def _knapsack_class(bin_side: int, spread: int, *shape: Span) -> InstanceClass:
    title = (
        f"sides from {shape[0][0]} to {shape[0][1]} in {bin_side:,}, worth their size ±{spread}%"
    )
    return InstanceClass(title, bin_side, partial(_draw_valued, shape, spread))


RECTANGLE_CLASSES = {
    1: _uniform_class(10, 10),
    2: _uniform_class(10, 30),
    3: _uniform_class(35, 40),
    4: _uniform_class(35, 100),
    5: _uniform_class(100, 100),
    6: _uniform_class(100, 300),
    7: _mostly_rectangles("wide", WIDE),
    8: _mostly_rectangles("tall", TALL),
    9: _mostly_rectangles("large", LARGE),
    10: _mostly_rectangles("small", SMALL),
}
BOX_CLASSES = {
    **{number: _mostly_boxes(word) for number, word in enumerate(BOX_SHAPES, 1)},
    6: _uniform_class(10, 10, 3),
    7: _uniform_class(35, 40, 3),
    8: _uniform_class(100, 100, 3),
}
LENGTH_CLASSES = {
    1: _span_class(20, 100, 150),
    2: InstanceClass("triplets that fill bins of 1000", 1000, partial(_draw_triplets, 0)),
    3: _span_class(1, 100, 100),
}
COLOUR_CLASSES = {
    1: InstanceClass("five items a colour, bins 85% full", 20, partial(_draw_coloured, 85)),
    2: InstanceClass("five items a colour, no bin to spare", 20, partial(_draw_coloured, 100)),
    3: InstanceClass("triplets in three colours", 1000, partial(_draw_triplets, 3)),
}
VECTOR_CLASSES = {
    1: _span_class(100, 400, 1000, 2),
    2: _span_class(1, 1000, 1000, 2),
    3: _span_class(200, 800, 1000, 2),
    4: _span_class(50, 200, 1000, 2),
    5: _span_class(25, 100, 1000, 2),
    6: _span_class(20, 100, 150, 2),
}
CLASSES: dict[ProblemKind, dict[int, InstanceClass]] = {
    RECTANGLES: RECTANGLE_CLASSES,
    BOXES: BOX_CLASSES,
    LENGTHS: LENGTH_CLASSES,
    COLOURS: COLOUR_CLASSES,
    VECTORS: VECTOR_CLASSES,
    KNAPSACK: {1: _knapsack_class(100, 90, (5, 40)), 2: _knapsack_class(10_000, 10, (10, 999))},
    RODS: {
        1: _cutting_stock_class(1000, 100, (50, 500)),
        2: _cutting_stock_class(10_000, 10_000, (100, 7000)),
        3: _cutting_stock_class(10_000, 10_000, (100, 2500)),
        4: _cutting_stock_class(10_000, 10_000, (2000, 5000)),
    },
    SHEETS: {1: _cutting_stock_class(100, 100, (10, 60), (10, 60))},
    STRIPS: {1: _uniform_class(10, 20), 2: _uniform_class(35, 100)},
    GUILLOTINE: {1: _knapsack_class(100, 50, (15, 60), (15, 60))},
}
NAME_PREFIXES = {RECTANGLES: "", BOXES: "3d-", LENGTHS: "1d-"}


def generate(
    instance_class: int,
    n: int,
    seed: int = 0,
    dimensions: int | None = None,
    problem: str = BIN_PACKING,
) -> Instance:
    """Makes a random instance of a benchmark class. The same arguments give the same instance.

    Args:
        instance_class: The number of the class, from 1.
        n: The number of items.
        seed: Picks one of the class's instances.
        dimensions: 1 for lengths, 2 for rectangles and 3 for boxes. None is the problem's usual.
        problem: The name of the problem, such as "bin-packing" or "strip".
    """
    kind = problems_named(problem)[0] if dimensions is None else problem_with(dimensions, problem)
    classes = CLASSES[kind]
    if instance_class not in classes:
        raise InputError(f"the class must be from 1 to {len(classes)}, not {instance_class}")
    if not 1 <= n <= MOST_PIECES:
        raise InputError(f"the number of items must be from 1 to {MOST_PIECES:,}, not {n}")
    chosen = classes[instance_class]
    rng = random.Random(f"{instance_class} {n} {seed}")

    def draw(least: int, most: int) -> int:
        # Of Python's methods, only `random` promises the same numbers in every version.
        return least + int(rng.random() * (most - least + 1))

    items, bins = chosen.make(draw, n)
    return Instance(
        [chosen.bin_side] * kind.dimensions,
        items,
        f"{NAME_PREFIXES.get(kind, kind.folder + '-')}class{instance_class}-n{n}-seed{seed}",
        description=f"Generated from class {instance_class}: {chosen.title}.",
        problem=problem,
        bins=bins,
    )
