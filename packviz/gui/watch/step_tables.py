"""The tables of the step in the picture, which are worked out in a thread."""

from dataclasses import replace

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from packviz.gui.common.background_task import BackgroundTask
from packviz.gui.common.layouts import fill
from packviz.gui.common.theme import Theme
from packviz.gui.state.playback import Playback
from packviz.gui.watch.table_panel import TablePanel
from packviz.solver.step import Outcome, Row, Step, Table

# The old lists stay this long, so that quick ones replace them with no flicker.
BLANK_AFTER_MILLISECONDS = 120
PREVIEW_HINT = "Click to preview."


class StepTables(QWidget):
    """A `TablePanel` for each table of the step. It is hidden while there is none."""

    changed = Signal()
    """Other tables are shown now."""

    def __init__(self, playback: Playback, theme: Theme) -> None:
        super().__init__()
        self._playback = playback
        self._theme = theme
        self._is_active = False
        self._step: Step | None = None
        self.panels: list[TablePanel] = []
        self._layout = QVBoxLayout(self)
        fill(self._layout, spacing=4)
        self._task = BackgroundTask(self)
        self._blank_timer = QTimer(self, singleShot=True, interval=BLANK_AFTER_MILLISECONDS)
        self._blank_timer.timeout.connect(self._blank)
        # The picture goes first: the lists are asked for once it has been painted.
        self._start_timer = QTimer(self, singleShot=True, interval=1)
        self._start_timer.timeout.connect(self._start_the_task)
        playback.changed.connect(self._follow_the_step)
        playback.shown.connect(self._follow_the_preview)
        self.hide()

    @property
    def busy(self) -> bool:
        return self._task.busy or self._start_timer.isActive()

    def set_active(self, active: bool) -> None:
        """Switches the tables on or off. While they are off, no step is asked for its own."""
        self._is_active = active
        self._follow_the_step()

    def _wanted_step(self) -> Step | None:
        """The step to show the tables of.

        There is none while the picture keeps up with the solver, where they would flash by unread,
        nor during a question, where they would be those of the step before and mislead.
        """
        playback = self._playback
        if not self._is_active or playback.live or playback.step.outcome is Outcome.ASKED:
            return None
        return playback.history.step

    def _follow_the_step(self) -> None:
        if (step := self._wanted_step()) is self._step:
            return
        self._step = step
        self._task.cancel()
        if step is None:
            self._start_timer.stop()
            self._show([])
            return
        for timer in (self._start_timer, self._blank_timer):
            if not timer.isActive():
                timer.start()

    def _start_the_task(self) -> None:
        if self._step is not None:
            self._task.ask(self._step.story.tables, self._show)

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
        self.setVisible(bool(tables))
        self.changed.emit()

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
