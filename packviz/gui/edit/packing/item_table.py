"""The items as a table to type in. It and the picture are two views of one draft."""

from dataclasses import replace
from typing import Any, cast

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QRect, QSize, Qt
from PySide6.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from packviz.common.errors import InputError
from packviz.common.lengths import price_of
from packviz.common.words import capital
from packviz.drawing.palette import item_colour
from packviz.formats.tables.numbers import typed_length
from packviz.gui.common.hover_table import HoverTable
from packviz.gui.common.text_table import Index, ItemRole, TextTableModel
from packviz.gui.edit.packing.editor import PackingEditor
from packviz.gui.state.item_highlight import ItemHighlight
from packviz.gui.state.messages import Messages
from packviz.gui.watch.item_table import value_words
from packviz.packing.formats.parts.quantities import quantity_of
from packviz.packing.instance import Instance, Piece
from packviz.packing.item import Item
from packviz.packing.problem import packing_problem_of
from packviz.packing.rotation import rotation_of, rotation_words
from packviz.packing.validity import MOST_COPIES

NUMBER, LABEL, FIRST_SIDE = range(3)
COLOUR = "Colour"
VALUE = "Value"
QUANTITY = "Qty"
TURNS = "Turns"
RULES = ("fixed", "upright", "free", "width or height up", "height or depth up")


class EditModel(TextTableModel):
    """The items as editable rows. A rectangle's rotation is a tick, and a box's is a text."""

    def __init__(self, editor: PackingEditor, messages: Messages) -> None:
        super().__init__()
        self._messages = messages
        self._editor = editor
        self._instance = editor.draft.instance
        self.columns = self._columns_of(self._instance)

    @staticmethod
    def _columns_of(instance: Instance) -> tuple[str, ...]:
        problem = packing_problem_of(instance)
        optional = {
            COLOUR: problem.has_colours,
            VALUE: problem.chooses,
            QUANTITY: not instance.unlimited,
            TURNS: problem.can_turn,
        }
        more = (name for name, is_needed in optional.items() if is_needed)
        return ("", "Label", *map(capital, problem.sides), *more)

    def is_turns(self, column: int) -> bool:
        return self.columns[column] == TURNS

    def _is_tick(self, column: int) -> bool:
        return self.is_turns(column) and len(packing_problem_of(self._instance).rotations) == 2

    def refresh(self) -> None:
        """Shows the draft. It resets only if it must, as that ends typing and loses the place."""
        instance = self._editor.draft.instance
        if (len(instance.items), self._columns_of(instance)) != (self.length, self.columns):
            self.beginResetModel()
            self._instance = instance
            self.length = len(instance.items)
            self.columns = self._columns_of(instance)
            self.endResetModel()
        elif instance is not self._instance:
            self._instance = instance
            last = self.index(self.length - 1, len(self.columns) - 1)
            self.dataChanged.emit(self.index(0, 0), last)

    def cells(self, row: int) -> tuple[str, ...]:
        item = self._instance.items[row]
        turns = rotation_words(self._instance.rotation(row), len(item.size))
        cells = {COLOUR: item.colour, QUANTITY: str(item.quantity), TURNS: turns}
        if VALUE in self.columns:
            cells[VALUE] = value_words(self._instance, row)
        more = (cells[name] for name in self.columns if name in cells)
        return (str(row + 1), item.label, *map(str, item.size), *more)

    def styling(self, row: int, column: int, role: int) -> Any:
        if role == ItemRole.EditRole:
            return self.cells(row)[column]
        if role == ItemRole.CheckStateRole and self._is_tick(column):
            return (
                Qt.CheckState.Checked if self._instance.may_rotate(row) else Qt.CheckState.Unchecked
            )
        is_swatch = (column, role) == (NUMBER, ItemRole.DecorationRole)
        return item_colour(Piece(row), self._instance) if is_swatch else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        if self._is_tick(index.column()):
            return super().flags(index) | Qt.ItemFlag.ItemIsUserCheckable
        own = Qt.ItemFlag.NoItemFlags if index.column() == NUMBER else Qt.ItemFlag.ItemIsEditable
        return super().flags(index) | own

    def setData(self, index: Index, value: Any, role: int = 0) -> bool:
        row, column = index.row(), index.column()

        def change() -> None:
            try:
                self._editor.set_item(row, self._changed(row, column, str(value).strip()))
            except InputError as error:
                raise InputError(f"Item {row + 1} stays as it was: {error}") from None

        return self._messages.attempt(change)

    def _changed(self, row: int, column: int, text: str) -> Item:
        """The item of a row, with `text` typed into one of its columns."""
        instance = self._instance
        item = self._instance.items[row]
        if column == LABEL:
            return replace(item, label=text)
        if self.columns[column] == COLOUR:
            return replace(item, colour=text)
        if self.columns[column] == QUANTITY:
            return replace(item, quantity=quantity_of(text, most=MOST_COPIES))
        if self.columns[column] == VALUE:
            return replace(item, value=price_of(text or None, "value"))
        if self.is_turns(column):
            given = (
                not instance.may_rotate(row) if self._is_tick(column) else text or instance.rotate
            )
            rule = rotation_of(given, len(item.size))
            return replace(item, rotate=None if rule == instance.rotate else rule)
        size = list(item.size)
        size[column - FIRST_SIDE] = typed_length(text, instance.unit)
        return replace(item, size=tuple(size))


class RuleDelegate(QStyledItemDelegate):
    """Offers the usual rules in the last column. A choice takes effect at once."""

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        if not cast(EditModel, index.model()).is_turns(index.column()):
            return super().createEditor(parent, option, index)
        box = QComboBox(parent, editable=True)
        box.addItems(RULES)
        box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        box.setToolTip("Or type the allowed ways: its own sides along x, y and z, as in whd dhw")
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 12)
        box.activated.connect(lambda: self.commitData.emit(box))
        box.activated.connect(lambda: self.closeEditor.emit(box))
        return box

    def updateEditorGeometry(self, editor: QWidget, option: Any, index: Index) -> None:
        rect = QRect(option.rect)
        if isinstance(editor, QComboBox):  # The column is narrow.
            rect.setLeft(min(rect.left(), rect.right() - 140))
        editor.setGeometry(rect)


class EditTable(HoverTable):
    """The editor's table of items, whose selection is kept the same as the picture's."""

    def __init__(self, editor: PackingEditor, highlight: ItemHighlight, messages: Messages) -> None:
        self._model = EditModel(editor, messages)
        super().__init__(self._model, highlight)
        self.setItemDelegate(RuleDelegate(self))
        self._editor = editor
        self._following = False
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
            self._editor.select(p for p in self._editor.draft.pieces if p.item in rows)

    def _follow(self) -> None:
        """Shows the editor's draft, and selects the rows of its selected pieces."""
        self._following = True
        self._model.refresh()
        self.share_out_the_width()
        rows = {piece.item for piece in self._editor.selection}
        if rows != self._rows():
            ranges = QItemSelection()
            index = self._model.index
            firsts = sorted(row for row in rows if row - 1 not in rows)
            lasts = sorted(row for row in rows if row + 1 not in rows)
            for first, last in zip(firsts, lasts, strict=True):
                ranges.select(index(first, 0), index(last, len(self._model.columns) - 1))
            self.selectionModel().select(ranges, QItemSelectionModel.SelectionFlag.ClearAndSelect)
            if rows:
                self.scrollTo(index(min(rows), 0))
        self._following = False
