"""The rests of rods and sheets, against a search through every rectangle of a small grid."""

import itertools
import random
from dataclasses import replace

import numpy as np
import pytest

import packviz
from packviz import Defect, Instance, Item, Layout
from packviz.packing.guillotine_cuts import cuts_of
from packviz.packing.offcuts import Offcut, offcuts_of

WIDTH, HEIGHT = 13, 10


def random_sheet(seed, guillotine):
    """A few items anywhere on a sheet, with whatever losses and defects the seed draws."""
    rng = random.Random(seed)
    while True:
        sizes = [(rng.randint(1, 5), rng.randint(1, 4)) for _ in range(rng.randint(1, 4))]
        corner = rng.randrange(WIDTH - 1), rng.randrange(HEIGHT - 1)
        instance = Instance(
            bin=(WIDTH, HEIGHT),
            items=sizes,
            guillotine=guillotine,
            kerf=rng.randint(0, 1),
            trim=rng.randint(0, 1),
            defects=[Defect(corner, (1, 1))] if seed % 3 == 0 else [],
            min_offcut=(rng.randint(1, 4), rng.randint(1, 3)),
        )
        places = [
            (row, 1, (rng.randrange(WIDTH), rng.randrange(HEIGHT))) for row in range(len(sizes))
        ]
        layout = Layout.from_placements(instance, places)
        if not packviz.check(instance, layout):
            return instance, layout.bins[0]


def spoil(free, position, size, margin=0):
    (x, y), (width, height) = position, size
    free[max(x - margin, 0) : x + width + margin, max(y - margin, 0) : y + height + margin] = False


def free_rectangles(instance, free, cut_lines):
    """Every rectangle of free cells that is large enough, and that no cut runs through."""
    short, long = sorted(instance.least_offcut)
    for x, right in itertools.combinations(range(WIDTH + 1), 2):
        for y, top in itertools.combinations(range(HEIGHT + 1), 2):
            size = right - x, top - y
            is_cut = any(
                a < right and x < a + w and b < top and y < b + h for (a, b), (w, h) in cut_lines
            )
            if (
                min(size) >= short
                and max(size) >= long
                and free[x:right, y:top].all()
                and not is_cut
            ):
                yield Offcut((x, y), size)


@pytest.mark.parametrize("guillotine", [False, True])
@pytest.mark.parametrize("seed", range(40))
def test_each_offcut_is_the_largest_rectangle_that_is_left(seed, guillotine):
    instance, sheet = random_sheet(seed, guillotine)
    kerf, trim = instance.kerf_ticks, instance.trim_ticks
    free = np.zeros((WIDTH, HEIGHT), bool)
    free[trim : WIDTH - trim, trim : HEIGHT - trim] = True
    for _, position, size in sheet.placements:
        spoil(free, position, size, kerf)
    for position, size in instance.bin_types[0].defects:
        spoil(free, position, size)
    cuts = [cut.as_cut(0, 1) for cut in cuts_of(instance, sheet)] if guillotine else []
    lines = [(cut.position, cut.size) for cut in cuts]
    for offcut in offcuts_of(instance, sheet):
        candidates = list(free_rectangles(instance, free, lines))
        assert offcut in candidates
        assert np.prod(offcut.size) == max(np.prod(each.size) for each in candidates)
        spoil(free, *offcut, kerf)
    assert not list(free_rectangles(instance, free, lines))


def test_a_rod_has_a_rest_behind_the_last_cut():
    instance = Instance([1000], [Item([300], 2)], kerf=3, trim=10, min_offcut=[374])
    [rod] = Layout.from_dict(instance, [[0, 0]]).bins
    assert offcuts_of(instance, rod) == [Offcut((616,), (374,))]
    assert offcuts_of(replace(instance, min_offcut=["374.1"]), rod) == []
    assert offcuts_of(replace(instance, min_offcut=()), rod) == []


@pytest.mark.parametrize(
    ("rules", "sizes"),
    [({}, [(70, 20)]), ({"stages": 3}, [(70, 20)]), ({"first_cut": "horizontal"}, [(70, 10)] * 2)],
)
def test_the_first_cut_saves_a_large_rest_where_the_saw_allows(rules, sizes):
    instance = Instance((100, 20), [Item((30, 10), 2)], guillotine=True, min_offcut=[5], **rules)
    [sheet] = Layout.from_placements(instance, [(0, 1, (0, 0)), (0, 1, (0, 10))]).bins
    assert [offcut.size for offcut in offcuts_of(instance, sheet)] == sizes
