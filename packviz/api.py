"""The functions that scripts and notebooks call."""

import inspect
import logging
from collections.abc import Iterator, Sequence
from os import PathLike
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary

from packviz.common.errors import InputError
from packviz.common.lengths import LengthLike
from packviz.formats import json_writer
from packviz.formats.reader import File
from packviz.formats.solution_reader import read_solutions
from packviz.formats.tables.options import TableOptions
from packviz.methods.plugins.plugin import load_plugin
from packviz.solver.changes import Changes
from packviz.solver.document import Document
from packviz.solver.field_types import RowList
from packviz.solver.generators import generate
from packviz.solver.instance import ProblemInstance
from packviz.solver.problem_registry import all_fields
from packviz.solver.run import Run
from packviz.solver.settings import DEFAULT_TIME_LIMIT, Settings, Value
from packviz.solver.solution import Solution
from packviz.solver.static_steps import finished
from packviz.solver.step import Step

__all__ = ["Result", "generate", "load_plugin", "read", "read_solution", "solve", "steps", "write"]

_RUNS: WeakKeyDictionary[Any, Run] = WeakKeyDictionary()


class Result(Solution):
    """A checked solution, which draws itself in a notebook.

    Attributes:
        status: "optimal", "feasible", "infeasible" (proved) or "unknown" (none found in time).
        objective: The number of bins, or the problem's value, cost, height or fragments.
            It is None if there is no solution.
        bound: No solution has a better objective than this.
        layout: The solution. Of a packing, it is the bins and where each item lies in them.
        instance: The instance that was solved.
        settings: The algorithm that ran, with all its parameters and its limits.
        iterations: How many iterations the algorithm made.
        seconds: How long it ran.
    """

    def to_dict(self) -> dict[str, Any]:
        """What `packviz solve --json` prints: positions and sizes in the instance's own units."""
        return json_writer.summary(self)

    def _repr_svg_(self) -> str:
        from packviz.drawing.export import exported  # Qt is loaded only for a picture.

        return exported(".svg", self.instance, finished(self.instance, self.layout)).decode()


def read(
    path: str | PathLike[str],
    format: str | None = None,
    *,
    rotate: bool | str | None = None,
    guillotine: bool | None = None,
    bin: Sequence[LengthLike] | None = None,
    kerf: LengthLike | None = None,
    trim: LengthLike | None = None,
    unit: str | None = None,
    columns: Sequence[str] | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    problem: str | None = None,
    bins: int | None = None,
    unlimited: bool | None = None,
    stock: Sequence[Any] | None = None,
    ignore_materials: bool = False,
    stock_file: str | PathLike[str] | None = None,
    **fields: Any,
) -> list[Any]:
    """Reads every instance of a file. A keyword that is None leaves things as the file has them.

    Args:
        path: PackViz's JSON, a table (CSV, xlsx or ods), a benchmark file, or PackingSolver's
            folder or one of its files. Of a table of placements, just the items are read.
        format: The name of the file's format, where its ending and its shape do not tell.
        rotate: Whether items may turn; for boxes also "upright", or a list of ways.
        guillotine: Whether every cut goes from edge to edge.
        bin: The bin's one to three sizes. A list of parts needs it.
        kerf: The width of a cut, which is lost between items.
        trim: What is lost along each edge of a bin.
        unit: The unit of these sizes and of the instance: "mm", "cm", "m", "in" or "ft".
        columns: The role of each column of a table, in order; "-" is a column that is not used.
        decimal: A table's decimal mark, "point" or "comma".
        encoding: The encoding of a text file that is neither UTF-8 nor UTF-16.
        problem: The name of a problem other than the file's, such as "strip".
        bins: The number of bins, for coloured items.
        unlimited: Whether a knapsack may take any number of copies.
        stock: The sizes to cut from, for cutting stock; each is a `Stock`.
        ignore_materials: Whether a table's items may share a bin whatever they are made of.
        stock_file: A table (CSV, xlsx or ods) with more sizes to cut from.
        **fields: The fields of other problems, named like their options on the command line.

    Raises:
        InputError: The file cannot be read. The message has the line and the cause.
    """
    if unknown := fields.keys() - {field.key for field in all_fields()}:
        raise TypeError(f"read() got an unexpected keyword argument '{min(unknown)}'")
    table = TableOptions(
        columns, decimal, encoding, items_only=True, ignore_materials=ignore_materials
    )
    file = File(Path(path), format, table, problem)
    if stock_file is not None:
        stock = (*(stock or ()), *_rows_in_file("stock", Path(stock_file)))
    changes = Changes(
        bin=bin,
        rotate=rotate,
        guillotine=guillotine,
        kerf=kerf,
        trim=trim,
        unit=unit,
        problem=problem,
        bins=bins,
        unlimited=unlimited,
        stock=stock,
        **fields,
    )
    return [file.document(index, changes).instance for index in range(len(file))]


