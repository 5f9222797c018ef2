"""The one panel beside the stage, with its tabs."""

from collections.abc import Mapping
from enum import Enum

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QStackedWidget, QVBoxLayout, QWidget

from packviz.gui.classroom.classroom import Classroom
from packviz.gui.classroom.lesson_panel import LessonPanel
from packviz.gui.common.layouts import column, fill
from packviz.gui.common.tab_bar import TabBar
from packviz.gui.common.theme import Theme
from packviz.gui.state.window_state import WindowState
from packviz.gui.watch.chart_widget import Chart
from packviz.gui.watch.explanation import Explanation
from packviz.gui.watch.inspector import Inspector
from packviz.gui.watch.pseudocode import Pseudocode
from packviz.gui.watch.time_axis import TimeAxis

LEAST_WIDTH = 280
MOST_FOR_THE_LESSON = 0.72
"""The greatest share of the height that a lesson takes above another tab."""


class Tab(Enum):
    """The tabs, in their order. The values are their titles."""

    LESSON = "Lesson"
    WHY = "Why"
    PSEUDOCODE = "Pseudocode"
    INSPECT = "Inspect"
    CHARTS = "Charts"


class SidePanel(QWidget):
    """Shows one of the tabs that apply. A lesson's page stays in view above whichever it is."""

    tab_changed = Signal()

    def __init__(
        self,
        state: WindowState,
        classroom: Classroom,
        axis: TimeAxis,
        theme: Theme,
        commands: Mapping[str, QAction],
    ) -> None:
        super().__init__()
        self._state = state
        self._classroom = classroom
        self.offered: list[Tab] = []
        self._chosen = Tab.WHY
        self.tabs = TabBar()
        self.lesson = LessonPanel(classroom.lesson_player, theme, commands)
        self.explanation = Explanation(state.playback, theme, commands)
        self.pseudocode = Pseudocode(state.playback, state.messages, theme)
        self.inspector = Inspector(
            state.document_model, state.playback, state.viewpoint_model, state.highlight
        )
        self.chart = Chart(axis, theme)
        self.pages: dict[Tab, QWidget] = {
            Tab.WHY: self.explanation,
            Tab.PSEUDOCODE: self.pseudocode,
            Tab.INSPECT: self.inspector,
            Tab.CHARTS: self.chart,
        }
        self._stack = QStackedWidget()
        self._stack.setMinimumHeight(100)
        for page in self.pages.values():
            self._stack.addWidget(page)
        body = column(self.lesson, self._stack, stretch=self._stack)
        fill(QVBoxLayout(self), self.tabs, body, stretch=body)
        self.setMinimumWidth(LEAST_WIDTH)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.tabs.currentChanged.connect(lambda index: self.choose(self.offered[index]))
        for model in (
            state.document_model,
            state.mode,
            classroom.quiz,
            state.controller.trace_player,
        ):
            model.changed.connect(self._offer_the_tabs)
        state.document_model.opened.connect(self._show_any_faults)
        classroom.submission_opener.opened_without_a_packing.connect(self._leave_the_faults)
        classroom.lesson_player.changed.connect(self._follow_the_lesson)
        self._offer_the_tabs()

    @property
    def current(self) -> Tab:
        """The tab in view: the user's choice if that applies now, and else the first."""
        return self._chosen if self._chosen in self.offered else self.offered[0]

    def choose(self, tab: Tab) -> None:
        self._chosen = tab
        self._show_the_tab()

    def _show_any_faults(self) -> None:
        """Turns to the list of faults if the solution that has just been opened is not valid."""
        draft = self._state.document_model.draft
        if not draft.is_empty and not draft.is_solved:
            self.inspector.show_page(self.inspector.faults)
            self.choose(Tab.INSPECT)

    def _leave_the_faults(self, has_code: bool) -> None:
        """Leaves the list of faults, which would find none for a student who has no packing."""
        if self.current is Tab.INSPECT:
            self.choose(Tab.PSEUDOCODE if has_code else Tab.WHY)

    def _applies(self, tab: Tab) -> bool:
        """Whether a tab has something to show that gives no answer of Predict away."""
        is_predicting = self._classroom.quiz.on
        is_comparing = self._state.mode.comparing
        match tab:
            case Tab.LESSON:
                return self._classroom.lesson_player.lesson is not None
            case Tab.WHY:
                return not is_comparing  # Each run has its evidence under its picture.
            case Tab.PSEUDOCODE:
                return not (is_comparing or is_predicting or self._state.controller.has_a_trace)
            case Tab.INSPECT:
                return True
            case Tab.CHARTS:
                return not is_predicting

    def _offer_the_tabs(self) -> None:
        self.explanation.set_predicting(self._classroom.quiz.on)
        if (offered := [tab for tab in Tab if self._applies(tab)]) != self.offered:
            self.offered = offered
            with QSignalBlocker(self.tabs):
                self.tabs.set_titles([tab.value for tab in offered])
            self._show_the_tab()

    def _follow_the_lesson(self) -> None:
        if self._classroom.lesson_player.lesson is not None and Tab.LESSON not in self.offered:
            self._chosen = Tab.WHY
        self._offer_the_tabs()
        self._share_the_height()

    def _show_the_tab(self) -> None:
        tab = self.current
        with QSignalBlocker(self.tabs):
            self.tabs.setCurrentIndex(self.offered.index(tab))
        if tab in self.pages:
            self._stack.setCurrentWidget(self.pages[tab])
        self._stack.setVisible(tab in self.pages)
        self.lesson.setVisible(Tab.LESSON in self.offered)
        self._share_the_height()
        self.tab_changed.emit()

    def _share_the_height(self) -> None:
        """Gives a lesson all the height on its own tab, and above another what its page needs."""
        room = self.height() - self.tabs.sizeHint().height()
        if self.current is Tab.LESSON:
            self.lesson.fill_room(self.width(), room)
        else:
            self.lesson.take_least_room(self.width(), round(MOST_FOR_THE_LESSON * room))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._share_the_height()
