"""The codec that all packing problems share."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, cast

from packviz.common.errors import InputError
from packviz.formats.codec import (
    EVIDENCE_VERSION,
    Cell,
    Codec,
    InstanceHeading,
    StepContent,
    TableReading,
)
from packviz.formats.dxf import CadDrawing
from packviz.formats.file_sets import FileSet
from packviz.formats.json_text import JsonObject
from packviz.formats.source import Source
from packviz.formats.tables.options import TableOptions
from packviz.formats.tables.sheets import TableSheet
from packviz.packing.changes import asked_rules
from packviz.packing.formats import (
    json_instances,
    json_layouts,
    json_steps,
    next_stock,
    placements,
    schema,
    trace_layouts,
)
from packviz.packing.formats.cad_drawing import cad_drawing, has_cad_drawing
from packviz.packing.formats.packingsolver import reader as packingsolver_reader
from packviz.packing.formats.packingsolver import writer as packingsolver_writer
from packviz.packing.formats.parts.combined_sizes import with_a_cell_for_each_size
from packviz.packing.formats.parts.instances import read_list_of_parts
from packviz.packing.formats.parts.roles import PartsRoles
from packviz.packing.formats.regular_layouts import regular_layout
from packviz.packing.formats.solutions.kindred import carried_over, under_other_rules
from packviz.packing.formats.solutions.layouts import document_of
from packviz.packing.formats.solutions.plain_data import packing_from_data
from packviz.packing.formats.solutions.tables import columns_of, read_placements
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Layout, with_ticks_of
from packviz.packing.rules import rules_of
from packviz.solver.bookmark import Bookmark
from packviz.solver.changes import Changes
from packviz.solver.document import Document
from packviz.solver.field_types import Json
from packviz.solver.problem_registry import AnyProblem

WORKSHOP_VERSION = 2
"""The version of PackViz's format that first had materials, grain, stages and defects."""
EXTRAS_VERSION = 2
"""The version of PackViz's format from which a layout keeps what is no item of its instance."""


class PackingCodec(Codec[Instance, Layout]):
    """Reads and writes items, bins and layouts. A table lists parts or placements."""

    version = 1
    instance_schema = schema.INSTANCE
    solution_schema = schema.SOLUTION
    step_schema = schema.STEP
    least_bound = 0
    column_roles = PartsRoles()
    sheet_title = "Placements"

    def instance_to_json(self, instance: Instance) -> Json:
        return json_instances.to_json(instance)

    def instance_version(self, instance: Instance) -> int:
        return WORKSHOP_VERSION if json_instances.has_workshop_rules(instance) else self.version

    def read_instance(self, node: JsonObject, heading: InstanceHeading) -> Instance:
        return json_instances.read(node, heading)

    def item_lines(self, node: JsonObject) -> Sequence[int]:
        return [item.line for item in node.objects("items")]

    def solution_to_json(self, instance: Instance, layout: Layout, pins: frozenset[Piece]) -> Json:
        return json_layouts.to_json(instance, layout, pins)

    def solution_version(self, layout: Layout) -> int:
        return EXTRAS_VERSION if layout.extras else self.version

    def read_solution(self, node: JsonObject, instance: Instance) -> Document:
        return json_layouts.read(node, instance)

    def step_to_json(self, bookmark: Bookmark) -> Json:
        return json_steps.to_json(bookmark)

    def step_version(self, bookmark: Bookmark) -> int:
        marks = bookmark.marks
        return (
            EVIDENCE_VERSION if marks.before or json_steps.optional_texts(marks) else self.version
        )

    def read_step(self, node: JsonObject, instance: Instance) -> StepContent:
        return json_steps.StepReader(node, instance).read()

    def summary(self, instance: Instance, layout: Layout) -> Json:
        return json_layouts.summary(instance, layout)

    def solution_from_data(self, instance: Instance, data: Any) -> Document:
        if isinstance(data, Layout):
            return Document(with_ticks_of(instance, data), layout=data)
        return document_of(instance, packing_from_data(data))

    def matched(self, document: Document, against: Instance) -> Document:
        return carried_over(document, against)

    def with_instance(self, document: Document, changed: Instance) -> Document:
        return under_other_rules(document, changed)

    def trace_layout(self, instance: Instance, layout: Layout) -> Json:
        return trace_layouts.to_json(instance, layout)

    def read_trace_layout(self, instance: Instance, line: Json) -> Document:
        bins = trace_layouts.bins_in(line)
        regular = None if "extras" in line else regular_layout(instance, bins)
        if regular is None:
            document = self.solution_from_data(instance, trace_layouts.without_numbers(line))
        else:
            document = Document(instance, layout=regular)
        layout = trace_layouts.with_numbers(document.layout, trace_layouts.numbers_in(line))
        is_finer = document.instance.scale != instance.scale
        return Document(document.instance if is_finer else instance, layout=layout)

    def trace_names_its_parts(self, line: Json) -> bool:
        return bool(trace_layouts.numbers_in(line))

    def read_trace_parts(
        self, instance: Instance, layout: Layout, names: Sequence[Any]
    ) -> Iterable[Piece]:
        return trace_layouts.marked_pieces(instance, layout, names)

    def holds_solution(self, sheet: TableSheet, against: Instance | None = None) -> bool:
        return columns_of(sheet, has_instance=against is not None) is not None

    def read_solution_table(
        self,
        sheet: TableSheet,
        name: str,
        changes: Changes,
        options: TableOptions,
        against: Instance | None = None,
    ) -> TableReading:
        return read_placements(sheet, name, changes, options, against)

    def read_file_set(self, path: Path, problem: str | None) -> Source | None:
        return packingsolver_reader.read(path, problem)

    def file_set_of(self, instance: Instance) -> FileSet:
        return packingsolver_writer.files_of(instance)

    def has_cad_drawing(self, instance: Instance) -> bool:
        return has_cad_drawing(instance)

    def cad_drawing(self, instance: Instance, layout: Layout) -> CadDrawing:
        return cad_drawing(instance, layout)

    def prepared(self, sheet: TableSheet) -> TableSheet:
        return with_a_cell_for_each_size(sheet)

    def asked_problem(self, changes: Changes) -> AnyProblem | None:
        return cast(AnyProblem | None, asked_rules(changes))

    def read_table(
        self, sheet: TableSheet, name: str, changes: Changes, options: TableOptions
    ) -> TableReading:
        return read_list_of_parts(sheet, name, changes, options)

    def solution_rows(self, instance: Instance, layout: Layout) -> Iterable[list[Cell]]:
        return placements.rows_of(instance, layout)

    def has_next_stock(self, instance: Instance) -> bool:
        return rules_of(instance).has_offcuts

    def why_no_next_stock(self, instance: Instance) -> str:
        if not self.has_next_stock(instance):
            return super().why_no_next_stock(instance)
        if not instance.min_offcut:
            return (
                "first give the least size of a rest that is worth keeping, as 'Keep rests from' in"
                " the editor (--min-offcut)"
            )
        return ""

    def next_stock_rows(self, instance: Instance, layout: Layout) -> list[list[Cell]]:
        if reason := self.why_no_next_stock(instance):
            raise InputError(reason)
        return next_stock.rows_of(instance, next_stock.next_stock(instance, layout))


PACKING_CODEC = PackingCodec()
