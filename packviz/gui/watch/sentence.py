"""The one sentence that says what a step did and why."""

from collections.abc import Mapping

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QAction, QFontMetrics, QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QWidget

from packviz.classroom.pairing import side_of
from packviz.drawing.lettering import font, size_to_wrap
from packviz.gui.common.keys import key_names
from packviz.gui.common.layouts import button, fill
from packviz.gui.common.text import label
from packviz.gui.state.mode_model import ModeModel
from packviz.gui.state.playback import Playback
from packviz.gui.state.run_controller import RunController
from packviz.gui.state.solver import Phase

LINES = 3


class Sentence(QWidget):
    """Shows a step's sentence at a fixed height, so that the picture stays put.

    A long one gets smaller type.
    """

    def __init__(
        self,
        playback: Playback,
        mode: ModeModel,
        controller: RunController,
        commands: Mapping[str, QAction],
        side: int = 0,
    ) -> None:
        super().__init__()
        self._playback = playback
        self._mode = mode
        self._controller = controller
        self._side = side
        self._is_large = False
        self.label = label(wrap=True)
        self.label.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.offer = button(commands["offer"])
        parts = self.label, self.offer
        fill(QHBoxLayout(self), *parts, stretch=self.label, spacing=10, margins=(14, 0))
        self._pixels = 16
        self._state: object = None
        playback.shown.connect(self._refresh)
        for model in (playback, controller):
            model.changed.connect(self._follow_the_solver)

    def _follow_the_solver(self) -> None:
        offered = self._controller.offer is not None
        if (state := (self._controller.phase, offered, self._waiting_words())) != self._state:
            self._state = state
            self.offer.setVisible(offered)
            self._refresh()

    def _waiting_words(self) -> str:
        runs = (
            each.run for each in self._controller.router.solvers if each.phase is Phase.PREPARING
        )
        return next((run.preparation.waiting_words for run in runs if run), "")

    def _refresh(self) -> None:
        playback = self._playback
        text = side_of(playback.step, self._side).sentence
        if self._controller.phase is Phase.PREPARING:
            text = f"{text} {self._waiting_words()}. Then the steps begin."
        elif not playback.history.steps and self._controller.phase is not Phase.IDLE:
            text = f"The solver is working on the first step. {key_names('Shift+F5')} stops it."
        elif not playback.history.steps and self._controller.refusal is None:
            text += " Press Space to play."
        self.label.setText(text)
        beside = 0 if self.offer.isHidden() else self.offer.sizeHint().width() + 10
        room = QRectF(0, 0, self.width() - 32 - beside, self.height())
        self.label.setFont(font(size_to_wrap(text, room, self._pixels)))

    def set_large(self, large: bool) -> None:
        self._is_large = large
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        self._pixels = min(28, max(15, self.width() // 44), max(15, self.window().height() // 42))
        if self._is_large:
            self._pixels = max(15, self.window().height() // 26)
        lines = LINES + 1 if self._mode.comparing else LINES
        self.setFixedHeight(lines * QFontMetrics(font(self._pixels)).lineSpacing() + 4)
        self._refresh()
