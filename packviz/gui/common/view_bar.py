"""The controls above a picture of boxes. Only those that act on what is shown are there."""

from collections.abc import Mapping
from fractions import Fraction

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QSlider, QWidget

from packviz.drawing.picture_registry import is_3d
from packviz.drawing.viewpoint import Mode
from packviz.gui.common.fields import SwitchField
from packviz.gui.common.keys import key_names
from packviz.gui.common.layouts import button, fill, row
from packviz.gui.common.text import label
from packviz.gui.common.viewer import Viewer
from packviz.gui.state.viewpoint_model import ViewpointModel

NOTCHES = 200
# The cut jumps to a box's face from within this share of the bin's side.
SNAP_SHARE = 0.02


def _slider(name: str, help: str) -> QSlider:
    slider = QSlider(Qt.Orientation.Horizontal)
    slider.setMaximum(NOTCHES)
    slider.setPageStep(NOTCHES // 5)
    slider.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # The arrow keys go on stepping.
    slider.setAccessibleName(name)
    slider.setToolTip(help)
    slider.setMinimumWidth(40)
    slider.setMaximumWidth(160)
    return slider


class ViewBar(QWidget):
    """The buttons and sliders for the viewpoint. It is hidden unless the picture has boxes."""

    def __init__(
        self, viewpoint_model: ViewpointModel, viewer: Viewer, commands: Mapping[str, QAction]
    ) -> None:
        super().__init__()
        self._viewpoint_model = viewpoint_model
        self._viewer = viewer
        self.modes = {mode: button(commands[mode.value], flat=True) for mode in Mode}
        self.explode = _slider("Explode", "Pull the layers apart (X)")
        self.peel = _slider("Peel", "Take items away from the top ([ and ])")
        self.level = _slider("Level of the cut", "Where the bins are cut (comma and full stop)")
        self.cut = SwitchField.of(commands["cut"], "Cut all")
        self.axis = QComboBox()
        self.axis.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.axis.addItems([f"at {side}" for side in ("width", "height", "depth")])
        self.axis.setToolTip(f"The axis along which the cut moves ({key_names('Shift+K')})")
        self._solid = row(label("Explode"), self.explode, label("Peel"), self.peel, spacing=5)
        self._cutting = row(self.axis, self.level, spacing=5)
        parts = row(*self.modes.values(), spacing=0), self._solid, None, self._cutting, self.cut
        fill(QHBoxLayout(self), *parts, spacing=10, margins=(8, 0))
        self.setMinimumWidth(300)
        self.setFixedHeight(self.axis.sizeHint().height() + 4)
        self.explode.valueChanged.connect(
            lambda at: self._viewpoint_model.set(explode=at / NOTCHES)
        )
        self.peel.valueChanged.connect(lambda at: self._viewpoint_model.set(peel=at / NOTCHES))
        self.level.valueChanged.connect(self._move_the_cut)
        self.axis.activated.connect(
            lambda axis: self._viewpoint_model.set(axis=axis, level=Fraction(0))
        )
        viewer.drawn.connect(self._refresh, Qt.ConnectionType.QueuedConnection)
        self.hide()

    def _move_the_cut(self, notch: int) -> None:
        picture = self._viewer.picture
        axis = self._viewpoint_model.viewpoint.axis
        side, finest = picture.extent(axis)
        level = min(round(side / finest * notch / NOTCHES) * finest, side - finest)
        face = min(picture.faces(axis), key=lambda face: abs(face - level))
        self._viewpoint_model.set(level=face if abs(face - level) <= SNAP_SHARE * side else level)

    def _refresh(self) -> None:
        picture = self._viewer.picture
        viewpoint = self._viewpoint_model.viewpoint
        self.setVisible(is_3d(picture.instance))
        if self.isHidden():
            return
        self._solid.setVisible(viewpoint.mode is not Mode.LAYERS)
        self.cut.setVisible(viewpoint.mode is not Mode.SOLID)
        self._cutting.setVisible(picture.has_cuts)
        self.axis.setCurrentIndex(viewpoint.axis)
        level = float(viewpoint.level / picture.extent(viewpoint.axis)[0])
        shares = {self.explode: viewpoint.explode, self.peel: viewpoint.peel, self.level: level}
        for slider, share in shares.items():
            if not slider.isSliderDown():
                with QSignalBlocker(slider):
                    slider.setValue(round(NOTCHES * share))
