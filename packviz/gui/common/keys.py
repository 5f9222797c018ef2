"""The keys of commands on this system, and their names as its users know them.

Keys are written in Qt's portable form, in which "Ctrl" is a Mac's Command key and "Meta" is its
Control key.
"""

import sys

from PySide6.QtGui import QKeySequence

IS_MAC = sys.platform == "darwin"
MAC_REPLACEMENTS = {
    "Ctrl+H": "Ctrl+Shift+H",  # Command+H hides the program.
    "Ctrl+M": "Ctrl+Shift+O",  # Command+M minimises the window.
    "Ctrl+W": "Shift+Esc",  # Command+W is expected to close the window.
    "Ctrl+F1": "Ctrl+Shift+G",  # Command+F1 mirrors the displays.
    "F11": "Ctrl+Shift+F",  # F11 shows the desktop.
    # Option with a digit types a character, such as # or [.
    **{f"Alt+{digit}": f"Meta+{digit}" for digit in range(10)},
}
MISSING_ON_A_MAC = ("Insert",)


def shortcuts_of(keys: str) -> list[QKeySequence]:
    """The shortcuts that this system gets for `keys`, which are parted by spaces."""
    names = keys.split()
    if IS_MAC:
        names = [MAC_REPLACEMENTS.get(name, name) for name in names if name not in MISSING_ON_A_MAC]
    return [QKeySequence(name, QKeySequence.SequenceFormat.PortableText) for name in names]


def native_text(shortcut: QKeySequence) -> str:
    return shortcut.toString(QKeySequence.SequenceFormat.NativeText)


def key_names(keys: str, separator: str = ", ") -> str:
    """`keys` as a tooltip or a message names them."""
    return separator.join(native_text(shortcut) for shortcut in shortcuts_of(keys))
