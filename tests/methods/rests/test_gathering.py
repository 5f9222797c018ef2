"""The last step of a search, which gathers the waste in one rest."""

import itertools
import random
from collections import Counter
from dataclasses import replace

import pytest

import packviz
from packviz import Defect, Instance, Item, Layout, Stock
from packviz.methods.rests.gathering import Gathering
from packviz.methods.rests.rods import exchanged, rest_of_rod
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.offcuts import offcuts_of
from packviz.solver.control import Control
from packviz.solver.judge import objective
from packviz.solver.run import Run
from packviz.solver.settings import Settings

TEN_PANELS = Instance((5000, 200), [Item((130, 90), 10)], rotate=True)


def reach(bin):
    return max(position[0] + size[0] for _, position, size in bin.placements)


def copies_made(layout):
    made = Counter()
    for bin in layout.bins:
        for placement in bin.placements:
            made[placement.piece.item] += bin.count
    return made


@pytest.mark.parametrize(
    ("changes", "length"),
    [
        ({}, 650),
        ({"guillotine": True}, 650),
        ({"stages": 2}, 650),
        ({"kerf": 4, "trim": 5}, 5 + 5 * 130 + 4 * 4),
        ({"problem": "cutting-stock"}, 650),
        ({"items": [Item((90, 130), 10, grain=True)]}, 900),
    ],
)
def test_one_sheet_is_packed_as_a_strip(changes, length):
    [sheet] = packviz.solve(replace(TEN_PANELS, **changes), time_limit=60).layout.bins
    assert reach(sheet) == length


def test_the_step_says_what_it_did_and_can_be_switched_off():
    *_, before, last = packviz.steps(TEN_PANELS, "ruin-recreate", time_limit=60)
    assert (reach(before.best.bins[0]), last.line) == (900, "gather")
    assert "4350 × 200 in bin 1" in last.sentence
    settings = Settings("ruin-recreate", {"empty_last": False})
    assert list(Run(TEN_PANELS, settings))[-1].line == "done"


def test_items_keep_off_a_defect():
    instance = replace(TEN_PANELS, defects=[Defect((0, 0), (100, 200))])
    result = packviz.solve(instance, time_limit=60)
    assert packviz.check(instance, result.layout) == [] and reach(result.layout.bins[0]) == 750


def test_a_bin_with_a_pin_stays_as_it_is():
    layout = Layout.from_placements(TEN_PANELS, [(0, 1, (400 * n, 0)) for n in range(10)])
    draft = PackingDraft.of(TEN_PANELS, layout, frozenset([Piece(0, 9)]))
    run = Run(TEN_PANELS, Settings("ruin-recreate", iterations=10), draft=draft)
    assert "gather" not in [step.line for step in run]
    assert run.best.find(Piece(0, 9))[1].position == (3600, 0)


@pytest.mark.parametrize("seed", range(30))
def test_two_rods_leave_the_longest_rest_that_any_exchange_gives(seed):
    rng = random.Random(seed)
    lengths = [rng.randint(5, 30) for _ in range(6)]
    instance = Instance([100], [[length] for length in lengths], kerf=2, trim=1)
    emptier, other = Layout.from_dict(instance, [[0, 1, 2], [3, 4, 5]]).bins
    choices = (c for n in range(1, 6) for c in itertools.combinations(lengths, n))
    fullest = max(sum(c) + 2 * len(c) for c in choices if sum(c) + 2 * (len(c) - 1) <= 98)
    emptier, other = exchanged(instance, emptier, other) or (emptier, other)
    assert rest_of_rod(instance, emptier) == 98 - (sum(lengths) + 12 - fullest)
    assert packviz.check(instance, Layout((emptier, other))) == []


def test_copies_of_a_pattern_take_in_the_pieces_of_one_rod():
    items = [Item([60], 3), Item([10], 6, material=""), Item([10], 1, material="oak")]
    stock = [Stock([100], cost=7)]
    instance = Instance([100], items, problem="cutting-stock", stock=stock, min_offcut=[40])
    layout = Layout.from_dict(instance, [{"count": 3, "items": [0, 1, 1]}, [2]])
    gathered = Gathering(instance, layout, (), None, Control()).run()
    assert packviz.check(instance, gathered) == []
    assert (objective(instance, gathered), copies_made(gathered)) == (28, copies_made(layout))
    pieces = [placement.piece for bin in gathered.bins for placement in bin.placements]
    assert len(set(pieces)) == len(pieces)
    rests = [o.size[0] for bin in gathered.bins for o in offcuts_of(instance, bin)]
    assert sorted(rests) == [40, 90]


@pytest.mark.parametrize("seed", range(6))
def test_stock_keeps_its_cost_and_its_copies(seed):
    rng = random.Random(seed)
    sides = 1 + seed % 2
    items = [
        Item([rng.randint(10, 45) for _ in range(sides)], rng.randint(2, 9), material="ab"[row % 2])
        for row in range(6)
    ]
    stock = [Stock([100] * sides, 10), Stock([70] * sides, 6, supply=2)]
    instance = Instance([1], items, problem="cutting-stock", stock=stock, kerf=1, min_offcut=[15])
    steps = list(packviz.steps(instance, "auto", iterations=200, time_limit=None))
    before = [step for step in steps if step.line != "gather"][-1].best
    after = steps[-1].best
    assert packviz.check(instance, after) == []
    assert objective(instance, after) == objective(instance, before)
    assert copies_made(after) == copies_made(before)
