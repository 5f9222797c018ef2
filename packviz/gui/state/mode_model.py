"""The window's mode: watching a run, editing, or comparing two runs."""

from enum import Enum, auto

from PySide6.QtCore import QObject, Signal


class WindowMode(Enum):
    """The three things that the middle of the window can show."""

    WATCH = auto()
    EDIT = auto()
    COMPARE = auto()


class ModeModel(QObject):
    """Holds the window's current mode. `RunController.compare` is the way into `COMPARE`."""

    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.current = WindowMode.WATCH

    @property
    def editing(self) -> bool:
        return self.current is WindowMode.EDIT

    @property
    def comparing(self) -> bool:
        return self.current is WindowMode.COMPARE

    def set(self, mode: WindowMode) -> None:
        if mode is not self.current:
            self.current = mode
            self.changed.emit()

    def set_editing(self, editing: bool) -> None:
        """Enters or leaves the editor. With `False`, a comparison goes on."""
        if editing != self.editing:
            self.set(WindowMode.EDIT if editing else WindowMode.WATCH)
