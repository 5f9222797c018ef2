"""The middle of the window while watching: one run or two, and the ways through their steps."""

from collections.abc import Mapping

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QSizePolicy, QVBoxLayout, QWidget

from packviz.classroom.pairing import Pair
from packviz.drawing.lettering import font, size_to_wrap
from packviz.gui.classroom.classroom import Classroom
from packviz.gui.classroom.quiz_bar import QuizBar
from packviz.gui.common.layouts import column, fill
from packviz.gui.common.text import label
from packviz.gui.common.theme import Theme
from packviz.gui.common.view_bar import ViewBar
from packviz.gui.state.window_state import WindowState
from packviz.gui.watch.canvas import Canvas
from packviz.gui.watch.chart_widget import Chart
from packviz.gui.watch.figure_bar import FigureBar
from packviz.gui.watch.pseudocode import Pseudocode
from packviz.gui.watch.sentence import Sentence
from packviz.gui.watch.time_axis import TimeAxis
from packviz.gui.watch.timeline import Timeline
from packviz.gui.watch.transport import Transport

CODE_SHARE = 0.39
"""The share of the width that the pseudocode gets in a presentation."""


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


class RunPane(QWidget):
    """The figures, picture and sentence of one run, under its name or a bookmark's note."""

    def __init__(
        self, state: WindowState, canvas: Canvas, commands: Mapping[str, QAction], side: int
    ):
        super().__init__()
        self.title = label(wrap=True)
        self.canvas = canvas
        self.title.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.title.setContentsMargins(10, 0, 10, 0)
        self.header = FigureBar(
            state.document_model, state.playback, state.mode, state.controller, commands, side
        )
        self.sentence = Sentence(state.playback, state.mode, state.controller, commands, side)
        picture = QWidget()
        self.code_room = QHBoxLayout(picture)
        fill(self.code_room, canvas, stretch=canvas, spacing=8)
        fill(QVBoxLayout(self), self.title, self.header, picture, self.sentence, stretch=picture)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def set_title(self, text: str, pixels: int, width: float) -> None:
        """Sets the title, in smaller type if it is long. Bold type needs a sixth more room."""
        text = " ".join(text.split())
        height = round(2.2 * pixels)
        self.title.setText(text)
        self.title.setFixedHeight(height)
        room = QRectF(0, 0, 0.84 * (width - 20), height)
        self.title.setFont(font(size_to_wrap(text, room, pixels) if text else pixels, bold=True))


class WatchPage(QWidget):
    """One `RunPane` or two, above the playback's buttons, the timeline and the chart."""

    def __init__(
        self,
        state: WindowState,
        classroom: Classroom,
        canvas: Canvas,
        axis: TimeAxis,
        theme: Theme,
        commands: Mapping[str, QAction],
    ) -> None:
        super().__init__()
        self._classroom = classroom
        self._playback = state.playback
        self._mode = state.mode
        self.panes = (
            RunPane(state, canvas, commands, side=0),
            RunPane(state, make_canvas(state, theme, side=1), commands, side=1),
        )
        self.view_bar = ViewBar(state.viewpoint_model, canvas, commands)
        self.quiz_bar = QuizBar(classroom.quiz, commands)
        self.transport = Transport(self._playback, commands)
        self.timeline = Timeline(axis, theme, classroom.bookmarks)
        self.chart = Chart(axis, theme)
        self._chart_room = column(self.chart)
        self.code = Pseudocode(self._playback, theme, is_large=True)
        self._code_holder = column(self.code)
        self.panes[0].code_room.addWidget(self._code_holder)
        self._divider = QFrame(frameShape=QFrame.Shape.VLine, frameShadow=QFrame.Shadow.Sunken)
        panes = QWidget()
        both = QHBoxLayout(panes)
        fill(both, self.panes[0], self._divider, self.panes[1])
        for pane in self.panes:
            both.setStretchFactor(pane, 1)
        self._above = column(self.view_bar)
        self._below = column(self.transport, self.timeline, self._chart_room)
        fill(QVBoxLayout(self), self._above, panes, self.quiz_bar, self._below, stretch=panes)
        canvas.clicked.connect(lambda point: classroom.quiz.answer_at(canvas.picture, point))
        for changed in (self._playback.shown, state.document_model.changed):
            changed.connect(self._show_the_titles)
        for changed in (self._mode.changed, classroom.presenter.changed):
            changed.connect(self._arrange)
        classroom.quiz.changed.connect(self._show_the_chart)
        self._arrange()

    def _show_the_chart(self) -> None:
        """Hides the chart where it would give a quiz's answers away, and for bookmarks."""
        self._chart_room.setVisible(
            not (self._classroom.quiz.on or self._classroom.bookmarks.are_shown)
        )
        self.timeline.shows_signs = not self._classroom.quiz.on
        self.timeline.update()

    def _arrange(self) -> None:
        """Shows the parts that belong to the mode, and in a presentation only the step."""
        comparing = self._mode.comparing
        presenting = self._classroom.presenter.on
        for part in (self._divider, self.panes[1]):
            part.setVisible(comparing)
        for bar in (self._above, self._below):
            bar.setVisible(not presenting)
        self._code_holder.setVisible(presenting and not comparing)
        self.code.setFixedWidth(round(CODE_SHARE * self.width()))
        for pane in self.panes:
            pane.header.setVisible(not presenting)
            pane.sentence.set_large(presenting)
        self._show_the_titles()

    def _show_the_titles(self) -> None:
        story = self._playback.step.story
        bookmark = self._classroom.bookmarks.current
        note = bookmark.note if bookmark else ""
        titles = story.titles if isinstance(story, Pair) else (note, "")
        width = self.width() / 2 if self._mode.comparing else self.width()
        pixels = (
            self.window().height() // 30 if self._classroom.presenter.on else self.width() // 60
        )
        for pane, title in zip(self.panes, titles, strict=True):
            pane.set_title(title, max(pixels, 15), width)
            pane.title.setVisible(bool(title) or self._classroom.presenter.on)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()
