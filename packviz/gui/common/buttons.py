"""The rounded buttons of the toolbar and the stage."""

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QAction, QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QToolButton, QWidget

from packviz.gui.common.fields import asks_about_space

PADDING = 11
HEIGHT = 30
ARROW_ROOM = 16
RADIUS = 5


class RoundedButton(QToolButton):
    """A button with just a text, which is tinted while it is checked.

    With `is_primary` it is filled with blue. With `has_arrow` it says that it opens something.
    """

    def __init__(
        self, action: QAction | None = None, is_primary: bool = False, has_arrow: bool = False
    ) -> None:
        super().__init__()
        self._is_primary = is_primary
        self._arrow_room = ARROW_ROOM if has_arrow else 0
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # Each has its key, and Space stays Play.
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        if action is not None:
            self.setDefaultAction(action)

    def sizeHint(self) -> QSize:
        text = self.fontMetrics().size(Qt.TextFlag.TextShowMnemonic, self.text())
        return QSize(text.width() + 2 * PADDING + self._arrow_room, max(HEIGHT, text.height() + 8))

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def event(self, event: QEvent) -> bool:
        """Keeps Space from Play while the button has the focus, which only Tab gives it."""
        if asks_about_space(event):
            event.accept()
            return True
        return super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(self._paint_the_face(painter))
            self._paint_the_text(painter, QRectF(self.rect()).adjusted(0, 0, -self._arrow_room, 0))
            if self._arrow_room:
                tip = QPointF(self.width() - ARROW_ROOM + 2, self.height() / 2 + 3)
                painter.setPen(QPen(painter.pen().color(), 1.5))
                painter.drawPolyline([tip + QPointF(-4, -4), tip, tip + QPointF(4, -4)])

    def _paint_the_text(self, painter: QPainter, room: QRectF) -> None:
        flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextHideMnemonic
        painter.drawText(room, flags, self.text())

    def _paint_the_face(self, painter: QPainter) -> QColor:
        """Paints the button without its text, and returns the colour for that."""
        palette = self.palette()
        blue = palette.link().color()
        is_filled = self._is_primary and self.isEnabled()
        is_marked = is_filled or self.isChecked() or self.hasFocus()
        face = QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5)
        painter.setPen(blue if is_marked else palette.mid().color())
        painter.setBrush(blue if is_filled else palette.base())
        painter.drawRoundedRect(face, RADIUS, RADIUS)
        tint = QColor(palette.base().color() if is_filled else blue)
        tint.setAlphaF(self._tint_share())
        painter.setBrush(tint)
        painter.drawRoundedRect(face, RADIUS, RADIUS)
        return (palette.base() if is_filled else palette.buttonText()).color()

    def _tint_share(self) -> float:
        if self.isChecked() or self.isDown():
            return 0.2
        return 0.08 if self.underMouse() and self.isEnabled() else 0


def shown_while_enabled(widget: QWidget, action: QAction) -> QWidget:
    """Hides the widget whenever the action does not apply."""
    action.enabledChanged.connect(widget.setVisible)
    if not action.isEnabled():
        widget.hide()
    return widget
