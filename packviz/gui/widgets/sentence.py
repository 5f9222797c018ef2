"""The one sentence that says what a step did and why."""

from collections.abc import Mapping

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QAction, QFontMetrics, QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QWidget

from packviz.drawing.lettering import SMALLEST, font
from packviz.gui.desk import Desk
from packviz.gui.solver import Phase
from packviz.gui.text import label
from packviz.gui.widgets.boxes import button, fill

PREPARING = "Preparing the solver (first start only)"
LINES = 3


class Sentence(QWidget):
    """Its height is fixed, so that the picture stays put; a long sentence gets smaller type."""

    def __init__(self, desk: Desk, commands: Mapping[str, QAction]) -> None:
        super().__init__()
        self._desk = desk
        self.label = label(wrap=True)
        self.label.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.offer = button(commands["offer"])
        parts = self.label, self.offer
        fill(QHBoxLayout(self), *parts, stretch=self.label, spacing=10, margins=(14, 0))
        self._pixels = 16
        self._state: object = None
        desk.playback.shown.connect(self._refresh)
        desk.changed.connect(self._follow_the_solver)

    def _follow_the_solver(self) -> None:
        offered = self._desk.offer is not None
        if (state := (self._desk.solver.phase, offered)) != self._state:
            self._state = state
            self.offer.setVisible(offered)
            self._refresh()

    def _refresh(self) -> None:
        playback = self._desk.playback
        text = playback.step.sentence
        if self._desk.solver.phase is Phase.PREPARING:
            text = f"{PREPARING}: this takes up to a minute, and then the steps begin."
        elif not playback.reel.steps and self._desk.solver.phase is not Phase.IDLE:
            text = "The solver is working on the first step."
        elif not playback.reel.steps and self._desk.refusal is None:
            text += " Press Space to play."
        self.label.setText(text)
        beside = 0 if self.offer.isHidden() else self.offer.sizeHint().width() + 10
        room = QRect(0, 0, self.width() - 32 - beside, self.height())
        sizes = (p for p in range(self._pixels, SMALLEST, -1) if _fits(text, p, room))
        self.label.setFont(font(next(sizes, SMALLEST)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._pixels = min(28, max(15, self.width() // 44), max(15, self.window().height() // 42))
        self.setFixedHeight(LINES * QFontMetrics(font(self._pixels)).lineSpacing() + 4)
        self._refresh()


def _fits(text: str, pixels: int, room: QRect) -> bool:
    needed = QFontMetrics(font(pixels)).boundingRect(room, Qt.TextFlag.TextWordWrap, text)
    return needed.height() <= room.height()
