"""Messages to the user. Any part of the window may send one, and the banner shows it."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal

from packviz.common.errors import InputError


class Messages(QObject):
    """Passes on confirmations, errors and the buttons that go beside them."""

    shown = Signal(str)
    error_shown = Signal(str)
    offered = Signal(str, object)
    """Carries the text of a button beside the last message, and the function that it calls."""
    input_refused = Signal()
    """An `attempt` has failed, so the control that asked for it must show its old value again."""
    input_accepted = Signal()
    """An `attempt` has succeeded and shown no error, so an earlier error is overtaken."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._errors = 0
        self._attempts_under_way = 0

    def show(self, text: str) -> None:
        """Shows a confirmation, which goes away by itself."""
        self.shown.emit(text)

    def show_error(self, text: str) -> None:
        """Shows an error, which stays until it is dismissed, or other input is accepted."""
        self._errors += 1
        self.error_shown.emit(text)

    def offer(self, text: str, action: Callable[[], object]) -> None:
        """Puts a button that calls `action` beside the last message."""
        self.offered.emit(text, action)

    def attempt(self, action: Callable[[], object]) -> bool:
        """Calls `action`, and returns whether it succeeded. An `InputError` becomes a message."""
        errors_before = self._errors
        self._attempts_under_way += 1
        try:
            action()
        except InputError as error:
            self.show_error(str(error))
            self.input_refused.emit()
            return False
        finally:
            self._attempts_under_way -= 1
        if self._errors == errors_before and not self._attempts_under_way:
            self.input_accepted.emit()
        return True

    def report(self, error: BaseException) -> None:
        """Shows an exception that ended a run, or that nothing else has caught."""
        if isinstance(error, InputError):  # A mistake in the user's own heuristic.
            self.show_error(str(error))
            return
        self.show_error(
            f"Something went wrong in PackViz itself; what you have open is safe.\n"
            f"{type(error).__name__}: {error}"
        )
