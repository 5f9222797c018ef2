"""Instances that many tests share, and where the benchmark files are."""

import os
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import strategies as st

import packviz
from packviz import Instance, Item
from packviz.paths import SAMPLES

ROOT = Path(__file__).resolve().parent.parent
DATA = Path(os.environ.get("PACKVIZ_DATA", ROOT.parent / "shared" / "data"))
needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="PACKVIZ_DATA names no folder")

SHELF_HEURISTICS = ("finite-first-fit", "finite-best-strip", "knapsack-shelves")
HEURISTICS = (*SHELF_HEURISTICS, "alternate-directions", "touching-perimeter")


def sample(number):
    (path,) = SAMPLES.glob(f"{number}-*.json")
    return path


THESIS = packviz.read(sample(4))[0]
"""Lodi (2000), figure 5.4."""
FIRST = packviz.read(sample(1))[0]
CYCLING = packviz.read(sample(2))[0]
# Its optimum is above every bound, so a search on it never ends by itself.
ENDLESS = Instance(
    (10, 10), [(4, 7), (3, 5), (3, 6), (6, 6), (8, 6), (4, 3), (6, 3), (6, 6), (7, 3), (8, 6)]
)


def heuristics_for(instance):
    return SHELF_HEURISTICS if instance.guillotine else HEURISTICS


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
def sawn_instances(draw, **limits):
    """With a kerf and a trim."""
    instance = draw(instances(**limits))
    kerf, trim = (Fraction(draw(st.integers(0, 3)), 2) for _ in range(2))
    return replace(
        instance, bin=[side.value + 2 * trim for side in instance.bin], kerf=kerf, trim=trim
    )
