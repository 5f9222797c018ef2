"""What holds for the results, the bounds and the limits of every algorithm.

Each contract takes an algorithm, and fails with an `AssertionError`.
"""

import time
from functools import cache
from itertools import islice

from packviz.solver.judge import check, objective
from packviz.solver.registry import built_in_for
from packviz.solver.run import bounds_of
from packviz.solver.step import Outcome
from tests.contract.cases import ITERATIONS, Case, cases_of
from tests.contract.knowledge import knowledge_of

MOST_ITERATIONS_AFTER_A_HALT = 1
"""The iteration that is under way may be finished."""


@cache
def best_known(instance, problem):
    """The best objective that a built-in algorithm reaches, or None if none finds a solution."""
    cases = (case for algorithm in built_in_for(problem) for case in cases_of(algorithm))
    figures = (case.result.figure for case in cases if case.instance is instance)
    found = [figure for figure in figures if figure is not None]
    return min(found, key=instance.goal.rank, default=None)


def assert_claims_hold(case, bound, is_infeasible):
    """No algorithm's solution beats the bound, and none exists if that is claimed."""
    best = best_known(case.instance, case.algorithm.problem)
    if best is not None:
        assert not is_infeasible, f"{case} says that there is no solution"
        assert not case.instance.goal.beats(best, bound), f"{case}: {best} beats the bound {bound}"


def it_serves_an_instance(algorithm):
    assert any(case.result.figure is not None for case in cases_of(algorithm)), "it solves none"


def the_checker_accepts_its_results_and_finds_planted_faults(algorithm):
    for case in cases_of(algorithm):
        if case.result.figure is None:
            continue
        assert check(case.instance, case.result.layout) == [], case
        for kinds, spoilt in case.knowledge.planted_faults(case.instance, case.result.layout):
            found = {fault.kind for fault in check(case.instance, spoilt)}
            assert found & kinds, f"{case}: a planted fault is not found"


def its_bounds_hold_against_every_result(algorithm):
    """So an optimum that it proves is not beaten either, since that is its own bound."""
    for case in cases_of(algorithm):
        bounds = [case.result.proved, *bounds_of(case.instance).values()]
        bounds += [step.bound for step in case.steps]
        is_infeasible = case.result.infeasible or any(step.infeasible for step in case.steps)
        assert_claims_hold(case, case.instance.goal.tightest(bounds), is_infeasible)


def it_solves_trivial_instances(algorithm):
    served = [case.instance for case in cases_of(algorithm)]
    for instance, is_empty in knowledge_of(algorithm.problem).trivial_instances(served[:2]):
        case = Case(algorithm, instance)
        assert case.result.figure is not None
        assert (case.result.figure == 0) == is_empty
        assert algorithm.problem.is_empty(case.steps[-1].layout) == is_empty
        assert not is_empty or case.result.status == "optimal"


def the_same_seed_gives_the_same_steps(algorithm):
    def facts(steps):
        return [(step.line, step.layout, step.bound, step.iteration) for step in steps]

    for case in cases_of(algorithm):
        again = list(case.new_run())
        assert facts(again) == facts(case.steps), f"{case} takes other steps the second time"


def watching_does_not_change_the_result(algorithm):
    for case in cases_of(algorithm):
        last, result = case.steps[-1], case.result
        shown = None if last.best is None else objective(case.instance, last.layout)
        assert (shown, last.bound) == (result.figure, result.proved), f"{case} differs if watched"
        if last.best is not None:
            assert case.knowledge.contents(last.best) == case.knowledge.contents(result.layout), (
                case
            )
            assert case.knowledge.contents(last.layout) == case.knowledge.contents(result.layout), (
                case
            )


def the_iteration_limit_ends_a_search(algorithm):
    for case in cases_of(algorithm):
        assert case.result.iterations <= ITERATIONS, f"{case} goes beyond the limit"
    case = longest_case(algorithm)
    assert case.result.iterations > 0, "no instance is hard enough to try the limit"
    assert_ends_at(case, limit=(case.result.iterations + 1) // 2)


def an_iteration_limit_of_zero_allows_none(algorithm):
    assert_ends_at(longest_case(algorithm), limit=0)


def stop_ends_a_run(algorithm):
    case = longest_case(algorithm)
    for explain in (True, False):
        run = case.new_run(explain)
        run.control.stop()
        assert_halts(case, run, [], iter(run))
    run = case.new_run()
    remaining = iter(run)
    taken = list(islice(remaining, len(case.steps) // 3))
    run.control.stop()
    assert_halts(case, run, taken, remaining)


def the_time_limit_ends_a_run(algorithm):
    """The run is held at its first step until the time is up, however fast the machine is."""
    case = longest_case(algorithm)
    run = case.new_run(time_limit=0.01)
    remaining = iter(run)
    taken = list(islice(remaining, 1))  # On a slow machine the time is up before any step.
    while taken and run.control.may_go_on():
        time.sleep(0.002)
    assert_halts(case, run, taken, remaining)


def longest_case(algorithm):
    """The case with the most iterations, where a limit has the most to cut short."""
    return max(cases_of(algorithm), key=lambda case: case.result.iterations)


def assert_ends_at(case, limit):
    for explain in (True, False):
        run = case.new_run(explain, iterations=limit)
        steps = list(run)
        assert run.iterations == limit, f"{case} does not end at the limit"
        assert_ends_soundly(case, run, steps)


def assert_halts(case, run, taken, remaining):
    """The run has been halted after the steps `taken`. A heuristic may finish its solution."""
    halted_at = run.iterations
    steps = [*taken, *remaining]
    if case.algorithm.searches:
        further = run.iterations - halted_at
        assert further <= MOST_ITERATIONS_AFTER_A_HALT, f"{case} goes on after it is halted"
    assert_ends_soundly(case, run, steps)


def assert_ends_soundly(case, run, steps):
    """A run that was cut short keeps its best solution, shows it, and claims nothing false.

    One that has no solution yet may end at any step, or before the first.
    """
    solution = run.solution()
    assert_claims_hold(case, solution.proved, solution.infeasible)
    if run.best is None:
        return
    assert check(case.instance, solution.layout) == []
    assert steps[-1].outcome is Outcome.FINISHED, f"{case} has no last step"
    assert steps[-1].line in {line.key for line in case.script.pseudocode}
    assert steps[-1].sentence.endswith(".")
    for step in steps:
        if step.best is not None:
            earlier = objective(case.instance, step.best)
            assert not case.instance.goal.beats(earlier, solution.figure), f"{case} loses its best"


CONTRACTS = (
    it_serves_an_instance,
    the_checker_accepts_its_results_and_finds_planted_faults,
    its_bounds_hold_against_every_result,
    it_solves_trivial_instances,
    the_same_seed_gives_the_same_steps,
    watching_does_not_change_the_result,
    stop_ends_a_run,
    the_time_limit_ends_a_run,
)
SEARCH_CONTRACTS = (the_iteration_limit_ends_a_search, an_iteration_limit_of_zero_allows_none)
"""Only an algorithm that `searches` has an iteration limit."""
