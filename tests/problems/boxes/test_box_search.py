from itertools import pairwise

import pytest
from hypothesis import given

import packviz
from packviz import Instance, Item, check
from packviz.methods.tabu.iteration_story import IterationStory
from packviz.solver.control import Control
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from tests.effort import cases
from tests.examples import BOX_SEARCH, box_instances, padded

ENDLESS = packviz.generate(6, 14, 3, dimensions=3)


def search(instance, iterations, **parameters):
    return list(
        packviz.steps(instance, "tabu", time_limit=None, iterations=iterations, **parameters)
    )


def test_the_defaults_are_those_of_the_thesis():
    values = packviz.solve(BOX_SEARCH, "tabu", iterations=0).settings.parameters
    keys = "tenure", "kmax", "dmax", "alpha", "patience"
    assert [values[key] for key in keys] == [12, 4, 2, 1.5, 2]


def test_the_sample_saves_a_bin():
    steps = search(BOX_SEARCH, 200)
    assert steps[0].sentence.startswith("Height first-Area second")
    assert (steps[0].layout.bin_count, steps[-1].layout.bin_count) == (3, 2)


@pytest.mark.parametrize("kmax", [1, 2])
def test_after_so_many_iterations_in_vain_k_grows_or_the_search_diversifies(kmax):
    steps = search(ENDLESS, 150, patience=0.25, break_cycles=False, search_anyway=True, kmax=kmax)
    steps = [step for step in steps[:-2] if step.line != "repeat"]
    in_vain = times = 0
    for before, step in pairwise(steps):
        assert (step.line == "patience") == (in_vain == 4 and kmax > 1)
        if in_vain == 4:
            times += 1
            old, new = before.story.after, step.story.state
            assert (new.k, new.bins == old.bins) == (kmax, kmax > 1)
        story = step.story
        same = isinstance(story, IterationStory) and story.found.move and step.best is before.best
        in_vain = in_vain + 1 if same and story.after.k == story.before.k else 0
    assert times
    assert "patience" not in {step.line for step in search(ENDLESS, 100, patience=0)}


@cases(40)
@given(padded(box_instances(most_items=6)))
def test_every_step_is_valid_and_a_move_replays_to_what_it_needed(instance):
    for step in search(instance, 20, search_anyway=True, patience=0.5)[:-1]:
        assert check(instance, step.layout) == [] and step.sentence.endswith(".")
        moves = [table for table in step.tables() if table.title.startswith("Moves tried")]
        for row in moves[0].rows[:1] if moves else ():
            assert check(instance, row.preview().layout) == []
            assert str(row.inside(Control()).steps[-1].layout.bin_count) == row.cells[2].split()[0]


def test_stop_keeps_the_best_packing_of_many_equal_boxes():
    boxes = [Item(("62.5", "12.5", 163), 222), Item((56, 13, 148), 383)]
    instance = Instance((235, 269, 1203), boxes, rotate=True)
    run = Run(instance, Settings("tabu", {"search_anyway": True}, time_limit=None))
    for step in run:
        if step.number == 3:
            run.control.stop()
    assert step.number < 7 and run.solution().objective == 2
