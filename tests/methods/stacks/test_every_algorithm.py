"""What every algorithm for lengths, coloured items and vectors does beyond the contracts."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import packviz
from packviz import Item
from packviz.methods.column_generation import bin_pricing
from packviz.packing.problem import packing_problem_of
from packviz.problems.colours.problem import COLOURS
from packviz.problems.lengths.problem import LENGTHS
from packviz.problems.vectors.problem import VECTORS
from packviz.solver.judge import check
from packviz.solver.registry import algorithms_for
from tests.effort import cases
from tests.examples import colour_instances, length_instances, sample, vector_instances
from tests.methods.stacks.brute_force import partitions

SAMPLES = {LENGTHS: 26, COLOURS: 29, VECTORS: 31}
every = pytest.mark.parametrize(
    ("algorithm", "instance"),
    [
        pytest.param(a.name, packviz.read(sample(n))[0], id=f"{problem.folder}-{a.name}")
        for problem, n in SAMPLES.items()
        for a in algorithms_for(problem)
    ],
)
any_instance = length_instances() | colour_instances() | vector_instances()


@every
def test_one_item_needs_one_bin_and_two_that_fill_a_bin_need_two(algorithm, instance):
    whole = Item(instance.bin, 2, colour=instance.items[0].colour)
    for items, value in ((instance.items[:1], 1), ([whole], 2)):
        result = packviz.solve(replace(instance, items=items), algorithm)
        assert (result.status, result.objective) == ("optimal", value)
        assert list(packviz.steps(result.instance, algorithm))[-1].layout.bin_count == value


@every
def test_a_kerf_is_lost_between_items_and_a_trim_at_both_ends(algorithm, instance):
    if packing_problem_of(instance).has_losses:
        items = [Item(["2 1/2"], 3, colour=instance.items[0].colour)]
        for length, value in (("9", 1), ("8.99", 2)):
            sawn = replace(instance, bin=[length], items=items, kerf="0.25", trim="0.5")
            *_, last = packviz.steps(sawn, algorithm)
            assert last.layout.bin_count == value and not check(sawn, last.layout)
    else:
        with pytest.raises(packviz.InputError, match="no kerf"):
            replace(instance, kerf=1)


@given(any_instance)
def test_each_proof_comes_to_its_bound_and_no_setting_gives_more(instance):
    for argument in packing_problem_of(instance).arguments(instance):
        best = argument.proof(argument.best())
        assert best.value == packing_problem_of(instance).bounds(instance)[argument.name]
        assert best.working[-1].endswith(f"= {best.value}")
        for dial in argument.dials(argument.best()):
            assert max(argument.proof((at,)).value for at in dial.values) == best.value


@cases(40)
@given(length_instances(7) | vector_instances(), st.randoms(use_true_random=False))
def test_pricing_finds_the_most_valuable_bin(instance, chance):
    sizes, capacity = np.array(instance.sizes), np.array(instance.bin_size)
    prices = np.array([chance.randint(1, bin_pricing.PRICE_UNIT // 2) for _ in sizes])
    bins = {bin for each in partitions(instance.sizes, instance.bin_size) for bin in each}
    for method in (bin_pricing.best_patterns, bin_pricing._by_search):
        patterns, most, _ = method(sizes, capacity, np.ones_like(prices), prices)
        assert most == max(patterns @ prices) == max(prices[list(bin)].sum() for bin in bins)
        assert (patterns @ sizes <= capacity).all()
