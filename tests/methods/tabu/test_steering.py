"""The user picks another move or other parameters, and Lodi's search goes on from there."""

import time
from functools import cache

import pytest

from packviz import InputError
from packviz.common.roles import Role
from packviz.methods.tabu.iteration_story import IterationStory
from packviz.methods.tabu.neighbourhood import Neighbourhood
from packviz.solver.control import Control
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from packviz.solver.steering import Intervention
from tests.contract.evidence_contracts import assert_comes_to
from tests.examples import BOX_SEARCH, FIRST

ITERATIONS = 30


def run(*steering, instance=FIRST, time_limit=None):
    parameters = {"search_anyway": True}
    settings = Settings("tabu", parameters, time_limit=time_limit, iterations=ITERATIONS)
    return list(Run(instance, settings, steering=steering))


@cache
def original(instance=FIRST):
    return run(instance=instance)


def iterations(steps):
    return {step.iteration: step for step in steps if isinstance(step.story, IterationStory)}


def told(steps):
    return [(step.layout, step.line, step.sentence) for step in steps]


@pytest.mark.parametrize("instance", [FIRST, BOX_SEARCH])
def test_each_kind_of_move_that_is_offered_is_made_as_its_preview_shows(instance):
    steps, offers = original(instance), {}
    for step in iterations(steps).values():
        for row in step.tables()[0].rows:
            assert (row.move is None) == (row.cells[-1] == "too many bins")
            if row.move is not None:
                offers.setdefault((step.story.before.k, row.cells[-1]), (step, row))
    assert {"taken", "not tried", "tabu"} <= {verdict for _, verdict in offers}
    for step, row in offers.values():
        branch = run(Intervention(step.iteration, row.move), instance=instance)
        chosen = iterations(branch)[step.iteration]
        assert told(branch[: step.number - 1]) == told(steps[: step.number - 1])
        assert chosen.layout == row.preview().layout
        assert chosen.sentence.startswith("You chose")
        assert ("although" in chosen.sentence) == row.cells[-1].endswith("tabu")
        table, evidence = chosen.tables()[0], chosen.story.evidence(Control())
        (card,) = (card for card in evidence.cards if card.role is Role.CHOSEN)
        assert card.row == table.focus and table.row(card.row).move == row.move
        assert all(each.preview().sentence for each in table.rows)
        assert branch[-1].iteration == ITERATIONS or branch[-1].best.bin_count == branch[-1].bound


def test_a_tabu_swap_that_the_user_makes_becomes_tabu_again():
    step = original()[13]
    chosen = run(Intervention(step.iteration, step.tables()[0].row(0).move))[13]
    new, barring = chosen.story.evidence(Control()).queue.entries
    assert (new.step, new.role, barring.step, barring.role) == (13, Role.CHOSEN, 12, Role.TABU)


def test_an_intervention_that_changes_nothing_leaves_the_run_as_it_was():
    idle = [Intervention(number, parameters=(("tenure", 3),)) for number in range(1, ITERATIONS)]
    assert told(run(*idle)) == told(original())
    own = [
        Intervention(number, step.story.found.move.name)
        for number, step in iterations(original()).items()
        if step.story.found.move
    ]
    assert [step.layout for step in run(*own)] == [step.layout for step in original()]


@pytest.mark.parametrize(("key", "value"), [("tenure", 0), ("kmax", 1), ("kmax", 5), ("dmax", 2)])
def test_a_parameter_changed_in_the_first_iteration_is_as_if_it_had_been_set(key, value):
    settings = Settings("tabu", {"search_anyway": True, key: value}, None, ITERATIONS)
    branch = run(Intervention(1, parameters=((key, value),)))
    assert [step.layout for step in branch] == [step.layout for step in Run(FIRST, settings)]
    assert branch[2].sentence.startswith(f"You have set {key} to {value}. Item")


def test_a_shorter_tenure_frees_a_move_at_once_and_earlier_steps_keep_their_lists():
    step = original()[13]
    branch = run(Intervention(step.iteration, parameters=(("tenure", 0),)))
    assert step.story.found.move is None and branch[13].story.found.move is not None
    assert branch[12].story.evidence(Control()) == original()[12].story.evidence(Control())


def test_a_new_alpha_gives_new_filling_values_from_there_on():
    branch = run(Intervention(original()[13].iteration, parameters=(("alpha", 0.5),)))
    for step in branch[1:-1]:
        marks = step.story.marks()
        for number, working in marks.workings.items():
            assert ("= 0.5 ×" in working) == (step.number >= 13)
            assert_comes_to(marks.notes[number], working)
        evidence = step.story.evidence(Control())
        for entry in evidence.queue.entries:
            assert_comes_to(entry.value, entry.working)


def test_a_move_is_made_even_if_new_parameters_would_have_another_target_or_k():
    step = original()[13]
    row = step.tables()[0].row(0)
    branch = run(Intervention(step.iteration, row.move, (("kmax", 1), ("alpha", 0))))
    assert branch[13].layout == row.preview().layout
    assert {step.figures["k"] for step in branch[14:-1]} == {1}
    assert all(step.tables() and step.story.evidence(Control()) for step in branch[13:-1])


@pytest.mark.parametrize(
    ("intervention", "message"),
    [
        (Intervention(1, "no move"), "cannot be made"),
        (Intervention(1, (2, (99,))), "cannot be made"),
        (Intervention(8, (7, (1,))), "cannot be made"),
        (Intervention(1, parameters=(("inner", "skyline"),)), "not inner"),
        (Intervention(1, parameters=(("tenure", -1),)), "tenure must be"),
    ],
)
def test_a_change_that_cannot_be_followed_is_refused(intervention, message):
    with pytest.raises(InputError, match=message):
        run(intervention)


def test_the_repeated_part_is_off_the_clock_and_the_rest_is_on_it(monkeypatch):
    scan = Neighbourhood.scan

    def slow(*arguments):
        time.sleep(0.03)
        return scan(*arguments)

    monkeypatch.setattr(Neighbourhood, "scan", slow)
    last = run(Intervention(10), time_limit=0.2)[-1]
    assert last.iteration >= 10 and last.sentence.startswith("Time is up")
