"""Solutions against an instance, and layouts from plain data."""

import json
import random
from dataclasses import replace

import numpy as np
import pytest

import packviz
from packviz import InputError, Instance, Item, Layout
from packviz.formats import json_writer
from packviz.formats.codec import codec_of
from packviz.solver.document import Document

LABELLED = Instance((20, 10), [Item((6, 4), 2, "A"), Item((3, 5), 1, "B"), Item((2, 7), 1, "C")])
PLAIN = replace(LABELLED, items=[replace(item, label="") for item in LABELLED.items])
PLACED = [(0, 0, 0, 6, 4), (0, 0, 4, 6, 4), (1, 6, 0, 3, 5), (2, 9, 0, 2, 7)]
"""Each piece's row, x, y, width and height in a valid packing."""
NAMINGS = {
    "labels": (LABELLED, lambda row: "ABCZ"[row]),
    "labels of copies": (LABELLED, lambda row: "abcz"[row] + " #1"),
    "from 0": (PLAIN, lambda row: row),
    "from 1": (PLAIN, lambda row: row + 1),
    "own names": (PLAIN, lambda row: "pqrs"[row]),
    "no names": (LABELLED, lambda row: ""),
}
SPOILT = {
    "valid": (PLACED, []),
    "missing": (PLACED[:3], ["item 3: not packed"]),
    "repeated": ([*PLACED, (1, 12, 0, 3, 5)], ["item 2 appears 2 times, but its quantity is 1"]),
    "resized": ([*PLACED[:3], (2, 9, 0, 1, 1)], ["item 3: placed as 1 × 1, but its size is 2 × 7"]),
    "turned": ([*PLACED[:3], (2, 9, 0, 7, 2)], ["item 3: turned, but it may not rotate"]),
    "extra": ([*PLACED, (3, 15, 0, 1, 2)], ["of 1 × 2 in bin 1 is no item of the instance"]),
}


def kinds(instance, layout):
    return [fault.kind for fault in packviz.check(instance, layout)]


def layout_of(instance, placed=PLACED):
    placements = [(row, 1, (x, y), (width, height)) for row, x, y, width, height in placed]
    return Layout.from_placements(instance, placements)


@pytest.mark.parametrize("naming", NAMINGS)
@pytest.mark.parametrize("case", SPOILT)
def test_each_fault_is_found_under_any_names_and_in_any_order(case, naming, tmp_path):
    instance, name_of = NAMINGS[naming]
    placed, expected = SPOILT[case]
    for seed in range(6):
        rows = random.Random(seed).sample(placed, len(placed))
        lines = [",".join(map(str, [name_of(row), *rest])) for row, *rest in rows]
        (tmp_path / "plan.csv").write_text("\n".join(["id,x,y,w,h", *lines]))
        faults = packviz.check(*packviz.read_solution(tmp_path / "plan.csv", instance))
        assert len(faults) == len(expected)
        assert all(words in fault.message for words, fault in zip(expected, faults, strict=True))


def test_swapped_labels_are_faults_although_the_sizes_are_all_there():
    placements = [("A", 1, (0, 0), (3, 5)), ("B", 1, (3, 0), (6, 4))]
    instance = replace(LABELLED, items=[Item((6, 4), label="A"), Item((3, 5), label="B")])
    assert kinds(instance, Layout.from_placements(instance, placements)) == ["size", "size"]


def test_by_size_the_fixed_item_gets_the_place_that_is_not_turned():
    instance = Instance((20, 20), [Item((6, 4), rotate=True), Item((6, 4))])
    placements = [(None, 1, (0, 0), (6, 4)), (None, 1, (6, 0), (4, 6))]
    assert kinds(instance, Layout.from_placements(instance, placements)) == []


@pytest.mark.parametrize("lecturers", [LABELLED, PLAIN])
class TestAStudentsFile:
    @pytest.fixture
    def faults(self, lecturers, tmp_path):
        def faults(own, placed=PLACED):
            layout = layout_of(own, placed)
            assert kinds(own, layout) == []
            json_writer.write(tmp_path / "mine.json", [Document(own, layout=layout)])
            return kinds(*packviz.read_solution(tmp_path / "mine.json", lecturers))

        return faults

    def test_with_a_shrunken_item(self, lecturers, faults):
        *others, last = lecturers.items
        own = replace(lecturers, items=[*others, replace(last, size=(1, 1))])
        assert faults(own, SPOILT["resized"][0]) == ["size"]

    def test_without_its_first_item(self, lecturers, faults):
        own = replace(lecturers, items=lecturers.items[1:])
        assert faults(own, [(row - 1, *rest) for row, *rest in PLACED[2:]]) == ["unplaced"]

    def test_with_reordered_items(self, lecturers, faults):
        own = replace(lecturers, items=[lecturers.items[row] for row in (0, 2, 1)])
        assert faults(own, [((0, 2, 1)[row], *rest) for row, *rest in PLACED]) == []

    def test_with_a_larger_bin(self, lecturers, faults):
        assert faults(replace(lecturers, bin=(30, 10))) == ["bin"]

    def test_with_easier_or_stricter_rules(self, lecturers, faults):
        assert faults(replace(lecturers, rotate=True)) == ["rules"]
        assert faults(replace(lecturers, guillotine=True)) == []


