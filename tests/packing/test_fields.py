"""Which fields each packing problem has, and how they read and show values."""

import pytest

from packviz import InputError, Instance, Item, Stock
from packviz.packing.fields import BIN, KERF, STOCK
from packviz.packing.problem import packing_problems
from packviz.solver.changes import Changes
from packviz.solver.generators import generate
from packviz.solver.problem_registry import problem_of

FIELDS = {
    "rectangles": "bin rotate guillotine stages first_cut kerf trim min_offcut unit",
    "boxes": "bin rotate kerf trim unit",
    "lengths": "bin kerf trim min_offcut unit",
    "coloured items": "bin bins kerf trim unit",
    "vectors": "bin unit",
    "items for a knapsack": "bin unlimited kerf trim unit",
    "lengths to cut": "bin stock kerf trim min_offcut unit",
    "panels to cut": "bin stock rotate stages first_cut kerf trim min_offcut unit",
    "boxes for cartons": "bin stock rotate kerf trim unit",
    "rectangles for a strip": "bin rotate kerf trim unit",
    "panels from one sheet": "bin unlimited rotate stages first_cut kerf trim min_offcut unit",
}
every_problem = pytest.mark.parametrize("problem", packing_problems(), ids=lambda p: p.things)


@every_problem
def test_a_problem_has_only_the_fields_that_mean_something(problem):
    assert " ".join(field.key for field in problem.fields) == FIELDS[problem.things]


@every_problem
def test_what_a_field_shows_can_be_typed_in_again(problem):
    instance = generate(1, 6, dimensions=problem.dimensions, problem=problem.name)
    for fields, values in (
        (problem.fields, problem.field_values(instance)),
        (problem.columns, problem.row_values(instance, 0)),
    ):
        assert {field.key: field.read(field.show(values[field.key])) for field in fields} == values


def test_typed_lengths_are_converted_to_the_instances_unit():
    assert [side.value for side in BIN.read("280cm x 2070", "mm")] == [2800, 2070]
    assert STOCK.read("6 m:12.5; 4000::20", "mm") == (Stock([6000], 12.5), Stock([4000], None, 20))


def test_a_blank_gives_the_default_unless_a_value_is_required():
    assert KERF.read(" ").value == 0
    with pytest.raises(InputError, match="type it in"):
        BIN.read(" ")


def test_an_item_shows_the_rule_and_the_value_that_hold_for_it():
    sheet = Instance((9, 9), [Item((2, 3))], rotate=True, problem="guillotine-knapsack")
    values = problem_of(sheet).row_values(sheet, 0)
    assert (values["rotate"], str(values["value"])) == (True, "6")


def test_unlimited_copies_have_no_quantity():
    knapsack = Instance([9], [[2]], problem="knapsack", unlimited=True)
    keys = [column.key for column in problem_of(knapsack).columns_of(knapsack)]
    assert keys == ["label", "size", "value"]


def test_changes_leave_out_none_and_refuse_a_field_of_another_problem():
    instance = Instance((9, 9), [(2, 3)], kerf=1)
    changed = (Changes(rotate=True, kerf=None) | {"trim": 1}).applied_to(instance)
    assert changed == Instance((9, 9), [(2, 3)], rotate=True, kerf=1, trim=1)
    with pytest.raises(InputError, match=r"'bin-packing' takes no 'pairs' \(--pairs\)"):
        Changes(pairs=3).applied_to(instance)
