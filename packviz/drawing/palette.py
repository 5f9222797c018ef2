"""The colours of both themes, and how each role looks. Captions or the legend name each role."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPen

from packviz.common.roles import Role
from packviz.packing.instance import Instance, Piece
from packviz.packing.marks import Marks

# Paul Tol's "light" scheme, which stays distinct with colour blindness and carries dark labels.
# Its grey would look like empty space, so a violet takes that place.
_ITEM_COLOURS = tuple(
    QColor(f"#{code}")
    for code in "77AADD EE8866 EEDD88 FFAABB 99DDFF 44BB99 BBCC33 C3A6E8 AAAA00".split()  # noqa: SIM905
)
_SPARE_COLOURS = tuple(
    QColor(f"#{code}")
    for code in "FFB347 E57FD0 8FE8B4 B98F6B 8C8CF0 3FC6D6 E8667F 6DBE55 F7C9A8".split()  # noqa: SIM905
)
LEAST_HUE_GAP = 35
ON_ITEMS = QColor("#1B1F24")
"""The colour of the outlines and labels of items, in both themes."""


def item_colour(piece: Piece, instance: Instance | None = None) -> QColor:
    """The colour that the instance names for a piece, or else one by its item's row."""
    if instance is None or not (name := instance.items[piece.item].colour):
        return _ITEM_COLOURS[piece.item % len(_ITEM_COLOURS)]
    return colour_named(name, instance.colours[name])


def distinct_colours(rows: Sequence[int], strong_rows: int = 0) -> dict[int, QColor]:
    """A different colour for each row of items: its usual one, unless an earlier row has that.

    The spare that a row then gets depends on its number, so that it is mostly the same next time.
    The first `strong_rows` are drawn `strong`, which leaves only the hue, so theirs are far apart.
    """
    known = (*_ITEM_COLOURS, *_SPARE_COLOURS)
    owners: dict[int, int] = {}
    for row in rows[:strong_rows]:
        taken = [known[place] for place in owners]
        place = row % len(_ITEM_COLOURS)
        if hue_gap(known[place], taken) < LEAST_HUE_GAP:
            place = max(range(len(known)), key=lambda other: hue_gap(known[other], taken))
        owners[place] = row
    for row in rows[strong_rows:]:
        owners.setdefault(row % len(_ITEM_COLOURS), row)
    for row in sorted(set(rows) - set(owners.values())):
        first_spare = len(_ITEM_COLOURS) + row % len(_SPARE_COLOURS)
        in_turn = ((first_spare + offset) % len(known) for offset in range(len(known)))
        owners[next((place for place in in_turn if place not in owners), len(known) + row)] = row
    return {
        row: known[place] if place < len(known) else _further_colour(row)
        for place, row in owners.items()
    }


def colour_of_kind(index: int) -> QColor:
    """The colour of the `index`-th kind of item. No two kinds share one."""
    known = (*_ITEM_COLOURS, *_SPARE_COLOURS)
    return known[index] if index < len(known) else _further_colour(index)


def marked_colour(piece: Piece, instance: Instance, marks: Marks) -> QColor:
    """The colour that a step's marks give to a piece, or else its item's."""
    if marks.colours and (name := marks.colours.get(piece)):
        return QColor(name)
    return item_colour(piece, instance)


def hue_gap(colour: QColor, others: Sequence[QColor]) -> int:
    """The least angle, in degrees, from a colour's hue to any of the others' hues."""
    gaps = (abs(colour.hsvHue() - other.hsvHue()) for other in others)
    return min((min(gap, 360 - gap) for gap in gaps), default=180)


def _further_colour(row: int) -> QColor:
    """A colour for any row. Steps of the golden angle keep the hues far apart."""
    return QColor.fromHslF(row * 0.381966 % 1, 0.6, 0.62 + row % 3 / 12)


def mixed(start: QColor, end: QColor, share: float) -> QColor:
    """The colour that lies this `share` of the way from `start` to `end`."""
    pairs = zip(start.getRgbF(), end.getRgbF(), strict=True)  # type: ignore[call-overload]
    return QColor.fromRgbF(*(first + share * (last - first) for first, last in pairs))


def strong(colour: QColor) -> QColor:
    """An item's colour at full strength, for the item that moves."""
    if colour.hsvSaturationF() < 0.05:  # A grey has no hue to strengthen.
        return colour
    hue = colour.hsvHueF()
    is_dark_hue = 0.62 < hue < 0.8  # Pure blue and violet would not carry a dark label.
    return QColor.fromHsvF(hue, 0.6 if is_dark_hue else 0.82, 0.98)


