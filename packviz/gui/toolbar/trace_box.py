"""What the toolbar has in place of the algorithm while a trace is shown."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QWidget

from packviz.gui.common.buttons import RoundedButton
from packviz.gui.common.layouts import fill
from packviz.gui.common.text import label, tooltip
from packviz.gui.state.run_controller import RunController

WIDEST_TITLE = 260


class TraceBox(QWidget):
    """The trace's title, and the button that closes it."""

    def __init__(self, controller: RunController) -> None:
        super().__init__()
        self._player = controller.trace_player
        self.title = label()
        self.close_button = RoundedButton()
        self.close_button.setText("Close the trace")
        self.close_button.setToolTip("Keep the instance, and choose one of PackViz's algorithms")
        self.close_button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.close_button.clicked.connect(controller.clear)
        fill(QHBoxLayout(self), self.title, self.close_button, spacing=12)
        self._player.changed.connect(self._refresh)

    def _refresh(self) -> None:
        if (trace := self._player.trace) is not None:
            text = f"Trace: {trace.script.title}"
            metrics = self.title.fontMetrics()
            self.title.setText(metrics.elidedText(text, Qt.TextElideMode.ElideRight, WIDEST_TITLE))
            self.title.setToolTip(tooltip(text))
