"""How assignments are saved, printed, imported from a table and exported as one."""

from collections.abc import Iterator, Sequence
from typing import Any

from packviz.common.errors import InputError
from packviz.common.words import count
from packviz.formats.codec import (
    Cell,
    Codec,
    InstanceHeading,
    SchemaPart,
    StepContent,
    TableReading,
)
from packviz.formats.json_text import JsonObject
from packviz.formats.tables.options import TableOptions
from packviz.formats.tables.sheets import TableSheet
from packviz.problems.assignment import cost_matrix, foreign_pairs, json_matrices
from packviz.problems.assignment.instance import Assignment, AssignmentInstance
from packviz.problems.assignment.matrix_table import (
    MatrixTableReader,
    is_plainly_a_matrix,
    split_at_spaces,
)
from packviz.problems.assignment.problem import ASSIGNMENT
from packviz.solver.bookmark import Bookmark
from packviz.solver.changes import Changes
from packviz.solver.document import Document
from packviz.solver.field_types import Json
from packviz.solver.instance import with_warnings


class AssignmentCodec(Codec[AssignmentInstance, Assignment]):
    """Reads and writes matrices of costs. In JSON, rows and columns count from 0."""

    version = 2
    instance_schema = SchemaPart(
        {field.key: field.schema() for field in ASSIGNMENT.fields} | json_matrices.MATRIX_SCHEMA
    )
    solution_schema = SchemaPart({"pairs": json_matrices.PAIRS_SCHEMA})
    step_schema = SchemaPart(
        {"pairs": json_matrices.PAIRS_SCHEMA, "marks": json_matrices.MARKS_SCHEMA}
    )
    sheet_title = "Pairs"

    def instance_to_json(self, instance: AssignmentInstance) -> Json:
        body: Json = {"pairs": instance.pairs} if instance.pairs < instance.most_pairs else {}
        if instance.row_names:
            body["row_names"] = list(instance.row_names)
        if instance.column_names:
            body["column_names"] = list(instance.column_names)
        return body | json_matrices.matrix_to_json(instance.costs)

    def read_instance(self, node: JsonObject, heading: InstanceHeading) -> AssignmentInstance:
        return AssignmentInstance(
            costs=json_matrices.read_matrix(node),
            row_names=json_matrices.read_names(node, "row_names"),
            column_names=json_matrices.read_names(node, "column_names"),
            name=heading.name,
            description=heading.description,
            **node.fields(ASSIGNMENT.fields),
        )

    def solution_to_json(
        self, instance: AssignmentInstance, layout: Assignment, pins: frozenset[Any]
    ) -> Json:
        return self.summary(instance, layout)

    def read_solution(self, node: JsonObject, instance: AssignmentInstance) -> Document:
        if node.get("pairs") is None:
            return Document(instance)
        return Document(instance, layout=Assignment.of(json_matrices.read_couples(node, "pairs")))

    def step_to_json(self, bookmark: Bookmark) -> Json:
        marks = json_matrices.marks_to_json(bookmark.marks)
        return self.summary(bookmark.instance, bookmark.layout) | {"marks": marks}

    def read_step(self, node: JsonObject, instance: AssignmentInstance) -> StepContent:
        marks = node.take("marks", JsonObject, default=JsonObject())
        return StepContent(
            instance=instance,
            layout=Assignment.of(json_matrices.read_couples(node, "pairs")),
            marks=json_matrices.read_marks(marks, instance),
            stage=None,
        )

    def summary(self, instance: AssignmentInstance, layout: Assignment) -> Json:
        return {"pairs": [list(pair) for pair in layout.pairs]}

    def solution_from_data(self, instance: AssignmentInstance, data: Any) -> Document:
        layout = data if isinstance(data, Assignment) else foreign_pairs.from_data(data)
        return Document(instance, layout=layout)

    def matched(self, document: Document, against: AssignmentInstance) -> Document:
        layout = foreign_pairs.carried_over(document.instance, document.layout, against)
        return Document(against, document.settings, layout)

    def holds_solution(self, sheet: TableSheet, against: AssignmentInstance | None = None) -> bool:
        """Pairs do not tell the other costs, so they are a solution only of a given instance."""
        return against is not None and foreign_pairs.has_pairs(sheet)

    def read_solution_table(
        self,
        sheet: TableSheet,
        name: str,
        changes: Changes,
        options: TableOptions,
        against: AssignmentInstance | None = None,
    ) -> TableReading:
        if against is None:
            raise InputError("a table of pairs needs its instance (--against)")
        layout = foreign_pairs.from_table(sheet, against)
        return TableReading(against, count(len(layout.pairs), "pair"), layout=layout)

    def read_trace_parts(
        self, instance: AssignmentInstance, layout: Assignment, names: Sequence[Any]
    ) -> Iterator[cost_matrix.Cell]:
        for name in names:
            match name:
                case [int(row), int(column)] if (
                    0 <= row < instance.rows and 0 <= column < instance.columns
                ):
                    yield cost_matrix.Cell(row, column)
                case _:
                    raise InputError("'marked' must list cells of the matrix, as in [[0, 2]]")

    def recognises(self, sheet: TableSheet) -> bool:
        return is_plainly_a_matrix(split_at_spaces(sheet))

    def prepared(self, sheet: TableSheet) -> TableSheet:
        return split_at_spaces(sheet)

    def read_table(
        self, sheet: TableSheet, name: str, changes: Changes, options: TableOptions
    ) -> TableReading:
        table = MatrixTableReader(sheet, options.decimal).read()
        instance = AssignmentInstance(
            costs=table.costs,
            pairs=changes.get("pairs"),
            row_names=table.row_names,
            column_names=table.column_names,
            name=name,
            description=with_warnings("", table.doubts),
        )
        return TableReading(instance, ASSIGNMENT.words.facts(instance), table.notes)

    def solution_rows(
        self, instance: AssignmentInstance, layout: Assignment
    ) -> Iterator[list[Cell]]:
        """Lines go by their names or their numbers from 1, as in the picture."""
        yield ["row", "column", "cost"]
        for row, column in layout.pairs:
            is_inside = 0 <= row < instance.rows and 0 <= column < instance.columns
            ticks = instance.costs.ticks(row, column) if is_inside else None
            yield [
                instance.row_name(row) if is_inside and instance.row_names else row + 1,
                instance.column_name(column) if is_inside and instance.column_names else column + 1,
                "" if ticks is None else instance.goal.number(ticks),
            ]


CODEC = AssignmentCodec()
FORMATS = ()
