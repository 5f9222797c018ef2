"""The items as a table to type in. It and the picture are two views of one draft."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple, cast

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QRect, QSize, Qt
from PySide6.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from packviz.common.errors import InputError
from packviz.drawing.palette import item_colour
from packviz.gui.common.field_form import parts_of
from packviz.gui.common.hover_table import HoverTable
from packviz.gui.common.text_table import Index, ItemRole, TextTableModel
from packviz.gui.edit.packing.editor import PackingEditor
from packviz.gui.state.item_highlight import ItemHighlight
from packviz.gui.state.messages import Messages
from packviz.packing.instance import Instance, Piece
from packviz.packing.item import Item
from packviz.solver.field_types import FieldType, OneOf, Several, Switch
from packviz.solver.fields import Field
from packviz.solver.problem_registry import problem_of

MOST_FITTING_COLUMNS = 7
"""With more columns than this, the table scrolls sideways."""
NUMBER = 0
"""The first column, with the item's number and colour. The fields' columns follow."""


class Column(NamedTuple):
    """A column of the table: a field of an item, or the part of it that has this index."""

    field: Field
    part: Field
    place: int

    def value_in(self, values: Mapping[str, Any]) -> Any:
        value = values[self.field.key]
        return value[self.place] if isinstance(self.field.type, Several) else value


def _columns_of(instance: Instance) -> list[Column]:
    return [
        Column(field, part, place)
        for field in problem_of(instance).columns_of(instance)
        for place, part in enumerate(parts_of(field))
    ]


def _changed_rows(old: Instance, new: Instance) -> Sequence[int]:
    """The rows that may look different in an instance with as many items. Painting one is slow."""
    has_same_fields = problem_of(old).field_values(old) == problem_of(new).field_values(new)
    if not has_same_fields or old.colours != new.colours:
        return range(len(new.items))
    return [row for row, item in enumerate(new.items) if item is not old.items[row]]


class EditModel(TextTableModel):
    """The items as editable rows. A switch is a tick, and any other field is a text."""

    def __init__(self, editor: PackingEditor, messages: Messages) -> None:
        super().__init__()
        self._messages = messages
        self._editor = editor
        self._instance = editor.draft.instance
        self._columns: list[Column] = []
        self._cells: dict[int, tuple[str, ...]] = {}
        """The texts of the rows that have been asked for. Qt asks once for each cell."""

    def type_in(self, column: int) -> FieldType | None:
        """The type of the values in a column, or None for the items' numbers."""
        return None if column == NUMBER else self._columns[column - 1].part.type

    def _is_tick(self, column: int) -> bool:
        return isinstance(self.type_in(column), Switch)

    def _values(self, row: int) -> dict[str, Any]:
        return problem_of(self._instance).row_values(self._instance, row)

    def _is_ticked(self, row: int, column: int) -> bool:
        return bool(self._columns[column - 1].value_in(self._values(row)))

    def refresh(self) -> None:
        """Shows the draft. It resets only if it must, as that ends typing and loses the place."""
        instance = self._editor.draft.instance
        columns = _columns_of(instance)
        if instance is not self._instance or columns != self._columns:
            self._cells = {}
        if (len(instance.items), columns) != (self.length, self._columns):
            self.beginResetModel()
            self._instance = instance
            self.length = len(instance.items)
            self._columns = columns
            self.columns = ("", *(column.part.label for column in columns))
            self.endResetModel()
        elif instance is not self._instance:
            rows = _changed_rows(self._instance, instance)
            self._instance = instance
            if rows:
                last = self.index(rows[-1], len(self.columns) - 1)
                self.dataChanged.emit(self.index(rows[0], 0), last)

    def cells(self, row: int) -> tuple[str, ...]:
        if row not in self._cells:
            values = self._values(row)
            texts = (each.part.show(each.value_in(values)) for each in self._columns)
            self._cells[row] = (str(row + 1), *texts)
        return self._cells[row]

    def styling(self, row: int, column: int, role: int) -> Any:
        if role == ItemRole.EditRole:
            return self.cells(row)[column]
        if role == ItemRole.CheckStateRole and self._is_tick(column):
            is_ticked = self._is_ticked(row, column)
            return Qt.CheckState.Checked if is_ticked else Qt.CheckState.Unchecked
        is_swatch = (column, role) == (NUMBER, ItemRole.DecorationRole)
        return item_colour(Piece(row), self._instance) if is_swatch else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        if self._is_tick(index.column()):
            return super().flags(index) | Qt.ItemFlag.ItemIsUserCheckable
        own = Qt.ItemFlag.NoItemFlags if index.column() == NUMBER else Qt.ItemFlag.ItemIsEditable
        return super().flags(index) | own

    def setData(self, index: Index, value: Any, role: int = 0) -> bool:
        if not self._editor.is_in_use:  # The cell has lost the focus to another document.
            return False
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
        item = instance.items[row]
        field, part, place = self._columns[column - 1]
        value: Any
        if self._is_tick(column):
            value = not self._is_ticked(row, column)
        else:
            value = part.read(text, instance.unit)
        if isinstance(field.type, Several):
            old = getattr(item, field.key)
            value = (*old[:place], value, *old[place + 1 :])
        of_the_instance = problem_of(instance).field_values(instance)
        if field.key in of_the_instance and value == of_the_instance[field.key]:
            value = field.default  # An item that has the instance's rule goes on following it.
        return replace(item, **{field.key: value})


class MenuDelegate(QStyledItemDelegate):
    """Offers a menu in a column that has alternatives. A choice takes effect at once."""

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        choices = cast(EditModel, index.model()).type_in(index.column())
        if not isinstance(choices, OneOf):
            return super().createEditor(parent, option, index)
        box = QComboBox(parent, editable=bool(choices.typing_help))
        box.addItems([each.label for each in choices.alternatives])
        box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        box.setToolTip(choices.typing_help)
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
        self.setItemDelegate(MenuDelegate(self))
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

    def share_out_the_width(self) -> None:
        fits = len(self.source.columns) <= MOST_FITTING_COLUMNS
        policy = Qt.ScrollBarPolicy
        self.setHorizontalScrollBarPolicy(
            policy.ScrollBarAlwaysOff if fits else policy.ScrollBarAsNeeded
        )
        super().share_out_the_width()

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
