"""Drives the Library and the Export dialog."""

from packviz.gui.library.dialog import LibraryDialog


def library_of(user):
    """Opens the Library by its key."""
    user.press("Ctrl+F")
    (dialog,) = (each for each in user.window.findChildren(LibraryDialog) if each.isVisible())
    dialog.activateWindow()
    user.wait(dialog.isActiveWindow)
    return dialog
