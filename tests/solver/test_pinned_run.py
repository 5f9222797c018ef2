"""A run from the start leaves the pinned items where they are, with every algorithm."""

import pytest

from packviz import Instance, read
from packviz.packing import restart
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.problem import packing_problem_of
from packviz.packing.spots import Spot
from packviz.solver.pinned_run import fresh_run
from packviz.solver.registry import algorithms_for
from packviz.solver.run import Run, completed, refusal
from packviz.solver.settings import Settings
from tests.examples import FIRST, contents, sample

SAMPLES_OF_EACH_PROBLEM = (1, 6, 9, 20, 27, 30, 34, 37, 39, 40, 46)
ONE_ITEM_A_BIN = PackingDraft.of(FIRST).moved({p: Spot(p.item + 1, (0, 0)) for p in FIRST.pieces})


def solved(run):
    steps = list(run)
    return PackingDraft.of(run.instance, run.solution().layout), steps


def settings_of(name):
    return Settings(name, time_limit=20, iterations=5)


@pytest.mark.parametrize("number", SAMPLES_OF_EACH_PROBLEM)
@pytest.mark.parametrize("pins", [1, 3, 1000])
def test_every_algorithm_holds_the_pins(number, pins):
    instance = read(sample(number))[0]
    draft, _ = solved(Run(instance, settings_of("auto")))
    draft = draft.pinned(list(draft.spots)[-pins:], True)
    for algorithm in algorithms_for(packing_problem_of(instance)):
        settings = completed(settings_of(algorithm.name), instance)
        if refusal(instance, settings) is None:
            result, steps = solved(fresh_run(draft, settings))
            assert result.is_solved and not result.moves_pins_of(draft), algorithm.name
            assert steps[0].sentence.startswith("The run keeps your")
            assert [step.number for step in steps] == list(range(len(steps)))


def test_a_heuristic_gives_its_own_packing_beside_the_frozen_bin():
    """Next fit needs three bins for the other items, which the user has packed into two."""
    instance = Instance((10,), [(10,), (6,), (6,), (4,), (4,)])
    bins = {0: 1, 1: 2, 2: 3, 3: 2, 4: 3}
    draft = PackingDraft.of(instance).moved({Piece(i): Spot(bin, (0,)) for i, bin in bins.items()})
    result, steps = solved(fresh_run(draft.pinned([Piece(0)], True), Settings("next-fit")))
    assert contents(result.layout) == [{1}, {2}, {3, 4}, {5}]
    assert "freezes its bin" in steps[0].sentence and "your packing" not in steps[-1].sentence


def test_ruin_and_recreate_fills_the_bin_of_a_pin():
    draft = ONE_ITEM_A_BIN.pinned([Piece(2)], True)
    result, _ = solved(fresh_run(draft, Settings("ruin-recreate")))
    assert result.value == 3 and result.spots[Piece(2)].position == (0, 0)


def test_with_very_many_items_it_freezes_that_bin_and_says_so(monkeypatch):
    monkeypatch.setattr(restart, "MOST_FITTED_AROUND_PINS", 5)
    draft = ONE_ITEM_A_BIN.pinned([Piece(2)], True)
    result, steps = solved(fresh_run(draft, settings_of("ruin-recreate")))
    assert result.is_solved and {3} in contents(result.layout)
    assert "With so many items" in steps[0].sentence


def test_an_algorithm_that_cannot_pack_around_pins_in_a_strip_says_so():
    instance = Instance((10,), [(4, 3), (5, 2)], problem="strip")
    draft = PackingDraft.of(instance).moved({Piece(0): Spot(1, (6, 0))}).pinned([Piece(0)], True)
    result, steps = solved(fresh_run(draft, Settings("bottom-left")))
    assert result.is_solved and result.spots[Piece(0)].position == (6, 0)
    assert all("cannot pack around pins" in step.sentence for step in steps)


def test_pins_that_shared_a_bin_have_moved_if_they_no_longer_do():
    first, second = Piece(0), Piece(1)
    empty = PackingDraft.of(Instance((10, 10), [(2, 2), (2, 2)]))
    together = empty.moved({first: Spot(1, (0, 0)), second: Spot(1, (5, 5))})
    apart = together.moved({second: Spot(2, (5, 5))})
    swapped = together.moved({first: Spot(2, (0, 0))})
    assert apart.moves_pins_of(together.pinned([first, second], True))
    assert together.moves_pins_of(apart.pinned([first, second], True))
    assert not swapped.moves_pins_of(apart.pinned([first, second], True))
