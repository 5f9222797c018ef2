"""Every key, and the signs of the timeline."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeySequence, QPainter, QPixmap
from PySide6.QtWidgets import QDialog, QFormLayout, QHBoxLayout, QLabel, QWidget

from packviz.drawing.signs import SIGNS, paint_sign
from packviz.gui.commands import Group
from packviz.gui.text import heading, label
from packviz.gui.theme import Theme
from packviz.gui.widgets.boxes import column, fill
from packviz.solver.step import Milestone

MORE = {
    "Alt+1, Alt+2 …": "Open a sample",
    "Wheel": "Zoom the picture or the timeline",
    "Drag, middle drag": "Move the zoomed picture",
    "Click on a row": "Preview that move or place",
    "Double click on it": "Step into that move",
    "Drag on a solid": "Orbit it",
    "PgUp, PgDown in Edit": "Move boxes through the plan",
    "Arrows in Edit": "Move the selected items",
    "Shift+click in Edit": "Select several",
}


class HelpDialog(QDialog):
    def __init__(self, menus: Mapping[str, Sequence[Group]], theme: Theme, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Keys and signs")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        edit = _keys("&Edit", menus["&Edit"])
        steps, run, file, view = (_keys(t, menus[t]) for t in ("&Steps", "&Run", "&File", "&View"))
        signs = [(_sign(kind, theme), sign.words) for kind, sign in SIGNS.items()]
        mouse = [(label(gesture), effect) for gesture, effect in MORE.items()]
        columns = (
            column(steps, run, None, spacing=12),
            column(file, view, None, spacing=12),
            column(edit, None),
            column(_keys("&3D", menus["&3D"]), None),
            column(
                _list("Signs on the timeline", signs),
                _list("Samples and mouse", mouse),
                None,
                spacing=12,
            ),
        )
        fill(QHBoxLayout(self), *columns, spacing=24, margins=(20, 16))


def _keys(title: str, groups: Sequence[Group]) -> QWidget:
    def shown(keys: str) -> str:
        native = QKeySequence.SequenceFormat.NativeText
        return "  or  ".join(QKeySequence(key).toString(native) for key in keys.split())

    rows = [
        (label(shown(command.keys)), command.text.replace("&", ""))
        for group in groups
        for command in group
    ]
    return _list(title.replace("&", ""), rows)


def _list(title: str, rows: Sequence[tuple[QLabel, str]]) -> QWidget:
    form = QFormLayout(box := QWidget(), horizontalSpacing=14, verticalSpacing=4)
    form.setContentsMargins(0, 0, 0, 0)
    form.addRow(heading(title))
    for first, text in rows:
        form.addRow(first, label(text))
    return box


def _sign(kind: Milestone, theme: Theme) -> QLabel:
    pixmap = QPixmap(36, 36)
    pixmap.setDevicePixelRatio(2)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        paint_sign(painter, theme.palette, kind, QPointF(9, 9))
    return QLabel(pixmap=pixmap)
