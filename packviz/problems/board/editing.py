"""The edits that the table editor makes to the kinds of a board."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from packviz.common.errors import InputError
from packviz.common.lengths import format_length
from packviz.problems.board.instance import BoardInstance, BoardPattern, PieceKind
from packviz.problems.board.stretches import stretches_text
from packviz.problems.board.wording import number
from packviz.solver.editing import Axis, TableEditing

HEADINGS = ("Least length", "Most length", "Value per unit", "Stretches")
VALUE_COLUMN = 2
FIXED_COLUMNS = "The table of a board always has the same four columns."


class KindEditing(TableEditing[BoardInstance, BoardPattern]):
    """Shows a row for each kind of piece, under its name."""

    nouns = ("kind", "column")
    hint = "A row is a kind of piece. Type the stretches where it may lie as in 0-60; 70-100."
    empty_cell = "any"
    has_fixed_columns = True

    def new_instance(self) -> BoardInstance:
        kinds = [PieceKind("clear", 30, 50, 8, "0-60; 70-100"), PieceKind("knotty", 20, None, 5)]
        return BoardInstance(100, kinds, name="untitled")

    def shape(self, instance: BoardInstance) -> tuple[int, int]:
        return len(instance.kinds), len(HEADINGS)

    def heading(self, instance: BoardInstance, axis: Axis, index: int) -> str:
        return instance.kind_name(index) if axis is Axis.ROWS else HEADINGS[index]

    def cell_text(self, instance: BoardInstance, row: int, column: int) -> str:
        return _cells_of(instance.kinds[row])[column]

    def with_cells(
        self, instance: BoardInstance, top: int, left: int, texts: Sequence[Sequence[str]]
    ) -> BoardInstance:
        kinds = list(instance.kinds)
        for row, typed in enumerate(texts, top):
            cells = _cells_of(kinds[row])
            cells[left : left + len(typed)] = typed
            least, most, value, stretches = cells
            if not least or not value:
                raise InputError("a kind needs a least length and a value")
            limit = None if most.lower() in ("", self.empty_cell) else most
            kinds[row] = PieceKind(kinds[row].name, least, limit, value, stretches)
        return replace(instance, kinds=tuple(kinds))

    def with_headings(
        self, instance: BoardInstance, axis: Axis, first: int, names: Sequence[str]
    ) -> BoardInstance:
        if axis is Axis.COLUMNS:  # Headings that are pasted with their cells are passed over.
            return instance
        kinds = list(instance.kinds)
        for row, name in enumerate(names, first):
            kinds[row] = replace(kinds[row], name="" if name == f"kind {row + 1}" else name)
        return replace(instance, kinds=tuple(kinds))

    def with_lines(self, instance: BoardInstance, axis: Axis, at: int, count: int) -> BoardInstance:
        if axis is Axis.COLUMNS:
            raise InputError(FIXED_COLUMNS)
        cheapest = min(instance.kinds, key=lambda kind: kind.value)
        new = [PieceKind("", cheapest.least, None, cheapest.value)] * count
        return replace(instance, kinds=(*instance.kinds[:at], *new, *instance.kinds[at:]))

    def without_lines(
        self, instance: BoardInstance, axis: Axis, indices: Collection[int]
    ) -> BoardInstance:
        if axis is Axis.COLUMNS:
            raise InputError(FIXED_COLUMNS)
        kept = (kind for row, kind in enumerate(instance.kinds) if row not in indices)
        return replace(instance, kinds=tuple(kept))

    def used_cells(
        self, instance: BoardInstance, layout: BoardPattern
    ) -> Collection[tuple[int, int]]:
        kinds = {piece.kind for piece in layout.pieces}
        return {(kind, VALUE_COLUMN) for kind in kinds if instance.has_kind(kind)}

    def used_title(self, solution: str) -> str:
        return "What is cut"

    def used_headings(self) -> tuple[str, ...]:
        return "Kind", "Pieces", "Value"

    def used_texts(
        self, instance: BoardInstance, layout: BoardPattern, cell: tuple[int, int]
    ) -> tuple[str, ...]:
        kind = cell[Axis.ROWS]
        pieces = [piece for piece in layout.pieces if piece.kind == kind]
        return instance.kind_name(kind), f"{len(pieces):,}", number(instance.value_of(pieces))


def _cells_of(kind: PieceKind) -> list[str]:
    most = "" if kind.most is None else format_length(kind.most)
    value = format_length(kind.value)
    return [format_length(kind.least), most, value, stretches_text(kind.stretches)]
