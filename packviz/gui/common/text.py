"""Labels and tooltips that show users' text as typed, though Qt would read markup in it."""

import html

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QPalette
from PySide6.QtWidgets import QLabel, QSizePolicy, QWidget

INK = QPalette.ColorRole.WindowText
MUTED = QPalette.ColorRole.PlaceholderText
WARNING = QPalette.ColorRole.BrightText
LEAST_PIXELS = 14
LEAST_PRESENTED_PIXELS = 20
"""The least sizes of type in the window, and in a presentation."""


def presented_pixels(widget: QWidget) -> int:
    """The size of a presentation's running text, which grows with the widget's window."""
    return max(LEAST_PRESENTED_PIXELS, widget.window().height() // 40)


def tooltip(text: str) -> str:
    """`text` escaped for a tooltip, which wraps if its lines are long."""
    wrapping = "pre-wrap" if max(map(len, text.splitlines()), default=0) > 60 else "pre"
    return f"<p style='white-space:{wrapping}'>{html.escape(text)}</p>" if text else ""


def menu_text(text: str) -> str:
    """`text` on one line, with no ampersand that Qt would take for a mnemonic."""
    return " ".join(text.replace("&", "&&").split())


def label(text: str = "", ink: QPalette.ColorRole = INK, wrap: bool = False) -> QLabel:
    widget = QLabel(text, wordWrap=wrap, textFormat=Qt.TextFormat.PlainText)
    widget.setForegroundRole(ink)
    if wrap:  # One very long word must not widen the window.
        widget.setMinimumWidth(40)
        policy = widget.sizePolicy()
        policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
        widget.setSizePolicy(policy)
    return widget


def heading(text: str = "") -> QLabel:
    widget = label(text, MUTED)
    bold = QFont()
    bold.setBold(True)
    widget.setFont(bold)
    return widget
