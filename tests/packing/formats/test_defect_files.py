"""Defects in JSON, in a table of their own, and in PackingSolver's files."""

import json

import pytest

import packviz
from packviz import Defect, InputError, Instance, Stock
from packviz.packing.formats.defect_table import read_defects
from packviz.packing.formats.packingsolver.writer import files_of

DEFECTS = (Defect((4, 3), (2, 1.5)), Defect((0, 6), (1, 2)))
SHEET = Instance((10, 8), [(3, 2)], defects=DEFECTS, guillotine=True)
STOCK = [Stock((12, 8), 5), Stock((10, 8), 3, 1, defects=DEFECTS)]
CUT_LIST = Instance((), [(3, 2)], stock=STOCK, problem="cutting-stock")


@pytest.mark.parametrize("instance", [SHEET, CUT_LIST])
def test_json_keeps_them(instance, tmp_path):
    packviz.write(tmp_path / "a.json", instance)
    assert packviz.read(tmp_path / "a.json")[0] == instance
    assert json.loads((tmp_path / "a.json").read_text())["version"] == 2


@pytest.mark.parametrize("bad", [[3], [{"position": [1, 1]}], [{"position": [1], "size": [1, 1]}]])
def test_a_bad_defect_in_json_is_refused_with_its_line(bad, tmp_path):
    path = tmp_path / "a.json"
    packviz.write(path, SHEET)
    saved = json.loads(path.read_text())
    saved["instance"]["defects"] = bad
    path.write_text(json.dumps(saved))
    with pytest.raises(InputError, match=r"a\.json, line 1: a defect"):
        packviz.read(path)


@pytest.mark.parametrize(
    "text",
    [
        "x,y,width,height\n4,3,2,1.5\n0,6,1,2\n",
        "Knots\nNote;H (cm);W;Y;X\nbig;0,15;2;3;4\nsmall;0,2;1;6;0\n",
        "4\t3\t2\t1.5\n0\t6\t1\t2",
        "ID,BIN,X,Y,WIDTH,HEIGHT\n0,0,4,3,2,1.5\n1,0,0,6,1,2\n",
    ],
)
def test_a_table_is_read(text, tmp_path):
    (tmp_path / "knots.csv").write_text(text)
    assert read_defects(tmp_path / "knots.csv", "mm") == DEFECTS


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x,y,width,height\n4,3,2,1\n4,3,2\n", "line 3: this row has no height"),
        ("x,y,width,height\n4,3,0,1\n", "line 2: a size must be above zero"),
        ("x,y,size\n4,3,2\n", "line 1: a table of defects needs"),
        ("bin,x,y,w,h\n0,4,3,2,1\n1,4,3,2,1\n", "line 3: this defect is on another sheet"),
        ("x,y,w,h\n4,3,2,1 cm\n", "line 2: the height is in cm"),
    ],
)
def test_a_bad_table_is_refused_with_its_line(text, words, tmp_path):
    (tmp_path / "knots.csv").write_text(text)
    with pytest.raises(InputError, match=f"knots.csv, {words}"):
        read_defects(tmp_path / "knots.csv")


@pytest.mark.parametrize("instance", [SHEET, CUT_LIST])
def test_packingsolver_s_files_keep_them_in_whole_numbers(instance, tmp_path):
    files_of(instance).write(tmp_path, "")
    read = packviz.read(tmp_path)[0]
    assert read.stocks[-1].defects == (Defect((8, 6), (4, 3)), Defect((0, 12), (2, 4)))
    assert sum(len(stock.defects) for stock in read.stocks) == 2
    assert not any("defect" in warning for warning in read.warnings)


def test_without_guillotine_cuts_the_kerf_and_the_trim_go_into_them():
    instance = Instance((20, 20), [(3, 2)], defects=[Defect((8, 0), (5, 6))], kerf=1, trim=2)
    assert files_of(instance).texts["defects"].split()[1] == "0,0,7,0,4,4"


def test_a_defect_on_a_bin_that_is_not_there_is_refused(tmp_path):
    files_of(SHEET).write(tmp_path, "")
    (tmp_path / "defects.csv").write_text("BIN,X,Y,WIDTH,HEIGHT\n1,1,1,1,1\n")
    with pytest.raises(InputError, match=r"defects\.csv, line 2: there is no bin 1"):
        packviz.read(tmp_path)
