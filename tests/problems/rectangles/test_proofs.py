from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import packviz
from packviz import Instance
from packviz.packing.kerf_adjusted import kerf_adjusted
from packviz.packing.problem import packing_problem_of
from packviz.problems.rectangles.problem import RECTANGLES
from packviz.problems.rectangles.stable_set import largest_stable_set
from packviz.solver.registry import find_algorithm
from tests.effort import cases
from tests.exact import optimum
from tests.examples import instances, sample, sawn_instances

ALGORITHM = find_algorithm("tabu", RECTANGLES)


def arguments(instance):
    return {
        argument.name: argument for argument in packing_problem_of(instance).arguments(instance)
    }


@cases(600)
@given(st.lists(st.tuples(st.integers(2, 10), st.integers(2, 11)), max_size=8))
def test_the_stable_set_agrees_with_brute_force(sizes):
    def all_clash(chosen):
        return all(a[0] + b[0] > 10 and a[1] + b[1] > 11 for a, b in combinations(chosen, 2))

    found = largest_stable_set(np.array(sizes, int).reshape(-1, 2), np.array([10, 11]))
    assert len(set(found)) == len(found) and all_clash([sizes[index] for index in found])
    assert not any(map(all_clash, combinations(sizes, len(found) + 1)))


def test_a_pair_can_replace_the_item_that_is_both_narrowest_and_lowest():
    sizes = np.array([(6, 6), (9, 9), (10, 4), (4, 10)])
    assert sorted(largest_stable_set(sizes, np.array([10, 10]))) == [1, 2, 3]


@cases(150)
@given(sawn_instances(most_items=10, longest=24).filter(lambda instance: not instance.misfits()))
def test_the_sum_that_is_worked_out_gives_the_bound(instance):
    task = kerf_adjusted(instance)
    bounds = packing_problem_of(task).bounds(task)
    for name, argument in arguments(task).items():
        best = argument.best()
        proof = argument.proof(best)
        assert proof.value == bounds[name] and proof.working[-1].endswith(f"= {proof.value}")
        assert all(v in dial.values for v, dial in zip(best, argument.dials(best), strict=True))


@cases(25)
@given(instances(most_items=4, most_copies=2, longest=9))
def test_wherever_the_dials_stand_the_bound_is_valid_and_the_sets_are_as_drawn(instance):
    fewest = optimum(instance)
    for argument in arguments(instance).values():
        best = argument.best()
        for first in argument.dials(best)[0].values if best else ():
            others = (dial.values for dial in argument.dials((first, *best[1:]))[1:])
            for setting in product([first], *others):
                proof = argument.proof(setting)
                assert proof.value <= argument.proof(best).value <= fewest
                for group in (group for group in proof.groups if group.region):
                    left, right, low, high = group.region
                    assert all(
                        left < s.size[0] <= right and low < s.size[1] <= high for s in group.shapes
                    )


def test_l3_is_worked_out_as_in_the_papers_example():
    (instance,) = packviz.read(sample(17))
    argument = arguments(instance)["L3"]
    proof = argument.proof(argument.best())
    assert argument.best() == (3, 3)
    assert [group.copies for group in proof.groups] == [0, 1, 4, 0]
    assert proof.working[1:] == [
        "Pieces of 3 × 3 that fit around I2: 3.",
        "I3 has 4, and an empty bin takes 6 × 3. More bins: (4 − 3) / 18, rounded up, is 1.",
        "L3 = 1 + max(0, 1) = 2",
    ]


def test_the_graph_joins_the_items_that_fit_together():
    graph = arguments(Instance((10, 10), [(6, 6), (7, 7), (4, 9)]))["stable set"].proof(()).figure
    assert (graph.nodes, graph.stable, graph.edges) == (["1", "2", "3"], 2, [(0, 2)])


@pytest.mark.parametrize(
    ("number", "bounds", "fewest"),
    [(15, {"L0": 10}, 39), (16, {"L2": 2, "L3": 1}, 2), (17, {"L2": 1, "L3": 2}, 2)],
)
def test_the_samples_show_what_they_say(number, bounds, fewest):
    (instance,) = packviz.read(sample(number))
    assert packing_problem_of(instance).bounds(instance).items() >= bounds.items()
    assert packviz.solve(instance, "branch-and-bound").objective == fewest
