"""The panel at the right: the pseudocode, and whatever lists or tree the step has."""

from dataclasses import replace

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QVBoxLayout, QWidget

from packviz.classroom.pairing import Pair
from packviz.gui.common.background_task import BackgroundTask
from packviz.gui.common.layouts import fill
from packviz.gui.common.text import MUTED, heading, label
from packviz.gui.common.theme import Theme
from packviz.gui.state.playback import Playback
from packviz.gui.watch.pseudocode import Pseudocode
from packviz.gui.watch.table_panel import TablePanel
from packviz.gui.watch.tree_panel import TreePanel
from packviz.solver.step import Outcome, Row, Table

# The old lists stay this long, so that quick ones replace them with no flicker.
BLANK_AFTER_MILLISECONDS = 120
PREVIEW_HINT = "Click to preview."


class Explanation(QWidget):
    """Shows the pseudocode, the search tree and the step's tables, which come from a thread."""

    def __init__(self, playback: Playback, theme: Theme) -> None:
        super().__init__()
        self._playback = playback
        self._theme = theme
        self.title = heading()
        self.pseudocode = Pseudocode(playback, theme)
        self.panels: list[TablePanel] = []
        self._about = label(ink=MUTED, wrap=True)
        self._spacer = QWidget()
        self._layout = QVBoxLayout(self)
        self.tree = TreePanel(playback, theme)
        parts = self.title, self.pseudocode, self.tree, self._about, self._spacer
        fill(self._layout, *parts, stretch=self._spacer, spacing=4, margins=(6, 6))
        self._layout.setStretchFactor(self.tree, 1)
        self._task = BackgroundTask(self)
        self._blank_timer = QTimer(self, singleShot=True, interval=BLANK_AFTER_MILLISECONDS)
        self._blank_timer.timeout.connect(self._blank)
        # The picture goes first: the lists are asked for once it has been painted.
        self._start_timer = QTimer(self, singleShot=True, interval=1)
        self._start_timer.timeout.connect(self._start_the_task)
        self._was_live = self._was_asking = False
        playback.changed.connect(self._follow_live_and_questions)
        playback.moved.connect(self._ask_for_tables)
        playback.shown.connect(self._follow_the_preview)
        playback.shown.connect(self._fill_the_empty_room)
        self.setMinimumWidth(250)

    @property
    def busy(self) -> bool:
        return self._task.busy or self._start_timer.isActive()

    def _ask_for_tables(self) -> None:
        history = self._playback.history
        script = self._playback.slide.script
        self.title.setText("" if isinstance(self._playback.step.story, Pair) else script.title)
        self._about.setText(script.about)
        self._task.cancel()
        self._was_asking = self._playback.step.outcome is Outcome.ASKED
        if history.step is None or self._playback.live or self._was_asking:
            self._start_timer.stop()
            self._show([])
            return
        for timer in (self._start_timer, self._blank_timer):
            if not timer.isActive():
                timer.start()

    def _start_the_task(self) -> None:
        if (step := self._playback.history.step) is not None:
            self._task.ask(step.story.tables, self._show)

    def _follow_live_and_questions(self) -> None:
        """Hides the tables while the picture keeps up with the solver, or a question is asked.

        They would flash by unread, or be those of the step before and mislead.
        """
        is_asking = self._playback.step.outcome is Outcome.ASKED
        if (self._was_live, self._was_asking) != (self._playback.live, is_asking):
            self._was_live = self._playback.live
            self._ask_for_tables()

    def _blank(self) -> None:
        """Empties the tables of the earlier step, since the new ones are slow to come."""
        for panel in self.panels:
            old = panel.model.table
            panel.show_table(Table.of(old.title, old.columns, [], "Working this step out again…"))

    def _show(self, tables: list[Table]) -> None:
        self._blank_timer.stop()
        while len(self.panels) < len(tables):
            self._add_panel()
        for panel, table in zip(self.panels, tables, strict=False):
            previews = table.length > 0 and table.row(0).preview is not None
            panel.show_table(
                replace(table, note=f"{table.note} {PREVIEW_HINT}") if previews else table
            )
            self._layout.setStretchFactor(panel, 3 + min(max(table.length, 3), 9))
        for index, panel in enumerate(self.panels):
            panel.setVisible(index < len(tables))
        self._fill_the_empty_room()

    def _fill_the_empty_room(self) -> None:
        """Describes the algorithm if there is neither a tree nor a table to show."""
        is_bare = all(part.isHidden() for part in (self.tree, *self.panels))
        self._spacer.setVisible(is_bare)
        self._about.setVisible(is_bare)

    def _add_panel(self) -> None:
        panel = TablePanel(self._theme)
        panel.chosen.connect(self._preview)
        panel.opened.connect(self._playback.step_into)
        self.panels.append(panel)
        self._layout.addWidget(panel)

    def _preview(self, row: Row) -> None:
        if row.preview is not None and not self.busy:  # Else the row is of an earlier step.
            self._playback.show_preview(row.preview())

    def _follow_the_preview(self) -> None:
        if self._playback.preview is None:
            for panel in self.panels:
                panel.view.clearSelection()
