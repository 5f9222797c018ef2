"""The algorithms around defects, against a brute force over all integer cuts."""

import random
from dataclasses import replace
from functools import cache

import pytest

import packviz
from packviz import Defect, Instance, Item
from packviz.paths import SAMPLES
from packviz.solver.control import Control


def sheet(size, items, defects, **rules):
    rules = {"unlimited": True, "problem": "guillotine-knapsack"} | rules
    return Instance(size, items, defects=defects, **rules)


def random_sheet(seed, **rules):
    rng = random.Random(seed)
    size = rng.randint(8, 13), rng.randint(6, 10)
    items = [Item(rng.choices(range(2, 6), k=2), value=rng.randint(3, 20)) for _ in range(3)]
    defects = [
        Defect([rng.randrange(side) for side in size], rng.choices((1, 2, 3), k=2))
        for _ in range(rng.randint(1, 4))
    ]
    return sheet(size, items, defects, rotate=seed % 2 == 1, **rules)


def brute_force(instance, exact_stages=None):
    """The best value over all integer cuts, in real sizes.

    `exact_stages` has the axis of each stage, after the last of which an item is a whole board.
    """
    kerf, trim = instance.kerf_ticks, instance.trim_ticks
    flawed = {
        (x + right, y + up)
        for (x, y), (width, height) in instance.bin_types[0].defects
        for right in range(width)
        for up in range(height)
    }
    worth = {}
    for row, value in enumerate(instance.values):
        for size in instance.orientations(row):
            worth[size] = max(worth.get(size, 0), value)

    @cache
    def best(xs, ys, stages):
        is_clean = not any(x in xs and y in ys for x, y in flawed)
        values = [worth.get((len(xs), len(ys)), 0) if is_clean else 0]
        if stages:
            values.append(best(xs, ys, stages[1:]))
        for axis in (0, 1) if stages is None else stages[:1]:
            whole = (xs, ys)[axis]
            for at in range(1, len(whole)):
                # A cut may also take less than a kerf off an edge.
                for parts in ((whole[:at], whole[at + kerf :]), (whole[at:],)):
                    boards = [(part, ys) if axis == 0 else (xs, part) for part in parts if part]
                    values.append(sum(best(*board, stages) for board in boards))
        return max(values)

    return best(*(range(trim, side - trim) for side in instance.bin_size), exact_stages)


def solved(instance, algorithm, **settings):
    result = packviz.solve(instance, algorithm, time_limit=None, **settings)
    assert not packviz.check(instance, result.layout)
    return result


@pytest.mark.parametrize("seed", range(30))
def test_the_table_of_boards_is_exact_and_is_auto(seed):
    instance = random_sheet(seed, kerf=seed % 3, trim=int(seed % 5 == 0))
    result = solved(instance, "auto")
    assert result.to_dict()["algorithm"] == "defect-boards"
    assert result.objective == result.bound == brute_force(instance)


@pytest.mark.parametrize("seed", range(30))
def test_the_book_s_programme_finds_the_best_of_three_exact_stages(seed):
    instance = random_sheet(seed, kerf=int(seed % 3 == 0), stages=3, first_cut="vertical")
    assert solved(instance, "defect-segments").objective == brute_force(instance, (0, 1, 0))


@pytest.mark.parametrize("lengths", ["any", "short", "items"])
def test_a_cut_moves_up_to_a_defect_which_the_recursions_as_printed_cannot_do(lengths):
    rim = [Defect((0, 0), (1, 5)), Defect((5, 0), (1, 5)), Defect((0, 4), (6, 1))]
    instance = sheet((6, 5), [Item((4, 3), value=7)], [*rim, Defect((0, 0), (6, 1))])
    assert solved(instance, "defect-segments", segments=lengths).objective == 7


@pytest.mark.parametrize("seed", range(8))
def test_the_search_keeps_to_quantities_and_stages_and_its_bound_is_true(seed):
    unlimited = random_sheet(seed, kerf=seed % 2)
    items = [replace(item, quantity=2) for item in unlimited.items]
    limited = replace(unlimited, items=items, unlimited=False, stages=(None, 1, 2, 3)[seed % 4])
    result = solved(limited, "defect-search", iterations=60)
    assert result.objective > 0
    result = solved(unlimited, "defect-search", iterations=1)
    assert result.objective == result.bound == brute_force(unlimited)


def test_the_search_improves_on_what_the_tables_give_for_limited_copies():
    items = [Item((5, 4), 1, value=50), Item((4, 4), 1, value=16), Item((2, 4), 2, value=9)]
    items += [Item((3, 4), 1, value=14), Item((6, 4), 1, value=25)]
    instance = sheet((12, 8), items, [Defect((6, 0), (2, 8))], unlimited=False)
    assert solved(instance, "auto", iterations=0).objective < 109
    assert solved(instance, "auto", iterations=300).objective == 50 + 25 + 16 + 9 + 9


def test_a_sheet_that_is_too_large_for_the_table_gets_the_search():
    items = [(611, 397), (433, 352), (797, 563), (301, 283)]
    defects = [Defect((900, 700), (80, 60)), Defect((2011, 1500), (40, 90))]
    result = solved(sheet((2800, 2070), items, defects, kerf=3), "auto", iterations=1)
    assert result.to_dict()["algorithm"] == "defect-search"
    assert result.objective > 0.9 * 2800 * 2070


@pytest.mark.parametrize("name", ["*-a-hardwood-board.json", "*-a-board-with-knots.json"])
def test_the_book_s_examples_run_and_fewer_segment_lengths_give_no_more(name):
    [instance] = packviz.read(next(SAMPLES.glob(name)))
    values = [
        solved(instance, "defect-segments", segments=lengths).objective
        for lengths in ("items", "short", "any")
    ]
    assert 0 < values[0] <= values[1] <= values[2]


def test_each_step_s_picture_is_worth_the_cell_that_it_works_out():
    [instance] = packviz.read(next(SAMPLES.glob("*-two-knots.json")))
    steps = [*packviz.steps(instance, "defect-segments"), *packviz.steps(instance, "defect-boards")]
    shown = [step for step in steps if step.line in ("segment", "waste-x", "vertical", "clean")]
    opener = next(step for step in reversed(steps) if step.line == "segment").story.inside()
    shown += opener(Control()).steps
    shown = [step for step in shown if step.story.marks().grid.lit]
    assert len(shown) > 30
    for step in shown:
        grid = step.story.marks().grid
        row, column, _ = grid.lit[0]
        value = sum(instance.values[p.piece.item] for p in step.layout.bins[0].placements)
        assert grid.cells[row][column] == str(value)
        assert not packviz.check(instance, step.layout)
