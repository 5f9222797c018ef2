from dataclasses import replace
from functools import cache
from itertools import product
from operator import add, le

import pytest
from hypothesis import given

import packviz
from packviz import InputError
from packviz.methods.dynamic_programming.stages import TwoStages
from packviz.methods.patterns import Shapes
from packviz.problems.guillotine.board_table import Boards
from packviz.solver.control import Control
from tests.examples import DATA, needs_data
from tests.problems.textbook import counts, limited_sheet, sheet, sheets

EXAMPLE_1 = sheet((160, 105), [(71, 31, 8), (31, 41, 5), (81, 51, 16)])
EXAMPLE_3 = sheet((100, 80), [(30, 20, 6), (12, 25, 3), (40, 30, 12), (14, 50, 7)])


def test_example_6_1_on_all_points():
    boards = Boards(EXAMPLE_1, False, Control())
    widths, heights = boards.widths.tolist(), boards.heights.tolist()
    assert widths == [0, 31, 62, 71, 81, 93, 102, 112, 124, 133, 142, 143, 152, 155]
    assert heights == [0, 31, 41, 51, 62, 72, 82, 92, 93, 102, 103]
    assert boards.cells[1:, widths.index(81)].tolist() == [8, 10, 16, 16, 18, 24, 26, 26, 32, 32]
    for size, value in (((160, 105), 58), ((160, 100), 51), ((150, 105), 52)):
        assert packviz.solve(replace(EXAMPLE_1, bin=size)).objective == value


def test_example_6_2_on_reduced_points():
    """The book prints 20 for 124 × 51 and 124 × 62, but 81 × 51 beside 31 × 41 gives 21."""
    boards = Boards(EXAMPLE_1, True, Control())
    assert boards.widths.tolist() == [0, 31, 62, 71, 81, 93, 124, 155]
    assert boards.heights.tolist() == [0, 31, 41, 51, 62, 72, 103]
    assert boards.cells[1:, 1:].T.tolist() == [
        *([0, 5, 5, 5, 5, 10], [0, 10, 10, 10, 10, 20], [8, 10, 10, 16, 18, 26]),
        *([8, 10, 16, 16, 18, 32], [8, 15, 16, 16, 23, 32], [8, 20, 21, 21, 28, 42]),
        [16, 25, 26, 32, 41, 58],
    ]


def test_example_6_3_has_78_in_three_stages_which_is_not_called_optimal():
    """The book prints 77."""
    result = packviz.solve(EXAMPLE_3, "three-stage", first_cut="vertical")
    assert (result.objective, result.status) == (78, "feasible")
    assert packviz.solve(EXAMPLE_3, "two-stage", first_cut="horizontal").objective == 76
    assert packviz.solve(EXAMPLE_3).objective == 80


@pytest.mark.parametrize(("axis", "strips"), [(0, [22, 25, 32, 40]), (1, [19, 21, 25, 30])])
def test_exercise_6_3(axis, strips):
    instance = sheet((32, 27), [(6, 4, 4), (7, 4, 5), (5, 5, 4)], rotate=True)
    stages = TwoStages(Shapes(instance).ways, instance.values, (32, 27), axis, False, Control())
    assert [stages.strips.cells[row, -1] for row in stages.ends.values()] == strips
    assert stages.value == 152


def test_wang_on_exercises_6_5_and_6_6():
    result = packviz.solve(limited_sheet((10, 8), [(6, 4), (5, 5), (2, 3)], [2, 2, 3]))
    assert (result.status, result.objective, counts(result.layout, 3)) == ("optimal", 68, [0, 2, 3])
    squares = limited_sheet((15, 11), [(6, 6), (5, 5), (4, 4), (3, 3)], [2, 2, 3, 4])
    assert packviz.solve(squares, "wang").objective == 156
    pruned = packviz.solve(squares, "wang", waste=2)  # Drops blocks with a waste of 4 or more.
    assert (pruned.objective, pruned.status) == (147, "feasible")


def by_every_cut(instance, stages=None, axis=None, exact=False):
    """All counts of items that each board can give. With `stages`, the axis of its cuts is set."""
    rows, most = range(len(instance.items)), instance.copies

    @cache
    def made(size, stages, axis):
        is_loose = not exact or stages is None
        found = {
            tuple(int(row == other) for other in rows)
            for row in rows
            for way in instance.orientations(row)
            if way == size or (is_loose and all(map(le, way, size)))
        }
        found.add((0,) * len(rows))
        if stages:
            found |= made(size, stages - 1, 1 - axis)
        for along in (0, 1) if stages is None else [axis] * bool(stages):
            for at in range(1, size[along] // 2 + 1):
                parts = (
                    (p, size[1]) if along == 0 else (size[0], p) for p in (at, size[along] - at)
                )
                pairs = product(*(made(part, stages, axis) for part in parts))
                found |= {
                    both for pair in pairs if all(map(le, both := tuple(map(add, *pair)), most))
                }
        return {max(found, key=worth)} if instance.unlimited else found

    def worth(copies):
        return sum(n * value for n, value in zip(copies, instance.values, strict=True))

    return max(map(worth, made(instance.bin_size, stages, axis)))


@given(sheets)
def test_the_exact_methods_agree_with_trying_every_cut(instance):
    runs = [("wang", {}), ("auto", {})] + [
        ("dynamic-programme", {"points": "plain"})
    ] * instance.unlimited
    for name, parameters in runs:
        result = packviz.solve(instance, name, time_limit=None, **parameters)
        assert (result.status, result.objective) == ("optimal", by_every_cut(instance))


@given(sheets)
def test_the_stages_agree_with_trying_every_cut(instance):
    instance = replace(instance, unlimited=True)
    for (name, stages), axis, exact in product((("two", 2), ("three", 3)), (0, 1), (False, True)):
        result = packviz.solve(
            instance,
            f"{name}-stage",
            first_cut=("vertical", "horizontal")[axis],
            trimming=not exact,
        )
        assert result.objective == by_every_cut(instance, stages, axis, exact)


def test_tables_refuse_limited_copies_and_too_many_cells():
    with pytest.raises(InputError, match="use Wang"):
        packviz.solve(replace(EXAMPLE_1, unlimited=False), "dynamic-programme")
    with pytest.raises(InputError, match=r"cells \(\d.* GB\); use Two stages"):
        packviz.solve(
            sheet((30_000, 30_000), [(n, n + 1, 1) for n in (101, 103, 107)]), "dynamic-programme"
        )


@needs_data
@pytest.mark.parametrize(
    ("name", "optimum"), [("gcut1", 56460), ("gcut12", 979986), ("cgcut1", 244)]
)
def test_published_optima(name, optimum):
    (path,) = (DATA / "2d_small" / name.rstrip("0123456789")).glob(f"{name}.*")
    result = packviz.solve(packviz.read(path, problem="guillotine-knapsack"), time_limit=None)
    assert (result.status, result.objective) == ("optimal", optimum)
