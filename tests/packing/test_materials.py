"""Materials in the checker, in files and in the words for a result."""

import json
from dataclasses import replace

import pytest

import packviz
from packviz import Instance, Item, Layout, Stock
from packviz.cli.main import main
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.spots import Spot
from packviz.solver.judge import described
from packviz.solver.problem_registry import problem_of

ITEMS = [
    Item((4, 3), 2, "door", material="Oak", grain=True),
    Item((4, 3), 1, "back", material="HDF"),
]
JOB = Instance((10, 8), ITEMS, rotate=True, guillotine=True)
STOCK = [Stock((10, 8), cost=9, material="Oak"), Stock((9, 9), cost=2, material="HDF")]
FROM_STOCK = replace(JOB, problem="cutting-stock", stock=STOCK)


def messages(instance, layout):
    return [fault.message for fault in packviz.check(instance, layout)]


def test_the_odd_item_of_a_bin_is_the_fault():
    layout = Layout.from_placements(JOB, [(1, 1, (0, 0)), (0, 1, (4, 0)), (0, 1, (0, 3))])
    assert messages(JOB, layout) == ["item 2: of HDF, but the rest of bin 1 is of Oak"]


def test_lengths_of_two_materials_do_not_share_a_rod():
    rods = Instance([10], [Item([3], material="Steel"), Item([3], material="Brass")])
    layout = Layout.from_placements(rods, [(0, 1, [0]), (1, 1, [3])])
    assert [fault.kind for fault in packviz.check(rods, layout)] == ["material"]


def test_stock_of_another_material_is_a_fault():
    door, back = ({"item": row, "position": [0, 0]} for row in (0, 1))
    bins = [{"size": [10, 8], "count": 2, "items": [door]}, {"size": [10, 8], "items": [back]}]
    layout = Layout.from_dict(FROM_STOCK, bins)
    assert messages(FROM_STOCK, layout) == ["item 2: not of Oak, which pattern 2 is cut from"]


def test_a_part_across_the_grain_is_a_fault():
    layout = Layout.from_placements(JOB, [(0, 1, (0, 0), (3, 4)), (0, 2, (0, 0)), (1, 3, (0, 0))])
    assert messages(JOB, layout) == ["item 1a: turned across the grain"]


def test_a_pattern_that_is_begun_by_hand_is_of_its_first_part():
    draft = PackingDraft.of(FROM_STOCK).moved({Piece(0): Spot(1, (0, 0), ())})
    assert draft.layout.bins[0].size == (10, 8) and not draft.faults


def test_an_item_that_is_drawn_in_a_bin_has_its_material():
    draft = PackingDraft.of(JOB, packviz.solve(JOB).layout)
    assert [draft.new_item((1, 1), bin).material for bin in (1, 2, None)] == ["Oak", "HDF", "HDF"]


@pytest.mark.parametrize("name", ["plan.json", "plan.csv"])
@pytest.mark.parametrize("instance", [JOB, FROM_STOCK], ids=["bins", "stock"])
def test_a_saved_plan_keeps_materials_and_grain(instance, name, tmp_path):
    packviz.write(tmp_path / "job.json", instance)
    assert json.loads((tmp_path / "job.json").read_text("utf-8"))["version"] == 2
    command = "solve" if name.endswith("json") else "render"
    assert main([command, str(tmp_path / "job.json"), "--output", str(tmp_path / name)]) == 0
    again, _ = packviz.read_solution(tmp_path / name)
    assert [(item.material, item.grain) for item in again.items] == [("Oak", True), ("HDF", False)]
    assert messages(*packviz.read_solution(tmp_path / name, against=instance)) == []


def test_the_json_line_names_each_entrys_material_and_can_be_read_back():
    line = packviz.solve(JOB).to_dict()
    assert [entry["material"] for entry in line["layout"]] == ["Oak", "HDF"]
    assert messages(JOB, Layout.from_dict(JOB, line)) == []


def test_a_result_is_worded_as_an_order():
    assert described(JOB, packviz.solve(JOB).layout) == "2 sheets: 1 of Oak and 1 of HDF"
    layout = packviz.solve(FROM_STOCK).layout
    assert described(FROM_STOCK, layout) == "cost 11 in 2 sheets: 1 of Oak and 1 of HDF"


@pytest.mark.parametrize(
    ("instance", "expected"),
    [
        (Instance((9, 9), [(1, 1)], kerf=1), "waste bin: 2 sheets"),
        (Instance((9,), [(1,)], kerf=1), "waste bin: 2 rods"),
        (Instance((9, 9), [(1, 1)]), "waste bin: 2 bins"),
    ],
)
def test_only_a_sawn_result_has_the_words_of_the_workshop(instance, expected):
    assert problem_of(instance).words.as_a_result(instance, "waste bin: 2 bins") == expected
