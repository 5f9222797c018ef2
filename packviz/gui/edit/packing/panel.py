"""The panel at the right while a packing is edited: the bin and the table of items."""

from collections.abc import Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QVBoxLayout, QWidget

from packviz.common.lengths import Length
from packviz.gui.common.elided_label import ElidedLabel
from packviz.gui.common.field_form import FieldForm, typed_fields
from packviz.gui.common.layouts import button, fill, row
from packviz.gui.common.text import heading
from packviz.gui.edit.packing.editor import PackingEditor
from packviz.gui.edit.packing.item_table import EditTable
from packviz.gui.edit.packing.stock_form import StockForm
from packviz.gui.state.window_state import WindowState
from packviz.packing.field_types import Distance
from packviz.packing.fields import STOCK
from packviz.solver.fields import Field

GRID = Field(
    key="grid",
    label="Grid",
    help="Sizes and places snap to multiples of this",
    type=Distance(),
    default=Length.of(0),
)
"""A setting of the editor, which stands in the form after the instance's own fields."""


class PackingPanel(QWidget):
    """The forms for the stock and the bin, above the editor's table of items."""

    def __init__(
        self, editor: PackingEditor, state: WindowState, commands: Mapping[str, QAction]
    ) -> None:
        super().__init__()
        messages = state.messages
        self._editor = editor
        self._title = heading()
        self.stock = StockForm(editor, messages)
        self.form = FieldForm()
        self.table = EditTable(editor, state.highlight, messages)
        hint = ElidedLabel()
        hint.show_text("Double-click a cell to change it.")
        buttons = row(button(commands["add"]), button(commands["paste"]), None)
        parts = self._title, self.stock, self.form, heading("Items"), self.table, hint, buttons
        fill(QVBoxLayout(self), *parts, stretch=self.table, spacing=5, margins=(6, 6))
        self.setMinimumWidth(250)
        self.form.edited.connect(lambda field: messages.attempt(lambda: self._apply(field)))
        editor.changed.connect(self._refresh)

    def _apply(self, field: Field) -> None:
        if not self._editor.is_in_use:  # The entry has lost the focus to another document.
            return
        value = self.form.read(field, self._editor.draft.instance.unit)
        if field is GRID:
            self._editor.set_grid(value.value)
        else:
            self._editor.set_field(field, value)
        self._refresh()

    def _refresh(self) -> None:
        problem = self._editor.problem
        fields = typed_fields(problem.fields)
        values = problem.field_values(self._editor.draft.instance)
        self._title.setText(fields[0].label)
        self.form.ask_for([*(field for field in fields if field != STOCK), GRID])
        self.form.display(values | {GRID.key: Length.of(self._editor.grid)})
