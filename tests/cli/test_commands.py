import json

import pytest

from tests.examples import HEURISTICS, sample


def test_solve_prints_the_contracts_json(packviz):
    code, out, err = packviz("solve", sample(1), "--json", "--seed", 3)
    line = json.loads(out)
    assert (code, err) == (0, "")
    assert list(line) == [
        *("name", "problem", "algorithm", "seed", "iterations", "seconds", "status"),
        *("objective", "bound", "unplaced", "layout"),
    ]
    facts = [line[key] for key in ("problem", "algorithm", "seed", "status", "objective", "bound")]
    assert facts == ["bin-packing", "ruin-recreate", 3, "optimal", 3, 3]
    assert sorted(item["item"] for bin in line["layout"] for item in bin["items"]) == [*range(11)]
    assert (line["layout"][0]["size"], line["layout"][0]["count"]) == ([10, 10], 1)


def test_json_is_in_the_users_units(packviz):
    line = json.loads(packviz("solve", sample(6), "--json", "--iterations", 0)[1])
    assert [71.25, 11.25] in [item["size"] for bin in line["layout"] for item in bin["items"]]


@pytest.mark.parametrize(
    ("options", "bins"),
    [
        (["--algorithm", "alternate-directions"], 3),
        (["--rotate"], 2),
        (["--bin", "20x16", "--guillotine", "--param", "inner=finite-first-fit"], 1),
    ],
)
def test_options_reach_the_solver(packviz, options, bins):
    assert json.loads(packviz("solve", sample(4), "--json", *options)[1])["objective"] == bins


def test_generate_solve_and_check(packviz, tmp_path):
    made, solved = tmp_path / "made.json", tmp_path / "solved.json"
    assert packviz("generate", "--class", 3, "-n", 9, "--count", 3, "--output", made)[0] == 0
    code, out, _ = packviz("solve", made, "--json", "--iterations", 20, "--output", solved)
    assert (code, len(out.splitlines())) == (0, 3)
    second = packviz("solve", made, "--json", "--instance", 2, "--iterations", 0)[1]
    assert json.loads(second)["name"] == "class3-n9-seed1"
    code, out, _ = packviz("check", solved)
    assert (code, out.count("valid")) == (0, 3)

    file = json.loads(solved.read_text())
    file["documents"][1]["layout"][0]["items"][0]["position"] = [40, 0]
    solved.write_text(json.dumps(file))
    code, out, _ = packviz("check", solved)
    assert code == 1 and "sticks out of bin 1" in out


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["solve", "missing.2bp"], "missing.2bp: cannot be read"),
        (["solve", sample(1), "--instance", 2], "no instance 2"),
        (["solve", sample(1), "--bin", "5x5"], "line 13: item 2 is 7 × 3"),
        (["solve", sample(1), "--bin", "5"], "the bin has 1 size"),
        (["solve", sample(1), "--bin", "5x5x5x5"], "--bin 5x5x5x5"),
        (["solve", sample(1), "--param", "tenure"], "KEY=VALUE"),
        (["solve", sample(1), "--format", "xml"], "no format 'xml'"),
        (["solve", sample(1), "--output", "nowhere/a.json"], "no folder"),
        (["check", sample(1)], "no packing to check"),
        (["generate", "--class", 11], "from 1 to 10"),
    ],
)
def test_bad_input_is_exit_2_and_the_cause(packviz, words, cause):
    code, out, err = packviz(*words)
    assert (code, out) == (2, "") and cause in err


def test_algorithms_lists_each_with_its_parameters(packviz):
    lines = [json.loads(line) for line in packviz("algorithms", "--json")[1].splitlines()]
    flat = "ruin-recreate", "tabu", "tabu-ih", "tabu-fc", "branch-and-bound", "shelf-ilp", "cp-sat"
    keys = [(line["name"], line["dimensions"], line["problem"]) for line in lines]
    assert len(set(keys)) == len(keys) and ("ffd2", 2, "vector") in keys
    assert {key[:2] for key in keys if key[1] > 1 and key[2] == "bin-packing"} == {
        *((name, 2) for name in (*flat, "tabu-classic", *HEURISTICS)),
        *((name, 3) for name in ("ruin-recreate", "tabu", "tabu-classic", "height-area")),
    }
    assert "--param tenure=3" in packviz("algorithms")[1]
