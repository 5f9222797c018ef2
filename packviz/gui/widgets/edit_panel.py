"""The panel at the right while editing: the bin and the table of items."""

from collections.abc import Mapping
from dataclasses import replace

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QVBoxLayout, QWidget

from packviz.gui.editor import Editor
from packviz.gui.text import heading
from packviz.gui.widgets.bin_form import BinForm
from packviz.gui.widgets.boxes import button, fill, row
from packviz.gui.widgets.edit_table import EditTable
from packviz.gui.widgets.one_line import OneLine
from packviz.model.lengths import format_length
from packviz.model.rotation import SIDES


class EditPanel(QWidget):
    def __init__(self, editor: Editor, commands: Mapping[str, QAction]) -> None:
        super().__init__()
        self._editor, attempt = editor, editor.desk.attempt
        self.form, self.table, hint = BinForm(), EditTable(editor), OneLine()
        self.form.add("grid", "Grid", "Sizes and places snap to multiples of this", (3, 2))
        hint.say("Double-click a cell to change it.")
        buttons = row(button(commands["add"]), button(commands["paste"]), None)
        parts = heading("Bin"), self.form, heading("Items"), self.table, hint, buttons
        fill(QVBoxLayout(self), *parts, stretch=self.table, spacing=5, margins=(6, 6))
        self.setMinimumWidth(250)
        self.form.entered.connect(lambda name: attempt(lambda: self._take(name)))
        unit = self.form.unit
        unit.activated.connect(lambda: attempt(lambda: editor.set_unit(unit.currentData())))
        editor.changed.connect(self._refresh)

    def _take(self, name: str) -> None:
        instance = self._editor.draft.instance
        self.form.fields[name].setModified(False)
        length = self.form.length(name, instance.unit)
        match name:
            case "grid":
                return self._editor.set_grid(length.value)
            case "width" | "height" | "depth":
                sides = zip(SIDES, instance.bin, strict=False)
                bin = tuple(length if side == name else old for side, old in sides)
                instance = replace(instance, bin=bin)
            case _:
                instance = (
                    replace(instance, kerf=length)
                    if name == "kerf"
                    else replace(instance, trim=length)
                )
        self._editor.set_instance(f"change the {name}", instance)
        self._refresh()

    def _refresh(self) -> None:
        instance, grid = self._editor.draft.instance, format_length(self._editor.grid)
        sides = dict(zip(SIDES, instance.bin, strict=False))
        self.form.show_sides(sides)
        self.form.show_values(
            instance.unit,
            **sides,
            kerf=instance.kerf,
            trim=instance.trim,
            grid=grid,
        )