def test_a_dropped_kerf_is_a_fault_in_the_rules_and_in_the_packing():
    document = Document(PLAIN, layout=layout_of(PLAIN))
    matched = codec_of(PLAIN).matched(document, replace(PLAIN, kerf=0.5))
    faults = packviz.check(matched.instance, matched.layout)
    assert faults[0].kind == "kerf" and faults[-1].message == "the file has a kerf of 0, not 0.5"


@pytest.mark.parametrize(
    "instance",
    [
        Instance((10, 10), [Item((5, 7.5), 6)]),
        Instance([10], [Item([3], 20)], problem="cutting-stock"),
        packviz.AssignmentInstance([[1, 2], [3, 9]]),
    ],
)
def test_a_result_is_checked_as_plain_data_and_as_a_line_of_json(instance, tmp_path):
    data = packviz.solve(instance, iterations=0).to_dict()
    key = "pairs" if "pairs" in data else "layout"
    assert packviz.check(instance, data) == packviz.check(instance, data[key]) == []
    assert packviz.check(instance, data[key][1:]) != []
    (tmp_path / "line.json").write_text(json.dumps(data))
    assert packviz.check(*packviz.read_solution(tmp_path / "line.json", instance)) == []
    with pytest.raises(InputError, match="give its instance"):
        packviz.read_solution(tmp_path / "line.json")


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        (0.5, 3.5, []),
        (0.5, 3.25, ["overlap"]),
        (0.1 + 0.2, 3.3, []),
        (-1e-9, 2.9999996, []),
        (0, 2.999998, ["overlap"]),
        (1 / 3, 1 / 3 + 3, []),
        (np.float32(0.7), np.float64(3.7), []),
        (2**0.5, 2**0.5 + 3, []),
        (-0.5, 4, ["outside"]),
    ],
)
@pytest.mark.parametrize("sides", [(), (9000,), (9000, 9000)])
def test_coordinates_that_are_finer_than_the_sizes(first, second, expected, sides):
    instance = Instance((10, *sides), [Item((3, *sides), 2)])
    if len(sides) == 2 and second == 2.999998:
        expected = []  # So large a bin of boxes has room for fewer decimals.
    corners = [(x, *[0] * len(sides)) for x in (first, second)]
    layout = Layout.from_placements(instance, [(0, "a", corner) for corner in corners])
    assert kinds(instance, layout) == expected
    data = [{"items": [{"item": 0, "position": corner} for corner in corners]}]
    assert Layout.from_dict(instance, data) == layout


def test_floats_in_a_packviz_file_get_the_same_tolerance(tmp_path):
    items = [{"item": 0, "position": [x, 0], "size": [3, 3]} for x in (0.1 + 0.2, 3.3)]
    instance = {"bin": [10, 10], "items": [{"size": [3, 3], "quantity": 2}]}
    body = {"instance": instance, "layout": [{"size": [10, 10], "items": items}]}
    (tmp_path / "mine.json").write_text(json.dumps({"format": "packviz", "version": 1, **body}))
    assert kinds(*packviz.read_solution(tmp_path / "mine.json")) == []


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ({"bins": []}, "'layout' is missing"),
        ([[{"item": 0, "pos": [0, 0]}]], "unknown key 'pos'"),
        ([[{"item": 0}]], "rectangles need a position"),
        ([[{"item": 0, "position": [0]}]], "a position has 1 length"),
        ([[{"item": 9, "position": [0, 0]}]], "there is no item '9'"),
        ([[{"item": 0, "position": [float("nan"), 0]}]], "'nan' is not a number"),
        ([[{"item": 0, "position": [1e40, 0]}]], "too large"),
        ([{"count": 10**9, "items": []}], "too many"),
        (None, "must be a list"),
    ],
)
def test_data_of_another_shape_are_refused(data, cause):
    with pytest.raises(InputError, match=cause):
        packviz.check(PLAIN, data)
