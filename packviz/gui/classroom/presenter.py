"""Presenting: the window fills the screen, and all but the step itself gets out of the way."""

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QWidget

from packviz.gui.state.mode_model import ModeModel


class Presenter(QObject):
    """Switches the presentation on and off. Entering the editor ends it."""

    changed = Signal()

    def __init__(self, mode: ModeModel, window: QWidget) -> None:
        super().__init__(window)
        self._mode = mode
        self._window = window
        self.on = False
        self._before = Qt.WindowState.WindowNoState
        mode.changed.connect(lambda: self.switch(self.on and not mode.editing))

    def switch(self, on: bool) -> None:
        if on == self.on:
            return
        if on:
            self._mode.set_editing(False)
            self._before = self._window.windowState()
        self.on = on
        self.changed.emit()
        self._window.setWindowState(
            self._before | Qt.WindowState.WindowFullScreen if on else self._before
        )
