"""The examples are those of Scheithauer (2018), chapter 3."""

from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given

import packviz
from packviz.methods.bin_count_bounds.lengths import Lengths
from packviz.methods.stacks.exact_lengths import ExactLengthSolver
from packviz.packing.problem import packing_problem_of
from packviz.solver.control import Control
from tests.effort import cases
from tests.examples import DATA, length_instances, lengths, needs_data, sample, sizes_in
from tests.methods.stacks.brute_force import fewest_bins

RULES = {f"{rule[0].upper()}F": f"{rule}-fit" for rule in ("next", "first", "best", "worst")}
RULES |= {f"{short}D": f"{name}-decreasing" for short, name in RULES.items()}


def run(instance, short):
    if short.startswith("MBS"):
        return packviz.solve(instance, "minimum-bin-slack", decreasing=short == "MBSD")
    return packviz.solve(instance, RULES.get(short, short), time_limit=None)


def bounds(instance):
    return packing_problem_of(instance).bounds(instance)


@pytest.mark.parametrize(
    ("rules", "bins"),
    [
        ("NF", [[4], [8], [5, 1], [7], [6, 1], [4, 2, 2]]),
        ("FF BF", [[4, 5, 1], [8, 1], [7, 2], [6, 4], [2]]),
        ("WF", [[4, 5], [8, 1], [7], [6, 1], [4, 2, 2]]),
        ("NFD", [[8], [7], [6], [5, 4], [4, 2, 2, 1, 1]]),
        ("FFD BFD WFD", [[8, 2], [7, 2, 1], [6, 4], [5, 4, 1]]),
    ],
)
def test_the_bins_of_section_3_4(rules, bins):
    for rule in rules.split():
        assert sizes_in(run(packviz.read(sample(20)), rule).layout) == bins


EXERCISE_4 = [51] * 10 + [34] * 10 + [16] * 3 + [10] * 7 + [6] * 7
EXAMPLES = {
    "next fit's worst": (packviz.read(sample(21))[0], 6, {"NF": 10}),
    "exercise 3.2": (packviz.read(sample(22))[0], 6, {"FF": 10, "BF": 10}),
    "Dósa": (packviz.read(sample(23))[0], 6, {"FFD": 8}),
    "section 3.3": (packviz.read(sample(24))[0], 3, {"MBS": 4}),
    # The book prints 14 for NF and 11 for MBSD.
    "exercise 3.1": (
        lengths(20, [*range(10, 20), *range(1, 11)]),
        10,
        {"NF": 13, "NFD": 13, "FF": 12, "WF": 12, "MBS": 11}
        | dict.fromkeys(("BF", "FFD", "BFD", "WFD", "MBSD"), 10),
    ),
    "exercise 3.4": (lengths(101, EXERCISE_4), 10, {"FF": 10}),
    "exercise 3.4, reversed": (lengths(101, EXERCISE_4[::-1]), 10, {"FF": 17, "BF": 17}),
    "exercise 3.5": (lengths(400, [201] * 10 + [102, 101, 98, 98] * 10), 15, {"FFD": 19}),
    "exercise 3.6": (lengths(300, [102, 101, 97] * 2), 2, {"FFD": 3}),
    "exercise 3.7": (lengths(500, [302, 200, 200, 100, 99, 99] * 5), 10, {"BFD": 10, "FFD": 11}),
    "exercise 3.8": (lengths(600, [400, 100, 100, *[201, 99] * 4] * 3), 9, {"FFD": 9, "BFD": 10}),
    "seven twos": (lengths(7, [2] * 7), 3, {}),
}


@pytest.mark.parametrize(("instance", "optimum", "bins"), EXAMPLES.values(), ids=EXAMPLES)
def test_the_textbook_s_examples(instance, optimum, bins):
    assert {rule: run(instance, rule).objective for rule in bins} == bins
    for exact in ("auto", "arc-flow"):
        result = run(instance, exact)
        assert (result.status, result.objective) == ("optimal", optimum)


