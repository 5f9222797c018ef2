from dataclasses import replace

import pytest

import packviz
from packviz import InputError, Instance, Layout
from packviz.common.errors import SolverError
from packviz.methods.heuristic import Packer
from packviz.solver import step_filter
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from packviz.solver.step import Milestone, Outcome
from tests.examples import ENDLESS, FIRST, HARD, HEURISTICS

SEARCHES = ("tabu", "ruin-recreate")


@pytest.mark.parametrize("name", HEURISTICS)
def test_an_empty_instance_needs_no_bin(name):
    (step,) = packviz.steps(Instance((5, 5), []), name)
    assert step.layout == Layout() and step.sentence.startswith("Done")


def test_optimal_is_said_only_at_the_bound():
    assert packviz.solve(FIRST).status == "optimal"
    assert packviz.solve(FIRST, "alternate-directions").status == "feasible"


@pytest.mark.parametrize("search", SEARCHES)
def test_the_time_limit_ends_a_search_with_its_best(search):
    result = packviz.solve(HARD, search, time_limit=0.05)
    assert result.status == "feasible"
    assert packviz.check(HARD, result.layout) == []


@pytest.mark.parametrize("search", SEARCHES)
def test_stop_ends_a_run_with_a_last_step(search):
    run = Run(ENDLESS, Settings(search, time_limit=None))
    for step in run:
        if step.number == 30:
            run.control.stop()
    assert step.outcome is Outcome.FINISHED and step.sentence.startswith("Stopped")
    assert step.number <= 34


def test_the_clock_stands_still_in_a_pause():
    run = Run(ENDLESS, Settings())
    steps = iter(run)
    next(steps)
    run.control.pause()
    assert run.control.seconds == run.control.seconds > 0
    run.control.resume()
    assert run.control.seconds < run.control.seconds
    steps.close()


def test_an_invalid_packing_never_gets_out(monkeypatch):
    honest = Packer.layout
    monkeypatch.setattr(Packer, "layout", lambda *given: Layout(honest(*given).bins[1:]))
    with pytest.raises(SolverError, match="invalid packing"):
        packviz.solve(FIRST, "finite-first-fit")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"algorithm": "magic"}, "choose from auto, ruin-recreate, tabu"),
        ({"tenur": 1}, "no parameter 'tenur'"),
        ({"tenure": -1}, "from 0 to 1000"),
        ({"alpha": "nan"}, "alpha must be"),
        ({"inner": "touching-perimeter"}, "guillotine"),
        ({"time_limit": 0}, "time limit"),
    ],
)
def test_bad_settings_are_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        packviz.solve(replace(FIRST, guillotine=True), **arguments)


def test_a_long_trace_keeps_only_milestones(monkeypatch):
    monkeypatch.setattr(step_filter, "MOST_STEPS", 10)
    monkeypatch.setattr(step_filter, "SPACING", 1.2)
    steps = list(Run(ENDLESS, Settings("tabu", time_limit=None, iterations=2000)))
    kept = list(filter(step_filter.StepFilter(ENDLESS).keeps, steps))
    assert kept[:10] == steps[:10] and kept[-1] is steps[-1]
    assert 15 < len(kept) < 50 and all(step.milestones for step in kept[10:-1])
    records = {step.number for step in steps if Milestone.NEW_BEST in step.milestones}
    assert records <= {step.number for step in kept}
