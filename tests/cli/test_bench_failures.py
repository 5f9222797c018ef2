import csv

from tests.examples import sample
from tests.misbehaving_rules import FAILING, ONE_BIN_EACH


def test_each_failing_plugin_is_one_failed_row_and_the_bench_resumes(packviz, tmp_path):
    output, plot = tmp_path / "bench.csv", tmp_path / "plot.png"
    words = ["bench", sample(4), "--time-limit", 1.5, "--output", output, "--plot", plot]
    texts = {name: text for name, (text, _) in FAILING.items()} | {"sound": ONE_BIN_EACH}
    for name, text in texts.items():
        (tmp_path / f"{name}.py").write_text(text)
        words += ["--plugin", tmp_path / f"{name}.py", "--algorithm", name]
    code, table, errors = packviz(*words)
    rows = csv.DictReader(output.read_text().splitlines())
    statuses = {row["algorithm"]: row["status"] for row in rows}
    assert code == 0 and statuses == dict.fromkeys(FAILING, "failed") | {"sound": "feasible"}
    assert table.count("1, 1 failed") == len(FAILING)
    for name, (_, reason) in FAILING.items():
        [line] = (line for line in errors.splitlines() if f" {name} failed on" in line)
        assert reason in line
    code, again, errors = packviz(*words)
    assert (code, again) == (0, table) and "9 of the 9 runs already" in errors


def test_a_plugin_that_is_not_there_is_still_an_error(packviz, tmp_path):
    words = "bench", sample(4), "--plugin", tmp_path / "typo.py", "--output", tmp_path / "b.csv"
    code, _, errors = packviz(*words)
    assert code == 2 and "typo.py" in errors
