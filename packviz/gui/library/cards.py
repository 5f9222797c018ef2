"""The Library's grid of cards, under a heading for each kind."""

from collections.abc import Sequence

from PySide6.QtCore import QPoint, QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetrics, QKeyEvent, QPainter, QPen, QTextLayout
from PySide6.QtWidgets import (
    QFrame,
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from packviz.drawing.lettering import printable
from packviz.drawing.palette import Palette
from packviz.gui.common.text import tooltip
from packviz.gui.common.text_table import Index
from packviz.gui.library import thumbnails
from packviz.gui.library.catalogue import Entry, Kind
from packviz.gui.library.thumbnails import Thumbnails, has_thumbnail

GAP = 5
"""The room around a card, in pixels."""
PADDING = 8
LINES = 5
"""The lines of text on a card: one for the facts, and the rest for the title and description."""
INVITATION = "New to tabu search? Start here, and take the parts in order."


def lines_of(text: str, font: QFont, width: int, most: int) -> list[str]:
    """The text broken into at most so many lines, of which the last may end in an ellipsis."""
    rest = " ".join(printable(text[:1000]).split())
    lines: list[str] = []
    while rest and len(lines) < most - 1:
        layout = QTextLayout(rest, font)
        layout.beginLayout()
        line = layout.createLine()
        line.setLineWidth(width)
        layout.endLayout()
        lines.append(rest[: line.textLength()].rstrip())
        rest = rest[line.textLength() :]
    metrics = QFontMetrics(font)
    whole = [*lines, rest] if rest else lines
    return [metrics.elidedText(each, Qt.TextElideMode.ElideRight, width) for each in whole]


class CardView(QListWidget):
    """Shows entries as cards. A click or Enter chooses one."""

    chosen = Signal(Entry)
    typed = Signal(QKeyEvent)
    """A key has been pressed that belongs into the search field."""

    def __init__(self, palette: Palette, pictures: Thumbnails) -> None:
        super().__init__()
        self.rows: list[Entry | Kind] = []
        """What each row of the list is: a card, or the heading of the cards after it."""
        self.setItemDelegate(CardDelegate(self, palette, pictures))
        self.setFlow(QListWidget.Flow.LeftToRight)
        self.setWrapping(True)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.verticalScrollBar().setSingleStep(30)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAccessibleName("Samples, lessons and recent files")
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.itemClicked.connect(self.choose_the_current)
        pictures.added.connect(self.viewport().update)

    @property
    def entries(self) -> list[Entry]:
        return [row for row in self.rows if isinstance(row, Entry)]

    @property
    def current(self) -> Entry | None:
        row = self.rows[self.currentRow()] if self.currentRow() >= 0 else None
        return row if isinstance(row, Entry) else None

    def show_entries(self, entries: Sequence[Entry], current: Entry | None = None) -> None:
        """Lists the entries by kind, and goes to the card of `current`'s file, or the first."""
        self.clear()
        self.rows = []
        for kind in Kind:
            if group := [entry for entry in entries if entry.kind is kind]:
                self.rows += [kind, *group]
        for row in self.rows:
            self.addItem(_item_for(row))
        same = [entry for entry in self.entries if current and entry.path == current.path]
        if candidates := same or self.entries:
            self.setCurrentRow(self.rows.index(candidates[0]))
        if not same or self.currentRow() == 1:
            self.scrollToTop()

    def choose_the_current(self) -> None:
        if self.current is not None:
            self.chosen.emit(self.current)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Left and Right go through the cards in reading order, past the ends of the rows."""
        key = event.key()
        if key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.choose_the_current()
        elif key in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            self._go_by(1 if key == Qt.Key.Key_Right else -1)
        elif key == Qt.Key.Key_Backspace or (event.text() and event.text().isprintable()):
            self.typed.emit(event)
        else:
            super().keyPressEvent(event)
        if self.currentRow() == 1:  # The first card, whose heading would else stay out of view.
            self.scrollToTop()

    def _go_by(self, by: int) -> None:
        entries = self.entries
        if self.current is not None:
            place = min(max(entries.index(self.current) + by, 0), len(entries) - 1)
            self.setCurrentRow(self.rows.index(entries[place]))


def _item_for(row: Entry | Kind) -> QListWidgetItem:
    """A list item with the text that a screen reader and a tooltip give."""
    if isinstance(row, Kind):
        item = QListWidgetItem(row.value)
        item.setFlags(Qt.ItemFlag.NoItemFlags)
        return item
    item = QListWidgetItem(f"{row.title}. {row.facts}. {row.description}")
    title = str(row.path) if row.kind is Kind.RECENT else row.title
    item.setToolTip(tooltip(f"{title}\n{row.description}".strip()))
    return item


class CardDelegate(QStyledItemDelegate):
    """Measures and paints the cards and headings of a `CardView`."""

    def __init__(self, view: CardView, palette: Palette, pictures: Thumbnails) -> None:
        super().__init__(view)
        self._view = view
        self._palette = palette
        self._pictures = pictures

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        """A heading takes a whole row, and the cards of a row share its width."""
        view = self._view
        line = view.fontMetrics().height()
        # Qt wraps a row that comes within a scroll bar's width of the edge.
        width = view.viewport().width() - view.verticalScrollBar().sizeHint().width() - 2
        if isinstance(view.rows[index.row()], Kind):
            return QSize(width, 2 * line + GAP)
        margins = 2 * (GAP + PADDING)
        columns = max(width // (thumbnails.SIZE.width() + margins), 1)
        return QSize(width // columns, thumbnails.SIZE.height() + LINES * line + margins + GAP)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        row = self._view.rows[index.row()]
        room = option.rect.adjusted(GAP, GAP, -GAP, -GAP)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if isinstance(row, Kind):
            self._paint_heading(painter, room, row)
        else:
            self._paint_frame(painter, room, row, option.state)
            inside = room.adjusted(PADDING, PADDING, -PADDING, -PADDING)
            self._paint_picture(painter, inside, row)
            below = inside.adjusted(0, thumbnails.SIZE.height() + GAP, 0, 0)
            self._paint_words(painter, below, row)
        painter.restore()

    def _font(self, bold: bool = False, larger_by: int = 0) -> QFont:
        font = QFont(self._view.font())
        font.setBold(bold)
        font.setPixelSize(self._view.fontInfo().pixelSize() + larger_by)
        return font

    def _accent(self, kind: Kind, otherwise: QColor) -> QColor:
        """The course stands out in purple, the colour of what is tabu."""
        return self._palette.purple if kind is Kind.COURSE else otherwise

    def _paint_heading(self, painter: QPainter, room: QRect, kind: Kind) -> None:
        start = QPoint(room.left(), room.bottom() - 4)
        painter.setFont(self._font(bold=True, larger_by=4))
        painter.setPen(self._accent(kind, self._palette.ink))
        painter.drawText(start, kind.value)
        if kind is Kind.COURSE:
            start += QPoint(painter.fontMetrics().horizontalAdvance(kind.value) + 16, 0)
            painter.setFont(self._font())
            painter.setPen(self._palette.ink)
            painter.drawText(start, INVITATION)

    def _paint_frame(
        self, painter: QPainter, room: QRect, entry: Entry, state: QStyle.StateFlag
    ) -> None:
        palette = self._palette
        pen = QPen(self._accent(entry.kind, palette.line), 1)
        if state & QStyle.StateFlag.State_Selected:
            pen = QPen(palette.blue, 3)
        elif state & QStyle.StateFlag.State_MouseOver:
            pen = QPen(palette.blue, 1.5)
        painter.setPen(pen)
        painter.setBrush(palette.paper)
        painter.drawRoundedRect(QRectF(room).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6)

    def _paint_picture(self, painter: QPainter, room: QRect, entry: Entry) -> None:
        """Paints the thumbnail, or the ending of a file that has none."""
        place = QRect(QPoint(), thumbnails.SIZE)
        place.moveTopLeft(QPoint(room.center().x() - place.width() // 2, room.top()))
        if (image := self._pictures.get(entry)) is not None:
            painter.drawImage(place.topLeft(), image)
            return
        painter.fillRect(place, self._palette.floor)
        if not has_thumbnail(entry):
            painter.setFont(self._font(bold=True, larger_by=10))
            painter.setPen(self._palette.muted)
            painter.drawText(place, Qt.AlignmentFlag.AlignCenter, entry.path.suffix[:10])

    def _paint_words(self, painter: QPainter, room: QRect, entry: Entry) -> None:
        palette = self._palette
        metrics = self._view.fontMetrics()
        written = 0
        for text, font, colour, most in (
            (entry.facts, self._font(), self._accent(entry.kind, palette.blue), 1),
            (entry.title, self._font(bold=True), palette.ink, 2),
            (entry.description, self._font(), palette.red if entry.is_faulty else palette.muted, 3),
        ):
            painter.setFont(font)
            painter.setPen(colour)
            for line in lines_of(text, font, room.width(), min(most, LINES - written)):
                baseline = room.top() + written * metrics.height() + metrics.ascent()
                painter.drawText(room.left(), baseline, line)
                written += 1
