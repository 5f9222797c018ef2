"""What a problem tells the readers and writers of files, so that they know no problem.

A problem's `formats.py` has its `CODEC`, and in `FORMATS` the benchmark files that it reads. Every
start of PackViz imports that file, so it must not import numba or Qt.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any, Generic, NamedTuple

from packviz.common.errors import InputError
from packviz.formats.dxf import CadDrawing
from packviz.formats.file_sets import FileSet
from packviz.formats.json_text import LARGEST_NUMBER, JsonObject
from packviz.formats.source import Source
from packviz.formats.tables.column_roles import ColumnRoles
from packviz.formats.tables.options import TableOptions
from packviz.formats.tables.sheets import TableSheet
from packviz.solver.bookmark import Bookmark
from packviz.solver.changes import Changes
from packviz.solver.document import Document
from packviz.solver.field_types import Json
from packviz.solver.instance import AnyInstance, AnySolution, ProblemInstance
from packviz.solver.problem_registry import AnyProblem, all_problems, find_problem, problem_of

Cell = str | int | float
"""A cell of a table that is exported."""

EVIDENCE_VERSION = 2
"""The version of PackViz's format from which a bookmark keeps its close-up and its evidence."""


class SchemaPart(NamedTuple):
    """The keys that a codec adds to an object in a file. Any other key is refused on reading."""

    properties: Json
    """The JSON Schema of each key's value."""
    required: tuple[str, ...] = ()


class InstanceHeading(NamedTuple):
    """What a file says of every instance, whatever its problem."""

    name: str
    description: str
    problem: str


class StepContent(NamedTuple):
    """The parts of a `Bookmark` that are in the types of its problem."""

    instance: Any
    layout: Any
    marks: Any
    stage: Any


class TableReading(NamedTuple):
    """An instance that was read from a sheet.

    Attributes:
        instance: The instance, with the user's changes.
        found: What was read, for the import dialog: '12 rows, 30 items'.
        notes: Messages for the user on what was guessed or passed over.
        item_lines: The line of each item, if the problem's `unsuitable_items` can name any.
        details: Whatever the problem's editor needs to read pasted rows in the same way.
        layout: The solution, if the sheet is one.
        materials: The materials that were found, with their items, for the import dialog.
    """

    instance: Any
    found: str
    notes: Sequence[str] = ()
    item_lines: Sequence[int] = ()
    details: Any = None
    layout: Any = None
    materials: str = ""


