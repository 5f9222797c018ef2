"""Defects in the model: the checker, the kerf, units, and what fits between them."""

import random
from dataclasses import replace
from itertools import product

import pytest

import packviz
from packviz import Defect, InputError, Instance, Layout, Stock
from packviz.packing.changes import changed
from packviz.packing.fields import DEFECTS
from packviz.packing.kerf_adjusted import kerf_adjusted

KNOT = Defect((4, 3), (2, 2))


def faults_at(instance, position):
    layout = Layout.from_placements(instance, [(0, 1, position)])
    return [fault.kind for fault in packviz.check(instance, layout)]


@pytest.mark.parametrize("problem", ["bin-packing", "guillotine-knapsack", "cutting-stock"])
def test_an_item_may_touch_a_defect_but_not_cover_it(problem):
    instance = Instance((10, 8), [(3, 2)], defects=[KNOT], problem=problem)
    for x, y in product(range(8), range(7)):
        cells = set(product(range(x, x + 3), range(y, y + 2)))
        covers = cells & {(4, 3), (4, 4), (5, 3), (5, 4)}
        assert faults_at(instance, (x, y)) == (["defect"] if covers else [])


def test_only_the_row_of_the_stock_list_that_has_the_defect_has_the_fault():
    stock = [Stock((10, 8), defects=[KNOT]), Stock((11, 8))]
    instance = Instance((), [(3, 2)], stock=stock, problem="cutting-stock")
    for size, kinds in (((10, 8), ["defect"]), ((11, 8), [])):
        data = [{"size": size, "items": [{"item": 0, "position": (3, 3)}]}]
        faults = packviz.check(instance, Layout.from_dict(instance, data))
        assert [fault.kind for fault in faults] == kinds


@pytest.mark.parametrize(("kerf", "trim"), list(product((0, 1, 2, 3), (0, 1, 4))))
def test_a_grown_item_meets_an_adjusted_defect_just_where_the_real_ones_meet(kerf, trim):
    defects = [Defect((6, 7), (2, 1)), Defect((0, 0), (3, 5)), Defect((13, 2), (9, 4))]
    real = Instance((16, 15), [(2, 3)], defects=defects, kerf=kerf, trim=trim)
    adjusted = kerf_adjusted(real).bin_types[0].defects
    for x, y in product(range(15 - 2 * trim), range(13 - 2 * trim)):
        meets = any(d.meets(0, x, x + 2 + kerf) and d.meets(1, y, y + 3 + kerf) for d in adjusted)
        assert meets == ("defect" in faults_at(real, (x + trim, y + trim)))


def test_an_item_is_a_misfit_just_if_no_place_is_clean():
    rng = random.Random(1)
    verdicts = set()
    for _ in range(60):
        defects = [Defect(rng.choices(range(7), k=2), rng.choices((1, 2), k=2)) for _ in range(4)]
        instance = Instance((8, 8), [rng.choices(range(2, 6), k=2)], defects=defects, trim=1)
        fits = any(not faults_at(instance, place) for place in product(range(1, 7), repeat=2))
        assert fits == (not instance.misfits())
        verdicts.add(fits)
    assert verdicts == {True, False}


def test_defects_are_converted_with_the_unit():
    instance = Instance((10, 8), [(3, 2)], defects=[KNOT], unit="cm")
    in_millimetres = (Defect((40, 30), (20, 20)),)
    assert changed(instance, {"unit": "mm"}).defects == in_millimetres
    with_stock = replace(instance, defects=(), stock=instance.stocks, problem="cutting-stock")
    assert changed(with_stock, {"unit": "mm"}).stock[0].defects == in_millimetres


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"bin": (4, 8)}, "lies outside"),
        ({"problem": "strip"}, "fixed size"),
        ({"bin": (10,), "items": [(3,)]}, "fixed size"),
        ({"stock": [Stock((10, 8))], "problem": "cutting-stock"}, "one of its rows"),
        ({"defects": [KNOT] * 201}, "at most 200"),
    ],
)
def test_a_defect_that_cannot_be_is_refused(values, words):
    with pytest.raises(InputError, match=words):
        Instance(**{"bin": (10, 8), "items": [(3, 2)], "defects": [KNOT]} | values)


def test_typed_defects_come_back_from_their_text():
    defects = DEFECTS.read("2x2+4+3; 1 1/2 × 1cm + 0 + 2,5", unit="mm")
    assert defects == (KNOT, Defect((0, 2.5), (1.5, 10)))
    assert DEFECTS.read(DEFECTS.show(defects)) == defects
    with pytest.raises(InputError, match="as in 80x60"):
        DEFECTS.read("4,3,2,2")
