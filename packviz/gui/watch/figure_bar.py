"""The figures above the picture, or the way back while the user is inside a step."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QFont, QMouseEvent, QPalette, QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QLabel, QWidget

from packviz.classroom.pairing import side_of
from packviz.drawing.lettering import font
from packviz.gui.common.elided_label import OneLine
from packviz.gui.common.layouts import button, fill
from packviz.gui.common.text import MUTED, WARNING, label
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.mode_model import ModeModel
from packviz.gui.state.playback import Playback
from packviz.gui.state.run_controller import RunController
from packviz.packing.judge import objective, objective_now, worth
from packviz.packing.words import capital
from packviz.solver.step import Outcome

PREVIEW = "Preview"
STALE = "Outdated: the instance has changed"
OTHER_PINS = "Outdated: the pins have changed"


class Link(QLabel):
    """A figure that does something when it is clicked."""

    def __init__(self, action: QAction) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self._action = action
        self.setToolTip(action.toolTip())
        self.setForegroundRole(QPalette.ColorRole.Link)
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def setFont(self, font: QFont | str | Sequence[str]) -> None:
        underlined = QFont(font)
        underlined.setUnderline(True)
        super().setFont(underlined)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._action.trigger()


class FigureBar(QWidget):
    def __init__(
        self,
        document_model: DocumentModel,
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
        self.bins = label()
        self.best = label()
        self.bound = Link(commands["bounds"])
        self.full = label(ink=MUTED)
        self.place = OneLine()
        self.place.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.full.setToolTip("The share of these bins that items fill")
        self.back = button(commands["out"])
        self.take = button(commands["take"], words=False, flat=True)
        self._labels = (self.bins, self.best, self.bound, self.full, self.place)
        fill(
            QHBoxLayout(self),
            *self._labels,
            self.back,
            self.take,
            stretch=self.place,
            spacing=20,
            margins=(14, 0),
        )
        self.setMinimumWidth(300)
        playback.shown.connect(self._refresh)
        document_model.changed.connect(self._refresh)

    def _refresh(self) -> None:
        playback = self._playback
        step = side_of(playback.step, self._side)
        inside = playback.is_inside
        instance = playback.instance
        bins = step.layout.bin_count
        goal = instance.goal
        best = objective(instance, step.best) if step.best else None
        proven = ", optimal" if best == step.bound else ""
        if playback.history.steps:
            now = objective_now(instance, step.layout)
            pool = " and the pool" if step.stage.pool and step.layout.unplaced else ""
            _show(self.bins, capital(goal.amount(now)) + pool if now else f"No {goal.plural}")
        else:
            _show(
                self.bins, capital(worth(instance, step.layout)) if bins else instance.items_title
            )
        self.bins.setToolTip(f"The {goal.plural} in this step")
        self.best.setToolTip("Of the best whole packing up to this step")
        _show(
            self.best,
            "no packing exists" * step.infeasible
            if best is None or inside
            else f"best {goal.show(best)}{proven}",
        )
        bound = "" if step.bound is None else goal.bound_words(step.bound)
        _show(self.bound, "" if step.infeasible else bound)
        _show(
            self.full,
            f"{step.layout.fill:.0%} full" if bins and not self._mode.comparing else "",
        )
        place = playback.history.caption
        if playback.preview:
            place = "" if step.outcome is Outcome.ASKED else PREVIEW
        stale = self._controller.has_other_task and not inside
        self.take.setVisible(not self._mode.comparing)
        self.place.setForegroundRole(WARNING if stale else MUTED)
        self.place.say(
            (STALE if self._controller.has_other_instance else OTHER_PINS) if stale else place
        )
        self.back.setVisible(inside or place == PREVIEW)

    def resizeEvent(self, event: QResizeEvent) -> None:
        size_figures(self, self._labels)


def size_figures(header: QWidget, labels: Sequence[QLabel]) -> None:
    pixels = min(24, max(13, header.width() // 46))
    for each in labels:
        each.setFont(font(pixels, bold=each is labels[0]))
    header.setFixedHeight(max(32, round(1.9 * pixels)))


def _show(figure: QLabel, text: str) -> None:
    figure.setText(text)
    figure.setVisible(bool(text))