class Codec(ABC, Generic[AnyInstance, AnySolution]):
    """Reads and writes the instances and solutions of one or more problems.

    Problems of one name share a codec. A method that reads raises `InputError` for any fault, best
    through `JsonObject.error` or as a `LineError`; the file's name is added for it.
    """

    version: int
    """The version of PackViz's format that first had these problems."""
    instance_schema: SchemaPart
    """The keys of an instance, besides those of `InstanceHeading`."""
    solution_schema: SchemaPart
    """The keys of a document that hold its solution and pins."""
    step_schema: SchemaPart
    """The keys of a bookmark that hold its layout, marks and stage."""
    least_bound = -LARGEST_NUMBER
    """The lowest bound that a bookmark may have."""
    column_roles: ColumnRoles | None = None
    """The roles of a table's columns, if a table has a row for each item."""
    sheet_title = "Solution"
    """The name of the sheet in an exported workbook."""

    # PackViz's own files

    @abstractmethod
    def instance_to_json(self, instance: AnyInstance) -> Json:
        """The keys of `instance_schema`. `fields_to_json` gives those of the problem's fields."""

    def instance_version(self, instance: AnyInstance) -> int:
        """The lowest version of PackViz's format that has all the keys of `instance_to_json`."""
        return self.version

    @abstractmethod
    def read_instance(self, node: JsonObject, heading: InstanceHeading) -> AnyInstance:
        """Reads an instance. `JsonObject.field` reads one of the problem's fields."""

    def item_lines(self, node: JsonObject) -> Sequence[int]:
        """The line of each item in a node, if the problem's `unsuitable_items` can name any."""
        return ()

    @abstractmethod
    def solution_to_json(
        self, instance: AnyInstance, layout: AnySolution, pins: frozenset[Any]
    ) -> Json:
        """The keys of `solution_schema`."""

    def solution_version(self, layout: AnySolution) -> int:
        """The lowest version of PackViz's format that has all the keys of `solution_to_json`."""
        return self.version

    @abstractmethod
    def read_solution(self, node: JsonObject, instance: AnyInstance) -> Document:
        """The instance with the solution and the pins of a document's node, if that has any.

        A solution that breaks the problem's rules is read, since the checker is to report it.
        """

    @abstractmethod
    def step_to_json(self, bookmark: Bookmark) -> Json:
        """The keys of `step_schema`."""

    def step_version(self, bookmark: Bookmark) -> int:
        """The lowest version of PackViz's format that has all the keys of `step_to_json`."""
        return self.version

    @abstractmethod
    def read_step(self, node: JsonObject, instance: AnyInstance) -> StepContent:
        """Reads a bookmark of this instance, and refuses values that could not be drawn."""

    @abstractmethod
    def summary(self, instance: AnyInstance, layout: AnySolution) -> Json:
        """The keys that give the solution in the line of `packviz solve --json`."""

    # Solutions from elsewhere

    def solution_from_data(self, instance: AnyInstance, data: Any) -> Document:
        """A solution that is given as plain data in the shape of `summary`, or in its own type.

        The document's instance is the given one, perhaps with finer ticks. Faults are kept.
        """
        return Document(instance, layout=data)

    def matched(self, document: Document, against: AnyInstance) -> Document:
        """A document's solution as one of a kindred instance, with the faults that it has there.

        It is a fault too if the document's own instance has easier rules.
        """
        return Document(against, document.settings, document.layout)

    def with_instance(self, document: Document, changed: AnyInstance) -> Document:
        """A document's solution as one of its own instance after the user's changes."""
        return self.matched(document, changed)

    def holds_solution(self, sheet: TableSheet, against: AnyInstance | None = None) -> bool:
        """Whether a sheet is a solution. With its instance at hand, it needs fewer columns.

        The sheet is not `prepared`.
        """
        return False

    def read_solution_table(
        self,
        sheet: TableSheet,
        name: str,
        changes: Changes,
        options: TableOptions,
        against: AnyInstance | None = None,
    ) -> TableReading:
        """Reads a sheet that `holds_solution`, as a solution of `against` if that is given.

        Otherwise the instance is made of the sheet and the `changes`, and is called `name`.
        """
        raise InputError("this table holds no solution")

    # Traces

    def trace_layout(self, instance: AnyInstance, layout: AnySolution) -> Json:
        """The keys that give a solution on a line of a trace."""
        return self.summary(instance, layout)

    def read_trace_layout(self, instance: AnyInstance, line: Json) -> Document:
        """The solution on a line of a trace, which has it under `layout` or under its own keys.

        The document has this very instance, unless the solution needs finer ticks.
        """
        own = {key: line[key] for key in self.solution_schema.properties if key in line}
        if not own and "layout" not in line:
            raise InputError("'layout' is missing")
        return self.solution_from_data(instance, line.get("layout", own))

    def trace_names_its_parts(self, line: Json) -> bool:
        """Whether the parts of a line's solution have names that hold from line to line."""
        return True

    def read_trace_parts(
        self, instance: AnyInstance, layout: AnySolution, names: Sequence[Any]
    ) -> Iterable[Any]:
        """The parts that a line of a trace lists as `marked`."""
        return ()

    # PackingSolver's files, of which an instance has several

    def read_file_set(self, path: Path, problem: str | None) -> Source | None:
        """Reads the set that a file belongs to or a folder holds, or gives None if there is none.

        `problem` is the name of the problem that the user asks for. Errors name their own files.
        """
        return None

    def file_set_of(self, instance: AnyInstance) -> FileSet:
        """An instance as such a set. Raises `InputError` if the format cannot hold it."""
        raise InputError(f"PackingSolver has no files for {problem_of(instance).things}")

    # Drawings for CAD programs

    def has_cad_drawing(self, instance: AnyInstance) -> bool:
        """Whether a solution has outlines that a DXF file can hold."""
        return False

    def cad_drawing(self, instance: AnyInstance, layout: AnySolution) -> CadDrawing:
        """A solution at its true size, if the instance `has_cad_drawing`."""
        raise NotImplementedError

    # Tables

    def recognises(self, sheet: TableSheet) -> bool:
        """Whether a sheet is plainly one of this codec's, so that the import dialog proposes it.

        The sheet is not `prepared`.
        """
        return False

    def has_own_headings(self, sheet: TableSheet) -> bool:
        """Whether a sheet has headings that only this codec's tables have.

        The import dialog then proposes it, even if other headings would suit a list of items.
        """
        return False

    def prepared(self, sheet: TableSheet) -> TableSheet:
        """The sheet as it is shown and read, if cells have to be split first."""
        return sheet

    def asked_problem(self, changes: Changes) -> AnyProblem | None:
        """The problem as which a table is read with these changes, or None if its columns tell."""
        return problems_of(self)[0]

    def read_table(
        self, sheet: TableSheet, name: str, changes: Changes, options: TableOptions
    ) -> TableReading:
        """Reads a prepared sheet as an instance called `name`, with the values in `changes`."""
        raise InputError(f"the problem '{problems_of(self)[0].name}' cannot be read from a table")

    @abstractmethod
    def solution_rows(self, instance: AnyInstance, layout: AnySolution) -> Iterable[list[Cell]]:
        """A header and the rows of a solution, for export as CSV or xlsx."""

    def has_next_stock(self, instance: AnyInstance) -> bool:
        """Whether the problem's solutions leave stock for another job."""
        return False

    def why_no_next_stock(self, instance: AnyInstance) -> str:
        """Why this instance's solutions give no such stock file; "" if they do."""
        return "the next job's stock is for parts that are cut from sheets or bars"

    def next_stock_rows(self, instance: AnyInstance, layout: AnySolution) -> list[list[Cell]]:
        """A header and the rows of that file. Raises `InputError` if there is none."""
        raise InputError(self.why_no_next_stock(instance))


AnyCodec = Codec[Any, Any]


@cache
def codec_for(problem: AnyProblem) -> AnyCodec:
    codec: AnyCodec = problem.module("formats").CODEC
    return codec


def codec_of(instance: ProblemInstance) -> AnyCodec:
    return codec_for(problem_of(instance))


def all_codecs() -> list[AnyCodec]:
    """Every codec once, in the order of the problems."""
    return list(dict.fromkeys(map(codec_for, all_problems())))


def problems_of(codec: AnyCodec) -> list[AnyProblem]:
    """The problems that share a codec."""
    return [problem for problem in all_problems() if codec_for(problem) is codec]


def newest_version() -> int:
    """The highest version of PackViz's format that can be read."""
    return max(EVIDENCE_VERSION, *(codec.version for codec in all_codecs()))


def table_codec(changes: Changes) -> AnyCodec:
    """The codec that reads a table: of the problem that is named, or the first that suits.

    Raises `InputError` if that problem does not take all of the changes.
    """
    if "problem" in changes:
        problem = find_problem(changes["problem"])
    else:
        problem = min(all_problems(), key=lambda each: len(each.foreign_keys(changes)))
    problem.refuse_foreign_fields(changes)
    return codec_for(problem)
