"""A column that is passed over is a warning if it may change the result, and else a note."""

import pytest

import packviz

PANELS, BOXES, BARS = (2440, 1220), (99, 99, 99), (6000,)
SIZES = {PANELS: ("w;h", "60;40"), BOXES: ("w;h;d", "60;40;30"), BARS: ("length", "600")}


def table(bin, name, cells):
    header, sizes = SIZES[bin]
    return "\n".join([f"{header};{name}", *(f"{sizes};{cell}" for cell in cells)])


@pytest.mark.parametrize(
    ("bin", "name", "cells", "cause"),
    [
        (PANELS, "Section", ["Hall", "Bath"], "differ (Hall and Bath)"),
        (PANELS, "Wanted", ["4", "2"], "could be quantities"),
        (PANELS, "", ["4", "2"], "could be quantities"),
        (PANELS, "Oversize", ["0", "5"], "nothing is added"),
        (PANELS, "Active", ["yes", "later"], "every row is packed"),
        (BOXES, "Weight kg", ["8", "8"], "no limit on the weight"),
        (BOXES, "G.W.", ["8,5", "8"], "no limit on the weight"),
        (BOXES, "Fragile", ["yes", "no"], "any box may be put on"),
        (BOXES, "Stackable", ["yes", "no"], "any box may be put on"),
        (BOXES, "ROTATION_XZY", ["0", "1"], "may be turned"),
    ],
)
def test_a_column_that_may_change_the_result(read, bin, name, cells, cause):
    (warning,) = read(table(bin, name, cells), bin=bin).instance.warnings
    assert warning.startswith(f"column '{name}'" if name else "column 3") and cause in warning


@pytest.mark.parametrize(
    ("bin", "name", "cells"),
    [
        (PANELS, "Section", ["Hall", "hall "]),
        (PANELS, "Section", ["18", "18.0"]),
        (PANELS, "Edge material", ["ABS", "PVC"]),
        (PANELS, "Room", ["101", "7"]),
        (PANELS, "Comment", ["paint", "2 holes"]),
        (PANELS, "Price", ["12", "30"]),
        (PANELS, "Order no.", ["4711", "4698"]),
        (BOXES, "Material", ["Glass", "Steel"]),
        (BOXES, "Fragile", ["no", "no"]),
        (BOXES, "Weight", ["", ""]),
    ],
)
def test_a_harmless_column(read, bin, name, cells):
    reading = read(table(bin, name, cells), bin=bin)
    assert not reading.warnings and f"column '{name}': not used" in reading.notes


def test_warnings_are_saved_and_stay_on_one_line_each(tmp_path):
    table = 'w,h,"Material\nname"\n6,4,"Oak\nveneer"\n6,4,MDF\n'
    (tmp_path / "parts.csv").write_text(table)
    (instance,) = packviz.read(tmp_path / "parts.csv", bin=PANELS, columns=["width", "height", "-"])
    packviz.write(tmp_path / "saved.json", instance)
    assert packviz.read(tmp_path / "saved.json")[0].warnings == (
        "column 'Material name' is not used: its values differ (Oak veneer and MDF), but any items"
        " may share a bin",
    )


@pytest.mark.parametrize(
    ("first", "second", "lines"),
    [("Oak 18mm", "MDF 6mm", ""), ("Stock", "Parts", "line 1"), ("Hall", "Bath", "")],
)
def test_titles_between_the_rows(read, first, second, lines):
    reading = read(f"{first}\nw,h\n600,400\n{second}\nw,h\n500,300\n")
    assert reading.warnings.partition(": a title names the stock")[0] == lines


def test_materials_in_a_table_with_no_header(read):
    assert "column 5 is not used" in read("A,600,400,2,Oak\nB,500,300,1,MDF\n").warnings
