import csv
import json

import pytest

from tests.examples import sample


def test_lengths_have_one_number_each(packviz, tmp_path):
    (table := tmp_path / "rails.csv").write_text("length,qty\n2.5,2\n")
    code, out, _ = packviz("solve", table, "--bin", "5", "--json")
    (bin,) = (line := json.loads(out))["layout"]
    assert (code, line["problem"], line["objective"], bin["size"]) == (0, "bin-packing", 1, [5])
    assert [(i["position"], i["size"]) for i in bin["items"]] == [([0], [2.5]), ([2.5], [2.5])]


def test_the_objective_of_colours_is_their_fragments(packviz):
    line = json.loads(packviz("solve", sample(27), "--json")[1])
    assert (line["problem"], line["objective"], line["bound"]) == ("colour-fragmentation", 5, 5)
    assert "5 fragments" in packviz("solve", sample(27))[1]


def test_too_few_bins(packviz):
    line = json.loads(packviz("solve", sample(27), "--bins", 3, "--json")[1])
    assert (line["status"], line["objective"], line["layout"]) == ("infeasible", None, [])
    assert "no packing exists" in packviz("solve", sample(27), "--bins", 3)[1].lower()


@pytest.mark.parametrize("number", [20, 27, 30])
def test_a_saved_packing_is_checked_and_every_export_is_made(packviz, tmp_path, number):
    saved = tmp_path / "saved.json"
    assert packviz("solve", sample(number), "--output", saved)[0] == 0
    assert packviz("check", saved)[0] == 0
    for kind in ("png", "svg", "pdf", "csv", "html"):
        assert packviz("render", saved, "--output", path := tmp_path / f"out.{kind}")[0] == 0
        assert path.stat().st_size > 100
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
        assert len(list(csv.DictReader(file))) == (12 if number == 30 else 10)
    data = json.loads(saved.read_text())
    data["instance"]["items"][0]["size"][0] += 1
    saved.write_text(json.dumps(data))
    assert packviz("check", saved)[0] == 1


@pytest.mark.parametrize("problem", ["vector", "colour-fragmentation"])
def test_a_generated_file_knows_its_problem(packviz, tmp_path, problem):
    path = tmp_path / "made.json"
    assert (
        packviz("generate", "--problem", problem, "--class", 1, "-n", 9, "--output", path)[0] == 0
    )
    assert json.loads(packviz("solve", path, "--json")[1])["problem"] == problem
