"""How boards are saved, printed, imported from a table and exported as one."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

from packviz.common.errors import InputError
from packviz.common.lengths import Length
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
from packviz.formats.solution_tables import no_formula
from packviz.formats.source import make_items
from packviz.formats.tables.numbers import MARKS, decimal_mark, read_number
from packviz.formats.tables.options import TableOptions
from packviz.formats.tables.sheets import TableRow, TableSheet
from packviz.problems.board import json_boards
from packviz.problems.board.instance import BoardInstance, BoardPattern, BoardPiece
from packviz.problems.board.kind_table import is_plainly_of_kinds, plain_heading, read_kinds
from packviz.problems.board.problem import BOARD
from packviz.solver.bookmark import Bookmark
from packviz.solver.changes import Changes
from packviz.solver.document import Document
from packviz.solver.field_types import Json
from packviz.solver.fields import fields_to_json
from packviz.solver.instance import with_warnings


class BoardCodec(Codec[BoardInstance, BoardPattern]):
    """Reads and writes boards. In JSON kinds count from 0, and in a table they go by name."""

    version = 2
    instance_schema = SchemaPart(
        {field.key: field.schema() for field in BOARD.fields} | {"kinds": json_boards.KINDS_SCHEMA},
        required=("bin", "kinds"),
    )
    solution_schema = SchemaPart({"pieces": json_boards.PIECES_SCHEMA})
    step_schema = SchemaPart(
        {"pieces": json_boards.PIECES_SCHEMA, "marks": json_boards.MARKS_SCHEMA}
    )
    sheet_title = "Pieces"

    def instance_to_json(self, instance: BoardInstance) -> Json:
        kinds = [json_boards.kind_to_json(kind) for kind in instance.kinds]
        return fields_to_json(BOARD.fields, instance) | {"kinds": kinds}

    def read_instance(self, node: JsonObject, heading: InstanceHeading) -> BoardInstance:
        return BoardInstance(
            kinds=map(json_boards.read_kind, node.objects("kinds")),
            name=heading.name,
            description=heading.description,
            **node.fields(BOARD.fields),
        )

    def solution_to_json(
        self, instance: BoardInstance, layout: BoardPattern, pins: frozenset[Any]
    ) -> Json:
        return {"pieces": json_boards.pieces_to_json(layout)}

    def read_solution(self, node: JsonObject, instance: BoardInstance) -> Document:
        if node.get("pieces") is None:
            return Document(instance)
        return Document(instance, layout=json_boards.read_pattern(node["pieces"]))

    def step_to_json(self, bookmark: Bookmark) -> Json:
        return {
            "pieces": json_boards.pieces_to_json(bookmark.layout),
            "marks": json_boards.marks_to_json(bookmark.marks),
        }

    def read_step(self, node: JsonObject, instance: BoardInstance) -> StepContent:
        marks = node.take("marks", JsonObject, default=JsonObject())
        return StepContent(
            instance=instance,
            layout=json_boards.read_pattern(node.take("pieces", list, default=[])),
            marks=json_boards.read_marks(marks, instance),
            stage=None,
        )

    def summary(self, instance: BoardInstance, layout: BoardPattern) -> Json:
        pieces = json_boards.pieces_to_json(layout)
        return {"layout": [each | {"label": instance.kind_name(each["kind"])} for each in pieces]}

    def solution_from_data(self, instance: BoardInstance, data: Any) -> Document:
        layout = data if isinstance(data, BoardPattern) else json_boards.read_pattern(data)
        return Document(instance, layout=layout)

    def matched(self, document: Document, against: BoardInstance) -> Document:
        """Kinds go by their names, if both instances have the same distinct ones."""
        own, others = ([kind.name for kind in each.kinds] for each in (document.instance, against))
        layout = document.layout
        if sorted(own) == sorted(set(others)):
            places = {kind: others.index(name) for kind, name in enumerate(own)}
            layout = BoardPattern.of(
                (places.get(kind, kind), start, end) for kind, start, end in layout.pieces
            )
        return Document(against, document.settings, layout)

    def holds_solution(self, sheet: TableSheet, against: BoardInstance | None = None) -> bool:
        """Pieces do not tell the stretches, so they are a solution only of a given instance."""
        headings = {plain_heading(cell) for line in sheet.lines[:1] for cell in line.cells}
        return against is not None and {*BoardPiece._fields} <= headings

    def read_solution_table(
        self,
        sheet: TableSheet,
        name: str,
        changes: Changes,
        options: TableOptions,
        against: BoardInstance | None = None,
    ) -> TableReading:
        if against is None:
            raise InputError("a table of pieces needs its instance (--against)")
        header, *rows = sheet.lines
        columns = [list(map(plain_heading, header.cells)).index(key) for key in BoardPiece._fields]
        ends = (row.cell(column) for row in rows for column in columns[1:])
        mark = MARKS[options.decimal] if options.decimal else decimal_mark(ends, sheet.delimiter)
        read_row = partial(_piece_in_a_row, against, columns, mark)
        layout = BoardPattern.of(make_items(((row.number, row) for row in rows), read_row))
        return TableReading(against, count(len(layout.pieces), "piece"), layout=layout)

    def read_trace_parts(
        self, instance: BoardInstance, layout: BoardPattern, names: Sequence[Any]
    ) -> Iterator[BoardPiece]:
        for name in names:
            if type(name) is not int or not 0 <= name < len(layout.pieces):
                raise InputError("'marked' must count pieces from the left and from 0, as in [2]")
            yield layout.pieces[name]

    def has_own_headings(self, sheet: TableSheet) -> bool:
        return is_plainly_of_kinds(sheet)

    def read_table(
        self, sheet: TableSheet, name: str, changes: Changes, options: TableOptions
    ) -> TableReading:
        table = read_kinds(sheet, options.decimal)
        if "bin" not in changes:
            raise InputError("the table does not say how long the board is; give that (--bin)")
        instance = BoardInstance(
            kinds=table.kinds,
            name=name,
            description=with_warnings("", table.doubts),
            **{field.key: changes.get(field.key, field.default) for field in BOARD.fields},
        )
        notes = list(table.notes)
        if any(end > instance.length for kind in table.kinds for _, end in kind.stretches):
            notes.append("some stretches reach beyond the board, and count only up to its end")
        return TableReading(instance, BOARD.words.facts(instance), notes)

    def solution_rows(self, instance: BoardInstance, layout: BoardPattern) -> Iterator[list[Cell]]:
        yield ["kind", "start", "end", "length", "value"]
        names = _table_names(instance)
        for piece in layout.pieces:
            figures: list[Fraction] = [piece.start, piece.end, piece.length]
            figures.append(instance.value_of([piece]))
            name = names[piece.kind] if instance.has_kind(piece.kind) else piece.kind + 1
            yield [name, *map(json_boards.exact, figures)]


def _table_names(instance: BoardInstance) -> list[str]:
    """What a table of pieces calls each kind: its name, with its number if others share that."""
    names = [instance.kind_name(kind) for kind in range(len(instance.kinds))]
    return [
        name if names.count(name) == 1 else f"{name} ({place})"
        for place, name in enumerate(names, 1)
    ]


def _piece_in_a_row(
    instance: BoardInstance, columns: Sequence[int], mark: str | None, row: TableRow
) -> tuple[int, Length, Length]:
    """A piece whose kind goes by its name, or by its number from 1."""
    name, start, end = map(row.cell, columns)
    kinds = {str(kind + 1): kind for kind in range(len(instance.kinds))}
    for kind, known in enumerate(_table_names(instance)):
        kinds[known] = kinds[no_formula(known)] = kind
    if name not in kinds:
        raise InputError(f"the board has no kind '{name[:40]}'")
    return kinds[name], read_number(start, mark), read_number(end, mark)


CODEC = BoardCodec()
FORMATS = ()
