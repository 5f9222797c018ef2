"""Which rows are items, and how their cells are read."""

from fractions import Fraction

import pytest

from packviz import InputError

TWO_PARTS = "label,width,height,qty\nSide,600,400,2\nTop,500,300,1\n"
ITEMS = ["Side 600x400 *2", "Top 500x300 *1"]


@pytest.mark.parametrize(
    ("row", "note"),
    [
        (",1100,700,3", "the sums"),
        (",1700,1100,3", "the sums"),
        (",1100,,3", "the sums"),
        (",,,3", "no item"),
        ("Totaal,1100,700,3", "no item"),
        ("Sous-total :,1100,700,3", "no item"),
        ("Spare,600,400,0", "a quantity of 0"),
        ("Hinge (hardware),,,4", "hardware"),
    ],
)
def test_a_row_that_is_no_item_is_left_out_with_a_note(read, row, note):
    reading = read(TWO_PARTS + row)
    assert (reading.items, reading.warnings) == (ITEMS, "")
    assert f"line 4: {note}" in reading.notes


def test_sums_of_sections_and_of_all(read):
    text = TWO_PARTS + ",1100,700,3\nA,10,20,1\nB,30,40,1\n,40,60,2\n,1140,760,5\n"
    assert read(text).items == [*ITEMS, "A 10x20 *1", "B 30x40 *1"]


def test_a_row_with_no_label_is_an_item_unless_it_adds_up(read):
    assert read(TWO_PARTS + ",1100,700,2").items == [*ITEMS, "1100x700 *2"]


def test_with_no_labels_sums_are_a_doubt(read):
    likely = read("w,h,qty\n600,400,2\n500,300,1\n1100,700,3\n")
    assert likely.items == ["600x400 *2", "500x300 *1"] and "line 4: taken for" in likely.warnings
    unlikely = read("w,h\n1,2\n2,2\n3,4\n")
    assert unlikely.items[-1] == "3x4 *1" and "line 4 is packed as an item" in unlikely.warnings


def test_a_part_with_no_sizes_is_a_warning(read):
    reading = read(TWO_PARTS + "Door,,,2")
    assert (reading.items, reading.warnings) == (ITEMS, "line 4: no sizes, left out")


def test_a_broken_formula_is_no_comment(read):
    with pytest.raises(InputError, match=r"line 3.*#REF!"):
        read("w,h\n6,4\n#REF!,#REF!\n")


@pytest.mark.parametrize(
    ("name", "on", "off"),
    [("Enabled", "true", "false"), ("Aktiv", "ja", "nein"), ("Use", "1", "0"), ("Skip", "", "x")],
)
def test_a_row_that_is_switched_off(read, name, on, off):
    reading = read(f"w,h,{name}\n6,4,{on}\n5,3,{off}\n")
    assert reading.items == ["6x4 *1"] and "line 3: not enabled" in reading.notes


@pytest.mark.parametrize(
    ("cell", "inches"),
    [
        ("7' 8\"", 92),
        ("7'8", 92),
        ("7'-8 1/2\"", Fraction(185, 2)),
        ("7 ft 8.125 in", Fraction(737, 8)),
        ("7\u2032 8½\u2033", Fraction(185, 2)),
        ("7\u2019 8”", 92),
        ("8'", 96),
        ('~ 30 1/4"', Fraction(121, 4)),
        ("ca. 254 mm", 10),
    ],
)
def test_feet_inches_and_rounded_sizes(read, cell, inches):
    (item,) = read(f"Part;Length;Qty\nStud;{cell};4\n", bin=(192,), unit="in").instance.items
    assert (item.size[0].value, item.quantity) == (inches, 4)


def test_feet_beside_inches_are_read_in_inches(read):
    reading = read("Part;Length\nA;8'\nB;7' 8\"\n", bin=(192,))
    assert (reading.items, reading.instance.unit) == (["A 96 *1", "B 92 *1"], "in")


@pytest.mark.parametrize("title", ["Alle Maße in cm", "Dimensions en cm", "Unit:;cm"])
def test_a_unit_in_a_title(read, title):
    assert read(f"{title}\n\nw;h\n60;40\n", unit="mm").items == ["600x400 *1"]


@pytest.mark.parametrize("cell", ["4 Stück", "4 szt.", "4x", "× 4", "4 ctns", "4,00"])
def test_quantities_with_words(read, cell):
    assert read(f"w;h;qty\n6;4;{cell}\n").items == ["6x4 *4"]


@pytest.mark.parametrize(
    ("name", "cells", "rules"),
    [
        ("ORIENTED", ["1", "0"], [False, None]),
        ("Grain", ["yes", "no", "L", "none", ""], [False, None, False, None, None]),
        ("Rotation", ["L,L", "90", "0/180", "any", ""], [False, True, False, True, None]),
        ("Girar", ["sí", "no"], [True, False]),
        ("Obrót", ["tak", "nie"], [True, False]),
    ],
)
def test_rules_for_turning(read, name, cells, rules):
    rows = "".join(f"720;560;{cell}\n" for cell in cells)
    reading = read(f"Length;Width;{name}\n{rows}", rotate=True)
    assert [item.rotate for item in reading.instance.items] == rules and not reading.warnings


def test_grain_across_and_grain_that_is_not_clear(read):
    reading = read("Length,Width,Grain\n720,560,W\n720,560,vertical\n", rotate=True)
    assert reading.items == ["560x720 *1", "720x560 *1"] and not reading.instance.rotates
    assert reading.warnings.startswith("line 3: column 'Grain' is not clear")


@pytest.mark.parametrize(("rotate", "ways"), [(True, [2, 6]), (None, [1, 1])])
def test_this_side_up_narrows_the_rule_of_the_instance(read, rotate, ways):
    text = "Length,Width,Height,This side up\n6,5,4,yes\n6,5,4,no\n"
    instance = read(text, bin=(9, 9, 9), rotate=rotate).instance
    assert [len(instance.orientations(row)) for row in (0, 1)] == ways
    assert {size[1] for size in instance.orientations(0)} == {4}


def test_a_number_among_words_is_no_split_cell(read):
    reading = read("label,w,h,qty,room\nA,600,400,2,Hall\nB,700,300,1,101\n")
    assert (reading.items, reading.warnings) == (["A 600x400 *2", "B 700x300 *1"], "")
    assert read("w,h,qty,Material\n700,500,2,18\n").items == ["700x500 *2"]


def test_a_number_that_may_have_been_pushed_along(read):
    text = "w,h,qty,Notes\n600,400,2,\n"
    assert "line 3: the number in column 'Notes'" in read(text + "600,400,5,2\n").warnings
    with pytest.raises(InputError, match=r"line 3.*do not match"):
        read(text + "600,5,400,2\n")


def test_sizes_are_rounded_up_only_where_they_must_be(read):
    text = "label,w,h\nDoor,333.333333333333,700.000000000001\n"
    reading = read(text)
    assert reading.items == ["Door 333.334x700 *1"]
    assert "rounded up: cells B2 to 333.334 and C2 to 700" in reading.notes
    assert read("length\n333.333333333333\n", bin=(1000,)).items == ["333.333333333333 *1"]
