"""The buttons that move through the steps, and the speed."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QWidget

from packviz.gui.common.layouts import button, fill
from packviz.gui.state.playback import SPEEDS, Playback

SHORT_NAMES = {"best": "Best", "skip": "Skip opening", "into": "Into", "out": "Out"}


class Transport(QWidget):
    """The row of playback buttons under the picture."""

    def __init__(self, playback: Playback, commands: Mapping[str, QAction]) -> None:
        super().__init__()
        groups = (
            ("first", "back", "play", "forward", "last"),
            ("previous-milestone", "next-milestone", "best", "skip"),
            ("into", "out"),
        )
        self.buttons = {
            name: button(commands[name], words=name == "play", flat=name != "play")
            for group in groups
            for name in group
        }
        self._named = [self.buttons[name] for name in SHORT_NAMES]
        for name, text in SHORT_NAMES.items():
            commands[name].setIconText(text)
        play = self.buttons["play"]
        play.setMinimumWidth(play.fontMetrics().horizontalAdvance("Pause") + 44)

        self.speed = QComboBox()
        self.speed.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.speed.setToolTip("How fast the steps are played (+ and −)")
        self.speed.addItems([f"{speed:g} step{'' if speed == 1 else 's'}/s" for speed in SPEEDS])
        self.speed.activated.connect(playback.set_speed)
        playback.changed.connect(lambda: self.speed.setCurrentIndex(playback.speed))
        parts = [part for group in groups for part in (*map(self.buttons.get, group), None)]
        fill(QHBoxLayout(self), *parts, self.speed, spacing=1, margins=(6, 2))
        self.setMinimumWidth(self.sizeHint().width())

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Puts words beside the icons if there is room."""
        words = sum(
            self.fontMetrics().horizontalAdvance(text) + 16 for text in SHORT_NAMES.values()
        )
        roomy = self.width() > self.minimumWidth() + words
        style = Qt.ToolButtonStyle
        for each in self._named:
            each.setToolButtonStyle(
                style.ToolButtonTextBesideIcon if roomy else style.ToolButtonIconOnly
            )
