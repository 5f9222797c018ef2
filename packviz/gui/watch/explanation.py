"""The Why tab: a step's evidence, or else its line of pseudocode with its tree or its tables."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QHideEvent, QPalette, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from packviz.gui.common.buttons import RoundedButton, shown_while_enabled
from packviz.gui.common.layouts import column, fill, row, scrolled
from packviz.gui.common.text import LEAST_PIXELS, MUTED, heading, label
from packviz.gui.common.theme import Theme
from packviz.gui.state.playback import Playback
from packviz.gui.watch.evidence_view import EvidenceView
from packviz.gui.watch.pseudocode import lit_line
from packviz.gui.watch.result_card import ResultCard
from packviz.gui.watch.step_tables import StepTables
from packviz.gui.watch.tree_panel import TreePanel
from packviz.solver.step import Outcome

WIDTH_A_PIXEL = 23
"""The evidence's type grows by a pixel for so many of the tab's width."""


class Explanation(QWidget):
    """Explains the step in the picture. While it is out of view, it does no work."""

    def __init__(self, playback: Playback, theme: Theme, commands: Mapping[str, QAction]) -> None:
        super().__init__()
        self._playback = playback
        self._theme = theme
        self._is_predicting = False
        self.result = ResultCard(playback, commands)
        self.evidence = EvidenceView(playback, theme)
        self.evidence.set_active(False)
        self.title = heading()
        self.title.setWordWrap(True)
        self.line = label(wrap=True)
        self.line.setMargin(8)
        self.line.setAutoFillBackground(True)
        self.line.setToolTip("The line of the pseudocode that made this step")
        self.tree = TreePanel(playback, theme)
        self.tables = StepTables(playback, theme)
        self._about = label(ink=MUTED, wrap=True)
        self._about.setAlignment(Qt.AlignmentFlag.AlignTop)
        content = QWidget()
        self._long_form = scrolled(content)
        self._long_form.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        long_form = QVBoxLayout(content)
        fill(long_form, self.title, self.line, spacing=6)
        for part, stretch in ((self.tree, 1), (self.tables, 2), (self._about, 1)):
            long_form.addWidget(part, stretch)
        self.full_tables = RoundedButton()
        self.full_tables.setText("Full tables")
        self.full_tables.setToolTip("Every move that was tried, and the whole lists")
        self.full_tables.setCheckable(True)
        self.steer = RoundedButton(commands["steer"])
        commands["steer"].setIconText("Steer from here…")
        self._buttons = row(
            self.full_tables, None, shown_while_enabled(self.steer, commands["steer"])
        )
        forms = column(self.evidence, self._long_form)
        parts = self.result, forms, self._buttons
        fill(QVBoxLayout(self), *parts, stretch=forms, spacing=6, margins=(6, 6))
        for changed in (playback.changed, self.evidence.changed, self.tables.changed):
            changed.connect(self._refresh)
        self.full_tables.toggled.connect(self._refresh)
        theme.changed.connect(self._tint_the_line)
        self._tint_the_line()

    @property
    def busy(self) -> bool:
        return self.tables.busy or self.evidence.busy

    def set_predicting(self, predicting: bool) -> None:
        """Hides the buttons during Predict, since they lead to the answers."""
        if predicting != self._is_predicting:
            self._is_predicting = predicting
            self.full_tables.setChecked(False)
            self._buttons.setVisible(not predicting)

    def _tint_the_line(self) -> None:
        palette = self._theme.palette
        colours = QPalette()
        colours.setColor(QPalette.ColorRole.Window, palette.tint(palette.blue, 0.16))
        self.line.setPalette(colours)
        self.line.setBackgroundRole(QPalette.ColorRole.Window)

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        self.result.refresh()
        is_short = self.evidence.has_evidence and not self.full_tables.isChecked()
        self.full_tables.setVisible(self.evidence.has_evidence)
        self._long_form.setVisible(not is_short)
        self.evidence.setVisible(is_short)
        self.tables.set_active(not is_short)
        if not is_short:
            self._show_the_long_form()

    def _show_the_long_form(self) -> None:
        """Shows the lit line and the tree. With neither tree nor table, it describes the method."""
        playback = self._playback
        script = playback.slide.script
        line = lit_line(playback)
        is_asking = playback.step.outcome is Outcome.ASKED
        self.title.setText(script.title)
        self.line.setText(line.text if line else "")
        is_explained_above = self.evidence.has_evidence or not self.result.isHidden()
        self.title.setVisible(not self.evidence.has_evidence)
        self.line.setVisible(line is not None and not is_asking and not is_explained_above)
        self.tree.refresh()
        self._about.setText(script.about)
        self._about.setVisible(self.tree.isHidden() and self.tables.isHidden())

    def showEvent(self, event: QShowEvent) -> None:
        self.evidence.set_active(True)
        self._refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        self.evidence.set_active(False)
        self.tables.set_active(False)

    def resizeEvent(self, event: QResizeEvent) -> None:
        by_height = self.height() // 40
        self.evidence.set_pixels(max(LEAST_PIXELS, min(self.width() // WIDTH_A_PIXEL, by_height)))
