from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import packviz
from packviz import InputError, Instance, Item, check
from packviz.common.roles import Role
from packviz.methods.heuristic import NO_LOG, Packer
from packviz.packing.layout import STRIP
from packviz.problems.rectangles.problem import RECTANGLES
from packviz.problems.rectangles.shelf_knapsack import fill_shelf
from packviz.solver.registry import find_algorithm
from packviz.solver.step import Outcome
from tests.effort import cases
from tests.examples import (
    DATA,
    GUILLOTINE_HEURISTICS,
    HEURISTICS,
    THESIS,
    contents,
    heuristics_for,
    instances,
    needs_data,
)


def places(layout):
    return {p.piece: (bin.number, *p[1:]) for bin in layout.bins for p in bin.placements}


def placed_in_order(steps):
    moved = (step.story.marks().pieces for step in steps if step.outcome is Outcome.PLACED)
    return [piece.item + 1 for pieces in moved for piece in pieces]


def test_alternate_directions_on_the_thesis_example():
    steps = list(packviz.steps(THESIS, "alternate-directions"))
    assert placed_in_order(s for s in steps if s.line == "floor") == [1, 2, 3, 7, 9]
    assert contents(steps[-1].layout) == [{1, 2, 7, 4, 8}, {3, 9, 5, 6, 10}, {11, 12}]
    (fault,) = check(replace(THESIS, guillotine=True), steps[-1].layout)
    assert fault.message.endswith("in bin 1")


def test_touching_perimeter_on_the_thesis_example():
    steps = list(packviz.steps(replace(THESIS, rotate=True), "touching-perimeter"))
    assert placed_in_order(steps) == [1, 3, 10, 11, 2, 4, 5, 6, 8, 9, 7, 12]
    assert steps[-1].layout.bin_count == 2


def test_first_fit_takes_the_first_shelf_and_best_strip_the_tightest():
    instance = Instance((10, 20), [(6, 5), (8, 4), (2, 3)])
    corners = [
        packviz.solve(instance, name).layout.find(instance.pieces[2])[1].position
        for name in ("finite-first-fit", "finite-best-strip")
    ]
    assert corners == [(6, 0), (8, 5)]


@pytest.mark.parametrize("name", ["finite-best-strip", "knapsack-shelves"])
def test_two_phases_show_the_strip_and_then_its_shelves_moving(name):
    steps = list(packviz.steps(THESIS, name))
    turn = next(step.number for step in steps if step.line == "phase 2")
    (strip,) = steps[turn].layout.bins
    assert (strip.number, len(strip.placements)) == (STRIP, 12)
    assert [step.outcome for step in steps[turn + 1 : -1]] == [Outcome.MOVED] * len(strip.shelves)


def test_the_fourth_phase_leaves_a_long_thin_shelf_flat():
    instance = Instance((10, 10), [Item((7, 5), 2), (10, 3)], rotate=True)
    steps = list(packviz.steps(instance, "knapsack-shelves"))
    assert [step.layout.bin_count for step in steps if step.line == "better"][-2:] == [2, 1]
    assert "phase 4" in [step.line for step in steps]


def test_the_fourth_phase_lays_a_narrow_shelf_on_top_of_upright_ones():
    instance = Instance((10, 10), [Item((7, 5), 2), (7, 3)], rotate=True)
    verdicts = [s for s in packviz.steps(instance, "knapsack-shelves") if s.line == "better"]
    assert [step.layout.bin_count for step in verdicts] == [2, 1]


@pytest.mark.parametrize("name", sorted(set(HEURISTICS) - set(GUILLOTINE_HEURISTICS)))
def test_free_cutting_heuristics_refuse_guillotine_instances(name):
    with pytest.raises(InputError, match="guillotine"):
        packviz.solve(replace(THESIS, guillotine=True), name)


