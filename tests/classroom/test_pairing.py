from hypothesis import given
from hypothesis import strategies as st

from packviz.classroom.pairing import Pairing, sides_of
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from packviz.solver.step import Milestone
from tests.effort import cases
from tests.examples import CYCLING


def tabu(iterations=20, **parameters):
    return Run(CYCLING, Settings("tabu", parameters, None, iterations))


def differences(pairs):
    return [pair.number for pair in pairs if Milestone.DIFFERENCE in pair.milestones]


def paired(first, second, keep=lambda step: True):
    pairing = Pairing(first, second)
    return pairing.add(0, filter(keep, first), False) + pairing.add(1, second, False)


@cases(15)
@given(st.lists(st.tuples(st.integers(0, 1), st.integers(0, 9))))
def test_pairs_are_the_same_however_the_steps_arrive(batches):
    runs = tabu(tenure=0), tabu(30)
    pairing, traces = Pairing(*runs), [list(run) for run in runs]
    left, pairs = [list(trace) for trace in traces], []
    for side, size in batches:
        pairs += pairing.add(side, left[side][:size])
        del left[side][:size]
    for side in (1, 0):
        pairs += pairing.add(side, left[side], more=False)
    wanted = [tuple(t[min(n, len(t) - 1)] for t in traces) for n in range(max(map(len, traces)))]
    assert [sides_of(pair) for pair in pairs] == wanted
    assert differences(pairs) == [next(a.number for a, b in wanted if a.layout != b.layout)]
    assert pairing.titles == (
        "A: Tabu search, tenure 0, limit 20",
        "B: Tabu search, tenure 3, limit 30",
    )


def test_equal_runs_never_differ_even_if_one_is_thinned():
    assert differences(paired(tabu(), tabu())) == []
    assert (
        differences(paired(tabu(), tabu(), lambda s: s.number % 3 == 0 or s.line == "done")) == []
    )


def test_a_run_that_ends_sooner_differs_there():
    assert differences(paired(tabu(12), tabu(20))) == [len(list(tabu(12))) - 1]
