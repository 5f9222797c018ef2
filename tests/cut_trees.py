"""The stages of a sheet by brute force over all cut trees, and sheets to try that on."""

import math
from functools import cache

from hypothesis import strategies as st

from packviz import Instance
from packviz.packing.instance import Piece
from packviz.packing.layout import Bin, Layout, Placement


def fewest_stages(bin, first_cut="", kerf=0):
    """Tries every single cut at every whole place. Infinite if no cut tree parts the items."""

    @cache
    def stages(placements, axis):
        """The stages from one with this axis on, which counts even if it makes no more cuts."""
        if len(placements) < 2:
            return 1
        best = math.inf
        for own in (axis, 1 - axis):
            for at in range(bin.size[own]):
                low = tuple(p for p in placements if p.position[own] + p.size[own] <= at)
                high = tuple(p for p in placements if p.position[own] >= at + kerf)
                if low and high and len(low) + len(high) == len(placements):
                    best = min(best, (own != axis) + max(stages(low, own), stages(high, own)))
        return best

    axes = {"": (0, 1), "vertical": (0,), "horizontal": (1,)}[first_cut]
    return min(stages(bin.placements, axis) for axis in axes)


@st.composite
def sheets(draw):
    """An instance with saw rules, and one sheet with its items, which keep the kerf apart."""
    rng = draw(st.randoms(use_true_random=True))
    side, kerf, trim = rng.randint(4, 12), rng.randint(0, 1), rng.randint(0, 1)
    placements = []
    for _ in range(rng.randint(1, 40)):
        size = rng.randint(1, 4), rng.randint(1, 4)
        at = tuple(trim + rng.randint(0, side - length) for length in size)
        if len(placements) < 9 and all(_are_apart(at, size, p, kerf) for p in placements):
            placements.append(Placement(Piece(len(placements), 0), at, size))
    instance = Instance(
        bin=(side + 2 * trim,) * 2,
        items=[placement.size for placement in placements],
        kerf=kerf,
        trim=trim,
        stages=rng.randint(1, 5),
        first_cut=rng.choice(["", "horizontal", "vertical"]),
    )
    return instance, Layout((Bin(1, instance.bin_size, tuple(placements)),))


def _are_apart(at, size, other, kerf):
    return any(
        at[axis] + size[axis] + kerf <= other.position[axis]
        or other.position[axis] + other.size[axis] + kerf <= at[axis]
        for axis in (0, 1)
    )
