"""The font of pictures that are made without a window.

Qt's offscreen platform finds no font on Windows, nor on a Linux that has none installed, and then
draws every letter as a box. matplotlib ships DejaVu Sans with its licence, so we borrow that.
"""

import os
import sys
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from PySide6.QtGui import QFontDatabase, QGuiApplication

FAMILY = "DejaVu Sans"
FILES = ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf")


@cache
def picture_family() -> str | None:
    """Our font's family, or None where the application's own font is to be used."""
    if QGuiApplication.platformName() != "offscreen":
        return None
    if sys.platform == "win32":
        _offer_the_fonts_of_windows()
    for name in FILES:
        QFontDatabase.addApplicationFont(str(_matplotlib_fonts() / name))
    # Some Linux distributions strip matplotlib of its fonts, and install them for everyone.
    return FAMILY if QFontDatabase.hasFamily(FAMILY) else None


def _matplotlib_fonts() -> Path:
    """The folder of matplotlib's fonts, found without the second that its import takes."""
    package = find_spec("matplotlib")
    assert package is not None and package.origin is not None
    return Path(package.origin).parent / "mpl-data" / "fonts" / "ttf"


def _offer_the_fonts_of_windows() -> None:
    """Loads the system's fonts, on which Qt falls back for scripts that DejaVu lacks."""
    folder = Path(os.environ.get("WINDIR", r"C:\Windows")) / "Fonts"
    os.environ.setdefault("QT_QPA_FONTDIR", str(folder))
    for collection in sorted(folder.glob("*.ttc")):  # Qt's own search passes over collections.
        QFontDatabase.addApplicationFont(str(collection))
