"""What a command does when nobody reads its output."""

import os
import subprocess
import sys

import packviz
from tests.examples import sample


def test_solve_saves_its_result_although_the_pipe_is_closed(tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    output = tmp_path / "result.json"
    words = ["solve", str(sample(20)), "--algorithm", "first-fit", "--output", str(output)]
    subprocess.run([sys.executable, "-m", "packviz", *words], stdout=writing, check=False)
    os.close(writing)
    assert packviz.read(output)[0].items == packviz.read(sample(20))[0].items
