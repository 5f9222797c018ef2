"""The commands with their flags, exit codes and JSON."""

import io
import re

import pytest

import packviz
from tests.released.common import (
    FILES,
    SAMPLES,
    algorithms,
    choices_of,
    command,
    expected,
    instances,
    json_lines,
    without_additions,
)
from tests.released.interface import flags_of, moved

RELEASED = expected("command_line")
ALGORITHMS = expected("algorithms")
RESULTS = expected("python")["results"]
SAMPLE = SAMPLES / "1-first-search.json"
AT_LEAST_AS_MANY = {1: (1, "?", "+", "*"), "?": ("?", "*"), "+": ("+", "*")}


@pytest.mark.parametrize("name", RELEASED["flags"])
def test_a_command_keeps_its_flags_and_defaults(name):
    now, released = flags_of(*name.split()[1:]), RELEASED["flags"][name]
    assert [flag for flag in released if flag not in now] == []
    for flag, old in released.items():
        new = now[flag]
        assert (flag, new["default"], new["type"]) == (flag, old["default"], old["type"])
        assert new["values"] in AT_LEAST_AS_MANY.get(old["values"], [old["values"]]), flag
        assert new["repeats"] or not old["repeats"], flag
        assert new["choices"] is None or set(old["choices"] or [None]) <= set(new["choices"]), flag
    needed = [flag for flag, facts in now.items() if facts["required"]]
    assert [flag for flag in needed if not released.get(flag, {}).get("required")] == []


@pytest.mark.parametrize("flag", RELEASED["words"])
def test_a_flag_keeps_the_words_that_it_takes(flag, tmp_path):
    """The message about an unknown word lists the known ones."""
    table = tmp_path / "parts.csv"
    table.write_text("4,6\n3,2\n")
    reply = command("solve", table, "--bin", "10x10", flag, "nonesuch")
    listed = re.split(r", |\n", reply.error.partition("choose from ")[2])
    assert [word for word in RELEASED["words"][flag] if word not in listed] == []


@pytest.mark.parametrize("key", ALGORITHMS)
def test_an_algorithm_keeps_its_name_and_parameters(key):
    line = algorithms()[key]
    assert all(line[text] for text in ("title", "summary", "source"))
    parameters = {parameter["key"]: parameter for parameter in line["parameters"]}
    for name, released in ALGORITHMS[key].items():
        now = parameters[name]
        assert now["help"] and type(now["default"]) is type(released["default"]), name
        assert set(released["choices"]) <= set(choices_of(now)), name
        if line["name"] != "ruin-recreate":  # It may be tuned.
            assert now["default"] == released["default"], name


@pytest.mark.parametrize("name", RESULTS)
def test_solve_prints_the_json_that_it_did(name):
    released = RESULTS[name]["to_dict()"]
    number = list(instances()).index(name) + 1
    options = ["--instance", number, "--algorithm", released["algorithm"], "--time-limit", 600]
    [line] = json_lines("solve", FILES / "instances.json", *options)
    assert isinstance(line["seconds"], float)
    assert without_additions(line | {"seconds": None}, released) == released


def test_an_instance_with_no_packing_is_infeasible_and_no_error(tmp_path):
    items = [packviz.Item([6], colour=colour) for colour in "abc"]
    instance = packviz.Instance([10], items, problem="colour-fragmentation", bins=2)
    packviz.write(tmp_path / "tight.json", instance)
    [line] = json_lines("solve", tmp_path / "tight.json", "--time-limit", 600)
    assert (line["status"], line["objective"], line["layout"]) == ("infeasible", None, [])
    assert line["unplaced"] == [0, 1, 2]


def test_success_is_exit_code_0(tmp_path):
    made, solved = tmp_path / "made.json", tmp_path / "solved.json"
    assert command("generate", "--class", 7, "-n", 8, "--seed", 1, "--output", made).code == 0
    assert packviz.read(made) == [packviz.generate(7, 8, seed=1)]
    assert command("solve", made, "--algorithm", "maxrects", "--output", solved).code == 0
    assert command("check", solved).code == 0
    assert command("render", solved, "--output", tmp_path / "placements.csv").code == 0
    assert command("algorithms").code == 0
    version = command("--version")
    assert version.code == 0 and re.fullmatch(r"packviz \d\S+\n", version.out)


def test_a_fault_is_exit_code_1(tmp_path):
    result = packviz.solve(packviz.Instance((10, 8), [(4, 6), (4, 5)]), "finite-first-fit")
    overlapping = packviz.Result(
        result.instance, result.settings, moved(result.layout, (3, 0)), 1, 0, 0.0
    )
    packviz.write(tmp_path / "overlap.json", overlapping)
    assert command("check", tmp_path / "overlap.json").code == 1


@pytest.mark.parametrize(
    "words",
    [
        ["solve", "missing.json"],
        ["solve", SAMPLE, "--nonesuch"],
        ["solve", SAMPLE, "--algorithm", "nonesuch"],
        ["solve", SAMPLE, "--bin", "1x1"],
        ["check", "missing.json"],
        ["render", SAMPLE],
        ["generate", "--class", 999],
        ["bench"],
    ],
)
def test_bad_input_is_exit_code_2_with_the_cause_on_stderr(words):
    reply = command(*words)
    assert (reply.code, reply.out) == (2, "")
    assert reply.error.strip()


def test_an_interruption_is_exit_code_130():
    class InterruptedOutput(io.StringIO):
        def write(self, text):
            raise KeyboardInterrupt

    assert command("algorithms", stdout=InterruptedOutput()).code == 130
