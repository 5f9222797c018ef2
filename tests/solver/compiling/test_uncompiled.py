"""Runs on a first start, before their kernels are compiled."""

import subprocess
import sys
import threading
import time
from dataclasses import replace
from itertools import islice

import pytest

import packviz
from packviz.formats.reader import File
from packviz.gui.files import samples
from packviz.methods.dynamic_programming import table
from packviz.methods.stacks import first_fit
from packviz.methods.tabu import scan
from packviz.packing.problem import packing_problem_of
from packviz.problems.guillotine.defects import segment_table
from packviz.problems.rectangles.algorithms import finite_next_fit
from packviz.solver.changes import Changes
from packviz.solver.compiling import background
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from packviz.solver.warm_up import all_kernels
from tests.examples import ENDLESS, sample


def wait_until(condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def told(instance, settings):
    limited = replace(settings, time_limit=None, iterations=min(settings.iterations or 12, 12))
    return [(step.layout, step.sentence) for step in islice(Run(instance, limited), 200)]


LARGE_TABLES = [sample(55), sample(56)]
"""The samples whose tables would take longer in plain Python than compiling does."""


@pytest.mark.parametrize("path", LARGE_TABLES, ids=lambda path: path.stem)
def test_a_sample_with_large_tables_compiles_its_kernel_at_once(path, no_compiler):
    assert told(packviz.read(path)[0], Settings("defect-segments"))
    assert segment_table.fill_sheet.ready


@pytest.mark.filterwarnings("error")
def test_the_programme_of_those_samples_has_the_same_steps_uncompiled(request):
    instance, settings = packviz.read(sample(54))[0], Settings("defect-segments")
    compiled = told(instance, settings)
    request.getfixturevalue("no_compiler")
    assert told(instance, settings) == compiled
    assert not any(kernel.ready for kernel in all_kernels())


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "path", [path for path in samples() if path not in LARGE_TABLES], ids=lambda path: path.stem
)
def test_a_sample_has_the_same_steps_uncompiled(path, request):
    document = File(path).document(0, Changes())
    own = document.settings or Settings(packing_problem_of(document.instance).default_algorithm)
    compiled = [told(document.instance, settings) for settings in (own, Settings())]
    request.getfixturevalue("no_compiler")
    assert [told(document.instance, settings) for settings in (own, Settings())] == compiled
    assert not any(kernel.ready for kernel in all_kernels())


def test_a_search_changes_over_to_machine_code_as_it_runs(request):
    settings = Settings("tabu", {"inner": "finite-next-fit"}, time_limit=None, iterations=30)
    compiled = [step.layout for step in Run(ENDLESS, settings)]
    kernels = {kernel: kernel.load() for kernel in (scan.scan, finite_next_fit.ALGORITHM.kernel)}
    request.getfixturevalue("no_compiler")
    layouts = []
    for step in Run(ENDLESS, settings):
        layouts.append(step.layout)
        if step.iteration in (10, 20) and kernels:  # One kernel is ready before the other.
            kernel = next(iter(kernels))
            kernel._compiled = kernels.pop(kernel)
    assert layouts == compiled and not kernels


def test_a_note_says_that_the_time_was_spent_uncompiled(no_compiler, caplog):
    assert packviz.solve(ENDLESS, "tabu", time_limit=0.2).status == "feasible"
    assert "still being compiled" in caplog.text
    caplog.clear()
    packviz.solve(ENDLESS, "tabu", time_limit=None, iterations=2)
    assert not caplog.text


@pytest.mark.parametrize(
    "instance",
    [
        replace(packviz.generate(5, 400, 1), kerf=1),
        packviz.generate(1, 400, 1, dimensions=3),
        packviz.Instance([100], [packviz.Item([37], 200), packviz.Item([21], 200)]),
        packviz.Instance([100], [packviz.Item([37, 9], 400)], problem="strip"),
    ],
    ids=["rectangles", "boxes", "lengths", "strip"],
)
def test_a_large_instance_has_a_quick_packing_while_it_waits(instance, no_compiler):
    run, steps = Run(instance, Settings()), []
    thread = threading.Thread(target=lambda: steps.extend(run))
    thread.start()
    wait_until(lambda: run.preparation.is_waiting)
    assert run.preparation.waiting_words.endswith(": 0%") and run.control.seconds == 0
    run.control.stop()
    thread.join()
    assert [step.sentence[:38] for step in steps] == ["Stopped before the solver was compiled"]
    assert packviz.check(instance, run.solution().layout) == []


def test_a_large_instance_then_gets_the_compiled_kernel(empty_cache):
    instance = packviz.Instance([100, 100], [packviz.Item([37, 21], 400)], problem="vector")
    run = Run(instance, Settings("ffgar"), explain=False)
    list(run)
    assert run.value == 200 and run.preparation.uncompiled_seconds == 0
    assert first_fit.place.load().stats.cache_hits  # The other process has compiled it.


def test_a_large_table_is_not_filled_uncompiled(no_compiler):
    items = [packviz.Item([size], value=size + 1) for size in range(1001, 1013)]
    small = packviz.Instance([3000], items, problem="knapsack")
    assert packviz.solve(small, "gilmore-gomory").objective == 2025 and not table.fill.ready
    packviz.solve(replace(small, bin=[100_000], unlimited=True), "gilmore-gomory")
    assert table.fill.ready


def test_the_command_line_leaves_a_warm_cache_behind(empty_cache):
    (path := empty_cache / "parts.csv").write_text("width,height\n4,6\n7,3\n")
    words = ["solve", path, "--bin", "10x8", "--algorithm", "finite-next-fit"]
    subprocess.run([sys.executable, "-m", "packviz", *words], check=True, capture_output=True)
    kernel = finite_next_fit.ALGORITHM.kernel
    wait_until(lambda: kernel.ready and not background.is_working())
    assert [each for each in all_kernels() if each.ready] == [kernel]


def test_with_nowhere_to_write_it_compiles_in_the_run(empty_cache):
    (empty_cache / "kernels").write_text("A file is in the way of the folder.")
    instance = packviz.Instance([10, 10], [(6, 6), (6, 6)], problem="vector")
    assert packviz.solve(instance, "ffgar").objective == 2 and first_fit.place.ready


def test_a_waiting_run_starts_a_new_worker_when_its_own_is_gone(empty_cache):
    instance = packviz.Instance([100, 100], [packviz.Item([37, 21], 400)], problem="vector")
    run = Run(instance, Settings("ffgar"), explain=False)
    run.preparation.start()
    background.stop()
    run.preparation.wait(run.control)
    assert first_fit.place.load().stats.cache_hits
