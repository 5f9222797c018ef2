"""Materials and grain in a list of parts."""

import pytest

import packviz
from packviz import InputError, Stock

SHEET, BAR = (2800, 2070), (6000,)


def materials(reading):
    return [item.material for item in reading.instance.items]


@pytest.mark.parametrize(
    ("header", "rows", "expected"),
    [
        ("Material", ["Oak", "MDF"], ["Oak", "MDF"]),
        ("Matériau", ["Chêne", "chêne ", "MDF"], ["Chêne", "Chêne", "MDF"]),
        ("Thickness;Material", ["18;White  MFC", "6;White MFC"], ["White MFC 18", "White MFC 6"]),
        ("Material;Thickness", ["Ply;18.0", "Ply;18", "Ply;18 mm"], ["Ply 18"] * 3),
        ("Material;Stärke", ["MDF 19mm;19", "MDF 19mm;16"], ["MDF 19mm", "MDF 19mm 16"]),
        ("Material;Thickness", ["Ply;3/4", "Ply;1/2"], ["Ply 3/4", "Ply 1/2"]),
        ("Material;Decor", ["MFC;W1000", "MFC;U708"], ["MFC W1000", "MFC U708"]),
        ("Thickness (mm)", ["18", "6"], ["thickness 18", "thickness 6"]),
        ("Depth", ["18", "6"], ["thickness 18", "thickness 6"]),
        ("Edge material;In stock", ["ABS;yes", "PVC;no"], ["", ""]),
    ],
)
def test_columns_make_a_material(read, header, rows, expected):
    text = "\n".join([f"w;h;{header}", *(f"600;400;{row}" for row in rows)])
    assert materials(read(text, bin=SHEET)) == expected


def test_bars_differ_in_their_profile_or_their_section(read):
    assert materials(read("Length,Profile\n600,SHS 40x3\n500,Flat 30\n", bin=BAR)) == [
        "SHS 40x3",
        "Flat 30",
    ]
    timber = "Length,Width,Thickness,Wood\n900,70,45,Pine\n900,45,45,Pine\n"
    assert materials(read(timber, bin=BAR)) == ["Pine 70 × 45", "Pine 45 × 45"]


def test_sizes_that_differ_from_those_in_the_name_tell_materials_apart(read):
    timber = "Length,Width,Thickness,Wood\n900,70,45,Pine 70x45\n900,45,45,Pine 70x45\n"
    assert len(set(materials(read(timber, bin=BAR)))) == 2


def test_titles_name_the_material_of_the_rows_under_them(read):
    text = "Material: Oak 18mm\nw,h\n600,400\n300,200\nTotal oak\nMDF 6mm\nw,h\n500,300\n"
    reading = read(text, bin=SHEET)
    assert materials(reading) == ["Oak 18mm", "Oak 18mm", "MDF 6mm"]
    assert not reading.warnings


def test_a_title_of_no_known_material_is_a_warning(read):
    reading = read("w,h\nOak 18mm\n600,400\nSnow white\n500,300\n", bin=SHEET)
    assert materials(reading) == ["Oak 18mm"] * 2
    assert reading.warnings.startswith("line 4: the title names no known material")


def test_rows_with_no_material_are_kept_apart_with_a_warning(read):
    reading = read("w,h,Material\n600,400,Oak\n500,300,\n", bin=SHEET)
    assert materials(reading) == ["Oak", ""]
    assert reading.warnings.startswith("line 3: no material is named")


@pytest.fixture
def parts(tmp_path):
    path = tmp_path / "parts.csv"
    path.write_text("Length,Width,Material,Grain\n900,400,Oak,yes\n700,300,HDF,no\n600,200,HDF,W\n")
    return path


def test_materials_can_be_ignored(parts):
    (instance,) = packviz.read(parts, bin=SHEET, ignore_materials=True)
    assert instance.materials == ("",) and not instance.warnings


def test_a_problem_with_one_bin_refuses_several_materials(parts):
    with pytest.raises(InputError, match=r"2 materials \(Oak and HDF\).*only one strip"):
        packviz.read(parts, bin=(2800,), problem="strip")


def test_a_material_with_no_stock_is_an_error_with_its_line(parts):
    with pytest.raises(InputError, match=r"line 3: item 2 is of HDF, but .* only of oak"):
        packviz.read(parts, stock=[Stock(SHEET, material="oak")])


def test_a_part_must_fit_the_stock_of_its_own_material(parts):
    stock = [Stock((800, 800), material="Oak"), Stock(SHEET, material="HDF")]
    with pytest.raises(InputError, match=r"line 2: .* fits no stock of Oak \(800 × 800\)"):
        packviz.read(parts, stock=stock)


@pytest.mark.parametrize("bin", [SHEET, SHEET[::-1]])
def test_a_grain_lies_along_the_longer_side_of_the_sheet(read, parts, bin):
    reading = read(parts.read_text(), bin=bin, rotate=True)
    instance = reading.instance
    along = bin.index(2800)
    assert [item.grain for item in instance.items] == [True, False, True]
    assert [[size[along] for size in instance.orientations(row)] for row in range(3)] == [
        [900],
        [700, 300],
        [200],
    ]
    assert ("short side first" in reading.notes) == (along == 1)
