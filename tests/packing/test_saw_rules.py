import json
import math
from dataclasses import replace

import pytest
from hypothesis import given

import packviz
from packviz import InputError, Instance, check
from packviz.packing.instance import Piece
from packviz.packing.layout import Bin, Layout, Placement
from packviz.solver.changes import Changes
from tests.cut_trees import fewest_stages, sheets
from tests.effort import cases

# A strip across the top; under it a tall item, and beside that one item on another.
CORNERS = (((0, 6), (10, 4)), ((0, 0), (4, 6)), ((4, 0), (6, 3)), ((4, 3), (5, 2)))
THREE_STAGES = Instance((10, 10), [size for _, size in CORNERS], guillotine=True)
PLACED = tuple(Placement(Piece(row, 0), *place) for row, place in enumerate(CORNERS))
LAYOUT = Layout((Bin(1, (10, 10), PLACED),))


@cases(400)
@given(sheets())
def test_the_checker_agrees_with_a_brute_force_over_all_cut_trees(sheet):
    instance, layout = sheet
    fewest = fewest_stages(layout.bins[0], instance.first_cut, instance.kerf_ticks)
    kinds = {fault.kind for fault in check(instance, layout)}
    if fewest == math.inf:
        assert kinds == {"guillotine"}
    else:
        assert kinds == ({"stages"} if fewest > instance.stages else set())


@pytest.mark.parametrize(
    ("stages", "first_cut", "message"),
    [
        (3, "", None),
        (3, "horizontal", None),
        (4, "vertical", None),
        (2, "", "items 3 and 4: separating them in bin 1 takes more than 2 stages"),
        (
            3,
            "vertical",
            "items 3 and 4: separating them in bin 1 takes more than 3 stages with a vertical"
            " first cut",
        ),
    ],
)
def test_the_fault_names_the_items_that_need_another_stage(stages, first_cut, message):
    faults = check(replace(THREE_STAGES, stages=stages, first_cut=first_cut), LAYOUT)
    assert [fault.message for fault in faults] == ([message] if message else [])


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"stages": 0}, "from 1 to 99, not 0"),
        ({"stages": 100}, "from 1 to 99, not 100"),
        ({"stages": 2.5}, "from 1 to 99, not 2.5"),
        ({"first_cut": "up"}, "horizontal or vertical, not 'up'"),
        ({"stages": 2, "problem": "strip"}, "are for sheets"),
        ({"first_cut": "vertical", "bin": (9, 9, 9), "items": [(1, 1, 1)]}, "are for sheets"),
    ],
)
def test_bad_saw_rules_are_refused(values, message):
    with pytest.raises(InputError, match=message):
        Instance(**{"bin": (10, 10), "items": [(2, 3)], **values})


def test_saw_rules_imply_guillotine_cuts_and_go_with_them():
    sawn = Changes(stages=3, first_cut="vertical").applied_to(Instance((10, 10), [(2, 3)]))
    assert sawn.guillotine
    for changes in (Changes(guillotine=False), Changes(problem="strip")):
        free = changes.applied_to(sawn)
        assert (free.guillotine, free.stages, free.first_cut) == (False, None, "")
    assert Changes(problem="cutting-stock").applied_to(sawn).stages == 3


def test_saw_rules_are_saved_in_version_2(tmp_path):
    instance = replace(THREE_STAGES, stages=3, first_cut="horizontal", name="doors")
    packviz.write(tmp_path / "doors.json", instance)
    assert json.loads((tmp_path / "doors.json").read_text())["version"] == 2
    assert packviz.read(tmp_path / "doors.json") == [instance]
