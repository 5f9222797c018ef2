from functools import partial

import pytest

import packviz
from packviz import InputError
from packviz.classroom.class_list import numbered_students
from packviz.classroom.worksheets import (
    WorksheetMaker,
    WorksheetPlan,
    algorithms_for_worksheets,
    file_stem,
    problems_with_worksheets,
)
from packviz.solver.registry import built_in_for
from tests.classroom import by_hand as hand

PROBLEMS = {problem.folder: problem for problem in problems_with_worksheets()}
CLASS = numbered_students(6)
FITS = ("next", "first", "best")
BY_HAND = {
    "lengths": {
        **{f"{how}-fit": partial(hand.fit, how, hand.as_listed) for how in (*FITS, "worst")},
        **{
            f"{how}-fit-decreasing": partial(hand.fit, how, hand.widest) for how in (*FITS, "worst")
        },
        "minimum-bin-slack": hand.minimum_bin_slack,
    },
    "rectangles": {
        "finite-next-fit": partial(hand.two_phases, "next"),
        "finite-first-fit": hand.finite_first_fit,
        "hybrid-first-fit": partial(hand.two_phases, "first"),
        "finite-best-strip": partial(hand.two_phases, "best"),
        "floor-ceiling": hand.floor_ceiling,
        "knapsack-shelves": hand.knapsack_shelves,
        "strip-and-slices": hand.strip_and_slices,
        "finite-bottom-left": partial(hand.bottom_left, hand.widest),
        "alternate-directions": hand.alternate_directions,
        "touching-perimeter": hand.touching_perimeter,
        "maxrects": hand.maxrects,
        "skyline": hand.skyline,
        "guillotine-split": hand.guillotine_split,
    },
    "strips": {
        **{f"{how[0]}fdh": partial(hand.strip_of_shelves, how, hand.tallest) for how in FITS},
        **{f"{how}-fit-shelf": partial(hand.online_shelves, how) for how in FITS},
        "next-fit": partial(hand.strip_of_shelves, "next", hand.as_listed),
        "bottom-left": hand.bottom_left_in_a_strip,
    },
    "boxes": {"height-area": hand.height_area},
}


def sheets(problem, *settings, students=CLASS, **named):
    plan = WorksheetPlan.of(PROBLEMS[problem], *settings, **named)
    return list(WorksheetMaker(plan).sheets(students))


def places(sheet):
    bins = sheet.answer.bins
    return {p.piece.item: (bin.number, p.position) for bin in bins for p in bin.placements}


@pytest.mark.parametrize(("problem", "name"), [(p, name) for p in BY_HAND for name in BY_HAND[p]])
def test_following_the_rule_on_the_sheet_gives_the_key(problem, name):
    for sheet in sheets(problem, name):
        instance = sheet.instance
        assert BY_HAND[problem][name](instance.sizes, instance.bin_size) == places(sheet)


@pytest.mark.parametrize(
    ("problem", "inner", "tenure"),
    [
        ("lengths", "first-fit", 2),
        ("lengths", "next-fit", 1),
        ("rectangles", "finite-first-fit", 3),
    ],
)
def test_following_the_rule_of_the_search_gives_the_key(problem, inner, tenure):
    for sheet in sheets(problem, "tabu-classic", {"inner": inner, "tenure": tenure}, iterations=5):
        instance = sheet.instance
        heuristic = BY_HAND[problem][inner]
        homes = hand.classic_search(heuristic, 5, tenure, instance.sizes, instance.bin_size)
        assert homes == {item: number for item, (number, _) in places(sheet).items()}
        assert any(" is tabu" in step.sentence for step in sheet.steps)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_every_heuristic_has_a_rule_that_is_followed_above(problem):
    served = {algorithm.name for algorithm in algorithms_for_worksheets(PROBLEMS[problem])}
    built_in = built_in_for(PROBLEMS[problem])
    assert {each.name for each in built_in if each.is_heuristic} <= set(BY_HAND[problem])
    assert served & {each.name for each in built_in} - {"tabu-classic"} == set(BY_HAND[problem])


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_class_gets_different_instances_with_one_result(problem):
    made = sheets(problem, students=numbered_students(20), seed=3)
    assert len({tuple(sheet.instance.sizes) for sheet in made}) == 20
    assert len({PROBLEMS[problem].value(sheet.instance, sheet.answer) for sheet in made}) == 1
    assert all(packviz.check(sheet.instance, sheet.answer) == [] for sheet in made)


def test_on_each_sheet_some_item_has_room_in_two_bins():
    for sheet in sheets("lengths", "best-fit", students=numbered_students(20)):
        assert any("It goes into the" in step.sentence for step in sheet.steps)


def test_a_sheet_depends_on_the_seed_and_the_name_and_on_nobody_else():
    def sizes(students, seed=0):
        return [sheet.instance.sizes for sheet in sheets("lengths", students=students, seed=seed)]

    ann, zoe = sizes(["Ann Lee", "Zoë Berg"])
    assert sizes(["Late Joiner", "ZOE\u0308  berg", "Ann Lee"])[1:] == [zoe, ann]
    assert sizes(["Ann Lee"], seed=1) != [ann]


def test_two_students_never_get_the_same_instance():
    with pytest.raises(InputError, match="Ann and ANN would get the same instance"):
        sheets("lengths", students=["Ann", "ANN"])


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"algorithm": "tabu"}, "tabu is not one to do by hand; choose from"),
        ({"size": 40}, "a sheet has 6 to 12 rectangles, not 40"),
        ({"iterations": 2}, "is no search"),
        ({"algorithm": "tabu-classic", "iterations": 0}, "1 to 6 iterations"),
        ({"parameters": {"tenure": 2}}, "has no parameter 'tenure'"),
    ],
)
def test_a_plan_that_cannot_be_is_refused(settings, cause):
    with pytest.raises(InputError, match=cause):
        WorksheetPlan.of(PROBLEMS["rectangles"], **settings)


def test_a_name_gives_a_file_name_that_stays_in_its_folder_on_any_system():
    names = ["../a\\b", "Lee, Ann Jr.", "Con", "...", "李明"]
    assert list(map(file_stem, names)) == ["_a_b", "Lee, Ann Jr", "_Con", "_", "李明"]
