"""The items as a table to type in. It and the picture are two views of one draft."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QSize, Qt
from PySide6.QtWidgets import QAbstractItemView

from packviz.drawing.palette import item_colour
from packviz.formats.tables.numbers import typed_length
from packviz.formats.tables.parts import quantity_of
from packviz.gui.editor import Editor
from packviz.gui.widgets.plain_table import Index, ItemRole, PlainModel, PlainTable
from packviz.model.errors import InputError
from packviz.model.instance import Item, Piece

NUMBER, LABEL, WIDTH, HEIGHT, QUANTITY, TURNS = range(6)


class EditModel(PlainModel):
    columns = ("", "Label", "Width", "Height", "Qty", "Turns")

    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self._editor, self._instance = editor, editor.draft.instance

    def refresh(self) -> None:
        """Resets only if it must, since that ends the typing and loses the place."""
        instance = self._editor.draft.instance
        if len(instance.items) != self.length:
            self.beginResetModel()
            self._instance, self.length = instance, len(instance.items)
            self.endResetModel()
        elif instance is not self._instance:
            self._instance = instance
            self.dataChanged.emit(self.index(0, 0), self.index(self.length - 1, TURNS))

    def cells(self, row: int) -> tuple[str, ...]:
        item = self._instance.items[row]
        turns = "yes" if self._instance.may_rotate(row) else "no"
        return (str(row + 1), item.label, *map(str, item.size), str(item.quantity), turns)

    def styling(self, row: int, column: int, role: int) -> Any:
        if role == ItemRole.EditRole:
            return self.cells(row)[column]
        if (column, role) == (TURNS, ItemRole.CheckStateRole):
            return (
                Qt.CheckState.Checked if self._instance.may_rotate(row) else Qt.CheckState.Unchecked
            )
        return (
            item_colour(Piece(row)) if (column, role) == (NUMBER, ItemRole.DecorationRole) else None
        )

    def flags(self, index: Index) -> Qt.ItemFlag:
        own = {NUMBER: Qt.ItemFlag.NoItemFlags, TURNS: Qt.ItemFlag.ItemIsUserCheckable}
        return super().flags(index) | own.get(index.column(), Qt.ItemFlag.ItemIsEditable)

    def setData(self, index: Index, value: Any, role: int = 0) -> bool:
        row, column = index.row(), index.column()

        def change() -> None:
            try:
                self._editor.set_item(row, self._changed(row, column, str(value).strip()))
            except InputError as error:
                raise InputError(f"Item {row + 1} stays as it was: {error}") from None

        return self._editor.desk.attempt(change)

    def _changed(self, row: int, column: int, text: str) -> Item:
        item = self._instance.items[row]
        if column == LABEL:
            return replace(item, label=text)
        if column == QUANTITY:
            return replace(item, quantity=quantity_of(text))
        if column == TURNS:
            turns = not self._instance.may_rotate(row)
            return replace(item, rotate=None if turns == self._instance.rotate else turns)
        size = list(item.size)
        size[column - WIDTH] = typed_length(text, self._instance.unit)
        return replace(item, size=tuple(size))


class EditTable(PlainTable):
    def __init__(self, editor: Editor) -> None:
        self._model = EditModel(editor)
        super().__init__(self._model)
        self._editor, self._following = editor, False
        self.first_column_extra = 16
        self.setIconSize(QSize(11, 11))
        self.setShowGrid(True)
        self.setTabKeyNavigation(True)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.selectionModel().selectionChanged.connect(self._select_in_the_picture)
        editor.changed.connect(self._follow)

    def _rows(self) -> set[int]:
        return {index.row() for index in self.selectionModel().selectedRows()}

    def _select_in_the_picture(self) -> None:
        if not self._following:
            rows = self._rows()
            self._editor.select(p for p in self._editor.draft.instance.pieces if p.item in rows)

    def _follow(self) -> None:
        self._following = True
        self._model.refresh()
        self.share_out_the_width()
        rows = {piece.item for piece in self._editor.selection}
        if rows != self._rows():
            ranges, index = QItemSelection(), self._model.index
            ends = sorted(row for row in rows if row + 1 not in rows)
            for first, last in zip(sorted(r for r in rows if r - 1 not in rows), ends, strict=True):
                ranges.select(index(first, 0), index(last, TURNS))
            self.selectionModel().select(ranges, QItemSelectionModel.SelectionFlag.ClearAndSelect)
            if rows:
                self.scrollTo(index(min(rows), 0))
        self._following = False
