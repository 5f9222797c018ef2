"""Files of lengths, coloured items and vectors."""

import json
from dataclasses import replace

import jsonschema
import pytest

import packviz
from packviz import InputError
from packviz.packing.problem import packing_problem_of
from packviz.paths import RESOURCES
from packviz.problems.colours.problem import COLOURS
from packviz.problems.lengths.problem import LENGTHS
from packviz.problems.vectors.problem import VECTORS
from packviz.solver.generators import classes_of
from tests.examples import DATA, needs_data, sample

BPPMCF = "1\n2\n3\n0 0 0\n0 0 0\n\n2\n3\n0 2\n1 1\n1 3\n"


@pytest.fixture
def read(tmp_path):
    def read(name, text, **options):
        (path := tmp_path / name).write_text(text)
        return packviz.read(path, **options)

    return read


def brief(instance):
    items = [
        f"{item.colour}:" * bool(item.colour) + "|".join(map(str, item.size))
        for item in instance.items
        for _ in range(item.quantity)
    ]
    return f"{packing_problem_of(instance).folder} in {instance.bins_title}: {' '.join(items)}"


@pytest.mark.parametrize(
    ("name", "text", "options", "wanted"),
    [
        ("a.txt", "3\r\n10\r\n4\r\n5\r\n6\r\n", {}, "lengths in bins of 10: 4 5 6"),
        ("a.txt", "2\n10\n4 2\n5 1\n", {"format": "bpplib"}, "lengths in bins of 10: 4 4 5"),
        ("a.txt", "1\n t_0\n 9.5 2 1\n4.5\n5\n", {}, "lengths in bins of 9.5: 4.5 5"),
        ("a.vbp", "2\n9 8\n2\n1 2 2\n3 4 1\n", {}, "vectors in bins of 9 | 8: 1|2 1|2 3|4"),
        ("a.vbp", "1\n9\n1\n4 2\n", {}, "lengths in bins of 9: 4 4"),
        ("a.txt", BPPMCF, {}, "colours in 2 bins of 3: 0:2 1:1 1:3"),
        ("a.txt", BPPMCF, {"bins": 5}, "colours in 5 bins of 3: 0:2 1:1 1:3"),
        ("a.txt", BPPMCF, {"problem": "bin-packing"}, "lengths in bins of 3: 2 1 3"),
        ("a.txt", "3\n1, 400\n2, 300\n1, 300\n", {}, "colours in 1 bin of 1000: 1:400 2:300 1:300"),
        ("a.csv", "Name;Length;Qty\nRail;2,5;2\n", {"bin": [6]}, "lengths in bins of 6: 2,5 2,5"),
        ("a.csv", "4\n5\n", {"bin": [6]}, "lengths in bins of 6: 4 5"),
        (
            "a.csv",
            "Weight,Color\n4,red\n5,blue\n",
            {"bin": [6], "bins": 2},
            "colours in 2 bins of 6: red:4 blue:5",
        ),
        (
            "a.csv",
            "Job,CPU,Memory,Count\nweb,2,4,2\n",
            {"bin": [8, 16], "problem": "vector"},
            "vectors in bins of 8 | 16: 2|4 2|4",
        ),
    ],
)
def test_a_file_implies_its_problem_where_it_can(read, name, text, options, wanted):
    assert [*map(brief, read(name, text, **options))] == [wanted]


@pytest.mark.parametrize(
    ("name", "text", "options", "cause"),
    [
        ("a.txt", "4\n10\n4\n5\n6\n", {}, "line 1"),
        ("a.txt", "4\n10\n4\n5\n-6\n2\n", {}, "line 5"),
        ("a.txt", "3\n10\n4\n11\n6\n", {}, "line 4.*larger than the bin"),
        ("a.vbp", "3\n9 8 7\n1\n1 2 3 1\n", {}, "two needs, and these have 3"),
        ("a.vbp", "2\n9 8\n1\n1 2\n", {}, "line 4"),
        ("a.txt", BPPMCF.replace("0 0 0\n\n", "0 1 0\n"), {}, "line 5.*zeros"),
        ("a.txt", "2\n1, 400\n2, 300\n", {}, "multiple of three"),
        ("a.txt", "2\n10\n4\n5\n", {"problem": "vector"}, "2 sizes"),
        ("a.txt", "2\n10\n4\n5\n", {"problem": "colour-fragmentation"}, "no colour"),
        ("a.txt", "2\n10\n4\n5\n", {"rotate": True}, "cannot be rotated"),
        ("a.csv", "size,colour\n4,red\n5,\n", {"bin": [6], "bins": 2}, "line 3.*colour"),
        ("a.csv", "size,colour\n4,a\n", {"bin": [6], "problem": COLOURS.name}, "number of bins"),
    ],
)
def test_a_fault_is_named(read, name, text, options, cause):
    with pytest.raises(InputError, match=cause):
        packviz.solve(read(name, text, **options))


@pytest.mark.parametrize("number", [20, 27, 30])
def test_a_result_is_saved_whole(tmp_path, number):
    instance, path = packviz.read(sample(number))[0], tmp_path / "saved.json"
    packviz.write(path, packviz.solve(instance))
    schema = json.loads((RESOURCES / "packviz.schema.json").read_text())
    jsonschema.validate(json.loads(path.read_text()), schema)
    assert packviz.read(path) == [instance]


@pytest.mark.parametrize("problem", [LENGTHS, COLOURS, VECTORS], ids=lambda p: p.folder)
def test_each_class_is_repeatable_and_has_a_packing(problem):
    for kind in classes_of(problem):
        one, again, other = (
            packviz.generate(kind, 12, seed, problem.dimensions, problem.name) for seed in (0, 0, 1)
        )
        assert one == again != replace(other, name=one.name) and len(one.pieces) == 12
        assert packing_problem_of(one) is problem and packviz.solve(one, iterations=1).objective


@needs_data
def test_the_two_copies_of_falkenauer_s_instances_agree():
    first = packviz.read(DATA / "1d" / "orlib" / "binpack1.txt")
    (second,) = packviz.read(DATA / "1d" / "falkenauer" / "Falkenauer_u120_00.txt")
    assert len(first) == 20 and sorted(first[0].sizes) == sorted(second.sizes)
    assert packviz.read(DATA / "1d" / "orlib" / "binpack5.txt")[0].scale == 10
