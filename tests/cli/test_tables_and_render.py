import csv
import json
from xml.etree import ElementTree

import openpyxl
import pytest
from pypdf import PdfReader
from PySide6.QtGui import QImage

from tests.examples import sample

pytestmark = pytest.mark.usefixtures("qapp")
LABELS = ["=1+1", "<b>x</b>"]


@pytest.fixture
def parts(tmp_path):
    (tmp_path / "parts.csv").write_text(
        "label;width;height;qty\n=1+1;1398,5;2070;6\n<b>x</b>;600;400;1\n"
    )
    return (
        tmp_path / "parts.csv",
        "--bin",
        "2800x2070",
        "--kerf",
        3,
        "--guillotine",
        "--iterations",
        20,
    )


def test_solve_a_list_of_parts(packviz, parts):
    code, out, err = packviz("solve", *parts, "--json")
    line = json.loads(out)
    assert (code, err, line["objective"]) == (0, "", 4)
    assert [item["position"] for item in line["layout"][0]["items"]] == [[0, 0], [1401.5, 0]]
    assert [bin["count"] for bin in line["layout"]] == [3, 1]
    assert "--bin" in packviz("solve", parts[0])[2]


def test_a_guess_is_told_and_a_unit_in_an_option_converts(packviz, tmp_path):
    (tmp_path / "a.tsv").write_text("600 mm\t400 mm\n")
    _, out, err = packviz("solve", tmp_path / "a.tsv", "--bin", "280x207cm", "--json")
    assert json.loads(out)["layout"][0]["items"][0]["size"] == [60, 40]
    assert "no header" in err and "width, height" in err


def test_pictures(packviz, parts, tmp_path):
    for ending in ("png", "svg", "pdf"):
        assert packviz("render", *parts, "--output", tmp_path / f"a.{ending}")[0] == 0
    assert QImage(str(tmp_path / "a.png")).width() == 2000
    texts = ElementTree.parse(tmp_path / "a.svg").iter("{http://www.w3.org/2000/svg}text")
    assert {"Sheet 4", "=1+1"} <= {text.text.strip() for text in texts}
    (page,) = PdfReader(tmp_path / "a.pdf").pages
    assert "4binsof2800" in "".join(page.extract_text().split())


def test_a_step_has_its_sentence(packviz, tmp_path):
    step = "--algorithm", "tabu", "--step", 17
    assert packviz("render", sample(1), *step, "--output", tmp_path / "a.svg")[0] == 0
    assert "is tabu" in (tmp_path / "a.svg").read_text()
    assert (
        "no step 99"
        in packviz("render", sample(1), *step[:3], 99, "--output", tmp_path / "a.svg")[2]
    )


def test_the_report_has_a_page_for_each_pattern(packviz, parts, tmp_path):
    assert packviz("render", *parts, "--report", "--output", tmp_path / "a.pdf")[0] == 0
    _, first, second = (
        "".join(p.extract_text().split()) for p in PdfReader(tmp_path / "a.pdf").pages
    )
    assert "Pattern1:3sheets" in first and "1398.5×2070" in first
    assert "CutStageBoardFenceFromFrees" + "112800×20701398.5left1a,1b" in first
    assert "<b>x</b>" in second


def test_placements_keep_labels_as_text_and_read_back(packviz, parts, tmp_path):
    for ending in ("csv", "xlsx"):
        assert packviz("render", *parts, "--output", tmp_path / f"a.{ending}")[0] == 0
    rows = list(csv.reader((tmp_path / "a.csv").read_text("utf-8-sig").splitlines()))
    assert rows[2] == ["1", "1b", "'=1+1", "1401.5", "0", "1398.5", "2070", "no"]
    labels = openpyxl.load_workbook(tmp_path / "a.xlsx").active["C"][1:]
    assert {(cell.value, cell.data_type) for cell in labels} == {(text, "s") for text in LABELS}
    assert "item 1a =1+1: " in packviz("solve", tmp_path / "a.csv", *parts[1:])[1]


def test_a_saved_packing_is_drawn_as_it_is_and_the_input_is_never_overwritten(
    packviz, parts, tmp_path
):
    saved = tmp_path / "a.json"
    packviz("solve", sample(1), "--algorithm", "alternate-directions", "--output", saved)
    packviz("render", saved, "--output", tmp_path / "a.svg")
    assert "4 bins" in (tmp_path / "a.svg").read_text()
    assert "write over" in packviz("render", *parts, "--output", parts[0])[2]
