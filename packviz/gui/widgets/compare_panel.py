"""The panel at the right while comparing: the second run's settings, and more ways to compare."""

from collections.abc import Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QSizePolicy, QVBoxLayout, QWidget

from packviz.gui.desk import Desk
from packviz.gui.text import heading, label
from packviz.gui.widgets.algorithm_box import AlgorithmBox
from packviz.gui.widgets.boxes import button, column, fill, scrolled
from packviz.gui.widgets.run_box import state_of
from packviz.solver.run import refusal


class ComparePanel(QWidget):
    def __init__(self, desk: Desk, commands: Mapping[str, QAction]) -> None:
        super().__init__()
        self._desk, self.box = desk, AlgorithmBox(desk.rival)
        self.status, self.difference = label(wrap=True), label(wrap=True)
        self.buttons = {name: button(commands[name]) for name in ("difference", "run-all", "sweep")}
        for each in self.buttons.values():
            each.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        form = scrolled(column(heading("B: algorithm"), self.box, self.status, None, spacing=6))
        parts = form, self.difference, *self.buttons.values()
        fill(QVBoxLayout(self), *parts, stretch=form, spacing=4, margins=(7, 6))
        for changed in (desk.bench.changed, desk.bench.stocked):
            changed.connect(self.box.refresh)
        desk.changed.connect(self._refresh)

    def _refresh(self) -> None:
        desk = self._desk
        if not desk.comparing:
            return
        reason, reel = refusal(desk.rival.instance, desk.rival.settings), desk.playback.reels[0]
        self.status.setText(
            f"{reason}." if reason else state_of(desk.rival.solver, desk.bench.instance)
        )
        if (place := reel.difference()) is not None:
            self.difference.setText(f"The runs part at step {reel.steps[place].number:,}.")
        else:
            so_far = " so far" * desk.playback.growing
            self.difference.setText(f"The runs are alike{so_far}." * bool(reel.steps))
