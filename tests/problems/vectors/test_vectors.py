from fractions import Fraction
from itertools import combinations, permutations

import numpy as np
import pytest
from hypothesis import given

import packviz
from packviz.common.roles import Role
from packviz.problems.vectors.conflicts import VectorConflicts
from packviz.problems.vectors.maximal_bins import MaximalBinSearch
from packviz.solver.control import Control
from tests.examples import DATA, contents, needs_data, sample, vector_instances, vectors
from tests.methods.stacks.brute_force import fewest_bins


def tables(instance):
    return np.array(instance.sizes), np.array(instance.bin_size)


def fits(instance, items):
    sizes, capacity = tables(instance)
    return (sizes[list(items)].sum(axis=0) <= capacity).all()


def subsets(items):
    return [some for k in range(len(items) + 1) for some in combinations(items, k)]


@given(vector_instances())
def test_the_branch_and_bound_agrees_with_brute_force(instance):
    optimum = fewest_bins(instance)
    for dominance in (False, True):
        result = packviz.solve(instance, "branch-and-bound", dominance=dominance)
        assert (result.status, result.objective) == ("optimal", optimum)
    for other in ("ffgar", "ffd2", "auto"):
        result = packviz.solve(instance, other, iterations=300)
        assert result.bound <= optimum <= result.objective


@given(vector_instances())
def test_lb2_is_the_largest_set_of_which_every_two_clash(instance):
    cliques = [
        some
        for some in subsets(range(len(instance.items)))
        if not any(fits(instance, pair) for pair in combinations(some, 2))
    ]
    clashes, everything = VectorConflicts(*tables(instance)), 2 ** len(instance.items) - 1
    assert clashes.lb2(everything) == len(cliques[-1])
    assert tuple(clashes.clique(everything)) in [c for c in cliques if len(c) == len(cliques[-1])]


@given(vector_instances())
def test_the_maximal_bins_are_all_found_and_dominance_is_a_matching(instance):
    items, search = range(len(instance.items)), MaximalBinSearch(*tables(instance), Control(), True)
    possible = [set(some) for some in subsets(items) if 0 in some and fits(instance, some)]
    maximal = [tuple(sorted(bin)) for bin in possible if not any(bin < b for b in possible)]
    assert list(search.maximal_bins(items)) == sorted(maximal)
    sizes = tables(instance)[0]
    for one, other in permutations([bin for bin in maximal if len(bin) < 6][:6], 2):
        partners = permutations(one, len(other))
        matched = any((sizes[list(some)] >= sizes[list(other)]).all() for some in partners)
        assert search.dominates(one, other) == matched


@given(vector_instances())
def test_ffgar_is_first_fit_by_the_larger_share(instance):
    shares = [max(map(Fraction, size, instance.bin_size)) for size in instance.sizes]
    bins = []
    for item in sorted(range(len(shares)), key=lambda i: -shares[i]):
        home = next((bin for bin in bins if fits(instance, [*bin, item])), None)
        bins.append([item]) if home is None else home.append(item)
    assert contents(packviz.solve(instance, "ffgar").layout) == [{i + 1 for i in b} for b in bins]


def test_ffd2_weighs_the_needs_and_keeps_the_well_filled_bins():
    instance = packviz.read(sample(30))[0]
    weighing, fit, aside, *_, last = packviz.steps(instance, "ffd2")
    assert weighing.figures["lambda"] == 1.5
    priorities = [
        1.5 * a + b for a, b in (instance.sizes[p.item] for p in weighing.layout.unplaced)
    ]
    assert priorities == sorted(priorities, reverse=True)
    # The needs add up to 40 and 34, and each takes four bins.
    loads = {b.number: np.sum([p.size for p in b.placements], axis=0) for b in fit.layout.bins}
    good = [number for number, load in loads.items() if (load >= (10, 8.5)).all()]
    assert aside.story.marks().bins == dict.fromkeys(good, Role.SET_ASIDE) and good
    assert contents(last.layout)[:2] == [contents(fit.layout)[number - 1] for number in good]
    assert (fit.layout.bin_count, last.layout.bin_count) == (5, 4)


def test_only_the_sums_count():
    assert packviz.solve(vectors((10, 10), [(6, 2), (5, 2)])).objective == 2
    assert packviz.solve(vectors((10, 10), [(8, 2), (2, 8)])).objective == 1


@needs_data
@pytest.mark.parametrize("algorithm", ["auto", "branch-and-bound"])
@pytest.mark.parametrize(("kind", "total"), [(1, 69), (2, 142), (3, 142)])
def test_the_published_totals_for_25_items(algorithm, kind, total):
    files = (DATA / "vector").glob(f"CL_{kind}_25_*.vbp")
    results = [packviz.solve(packviz.read(file), algorithm, time_limit=None) for file in files]
    assert sum(r.objective for r in results) == sum(r.bound for r in results) == total
