import csv
import json
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader

from tests.examples import sample

pytestmark = pytest.mark.usefixtures("qapp")


def test_a_list_of_boxes_is_solved_saved_and_checked(packviz, tmp_path):
    (tmp_path / "a.csv").write_text("width,height,depth,qty\n40,30,30,3\n")
    options = tmp_path / "a.csv", "--bin", "90x30x40", "--json", "--output", tmp_path / "a.json"
    assert "larger than the bin" not in packviz("solve", *options)[2]
    assert json.loads(packviz("solve", *options)[1])["objective"] == 2
    line = json.loads(packviz("solve", *options, "--upright")[1])
    assert (line["objective"], line["status"]) == (1, "optimal")
    assert [item["position"] for item in line["layout"][0]["items"]] == [
        [x, 0, 0] for x in (0, 30, 60)
    ]
    assert packviz("check", tmp_path / "a.json")[0] == 0


def test_check_names_a_box_in_mid_air(packviz, tmp_path):
    box = {"item": 0, "position": [0, 1, 0], "size": [1, 1, 1]}
    instance = {"bin": [2, 2, 2], "items": [{"size": [1, 1, 1]}]}
    layout = [{"size": [2, 2, 2], "items": [box]}]
    document = {"format": "packviz", "version": 1, "instance": instance, "layout": layout}
    (tmp_path / "a.json").write_text(json.dumps(document))
    code, out, _ = packviz("check", tmp_path / "a.json")
    assert code == 0 and "item 1: in mid-air in bin 1" in out


def test_what_is_for_rectangles_is_refused(packviz):
    for option in (["--guillotine"], ["--algorithm", "touching-perimeter"], ["--bin", "9x9"]):
        code, _, err = packviz("solve", sample(8), *option)
        assert code == 2 and "Traceback" not in err


def test_generate(packviz, tmp_path):
    packviz("generate", "--dimensions", 3, "--class", 6, "-n", 5, "--output", tmp_path / "a.json")
    assert json.loads((tmp_path / "a.json").read_text())["instance"]["bin"] == [10, 10, 10]


@pytest.mark.parametrize("view", ["solid", "layers", "both"])
def test_pictures_are_vectors(packviz, tmp_path, view):
    for ending in ("svg", "pdf"):
        output = tmp_path / f"a.{ending}"
        assert packviz("render", sample(8), "--view", view, "--output", output)[0] == 0
    svg = ElementTree.parse(tmp_path / "a.svg")
    texts = {text.text.strip() for text in svg.iterfind(".//{*}text")}
    assert {"Bin 1", "Bin 2", *"12345"} <= texts and svg.find(".//{*}image") is None
    assert any(text.startswith("Side") for text in texts) == (view != "solid")
    assert not PdfReader(tmp_path / "a.pdf").pages[0].images


def test_the_placements_and_the_report_are_in_loading_order(packviz, tmp_path):
    packviz("render", sample(9), "--output", tmp_path / "a.csv")
    rows = list(csv.DictReader((tmp_path / "a.csv").read_text("utf-8-sig").splitlines()))
    order = [[int(row[key]) for key in ("bin", "y", "z", "x")] for row in rows]
    assert order == sorted(order) and "depth" in rows[0]
    packviz("render", sample(9), "--report", "--output", tmp_path / "a.pdf")
    pages = ["".join(page.extract_text().split()) for page in PdfReader(tmp_path / "a.pdf").pages]
    assert len(pages) == 3 and "Loadthemfromabove" in pages[1]
