"""Rows, columns and buttons, so that a widget's layout reads as one line."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import (
    QBoxLayout,
    QDialog,
    QDialogButtonBox,
    QFrame,
    QHBoxLayout,
    QScrollArea,
    QToolButton,
    QVBoxLayout,
    QWidget,
)


def fill(
    layout: QBoxLayout,
    *parts: QWidget | None,
    stretch: QWidget | None = None,
    spacing: int = 0,
    margins: tuple[int, int] = (0, 0),
) -> None:
    """Adds widgets to a layout. None is a gap, which shares the spare room with `stretch`."""
    layout.setSpacing(spacing)
    layout.setContentsMargins(*margins, *margins)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        else:
            layout.addWidget(part, int(part is stretch))


def column(*parts: QWidget | None, stretch: QWidget | None = None, spacing: int = 0) -> QWidget:
    box = QWidget()
    fill(QVBoxLayout(box), *parts, stretch=stretch, spacing=spacing)
    return box


def row(*parts: QWidget | None, stretch: QWidget | None = None, spacing: int = 6) -> QWidget:
    box = QWidget()
    fill(QHBoxLayout(box), *parts, stretch=stretch, spacing=spacing)
    return box


def scrolled(content: QWidget) -> QScrollArea:
    scroller = QScrollArea(widgetResizable=True)
    scroller.setFrameShape(QFrame.Shape.NoFrame)
    scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    scroller.setWidget(content)
    return scroller


def with_paper_background(widget: QWidget) -> QWidget:
    widget.setBackgroundRole(QPalette.ColorRole.Base)
    widget.setAutoFillBackground(True)
    return widget


class Divider(QWidget):
    """A thin line between two neighbours in a row or a column."""

    def __init__(self) -> None:
        super().__init__()
        self.setMinimumSize(1, 1)
        self.setBackgroundRole(QPalette.ColorRole.Mid)
        self.setAutoFillBackground(True)


class _Button(QToolButton):
    """A tool button that shows clearly when it is checked."""

    def paintEvent(self, event: QPaintEvent) -> None:
        """Adds a bar under a checked button, since Fusion barely shows that it is down."""
        super().paintEvent(event)
        if self.isChecked():
            with QPainter(self) as painter:
                painter.fillRect(1, self.height() - 3, self.width() - 2, 3, self.palette().link())


def button(action: QAction, words: bool = True, flat: bool = False) -> QToolButton:
    """A button for an action, with its icon and, with `words`, its text."""
    widget = _Button(autoRaise=flat)
    widget.setIconSize(QSize(18, 18))
    widget.setDefaultAction(action)
    widget.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # Each has its key, and Space stays Play.
    if words:
        widget.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return widget


def dialog_buttons(dialog: QDialog, yes: str) -> QDialogButtonBox:
    """Cancel, and a default button with the text `yes` that accepts the dialog."""
    box = QDialogButtonBox()
    box.addButton(yes, QDialogButtonBox.ButtonRole.AcceptRole).setDefault(True)
    box.addButton("Cancel", QDialogButtonBox.ButtonRole.RejectRole)
    box.accepted.connect(dialog.accept)
    box.rejected.connect(dialog.reject)
    return box