@cases(70)
@given(instances())
def test_every_step_is_valid_and_can_explain_itself(instance):
    for name in heuristics_for(instance):
        steps = list(packviz.steps(instance, name))
        lines = {line.key for line in find_algorithm(name, RECTANGLES).script(instance).pseudocode}
        assert [step.number for step in steps] == list(range(len(steps)))
        for step in steps:
            assert check(instance, step.layout, partial=True) == []
            assert step.line in lines - {""}
            assert step.sentence[0].isupper() and step.sentence.endswith(".")
            assert set(step.story.marks().pieces) <= set(instance.pieces)
            for row in (row for table in step.tables() for row in table.rows[:3]):
                assert row.preview().sentence.endswith(f"{row.cells[-1]}.")
        assert check(instance, steps[-1].layout) == []
        assert places(steps[-1].layout) == places(packviz.solve(instance, name).layout)


@given(instances())
def test_the_source_gives_the_same_packing_uncompiled(instance):
    for name in heuristics_for(instance):
        heuristic = find_algorithm(name, RECTANGLES)
        packer = Packer(heuristic, instance)
        pieces, bin_size = packer.pieces, packer.bin_size
        outs = np.zeros((2, len(pieces), heuristic.out_columns), np.int64)
        bins = [
            pack(pieces, bin_size, out, NO_LOG, np.zeros(1, np.int64))
            for pack, out in zip(
                (heuristic.kernel.load(), heuristic.kernel.py_func), outs, strict=True
            )
        ]
        assert bins[0] == bins[1] == len(set(outs[0, :, 0]))
        assert outs[0].tolist() == outs[1].tolist()


@given(instances())
def test_touching_perimeter_scores_agree_with_counting_edges(instance):
    instance = replace(instance, guillotine=False)
    width, height = instance.bin_size
    for step in packviz.steps(instance, "touching-perimeter"):
        for table in step.tables():
            (piece,) = step.story.marks().pieces
            bin, (_, (x, y), (w, h)) = step.layout.find(piece)
            taken = {
                cell
                for _, (a, b), (c, d) in bin.placements
                for cell in product(range(a, a + c), range(b, b + d))
            }
            around = [
                *product((x - 1, x + w), range(y, y + h)),
                *product(range(x, x + w), (y - 1, y + h)),
            ]
            touching = sum(
                c in taken or not (0 <= c[0] < width and 0 <= c[1] < height) for c in around
            )
            shares = {row.role: row.cells[2] for row in table.rows if row.role is Role.CHOSEN}
            assert shares == {Role.CHOSEN: f"{touching / len(around):.0%}"}
            assert max(int(row.cells[2][:-1]) for row in table.rows) == int(
                shares[Role.CHOSEN][:-1]
            )


@given(
    st.lists(st.tuples(st.integers(1, 9), st.integers(1, 9)), min_size=1, max_size=8),
    st.integers(9, 30),
)
def test_the_knapsack_agrees_with_brute_force(sizes, room):
    widths, heights = np.array(sorted(sizes, key=lambda size: -size[1])).T
    taken = np.zeros(len(sizes), np.int64)
    fill_shelf(widths, heights, room, 500, taken, taken.copy())
    choices = np.array(list(product((0, 1), repeat=len(sizes))))
    assert taken @ widths <= room
    assert taken @ (widths * heights) == max(choices[choices @ widths <= room] @ (widths * heights))


@needs_data
@pytest.mark.parametrize(
    ("name", "rotate", "total"),
    [
        ("finite-first-fit", False, 7594),
        ("finite-best-strip", False, 7515),
        ("knapsack-shelves", False, 7480),
        ("alternate-directions", False, 7504),
        ("touching-perimeter", True, 7123),
    ],
)
def test_the_totals_agree_with_the_thesis_or_another_implementation(name, rotate, total):
    every = [i for p in (DATA / "2d_class").glob("*.2bp") for i in packviz.read(p, rotate=rotate)]
    assert sum(packviz.solve(instance, name).objective for instance in every) == total