@lru_cache(maxsize=1000)
def colour_named(name: str, index: int) -> QColor:
    """The colour for a name. 'red' is drawn red, but light enough to carry a label.

    A name that is no known colour gets the `index`-th of the items' colours.
    """
    known = QColor.fromString(name) if name.isalpha() else QColor()
    if known.isValid() and known.alpha():
        hue, saturation, lightness = known.hslHue(), known.hslSaturation(), known.lightness()
        return QColor.fromHsl(hue, min(saturation, 190), max(150 + lightness // 4, lightness))
    shade, place = divmod(index, len(_ITEM_COLOURS))
    return _ITEM_COLOURS[place].lighter((100, 118, 86)[shade % 3])


def colour_of_set(index: int, name: str = "") -> QColor:
    """The colour of a proof's `index`-th set. A set of one colour of items looks like them."""
    return colour_named(name, index)


class RoleStyle(NamedTuple):
    """How a shape is outlined and filled, and what that means. `colour` names a palette's field."""

    meaning: str
    colour: str
    line: Qt.PenStyle = Qt.PenStyle.SolidLine
    hatching: Qt.BrushStyle = Qt.BrushStyle.NoBrush
    fill_alpha: int = 0
    """The opacity, up to 255, of a transparent filling, in which overlaps come out darker."""


MOVING = RoleStyle(meaning="what moves or is placed", colour="ink")
TARGETED = RoleStyle(meaning="the target: what the step works on", colour="orange")
INVOLVED = RoleStyle(meaning="what is chosen, or takes part in the step", colour="green")
BARRED = RoleStyle(
    meaning="what is tabu or refused",
    colour="purple",
    line=Qt.PenStyle.DashDotLine,
    hatching=Qt.BrushStyle.BDiagPattern,
)
POSSIBLE = RoleStyle(
    meaning="where something was or could be",
    colour="blue",
    line=Qt.PenStyle.DashLine,
    fill_alpha=30,
)
FAULTY = RoleStyle(meaning="a fault", colour="red", hatching=Qt.BrushStyle.DiagCrossPattern)
STAYING = RoleStyle(
    meaning="what is pinned, or stays as it is",
    colour="muted",
    line=Qt.PenStyle.DotLine,
)
WASTED = RoleStyle(
    meaning="space that is lost",
    colour="muted",
    line=Qt.PenStyle.NoPen,
    hatching=Qt.BrushStyle.BDiagPattern,
)

STYLES = {
    MOVING: (
        Role.MOVED,
        Role.PLACED,
        Role.NEXT,
        Role.SUPER,
        Role.SETTLED,
        Role.TORN,
        Role.OTHER_BIN,
    ),
    TARGETED: (
        Role.TARGET,
        Role.RUINED,
        Role.EMPTIEST,
        Role.CELL,
        Role.ROOM,
        Role.SKYLINE,
        Role.FRONT,
        Role.CONTOUR,
        Role.CUT,
        Role.ONLY_HERE,
    ),
    INVOLVED: (
        Role.CHOSEN,
        Role.REPACKED,
        Role.SHIFTED,
        Role.SWAPPED,
        Role.CHANGED,
        Role.FILLED,
        Role.KEPT,
        Role.SOURCE,
        Role.NEW_SPACE,
        Role.NEW_PATTERN,
        Role.DIFFERS,
    ),
    BARRED: (
        Role.TABU,
        Role.REFUSED,
        Role.NO_ROOM,
        Role.TOO_FULL,
        Role.LEFT,
        Role.RESTORED,
        Role.RIVAL,
        Role.CEILING,
    ),
    POSSIBLE: (
        Role.ORIGIN,
        Role.CANDIDATE,
        Role.OPTION,
        Role.FREE,
        Role.LANE,
        Role.PART,
        Role.OTHER_PLACE,
    ),
    FAULTY: (Role.INVALID, Role.UNSUPPORTED, Role.EXTRA),
    STAYING: (Role.PINNED, Role.FIXED, Role.SET_ASIDE, Role.CLOSED),
    WASTED: (Role.LOST,),
}
"""The few styles that there are, each with the roles that are drawn in it."""
ROLE_STYLES = {role: style for style, roles in STYLES.items() for role in roles}


@dataclass(frozen=True)
class Palette:
    """The colours of a theme. `paper` is the background, `floor` an empty bin and `ink` text."""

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
        """A palette from hexadecimal colour codes, in the order of the fields."""
        return Palette(*(QColor(f"#{code}") for code in codes.split()))

    def names(self) -> dict[str, str]:
        """Each field's colour as '#rrggbb'."""
        return {name: colour.name() for name, colour in vars(self).items()}

    def colour(self, role: Role) -> QColor:
        colour: QColor = getattr(self, ROLE_STYLES[role].colour)
        return colour

    def pen(self, role: Role, width: float) -> QPen:
        cap = Qt.PenCapStyle.FlatCap
        join = Qt.PenJoinStyle.MiterJoin
        return QPen(self.colour(role), width, ROLE_STYLES[role].line, cap, join)

    def calm(self, colour: QColor) -> QColor:
        """An item's colour beside one that moves. It still carries a dark label."""
        if self.paper.lightness() > self.ink.lightness():
            return self.tint(colour, 0.6)
        # Mixed with dark paper it would turn muddy, so it loses saturation instead.
        saturation = min(0.6 * colour.hslSaturationF(), 0.42)
        return QColor.fromHslF(colour.hslHueF(), saturation, 0.36 + 0.42 * colour.lightnessF())

    def tint(self, colour: QColor, share: float = 0.18) -> QColor:
        """The paper's colour with this `share` of another mixed in."""
        return mixed(self.paper, colour, share)


#                   paper  panel  floor  line   muted  ink    blue   orange green  purple red
LIGHT = Palette.of("FFFFFF F3F4F6 F4F2ED C5CAD1 5B6470 1B1F24 0B66B3 C24E00 00785A 8E3A9D C0262D")
DARK = Palette.of("1A1D22 24282F 2B3038 4A515C A3ACB9 ECEFF3 6CB6FF FF9D4D 4CCFA3 DB9BF0 FF7B7B")
