"""The panel at the right while comparing: the second run's settings, and more ways to compare."""

from collections.abc import Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QSizePolicy, QVBoxLayout, QWidget

from packviz.gui.common.layouts import button, column, fill, scrolled
from packviz.gui.common.text import heading, label
from packviz.gui.state.comparison_run import ComparisonRun
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.mode_model import ModeModel
from packviz.gui.state.playback import Playback
from packviz.gui.watch.algorithm_box import AlgorithmBox
from packviz.gui.watch.run_box import state_of
from packviz.solver.run import refusal


class ComparePanel(QWidget):
    """Shows the second run's settings and status, and where the two runs part."""

    def __init__(
        self,
        document_model: DocumentModel,
        playback: Playback,
        mode: ModeModel,
        comparison: ComparisonRun,
        commands: Mapping[str, QAction],
    ) -> None:
        super().__init__()
        self._document_model = document_model
        self._playback = playback
        self._mode = mode
        self._comparison = comparison
        self.box = AlgorithmBox(comparison)
        self.status = label(wrap=True)
        self.difference = label(wrap=True)
        self.buttons = {name: button(commands[name]) for name in ("difference", "run-all", "sweep")}
        for each in self.buttons.values():
            each.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        form = scrolled(column(heading("B: algorithm"), self.box, self.status, None, spacing=6))
        parts = form, self.difference, *self.buttons.values()
        fill(QVBoxLayout(self), *parts, stretch=form, spacing=4, margins=(7, 6))
        for changed in (
            document_model.changed,
            document_model.algorithms_changed,
        ):
            changed.connect(self.box.refresh)
        for model in (document_model, playback, mode, comparison, comparison.solver):
            model.changed.connect(self._refresh)

    def _refresh(self) -> None:
        if not self._mode.comparing:
            return
        reason = refusal(self._comparison.instance, self._comparison.settings)
        history = self._playback.run_history
        self.status.setText(
            f"{reason}."
            if reason
            else state_of(self._comparison.solver, self._document_model.instance)
        )
        if (place := history.difference()) is not None:
            self.difference.setText(f"The runs part at step {history.steps[place].number:,}.")
        else:
            so_far = " so far" if self._playback.growing else ""
            self.difference.setText(f"The runs are alike{so_far}." if history.steps else "")
