"""The controls for how the picture is drawn, which stand in the line of figures."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QWidget

from packviz.drawing.picture_registry import is_3d
from packviz.gui.common.buttons import RoundedButton
from packviz.gui.common.drop_down import DropDown
from packviz.gui.common.layouts import fill, row
from packviz.gui.common.view_bar import ViewBar
from packviz.gui.common.viewer import Viewer
from packviz.gui.state.playback import Playback
from packviz.gui.state.step_history import StepHistory
from packviz.gui.state.viewpoint_model import ViewpointModel

VIEW_BAR_WIDTH = 720


class ViewControls(QWidget):
    """The switch between all bins and the close-up, and for boxes the button for their view."""

    def __init__(
        self,
        viewpoint_model: ViewpointModel,
        playback: Playback,
        viewer: Viewer,
        commands: Mapping[str, QAction],
    ) -> None:
        super().__init__()
        self._viewpoint_model = viewpoint_model
        self._playback = playback
        self._viewer = viewer
        self._history_with_close_ups: StepHistory | None = None
        self.all_bins = self._half_of_the_switch("All bins", False, commands["close-up"])
        self.close_up = self._half_of_the_switch("Close-up", True, commands["close-up"])
        self._switch = row(self.all_bins, self.close_up, spacing=2)
        self.view_button = RoundedButton(has_arrow=True)
        self.view_button.setText("3D view")
        self.view_button.setToolTip("Solids or layers; explode, peel and cut")
        self.view_bar = ViewBar(viewpoint_model, viewer, commands)
        DropDown(self.view_button, self.view_bar, least_width=VIEW_BAR_WIDTH)
        fill(QHBoxLayout(self), self._switch, self.view_button, spacing=8)
        self._switch.hide()
        self.view_button.hide()
        viewer.drawn.connect(self._refresh, Qt.ConnectionType.QueuedConnection)

    def _half_of_the_switch(self, text: str, close_up: bool, action: QAction) -> RoundedButton:
        half = RoundedButton()
        half.setText(text)
        half.setToolTip(action.toolTip())
        half.setCheckable(True)
        half.setAutoExclusive(True)
        half.clicked.connect(lambda: self._viewpoint_model.set(close_up=close_up))
        return half

    def _refresh(self) -> None:
        """Shows what applies. The switch stays from the first step of a run that has a close-up."""
        picture = self._viewer.picture
        history = self._playback.history
        if picture.has_close_up:
            self._history_with_close_ups = history
        self._switch.setVisible(self._history_with_close_ups is history)
        chosen = self.close_up if self._viewpoint_model.viewpoint.close_up else self.all_bins
        chosen.setChecked(True)
        self.view_button.setVisible(is_3d(picture.instance))
