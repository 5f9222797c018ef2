"""Drives the Library and the Export dialog."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QAbstractButton, QApplication

from packviz.gui.library.dialog import LibraryDialog


def library_of(user):
    """Opens the Library by its key."""
    user.press("Ctrl+F")
    (dialog,) = (each for each in user.window.findChildren(LibraryDialog) if each.isVisible())
    dialog.activateWindow()
    user.wait(dialog.isActiveWindow)
    return dialog


def export(user, key, *choices):
    """Opens the Export dialog by a key, makes the choices, and exports if that is allowed.

    A choice is the start of a button's text, or a function of the dialog. Returns the verdict.
    """
    verdicts = []

    def act():
        dialog = QApplication.activeModalWidget()
        try:
            for choice in choices:
                if callable(choice):
                    choice(dialog)
                else:
                    _button_of(dialog, choice).click()
            verdicts.append(dialog.verdict.text())
            dialog.export_button.click()
        finally:
            if dialog.isVisible():
                dialog.reject()

    QTimer.singleShot(0, act)
    user.press(key)
    user.come_back()
    return verdicts[0]


def _button_of(dialog, words):
    buttons = (each for each in dialog.findChildren(QAbstractButton) if each.isVisible())
    return next(each for each in buttons if each.text().replace("&", "").startswith(words))
