"""HA's layers for boxes that do not turn, on a grid of unit cells and with exact fractions."""

from dataclasses import dataclass, field
from fractions import Fraction
from itertools import product

WEIGHTS = {1: (Fraction(3, 10), Fraction(7, 10)), 2: (Fraction(2, 10), Fraction(3, 10))}


@dataclass
class Layer:
    height: int
    taken: set = field(default_factory=set)


def order(sizes, step):
    """`sizes` are (across, along, height)."""
    area = [across * along for across, along, _ in sizes]
    if step == 2:
        return sorted(range(len(sizes)), key=lambda j: -area[j])
    left, clusters = sorted(range(len(sizes)), key=lambda j: -sizes[j][2]), []
    while left:
        cluster = [j for j in left if 4 * sizes[j][2] >= 3 * sizes[left[0]][2]]
        clusters += sorted(cluster, key=lambda j: -area[j])
        left = left[len(cluster) :]
    return clusters


def cells(x, y, across, along):
    return set(product(range(x, x + across), range(y, y + along)))


def scores(layers, floor, size, step):
    """Of every normal position, by (layer, x, y): in the layers that are high enough, if any."""
    (across, along, height), (tau, mu), found = size, WEIGHTS[step], {}
    for index, layer in enumerate(layers):
        free = cells(0, 0, *floor) - layer.taken
        for x, y in free:
            left, below = cells(x - 1, y, 1, along), cells(x, y - 1, across, 1)
            if not cells(x, y, across, along) <= free or left <= free or below <= free:
                continue
            rim = left | below | cells(x + across, y, 1, along) | cells(x, y + along, across, 1)
            found[index, x, y] = (
                tau * Fraction(len(rim - free), len(rim))
                + mu * Fraction(len(layer.taken), floor[0] * floor[1])
                - (1 - tau - mu) * Fraction(abs(layer.height - height), layer.height)
            )
    feasible = {place: s for place, s in found.items() if layers[place[0]].height >= height}
    return feasible or found
