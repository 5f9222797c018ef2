"""BPPLIB's cutting stock files, the OR-Datasets, and files that are too large."""

import json

import pytest

import packviz
from packviz import InputError, Item, Stock
from packviz.formats import json_reader
from packviz.packing.formats.parts.row_filter import RowFilter

RODS = (Item([45], 2), Item([30], 3), Item([20], 1))


@pytest.fixture
def read(tmp_path):
    def read(name, text, **options):
        (tmp_path / name).write_text(text)
        return packviz.read(tmp_path / name, **options)

    return read


def test_sizes_with_copies(read):
    (instance,) = read("a.txt", "3\r\n100\r\n45\t2\r\n30\t3\r\n20\t1\r\n")
    assert (instance.bin_size, instance.items) == ((100,), RODS)
    assert read("b.txt", "1\n100\n45 2\n")[0].items == RODS[:1]


def test_named_instances(read):
    first, second = read("a.BPP", "'ROD 1'\n3\n100\n45 2\n30 3\n20 1\n'2'\n2\n50\n20\n25\n")
    assert (first.name, first.items) == ("ROD 1", RODS)
    assert (second.name, second.bin_size, second.sizes) == ("2", (50,), ((20,), (25,)))


def test_a_wrong_count_of_sizes_is_named(read):
    with pytest.raises(InputError, match="line 1: this line announces 4 items, but 3 follow"):
        read("a.txt", "4\n100\n45 2\n30 3\n20 1\n")


def test_a_class_file_that_begins_alike_is_still_one(read):
    (instance,) = read("a.txt", "3\n1\n1 1\n10 8\n4 5\n")
    assert (instance.bin_size, instance.sizes) == ((8, 10), ((5, 4),))


def test_very_many_copies_stay_counts(read):
    (instance,) = read("a.txt", "2\n100\n45 90000\n30 80000\n")
    assert (instance.problem, instance.item_count) == ("cutting-stock", 170_000)


def dataset(objects, items):
    return json.dumps({"Name": "x", "Objects": objects, "Items": items})


def test_the_or_datasets(read):
    sheet = {"Length": 10, "Height": 6, "Stock": None, "Cost": 60}
    item = {"Length": 5, "Height": 6, "Demand": 2, "DemandMax": 3, "Value": 7}
    (plain,) = read("a.json", dataset([sheet], [item]))
    assert (plain.name, plain.bin_size, plain.items) == ("x", (10, 6), (Item((5, 6), 2),))
    (valued,) = read("a.json", dataset([sheet], [item]), problem="guillotine-knapsack")
    assert valued.items == (Item((5, 6), 3, value=7),)
    (stocked,) = read("a.json", dataset([sheet, {"Length": 5, "Height": 7, "Stock": 4}], [item]))
    assert stocked.stock == (Stock((10, 6), 60), Stock((5, 7), supply=4))


def test_boxes_of_the_or_datasets_stand_as_their_flags_say(read):
    flags = {"C1_Length": 0, "C1_Height": 0, "C1_Depth": 1}
    box = {"Length": 5, "Height": 4, "Depth": 3, "Demand": 2, **flags}
    (instance,) = read("a.json", dataset([{"Length": 9, "Height": 8, "Depth": 7}], [box]))
    assert (instance.bin_size, instance.items) == ((9, 7, 8), (Item((5, 3, 4), 2, "", "upright"),))


def not_to_be_called(*_):
    pytest.fail("The slow part was started.")


def test_too_many_rows_are_refused_before_the_slow_part(read, monkeypatch):
    monkeypatch.setattr(RowFilter, "items_among", not_to_be_called)
    with pytest.raises(InputError, match="100,001 items are too many"):
        read("a.csv", "w,h\n" + "6,4\n" * 100_001, bin=(9, 9))


def test_too_many_copies_are_refused_before_the_sizes_are_read(read):
    with pytest.raises(InputError, match="120,000 items are too many"):
        read("a.csv", "w,h,qty\n6,4,60000\n6,?,60000\n", bin=(9, 9))


def test_too_many_items_in_json_are_refused_before_the_slow_part(read, monkeypatch):
    monkeypatch.setattr(json_reader, "parse_json", not_to_be_called)
    instance = {"bin": [9], "items": [{"size": [1]}] * 100_001}
    with pytest.raises(InputError, match="100,001 items are too many"):
        read("a.json", json.dumps({"format": "packviz", "version": 1, "instance": instance}))


def test_too_many_sizes_are_refused_by_the_line_that_announces_them(read):
    with pytest.raises(InputError, match="line 1: 100,001 items are too many"):
        read("a.txt", "100001\n9\n" + "1\n" * 100_001)
