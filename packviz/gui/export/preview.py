"""The preview in the Export dialog: a picture, the first rows of a table, or a reason for none."""

from collections.abc import Sequence

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QImage, QPainter, QPaintEvent
from PySide6.QtWidgets import QScrollArea, QStackedWidget, QWidget

from packviz.gui.common.text import MUTED, label
from packviz.gui.common.text_table import TextTable, TextTableModel


class Preview(QStackedWidget):
    """Shows what was last given to one of its `show_` methods."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setFont(parent.font())
        self.picture = FittedImage()
        self.page = FittedImage()
        self._scroller = QScrollArea(alignment=Qt.AlignmentFlag.AlignHCenter)
        self._scroller.setWidget(self.page)
        self.rows = RowsModel(self)
        self.table = TextTable(self.rows)
        self.table.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAsNeeded)
        self.reason = label(ink=MUTED, wrap=True)
        self.reason.setAlignment(Qt.AlignmentFlag.AlignCenter)
        for page in (self.picture, self._scroller, self.table, self.reason):
            self.addWidget(page)
        # The table has measured its rows in the application's font, which may be smaller.
        row_height = self.fontMetrics().height() + 6
        self.table.verticalHeader().setDefaultSectionSize(row_height)
        self.table.horizontalHeader().setFixedHeight(row_height + 3)
        for header in (self.table.horizontalHeader(), self.table.verticalHeader()):
            header.setFont(self.font())

    def show_image(self, image: QImage) -> None:
        self.picture.image = image
        self.picture.update()
        self.setCurrentWidget(self.picture)

    def show_page(self, image: QImage) -> None:
        """Shows a page at its real size, since its type could not be read if it had to fit."""
        self.page.image = image
        self.page.resize(image.deviceIndependentSize().toSize())
        self.page.update()
        self.setCurrentWidget(self._scroller)

    def show_rows(self, rows: Sequence[Sequence[object]]) -> None:
        """Shows a table, whose first row is its header."""
        self.setCurrentWidget(self.table)
        self.rows.set_rows(rows)

    def show_reason(self, text: str) -> None:
        self.reason.setText(text)
        self.setCurrentWidget(self.reason)


class FittedImage(QWidget):
    """An image, as large as fits, with a line around it."""

    def __init__(self) -> None:
        super().__init__()
        self.image = QImage()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.image.isNull():
            return
        size = self.image.size().scaled(self.size(), Qt.AspectRatioMode.KeepAspectRatio)
        place = QRect(QPoint(), size)
        place.moveCenter(self.rect().center())
        smooth = Qt.TransformationMode.SmoothTransformation
        scaled = self.image.scaled(size * self.devicePixelRatioF(), mode=smooth)
        with QPainter(self) as painter:
            painter.drawImage(place, scaled)
            painter.setPen(self.palette().mid().color())
            painter.drawRect(place.adjusted(0, 0, -1, -1))


class RowsModel(TextTableModel):
    """A table's header and rows, as text."""

    _rows: Sequence[tuple[str, ...]] = ()

    def set_rows(self, rows: Sequence[Sequence[object]]) -> None:
        self.beginResetModel()
        self.columns, *self._rows = (tuple(map(str, row)) for row in rows)
        self.length = len(self._rows)
        self.endResetModel()

    def cells(self, row: int) -> tuple[str, ...]:
        return self._rows[row]
