"""The tabu search leaves every cycle, even where a restart has nothing to unpack."""

import random
from itertools import groupby

import pytest

import packviz
from packviz import Instance, check
from packviz.methods.tabu import break_outs
from packviz.solver.step import Milestone, Outcome
from tests.examples import CYCLING, contents

NINE_BOXES = Instance(
    (10, 10, 10),
    [
        (7, 4, 6),
        (6, 2, 5),
        (5, 6, 5),
        (6, 5, 8),
        (4, 7, 4),
        (8, 3, 7),
        (5, 5, 5),
        (3, 8, 6),
        (9, 4, 4),
    ],
)


def search(instance, iterations, **parameters):
    steps = packviz.steps(instance, "tabu", time_limit=None, iterations=iterations, **parameters)
    return [step for step in steps if step.line not in ("done", "settle")]


def packing_of(step):
    return frozenset(map(frozenset, contents(step.layout)))


def longest_stay(steps):
    """The most steps in a row that have one packing."""
    return max(len(list(stay)) for _, stay in groupby(steps, packing_of))


def test_nine_boxes_go_on_to_new_packings():
    steps = search(NINE_BOXES, 1500)
    assert longest_stay(steps) < 20
    assert set(map(packing_of, steps[460:])) - set(map(packing_of, steps[:460]))
    assert all(check(NINE_BOXES, step.layout) == [] for step in steps[450:500])


@pytest.mark.parametrize("seed", range(10))
def test_no_search_stays_at_one_packing(seed):
    rng, sides = random.Random(seed), 2 + seed % 2
    sizes = [[rng.randint(2, 8) for _ in range(sides)] for _ in range(9)]
    steps = search(Instance([10] * sides, sizes), 600, search_anyway=True, dmax=3)
    assert longest_stay(steps) < 100


def test_the_bins_that_the_sentence_names_are_the_ones_unpacked():
    steps = search(NINE_BOXES, 400)
    step = next(step for step in steps if "drawn at random" in step.sentence)
    before = steps[step.number - 1].layout.bins
    broken = [bin for bin in before if set(bin.placements) not in placements_by_bin(step)]
    assert f"bins {broken[0].number} and {broken[1].number}, drawn" in step.sentence
    assert step.layout.bin_count == len(before) + sum(len(bin.placements) - 1 for bin in broken)
    assert step.outcome is Outcome.BROKE_OUT


def placements_by_bin(step):
    return [set(bin.placements) for bin in step.layout.bins]


def test_break_outs_that_only_find_known_packings_are_given_up(monkeypatch):
    usual = search(NINE_BOXES, 200)
    monkeypatch.setattr(break_outs, "MOST_IN_VAIN", 3)
    impatient = search(NINE_BOXES, 200)
    assert not any("at random" in step.sentence for step in usual)
    assert any("at random" in step.sentence for step in impatient)


def test_where_the_usual_break_out_works_no_bin_is_drawn_at_random():
    steps = search(CYCLING, 60)
    assert any(step.outcome is Outcome.BROKE_OUT for step in steps)
    assert not any("at random" in step.sentence for step in steps)


def test_with_one_item_in_every_bin_there_is_nothing_to_draw():
    steps = search(Instance((10, 10), [(6, 6)] * 3), 300, search_anyway=True)
    assert steps[-1].iteration == 300
    assert not any("at random" in step.sentence for step in steps)


def test_patience_alone_does_not_leave_a_cycle():
    steps = search(NINE_BOXES, 400, break_cycles=False)
    moves = [step for step in steps[-100:] if step.outcome is Outcome.MOVED]
    assert moves and all(Milestone.REPEATED in step.milestones for step in moves)