def test_the_bounds_of_example_3_1():
    sizes = [2, 3, 6, 7, 8, 10, 11, 15, 19, 21, 25, 28]
    found, six = Lengths(np.array(sizes), 32), np.array([6])
    assert found.mt2(six) == found.counting(six) == 5
    assert bounds(lengths(32, sizes)).items() >= {"MT2": 5, "LS": 5}.items()


@given(length_instances())
def test_the_guarantees_and_the_bounds_hold(instance):
    optimum, own = fewest_bins(instance), bounds(instance)
    used = {rule: run(instance, rule).objective for rule in RULES}
    assert max(own.values()) <= optimum <= min(used.values())
    assert own["L1"] <= own["MT1"] <= own["MT2"] and optimum <= 2 * own["L1"]
    assert max(used["NF"], used["WF"]) <= 2 * optimum - 1
    assert max(used["FF"], used["BF"]) <= 1.7 * optimum
    assert 9 * max(used["FFD"], used["BFD"]) <= 11 * optimum + 6


@given(length_instances(40))
def test_the_rules_agree_with_plain_versions(instance):
    capacity = instance.bin_size[0]
    for rule in RULES:
        sizes, bins = [size for (size,) in instance.sizes], []
        for size in sorted(sizes, reverse=True) if rule.endswith("D") else sizes:
            seen = bins[-1:] if rule[0] == "N" else bins
            key = {"B": lambda bin: -sum(bin), "W": sum}.get(rule[0], lambda bin: 0)
            home = min((bin for bin in seen if sum(bin) + size <= capacity), key=key, default=None)
            bins.append([size]) if home is None else home.append(size)
        assert sizes_in(run(instance, rule).layout) == bins


@given(length_instances())
def test_each_bin_of_minimum_bin_slack_is_the_fullest_that_the_rest_allows(instance):
    bins = sizes_in(run(instance, "MBS").layout)
    for index, bin in enumerate(bins):
        rest = [size for later in bins[index:] for size in later]
        loads = (sum(some) for k in range(len(rest)) for some in combinations(rest, k + 1))
        assert sum(bin) == max(load for load in loads if load <= instance.bin_size[0])


@cases(40)
@given(length_instances())
def test_the_exact_methods_agree_with_brute_force(instance):
    optimum, result = fewest_bins(instance), run(instance, "arc-flow")
    assert (result.status, result.objective) == ("optimal", optimum)
    answer = ExactLengthSolver(instance.bin_size[0], Control()).solve(
        np.array(instance.sizes)[:, 0]
    )
    assert len(answer.bins) == answer.bound == optimum
    assert packviz.solve(instance, iterations=300).bound <= optimum


def test_the_flow_that_is_drawn_splits_into_the_bins():
    paths = list(packviz.steps(packviz.read(sample(25)), "arc-flow"))
    paths = [step for step in paths if step.line == "path"]
    flow = Counter({(a.tail, a.head): a.flow for a in paths[0].story.marks().arcs})
    for step in paths:
        bin = step.layout.bins[-1]
        lit = sorted((a.tail, a.head) for a in step.story.marks().arcs if a.lit)
        assert lit == [(p.position[0], p.position[0] + p.size[0]) for p in bin.placements]
        flow.subtract(lit)
    assert len(paths) == 3 and not any(flow.values())


def test_the_tabu_search_beats_its_heuristic():
    instance = packviz.read(sample(26))
    assert (run(instance, "FFD").objective, run(instance, "tabu").objective) == (7, 6)


@needs_data
@pytest.mark.parametrize(("name", "optimum"), [("u120_00", 48), ("t60_00", 20)])
def test_auto_proves_published_optima(name, optimum):
    result = run(packviz.read(DATA / "1d" / "falkenauer" / f"Falkenauer_{name}.txt"), "auto")
    assert (result.status, result.objective) == ("optimal", optimum)
