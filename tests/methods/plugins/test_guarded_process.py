import io
import pickle
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path

import pytest

import packviz
from packviz import InputError, Instance
from packviz.common.process_limits import ProcessLimits
from packviz.methods.plugins.plugin import close_plugin_workers, load_source
from packviz.methods.plugins.session import Mistake
from packviz.methods.plugins.source import read_source
from packviz.methods.plugins.worker_pool import ReportUnpickler
from tests.examples import sample
from tests.misbehaving_rules import PLACE, starting_sleepers, surviving_sleepers

THREE = Instance((10, 10), [(6, 6), (4, 4), (5, 3)])


@pytest.fixture
def solve(tmp_path):
    def solve(text, time_limit=20, **limits):
        path = tmp_path / "mine.py"
        path.write_text(text)
        name = load_source(replace(read_source(path), limits=ProcessLimits(**limits)), path)
        return packviz.solve(THREE, name, time_limit=time_limit)

    return solve


@pytest.mark.parametrize("taking", ["kept = b'x' * 300 * 2**20", "kept = b'x' * 500 * 2**20"])
def test_memory_is_limited_by_measuring_it_and_by_the_system(solve, taking):
    with pytest.raises(InputError, match="more than 200 MB of memory"):
        solve(f"import time\n{PLACE}    {taking}\n    time.sleep(10)", memory_megabytes=200)


def test_a_rule_within_its_limits_may_use_numpy_and_print_for_each_packing(solve):
    text = f"import numpy\n{PLACE}    print('x' * 200_000)"
    for _ in range(3):
        assert solve(text, memory_megabytes=200, is_unattended=True).objective == 3


def test_too_many_processes_are_stopped(solve, tmp_path):
    text = starting_sleepers(tmp_path / "ids", "import time; time.sleep(10)")
    with pytest.raises(InputError, match="more than 2 processes"):
        solve(text, processes=2)


@pytest.mark.parametrize("then", ["return None", "while True: pass", "os._exit(0)"])
def test_no_child_is_left_however_the_rule_ends(solve, tmp_path, then):
    if sys.platform == "darwin" and "_exit" in then:
        pytest.skip("macOS has no way to adopt a detached orphan")
    try:
        solve(starting_sleepers(tmp_path / "ids", then), time_limit=1.5)
    except InputError:
        assert then != "return None"
    close_plugin_workers()
    assert surviving_sleepers(tmp_path / "ids") == []


def test_no_child_is_left_when_packviz_is_killed(tmp_path):
    witness, rule = tmp_path / "ids", tmp_path / "mine.py"
    rule.write_text(starting_sleepers(witness, "while True: pass"))
    options = "--plugin", rule, "--algorithm", "mine", "--time-limit", "60"
    with subprocess.Popen([sys.executable, "-m", "packviz", "solve", sample(1), *options]) as ours:
        while ours.poll() is None and not (witness.exists() and witness.read_text()):
            time.sleep(0.05)
        ours.kill()
    assert surviving_sleepers(witness) == []


def test_an_answer_can_hold_nothing_but_a_report():
    assert ReportUnpickler(io.BytesIO(pickle.dumps(Mistake("no")))).load() == Mistake("no")
    with pytest.raises(pickle.UnpicklingError):
        ReportUnpickler(io.BytesIO(pickle.dumps(Path("a")))).load()
