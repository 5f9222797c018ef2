"""Presenting: the window fills the screen, and shows the step with the panels that are chosen."""

from enum import Enum

from PySide6.QtCore import QObject, QSettings, Qt, Signal
from PySide6.QtWidgets import QWidget

from packviz.drawing.evidence.picture import Part
from packviz.gui.state.mode_model import ModeModel


class PresentPanel(Enum):
    """What a presentation can show besides the stage and the parts of the evidence."""

    EXPLANATION = "The explanation"
    """All that stands beside the stage: the evidence, or for a step without any its pseudocode."""
    PSEUDOCODE = "The pseudocode, above the evidence"
    LESSON = "The lesson's text"
    TIMELINE = "The timeline"


Panel = PresentPanel | Part
PANELS: tuple[Panel, ...] = (*PresentPanel, *Part)
OFF_AT_FIRST = (PresentPanel.PSEUDOCODE, PresentPanel.TIMELINE)


class Presenter(QObject):
    """Switches the presentation on and off, and keeps the choice of its panels.

    Entering the editor ends it.
    """

    changed = Signal()
    """The presentation has begun or ended."""
    chosen = Signal()
    """A panel has been switched on or off."""

    def __init__(self, mode: ModeModel, preferences: QSettings, window: QWidget) -> None:
        super().__init__(window)
        self._mode = mode
        self._preferences = preferences
        self._window = window
        self.on = False
        self._before = Qt.WindowState.WindowNoState
        self._shown = {panel for panel in PANELS if self._was_chosen(panel)}
        mode.changed.connect(lambda: self.switch(self.on and not mode.editing))

    def _was_chosen(self, panel: Panel) -> bool:
        usual = "off" if panel in OFF_AT_FIRST else "on"
        return bool(self._preferences.value(_key_of(panel), usual) == "on")

    @property
    def parts(self) -> list[Part]:
        """The parts of the evidence to show, which outside a presentation are all."""
        return [part for part in Part if not self.on or self.shows(part)]

    def shows(self, panel: Panel) -> bool:
        """Whether a panel is chosen for presentations."""
        return panel in self._shown

    def toggle(self, panel: Panel) -> None:
        """Switches a panel on or off, for this presentation and all later ones."""
        self._shown ^= {panel}
        self._preferences.setValue(_key_of(panel), "on" if self.shows(panel) else "off")
        self.chosen.emit()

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


def _key_of(panel: Panel) -> str:
    """The panel's key in the preferences."""
    return f"present/{panel.name.lower()}"
