"""Random instances of the ten benchmark classes, numbered as in the published files.

Classes 1 to 6 are by Berkey and Wang (1987), 7 to 10 by Martello and Vigo (1998).
"""

import random
from typing import NamedTuple

from packviz.model.errors import InputError
from packviz.model.instance import MOST_PIECES, Instance

Span = tuple[int, int]
Shape = tuple[Span, Span]
"""The least and the most width, and the same for the height."""


class InstanceClass(NamedTuple):
    title: str
    bin_side: int
    shapes: tuple[Shape, ...]
    """Each item is of one of these, all equally likely."""


WIDE, TALL = ((67, 100), (1, 50)), ((1, 50), (67, 100))
LARGE, SMALL = ((50, 100), (50, 100)), ((1, 50), (1, 50))


def _uniform(most: int, bin_side: int) -> InstanceClass:
    title = f"sides up to {most}, bin {bin_side} × {bin_side}"
    return InstanceClass(title, bin_side, (((1, most), (1, most)),))


def _mostly(word: str, shape: Shape) -> InstanceClass:
    title = f"70% {word} items, bin 100 × 100"
    return InstanceClass(title, 100, (WIDE, TALL, LARGE, SMALL, *[shape] * 6))


CLASSES = {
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


def generate(instance_class: int, n: int, seed: int = 0) -> Instance:
    """An instance of `n` items. The same three numbers always give the same one."""
    if instance_class not in CLASSES:
        raise InputError(f"the class must be from 1 to {len(CLASSES)}, not {instance_class}")
    if not 1 <= n <= MOST_PIECES:
        raise InputError(f"the number of items must be from 1 to {MOST_PIECES:,}, not {n}")
    kind, chance = CLASSES[instance_class], random.Random(f"{instance_class} {n} {seed}")

    def draw(least: int, most: int) -> int:
        # Of Python's methods, only `random` promises the same numbers in every version.
        return least + int(chance.random() * (most - least + 1))

    shapes = (kind.shapes[draw(0, len(kind.shapes) - 1)] for _ in range(n))
    return Instance(
        (kind.bin_side, kind.bin_side),
        [(draw(*widths), draw(*heights)) for widths, heights in shapes],
        f"class{instance_class}-n{n}-seed{seed}",
        description=f"Generated from class {instance_class}: {kind.title}.",
    )
