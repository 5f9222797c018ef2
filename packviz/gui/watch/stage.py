"""The stage of one run: its figures, its picture and its sentence."""

from collections.abc import Mapping

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QAction, QHideEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QVBoxLayout, QWidget

from packviz.drawing.lettering import font, size_to_wrap
from packviz.gui.common.buttons import RoundedButton
from packviz.gui.common.elided_label import ElidedLabel
from packviz.gui.common.layouts import fill
from packviz.gui.common.text import INK, LEAST_PIXELS, LEAST_PRESENTED_PIXELS, label
from packviz.gui.common.theme import Theme
from packviz.gui.state.window_state import WindowState
from packviz.gui.toolbar.algorithm_box import AlgorithmBox
from packviz.gui.watch.canvas import Canvas
from packviz.gui.watch.evidence_view import EvidenceView
from packviz.gui.watch.figure_bar import FigureBar
from packviz.gui.watch.sentence import Sentence


def make_canvas(state: WindowState, theme: Theme, side: int) -> Canvas:
    """The picture of the first run (`side` 0), or of the second in a comparison (`side` 1)."""
    return Canvas(
        state.playback,
        state.mode,
        state.document_model,
        state.viewpoint_model,
        state.highlight,
        theme,
        side,
    )


class RunSettings(QWidget):
    """The name of one of two compared runs, and its algorithm with its parameters."""

    def __init__(self, state: WindowState, side: int) -> None:
        super().__init__()
        document_model = state.document_model
        self.name = ElidedLabel(INK)
        self.name.setFont(font(LEAST_PIXELS + 1, bold=True))
        self.name.setMinimumWidth(24)
        self.box = AlgorithmBox(state.controller.comparison if side else document_model)
        fill(QHBoxLayout(self), self.name, self.box, stretch=self.name, spacing=8, margins=(14, 3))
        document_model.algorithms_changed.connect(self.box.refresh)
        document_model.changed.connect(self.box.refresh)
        self.box.refresh()

    def show_title(self, title: str) -> None:
        """Shows the run's title without the algorithm's, which the box has: 'A: tenure 3'."""
        letter, _, rest = title.partition(": ")
        rest = rest.removeprefix(self.box.form.algorithm.title).lstrip(", ")
        self.name.show_text(f"{letter}: {rest}" if rest else f"Run {letter}".strip())


class Stage(QWidget):
    """Shows one run. In a comparison it has its settings above, and its evidence below."""

    def __init__(
        self,
        state: WindowState,
        canvas: Canvas,
        theme: Theme,
        commands: Mapping[str, QAction],
        side: int,
    ):
        super().__init__()
        self._state = state
        self._side = side
        self.canvas = canvas
        self.settings: RunSettings | None = None
        """It is made for the first comparison, so that the window starts sooner."""
        self.title = label(wrap=True)
        self.title.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.title.setContentsMargins(10, 0, 10, 0)
        self.header = FigureBar(
            state.document_model, state.playback, state.mode, state.controller, commands, side
        )
        self.show_all = RoundedButton()
        self.show_all.setText("Show all")
        self.show_all.setToolTip("Zoom out again; so does a double click on the picture")
        self.show_all.clicked.connect(canvas.show_all)
        self.header.add_controls(self.show_all)
        self.show_all.hide()
        canvas.view_changed.connect(self._offer_to_show_all)
        self.sentence = Sentence(state.playback, state.controller, commands, side)
        self.evidence = EvidenceView(state.playback, theme, side)
        self.evidence.set_active(False)
        self.evidence.hide()
        self._layout = QVBoxLayout(self)
        parts = self.title, self.header, canvas, self.sentence, self.evidence
        fill(self._layout, *parts)
        self._layout.setStretchFactor(self.evidence, 5)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        state.mode.changed.connect(self._switch_the_evidence)

    def show_settings(self, visible: bool) -> None:
        if visible and self.settings is None:
            self.settings = RunSettings(self._state, self._side)
            self.settings.box.entered.connect(self.canvas.setFocus)
            self._layout.insertWidget(0, self.settings)
        if self.settings is not None:
            self.settings.setVisible(visible)

    def set_presenting(self, presenting: bool) -> None:
        """Switches between the usual type and the large one."""
        least = LEAST_PRESENTED_PIXELS if presenting else LEAST_PIXELS
        self.header.set_presenting(presenting)
        self.sentence.set_presenting(presenting)
        self.canvas.set_least_text(least)
        self.evidence.set_pixels(least)
        self._layout.setStretchFactor(self.canvas, 6 if presenting else 9)  # To the evidence's 5.

    def set_title(self, text: str, pixels: int, least: int, width: float) -> None:
        """Sets the title, in smaller type if it is long. Bold type needs a sixth more room."""
        text = " ".join(text.split())
        if self.settings is not None:
            self.settings.show_title(text)
        self.title.setText(text)
        room = QRectF(0, 0, 0.84 * (width - 20), 1.5 * pixels)
        fitting = size_to_wrap(text, room, pixels) if text else pixels
        self.title.setFont(font(max(least, fitting), bold=True))
        self.title.setFixedHeight(round(room.height() if fitting >= least else 2.6 * least))

    def _offer_to_show_all(self) -> None:
        """Shows the way back, since a click in a list zooms without the user's asking."""
        if self.show_all.isHidden() == self.canvas.zoomed:
            self.show_all.setVisible(self.canvas.zoomed)
            self.header.refresh()

    def _switch_the_evidence(self) -> None:
        self.evidence.set_active(self._state.mode.comparing and self.isVisible())

    def showEvent(self, event: QShowEvent) -> None:
        self._switch_the_evidence()

    def hideEvent(self, event: QHideEvent) -> None:
        self.evidence.set_active(False)
