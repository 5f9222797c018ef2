"""The colours of both themes, and how each role looks. No role is told by its colour alone."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPen

from packviz.model.instance import Instance, Piece
from packviz.model.marks import Role

# Paul Tol's "light" scheme, which stays distinct with colour blindness and carries dark labels.
_ITEM_COLOURS = tuple(
    QColor(f"#{code}")
    for code in "77AADD EE8866 EEDD88 FFAABB 99DDFF 44BB99 BBCC33 DDDDDD AAAA00".split()  # noqa: SIM905
)
ON_ITEMS = QColor("#1B1F24")


def item_colour(piece: Piece, instance: Instance | None = None) -> QColor:
    """Its own, unless the instance gives its items colours."""
    if instance is None or not (name := instance.items[piece.item].colour):
        return _ITEM_COLOURS[piece.item % len(_ITEM_COLOURS)]
    return colour_named(name, instance.colours[name])


@lru_cache(maxsize=1000)
def colour_named(name: str, index: int) -> QColor:
    """'red' is drawn red, but light enough to carry a label."""
    known = QColor.fromString(name) if name.isalpha() else QColor()
    if known.isValid() and known.alpha():
        hue, saturation, lightness = known.hslHue(), known.hslSaturation(), known.lightness()
        return QColor.fromHsl(hue, min(saturation, 190), max(150 + lightness // 4, lightness))
    shade, place = divmod(index, len(_ITEM_COLOURS))
    return _ITEM_COLOURS[place].lighter((100, 118, 86)[shade % 3])


def set_colour(index: int, name: str = "") -> QColor:
    """For the sets of a proof. One that is a colour of the items looks like them."""
    return colour_named(name, index)


class Look(NamedTuple):
    colour: str
    line: Qt.PenStyle
    hatching: Qt.BrushStyle = Qt.BrushStyle.NoBrush
    wash: int = 0
    """How much of 255 a see-through filling covers, so that overlaps come out darker."""


LOOKS = {
    Role.TARGET: Look("orange", Qt.PenStyle.SolidLine),
    Role.REPACKED: Look("blue", Qt.PenStyle.DashLine),
    Role.MOVED: Look("ink", Qt.PenStyle.SolidLine),
    Role.SHIFTED: Look("ink", Qt.PenStyle.DashLine),
    Role.SETTLED: Look("ink", Qt.PenStyle.DashLine),
    Role.UNSUPPORTED: Look("orange", Qt.PenStyle.DashLine),
    Role.LOST: Look("muted", Qt.PenStyle.NoPen, Qt.BrushStyle.BDiagPattern),
    Role.ORIGIN: Look("muted", Qt.PenStyle.DotLine),
    Role.CANDIDATE: Look("blue", Qt.PenStyle.DashLine),
    Role.CHOSEN: Look("green", Qt.PenStyle.SolidLine),
    Role.TABU: Look("purple", Qt.PenStyle.DashDotLine, Qt.BrushStyle.BDiagPattern),
    Role.NO_ROOM: Look("red", Qt.PenStyle.DashLine, Qt.BrushStyle.FDiagPattern),
    Role.EXTRA: Look("red", Qt.PenStyle.DotLine),
    Role.RUINED: Look("orange", Qt.PenStyle.SolidLine),
    Role.FILLED: Look("blue", Qt.PenStyle.DashLine),
    Role.TORN: Look("orange", Qt.PenStyle.DashLine),
    Role.PLACED: Look("ink", Qt.PenStyle.SolidLine),
    Role.LEFT: Look("red", Qt.PenStyle.DashLine, Qt.BrushStyle.FDiagPattern),
    Role.KEPT: Look("green", Qt.PenStyle.SolidLine),
    Role.RESTORED: Look("muted", Qt.PenStyle.DashLine),
    Role.EMPTIEST: Look("green", Qt.PenStyle.SolidLine),
    Role.FREE: Look("blue", Qt.PenStyle.SolidLine, wash=36),
    Role.LANE: Look("muted", Qt.PenStyle.DotLine),
    Role.FRONT: Look("orange", Qt.PenStyle.SolidLine),
    Role.NEW_SPACE: Look("green", Qt.PenStyle.DashLine, wash=44),
    Role.SKYLINE: Look("orange", Qt.PenStyle.SolidLine),
    Role.CUT: Look("red", Qt.PenStyle.DashLine),
    Role.TOO_FULL: Look("red", Qt.PenStyle.DashLine),
    Role.CLOSED: Look("muted", Qt.PenStyle.SolidLine),
    Role.FIXED: Look("green", Qt.PenStyle.DashLine),
    Role.NEXT: Look("ink", Qt.PenStyle.SolidLine),
    Role.OPTION: Look("purple", Qt.PenStyle.DashLine, wash=40),
    Role.SUPER: Look("ink", Qt.PenStyle.SolidLine),
    Role.SET_ASIDE: Look("green", Qt.PenStyle.DashLine),
    Role.CHANGED: Look("blue", Qt.PenStyle.DashLine),
    Role.REFUSED: Look("red", Qt.PenStyle.DashLine),
    Role.CELL: Look("orange", Qt.PenStyle.SolidLine),
    Role.SOURCE: Look("green", Qt.PenStyle.DashLine),
    Role.RIVAL: Look("muted", Qt.PenStyle.DotLine),
    Role.ROOM: Look("purple", Qt.PenStyle.DashLine),
    Role.PART: Look("blue", Qt.PenStyle.DashLine, wash=30),
    Role.NEW_PATTERN: Look("green", Qt.PenStyle.SolidLine),
    Role.CONTOUR: Look("orange", Qt.PenStyle.SolidLine),
    Role.CEILING: Look("red", Qt.PenStyle.DashLine),
    Role.SWAPPED: Look("purple", Qt.PenStyle.SolidLine),
    Role.PINNED: Look("green", Qt.PenStyle.DashDotDotLine),
    Role.INVALID: Look("red", Qt.PenStyle.SolidLine, Qt.BrushStyle.DiagCrossPattern),
}


@dataclass(frozen=True)
class Palette:
    paper: QColor
    panel: QColor
    floor: QColor
    line: QColor
    muted: QColor
    ink: QColor
    blue: QColor
    orange: QColor
    green: QColor
    purple: QColor
    red: QColor

    @staticmethod
    def of(codes: str) -> "Palette":
        return Palette(*(QColor(f"#{code}") for code in codes.split()))

    def names(self) -> dict[str, str]:
        return {name: colour.name() for name, colour in vars(self).items()}

    def colour(self, role: Role) -> QColor:
        colour: QColor = getattr(self, LOOKS[role].colour)
        return colour

    def pen(self, role: Role, width: float) -> QPen:
        cap, join = Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.MiterJoin
        return QPen(self.colour(role), width, LOOKS[role].line, cap, join)

    def tint(self, colour: QColor, share: float = 0.18) -> QColor:
        """The paper with a little of this colour in it."""
        pairs = zip(self.paper.getRgbF(), colour.getRgbF(), strict=True)  # type: ignore[call-overload]
        return QColor.fromRgbF(*(paper + share * (own - paper) for paper, own in pairs))


#                   paper  panel  floor  line   muted  ink    blue   orange green  purple red
LIGHT = Palette.of("FFFFFF F3F4F6 F4F2ED C5CAD1 5B6470 1B1F24 0B66B3 C24E00 00785A 8E3A9D C0262D")
DARK = Palette.of("1A1D22 24282F 2B3038 4A515C A3ACB9 ECEFF3 6CB6FF FF9D4D 4CCFA3 DB9BF0 FF7B7B")
