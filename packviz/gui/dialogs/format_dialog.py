"""Asks which format a file of bare numbers has."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QRadioButton, QVBoxLayout, QWidget

from packviz.formats.source import Format
from packviz.gui.common.layouts import dialog_buttons, fill
from packviz.gui.common.text import label


class FormatDialog(QDialog):
    """Offers the formats that fit a file. `chosen` carries the name of the user's pick."""

    chosen = Signal(str)

    def __init__(self, path: Path, formats: Sequence[Format], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Which format?")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        question = label(
            f"The numbers in {path.name} can be read in more than one way.\nWhat are its columns?"
        )
        self.options = {format.name: QRadioButton(format.title) for format in formats}
        self.options[formats[0].name].setChecked(True)
        parts = question, *self.options.values(), dialog_buttons(self, "Open")
        fill(QVBoxLayout(self), *parts, spacing=10, margins=(16, 14))
        self.accepted.connect(self._answer)

    def _answer(self) -> None:
        self.chosen.emit(next(name for name, option in self.options.items() if option.isChecked()))
