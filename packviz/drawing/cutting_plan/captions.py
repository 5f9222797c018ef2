"""Finds the wording and the size of type with which a part's name fits into the part."""

import textwrap
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import QLineF, QRectF, QSizeF

from packviz.drawing.lettering import SMALLEST, width_of

LINE_HEIGHTS = {12: 14, 11: 13, 10: 12, SMALLEST: 10}
"""The sizes of type, the largest first, each with the height of its lines."""
TYPE_SIZES = tuple(LINE_HEIGHTS)
ROOM_FOR_CUT_NUMBERS = 9
"""What a caption keeps clear of its part's edges, if it can."""


class Naming(NamedTuple):
    """What there is to say of a part or a rest. The name may be empty."""

    number: str
    name: str
    size: str


class Caption(NamedTuple):
    """Lines of text that fill `box`, of which the first `bold_lines` are in bold type.

    A caption that is `upright` reads from the bottom up. One with a `leader` stands beside what it
    names, and the leader joins the two.
    """

    box: QRectF
    lines: Sequence[str]
    pixels: int
    bold_lines: int = 0
    upright: bool = False
    leader: QLineF | None = None


def size_of_text(lines: Sequence[str], pixels: int, bold_lines: int = 0) -> QSizeF:
    widths = (width_of(line, pixels, index < bold_lines) for index, line in enumerate(lines))
    return QSizeF(max(widths) + 2, len(lines) * LINE_HEIGHTS[pixels] - 1)


def caption_inside(naming: Naming, area: QRectF, largest: int) -> Caption | None:
    """The fullest caption that fits in type up to `largest`; None if not even the number does."""
    if min(area.width(), area.height()) < SMALLEST:
        return None
    whole = list(_whole_wordings(naming))
    wide = ROOM_FOR_CUT_NUMBERS
    # A narrow part keeps at least its ends clear, and its type small.
    ends = (wide, 0.5) if area.width() > area.height() else (0.5, wide)
    attempts = (((wide, wide), TYPE_SIZES), (ends, TYPE_SIZES[-2:]), ((0.5, 0.5), [SMALLEST]))
    for (x, y), sizes in attempts:
        allowed = [size for size in sizes if size <= largest]
        if caption := _largest(whole, area.adjusted(x, y, -x, -y), allowed):
            return caption
    number, name, size = naming
    shorter = (
        [number, name],
        [f"{number} {name}"],
        [number, size],
        [f"{number}: {size}"],
        [number],
    )
    fitting = (_largest([(lines, 0)], area, [SMALLEST]) for lines in shorter if all(lines))
    return next(filter(None, fitting), None)


_Wording = tuple[list[str], int]
"""The lines of a caption, and how many of them are bold."""


def _whole_wordings(naming: Naming) -> Iterator[_Wording]:
    """The ways to set the number, the name and the size, the most readable first."""
    number, name, size = naming
    # Under a size, bare digits could be taken for a quantity.
    own_line = f"no. {number}" if number.isdigit() else number
    if not name:
        yield [own_line, size], 1
        yield [f"{number}: {size}"], 0
        return
    yield [name, size, own_line], 1
    yield [name, f"{number}: {size}"], 1
    for share in (2, 3):
        lines = textwrap.wrap(name, len(name) // share + 4, break_long_words=False)
        if len(lines) > 1:
            yield [*lines, size, own_line], len(lines)
    yield [f"{number}: {name}, {size}"], 0


def _largest(wordings: Sequence[_Wording], room: QRectF, sizes: Sequence[int]) -> Caption | None:
    """The caption in the largest type that fits. It is upright only if no level one fits."""
    for upright in (False, True):
        for pixels in sizes:
            for lines, bold_lines in wordings:
                needed = size_of_text(lines, pixels, bold_lines)
                if upright:
                    needed.transpose()
                if needed.width() <= room.width() and needed.height() <= room.height():
                    box = QRectF(room.topLeft(), needed)
                    box.moveCenter(room.center())
                    return Caption(box, lines, pixels, bold_lines, upright)
    return None
