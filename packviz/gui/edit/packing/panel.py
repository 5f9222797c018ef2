"""The panel at the right while a packing is edited: the bin and the table of items."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QVBoxLayout, QWidget

from packviz.common.lengths import format_length
from packviz.common.words import capital
from packviz.gui.common.bin_form import BinForm
from packviz.gui.common.elided_label import ElidedLabel
from packviz.gui.common.layouts import button, fill, row
from packviz.gui.common.text import heading
from packviz.gui.edit.packing.editor import PackingEditor
from packviz.gui.edit.packing.item_table import EditTable
from packviz.gui.edit.packing.stock_form import StockForm
from packviz.gui.state.window_state import WindowState
from packviz.packing.problem import packing_problem_of


class PackingPanel(QWidget):
    """The forms for the stock and the bin, above the editor's table of items."""

    def __init__(
        self, editor: PackingEditor, state: WindowState, commands: Mapping[str, QAction]
    ) -> None:
        super().__init__()
        messages = state.messages
        self._editor = editor
        self.form = BinForm()
        self.table = EditTable(editor, state.highlight, messages)
        hint = ElidedLabel()
        self.form.add("grid", "Grid", "Sizes and places snap to multiples of this", (3, 2))
        hint.show_text("Double-click a cell to change it.")
        buttons = row(button(commands["add"]), button(commands["paste"]), None)
        self.stock = StockForm(editor, messages)
        self._title = heading()
        parts = self._title, self.stock, self.form, heading("Items"), self.table, hint, buttons
        fill(QVBoxLayout(self), *parts, stretch=self.table, spacing=5, margins=(6, 6))
        self.setMinimumWidth(250)
        self.form.entered.connect(
            lambda name: messages.attempt(lambda: self._apply_the_field(name))
        )
        unit = self.form.unit
        unit.activated.connect(
            lambda: messages.attempt(lambda: editor.set_unit(unit.currentData()))
        )
        editor.changed.connect(self._refresh)

    def _apply_the_field(self, name: str) -> None:
        instance = self._editor.draft.instance
        self.form.fields[name].setModified(False)
        if name == "grid":
            return self._editor.set_grid(self.form.length(name, instance.unit).value)
        sides = packing_problem_of(instance).sides
        value = self.form.bins() if name == "bins" else self.form.length(name, instance.unit)
        change: dict[str, Any] = {name: value}
        if name in sides:
            bin = dict(zip(sides, instance.bin, strict=True)) | change
            change = {"bin": tuple(bin.values())}
        self._editor.set_instance(f"change the {name}", replace(instance, **change))
        self._refresh()

    def _refresh(self) -> None:
        instance = self._editor.draft.instance
        grid = format_length(self._editor.grid)
        problem = packing_problem_of(instance)
        self.form.ask_for(problem, sides=not problem.has_stock)
        self._title.setText("Stock" if problem.has_stock else capital(problem.holder))
        sides = dict(zip(problem.sides, instance.bin, strict=True))
        rules = {"kerf": instance.kerf, "trim": instance.trim, "bins": instance.bins or ""}
        self.form.show_values(instance.unit, **sides, **rules, grid=grid)
