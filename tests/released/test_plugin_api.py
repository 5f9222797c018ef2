"""What docs/plugins.md promises to the author of a heuristic."""

import json

import pytest

import packviz
from tests.released.common import FILES, SAMPLES, command, json_lines

RULE = FILES / "first_corner.py"
PROBE = '''"""A probe

It writes down all that it gets.
"""
import json
import pathlib
import random

seen = [random.random()]


def order(item):
    return -item.area


def place(item, bins):
    seen.append([item.name, item.width, item.height, item.area, item.sizes])
    for bin in bins:
        seen.append([bin.number, bin.width, bin.height, bin.free_area, bin.corners()])
        seen.append([[p.name, p.x, p.y, p.width, p.height, p.right, p.top] for p in bin.items])
        seen.append([bin.fits(x=0, y=0, size=(1, 1)), bin.fits(6, 0, (4, 8))])
    pathlib.Path(__file__).with_suffix(".json").write_text(json.dumps(seen))
    if not bins:
        return item.in_new_bin(size=item.sizes[-1], why="it stands better")
    if item.name == "1":
        return bins[0].at(x=6, y=1, size=item.sizes[0], why="there is room")
    return None
'''


@pytest.fixture
def probe(tmp_path):
    path = tmp_path / "My Probe.py"
    path.write_text(PROBE)
    return path


def test_a_rule_gets_what_the_manual_lists(probe):
    items = [(3, 2), (7, 6), packviz.Item((1, 1), rotate=False)]
    instance = packviz.Instance((10, 8), items, rotate=True)
    steps = list(packviz.steps(instance, packviz.load_plugin(probe), time_limit=None))
    assert json.loads(probe.with_suffix(".json").read_text()) == [
        0.8444218515250481,
        ["2", 7, 6, 42, [[7, 6], [6, 7]]],
        ["1", 3, 2, 6, [[3, 2], [2, 3]]],
        [1, 10, 8, 38, [[6, 0], [0, 7], [6, 7]]],
        [["2", 0, 0, 6, 7, 6, 7]],
        [False, True],
        ["3", 1, 1, 1, [[1, 1]]],
        [1, 10, 8, 32, [[6, 0], [9, 0], [6, 3], [9, 3], [0, 7], [6, 7], [9, 7]]],
        [["2", 0, 0, 6, 7, 6, 7], ["1", 6, 1, 3, 2, 9, 3]],
        [False, False],
    ]
    placed = [[(p.position, p.size) for p in bin.placements] for bin in steps[-1].layout.bins]
    assert placed == [[((0, 0), (6, 7)), ((6, 1), (3, 2))], [((0, 0), (1, 1))]]
    sentences = " ".join(step.sentence for step in steps)
    assert "it stands better" in sentences and "there is room" in sentences


def test_lengths_are_whole_and_allow_for_kerf_and_trim(probe):
    instance = packviz.Instance((10, 8), [(2, "1 1/2"), (3, 3)], kerf="1/8", trim=1)
    with pytest.raises(packviz.InputError):  # The probe's place is taken, at this scale.
        packviz.solve(instance, packviz.load_plugin(probe), time_limit=None)
    seen = json.loads(probe.with_suffix(".json").read_text())
    assert seen[2] == ["1", 17, 13, 221, [[17, 13]]]
    assert seen[3][:3] == [1, 65, 49]


def test_the_file_gives_the_name_and_the_docstring_the_title(probe):
    line = json_lines("algorithms", "--plugin", probe)[-1]
    assert (line["name"], line["title"]) == ("my-probe", "A probe")
    assert line["summary"] == "It writes down all that it gets."


@pytest.mark.parametrize(
    "options",
    [
        ["--algorithm", "first-corner"],
        ["--algorithm", "tabu", "--param", "inner=first-corner", "--param", "start=heuristic"],
    ],
)
def test_a_rule_runs_alone_and_inside_the_tabu_search(options):
    sample = SAMPLES / "1-first-search.json"
    limits = ["--time-limit", 600, "--iterations", 3]
    [line] = json_lines("solve", sample, "--plugin", RULE, *limits, *options)
    assert line["objective"] == 4


def test_an_exception_is_bad_input_and_names_its_line(tmp_path):
    rule = tmp_path / "broken.py"
    rule.write_text("def place(item, bins):\n    return 1 / 0\n")
    sample = SAMPLES / "1-first-search.json"
    reply = command("solve", sample, "--plugin", rule, "--algorithm", "broken", "--time-limit", 600)
    assert reply.code == 2
    assert "line 2" in reply.error and "ZeroDivisionError" in reply.error
