"""The panel at the right while a packing is edited: the bin, the items and the faults."""

from collections.abc import Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QVBoxLayout, QWidget

from packviz.common.lengths import Length
from packviz.gui.common.elided_label import ElidedLabel
from packviz.gui.common.field_form import FieldForm, typed_fields
from packviz.gui.common.layouts import button, column, fill, row
from packviz.gui.common.page_switch import PageSwitch
from packviz.gui.common.text import heading
from packviz.gui.edit.packing.editor import PackingEditor
from packviz.gui.edit.packing.item_table import EditTable
from packviz.gui.edit.packing.stock_form import StockForm
from packviz.gui.state.window_state import WindowState
from packviz.gui.watch.item_finder import ItemFinder
from packviz.gui.watch.parts_lists import FaultList
from packviz.packing.draft import PackingDraft
from packviz.packing.field_types import Distance
from packviz.packing.fields import DEFECTS, STOCK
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
    """The forms for the stock and the bin, above the editor's table of items or list of faults."""

    def __init__(
        self, editor: PackingEditor, state: WindowState, commands: Mapping[str, QAction]
    ) -> None:
        super().__init__()
        messages = state.messages
        self._editor = editor
        self._title = heading()
        self.defects = FieldForm()
        """The bin's defects as text. It is shown only if there are any, or their tool is on."""
        self.defects.ask_for([DEFECTS])
        self.defects.edited.connect(lambda: messages.attempt(self._apply_the_defects))
        self.stock = StockForm(editor, messages)
        self.form = FieldForm()
        self.table = EditTable(editor, state.highlight, messages)
        hint = ElidedLabel()
        hint.show_text("Double-click a cell to change it.")
        buttons = row(button(commands["add"]), button(commands["paste"]), None)
        self.finder = ItemFinder(
            lambda: (editor.draft.instance, editor.draft.layout), state.highlight
        )
        self.faults = FaultList(state.highlight)
        self._listed: PackingDraft | None = None
        """The draft whose faults are in the list."""
        self._items = column(self.finder, self.table, hint, buttons, stretch=self.table, spacing=5)
        self._pages = PageSwitch(self._items, self.faults, spacing=5)
        self.buttons = self._pages.buttons
        self.buttons[self._items].setText("Items")
        self._pages.show_page(self._items)
        self._pages.switched.connect(self._list_the_faults)
        parts = self._title, self.stock, self.form, self.defects, self._pages
        fill(QVBoxLayout(self), *parts, stretch=self._pages, spacing=5, margins=(6, 6))
        self.setMinimumWidth(250)
        self.form.edited.connect(lambda field: messages.attempt(lambda: self._apply(field)))
        editor.changed.connect(self._refresh)

    def start_at_the_faults(self) -> None:
        """Shows the faults, and selects the items of the next one."""
        self._pages.show_page(self.faults)
        self.faults.go_to_the_next()

    def start_to_find(self) -> None:
        """Shows the items, and puts the cursor into the search field."""
        self._pages.show_page(self._items)
        self.finder.field.setFocus()
        self.finder.field.selectAll()

    def _list_the_faults(self) -> None:
        """Brings the list of faults up to date, if that is the page in view."""
        draft = self._editor.draft
        if self._pages.current is self.faults and draft is not self._listed:
            self._listed = draft
            cautions = [] if draft.faults else draft.unsupported
            if_none = "The checker finds no fault in what you have packed."
            self.faults.show_faults(draft.faults, cautions, if_none)

    def _apply(self, field: Field) -> None:
        if not self._editor.is_in_use:  # The entry has lost the focus to another document.
            return
        value = self.form.read(field, self._editor.draft.instance.unit)
        if field is GRID:
            self._editor.set_grid(value.value)
        else:
            self._editor.set_field(field, value)
        self._refresh()

    def _apply_the_defects(self) -> None:
        if self._editor.is_in_use and not self.defects.isHidden():
            unit = self._editor.draft.instance.unit
            self._editor.set_field(DEFECTS, self.defects.read(DEFECTS, unit))
            self._refresh()

    def _refresh(self) -> None:
        instance = self._editor.draft.instance
        is_wanted = instance.has_defects or self._editor.marking_defects
        self.defects.setVisible(is_wanted and not self._editor.problem.has_stock)
        self.defects.display({DEFECTS.key: instance.defects})
        problem = self._editor.problem
        fields = typed_fields(problem.fields)
        values = problem.field_values(self._editor.draft.instance)
        self._title.setText(fields[0].label)
        self.form.ask_for([*(field for field in fields if field != STOCK), GRID])
        self.form.display(values | {GRID.key: Length.of(self._editor.grid)})
        self.finder.follow_the_picture()
        faults = len(self._editor.draft.faults) if self._editor.is_in_view else 0
        self.buttons[self.faults].setText(f"Faults ({faults:,})" if faults else "Faults")
        self._list_the_faults()
