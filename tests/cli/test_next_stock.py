"""Offcuts on the command line: listed, written as the next job's stock, and read again."""

import json

import pytest

import packviz
from packviz import Defect, Instance, Layout, Stock
from packviz.cli.main import main
from packviz.formats.solution_tables import next_stock_file
from packviz.packing.formats.stock_table import stock_in_file

PARTS = "length (mm),width (mm),qty,material\n600,500,1,Oak\n1000,200,1,MDF\n"
RACK = (
    "name,length,width,cost,supply,material\n"
    "=oak,1000,500,20,3,Oak\nlast,1000,500,5,1,MDF\nsmall,300,300,1.125,,Oak\n"
)


@pytest.fixture
def solve(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "parts.csv").write_text(PARTS)
    (tmp_path / "rack.csv").write_text(RACK)

    def solve(*words, code=0):
        assert main(["solve", "parts.csv", "--stock-file", "rack.csv", *words]) == code
        return capsys.readouterr()

    return solve


@pytest.mark.parametrize("name", ["next.csv", "next.xlsx"])
def test_the_next_job_reads_what_is_left(solve, name):
    out = solve("--kerf", "3.125", "--min-offcut", "100", "--next-stock", name).out
    assert "  offcut: 396.875 × 500 at (603.125, 0)" in out and "2 offcuts to keep" in out
    [instance] = packviz.read("parts.csv", stock_file=name)
    assert instance.stock == (
        Stock((1000, 500), 20, 2, "Oak", name="=oak"),
        Stock((300, 300), "1.125", None, "Oak", name="small"),
        Stock((1000, "296.875"), 0, 1, "MDF", name="offcut of parts"),
        Stock(("396.875", 500), 0, 1, "Oak", name="offcut of parts"),
    )
    assert instance.warnings == ()
    assert packviz.solve(instance).objective == 20


def test_the_json_line_has_the_offcuts_and_is_still_a_solution(solve):
    line = json.loads(solve("--min-offcut", "350x350", "--json").out)
    offcuts = {entry["material"]: entry["offcuts"] for entry in line["layout"]}
    assert offcuts == {"Oak": [{"position": [600, 0], "size": [400, 500]}], "MDF": []}
    [instance] = packviz.read("parts.csv", stock_file="rack.csv")
    assert packviz.check(instance, packviz.Layout.from_dict(instance, line)) == []


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--next-stock", "next.csv"], "--min-offcut"),
        (["--next-stock", "rack.csv", "--min-offcut", "9"], "would write over it"),
        (["--next-stock", "next.pdf", "--min-offcut", "9"], "must end in .csv or .xlsx"),
        (["--min-offcut", "9x9x9"], "has 3 sizes, but the bin has 2"),
    ],
)
def test_a_faulty_request_is_refused_before_solving(solve, tmp_path, words, cause):
    reply = solve(*words, code=2)
    assert cause in reply.err and not reply.out
    assert (tmp_path / "rack.csv").read_text() == RACK


def test_a_sheet_that_is_left_keeps_its_defects(tmp_path):
    knotty = Stock((1000, 500), 9, 2, defects=[Defect((900, 0), (100, 500))])
    instance = Instance([1], [(600, 500)], problem="cutting-stock", stock=[knotty], min_offcut=[50])
    layout = Layout.from_placements(instance, [(0, 1, (0, 0))])
    (tmp_path / "next.csv").write_bytes(next_stock_file(instance, layout))
    old, offcut = stock_in_file(tmp_path / "next.csv")
    assert (old.supply, old.defects, offcut.size) == (1, knotty.defects, Stock((300, 500)).size)
