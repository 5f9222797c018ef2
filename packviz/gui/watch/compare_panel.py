"""The panel at the right while comparing: the second run's settings, and more ways to compare."""

from collections.abc import Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QSizePolicy, QVBoxLayout, QWidget

from packviz.gui.common.layouts import button, column, fill, scrolled
from packviz.gui.common.text import heading, label
from packviz.gui.state.run_controller import RunController
from packviz.gui.watch.algorithm_box import AlgorithmBox
from packviz.gui.watch.run_box import state_of
from packviz.solver.run import refusal


class ComparePanel(QWidget):
    def __init__(self, controller: RunController, commands: Mapping[str, QAction]) -> None:
        super().__init__()
        self._controller = controller
        self.box = AlgorithmBox(controller.comparison)
        self.status = label(wrap=True)
        self.difference = label(wrap=True)
        self.buttons = {name: button(commands[name]) for name in ("difference", "run-all", "sweep")}
        for each in self.buttons.values():
            each.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        form = scrolled(column(heading("B: algorithm"), self.box, self.status, None, spacing=6))
        parts = form, self.difference, *self.buttons.values()
        fill(QVBoxLayout(self), *parts, stretch=form, spacing=4, margins=(7, 6))
        for changed in (
            controller.document_model.changed,
            controller.document_model.algorithms_changed,
        ):
            changed.connect(self.box.refresh)
        controller.changed.connect(self._refresh)

    def _refresh(self) -> None:
        controller = self._controller
        if not controller.comparing:
            return
        reason = refusal(controller.comparison.instance, controller.comparison.settings)
        history = controller.playback.histories[0]
        self.status.setText(
            f"{reason}."
            if reason
            else state_of(controller.comparison.solver, controller.document_model.instance)
        )
        if (place := history.difference()) is not None:
            self.difference.setText(f"The runs part at step {history.steps[place].number:,}.")
        else:
            so_far = " so far" * controller.playback.growing
            self.difference.setText(f"The runs are alike{so_far}." if history.steps else "")
