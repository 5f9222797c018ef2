"""What scripts and notebooks call."""

import logging
from collections.abc import Iterator, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from packviz.formats import json_writer
from packviz.formats.changes import Changes
from packviz.formats.generators import generate
from packviz.formats.reader import File
from packviz.formats.tables.parts import TableOptions
from packviz.packing.errors import InputError
from packviz.packing.instance import Instance
from packviz.packing.lengths import LengthLike
from packviz.packing.rotation import Rotation
from packviz.packing.settings import DEFAULT_TIME_LIMIT, Document, Settings, Value
from packviz.packing.solution import Solution
from packviz.packing.stock import Stock
from packviz.problems.rectangles.plugins.plugin import load_plugin
from packviz.solver.run import Run
from packviz.solver.step import Step
from packviz.solver.still import finished

__all__ = ["Result", "generate", "load_plugin", "read", "solve", "steps", "write"]


class Result(Solution):
    """A checked packing with `status`, `objective` and `bound`. It draws itself in a notebook."""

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
    rotate: Rotation | None = None,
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
    stock: Sequence[Stock] | None = None,
) -> list[Instance]:
    """Every instance of a file. The keywords are the options of `packviz solve`."""
    file = File(Path(path), format, TableOptions(columns, decimal, encoding))
    changes = Changes(bin, rotate, guillotine, kerf, trim, unit, problem, bins, unlimited, stock)
    return [file.document(index, changes).instance for index in range(len(file))]


def write(path: str | PathLike[str], what: Instance | Result) -> None:
    """Saves an instance, or a result with its instance and settings, as PackViz's JSON."""
    json_writer.write(Path(path), [Document(what) if isinstance(what, Instance) else what.document])


def solve(
    instance: Instance | Sequence[Instance],
    algorithm: str = "auto",
    *,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    iterations: int | None = None,
    seed: int = 0,
    threads: int = 1,
    **parameters: Value,
) -> Result:
    """The best packing found. Further keywords are the algorithm's parameters."""
    settings = Settings(algorithm, parameters, time_limit, iterations, seed)
    run = Run(_one(instance), settings, explain=False, threads=threads)
    for _ in run:
        pass
    if run.uncompiled_note:
        logging.getLogger("packviz").warning(run.uncompiled_note)
    return Result(**vars(run.solution()))


def steps(
    instance: Instance | Sequence[Instance],
    algorithm: str = "auto",
    *,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    iterations: int | None = None,
    seed: int = 0,
    **parameters: Value,
) -> Iterator[Step]:
    """The steps that the window shows. The clock stands still while the caller has a step."""
    run = Run(_one(instance), Settings(algorithm, parameters, time_limit, iterations, seed))
    return _off_the_clock(run)


def _off_the_clock(run: Run) -> Iterator[Step]:
    for step in run:
        run.control.pause()
        yield step
        run.control.resume()


def _one(given: Instance | Sequence[Instance]) -> Instance:
    """What `read` gives for a file with one instance will do as it is."""
    if isinstance(given, Instance):
        return given
    if not isinstance(given, list | tuple) or not all(isinstance(i, Instance) for i in given):
        raise TypeError("expected an Instance, such as one that packviz.read(path) gives")
    if len(given) != 1:
        raise InputError(f"these are {len(given)} instances; pick one, as in read(path)[0]")
    return given[0]
