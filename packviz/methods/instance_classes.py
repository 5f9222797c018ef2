"""The ways to draw random items that the classes of several problems share."""

import math
from functools import partial

from packviz.common.errors import InputError
from packviz.common.lengths import format_size
from packviz.packing.generators import Drawn, PackingClass
from packviz.packing.item import Item
from packviz.solver.generators import Draw

Span = tuple[int, int]
"""The least and the greatest value of a length."""
Shape = tuple[Span, ...]
"""A span for each side of an item."""


def _draw_from_shapes(shapes: tuple[Shape, ...], draw: Draw, n: int) -> Drawn:
    """Draws n items, each of one of the shapes. A shape that is listed twice is twice as likely."""
    chosen = (shapes[draw(0, len(shapes) - 1)] for _ in range(n))
    return [Item([draw(*span) for span in shape]) for shape in chosen], None


def class_of_shapes(title: str, bin_side: int, *shapes: Shape) -> PackingClass:
    return PackingClass(title, bin_side, partial(_draw_from_shapes, shapes))


def uniform_class(most: int, bin_side: int, dimensions: int = 2) -> PackingClass:
    """The class in which every side of an item is from 1 to `most`."""
    title = f"sides up to {most}, bin {format_size([bin_side] * dimensions)}"
    return class_of_shapes(title, bin_side, ((1, most),) * dimensions)


def span_class(least: int, most: int, bin_side: int, needs: int = 1) -> PackingClass:
    """The class of lengths, or of vectors with so many `needs`, from `least` to `most`."""
    title = f"{'sizes' if needs == 1 else 'needs'} from {least} to {most}, bin {bin_side}"
    return class_of_shapes(title, bin_side, ((least, most),) * needs)


def shuffled(items: list[Item], draw: Draw) -> list[Item]:
    return sorted(items, key=lambda _: draw(0, 2**40))


def draw_triplets(colours: int, draw: Draw, n: int) -> Drawn:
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
    return shuffled(items, draw), n // 3 if colours else None


def _draw_valued(shape: Shape, spread: int, draw: Draw, n: int) -> Drawn:
    """Draws n items, each worth its size, give or take `spread` percent."""
    sizes = [[draw(*span) for span in shape] for _ in range(n)]
    items = []
    for size in sizes:
        percent = draw(100 - spread, 100 + spread)
        items.append(Item(size, value=math.ceil(math.prod(size) * percent / 100)))
    return items, None


def knapsack_class(bin_side: int, spread: int, *shape: Span) -> PackingClass:
    title = (
        f"sides from {shape[0][0]} to {shape[0][1]} in {bin_side:,}, worth their size ±{spread}%"
    )
    return PackingClass(title, bin_side, partial(_draw_valued, shape, spread))
