"""Shows a student's files as text. Nothing in them runs."""

import re
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QFontDatabase, QTextCursor
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QPlainTextEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from packviz.common.errors import InputError
from packviz.formats.text import decode, encoding_of, read_bytes
from packviz.gui.classroom.marking.marks_table import remark_on
from packviz.gui.common.layouts import fill, row
from packviz.gui.common.text import label
from packviz.marking.mark import Mark
from packviz.marking.marks_file import one_line
from packviz.methods.plugins.source import MOST_BYTES

SIZE = QSize(900, 600)
TAB_STOP = 8
NO_TEXT = "This file is no plain text. Open it from your platform's export."


def numbered_text(path: Path) -> str:
    """A file's text with the number of each line, or the reason why it is not shown."""
    try:
        data = read_bytes(path)
    except InputError as error:
        return f"This file is not shown: {error}."
    if len(data) > MOST_BYTES:
        return "This file is too long to be shown. Open it from your platform's export."
    try:
        lines = decode(data, encoding_of(data)).removesuffix("\n").split("\n")
    except InputError:
        return NO_TEXT
    width = len(str(len(lines)))
    return "\n".join(
        f"{number:>{width}}  {line.expandtabs(TAB_STOP)}" for number, line in enumerate(lines, 1)
    )


class FilesDialog(QDialog):
    """The files of one student. It opens on the one that counted, at the line of its error."""

    def __init__(self, mark: Mark, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Files of {one_line(mark.student)}")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._mark = mark
        names = [file.name for file in mark.handed_in]
        self.chooser = QComboBox()
        self.chooser.addItems([one_line(name) for name in names])
        if mark.file in names:
            self.chooser.setCurrentIndex(names.index(mark.file))
        self.text = QPlainTextEdit(readOnly=True)
        self.text.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        verdict = label(": ".join(filter(None, [mark.status.value, remark_on(mark)])), wrap=True)
        close = QPushButton("Close")
        below = row(verdict, close, stretch=verdict)
        parts = self.chooser, self.text, below
        fill(QVBoxLayout(self), *parts, stretch=self.text, spacing=8, margins=(10, 10))
        self.resize(SIZE)
        close.clicked.connect(self.reject)
        self.chooser.currentIndexChanged.connect(self._show_the_chosen)
        self._show_the_chosen()

    def _show_the_chosen(self) -> None:
        file = self._mark.handed_in[self.chooser.currentIndex()]
        self.text.setPlainText(numbered_text(file.path))
        if named := re.match(rf"{re.escape(file.name)}, line (\d+)", self._mark.why_not):
            self._select_line(int(named[1]))

    def _select_line(self, number: int) -> None:
        block = self.text.document().findBlockByNumber(number - 1)
        if block.isValid():
            cursor = QTextCursor(block)
            cursor.movePosition(
                QTextCursor.MoveOperation.EndOfBlock, QTextCursor.MoveMode.KeepAnchor
            )
            self.text.setTextCursor(cursor)
