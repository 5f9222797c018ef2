"""The one toolbar of the window."""

from collections.abc import Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QWidget

from packviz.gui.common.buttons import RoundedButton
from packviz.gui.common.layouts import fill, row
from packviz.gui.state.solver import Phase
from packviz.gui.state.window_state import WindowState
from packviz.gui.toolbar.algorithm_box import AlgorithmBox
from packviz.gui.toolbar.instance_box import InstanceBox
from packviz.gui.toolbar.trace_box import TraceBox

SOLVE_WIDTH = 84
LEAST_WIDTH = 900


class ToolBar(QWidget):
    """The Library, the instance, the modes, the algorithm, and Solve, which becomes Stop."""

    def __init__(self, state: WindowState, commands: Mapping[str, QAction]) -> None:
        super().__init__()
        self._state = state
        self._commands = commands
        self.library = RoundedButton(commands["library"])
        self.instance = InstanceBox(state.document_model, state.mode, state.messages, commands)
        self.modes = {name: RoundedButton(commands[name]) for name in ("edit", "watch", "compare")}
        self.box = AlgorithmBox(state.document_model)
        self.compare_solutions = RoundedButton(commands["compare-solutions"])
        self.compare_solutions.hide()
        self.trace_box = TraceBox(state.controller)
        self.solve = RoundedButton(commands["solve"], is_primary=True)
        self.solve.setFixedWidth(SOLVE_WIDTH)
        # The modes come first, so that they stay put whatever the instance and the algorithm are.
        fill(
            QHBoxLayout(self),
            self.library,
            row(*self.modes.values(), spacing=2),
            self.instance,
            self.box,
            self.compare_solutions,
            self.trace_box,
            self.solve,
            stretch=self.instance,
            spacing=12,
            margins=(10, 4),
        )
        self.setMinimumWidth(LEAST_WIDTH)
        state.document_model.algorithms_changed.connect(self.box.refresh)
        state.mode.changed.connect(self._follow_the_mode)
        state.controller.trace_player.changed.connect(self._follow_the_mode)
        self.trace_box.hide()
        state.controller.changed.connect(self._show_solve_or_stop)

    def _follow_the_mode(self) -> None:
        """Hides the algorithm in a comparison, where each run has its own above it.

        In its place is the way to compare solutions, and not runs. A trace has its own title there,
        since none of our algorithms has made it.
        """
        self.compare_solutions.setVisible(self._state.mode.comparing)
        shows_a_trace = self._state.controller.has_a_trace and not self._state.mode.editing
        self.box.setVisible(not self._state.mode.comparing and not shows_a_trace)
        self.trace_box.setVisible(shows_a_trace)

    def _show_solve_or_stop(self) -> None:
        is_idle = self._state.controller.phase is Phase.IDLE
        action = self._commands["solve" if is_idle else "stop"]
        if (old := self.solve.defaultAction()) is not action:
            self.solve.removeAction(old)
            self.solve.setDefaultAction(action)
