"""The runs of a bench: instances × algorithms × parameter values × seeds."""

import hashlib
import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import NamedTuple

from packviz.bench.results_csv import FAILED, KEY_DIGITS, RunRow
from packviz.common.errors import InputError
from packviz.formats import json_writer
from packviz.methods.plugins.plugin import close_plugin_workers, load_plugin, plugins_used_by
from packviz.solver.document import Document
from packviz.solver.instance import ProblemInstance
from packviz.solver.problem_registry import problem_of
from packviz.solver.registry import find_algorithm
from packviz.solver.run import Run, bound_of, completed, refusal
from packviz.solver.settings import Settings, Value
from packviz.solver.solution import Solution


class BenchInstance(NamedTuple):
    """An instance, and the class that it is counted in."""

    group: str
    instance: ProblemInstance


class BenchTask(NamedTuple):
    """One run of a bench. Tasks with equal keys are the same run.

    `varied` has the parameters that the user gave values for, as in 'tenure=3'.
    """

    entry: BenchInstance
    settings: Settings
    varied: str
    threads: int
    key: str
    plugins: tuple[Path, ...] = ()


class BenchPlan(NamedTuple):
    """The algorithms, parameter values and seeds that are to be combined.

    `limits` has the time and the iterations. A parameter goes to the algorithms that have it.
    """

    algorithms: Sequence[str]
    values: Mapping[str, Sequence[Value]]
    seeds: Sequence[int]
    limits: Settings
    threads: int

    def tasks(self, entries: Sequence[BenchInstance]) -> list[BenchTask]:
        """The tasks for these instances. Raises `InputError` if any of them could not be run."""
        tasks: dict[str, BenchTask] = {}
        unused = set(self.values)
        for entry in entries:
            text = json_writer.to_text([Document(entry.instance)])
            digest = hashlib.sha256(f"{entry.group} {text}".encode(errors="replace")).hexdigest()
            for (settings, keys), seed in product(self._settings(entry.instance), self.seeds):
                seeded = replace(settings, seed=seed)
                unused -= set(keys)
                varied = " ".join(f"{key}={settings.parameters[key]}" for key in keys)
                plugins = {
                    plugin.file.path: plugin.file.text for plugin in plugins_used_by(settings)
                }
                keyed = _without_later_defaults(seeded, entry.instance)
                key = _key(digest, keyed, self.threads, *plugins.values())
                tasks.setdefault(
                    key, BenchTask(entry, seeded, varied, self.threads, key, tuple(plugins))
                )
        if unused:
            raise InputError(f"none of these algorithms has a parameter '{min(unused)}'")
        return list(tasks.values())

    def _settings(self, instance: ProblemInstance) -> Iterator[tuple[Settings, list[str]]]:
        """Yields settings for each algorithm and choice of values, with the keys that vary."""
        # Beside other algorithms, `auto` is not to be taken for the one that has the parameters.
        hints = self.values if len(self.algorithms) == 1 else ()
        for name in self.algorithms:
            algorithm = find_algorithm(name, problem_of(instance), hints, instance)
            keys = [each.key for each in algorithm.parameters() if each.key in self.values]
            for values in product(*(self.values[key] for key in keys)):
                given = dict(zip(keys, values, strict=True))
                asked = replace(self.limits, algorithm=algorithm.name, parameters=given)
                settings = completed(asked, instance)
                if reason := refusal(instance, settings):
                    raise InputError(f"{instance.name}: {reason}")
                yield settings, keys


def _without_later_defaults(settings: Settings, instance: ProblemInstance) -> Settings:
    """The settings without parameters that were added later and have their default.

    So a run keeps its key in saved files when its algorithm gains a parameter.
    """
    parameters = dict(settings.parameters)
    for parameter in find_algorithm(settings.algorithm, problem_of(instance)).parameters():
        if parameter.added_later and parameters[parameter.key] == parameter.default:
            del parameters[parameter.key]
    return replace(settings, parameters=parameters)


def _key(*parts: object) -> str:
    """A hash of the parts, after a letter that keeps a spreadsheet from reading a number."""
    return "k" + hashlib.sha256(repr(parts).encode()).hexdigest()[:KEY_DIGITS]


class TaskOutcome(NamedTuple):
    """The row for a task, and the reason if a user's heuristic has failed."""

    row: RunRow
    failure: str = ""


def run_task(task: BenchTask) -> TaskOutcome:
    """Carries out one task. This is what a worker runs, here or on a cluster."""
    if not task.plugins:
        return TaskOutcome(_row_of(task, _solved(task)))
    for path in task.plugins:
        if not path.is_file():  # The fault is the cluster's, so it must not be recorded.
            raise InputError(f"{path}: a worker does not have this file")
    began = time.perf_counter()
    try:
        result = _solved(task)
    except Exception as error:  # A heuristic that tampers with its worker can cause any error.
        return _failed(task, str(error).partition("\n")[0], time.perf_counter() - began)
    finally:
        close_plugin_workers()  # What a heuristic has left running must not slow the next one.
    if result.objective is None and plugins_used_by(Settings(task.settings.algorithm)):
        failure = f"{task.plugins[0].name}: it had not finished at the time limit"
        return _failed(task, failure, result.seconds)
    return TaskOutcome(_row_of(task, result))


def _solved(task: BenchTask) -> Solution:
    for path in task.plugins:
        load_plugin(path)
    run = Run(task.entry.instance, task.settings, explain=False, threads=task.threads)
    run.preparation.always_waits = True  # An uncompiled run would spoil the comparison.
    for _ in run:
        pass
    return run.solution()


def _failed(task: BenchTask, failure: str, seconds: float) -> TaskOutcome:
    instance = task.entry.instance
    nothing = Solution(
        instance=instance,
        settings=task.settings,
        layout=problem_of(instance).empty_solution(instance),
        proved=bound_of(instance),
        iterations=0,
        seconds=seconds,
    )
    return TaskOutcome(_row_of(task, nothing)._replace(status=FAILED, objective=None), failure)


def _row_of(task: BenchTask, result: Solution) -> RunRow:
    group, instance = task.entry
    settings = task.settings
    problem = problem_of(instance)
    return RunRow(
        group=group,
        instance=instance.name,
        items=problem.item_count(instance),
        variant=problem.words.variant(instance),
        algorithm=settings.algorithm,
        parameters=task.varied,
        seed=settings.seed,
        time_limit=settings.time_limit,
        iteration_limit=settings.iterations,
        threads=task.threads,
        status=result.status,
        objective=result.objective,
        bound=result.bound,
        iterations=result.iterations,
        seconds=round(result.seconds, 4),
        key=task.key,
    )
