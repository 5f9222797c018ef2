"""The figures above the picture, or the way back while the user is inside a step."""

import math
from collections.abc import Mapping, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QFont, QMouseEvent, QPalette, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QLabel, QWidget

from packviz.classroom.pairing import side_of
from packviz.common.words import capital
from packviz.drawing.lettering import font, width_of
from packviz.gui.common.buttons import RoundedButton
from packviz.gui.common.elided_label import ElidedLabel
from packviz.gui.common.layouts import button, fill
from packviz.gui.common.text import LEAST_PIXELS, MUTED, WARNING, label, presented_pixels
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.mode_model import ModeModel
from packviz.gui.state.playback import Playback
from packviz.gui.state.run_controller import RunController
from packviz.solver.instance import ProblemInstance
from packviz.solver.judge import objective, objective_now, worth
from packviz.solver.problem_registry import problem_of
from packviz.solver.step import Outcome, Step

PREVIEW = "Preview"
OUTDATED = "Outdated"
SPACING = 16
MARGIN = 14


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
    """Shows a step's objective value, the best value so far, the bound and a remark."""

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
        self._is_presenting = False
        self._controller = controller
        self._side = side
        self.value = label()
        self.best = label()
        self.bound = Link(commands["bounds"])
        self.remark = label(ink=MUTED)
        self.place = ElidedLabel()
        self.place.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.back = RoundedButton(commands["out"])
        self.take = button(commands["take"], words=False, flat=True)
        self._labels = (self.value, self.best, self.bound, self.remark, self.place)
        self._buttons: list[QWidget] = [self.back, self.take]
        self._layout = QHBoxLayout(self)
        fill(
            self._layout,
            *self._labels,
            self.back,
            self.take,
            stretch=self.place,
            spacing=SPACING,
            margins=(MARGIN, 0),
        )
        self.setMinimumWidth(300)
        playback.shown.connect(self._follow_the_steps)
        for model in (document_model, controller.comparison):
            model.changed.connect(self.refresh)

    def add_controls(self, controls: QWidget) -> None:
        """Puts a widget at the right end."""
        self._layout.addWidget(controls)
        self._buttons.append(controls)

    def set_presenting(self, presenting: bool) -> None:
        self._is_presenting = presenting
        self.refresh()

    def _follow_the_steps(self) -> None:
        if self._side == 0 or self.isVisible():  # The second run's bar is mostly out of view.
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def refresh(self) -> None:
        """Shows the figures of the step, in type that fits beside the buttons."""
        playback = self._playback
        step = side_of(playback.step, self._side)
        instance = playback.slide.instance
        goal = instance.goal
        _show(self.value, self._playback.worded(step, self._value_words(instance, step)))
        self.value.setToolTip(f"The {goal.plural} in this step")
        _show(self.best, self._best_words(instance, step))
        self.best.setToolTip("Of the best whole solution up to this step")
        bound = "" if step.bound is None else goal.bound_words(step.bound)
        _show(self.bound, "" if step.infeasible else bound)
        problem = problem_of(instance)
        is_plain = self._mode.comparing or self._is_presenting
        _show(self.remark, self._remark_words(instance, step))
        self.take.setVisible(
            problem.is_solved_by_hand and not is_plain and bool(playback.history.steps)
        )
        self._show_the_place(step)
        self._fit()

    def _value_words(self, instance: ProblemInstance, step: Step) -> str:
        problem = problem_of(instance)
        if self._playback.history.steps:
            value = objective_now(instance, step.layout)
            return capital(problem.words.value_now(instance, step, value))
        if problem.is_empty(step.layout):
            return problem.words.size(instance)
        return capital(worth(instance, step.layout))

    def _best_words(self, instance: ProblemInstance, step: Step) -> str:
        if step.best is None or self._playback.is_inside:
            return f"no {problem_of(instance).words.solution} exists" if step.infeasible else ""
        best = objective(instance, step.best)
        proven = ", optimal" if best == step.bound else ""
        return f"best {instance.goal.show(best)}{proven}"

    def _remark_words(self, instance: ProblemInstance, step: Step) -> str:
        """The problem's remark, or in a presentation, which has no timeline, the step's number."""
        if self._is_presenting:
            current = self._playback.history.step  # Not a preview, which is no step of the run.
            return f"step {side_of(current, self._side).number:,}" if current else ""
        problem = problem_of(instance)
        if self._mode.comparing or problem.is_empty(step.layout):
            return ""
        return problem.words.remark(instance, step.layout)

    def _show_the_place(self, step: Step) -> None:
        """Names the inner run or the preview that is shown, or warns of outdated steps."""
        playback = self._playback
        place = playback.history.caption
        if playback.preview:
            place = "" if step.outcome is Outcome.ASKED else PREVIEW
        is_outdated = self._controller.outdated and not playback.is_inside
        self.place.setForegroundRole(WARNING if is_outdated else MUTED)
        self.place.show_text(OUTDATED if is_outdated else place)
        self.back.setVisible((playback.is_inside or place == PREVIEW) and not self._is_presenting)

    def _fit(self) -> None:
        """Sets the largest type that fits. If none does, the remark goes."""
        least = presented_pixels(self) if self._is_presenting else LEAST_PIXELS
        usual = max(least + 2 * int(self._is_presenting), _usual_pixels(self))
        for pixels in range(usual, least - 1, -1):
            if self._width_needed(pixels) <= self.width():
                break
        else:
            self.remark.hide()
        _set_the_type(self._labels, pixels)
        self.setFixedHeight(_height_for(usual))

    def _width_needed(self, pixels: int) -> float:
        first, *others = self._labels
        widths = [width_of(first.text(), _first_pixels(pixels), bold=True)]
        widths += [width_of(each.text(), pixels) for each in others if not each.isHidden()]
        widths += [each.sizeHint().width() for each in self._buttons if not each.isHidden()]
        return sum(map(math.ceil, widths)) + len(widths) + SPACING * (len(widths) - 1) + 2 * MARGIN

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.refresh()


def size_figures(header: QWidget, labels: Sequence[QLabel]) -> None:
    """Scales the type of the labels, and the header's height, to the header's width."""
    _set_the_type(labels, _usual_pixels(header))
    header.setFixedHeight(_height_for(_usual_pixels(header)))


def _usual_pixels(header: QWidget) -> int:
    return max(LEAST_PIXELS, min(22, header.width() // 60))


def _first_pixels(pixels: int) -> int:
    """The size of the first figure, which is larger than the others."""
    return round(1.2 * pixels)


def _height_for(pixels: int) -> int:
    return max(36, round(1.8 * pixels))


def _set_the_type(labels: Sequence[QLabel], pixels: int) -> None:
    first, *others = labels
    if others[0].font().pixelSize() != pixels or not first.font().bold():
        first.setFont(font(_first_pixels(pixels), bold=True))
        for each in others:
            each.setFont(font(pixels))


def _show(figure: QLabel, text: str) -> None:
    figure.setText(text)
    figure.setVisible(bool(text))