def _rows_in_file(key: str, path: Path) -> tuple[Any, ...]:
    """The rows that a file has for the field with this key."""
    [rows] = (field.type for field in all_fields() if field.key == key)
    assert isinstance(rows, RowList)
    return rows.rows_in_file(path)


def read_solution(
    path: str | PathLike[str], against: ProblemInstance | None = None, **fields: Any
) -> tuple[Any, Any]:
    """Reads a solution as it is, faults and all, and gives its instance and its layout.

    Args:
        path: PackViz's JSON, a table of placements, or a certificate of PackingSolver.
        against: The instance that it should solve, so that missing, extra and resized items are
            faults too. The one that comes back equals it, but may have finer ticks.
        **fields: Values in place of the file's, such as `bin=(100, 100)`, as for `read`.

    Raises:
        InputError: The file cannot be read, or does not hold exactly one solution.
    """
    if unknown := fields.keys() - {"problem", *(field.key for field in all_fields())}:
        raise TypeError(f"read_solution() got an unexpected keyword argument '{min(unknown)}'")
    documents = read_solutions(Path(path), against, Changes(**fields))
    if len(documents) > 1:
        raise InputError(f"{path}: it has {len(documents)} solutions, and not one")
    return documents[0].instance, documents[0].layout


def write(path: str | PathLike[str], what: ProblemInstance | Result) -> None:
    """Saves an instance, or a result with its instance and settings, as PackViz's JSON.

    Args:
        path: The file to write. If the writing fails, an older file of that name stays whole.
        what: The instance or the result.
    """
    document = Document(what) if isinstance(what, ProblemInstance) else what.document
    json_writer.write(Path(path), [document])


def solve(
    instance: ProblemInstance | Sequence[ProblemInstance],
    algorithm: str = "auto",
    *,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    iterations: int | None = None,
    seed: int = 0,
    threads: int = 1,
    **parameters: Value,
) -> Result:
    """Runs an algorithm, and gives the best solution that it has found.

    Args:
        instance: What to solve. A list of one instance, as `read` gives it, will do.
        algorithm: A name from `packviz algorithms`. "auto" is the problem's strongest.
        time_limit: Seconds for the search, or None for no limit.
        iterations: The most iterations of a search, or None for no limit.
        seed: With the same seed and iteration limit, and time to spare, the result is the same.
        threads: How many searches ruin and recreate runs side by side. Only one is repeatable.
        **parameters: The algorithm's own parameters, such as `tenure=5`.

    Raises:
        InputError: An item fits no bin, or the algorithm or a parameter does not suit.
    """
    settings = Settings(algorithm, parameters, time_limit, iterations, seed)
    run = Run(one_instance(instance), settings, explain=False, threads=threads)
    for _ in run:
        pass
    if run.uncompiled_note:
        logging.getLogger("packviz").warning(run.uncompiled_note)
    return Result(**vars(run.solution()))


def steps(
    instance: ProblemInstance | Sequence[ProblemInstance],
    algorithm: str = "auto",
    *,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    iterations: int | None = None,
    seed: int = 0,
    **parameters: Value,
) -> Iterator[Step]:
    """Runs an algorithm step by step, and gives the steps that the window would show.

    A step has a `number`, a `layout` and a `sentence`. The clock stands still while the caller
    has a step.

    Args:
        instance: What to solve. A list of one instance, as `read` gives it, will do.
        algorithm: A name from `packviz algorithms`. "auto" is the problem's strongest.
        time_limit: Seconds for the search, or None for no limit.
        iterations: The most iterations of a search, or None for no limit.
        seed: With the same seed and iteration limit, and time to spare, the result is the same.
        **parameters: The algorithm's own parameters, such as `tenure=5`.
    """
    run = Run(one_instance(instance), Settings(algorithm, parameters, time_limit, iterations, seed))
    iterator = _off_the_clock(run)
    _RUNS[iterator] = run
    return iterator


def run_of(iterator: Any) -> Run | None:
    """The run behind an iterator that `steps` has given, or None for anything else."""
    return _RUNS.get(iterator) if inspect.isgenerator(iterator) else None


def has_begun(iterator: Any) -> bool:
    """Whether a step has been taken from an iterator that `steps` has given."""
    return inspect.getgeneratorstate(iterator) != inspect.GEN_CREATED


def _off_the_clock(run: Run) -> Iterator[Step]:
    for step in run:
        run.control.pause()
        yield step
        run.control.resume()


def one_instance(given: ProblemInstance | Sequence[ProblemInstance]) -> ProblemInstance:
    """The one instance that is meant. The list that `read` gives for such a file will do."""
    if isinstance(given, ProblemInstance):
        return given
    if not isinstance(given, list | tuple) or not all(
        isinstance(i, ProblemInstance) for i in given
    ):
        raise TypeError("expected an Instance, such as one that packviz.read(path) gives")
    if len(given) != 1:
        raise InputError(f"these are {len(given)} instances; pick one, as in read(path)[0]")
    return given[0]
