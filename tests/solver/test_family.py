"""The families by which menus group algorithms."""

import pytest

from packviz.solver.family import Family
from packviz.solver.problem_registry import all_problems
from packviz.solver.registry import algorithms_by_family, algorithms_for, built_in


def names_by_heading(folder):
    problem = next(each for each in all_problems() if each.folder == folder)
    groups = algorithms_by_family(problem)
    return {heading: [each.name for each in group] for heading, group in groups.items()}


@pytest.mark.parametrize("problem", all_problems(), ids=lambda problem: problem.folder)
def test_each_algorithm_is_in_one_group(problem):
    grouped = [each for group in algorithms_by_family(problem).values() for each in group]
    assert sorted(grouped, key=id) == sorted(algorithms_for(problem), key=id)


def test_the_family_agrees_with_what_an_algorithm_says_of_itself():
    for algorithm in built_in():
        assert ("tabu" in algorithm.name) == (algorithm.family is Family.TABU_SEARCH), algorithm
        if algorithm.is_exact or "(exact)" in algorithm.title:
            assert algorithm.family is Family.EXACT, algorithm
        if algorithm.searches:
            assert algorithm.family not in (Family.HEURISTIC, Family.SHELF_HEURISTIC), algorithm


def test_groups_come_in_the_order_of_the_families():
    groups = names_by_heading("rectangles")
    assert list(groups)[:5] == [family.value for family in Family][:5]
    assert "finite-first-fit" in groups["Shelf heuristics"]
    assert "maxrects" in groups["Other heuristics"]


def test_a_heading_says_other_only_below_a_first_kind():
    assert list(names_by_heading("vectors")) == ["Searches", "Heuristics", "Exact methods"]
