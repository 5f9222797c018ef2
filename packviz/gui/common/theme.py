"""The light and the dark theme, for Qt's own widgets and for ours."""

from PySide6.QtCore import QObject, QSettings, Qt, Signal
from PySide6.QtGui import QColor, QFontInfo, QGuiApplication, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication, QToolTip

from packviz.drawing.palette import DARK, LIGHT, Palette
from packviz.gui.common.text import LEAST_PIXELS
from packviz.paths import RESOURCES

ICON_PIXELS = 72


class Theme(QObject):
    """The chosen theme. It sets the application's palette, and is kept in the preferences."""

    changed = Signal()

    def __init__(self, preferences: QSettings, parent: QObject) -> None:
        super().__init__(parent)
        self._preferences = preferences
        system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
        self.dark = preferences.value("theme", "dark" if system_is_dark else "light") == "dark"
        self._apply()
        _enlarge_small_type()

    @property
    def palette(self) -> Palette:
        return DARK if self.dark else LIGHT

    def set_dark(self, dark: bool) -> None:
        self.dark = dark
        self._preferences.setValue("theme", "dark" if dark else "light")
        self._apply()
        self.changed.emit()

    def icon(self, name: str) -> QIcon:
        """The icon of this name, drawn in the theme's colours."""
        source = (RESOURCES / "icons" / f"{name}.svg").read_bytes()
        icon = QIcon()
        inks = {QIcon.Mode.Normal: self.palette.ink, QIcon.Mode.Disabled: _faint(self.palette)}
        for mode, ink in inks.items():
            pixmap = QPixmap(ICON_PIXELS, ICON_PIXELS)
            pixmap.fill(Qt.GlobalColor.transparent)
            with QPainter(pixmap) as painter:
                QSvgRenderer(source.replace(b"currentColor", ink.name().encode())).render(painter)
            icon.addPixmap(pixmap, mode)
        return icon

    def _apply(self) -> None:
        colours = _qt_palette(self.palette)
        QApplication.setPalette(colours)
        QToolTip.setPalette(colours)


def _enlarge_small_type() -> None:
    """Raises the system's type to the least size that reads on a projector."""
    for holder in (QApplication, QToolTip):
        font = holder.font()
        if QFontInfo(font).pixelSize() < LEAST_PIXELS:
            font.setPixelSize(LEAST_PIXELS)
            holder.setFont(font)


def _faint(palette: Palette) -> QColor:
    return palette.tint(palette.muted, 0.68)


def _qt_palette(palette: Palette) -> QPalette:
    """Our palette's colours in the roles that Qt's own widgets use."""
    role = QPalette.ColorRole
    colours = QPalette(palette.panel, palette.panel)
    inked = (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)
    for roles, colour in (
        (inked, palette.ink),
        ((role.Base, role.ToolTipBase, role.HighlightedText), palette.paper),
        ((role.Highlight, role.Link, role.Accent), palette.blue),
        ((role.AlternateBase,), palette.floor),
        ((role.PlaceholderText,), palette.muted),
        ((role.Mid,), palette.line),
        ((role.BrightText,), palette.red),
    ):
        for each in roles:
            colours.setColor(each, colour)
    for each in inked:
        colours.setColor(QPalette.ColorGroup.Disabled, each, _faint(palette))
    return colours
