"""Runs a student's heuristic. This is the only module of the marking that knows of plugins."""

from dataclasses import replace
from pathlib import Path

from packviz.common.errors import InputError
from packviz.common.process_limits import ProcessLimits
from packviz.marking.homework import Exercise
from packviz.marking.mark import Mark, Status
from packviz.marking.reasons import reason_for
from packviz.marking.workspace import HandedInFile
from packviz.methods.plugins.plugin import close_plugin_workers, load_source
from packviz.methods.plugins.source import EXAMPLES, LONGEST_TITLE, NoRule, read_source
from packviz.solver import registry
from packviz.solver.problem_registry import problem_of
from packviz.solver.run import Run
from packviz.solver.settings import Settings

NAME = "submission"
"""The name of every student's heuristic. Each replaces the one before, whatever its file's name."""


def load_heuristic(path: Path, title: str, limits: ProcessLimits) -> str:
    """Adds a student's heuristic to the algorithms, and gives its name there."""
    source = replace(read_source(path), name=NAME, title=title[:LONGEST_TITLE], limits=limits)
    return load_source(replace(source, keeps_its_name=True), path)


def is_a_helper(file: HandedInFile) -> bool:
    """Whether a Python file is sound but has no rule, like a module that a heuristic imports."""
    try:
        read_source(file.path)
    except InputError as error:
        return isinstance(error, NoRule)
    return False


class HeuristicRunner:
    """Runs heuristics one at a time, each in a new process. Another thread may call `stop`."""

    def __init__(self, seconds: float, limits: ProcessLimits) -> None:
        self._seconds = seconds
        self._limits = limits
        self._run: Run | None = None
        self._is_stopped = False

    def stop(self) -> None:
        self._is_stopped = True
        if self._run is not None:
            self._run.control.stop()

    def mark(self, file: HandedInFile, exercise: Exercise) -> Mark:
        """The mark for one run. The run has every packing checked here, in our own process."""
        self._run = None
        failed = Mark(exercise, Status.FAILED, file=file.name)
        with registry.separately_added():
            try:
                run = self._finished_run(file, exercise)
            except Exception as error:  # A heuristic that tampers with its worker can cause any.
                failed = replace(failed, why_not=reason_for(error, file))
                if self._run is None:
                    return failed
                return replace(failed, seconds=self._run.control.seconds, heuristic=file.path)
            finally:
                close_plugin_workers()
        result = run.solution()
        ended = replace(failed, seconds=result.seconds, heuristic=file.path)
        if result.objective is None:
            why_not = f"{file.name}: it had not finished after {self._seconds:g} s, and was stopped"
            return replace(ended, why_not=why_not)
        return replace(ended, status=Status.VALID, objective=result.objective)

    def _finished_run(self, file: HandedInFile, exercise: Exercise) -> Run:
        name = load_heuristic(file.path, file.path.name, self._limits)
        [heuristic] = registry.added()
        problem = problem_of(exercise.instance)
        if heuristic.problem is not problem:
            cause = f"it packs {heuristic.problem.things}, but the instance has {problem.things}"
            if problem.folder in EXAMPLES:
                cause += f'; it needs the line PACKS = "{problem.folder}"'
            raise InputError(f"{file.name}: {cause}")
        settings = Settings(name, time_limit=self._seconds)
        self._run = run = Run(exercise.instance, settings, explain=False)
        if not self._is_stopped:
            for _ in run:
                pass
        return run
