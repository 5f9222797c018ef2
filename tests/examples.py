"""Instances that many tests share, and where the benchmark files are."""

import os
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import strategies as st

import packviz
from packviz import Instance, Item
from packviz.packing.rotation import turned_back, ways_of
from packviz.paths import RESOURCES, SAMPLES

ROOT = Path(__file__).resolve().parent.parent
DATA = Path(os.environ.get("PACKVIZ_DATA", ROOT.parent / "shared" / "data"))
needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="PACKVIZ_DATA names no folder")

EXAMPLE_PLUGIN = RESOURCES / "plugins" / "lowest_corner.py"

GUILLOTINE_HEURISTICS = (
    *("finite-next-fit", "finite-first-fit", "hybrid-first-fit", "finite-best-strip"),
    *("floor-ceiling", "knapsack-shelves", "strip-and-slices", "guillotine-split"),
)
HEURISTICS = (
    *GUILLOTINE_HEURISTICS,
    *("finite-bottom-left", "alternate-directions", "touching-perimeter", "maxrects", "skyline"),
)


def sample(number):
    (path,) = SAMPLES.glob(f"{number}-*.json")
    return path


THESIS = packviz.read(sample(4))[0]
"""Lodi (2000), figure 5.4."""
FIRST = packviz.read(sample(1))[0]
CYCLING = packviz.read(sample(2))[0]
LAYERS = packviz.read(sample(8))[0]
"""Lodi (2000), figure 6.1."""
BOX_SEARCH = packviz.read(sample(9))[0]
HARD = packviz.generate(3, 100, 1)
"""No exact method settles it."""
# Its optimum is above every bound, so only an exact search on it ends by itself.
ENDLESS = Instance(
    (10, 10), [(3, 7), (3, 8), (8, 4), (5, 7), (6, 6), (3, 7), (6, 6), (4, 7), (6, 5), (5, 4)]
)


def heuristics_for(instance):
    if len(instance.bin) == 3:
        return ("height-area",)
    return GUILLOTINE_HEURISTICS if instance.guillotine else HEURISTICS


def contents(layout):
    """The item numbers in each bin."""
    return [{p.piece.item + 1 for p in bin.placements} for bin in layout.used_bins]


@st.composite
def instances(draw, most_items=8, most_copies=3, longest=12):
    """Of every variant, with quantities, per-item rotation and items that fit only when turned."""
    width, height = draw(st.integers(2, longest)), draw(st.integers(2, longest))
    rotate, items = draw(st.booleans()), []
    for _ in range(draw(st.integers(1, most_items))):
        size = draw(st.integers(1, width)), draw(st.integers(1, height))
        own = draw(st.sampled_from([None, None, True, False]))
        if (rotate if own is None else own) and draw(st.booleans()):
            size = size[::-1]
        items.append(Item(size, draw(st.integers(1, most_copies)), rotate=own))
    return Instance((width, height), items, rotate=rotate, guillotine=draw(st.booleans()))


@st.composite
def box_instances(draw, most_items=7, most_copies=2, longest=9, turning=True):
    """With every kind of rule for rotation, and boxes that fit only when turned."""
    bin = draw(st.tuples(*[st.integers(2, longest)] * 3))
    rules = [False, *([False, "upright", True, "whd hwd", "dwh"] if turning else [])]
    rotate, items = draw(st.sampled_from(rules[:4])), []
    for _ in range(draw(st.integers(1, most_items))):
        own = draw(st.sampled_from([None] * 6 + rules))
        way = draw(st.sampled_from(ways_of(rotate if own is None else own, 3)))
        size = turned_back([draw(st.integers(1, side)) for side in bin], way)
        items.append(Item(size, draw(st.integers(1, most_copies)), rotate=own))
    return Instance(bin, items, rotate=rotate)


def sawn_instances(**limits):
    return padded(instances(**limits))


@st.composite
def padded(draw, instances):
    """With a kerf and a trim."""
    instance = draw(instances)
    kerf, trim = (Fraction(draw(st.integers(0, 3)), 2) for _ in range(2))
    return replace(
        instance, bin=[side.value + 2 * trim for side in instance.bin], kerf=kerf, trim=trim
    )


def lengths(capacity, sizes, **more):
    return Instance([capacity], [[size] for size in sizes], **more)


def coloured(capacity, bins, **sizes):
    items = [Item([size], colour=colour) for colour, own in sizes.items() for size in own]
    return Instance([capacity], items, problem="colour-fragmentation", bins=bins)


def vectors(capacity, needs):
    return Instance(capacity, needs, problem="vector")


def sizes_in(layout):
    """The lengths in each bin."""
    return [[p.size[0] for p in bin.placements] for bin in layout.used_bins]


@st.composite
def length_instances(draw, most_items=9):
    capacity = draw(st.integers(2, 30))
    sizes = st.integers(1, capacity) | st.integers(capacity // 5 + 1, capacity // 2 + 1)
    return lengths(capacity, draw(st.lists(sizes, min_size=4, max_size=most_items)))


@st.composite
def colour_instances(draw):
    """With about as many bins as are needed, so that some have no packing."""
    plain = draw(length_instances(8))
    items = [Item(item.size, colour=draw(st.sampled_from("ABC"))) for item in plain.items]
    fewest = -(-sum(size for (size,) in plain.sizes) // plain.bin_size[0])
    bins = fewest + draw(st.integers(0, 1))
    return replace(plain, items=items, problem="colour-fragmentation", bins=bins)


@st.composite
def vector_instances(draw):
    capacity = draw(st.integers(2, 20)), draw(st.integers(2, 20))
    needs = st.tuples(*[st.integers(1, c) | st.integers(1, c // 2) for c in capacity])
    return vectors(capacity, draw(st.lists(needs, min_size=4, max_size=9)))
