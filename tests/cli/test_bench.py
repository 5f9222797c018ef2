import csv
import os
import signal
import subprocess
import sys
import time

import pytest

from packviz import generate, solve, write
from tests.examples import HARD, sample

SMALL = ("--class", "1,7", "-n", 12, "--count", 2, "--iterations", 30, "--time-limit", 60)


@pytest.fixture
def bench(packviz, tmp_path):
    return lambda *words: packviz("bench", "--output", tmp_path / "runs.csv", *words)


def rows(folder):
    with (folder / "runs.csv").open(newline="") as file:
        return list(csv.DictReader(file))


def test_every_combination_runs_once_and_agrees_with_solve(bench, tmp_path):
    more = "--algorithm", "auto,tabu,finite-first-fit", "--param", "tenure=0,5", "--seeds", "3-4"
    code, out, _ = bench(*SMALL, *more, "--jobs", 2, "--plot", tmp_path / "plot.svg")
    found = rows(tmp_path)
    assert code == 0 and len(found) == len({row["key"] for row in found}) == 4 * 4 * 2
    bins = [solve(generate(7, 12, seed), "finite-first-fit").objective for seed in range(2)]
    own = [r for r in found if (r["class"], r["algorithm"]) == ("class 7", "finite-first-fit")]
    assert sorted(int(row["objective"]) for row in own) == sorted(bins * 2)
    lines = [line.split() for line in out.splitlines()]
    assert ["class", "7", "finite-first-fit", "4", str(sum(bins))] in [line[:5] for line in lines]
    assert ["all", "tabu", "tenure=5", "8"] in [line[:4] for line in lines]
    assert "tabu tenure=0" in (tmp_path / "plot.svg").read_text()


def test_it_resumes_after_a_row_that_was_cut_off(bench, tmp_path):
    _, summary, _ = bench(*SMALL)
    path, whole = tmp_path / "runs.csv", rows(tmp_path)
    lines = path.read_bytes().splitlines(keepends=True)
    path.write_bytes(b"\xef\xbb\xbf" + b"".join(lines[:3]).replace(b"\n", b"\r\n") + lines[3][:-6])
    code, again, err = bench(*SMALL)
    assert code == 0 and "has 2 of the 4 runs" in err
    assert [line.split()[:-1] for line in again.splitlines()] == [
        line.split()[:-1] for line in summary.splitlines()
    ]
    keys = [line.rsplit(",", 1)[1] for line in path.read_text("utf-8").splitlines()[1:]]
    assert keys == [row["key"] for row in whole]
    assert "already" not in bench(*SMALL, "--rotate")[2]


@pytest.mark.parametrize(
    "words, cause",
    [
        ((), "name some files"),
        (("--class", "3-1"), "whole numbers or ranges"),
        (("--class", 11), "from 1 to 10"),
        (("--class", 1, "--param", "nothing=1"), "parameter 'nothing'"),
        (("--class", 1, "--param", "tenure=1,x"), "tenure must be"),
        (("--class", 1, "--guillotine", "--algorithm", "touching-perimeter"), "guillotine"),
        (("--class", 1, "--jobs", 0), "--jobs"),
        (("--class", 1, "--plot", "a.gif"), ".png"),
    ],
)
def test_bad_input_is_refused_before_any_run(bench, tmp_path, words, cause):
    code, _, err = bench(*words)
    assert code == 2 and cause in err and not (tmp_path / "runs.csv").exists()


def test_a_file_of_another_kind_is_not_written_to(bench, tmp_path):
    (tmp_path / "runs.csv").write_text("width,height\n1,2\n")
    code, _, err = bench(sample(1))
    assert code == 2 and "left as it is" in err
    assert rows(tmp_path) == [{"width": "1", "height": "2"}]


def test_a_cluster_gives_the_same_rows(bench, tmp_path):
    def results():
        return sorted((row["key"], row["objective"], row["iterations"]) for row in rows(tmp_path))

    bench(*SMALL, sample(9))
    local = results()
    (tmp_path / "runs.csv").unlink()
    LocalCluster = pytest.importorskip("distributed").LocalCluster
    with LocalCluster(n_workers=1, host="127.0.0.1", dashboard_address=None) as cluster:
        assert bench(*SMALL, sample(9), "--scheduler", cluster.scheduler_address)[0] == 0
    assert results() == local and len(local) == 5


@pytest.mark.skipif(sys.platform != "linux", reason="sends Ctrl-C to a group of processes")
def test_ctrl_c_ends_a_long_run_and_keeps_the_rows_before_it(tmp_path):
    write(tmp_path / "endless.json", HARD)
    command = [sys.executable, "-m", "packviz", "bench", sample(1), "endless.json"]
    command += ["--time-limit", "500", "--output", "runs.csv"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=tmp_path, start_new_session=True, **pipes) as child:
        while child.poll() is None and not ((tmp_path / "runs.csv").exists() and rows(tmp_path)):
            time.sleep(0.05)
        time.sleep(0.2)  # The row is in the file a moment before it is counted.
        os.killpg(child.pid, signal.SIGINT)
        out, err = child.communicate(timeout=100)
    assert child.returncode == 130 and "goes on from here" in err and "Traceback" not in err
    assert len(rows(tmp_path)) == 1 and "ruin-recreate" in out


def test_auto_is_an_algorithm_that_serves_the_instance(bench, tmp_path):
    assert bench(sample(44), sample(46))[0] == 0
    assert {row["algorithm"] for row in rows(tmp_path)} == {"dynamic-programme", "wang"}
